#pragma once

#include "core/files/workspace.h"

namespace backjump::ui {

/// Puts a moment into the window, and says so, unless the user would rather keep their text.
using MomentOpener = std::function<bool(const Workspace&)>;

} // namespace backjump::ui
