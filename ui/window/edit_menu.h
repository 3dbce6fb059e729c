#pragma once

#include "ui/workbench/program_card.h"

class QMenu;

namespace backjump::ui {

void fillEditMenu(QMenu& menu, Controller& controller, ProgramCard& program);

} // namespace backjump::ui
