#include "ui/analysis/comparison_view.h"

#include "ui/analysis/tabbed_pages.h"
#include "ui/widgets/widgets.h"

namespace backjump::ui {

ComparisonView::ComparisonView(Controller& controller, const Theme& theme)
    : flows_{new ComparedFlow(controller, theme, "First graph"),
             new ComparedFlow(controller, theme, "Second graph")},
      parting_(new PartingView(controller, theme)), tabs_(new TabStrip(theme, {"Flow", "Writes"})),
      caption_(wrappingLabel({}, QPalette::PlaceholderText)) {
    ComparedFlow::pair(*flows_[0], *flows_[1]);
    caption_->setObjectName("Comparison caption");
    tabs_->setObjectName("Comparison tabs");
    setLayout(tabbedPages(theme, caption_, tabs_, {pairOf(theme, flows_[0], flows_[1]), parting_}));
}

void ComparisonView::setContent(Content content) {
    const bool matched = !content.subjects[0].matches.empty();
    caption_->setText(matched && !content.sides
                          ? (content.caption + " A box with a ✓ has instructions that match instructions of "
                                               "the other program. Click a box to open it on both sides.")
                                .trimmed()
                          : content.caption);
    tabs_->setVisible(content.sides.has_value());
    if (!content.sides)
        tabs_->setCurrentIndex(0);
    parting_->setSides(std::move(content.sides));
    for (std::size_t side = 0; side < 2; ++side)
        flows_[side]->setSubject(std::move(content.subjects[side]));
}

} // namespace backjump::ui
