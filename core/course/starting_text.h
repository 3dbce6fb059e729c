#pragma once

#include "core/sequence/program.h"

/// The text from which a student starts an exercise. `assignment` is always Task::assignment().
namespace backjump {

/// With an empty line for the instructions.
std::string startingText(const std::string& assignment);

/// The text with the new words and expectations in place of the old ones. All else in it stays.
std::string withAssignment(const std::string& text, const std::string& oldAssignment,
                           const std::string& assignment);

/// Whether a text shows other words or expectations than those that it is judged by.
bool showsAnotherTask(const Program& text, const Program& task);

/// The byte at which the instructions go: before the last line that has any, and on the empty line above it
/// if there is one.
std::size_t placeForInstructions(const std::string& text);

} // namespace backjump
