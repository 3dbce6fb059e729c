#pragma once

#include "ui/toolbar/tool_strip.h"
#include "ui/workbench/workbench.h"

namespace backjump::ui {

/// The panels, the zoom, the theme and the presentation mode.
class ViewMenu : public QObject {
    Q_OBJECT

public:
    ViewMenu(QMenu& menu, Workbench& window, Theme& theme, QWidget& menuBar, ToolStrip& tools);

    /// With a size, the window takes that and not the whole screen.
    void setPresenting(bool presenting, std::optional<QSize> size = {});
    bool presenting() const { return zoomBefore_.has_value(); }
    /// The user's own, even during a presentation.
    double zoom() const { return zoomBefore_.value_or(theme_.zoom()); }

signals:
    void themeChosen();
    /// A clicker's PageDown or PageUp during a presentation.
    void clicked(backjump::Direction direction);

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    void addPanels(QMenu& menu);
    void addThemes(QMenu& menu);

    QMainWindow& window_;
    Theme& theme_;
    PanelLayout& layout_;
    QWidget& menuBar_;
    ToolStrip& tools_;
    QAction* presentation_;
    std::optional<double> zoomBefore_;
    Qt::WindowStates stateBefore_;
};

} // namespace backjump::ui
