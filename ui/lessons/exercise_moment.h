#pragma once

#include "core/files/workspace.h"

namespace backjump::ui {

/// What an exercise's moment keeps when its text is another: the operands, the bases and the watches.
inline Workspace withOtherText(const Workspace& moment, std::string text) {
    return {std::move(text), moment.edition,   moment.inputs, {}, {}, 0,
            moment.base,     moment.wordBases, moment.watches};
}

} // namespace backjump::ui
