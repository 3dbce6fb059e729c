#pragma once

#include "ui/controller/controller.h"
#include "ui/widgets/card.h"

#include <span>

namespace backjump::ui {

/// A panel of the main window. The menus, the layouts, `--export`, lessons and the help all read this.
struct Panel {
    enum class Side : std::uint8_t {
        Tab,    ///< Of the program's card
        Right,  ///< Of `neighbour`
        Below,  ///< `neighbour`
        Bottom, ///< Across the window
    };
    /// When the default layout shows it.
    enum class Shown : std::uint8_t {
        Always,
        UnlessPresenting, ///< Or if a lesson's page points at it.
        GivenRoom, ///< Under the registers, while it has something to show. A lesson or a presentation has
                   ///< room for one.
        OnRequest,
    };

    PanelId id;
    const char* name; ///< For `--export` and lessons, so it never changes.
    const char* title;
    Qt::Key key; ///< With Ctrl, goes to it. Key_unknown if it takes no input.
    Card::Parts (*make)(Controller&, const Theme&);
    Side side = Side::Tab;
    PanelId neighbour{}; ///< An earlier panel
    Shown shown = Shown::Always;
    const char* keysHelp = nullptr;
};

std::span<const Panel> panelTable();
inline const Panel& panelOf(PanelId id) {
    return panelTable()[static_cast<std::size_t>(id)];
}
std::optional<PanelId> panelNamed(const QString& name);
QStringList panelNames();

} // namespace backjump::ui
