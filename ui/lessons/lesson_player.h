#pragma once

#include "ui/lessons/exercise_box.h"
#include "ui/widgets/markdown_view.h"

#include <QComboBox>

namespace backjump::ui {

/// Plays a lesson: a page of text, the moment that it sets up, and a prediction or an exercise.
class LessonPlayer : public QWidget {
    Q_OBJECT

public:
    LessonPlayer(Controller& controller, const Theme& theme, ProgramFile& program);

    const Lesson& lesson() const { return lesson_; }
    std::size_t page() const { return page_; }
    ExerciseBox& exercise() const { return *exercise_; }

    /// Call once the first page's moment is in the window. It goes on where the student left, unless
    /// `afresh`.
    void play(const Lesson& lesson, bool afresh);
    /// The same, with the answers of a file in place of the user's own.
    void showAnswers(const Lesson& lesson, const Answers& answers);
    void adoptShownAnswers();
    /// Unless the user would rather keep a text that this would replace.
    void turnTo(std::size_t page, bool setsUp = true);
    /// Call once that page's moment is in the window.
    void preview(const Lesson& draft, std::size_t page);
    void stop();
    /// As a clicker does: forwards, it first shows the answer to an open question.
    void advance(Direction direction);

signals:
    void pageShown(const QString& pointedAt);
    void finished();
    /// After finished(), if the last page was reached outside a preview.
    void completed();

private:
    QWidget* makeQuestionBox();
    void resumeAt(std::size_t page);
    void noteLastPage(std::size_t page);
    void showText();
    void checkAnswer();

    Controller& controller_;
    const Theme& theme_;
    ProgramFile& program_;
    MarkdownView* text_;
    QWidget* questionBox_;
    ExerciseBox* exercise_;
    QLabel* prompt_ = wrappingLabel();
    QLineEdit* guess_ = field("Prediction", "Your prediction");
    QComboBox* outcome_ = new QComboBox;
    QLabel* verdict_ = wrappingLabel();
    QPushButton* previous_ = textButton("Previous");
    QPushButton* next_ = textButton("Next");
    QPushButton* backToEditing_ = textButton("Edit");
    Lesson lesson_;
    std::size_t page_ = 0;
    Job answering_;
};

} // namespace backjump::ui
