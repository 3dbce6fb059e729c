#pragma once

#include "ui/analysis/shortening.h"
#include "ui/panels/flow/compared_flow.h"
#include "ui/widgets/widgets.h"

#include <QLabel>

namespace backjump::ui {

class ListingView;

/// Two versions of a piece side by side, as listings and as graphs.
class VersionsView : public QWidget {
    Q_OBJECT

public:
    VersionsView(Controller& controller, const Theme& theme);

    /// `side` is 0 for the left.
    void setVersion(std::size_t side, const Version& version);
    void setCaption(const QString& text) { caption_->setProse(text); }

private:
    std::array<ListingView*, 2> listings_;
    std::array<ComparedFlow*, 2> flows_;
    ProseLabel* caption_;
};

} // namespace backjump::ui
