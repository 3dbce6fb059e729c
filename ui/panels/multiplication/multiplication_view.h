#pragma once

#include "core/debug/long_multiplication.h"
#include "ui/views/painted_view.h"

namespace backjump::ui {

/// The school layout of the product, with the machine's sum beneath it.
class MultiplicationView : public PaintedView {
    Q_OBJECT

public:
    MultiplicationView(Controller& controller, const Theme& theme);
    QSize sizeLacking() const override;

protected:
    void paint(Canvas& canvas) override;

private:
    struct Line {
        enum class Kind : std::uint8_t {
            Plain, ///< An operand, or a row that is known to be in the sum
            Current,
            Open, ///< A row that is to come, or of which that is not known
            Sum,
            Wrong,
        };

        QString label;
        BigInt value;
        std::uint32_t low = 0; ///< The columns that have a digit, from `low` up to before `high`.
        std::uint32_t high = 0;
        Kind kind = Kind::Plain;
        bool ruleAbove = false;
    };

    void study();
    bool hasDeparted() const { return account_.departure && account_.departure->step <= snapshot().step(); }
    bool endedWrong() const { return account_.wrongProduct && snapshot().end(); }
    LongMultiplication::Operands operands() const;
    /// The row that a pass adds, or the pass that adds a row. Both count from 0.
    std::uint32_t counterpart(std::uint64_t index) const;
    Line::Kind kindOfRow(std::uint32_t row) const;
    QString remark() const;
    std::vector<Line> linesFor(int count) const;
    void paintLines(Canvas& canvas, const std::vector<Line>& lines, const QRect& rect) const;

    std::optional<LongMultiplication> layout_;
    LongMultiplication::Account account_;
    std::optional<History::Extent> studied_;
    Job search_;
};

} // namespace backjump::ui
