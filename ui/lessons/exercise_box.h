#pragma once

#include "ui/files/program_file.h"
#include "ui/lessons/answer_keeper.h"
#include "ui/widgets/widgets.h"

namespace backjump::ui {

/// Judges the editor's text by an exercise's task as the student types, and keeps it.
class ExerciseBox : public QWidget {
    Q_OBJECT

public:
    ExerciseBox(Controller& controller, const Theme& theme, ProgramFile& program);

    /// Call end() before it is given another lesson.
    AnswerKeeper& answers() { return answers_; }
    /// The page's moment, with the student's own text if they have begun.
    Workspace momentOf(std::size_t page) const;

    /// Call once the page's moment is in the window.
    void begin(std::size_t page);
    /// The text in the window is no longer an answer.
    void end();
    /// Writes down now what would be in a moment.
    void keep();
    /// Asks first. The answer stays among the earlier ones.
    void startAgain();
    bool isWorking() const { return work_.has_value(); }
    void saveAnswersAs();

signals:
    /// Another program is open, and the student wants the answer back.
    void resumeWanted();

private:
    struct Work {
        std::size_t page = 0;
        CurrentExercise::Terms terms;
        std::string start;
        std::string text;
        std::string kept; ///< The text as it was last read or written down
        QString doubt;    ///< Why the text may have been written for another task
    };

    struct Judged {
        std::string text;
        Grade grade;
        std::optional<Position> par;
        /// The text with the task's words and expectations, if it lacks them or shows others.
        std::optional<std::string> redeclared;
    };

    static Judged judgeText(const CurrentExercise::Terms& terms, const std::string& text, Progress& progress);
    /// As one edit. What was there stays among the earlier answers.
    void replaceText(const std::string& text);
    /// Makes the text on show and the stored answer the same. False if the student cancels.
    bool settleWithOtherWindows();
    void offerEarlier();
    void judge();
    void showGrade(const Judged& judged);
    void say(const QString& verdict, const QString& detail, QColor Colours::* tone);
    void showProgress();
    void debugFailure();

    Controller& controller_;
    const Theme& theme_;
    ProgramFile& program_;
    ProseLabel* rules_ = new ProseLabel({}, QPalette::PlaceholderText);
    QLabel* verdict_ = wrappingLabel();
    ProseLabel* detail_ = new ProseLabel;
    QLabel* progress_ = mutedLabel();
    QPushButton* debug_ = textButton("Debug this input");
    QPushButton* redeclare_ = textButton("Put the declarations back");
    QPushButton* resume_ = textButton("Back to my answer");
    QPushButton* earlier_ = textButton("Earlier…");
    QColor Colours::* tone_ = &Colours::muted;

    AnswerKeeper answers_;
    std::optional<Work> work_;
    std::optional<Judged> judged_;
    QTimer pause_;
    Job judging_;
};

} // namespace backjump::ui
