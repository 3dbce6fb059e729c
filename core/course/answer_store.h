#pragma once

#include "core/course/answer_matching.h"

namespace backjump {

/// A student's answers to one lesson, in a folder that holds those to all lessons and that several windows
/// may share. A text is dropped only when the student types over it.
///
/// A function that changes the answers throws FileError if it cannot write them. The change still holds in
/// this object, and is written with the next. Pages count from 0, and a function about an answer throws
/// std::out_of_range for a page that has no exercise.
class AnswerStore {
public:
    struct Stored {
        Answers::Entry entry;
        QString doubt; ///< Why it may not be meant for this exercise, if there is a reason
    };

    /// With no folder it keeps nothing on disk, as for a preview. It reads nothing before refresh().
    explicit AnswerStore(Lesson lesson = {}, const QString& folder = {});
    /// Returns a store that shows a file's answers. Changes to them are kept apart, in `folder`, and are
    /// among earlier() the next time.
    static AnswerStore showing(Lesson lesson, const Answers& answers, const QString& folder);

    /// Reads what was saved earlier or by other windows. Throws FileError if the lesson's own file cannot be
    /// read. If that file is damaged, it is renamed, and the error is thrown once all else is read.
    void refresh();
    /// Whether the answers are kept on disk.
    bool isKept() const { return !path_.isEmpty(); }
    bool hasUnwritten() const { return !unwritten_.empty(); }
    const Lesson& lesson() const { return lesson_; }
    const std::vector<ExerciseKey>& exercises() const { return exercises_; }

    /// Returns the present answer to the page's exercise, or nothing if there is none yet.
    std::optional<Stored> answerTo(std::size_t page) const;
    /// Returns the other texts that may have been meant for that exercise, newest first.
    std::vector<Stored> earlier(std::size_t page) const;
    /// Returns the page where the student was last.
    std::size_t lastPage() const;
    /// Returns the present answer to each exercise that has one, without any earlier text.
    Answers toHandIn(const QString& student) const;

    /// Makes `text` the answer. The one that it replaces is kept among earlier(), unless it is `typedOver`,
    /// the text that the student changed into this one, or is the untouched starting text.
    void put(std::size_t page, const std::string& text, const std::optional<std::string>& typedOver = {});
    /// Notes whether the answer is right. It does nothing unless `text` is still the answer.
    void setSolved(std::size_t page, const std::string& text, bool solved);
    void setLastPage(std::size_t page);
    /// Makes a file's answers the present ones.
    void adopt(const Answers& answers);
    /// Writes what an earlier change could not.
    void flush();

private:
    using Change = std::function<void(Answers&)>;

    std::size_t indexOf(std::size_t page) const;
    Change putting(Answers::Entry entry, std::size_t page, std::optional<std::string> typedOver) const;
    Change adopting(const Answers& answers);
    void change(const Change& edit, bool canWait = false);
    void readOwn(QStringList& damage);
    void rematch();

    Lesson lesson_;
    std::vector<ExerciseKey> exercises_;
    QString path_;
    Answers own_;
    bool hasOwnFile_ = false;
    bool showsFile_ = false;
    std::vector<Answers> others_; ///< The folder's other files, likeliest first. They are only read.
    std::vector<Change> unwritten_;
    std::vector<std::optional<Stored>> present_; ///< One for each exercise
    std::vector<Stored> adopted_;                ///< The answers taken from a file that had a doubt.
};

} // namespace backjump
