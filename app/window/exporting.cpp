#include "app/window/exporting.h"

#include "ui/analysis/analysis_window.h"
#include "ui/export/picture.h"
#include "ui/export/publish.h"
#include "ui/export/web_exercises.h"
#include "ui/export/whole_export.h"
#include "ui/panels/panel_table.h"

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
    return launch.moments || isWebPage(launch.output) || launch.exportedPanel == handoutExport;
}

void exportMoment(const Launch& launch, MainWindow& window) {
    window.settleWholeRun();
    const std::optional<PanelId> panel = panelNamed(launch.exportedPanel);
    const qsizetype page = AnalysisWindow::pageNames().indexOf(launch.exportedPanel);
    QWidget& subject = panel       ? *window.panels().reveal(*panel)
                       : page >= 0 ? window.analysis().analyse(static_cast<AnalysisId>(page)).picture()
                                   : window;
    window.settle();
    if (launch.whole) {
        exportWhole(subject, launch.output, [](double) { return true; });
        return;
    }
    exportPicture(subject, launch.output);
    if (panel && panel != PanelId::Formula && hasRowsOutOfSight(subject))
        std::fputs("The picture has only the rows that fit the panel. To export them all, add `--whole` and "
                   "name a .pdf file.\n",
                   stderr);
}

void exportMoments(const Launch& launch, const Theme& theme) {
    Publication how{theme, launch.output, panelNamed(launch.exportedPanel), launch.moments};
    how.size = launch.size.value_or(how.size);
    how.radix = launch.base.value_or(how.radix);
    QElapsedTimer waited;
    waited.start();
    int shown = -1;
    how.goOn = [&, watched = isatty(fileno(stderr)) != 0](double done) {
        if (const int percent = qRound(100 * done); watched && waited.hasExpired(300) && percent != shown)
            std::fprintf(stderr, "\rExporting: %3d%%", shown = percent);
        return true;
    };
    const auto wipe = qScopeGuard([&] { std::fputs(shown < 0 ? "" : "\r               \r", stderr); });

    if (const QString news = launch.lesson ? missingJudgeNews(*launch.lesson) : "";
        !news.isEmpty() && isWebPage(launch.output))
        std::fprintf(stderr, "%s\n", qPrintable(news));
    if (launch.exportedPanel == handoutExport)
        publishHandout(*launch.lesson, how);
    else if (!isWebPage(launch.output))
        publishSlides(
            launch.lesson ? launch.lesson->momentOf(launch.page.value_or(0)) : launch.file.workspace, how);
    else if (launch.lesson)
        publishLessonAsWebPage(*launch.lesson, how);
    else
        publishRunAsWebPage(launch.file.workspace, shownPath(QFileInfo(launch.file.path).fileName()), how);
}

} // namespace backjump::ui
