#include "app/window/show_launch.h"

#include "ui/lessons/lesson_player.h"
#include "ui/lessons/lessons.h"
#include "ui/painting/text.h"
#include "ui/window/main_window.h"

#include <QDeadlineTimer>

namespace backjump::ui {

void showLaunch(const Launch& launch, MainWindow& window) {
    const bool exports = !launch.exportedPanel.isEmpty();
    if (!exports)
        window.restoreSettings(launch.theme);
    if (launch.size || exports)
        window.resizeForThisLaunch(launch.size.value_or(QSize(1440, 900)));
    if (launch.base)
        window.controller().display().setRadix(*launch.base);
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
    if (!exports && !launch.presents && launch.isPlain)
        window.lessons().offerToGoOn();
    if (LessonPlayer* player = window.lessons().player(); player && launch.page)
        player->turnTo(*launch.page);
    for (const Diagnostic& warning : launch.warnings) {
        if (!exports)
            window.controller().requests().complain(sentence("--input: " + qs(warning.message)));
    }
    // A small program is ready in a moment, and then the first picture is already the whole one.
    window.waitUntil([&, patience = QDeadlineTimer(60)] {
        return window.controller().settled() || patience.hasExpired();
    });
    window.show();
    if (launch.presents)
        window.present(launch.size || exports ? std::optional(launch.size.value_or(window.size()))
                                              : std::nullopt);
}

} // namespace backjump::ui
