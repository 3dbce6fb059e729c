#pragma once

#include "core/course/lesson.h"
#include "ui/controller/controller.h"
#include "ui/widgets/widgets.h"

#include <QCheckBox>
#include <QComboBox>
#include <QPlainTextEdit>

namespace backjump::ui {

/// The fields of one page of a lesson. It tries the page's question or exercise as they are typed.
class PageForm : public QWidget {
    Q_OBJECT

public:
    PageForm(Controller& controller, const Theme& theme);

    /// The page has a moment. That of an exercise is its starting text.
    void present(const Lesson::Page& page);
    const Lesson::Page& page() const { return page_; }
    void focusTitle();
    /// Whether the page is an exercise whose task has been edited in the window, and not yet taken.
    bool hasEditedTask() const;
    /// Gives the page the window's moment. The starting text follows a new task by the time of tried().
    void takeMoment();
    /// What the window shows while the page is being written: for an exercise, its task.
    static Workspace momentToWorkOn(const Lesson::Page& page);

signals:
    void edited();
    void momentTaken();
    void tried();

private:
    enum class Kind : std::uint8_t { Plain, Question, Exercise };

    QWidget* makeQuestionFields();
    QWidget* makeExerciseFields();
    Kind kind() const { return static_cast<Kind>(kind_->currentIndex()); }
    void takeFields();
    void showState();
    void tryOut();
    void followAssignment(const std::string& assignment);
    void report(const QString& text, bool fault);

    Controller& controller_;
    const Theme& theme_;
    Lesson::Page page_;
    Workspace moment_; ///< For an exercise, its text is the task.
    bool presenting_ = false;
    bool showsMoment_ = false; ///< The window's text is that of `moment_`, or was edited from it.

    QLineEdit* title_ = field("Page title", "The page's title");
    QPlainTextEdit* text_ = new QPlainTextEdit;
    QLabel* momentNote_;
    QComboBox* panel_ = new QComboBox;
    QComboBox* kind_ = new QComboBox;
    QWidget* question_;
    QLineEdit* prompt_ = field("Question", "What is T3 at the end?");
    QLineEdit* value_ = field("Value asked for", "T3, or outcome");
    QLineEdit* step_ = field("Step asked about", "the end");
    QLineEdit* within_ = field("Close enough within", "0");
    QLineEdit* explanation_ = field("Explanation of the answer", "Shown with the answer");
    QWidget* exercise_;
    QPlainTextEdit* start_ = new QPlainTextEdit;
    QCheckBox* library_ = new QCheckBox("Library calls");
    QCheckBox* backwardJumps_ = new QCheckBox("Backward jumps");
    ProseLabel* trial_ = new ProseLabel;
    std::string assignment_;     ///< Of the task as it was last tried. The starting text follows it.
    Lesson::Exercise presented_; ///< For what the form has no field for
    Job trying_;
};

} // namespace backjump::ui
