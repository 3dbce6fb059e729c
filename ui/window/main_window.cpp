#include "ui/window/main_window.h"

#include "core/course/answers.h"
#include "ui/analysis/analysis_window.h"
#include "ui/export/export_menu.h"
#include "ui/files/breakpoint_memory.h"
#include "ui/files/recovery.h"
#include "ui/lessons/lesson_player.h"
#include "ui/lessons/lessons.h"
#include "ui/painting/text.h"
#include "ui/panels/panel_table.h"
#include "ui/widgets/job_bar.h"
#include "ui/widgets/wayland.h"
#include "ui/widgets/widgets.h"
#include "ui/window/menus.h"
#include "ui/window/view_menu.h"

#include <QCloseEvent>
#include <QFileDialog>
#include <QMimeData>
#include <QScreen>
#include <QSettings>

namespace backjump::ui {
namespace {

QString droppedFile(const QDropEvent& event) {
    const QList<QUrl> urls = event.mimeData()->urls();
    return urls.size() == 1 ? urls[0].toLocalFile() : QString();
}

} // namespace

Workspace firstWorkspace() {
    return {"LMUL3(4)\n", Edition::Corrected, {13, 11}};
}

MainWindow::MainWindow(Theme& theme)
    : Workbench(theme), theme_(theme), banner_(new Banner(theme)),
      file_(new ProgramFile(*this, controller(), *banner_)), lessons_(new Lessons(*this, *file_, *banner_)),
      recoveries_{
          new Recovery(*file_, workspaceKind, std::bind_front(&ProgramFile::restore, file_), *banner_),
          new Recovery(
              lessons_->draftFile(), lessonKind,
              [this](const QString& copy, const QString& /*title*/) {
                  return lessons_->write(readLesson(copy, panelNames()));
              },
              *banner_)} {
    setWindowIcon(icon("backjump"));
    setAcceptDrops(true);
    // The system's title bar needs room too. On Wayland so do the desktop's bars, of which Qt is not told.
    resize(QSize(1440, 900).boundedTo(screen()->availableSize() - QSize(4, onWayland() ? 84 : 36)));

    auto* bar = new QMenuBar;
    bar->setObjectName("Menus");
    auto* exports = new ExportMenu(*this, theme, *file_, *lessons_, *banner_);
    fillFileMenu(*bar->addMenu("&File"), *this, *exports);
    fillEditMenu(*bar->addMenu("&Edit"), controller(), panels().program());
    QMenu* viewMenu = bar->addMenu("&View");
    auto* tools =
        new ToolStrip(controller(), theme, *new DebugActions(controller(), *bar->addMenu("&Debug"), this));
    AnalysisWindow::fillMenu(*bar->addMenu("&Analyse"), controller().requests());
    fillLessonMenu(*bar->addMenu("&Lessons"), *lessons_);
    fillHelpMenu(*bar->addMenu("&Help"), *bar, theme);
    viewMenu_ = new ViewMenu(*viewMenu, *this, theme, *bar, *tools);
    // The keys must work while the menus are hidden for a presentation.
    for (const QMenu* menu : bar->findChildren<QMenu*>())
        addActions(menu->actions());

    auto* top = new QWidget;
    top->setLayout(column(theme_, {0, 0, 5},
                          {bar, tools, banner_, new JobBar(theme_, exports->job(), "Exporting", [exports] {
                               exports->job().cancel();
                           })}));
    setMenuWidget(top);
    top->installEventFilter(
        &panels()); // A banner takes its room from the upper cards, not from the timeline.
    onTheme(theme_, this, [this, top] {
        top->setContentsMargins(0, theme_.px(3), 0, theme_.px(8));
        setContentsMargins(theme_.px(10), 0, theme_.px(10), theme_.px(10));
    });

    connect(&tools->programBar(), &ProgramBar::openWanted, this, &MainWindow::chooseAndOpen);
    connect(file_, &SavedFile::changed, tools,
            [this, tools] { tools->programBar().setOwnTitle(file_->title()); });
    connect(file_, &SavedFile::changed, this, &MainWindow::showTitle);
    connect(&controller().requests(), &Requests::problem, banner_, &Banner::complain);
    connect(&controller().requests(), &Requests::analysisWanted, this,
            [this](AnalysisId page) { analysis().analyse(page); });
    connect(viewMenu_, &ViewMenu::clicked, this, [this](Direction direction) {
        lessons_->player() ? lessons_->player()->advance(direction)
                           : controller().session().move(Move::Step, direction);
    });
    connect(lessons_, &Lessons::modeChanged, tools,
            [this, tools] { tools->setInLesson(lessons_->lesson()); });
    panels().program().card()->setFocus();
}

void MainWindow::present(std::optional<QSize> size) {
    viewMenu_->setPresenting(true, size);
}

MainWindow::~MainWindow() {
    delete analysis_; // It uses the controller, which is destroyed before the child widgets.
}

void MainWindow::chooseAndOpen() {
    const QString path =
        QFileDialog::getOpenFileName(this, "Open", file_->folder(),
                                     "Backjump's files (*.pga *.backjump *.lesson *.answers);;All files (*)");
    if (!path.isEmpty())
        openPath(path);
}

void MainWindow::openPath(const QString& path) {
    const QString suffix = QFileInfo(path).suffix().toLower();
    if (suffix == lessonSuffix)
        lessons_->openFile(path);
    else if (suffix == answersSuffix)
        lessons_->openAnswers(path);
    else
        file_->open(path);
}

AnalysisWindow& MainWindow::analysis() {
    if (!analysis_)
        analysis_ = new AnalysisWindow(controller(), theme_, this);
    return *analysis_;
}

void MainWindow::showTitle() {
    const Document& document = controller().document();
    const QString name =
        file_->path().isEmpty() && document.multiplier() ? qs(document.text()).trimmed() : file_->title();
    setWindowTitle(QString(name).replace("[*]", "[*][*]") + "[*] – Backjump");
    setWindowModified(document.modified());
}

void MainWindow::restoreSettings(std::optional<Theme::Mode> modeForThisLaunch) {
    keepsSettings_ = true;
    const QSettings settings;
    theme_.setMode(modeForThisLaunch.value_or(
        static_cast<Theme::Mode>(std::clamp(settings.value("theme").toInt(), 0, 2))));
    if (const double zoom = settings.value("zoom").toDouble(); zoom > 0)
        theme_.setZoom(zoom);
    controller().motion().setEnabled(settings.value("motion", true).toBool());
    controller().display().setShowsValues(settings.value("values", true).toBool());
    restoreGeometry(settings.value("geometry").toByteArray());
    setWindowState(windowState() & ~Qt::WindowFullScreen);
    arranged_ = settings.contains("layout");
    if (arranged_)
        panels().restore(settings.value("layout"));
    else
        pointToFirstLesson();
    std::ranges::for_each(recoveries_, &Recovery::offerLeftovers);
    new BreakpointMemory(controller(), *file_);
    // Only a choice from the menu lasts, not one from the command line.
    connect(viewMenu_, &ViewMenu::themeChosen, this,
            [this] { QSettings().setValue("theme", static_cast<int>(theme_.mode())); });
}

void MainWindow::pointToFirstLesson() {
    QPushButton* pointer = textButton("New here? Start lesson 1");
    pointer->setFlat(true);
    pointer->setFocusPolicy(Qt::TabFocus);
    onTheme(theme_, pointer, [=, this] { pointer->setFixedHeight(theme_.px(22)); });
    findChild<QMenuBar*>("Menus")->setCornerWidget(pointer);
    connect(pointer, &QPushButton::clicked, this, [this] { lessons_->openFile(builtInLessons().front()); });
    connect(lessons_, &Lessons::modeChanged, pointer, &QWidget::hide);
}

void MainWindow::resizeForThisLaunch(QSize size) {
    setWindowState(Qt::WindowNoState);
    resize(size);
    launchSize_ = this->size();
}

void MainWindow::showEvent(QShowEvent* event) {
    if (event->spontaneous())
        return;
    if (!std::exchange(arranged_, true))
        panels().arrange();
    QTimer::singleShot(0, &panels(), &PanelLayout::showFloatingCards);
}

void MainWindow::closeEvent(QCloseEvent* event) {
    event->setAccepted(lessons_->mayClose() && file_->mayDiscard());
    if (!event->isAccepted())
        return;
    std::ranges::for_each(recoveries_, &Recovery::discard);
    emit file_->leaving();
    if (analysis_)
        analysis_->close();
    if (keepsSettings_) {
        QSettings settings;
        settings.setValue("motion", controller().motion().enabled());
        settings.setValue("values", controller().display().showsValues());
        settings.setValue("zoom", viewMenu_->zoom());
        if (size() != launchSize_)
            settings.setValue("geometry", saveGeometry());
        settings.setValue("layout", panels().save());
    }
}

bool MainWindow::event(QEvent* event) {
    if (event->type() == QEvent::ThemeChange)
        QMetaObject::invokeMethod(&theme_, &Theme::followSystem, Qt::QueuedConnection);
    return QMainWindow::event(event);
}

void MainWindow::dragEnterEvent(QDragEnterEvent* event) {
    if (!droppedFile(*event).isEmpty())
        event->acceptProposedAction();
}

void MainWindow::dropEvent(QDropEvent* event) {
    if (const QString path = droppedFile(*event); !path.isEmpty())
        openPath(path);
}

} // namespace backjump::ui
