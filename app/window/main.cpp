#include "app/window/arguments.h"
#include "app/window/exporting.h"
#include "ui/analysis/analysis_window.h"
#include "ui/export/picture.h"
#include "ui/export/whole_export.h"
#include "ui/lessons/lesson_panel.h"
#include "ui/panels/panel_table.h"
#include "ui/window/main_window.h"
#include "ui/workbench/panel_layout.h"

#include <QApplication>
#include <QDeadlineTimer>
#include <QThread>

namespace {

using namespace backjump;
using namespace backjump::ui;

template <class Condition>
void processEventsUntil(Condition done, QDeadlineTimer deadline = QDeadlineTimer::Forever) {
    for (QCoreApplication::processEvents(); !done() && !deadline.hasExpired();
         QCoreApplication::processEvents())
        QThread::usleep(200);
}

void exportPanel(MainWindow& window, const Launch& launch) {
    const auto settle = [&] {
        // Twice, since a layout that has just changed may start more work.
        for (int round = 0; round < 2; ++round)
            processEventsUntil([&] { return window.settled(); });
    };
    settle();
    Document& document = window.controller().document();
    if (document.state() == Document::State::Faulty)
        throw CompileError(document.compilation().diagnostics);
    if (const QString obstacle = window.controller().obstacle(); !obstacle.isEmpty())
        throw FileError("--input", obstacle);
    processEventsUntil([&] { return window.controller().session().extent().end.has_value(); },
                       QDeadlineTimer(3000));

    const QString& name = launch.exportedPanel;
    QWidget* widget = &window;
    if (AnalysisWindow::pageNames().contains(name))
        widget = &window.analysis().analyse(name).picture();
    else if (name != "window")
        widget = window.panels().reveal(name);
    settle();
    if (launch.whole) {
        exportWhole(*widget, launch.output, [](double) { return true; });
        return;
    }
    exportPicture(*widget, launch.output);
    if (launch.output.endsWith(".pdf", Qt::CaseInsensitive) && findPanel(name) && hasRowsOutOfSight(*widget))
        std::fputs("This is only the rows in sight. --whole exports them all.\n", stderr);
}

int run(int argc, char** argv) {
    QCoreApplication::setApplicationName("backjump");
    QCoreApplication::setOrganizationName("backjump");
    // Read before there is a GUI application, so that --help and a bad flag need no display.
    const Launch launch = [&] {
        const QCoreApplication plain(argc, argv);
        return parseLaunch(ownArguments(argc, argv));
    }();
    if (launch.reply) {
        std::fputs(qPrintable(*launch.reply), stdout);
        return 0;
    }
    const bool exports = !launch.exportedPanel.isEmpty();
    if (exports) {
        qputenv("QT_QPA_PLATFORM", "offscreen");
        hushMissingDisplay();
    }
    const QApplication application(argc, argv);
    QGuiApplication::setDesktopFileName("backjump");
    for (const Diagnostic& warning : launch.warnings)
        std::fputs(toString(warning).c_str(), stderr);
    if (asksForMoments(launch)) {
        exportMoments(launch);
        return 0;
    }

    MainWindow window;
    if (!exports)
        window.restoreSettings();
    if (launch.theme)
        window.theme().setMode(*launch.theme);
    if (launch.size || exports)
        window.resizeForThisLaunch(launch.size.value_or(QSize(1440, 900)));
    if (launch.lesson)
        window.lessons().start(*launch.lesson, exports);
    else if (launch.file.path.isEmpty())
        window.file().startUntitled(launch.file.workspace);
    else
        window.file().adopt(launch.file);
    for (const Diagnostic& warning : launch.warnings) {
        if (!exports)
            emit window.controller().problem("--input: " + QString::fromStdString(warning.message) + ".");
    }
    // A small program is ready in a moment, and then the first picture is already the whole one.
    processEventsUntil([&] { return window.controller().settled(); }, QDeadlineTimer(60));
    window.show();
    if (!exports)
        return QApplication::exec();
    exportPanel(window, launch);
    return 0;
}

} // namespace

int main(int argc, char** argv) {
    try {
        return run(argc, argv);
    } catch (const std::exception& error) {
        std::fprintf(stderr, "%s\n", qPrintable(QString::fromUtf8(error.what()).trimmed()));
        return 2;
    }
}
