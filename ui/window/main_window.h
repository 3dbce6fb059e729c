#pragma once

#include "ui/controller/controller.h"
#include "ui/theme/theme.h"

#include <QMainWindow>

namespace backjump::ui {

class AnalysisWindow;
class Banner;
class CurrentFile;
class FileMenu;
class LessonPanel;
class PanelLayout;
class Recovery;
class ViewMenu;

/// Wires the controller, the panels and the menus together, and does nothing else.
class MainWindow : public QMainWindow {
    Q_OBJECT

public:
    MainWindow();
    ~MainWindow() override;

    /// The size, layout, zoom, theme and breakpoints of last time. Only then are they saved, too.
    void restoreSettings();
    /// Later launches get the size from before, unless the user resizes the window.
    void resizeForThisLaunch(QSize size);
    /// No background work is under way, but for exploring the run.
    bool settled() const;

    Controller& controller() { return controller_; }
    Theme& theme() { return theme_; }
    CurrentFile& file() { return *file_; }
    PanelLayout& panels() { return *panels_; }
    LessonPanel& lessons() { return *lessons_; }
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
    void connectParts();
    void showTitle();

    Theme theme_;
    Controller controller_;
    Banner* banner_;
    CurrentFile* file_;
    Recovery* recovery_;
    LessonPanel* lessons_;
    Recovery* lessonRecovery_;
    PanelLayout* panels_ = nullptr;
    FileMenu* fileMenu_ = nullptr;
    ViewMenu* viewMenu_ = nullptr;
    AnalysisWindow* analysis_ = nullptr;
    std::optional<QSize> launchSize_;
    bool keepsSettings_ = false;
    bool arranged_ = false;
};

/// LMUL3(4) on 13 × 11.
Workspace firstWorkspace();

} // namespace backjump::ui
