#pragma once

#include "core/course/answer_matching.h"

namespace backjump {

/// A student's answers to one lesson, in a folder that holds those to all lessons and that several windows
/// may share. No text is dropped, except by the typing that goes on from it.
///
/// What changes the answers throws FileError if it cannot write them. The change still holds in this object,
/// and is written with the next.
class AnswerStore {
public:
    struct Stored {
        Answers::Entry entry;
        QString doubt; ///< Why it may not be meant for this exercise, if there is a reason
    };

    /// With no folder it keeps nothing on disk, as for a preview. It reads nothing before refresh().
    explicit AnswerStore(Lesson lesson = {}, const QString& folder = {});
    /// Shows a file's answers. Changes to them are kept apart, in `folder`, and are among earlier() next
    /// time.
    static AnswerStore showing(Lesson lesson, const Answers& answers, const QString& folder);

    /// Takes up what earlier sittings and other windows have written. A damaged file is renamed, and told of
    /// in a FileError once all else is read.
    void refresh();
    bool isKept() const { return !path_.isEmpty(); }
    bool hasUnwritten() const { return !unwritten_.empty(); }
    const Lesson& lesson() const { return lesson_; }
    const std::vector<ExerciseKey>& exercises() const { return exercises_; }

    /// `page` is always that of an exercise.
    std::optional<Stored> answerTo(std::size_t page) const;
    /// The other texts that may have been meant for it, newest first.
    std::vector<Stored> earlier(std::size_t page) const;
    std::size_t lastPage() const;
    /// The answer to each exercise, and nothing else.
    Answers toHandIn(const QString& student) const;

    /// `typedOver` is the text that the student changed into this one. Any other is kept among earlier().
    void put(std::size_t page, const std::string& text, const std::optional<std::string>& typedOver = {});
    /// Does nothing unless `text` is still the answer.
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
    std::vector<Stored> adopted_;                ///< Those of a file on which there was a doubt
};

} // namespace backjump
