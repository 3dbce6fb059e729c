#pragma once

#include "ui/panels/formula/formula_layout.h"
#include "ui/views/painted_view.h"

namespace backjump::ui {

/// The program in the paper's notation. Under it stand the calls that the run is in, as many as there is
/// room for, or the call that the user has opened.
class FormulaView : public PaintedView {
    Q_OBJECT

public:
    FormulaView(Controller& controller, const Theme& theme, const QString& name = "Formula");

protected:
    void paint(Canvas& canvas) override;
    void arrange() override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    struct OpenedCall {
        PositionRange range;
        std::size_t notation = 0; ///< The one that has it as a term

        bool operator==(const OpenedCall&) const = default;
    };

    void reset();
    Position focus() const;
    void typeset();
    void layOut();
    void scrollToFocus();
    void toggle(OpenedCall call);
    void paintTerm(Canvas& canvas, const FormulaLayout::PlacedTerm& placed, int scrolled);

    std::shared_ptr<Typesetter> typesetter_;
    std::vector<Notation> notations_;
    Position typesetAt_ = 0;
    std::optional<FormulaLayout> layout_;
    std::optional<OpenedCall> opened_;
    std::uint64_t openedAtStep_ = 0;
    QString failure_;
    Job job_{this};
};

} // namespace backjump::ui
