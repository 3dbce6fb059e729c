#pragma once

#include "ui/workbench/panel_layout.h"

namespace backjump::ui {

/// A controller and its panels, for the main window, exports and tests alike.
class Workbench : public QMainWindow {
    Q_OBJECT

public:
    /// Called again and again during a wait, which it can end by throwing.
    using Poll = std::function<void()>;

    explicit Workbench(const Theme& theme);
    ~Workbench() override;

    Controller& controller() { return controller_; }
    PanelLayout& panels() { return *panels_; }
    const Theme& theme() const { return theme_; }

    /// No work is under way, but for exploring the run.
    bool settled() const;
    // These keep the event loop going.
    void waitUntil(const std::function<bool()>& done, const Poll& poll = [] {});
    /// Until nothing on show will change by itself.
    void settle(const Poll& poll = [] {});
    /// Also until the run is explored, so that a picture is the same on any machine. Throws CompileError or
    /// std::runtime_error if there is no run.
    void settleWholeRun(const Poll& poll = [] {});

private:
    const Theme& theme_;
    Controller controller_;
    PanelLayout* panels_;
};

} // namespace backjump::ui
