#pragma once

#include "core/sequence/program.h"
#include "ui/theme/theme.h"

/// How an instruction is shown in a list, whatever the run.
namespace backjump::ui {

/// Where a jump lands. Nothing for another instruction, or if that is inaction.
std::optional<Position> landingOf(const Program& program, Position position);
/// `to 57` for a jump, `T3[2]` for a register of a declared word.
QString noteOn(const Program& program, Position position);
QColor colourOf(const Instruction& instruction, const Colours& colours);

} // namespace backjump::ui
