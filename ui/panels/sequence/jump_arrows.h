#pragma once

#include "core/machine/state.h"
#include "ui/panels/sequence/row_list.h"

namespace backjump::ui {

struct JumpArrow {
    enum class Kind : std::uint8_t { Backward, Active, Idle }; ///< The later are drawn under the earlier.

    int fromRow = 0;
    int toRow = 0;
    Kind kind = Kind::Idle;
    int lane = 0; ///< 0 is nearest the text.
};

/// The arrows to draw beside the rows from `first` to `last`, short ones inside long ones. Active are the
/// jump just taken, the next, and the selected one. When lanes run out, idle arrows are left out.
std::vector<JumpArrow> layOutArrows(const Program& program, const MachineState& state, const RowList& rows,
                                    int first, int last, Position selected, int lanes);

} // namespace backjump::ui
