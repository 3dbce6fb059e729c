#pragma once

#include "core/course/answer_store.h"
#include "ui/controller/requests.h"
#include <QWidget>

namespace backjump::ui {

/// The window's answers to the lesson that is open. What cannot be read or written is told in the banner.
class AnswerKeeper {
public:
    explicit AnswerKeeper(Requests& requests) : requests_(requests) {}

    const AnswerStore& store() const { return store_; }
    /// The user's own, from earlier sittings if `kept`.
    void open(const Lesson& lesson, bool kept);
    /// Those of a file. The user's own stay as they are.
    void show(const Lesson& lesson, const Answers& file);
    /// Makes the answers on show the user's own. Those that they replace are among the earlier ones.
    void adoptShown();

    /// Says whether it went well.
    bool change(const std::function<void(AnswerStore&)>& edit);
    /// Takes up what other windows have written.
    void refresh();

    std::vector<ExerciseKey> unsolved() const;
    /// The answers as they were at the last refresh(). It asks for the student's name, if it never has.
    void saveAs(QWidget& window);
    /// Says whether the user gave one, which may be empty.
    static bool askName(QWidget& window);

private:
    Requests& requests_;
    AnswerStore store_;
    std::optional<QString> shownStudent_; ///< Set while a file is on show
};

} // namespace backjump::ui
