#pragma once

#include "ui/analysis/parting_view.h"
#include "ui/panels/flow/compared_flow.h"
#include "ui/widgets/tab_strip.h"

#include <QLabel>

namespace backjump::ui {

/// Two programs side by side: as graphs, and if their runs part, also as the writes that led there.
class ComparisonView : public QWidget {
    Q_OBJECT

public:
    struct Content {
        std::array<ComparedFlow::Subject, 2> subjects;
        std::optional<std::array<PartingView::Side, 2>> sides;
        QString caption; ///< What is known of the two runs
    };

    ComparisonView(Controller& controller, const Theme& theme);
    void setContent(Content content);

private:
    std::array<ComparedFlow*, 2> flows_;
    PartingView* parting_;
    TabStrip* tabs_;
    QLabel* caption_;
};

} // namespace backjump::ui
