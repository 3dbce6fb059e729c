#pragma once
#include <QSize>

namespace backjump::ui {

/// A widget that paints itself differently for a slide: no caret, focus mark or hint on what to click.
class Exportable {
public:
    virtual ~Exportable() = default;
    void setForExport(bool forExport) { forExport_ = forExport; }
    /// For an export of every row: opens what is folded, or puts it back. Returns how far to scroll for each
    /// page, or 0 if rows can straddle the edge, so that pages must overlap. Throws FileError.
    virtual int setWhole(bool /*whole*/) { return 0; }
    /// How much larger it would have to be, to show what no scrolling down would.
    virtual QSize sizeLacking() const { return {0, 0}; }

protected:
    bool forExport() const { return forExport_; }

private:
    bool forExport_ = false;
};

/// A widget with this property set is left out of a panel's picture, as buttons are.
constexpr const char* notOnSlides = "notOnSlides";

/// The picture of a card is made tall enough for all of a view with this property set.
constexpr const char* wholeInPictures = "wholeInPictures";

/// A view with this property set holds only the start of its rows, so they cannot all be exported.
constexpr const char* shownInPart = "shownInPart";

} // namespace backjump::ui
