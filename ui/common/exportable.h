#pragma once

namespace backjump::ui {

/// A widget that paints itself differently for a slide: no caret, focus mark or hint on what to click.
class Exportable {
public:
    virtual ~Exportable() = default;
    void setForExport(bool forExport) { forExport_ = forExport; }

protected:
    bool forExport() const { return forExport_; }

private:
    bool forExport_ = false;
};

/// A widget with this property set is left out of a panel's picture, as buttons are.
constexpr const char* notOnSlides = "notOnSlides";

} // namespace backjump::ui
