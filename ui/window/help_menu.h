#pragma once

#include "ui/theme/theme.h"

#include <QMenuBar>

namespace backjump::ui {

/// The keys, the language and the credits. The keys are read from the menus, so the list cannot go stale.
void fillHelpMenu(QMenu& menu, const QMenuBar& bar, const Theme& theme);

} // namespace backjump::ui
