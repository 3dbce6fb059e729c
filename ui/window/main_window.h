#pragma once

#include "ui/workbench/workbench.h"

namespace backjump::ui {

class AnalysisWindow;
class Banner;
class ProgramFile;
class Lessons;
class Recovery;
class ViewMenu;

/// Puts menus, tools, files and lessons around the panels, and does nothing else.
class MainWindow : public Workbench {
    Q_OBJECT

public:
    explicit MainWindow(Theme& theme);
    ~MainWindow() override;

    /// The size, layout, zoom, theme and breakpoints of last time. Only then are they saved, too.
    void restoreSettings(std::optional<Theme::Mode> modeForThisLaunch = {});
    /// Later launches get the size from before, unless the user resizes the window.
    void resizeForThisLaunch(QSize size);
    /// On the whole screen, or else as if the screen had that size.
    void present(std::optional<QSize> size);
    /// A program, a workspace or a lesson.
    void openPath(const QString& path);
    void chooseAndOpen();

    ProgramFile& file() { return *file_; }
    Lessons& lessons() { return *lessons_; }
    /// Made when first asked for.
    AnalysisWindow& analysis();

protected:
    bool event(QEvent* event) override;
    void showEvent(QShowEvent* event) override;
    void closeEvent(QCloseEvent* event) override;
    void dragEnterEvent(QDragEnterEvent* event) override;
    void dropEvent(QDropEvent* event) override;
    QMenu* createPopupMenu() override { return nullptr; }

private:
    void showTitle();
    void pointToFirstLesson();

    Theme& theme_;
    Banner* banner_;
    ProgramFile* file_;
    Lessons* lessons_;
    std::array<Recovery*, 2> recoveries_; ///< Of the text and of a lesson's draft
    ViewMenu* viewMenu_ = nullptr;
    AnalysisWindow* analysis_ = nullptr;
    std::optional<QSize> launchSize_;
    bool keepsSettings_ = false;
    bool arranged_ = false;
};

/// LMUL3(4) on 13 × 11.
Workspace firstWorkspace();

} // namespace backjump::ui
