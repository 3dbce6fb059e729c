#pragma once

class QMenu;

namespace backjump::ui {

class Banner;
class MainWindow;

/// The File menu's web pages and slides.
void addPublishing(QMenu& menu, MainWindow& window, Banner& banner);

} // namespace backjump::ui
