#pragma once

#include "ui/lessons/exercise_box.h"
#include "ui/lessons/lesson_file.h"
#include "ui/lessons/moment_opener.h"
#include "ui/widgets/card.h"
#include "ui/widgets/markdown_view.h"

#include <QComboBox>

class QStackedLayout;

namespace backjump::ui {

class LessonEditor;

/// The lesson's card. This file plays a lesson: a page of text, the moment that it sets up, and a prediction
/// or an exercise. lesson_writing.cpp puts the editor in its place, and lesson_menu.cpp has the menu.
class LessonPanel : public QWidget {
    Q_OBJECT

public:
    LessonPanel(Controller& controller, const Theme& theme, MomentOpener open);

    Card* card() const { return card_; }
    void fillMenu(QMenu& menu);
    /// Reports a bad file through the controller.
    void openFile(const QString& path);
    /// A lesson with exercises goes on where the student left it, unless `afresh`.
    void start(Lesson lesson, bool afresh = false);
    bool isOpen() const { return mode_ == Mode::Playing || mode_ == Mode::Previewing; }
    /// The one being played or written, if it has a page.
    const Lesson* lesson() const;
    /// As a clicker does: forwards, it first shows the answer to an open question.
    void advance(Direction direction);

    /// Opens the editor on it, and says so, unless the user would rather keep the draft that is there.
    bool write(const Lesson& lesson, LessonFile file);
    bool hasUnsavedDraft() const;
    /// Keeps a student's answer, and asks about an unsaved draft.
    bool mayClose();

signals:
    void pageShown(const QString& pointedAt);
    void closed();
    void draftChanged();
    /// The window's text is safe in an answer or in the draft.
    void textKept();

private:
    enum class Mode : std::uint8_t { Closed, Playing, Writing, Previewing };

    QWidget* makeQuestionBox();
    void turnTo(std::size_t page, bool setsUp);
    void showText();
    void checkAnswer();
    void finish();

    bool hasDraft() const { return mode_ == Mode::Writing || mode_ == Mode::Previewing; }
    void makeEditor();
    void setMode(Mode mode);
    void showEditor();
    void preview();
    void saveDraft(bool asksWhere);
    void showDraftState();

    Controller& controller_;
    const Theme& theme_;
    MomentOpener open_;
    Mode mode_ = Mode::Closed;
    Card* card_;
    QStackedLayout* faces_;
    MarkdownView* text_;
    QWidget* questionBox_;
    ExerciseBox* exercise_;
    QLabel* prompt_ = wrappingLabel();
    QLineEdit* guess_ = field("Prediction", "Your prediction");
    QComboBox* outcome_ = new QComboBox;
    QLabel* verdict_ = wrappingLabel();
    QLabel* pageNumber_;
    QPushButton* previous_ = textButton("Previous");
    QPushButton* next_ = textButton("Next");
    QPushButton* backToEditing_ = textButton("Edit");
    Lesson lesson_; ///< The one being played or previewed
    QString path_;  ///< Its file, if it is the user's
    std::size_t page_ = 0;
    Job answering_;
    LessonEditor* editor_ = nullptr; ///< Made when first needed
    LessonFile draftFile_;
};

/// The paths of the built-in lessons, in the order of the course.
QStringList builtInLessons();
/// `03-looping.lesson` is named `looping`.
QString lessonName(const QString& path);

} // namespace backjump::ui
