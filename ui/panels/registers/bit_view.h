#pragma once

#include "ui/views/copyable.h"
#include "ui/views/painted_view.h"

namespace backjump::ui {

/// What the two views of the registers share: how a bit looks, and what can be done to it.
class BitView : public PaintedView, public Copyable {
    Q_OBJECT

public:
    BitView(Controller& controller, const Theme& theme, const QString& name);
    QString selectedText() const override;

protected:
    /// Only its look.
    void paintCell(Canvas& canvas, const QRect& rect, const MachineState& state, Cell cell) const;
    void paintBit(Canvas& canvas, const QRect& rect, Register reg);
    void paintMarksOfBit(Canvas& canvas, const QRect& rect, Register reg) { paintMarks(canvas, rect, {reg}); }
    /// Round a bit, or a digit that stands for several: whether one is read next, has changed, and so on.
    void paintMarks(Canvas& canvas, const QRectF& rect, const RegisterRange& bits);
    /// Null until the run has moved, and while it is on its way.
    const MachineState* stateAtLastStop() const;
    bool hasChanged(const RegisterRange& bits) const;
    const std::optional<Register>& selection() const { return selection_; }
    void select(std::optional<Register> reg);
    /// The register that the next instruction names, or else the one written last.
    std::optional<Register> activeRegister() const;
    /// Whether execution has moved since this was last asked.
    bool hasMoved();
    /// The bit that an arrow key leads to from a given one.
    virtual Register neighbour(Register from, int right, int down) const = 0;
    virtual void scrollTo(Register reg) = 0;

    QString focusedSpot() const override;
    void keyPressEvent(QKeyEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;

private:
    QString tipFor(Register reg) const;
    void fillMenu(QMenu& menu, Register reg);

    std::optional<Register> selection_;
    std::optional<std::uint64_t> followedStep_;
};

/// The look of the marks, which the legend shares. They differ in shape as well as in colour.
void paintReadMark(Canvas& canvas, const Theme& theme, const QRectF& cell);
void paintChangedMark(Canvas& canvas, const Theme& theme, const QRectF& cell);
void paintWrittenMark(Canvas& canvas, const Theme& theme, const QRectF& cell);

} // namespace backjump::ui
