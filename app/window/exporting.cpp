#include "app/window/exporting.h"

#include "ui/export/publish.h"

#include <QElapsedTimer>
#include <QFileInfo>
#include <QScopeGuard>

#ifdef Q_OS_WIN
#include <io.h>
#else
#include <unistd.h>
#endif

namespace backjump::ui {

bool asksForMoments(const Launch& launch) {
    return launch.moments || isWebPage(launch.output);
}

void exportMoments(const Launch& launch) {
    Theme theme;
    if (launch.theme)
        theme.setMode(*launch.theme);
    Publication how{theme, launch.output, launch.exportedPanel, launch.moments};
    how.size = launch.size.value_or(how.size);
    QElapsedTimer waited;
    waited.start();
    int shown = -1;
    how.goOn = [&, watched = isatty(fileno(stderr)) != 0](double done) {
        if (const int percent = qRound(100 * done); watched && waited.hasExpired(300) && percent != shown)
            std::fprintf(stderr, "\rExporting: %3d%%", shown = percent);
        return true;
    };
    const auto wipe = qScopeGuard([&] { std::fputs(shown < 0 ? "" : "\r               \r", stderr); });

    if (!isWebPage(launch.output))
        publishSlides(launch.lesson ? launch.lesson->momentOf(0) : launch.file.workspace, how);
    else if (launch.lesson)
        publishLessonAsWebPage(*launch.lesson, how);
    else
        publishRunAsWebPage(launch.file.workspace, shownPath(QFileInfo(launch.file.path).fileName()), how);
}

} // namespace backjump::ui
