#pragma once

#include "core/debug/long_multiplication.h"
#include "ui/common/painted_view.h"

namespace backjump::ui {

/// The school layout of the product, with the machine's sum beneath it.
class MultiplicationView : public PaintedView {
    Q_OBJECT

public:
    MultiplicationView(Controller& controller, const Theme& theme);

protected:
    void paint(Canvas& canvas) override;

private:
    struct Line {
        enum class Kind : std::uint8_t { Plain, Current, Future, Sum, Wrong };

        QString label;
        BigInt value;
        std::uint32_t low = 0; ///< The columns that have a digit, from `low` up to before `high`.
        std::uint32_t high = 0;
        Kind kind = Kind::Plain;
        bool ruleAbove = false;
    };

    void findDeparture();
    bool hasDeparted() const { return departure_ && departure_->step <= snapshot().step(); }
    std::vector<Line> linesFor(int count) const;
    void paintLines(Canvas& canvas, const std::vector<Line>& lines, const QRect& rect) const;

    std::optional<LongMultiplication> layout_;
    std::optional<LongMultiplication::Departure> departure_;
    std::optional<History::Extent> searched_;
    Job search_;
};

} // namespace backjump::ui
