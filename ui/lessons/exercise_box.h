#pragma once

#include "ui/files/program_file.h"
#include "ui/lessons/answer_book.h"
#include "ui/widgets/widgets.h"

namespace backjump::ui {

/// Judges the editor's text by an exercise's task as the student types, and keeps it.
class ExerciseBox : public QWidget {
    Q_OBJECT

public:
    ExerciseBox(Controller& controller, const Theme& theme, ProgramFile& program);

    /// Takes up the answers to this lesson, from earlier sittings if `kept`.
    void openBook(const Lesson& lesson, bool kept);
    const Answers& answers() const { return book_.answers(); }
    void notePage(std::size_t page);
    /// The page's moment, with the student's own text if they have begun.
    Workspace momentOf(const Lesson& lesson, std::size_t page) const;

    /// Call once the page's moment is in the window.
    void begin(const Lesson& lesson, std::size_t page);
    /// The text in the window is no longer an answer.
    void end();
    /// Writes down now what would be in a moment.
    void keep();
    /// As an edit, so that Undo brings the answer back.
    void startAgain();
    bool isWorking() const { return work_.has_value(); }
    void saveAnswersAs();

private:
    struct Work {
        Lesson::Exercise exercise;
        std::string start;
        Answers::Entry entry;
    };

    struct Judged {
        Grade grade;
        std::optional<Position> par;
        std::string declarations;
    };

    void judge();
    void showGrade(const Judged& judged);
    void say(const QString& verdict, const QString& detail, QColor Colours::* tone);
    void showProgress();
    void debugFailure();
    void guarded(const std::function<void()>& write);

    Controller& controller_;
    const Theme& theme_;
    ProgramFile& program_;
    QLabel* rules_ = wrappingLabel({}, QPalette::PlaceholderText);
    QLabel* verdict_ = wrappingLabel();
    QLabel* detail_ = wrappingLabel();
    QLabel* progress_ = mutedLabel();
    QPushButton* debug_ = textButton("Debug this input");
    QColor Colours::* tone_ = &Colours::muted;
    AnswerBook book_;
    bool unwritten_ = false; ///< The last attempt to write the book failed.
    QStringList exercises_;
    Edition edition_ = Edition::Corrected;
    std::optional<Work> work_;
    std::optional<Judged> judged_;
    QTimer pause_;
    Job judging_;
};

} // namespace backjump::ui
