#pragma once

#include "ui/window/main_window.h"

#include <QMenuBar>

namespace backjump::ui {

/// New, Open, the examples, the recent files, Save and Export.
void fillFileMenu(QMenu& menu, MainWindow& window, QMenu& exports);
void fillEditMenu(QMenu& menu, Controller& controller, ProgramCard& program);
/// It lists the keys of the bar's menus.
void fillHelpMenu(QMenu& menu, const QMenuBar& bar, const Theme& theme);

} // namespace backjump::ui
