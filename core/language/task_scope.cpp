#include "core/language/task_scope.h"

#include <fmt/format.h>

namespace backjump {

std::string TaskScope::declarations() const {
    std::string text;
    for (const auto& [name, number] : numbers)
        text += fmt::format("let {} = {}\n", name, number.big().get_str());
    for (const auto& [name, registers, role, declared] : words)
        text += fmt::format("word {} = {} width {}{}\n", name, toString(registers.first), registers.width,
                            role.empty() ? "" : " \"" + role + '"');
    for (const auto& [name, definition] : values)
        text += definition + "\n";
    return text;
}

void TaskScope::addTo(Program::Parts& answer) const {
    const std::vector<Word> own = answer.words;
    for (const Word& word : words) {
        const auto replaces = [&](const Word& other) {
            return other.name == word.name || other.registers.overlaps(word.registers);
        };
        if (!answer.constants.contains(word.name) && std::ranges::none_of(own, replaces))
            answer.words.push_back(word);
    }
    answer.constants.insert(numbers.begin(), numbers.end());
    answer.values.insert(values.begin(), values.end());
}

} // namespace backjump
