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

QString askForLesson(QWidget& window) {
    return QFileDialog::getOpenFileName(&window, "Open a Lesson", {}, "Lessons (*.lesson);;All files (*)");
}

void fillLessonMenu(QMenu& menu, Lessons& lessons) {
    int number = 0;
    for (const QString& path : builtInLessons())
        menu.addAction(QString("&%1  %2").arg(++number).arg(readLesson(path, panelNames()).title), &lessons,
                       [&lessons, path] { lessons.openFile(path); });
    menu.addSeparator();
    menu.addAction("&Open a Lesson…", &lessons, [&] {
        if (const QString path = askForLesson(*menu.parentWidget()); !path.isEmpty())
            lessons.openFile(path);
    });
    const auto add = [&](const QString& title, const QKeySequence& key, const auto& isPossible,
                         const std::function<void()>& act) {
        QAction* action = menu.addAction(title, key, &lessons, act);
        action->setEnabled(false);
        QObject::connect(&lessons, &Lessons::modeChanged, action, [=] { action->setEnabled(isPossible()); });
    };
    const auto plays = [&] { return lessons.player() != nullptr; };
    const auto hasExercises = [&] { return lessons.lesson() && !exercisesOf(*lessons.lesson()).empty(); };
    menu.addSeparator();
    add("&Next Page", Qt::ALT | Qt::Key_Right, plays, [&] { lessons.player()->advance(Direction::Forward); });
    add("&Previous Page", Qt::ALT | Qt::Key_Left, plays,
        [&] { lessons.player()->advance(Direction::Backward); });
    const auto answers = [=] { return plays() && hasExercises(); };
    add("Save &My Answers…", {}, answers, [&] { lessons.player()->exercise().saveAnswersAs(); });
    add("M&y Name…", {}, answers, [&] { AnswerKeeper::askName(*menu.parentWidget()); });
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
        [&] { lessons.saveDraft(true); });
    add("Save a S&tudent's Copy…", {}, hasExercises, [&] { lessons.saveStudentCopy(); });
}

} // namespace backjump::ui
