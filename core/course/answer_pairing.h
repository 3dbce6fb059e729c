#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

/// The rules behind matchAnswers(). They use no Qt, so that a web page's judge has them too.
namespace backjump {

/// Surest first.
enum class MatchedBy : std::uint8_t {
    Task,
    Identity, ///< The task has changed since.
    Title,    ///< It may have been written for quite another task.
};

/// What a lesson says of its exercises, or an answers file of those that it answers. Any text may be empty.
struct ExerciseLabels {
    struct Label {
        std::string id;
        std::string task; ///< Its digest
        std::string name;

        /// identify() names an exercise after the task that it had while it had no identity.
        const std::string& identity() const { return id.empty() ? task : id; }
    };

    std::string lessonTitle;
    std::string lessonId;
    std::vector<Label> labels;
};

struct AnswerPair {
    std::size_t answer = 0; ///< An index into the answers' labels
    MatchedBy by = MatchedBy::Task;
};

/// One for each exercise. An answer goes to one at most. Of two that fit equally well, the later one counts.
std::vector<std::optional<AnswerPair>> pairAnswers(const ExerciseLabels& lesson,
                                                   const ExerciseLabels& answers);

} // namespace backjump
