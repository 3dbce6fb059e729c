#include "ui/window/exports.h"

#include "core/files/trace_export.h"
#include "core/sequence/limits.h"
#include "ui/export/picture.h"
#include "ui/painting/text.h"

#include <QFileInfo>
#include <QMenu>

namespace backjump::ui {

Exports::Exports(QWidget& window, Controller& controller, Banner& banner)
    : QObject(&window), window_(window), controller_(controller), banner_(banner), job_(this) {
    connect(&job_, &Job::failed, &banner, &Banner::complain);
}

void Exports::addTo(QMenu& menu) {
    const auto add = [&](const QString& title, Kind kind, const QString& filter) {
        QAction* action = menu.addAction(title, this, [=, this] {
            if (const QString path =
                    askWhereToExport(window_, kind == Kind::Latex ? "listing" : "run", {filter});
                !path.isEmpty())
                write(kind, path);
        });
        connect(&menu, &QMenu::aboutToShow, action,
                [=, this] { action->setEnabled(controller_.session().snapshot() && !job_.running()); });
    };
    add("Run as &CSV…", Kind::Csv, "Comma-separated values (*.csv)");
    add("Run as &VCD Waveforms…", Kind::Vcd, "Value change dump (*.vcd)");
    add("Listing as &LaTeX…", Kind::Latex, "LaTeX (*.tex)");
}

void Exports::write(Kind kind, const QString& path) {
    const Snapshot& snapshot = controller_.session().snapshot();
    if (!snapshot)
        return;
    job_.start(
        [kind, path, history = snapshot.history](Progress& progress) {
            const std::uint64_t steps =
                kind == Kind::Latex ? 0 : history->explore(limits::defaultSteps, progress);
            writeAtomically(path, [&](QIODevice& file) {
                if (kind == Kind::Latex)
                    exportListing(history->program(), file, progress);
                else
                    exportTrace(*history, steps, kind == Kind::Csv ? TraceFormat::Csv : TraceFormat::Vcd,
                                file, progress);
            });
            return kind == Kind::Latex ? counted(history->program().length(), "instruction")
                                       : counted(steps, "step");
        },
        [this, path](const QString& what) {
            banner_.tell("export", "Exported " + what + " to " + QFileInfo(path).fileName() + ".");
            QTimer::singleShot(6000, &banner_, [this] { banner_.withdraw("export"); });
        });
}

} // namespace backjump::ui
