#pragma once

#include "core/files/lesson.h"
#include "ui/common/card.h"
#include "ui/common/markdown_view.h"
#include "ui/common/widgets.h"
#include "ui/controller/controller.h"

#include <QComboBox>

namespace backjump::ui {

/// Plays a lesson: a page of text, the moment that it sets up, and a prediction checked against the run.
class LessonPanel : public QWidget {
    Q_OBJECT

public:
    /// Puts a moment into the window, and says so, unless the user would rather keep their text.
    using Opener = std::function<bool(const Workspace&)>;

    LessonPanel(Controller& controller, const Theme& theme, Opener open);

    Card* card() const { return card_; }
    void fillMenu(QMenu& menu);
    /// Reports a bad file through the controller.
    void openFile(const QString& path);
    void start(Lesson lesson);
    bool isOpen() const { return lesson_.has_value(); }
    /// As a clicker does: forwards, it first shows the answer to an open question.
    void advance(Direction direction);

signals:
    void pageShown(const QString& pointedAt);
    void closed();

private:
    QWidget* makeQuestionBox();
    void turnTo(std::size_t page, bool setsUp);
    void showText();
    void checkAnswer();
    void finish();

    Controller& controller_;
    const Theme& theme_;
    Opener open_;
    Card* card_;
    MarkdownView* text_;
    QWidget* questionBox_;
    QLabel* prompt_ = wrappingLabel();
    QLineEdit* guess_ = field("Prediction", "Your prediction");
    QComboBox* outcome_ = new QComboBox;
    QLabel* verdict_ = wrappingLabel();
    QLabel* pageNumber_;
    QPushButton* previous_ = textButton("Previous");
    QPushButton* next_ = textButton("Next");
    std::optional<Lesson> lesson_;
    std::size_t page_ = 0;
    Job answering_;
};

/// The paths of the built-in lessons, in the order of the course.
QStringList builtInLessons();
/// `03-looping.lesson` is named `looping`.
QString lessonName(const QString& path);

} // namespace backjump::ui
