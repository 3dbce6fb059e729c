#include "app/platform.h"
#include "app/window/arguments.h"
#include "app/window/exporting.h"
#include "app/window/show_launch.h"
#include "core/course/student_copy.h"
#include "core/files/text_file.h"
#include "ui/window/main_window.h"

#include <QApplication>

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
            std::fputs(qPrintable("warning: " + warning + '\n'), stderr);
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
    showLaunch(launch, window);
    if (exports) {
        exportMoment(launch, window);
        return 0;
    }
    platform::leaveConsole();
    return QApplication::exec();
}

} // namespace

int main(int argc, char** argv) {
    platform::useConsole();
    try {
        return run(argc, argv);
    } catch (const std::exception& error) {
        platform::reportFailure(QString::fromUtf8(error.what()).trimmed().toStdString());
        return 2;
    }
}
