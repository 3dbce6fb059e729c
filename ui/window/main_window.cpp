#include "ui/window/main_window.h"

#include "ui/analysis/analysis_window.h"
#include "ui/files/breakpoint_memory.h"
#include "ui/files/recovery.h"
#include "ui/lessons/lesson_panel.h"
#include "ui/painting/text.h"
#include "ui/widgets/job_bar.h"
#include "ui/widgets/wayland.h"
#include "ui/widgets/widgets.h"
#include "ui/window/file_menu.h"
#include "ui/window/help_menu.h"
#include "ui/window/publishing.h"
#include "ui/window/view_menu.h"

#include <QCloseEvent>
#include <QMenuBar>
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

MainWindow::MainWindow()
    : banner_(new Banner(theme_)), file_(new CurrentFile(*this, controller_, *banner_)),
      recovery_(new Recovery(controller_, *file_, *banner_, this)),
      lessons_(new LessonPanel(
          controller_, theme_,
          [this](const Workspace& moment) { return file_->startUntitled(moment, "Lesson"); })),
      lessonRecovery_(new Recovery(*lessons_, *banner_, this)) {
    setWindowIcon(icon("backjump"));
    setAcceptDrops(true);
    // The system's title bar needs room too. On Wayland so do the desktop's bars, of which Qt is not told.
    resize(QSize(1440, 900).boundedTo(screen()->availableSize() - QSize(4, onWayland() ? 84 : 36)));

    auto* bar = new QMenuBar;
    bar->setObjectName("Menus");
    QMenu* fileMenu = bar->addMenu("&File");
    panels_ = new PanelLayout(*this, controller_, theme_, *bar->addMenu("&Edit"), lessons_->card());
    QMenu* viewMenu = bar->addMenu("&View");
    auto* tools =
        new ToolStrip(controller_, theme_, *new DebugActions(controller_, *bar->addMenu("&Debug"), this));
    AnalysisWindow::fillMenu(*bar->addMenu("&Analyse"), [this]() -> AnalysisWindow& { return analysis(); });
    lessons_->fillMenu(*bar->addMenu("&Lessons"));
    fillHelpMenu(*bar->addMenu("&Help"), *bar, theme_);
    auto* exports = new Exports(*this, controller_, *banner_);
    fileMenu_ = new FileMenu(*fileMenu, *this, controller_, *file_, *exports, *panels_, *banner_);
    addPublishing(fileMenu_->exportMenu(), *this, *banner_);
    viewMenu_ = new ViewMenu(*viewMenu, *this, theme_, controller_.motion(), *panels_, *bar, *tools);
    // The keys must work while the menus are hidden for a presentation.
    for (const QMenu* menu : bar->findChildren<QMenu*>())
        addActions(menu->actions());

    auto* top = new QWidget;
    top->setLayout(column(theme_, {0, 0, 5},
                          {bar, tools, banner_, new JobBar(theme_, exports->job(), "Exporting", [exports] {
                               exports->job().cancel();
                           })}));
    setMenuWidget(top);
    onTheme(theme_, this, [this, top] {
        top->setContentsMargins(0, theme_.px(3), 0, theme_.px(8));
        setContentsMargins(theme_.px(10), 0, theme_.px(10), theme_.px(10));
    });

    connect(&tools->programBar(), &ProgramBar::openWanted, fileMenu_, &FileMenu::chooseAndOpen);
    connect(file_, &CurrentFile::titleChanged, tools,
            [this, tools] { tools->programBar().setOwnTitle(file_->title()); });
    connectParts();
    panels_->card("program")->setFocus();
}

MainWindow::~MainWindow() {
    // The children use the controller and the theme, which as members would go before them.
    for (QObject* part :
         std::initializer_list<QObject*>{&controller_, &controller_.session(), &controller_.document(),
                                         &controller_.breakpoints(), &controller_.motion(), &theme_})
        part->disconnect();
    hide();
    delete analysis_;
    qDeleteAll(panels_->cards());
    delete menuWidget();
}

void MainWindow::connectParts() {
    connect(&controller_, &Controller::problem, banner_, &Banner::complain);
    connect(&controller_, &Controller::analysisWanted, this,
            [this](const QString& name) { analysis().analyse(name); });
    connect(file_, &CurrentFile::titleChanged, this, &MainWindow::showTitle);
    connect(&controller_.document(), &Document::modifiedChanged, this, &MainWindow::showTitle);
    connect(fileMenu_, &FileMenu::lessonWanted, lessons_, &LessonPanel::openFile);
    connect(lessons_, &LessonPanel::pageShown, this,
            [this](const QString& panel) { panels_->setLesson(true, panel); });
    connect(lessons_, &LessonPanel::closed, this, [this] { panels_->setLesson(false); });
    connect(lessons_, &LessonPanel::textKept, file_, &CurrentFile::noteKeptElsewhere);
    connect(viewMenu_, &ViewMenu::clicked, this, [this](Direction direction) {
        lessons_->isOpen() ? lessons_->advance(direction) : controller_.session().move(Move::Step, direction);
    });
}

AnalysisWindow& MainWindow::analysis() {
    if (!analysis_)
        analysis_ = new AnalysisWindow(controller_, theme_, this);
    return *analysis_;
}

void MainWindow::showTitle() {
    const Document& document = controller_.document();
    const QString name =
        file_->path().isEmpty() && document.multiplier() ? qs(document.text()).trimmed() : file_->title();
    setWindowTitle(QString(name).replace("[*]", "[*][*]") + "[*] – Backjump");
    setWindowModified(document.modified());
}

bool MainWindow::settled() const {
    const QList<Job*> jobs = findChildren<Job*>();
    return controller_.settled() && std::ranges::none_of(jobs, &Job::running);
}

void MainWindow::restoreSettings() {
    keepsSettings_ = true;
    const QSettings settings;
    theme_.setMode(static_cast<Theme::Mode>(std::clamp(settings.value("theme").toInt(), 0, 2)));
    if (const double zoom = settings.value("zoom").toDouble(); zoom > 0)
        theme_.setZoom(zoom);
    controller_.motion().setEnabled(settings.value("motion", true).toBool());
    restoreGeometry(settings.value("geometry").toByteArray());
    setWindowState(windowState() & ~Qt::WindowFullScreen);
    arranged_ = settings.contains("layout");
    if (arranged_)
        panels_->restore(settings.value("layout"));
    recovery_->offerLeftovers();
    lessonRecovery_->offerLeftovers();
    new BreakpointMemory(controller_, *file_);
    // Only a choice from the menu lasts, not one from the command line.
    connect(viewMenu_, &ViewMenu::themeChosen, this,
            [this] { QSettings().setValue("theme", static_cast<int>(theme_.mode())); });
}

void MainWindow::resizeForThisLaunch(QSize size) {
    resize(size);
    launchSize_ = this->size();
}

void MainWindow::showEvent(QShowEvent* event) {
    if (event->spontaneous())
        return;
    if (!std::exchange(arranged_, true))
        panels_->arrange();
    QTimer::singleShot(0, panels_, &PanelLayout::showFloatingCards);
}

void MainWindow::closeEvent(QCloseEvent* event) {
    event->setAccepted(lessons_->mayClose() && file_->mayDiscard());
    if (!event->isAccepted())
        return;
    recovery_->discard();
    lessonRecovery_->discard();
    emit file_->leaving();
    if (analysis_)
        analysis_->close();
    if (keepsSettings_) {
        QSettings settings;
        settings.setValue("motion", controller_.motion().enabled());
        settings.setValue("zoom", viewMenu_->zoom());
        if (size() != launchSize_)
            settings.setValue("geometry", saveGeometry());
        settings.setValue("layout", panels_->save());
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
        fileMenu_->openPath(path);
}

} // namespace backjump::ui
