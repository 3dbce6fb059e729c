#pragma once

#include "core/sequence/program.h"

/// The text from which a student starts an exercise. `assignment` is always Task::assignment().
namespace backjump {

/// Returns the assignment, followed by a comment, an empty line for the instructions, and `!`.
std::string startingText(const std::string& assignment);

/// Returns the text with the new assignment in place of the old one. It removes each outermost line that is
/// one `expect` or declares a name of either assignment, and puts the new assignment where the first of them
/// stood. All else stays, and so does the whole text if the assignments are equal.
std::string withAssignment(const std::string& text, const std::string& oldAssignment,
                           const std::string& assignment);

/// Whether a text shows other words or expectations than those that it is judged by.
bool showsAnotherTask(const Program& text, const Program& task);

/// Returns the byte at which to type instructions: the start of the last line of code, or of an empty line
/// just above it. If the text ends in a declaration or an `expect`, or has no code, it returns the end.
std::size_t placeForInstructions(const std::string& text);

} // namespace backjump
