#include "app/window/arguments.h"
#include "app/window/exporting.h"
#include "core/course/student_copy.h"
#include "core/files/text_file.h"
#include "ui/lessons/lessons.h"
#include "ui/painting/text.h"
#include "ui/window/main_window.h"

#include <QApplication>
#include <QDeadlineTimer>

namespace {

using namespace backjump;
using namespace backjump::ui;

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
    if (launch.studentCopy) {
        Progress progress;
        const StudentCopy copy = studentCopyOf(*launch.lesson, progress);
        writeAtomically(launch.output, serialise(copy.lesson));
        for (const QString& warning : copy.warnings)
            std::fprintf(stderr, "warning: %s\n", qPrintable(warning));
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
    Theme theme;
    if (launch.theme)
        theme.setMode(*launch.theme);
    if (asksForMoments(launch)) {
        exportMoments(launch, theme);
        return 0;
    }

    MainWindow window(theme);
    if (!exports)
        window.restoreSettings(launch.theme);
    if (launch.size || exports)
        window.resizeForThisLaunch(launch.size.value_or(QSize(1440, 900)));
    if (!launch.answersPath.isEmpty()) {
        window.file().startUntitled(firstWorkspace());
        window.lessons().openAnswers(launch.answersPath, launch.lessonPath);
    } else if (launch.lesson && !exports)
        window.lessons().openFile(launch.lessonPath);
    else if (launch.lesson)
        window.lessons().start(*launch.lesson, true);
    else if (launch.file.path.isEmpty())
        window.file().startUntitled(launch.file.workspace);
    else
        window.file().adopt(launch.file);
    for (const Diagnostic& warning : launch.warnings) {
        if (!exports)
            window.controller().requests().complain(sentence("--input: " + qs(warning.message)));
    }
    // A small program is ready in a moment, and then the first picture is already the whole one.
    window.waitUntil([&, patience = QDeadlineTimer(60)] {
        return window.controller().settled() || patience.hasExpired();
    });
    window.show();
    if (!exports)
        return QApplication::exec();
    exportMoment(launch, window);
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
