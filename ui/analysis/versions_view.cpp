#include "ui/analysis/versions_view.h"

#include "ui/analysis/listing_view.h"
#include "ui/analysis/tabbed_pages.h"
#include "ui/widgets/widgets.h"

namespace backjump::ui {

VersionsView::VersionsView(Controller& controller, const Theme& theme)
    : listings_{new ListingView(controller, theme, "Present listing"),
                new ListingView(controller, theme, "Found listing")},
      flows_{new ComparedFlow(controller, theme, "Present graph"),
             new ComparedFlow(controller, theme, "Found graph")},
      caption_(new ProseLabel({}, QPalette::PlaceholderText)) {
    ComparedFlow::pair(*flows_[0], *flows_[1]);
    caption_->setObjectName("Searched");
    auto* tabs = new TabStrip(theme, {"Listings", "Flow"});
    tabs->setObjectName("Version tabs");
    setLayout(tabbedPages(theme, caption_, tabs,
                          {pairOf(theme, listings_[0], listings_[1]), pairOf(theme, flows_[0], flows_[1])}));
}

void VersionsView::setVersion(std::size_t side, const Version& version) {
    listings_[side]->setVersion(version);
    flows_[side]->setSubject({.name = version.program ? counted(version.range().length(), "instruction") : "",
                              .program = version.program,
                              .frame = Version::frame});
}

} // namespace backjump::ui
