#include "ui/window/file_menu.h"

#include "core/files/lesson.h"
#include "ui/export/picture.h"
#include "ui/painting/text.h"

#include <QDir>
#include <QFileDialog>
#include <QMenu>
#include <QRegularExpression>
#include <QSettings>

namespace backjump::ui {
namespace {

constexpr char recentKey[] = "recentFiles";
constexpr int mostRecentFiles = 8;

constexpr char newProgram[] = "// Copies one bit. Change it, or write your own: Help lists the language.\n"
                              "+in:1.get; #2; +out:1.set:0; out:1.set:1\n!\n\nexpect out == in\n";

/// An example's first line is its title, and a later comment may suggest operands.
Workspace exampleAt(const QString& path) {
    static const QRegularExpression suggestion("// Try --input ([0-9A-Fa-fx,]+)");
    Workspace workspace{readTextFile(path)};
    for (const QString& input :
         suggestion.match(qs(workspace.text)).captured(1).split(',', Qt::SkipEmptyParts))
        workspace.inputs.push_back(parseNumeral(input.toStdString()));
    return workspace;
}

} // namespace

FileMenu::FileMenu(QMenu& menu, QWidget& window, Controller& controller, CurrentFile& file, Exports& exports,
                   PanelLayout& layout, Banner& banner)
    : QObject(&window), window_(window), controller_(controller), file_(file) {
    menu.addAction("&New", QKeySequence::New, this, [this, &layout] {
        if (file_.startUntitled({newProgram, controller_.document().edition()}))
            layout.reveal("source")->setFocus();
    });
    menu.addAction("&Open…", QKeySequence::Open, this, &FileMenu::chooseAndOpen);
    QMenu* recent = menu.addMenu("Open &Recent");
    connect(recent, &QMenu::aboutToShow, this, [this, recent] { fillRecent(*recent); });
    fillExamples(*menu.addMenu("E&xamples"));
    menu.addSeparator();
    menu.addAction("&Save", QKeySequence::Save, &file, &CurrentFile::save);
    menu.addAction("Save Program &As…", Qt::CTRL | Qt::SHIFT | Qt::Key_S, this,
                   [&file] { file.saveAs(false); });
    menu.addAction("Save &Workspace As…", this, [&file] { file.saveAs(true); });
    menu.addSeparator();

    exportMenu_ = menu.addMenu("&Export");
    QMenu* pictures = exportMenu_->addMenu("&Picture of");
    const auto picture = [&banner](QWidget& widget, const QString& name) {
        if (const QString error = exportPictureWithDialog(widget, name); !error.isEmpty())
            banner.complain(error);
    };
    for (Card* card : layout.cards()) {
        connect(card, &Card::exportWanted, this, [=] { picture(*card, card->objectName()); });
        QAction* action = pictures->addAction(card->windowTitle() + "…", card, &Card::exportWanted);
        connect(pictures, &QMenu::aboutToShow, action, [=] { action->setEnabled(card->isVisible()); });
    }
    pictures->addAction("The Whole Window…", this, [=, this] { picture(window_, "backjump"); });
    exports.addTo(*exportMenu_);
    menu.addSeparator();
    menu.addAction("&Quit", Qt::CTRL | Qt::Key_Q, &window, &QWidget::close)
        ->setShortcutContext(Qt::ApplicationShortcut);

    connect(&file, &CurrentFile::used, this, [](const QString& path) {
        QStringList paths = QSettings().value(recentKey).toStringList();
        paths.removeAll(path);
        paths.prepend(path);
        QSettings().setValue(recentKey, paths.mid(0, mostRecentFiles));
    });
}

void FileMenu::fillRecent(QMenu& menu) {
    menu.clear();
    for (const QString& path : QSettings().value(recentKey).toStringList())
        menu.addAction(literalLabel(QDir::toNativeSeparators(path)), this, [=, this] { openPath(path); });
    if (menu.isEmpty())
        menu.addAction("None yet")->setEnabled(false);
}

void FileMenu::fillExamples(QMenu& menu) {
    for (const QFileInfo& example : QDir(":/examples").entryInfoList(QDir::Files, QDir::Name)) {
        const QString title = qs(readTextFile(example.filePath())).section('\n', 0, 0).mid(3);
        menu.addAction(title, this, [this, example] {
            if (file_.startUntitled(exampleAt(example.filePath()), example.fileName()))
                emit controller_.panelWanted("source");
        });
    }
}

void FileMenu::chooseAndOpen() {
    const QString path = QFileDialog::getOpenFileName(
        &window_, "Open", file_.folder(),
        "Programs, workspaces and lessons (*.pga *.backjump *.lesson);;All files (*)");
    if (!path.isEmpty())
        openPath(path);
}

void FileMenu::openPath(const QString& path) {
    if (QFileInfo(path).suffix().compare(lessonSuffix, Qt::CaseInsensitive) == 0)
        emit lessonWanted(path);
    else
        file_.open(path);
}

} // namespace backjump::ui
