#pragma once

#include "core/rewrite/passage.h"
#include "ui/controller/document.h"
#include "ui/controller/session.h"

#include <variant>

namespace backjump::ui {

/// What is selected in the panel that was used last.
class Selection : public QObject {
public:
    using Range = std::variant<PositionRange, TextRange>;
    struct Place {
        Position position = 1;
        std::optional<FrameId> frame; ///< That begins there, if it is the frame that is selected.
    };

    Selection(const Document& document, const Session& session, QObject* parent);

    /// As functions, since working them out at every move of a caret would be wasted. `range` is for a
    /// selection of more than one thing. `onward` is for a text, whose caret may be on a line with no
    /// instruction.
    void offer(std::function<std::optional<Anchor>()> cursor,
               std::function<std::optional<Range>()> range = {},
               std::function<std::optional<Anchor>()> onward = {});
    /// What "run to cursor" and "toggle breakpoint" act on: the cursor, or else the next statement.
    std::optional<Anchor> placeToStop() const { return onward_ ? onward_() : cursor(); }
    bool isInText() const { return onward_ != nullptr; }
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
    std::function<std::optional<Anchor>()> onward_;
    const QObject* selectedIn_ = nullptr;
};

} // namespace backjump::ui
