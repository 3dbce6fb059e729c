#include "ui/files/program_file.h"
#include "ui/files/recent_files.h"
#include "ui/lessons/lessons.h"
#include "ui/painting/text.h"
#include "ui/window/menus.h"

#include <QDir>
#include <QMenu>
#include <QSettings>

namespace backjump::ui {
namespace {

constexpr char newProgram[] =
    "// Copies one bit. Change it, or write\n// your own: Help lists the language.\n"
    "+in:1.get; #2; +out:1.set:0; out:1.set:1\n!\n\nexpect out == in\n";

void fillRecent(QMenu& menu, MainWindow& window) {
    menu.clear();
    for (const QString& path : recentFiles())
        menu.addAction(literalLabel(QDir::toNativeSeparators(path)), &window,
                       [&window, path] { window.openPath(path); });
    if (menu.isEmpty())
        menu.addAction("None yet")->setEnabled(false);
}

void fillExamples(QMenu& menu, MainWindow& window) {
    for (const QFileInfo& example : QDir(":/examples").entryInfoList({"*.pga"}, QDir::Files, QDir::Name)) {
        // Its first line is its title.
        const QString title = qs(readTextFile(example.filePath())).section('\n', 0, 0).mid(3);
        menu.addAction(title, &window, [&window, example] {
            if (window.file().startUntitled(workspaceOfText(readTextFile(example.filePath())),
                                            example.fileName()))
                window.panels().reveal(PanelId::Source);
        });
    }
}

} // namespace

void fillFileMenu(QMenu& menu, MainWindow& window, QMenu& exports) {
    ProgramFile& file = window.file();
    menu.addAction("&New", QKeySequence::New, &window, [&] {
        if (file.startUntitled({newProgram, window.controller().document().edition()}))
            window.panels().reveal(PanelId::Source)->setFocus();
    });
    menu.addAction("&Open…", QKeySequence::Open, &window, &MainWindow::chooseAndOpen);
    QMenu* recent = menu.addMenu("Open &Recent");
    QObject::connect(recent, &QMenu::aboutToShow, &window,
                     [&window, recent] { fillRecent(*recent, window); });
    fillExamples(*menu.addMenu("E&xamples"), window);
    menu.addSeparator();
    menu.addAction("&Save", QKeySequence::Save, &window.lessons(), &Lessons::save);
    menu.addAction("Save Program &As…", Qt::CTRL | Qt::SHIFT | Qt::Key_S, &file,
                   [&] { file.saveAs(programKind); });
    menu.addAction("Save &Workspace As…", &file, [&] { file.saveAs(workspaceKind); });
    menu.addSeparator();
    menu.addMenu(&exports);
    menu.addSeparator();
    menu.addAction("&Quit", Qt::CTRL | Qt::Key_Q, &window, &QWidget::close)
        ->setShortcutContext(Qt::ApplicationShortcut);

    QObject::connect(&file, &ProgramFile::used, &file, [](const QString& path) {
        QStringList paths = recentFiles();
        paths.removeAll(path);
        paths.prepend(path);
        setRecentFiles(paths);
    });
}

} // namespace backjump::ui
