#include "ui/export/export_menu.h"

#include "core/files/trace_export.h"
#include "core/sequence/limits.h"
#include "ui/export/export_dialogs.h"
#include "ui/export/web_exercises.h"
#include "ui/painting/text.h"
#include "ui/widgets/file_dialogs.h"

#include <QFileInfo>
#include <QScopeGuard>

namespace backjump::ui {
namespace {

constexpr char webFilter[] = "Web page (*.html)";

} // namespace

ExportMenu::ExportMenu(Workbench& window, Theme& theme, const ProgramFile& file, const Lessons& lessons,
                       Banner& banner)
    : QMenu("&Export", &window), window_(window), banner_(banner) {
    connect(&job_, &Job::failed, &banner, &Banner::complain);
    addPictures();
    const auto add = [this](const QString& title, const auto& isPossible, const std::function<void()>& act) {
        QAction* action = addAction(title, this, act);
        connect(this, &QMenu::aboutToShow, action, [=] { action->setEnabled(isPossible()); });
    };
    Controller& controller = window.controller();
    const auto canWrite = [this, &controller] { return controller.session().snapshot() && !job_.running(); };
    const auto runs = [&controller] {
        return controller.session().snapshot() && controller.obstacle().isEmpty();
    };
    add("Run as &CSV…", canWrite, [this] { write(Format::Csv, "Comma-separated values (*.csv)"); });
    add("Run as &VCD Waveforms…", canWrite, [this] { write(Format::Vcd, "Value change dump (*.vcd)"); });
    add("Listing as &LaTeX…", canWrite, [this] { write(Format::Latex, "LaTeX (*.tex)"); });
    add("Run as &Web Page…", runs,
        [this, &file] { publishRun(false, file.path().isEmpty() ? QString() : file.title()); });
    add("Run as &Slides…", runs, [this] { publishRun(true, {}); });
    add(
        "L&esson as Web Page…", [&lessons] { return lessons.lesson() != nullptr; },
        [this, &lessons] {
            const Lesson shown = *lessons.lesson();
            publish({window_.theme()},
                    askWhereToExport(window_, fileNameFor(shown.title) + ".html", {webFilter}),
                    [&](const Publication& how) {
                        publishLessonAsWebPage(shown, how);
                        if (const QString news = missingJudgeNews(shown); !news.isEmpty())
                            window_.controller().requests().complain(news);
                    });
        });
    add(
        "Lesson as &Handout…", [&lessons] { return lessons.lesson() != nullptr; },
        [this, &lessons, &theme] {
            const Lesson shown = *lessons.lesson();
            publish({theme}, askWhereToExport(window_, fileNameFor(shown.title) + ".pdf", {"PDF (*.pdf)"}),
                    [&](const Publication& how) {
                        // Paper is light, and all windows share one theme.
                        const auto back = qScopeGuard([&theme, mode = theme.mode()] { theme.setMode(mode); });
                        theme.setMode(Theme::Mode::Light);
                        publishHandout(shown, how);
                    });
        });
}

void ExportMenu::addPictures() {
    QMenu* pictures = addMenu("&Picture of");
    const auto picture = [this](QWidget& widget, const QString& name) {
        if (const ExportNews news = exportPictureWithDialog(widget, name); !news.text.isEmpty())
            banner_.tell("error", news.text, {}, news.failed);
    };
    for (Card* card : window_.panels().cards()) {
        connect(card, &Card::exportWanted, this, [=] { picture(*card, card->objectName()); });
        QAction* action = pictures->addAction(card->windowTitle() + "…", card, &Card::exportWanted);
        connect(pictures, &QMenu::aboutToShow, action, [=] { action->setEnabled(card->isVisible()); });
    }
    pictures->addAction("The Whole Window…", this, [=, this] { picture(window_, "backjump"); });
}

void ExportMenu::tellBriefly(const QString& news) {
    banner_.tell("export", news);
    QTimer::singleShot(6000, this, [this] { banner_.withdraw("export"); });
}

void ExportMenu::write(Format format, const QString& filter) {
    const QString path = askWhereToExport(window_, format == Format::Latex ? "listing" : "run", {filter});
    const Snapshot& snapshot = window_.controller().session().snapshot();
    if (path.isEmpty() || !snapshot)
        return;
    job_.start(
        [format, path, history = snapshot.history](Progress& progress) {
            const std::uint64_t steps =
                format == Format::Latex ? 0 : history->explore(limits::defaultSteps, progress);
            writeAtomically(path, [&](QIODevice& file) {
                if (format == Format::Latex)
                    exportListing(history->program(), file, progress);
                else
                    exportTrace(*history, steps, format == Format::Csv ? TraceFormat::Csv : TraceFormat::Vcd,
                                file, progress);
            });
            return format == Format::Latex ? counted(history->program().length(), "instruction")
                                           : counted(steps, "step");
        },
        [this, path](const QString& what) {
            tellBriefly("Exported " + what + " to " + QFileInfo(path).fileName() + ".");
        });
}

void ExportMenu::publishRun(bool asSlides, const QString& name) {
    const Workspace workspace = window_.controller().workspace();
    if (const auto chosen =
            askForMoments(window_, asSlides ? "Export Slides" : "Export a Web Page",
                          asSlides ? MomentChoice::Every::Operation : MomentChoice::Every::Step))
        publish(
            *chosen,
            askWhereToExport(window_, asSlides ? "slides" : "run", {asSlides ? "PDF (*.pdf)" : webFilter}),
            [&](const Publication& how) {
                asSlides ? publishSlides(workspace, how) : publishRunAsWebPage(workspace, name, how);
            });
}

void ExportMenu::publish(Publication how, const QString& path,
                         const std::function<void(const Publication&)>& work) {
    if (path.isEmpty())
        return;
    how.path = path;
    how.radix = window_.controller().display().radix();
    try {
        withProgressDialog(window_, [&](const auto& goOn) {
            how.goOn = goOn;
            work(how);
        });
        tellBriefly("Exported " + QFileInfo(path).fileName() + ".");
    } catch (const Cancelled&) {
        tellBriefly("The export was cancelled.");
    } catch (const std::exception& error) {
        banner_.complain(QString(error.what()).section('\n', 0, 0));
    }
}

} // namespace backjump::ui
