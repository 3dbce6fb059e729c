#include "ui/lessons/lesson_editor.h"
#include "ui/lessons/lesson_panel.h"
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

void LessonPanel::fillMenu(QMenu& menu) {
    int number = 0;
    for (const QString& path : builtInLessons())
        menu.addAction(QString("&%1  %2").arg(++number).arg(readLesson(path, shownPanelNames()).title), this,
                       [=, this] { openFile(path); });
    menu.addSeparator();
    menu.addAction("&Open a Lesson…", this, [this] {
        if (const QString path = QFileDialog::getOpenFileName(window(), "Open a Lesson", {},
                                                              "Lessons (*.lesson);;All files (*)");
            !path.isEmpty())
            openFile(path);
    });
    menu.addSeparator();
    QAction* next =
        menu.addAction("&Next Page", Qt::ALT | Qt::Key_Right, this, [this] { advance(Direction::Forward); });
    QAction* previous = menu.addAction("&Previous Page", Qt::ALT | Qt::Key_Left, this,
                                       [this] { advance(Direction::Backward); });
    QAction* answers = menu.addAction("Save &My Answers…", exercise_, &ExerciseBox::saveAnswersAs);
    QAction* close = menu.addAction("&Close the Lesson", this, &LessonPanel::finish);
    menu.addSeparator();
    menu.addAction("&Write a Lesson", this, [this] { write({"My lesson"}, LessonFile()); });
    QAction* edit = menu.addAction("&Edit This Lesson", this, [this] {
        const std::size_t page = page_;
        if (mode_ == Mode::Previewing)
            finish();
        else if (write(lesson_, LessonFile(lesson_, path_)))
            editor_->turnTo(page);
    });
    QAction* add = menu.addAction("&Add a Page Here", Qt::CTRL | Qt::SHIFT | Qt::Key_A, this,
                                  [this] { editor_->addPageHere(); });
    QAction* saveAs = menu.addAction("&Save Lesson As…", this, [this] { saveDraft(true); });

    const auto enable = [=, this] {
        for (QAction* action : {next, previous, edit})
            action->setEnabled(isOpen());
        answers->setEnabled(isOpen() && std::ranges::any_of(lesson_.pages, [](const Lesson::Page& page) {
                                return page.exercise.has_value();
                            }));
        close->setEnabled(mode_ != Mode::Closed);
        add->setEnabled(mode_ == Mode::Writing);
        saveAs->setEnabled(hasDraft() && lesson());
    };
    enable();
    connect(this, &LessonPanel::pageShown, this, enable);
    connect(this, &LessonPanel::closed, this, enable);
}

} // namespace backjump::ui
