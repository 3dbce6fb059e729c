#pragma once

#include "core/files/answers.h"

namespace backjump::ui {

/// A student's answers to one lesson, kept in the user's data folder. Everything throws FileError.
class AnswerBook {
public:
    /// Keeps nothing on disk, as for a preview.
    explicit AnswerBook(const QString& lessonTitle = {}) : answers_{lessonTitle} {}
    /// With what earlier sittings left. A file that cannot be read is set aside, so a second try succeeds.
    static AnswerBook kept(const QString& lessonTitle);

    const Answers& answers() const { return answers_; }
    bool isKept() const { return !path_.isEmpty(); }
    void put(const Answers::Entry& entry);
    void setPage(std::size_t page);

private:
    void read();
    void change(const std::function<void(Answers&)>& edit);

    QString path_;
    Answers answers_;
};

} // namespace backjump::ui
