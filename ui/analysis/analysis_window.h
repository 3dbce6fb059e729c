#pragma once

#include "ui/analysis/analysis_page.h"
#include "ui/widgets/tab_strip.h"

#include <QDialog>
#include <QStackedWidget>

class QMenu;

namespace backjump::ui {

/// Check, Compare, Lengths and Shorten, in a window of their own beside the debugger.
class AnalysisWindow : public QDialog {
    Q_OBJECT

public:
    AnalysisWindow(Controller& controller, const Theme& theme, QWidget* parent);

    /// In the order of AnalysisId.
    static QStringList pageNames() { return {"check", "compare", "lengths", "shorten"}; }
    static void fillMenu(QMenu& menu, Requests& requests);
    /// Shows the page, and starts it on the program that is in the debugger.
    AnalysisPage& analyse(AnalysisId page);

protected:
    void hideEvent(QHideEvent* event) override;

private:
    TabStrip* tabs_;
    QStackedWidget* stack_ = new QStackedWidget;
    std::array<AnalysisPage*, 4> pages_;
};

} // namespace backjump::ui
