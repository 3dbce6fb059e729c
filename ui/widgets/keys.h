#pragma once

#include <QKeySequence>

/// The keys that differ on macOS, where Qt's Ctrl is Command and its Meta is Control.
namespace backjump::ui::keys {

#ifdef Q_OS_MACOS
constexpr bool onMac = true;
#else
constexpr bool onMac = false;
#endif

/// Command+H hides the program.
constexpr QKeyCombination replace = onMac ? Qt::CTRL | Qt::ALT | Qt::Key_F : Qt::CTRL | Qt::Key_H;
/// Command+Space opens Spotlight, and Control+Space changes the keyboard's layout.
constexpr QKeyCombination complete = onMac ? Qt::ALT | Qt::Key_Escape : Qt::CTRL | Qt::Key_Space;

/// F11 shows the desktop.
inline QList<QKeySequence> step() {
    if (onMac)
        return {Qt::CTRL | Qt::Key_Semicolon, Qt::Key_F11};
    return {Qt::Key_F11};
}

/// Command+F5 starts VoiceOver.
inline QList<QKeySequence> runBack() {
    if (onMac)
        return {Qt::SHIFT | Qt::Key_F5};
    return {Qt::CTRL | Qt::Key_F5, Qt::SHIFT | Qt::Key_F5};
}

} // namespace backjump::ui::keys
