#include "ui/lessons/lesson_editor.h"
#include "ui/lessons/lesson_player.h"
#include "ui/lessons/lessons.h"
#include "ui/panels/panel_table.h"

#include <QDir>
#include <QFileDialog>
#include <QMenu>

namespace backjump::ui {

QStringList builtInLessons() {
    QStringList paths;
    for (const QFileInfo& file : QDir(":/lessons").entryInfoList(QDir::Files, QDir::Name))
        paths << file.filePath();
    return paths;
}

QString lessonName(const QString& path) {
    return QFileInfo(path).baseName().section('-', 1);
}

void fillLessonMenu(QMenu& menu, Lessons& lessons) {
    int number = 0;
    for (const QString& path : builtInLessons())
        menu.addAction(QString("&%1  %2").arg(++number).arg(readLesson(path, panelNames()).title), &lessons,
                       [&lessons, path] { lessons.openFile(path); });
    menu.addSeparator();
    menu.addAction("&Open a Lesson…", &lessons, [&] {
        if (const QString path = QFileDialog::getOpenFileName(menu.parentWidget(), "Open a Lesson", {},
                                                              "Lessons (*.lesson);;All files (*)");
            !path.isEmpty())
            lessons.openFile(path);
    });
    const auto add = [&](const QString& title, const QKeySequence& key, const auto& isPossible,
                         const std::function<void()>& act) {
        QAction* action = menu.addAction(title, key, &lessons, act);
        action->setEnabled(false);
        QObject::connect(&lessons, &Lessons::modeChanged, action, [=] { action->setEnabled(isPossible()); });
    };
    const auto plays = [&] { return lessons.player() != nullptr; };
    const auto hasExercises = [&] {
        return lessons.player() &&
               std::ranges::any_of(lessons.player()->lesson().pages,
                                   [](const Lesson::Page& page) { return page.exercise.has_value(); });
    };
    menu.addSeparator();
    add("&Next Page", Qt::ALT | Qt::Key_Right, plays, [&] { lessons.player()->advance(Direction::Forward); });
    add("&Previous Page", Qt::ALT | Qt::Key_Left, plays,
        [&] { lessons.player()->advance(Direction::Backward); });
    add("Save &My Answers…", {}, hasExercises, [&] { lessons.player()->exercise().saveAnswersAs(); });
    add(
        "&Close the Lesson", {}, [&] { return lessons.player() || lessons.editor(); },
        [&] { lessons.close(); });
    menu.addSeparator();
    menu.addAction("&Write a Lesson", &lessons, [&] { lessons.write({"My lesson"}); });
    add("&Edit This Lesson", {}, plays, [&] { lessons.editThis(); });
    add(
        "&Add a Page Here", Qt::CTRL | Qt::SHIFT | Qt::Key_A, [&] { return lessons.editor() != nullptr; },
        [&] { lessons.editor()->addPageHere(); });
    add(
        "&Save Lesson As…", {}, [&] { return lessons.hasDraft() && lessons.lesson(); },
        [&] { lessons.draftFile().saveAs(lessonKind); });
}

} // namespace backjump::ui
