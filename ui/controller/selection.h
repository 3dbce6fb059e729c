#pragma once

#include "core/rewrite/passage.h"
#include "ui/controller/document.h"
#include "ui/controller/session.h"

#include <variant>

namespace backjump::ui {

/// What is selected in the panel that was used last.
class Selection : public QObject {
public:
    using Range = std::variant<PositionRange, TextStretch>;
    struct Place {
        Position position = 1;
        std::optional<FrameId> frame; ///< That begins there, if it is the frame that is selected.
    };

    Selection(const Document& document, const Session& session, QObject* parent);

    /// As functions, since working them out at every move of a caret would be wasted. `range` is for a
    /// selection of more than one thing.
    void offer(std::function<std::optional<Anchor>()> cursor,
               std::function<std::optional<Range>()> range = {});
    /// What "run to cursor" and "toggle breakpoint" act on.
    std::optional<Anchor> cursor() const { return cursor_ ? cursor_() : std::nullopt; }
    /// All that is selected, or else the frame that the cursor is on or in.
    std::optional<Range> range() const;
    /// The user has just chosen the cursor in this panel. The others take it up when they come into view.
    void share(const QObject* panel) { selectedIn_ = panel; }
    /// What was chosen in another panel, unless the run has moved since.
    std::optional<Place> fromOutside(const QObject* panel) const;

private:
    std::optional<Place> placeOfCursor() const;

    const Document& document_;
    const Session& session_;
    std::function<std::optional<Anchor>()> cursor_;
    std::function<std::optional<Range>()> range_;
    const QObject* selectedIn_ = nullptr;
};

} // namespace backjump::ui
