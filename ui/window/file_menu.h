#pragma once

#include "ui/files/current_file.h"
#include "ui/window/exports.h"
#include "ui/workbench/panel_layout.h"

namespace backjump::ui {

/// New, Open, the examples, the recent files, Save and Export.
class FileMenu : public QObject {
    Q_OBJECT

public:
    FileMenu(QMenu& menu, QWidget& window, Controller& controller, CurrentFile& file, Exports& exports,
             PanelLayout& layout, Banner& banner);

    QMenu& exportMenu() { return *exportMenu_; }
    void chooseAndOpen();
    /// A lesson goes to lessonWanted().
    void openPath(const QString& path);

signals:
    void lessonWanted(const QString& path);

private:
    void fillRecent(QMenu& menu);
    void fillExamples(QMenu& menu);

    QWidget& window_;
    Controller& controller_;
    CurrentFile& file_;
    QMenu* exportMenu_;
};

} // namespace backjump::ui
