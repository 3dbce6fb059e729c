#include "ui/panels/multiplication/multiplication_view.h"

namespace backjump::ui {

MultiplicationView::MultiplicationView(Controller& controller, const Theme& theme)
    : PaintedView(controller, theme, "Long multiplication"), search_(this) {
    connect(&session(), &Session::programChanged, this,
            [this] { layout_ = snapshot() ? LongMultiplication::recognise(program()) : std::nullopt; });
    connect(&session(), &Session::historyChanged, this, [this] {
        account_ = {};
        studied_.reset();
        search_.cancel();
    });
    for (const auto change : {&Session::snapshotChanged, &Session::activityChanged, &Session::extentChanged})
        connect(&session(), change, this, &MultiplicationView::study);
}

void MultiplicationView::study() {
    // It replays the run, so it waits until the answer could show and the run itself has the processor.
    if (!layout_ || !snapshot() || search_.running() || session().flatOut() || snapshot().step() == 0 ||
        (studied_ && snapshot().step() <= studied_->known &&
         studied_->end == snapshot().history->extent().end))
        return;
    studied_ = snapshot().history->extent();
    search_.start([layout = *layout_, history = snapshot().history](
                      Progress& progress) { return layout.study(*history, progress); },
                  [this](LongMultiplication::Account account) {
                      account_ = std::move(account);
                      viewport()->update();
                      study();
                  });
}

LongMultiplication::Operands MultiplicationView::operands() const {
    const auto valueOf = [&](const RegisterRange& range, BigInt LongMultiplication::Operands::* atFirst) {
        // An auxiliary word may be shifted away as the rows go by.
        return range.first.bank != Bank::In && account_.operands
                   ? *account_.operands.*atFirst
                   : readWord(program(), snapshot().state(), range);
    };
    return {valueOf(layout_->multiplicand(), &LongMultiplication::Operands::multiplicand),
            valueOf(layout_->multiplier(), &LongMultiplication::Operands::multiplier)};
}

std::uint32_t MultiplicationView::counterpart(std::uint64_t index) const {
    const std::uint32_t last = layout_->multiplier().width - 1;
    const auto within = static_cast<std::uint32_t>(std::min<std::uint64_t>(index, last));
    return account_.method.topRowFirst ? last - within : within;
}

MultiplicationView::Line::Kind MultiplicationView::kindOfRow(std::uint32_t row) const {
    const auto [done, working] = layout_->stageOf(*snapshot().runner);
    const std::uint64_t pass = counterpart(row);
    if (pass < std::min(done, account_.rowsRight) ||
        (account_.completedAt && *account_.completedAt <= snapshot().step()))
        return Line::Kind::Plain;
    return working && pass == done && pass < account_.passesThatAreRows ? Line::Kind::Current
                                                                        : Line::Kind::Open;
}

QString MultiplicationView::remark() const {
    const auto number = [](const BigInt& value) { return valueText(value, Radix::Decimal, 9); };
    if (!hasDeparted()) {
        return !endedWrong()
                   ? QString()
                   : QString("The result is %1, not %2. %3")
                         .arg(number(*account_.wrongProduct),
                              number(account_.operands->multiplicand * account_.operands->multiplier),
                              account_.completedAt
                                  ? "The rows were added correctly, so the fault is in a later step."
                                  : "No single row could be shown to be the cause.");
    }
    const LongMultiplication::Departure& departure = *account_.departure;
    const QString when =
        departure.cutShort
            ? QString("The loop stopped after %1 %2 of %3")
                  .arg(account_.method.topRowFirst ? "pass" : "row")
                  .arg(departure.rowsDone)
                  .arg(layout_->multiplier().width)
            : QString("The sum went wrong in row %1").arg(counterpart(departure.rowsDone - 1) + 1);
    return QString("%1: %2, not %3.").arg(when, number(departure.sum), number(departure.trueSum));
}

std::vector<MultiplicationView::Line> MultiplicationView::linesFor(int count) const {
    using Kind = Line::Kind;
    const auto [multiplicand, multiplier] = operands();
    const std::uint32_t width = layout_->multiplicand().width;
    const std::uint32_t rows = layout_->multiplier().width;
    const auto [done, working] = layout_->stageOf(*snapshot().runner);

    std::vector<Line> lines{{"", multiplicand, 0, width}, {"×", multiplier, 0, rows}};
    const auto shown = std::min<std::uint32_t>(rows, std::max(1, count - (hasDeparted() ? 4 : 3)));
    const std::uint32_t near = counterpart(done);
    const std::uint32_t first = std::min(near - std::min(near, shown / 2), rows - shown);
    for (std::uint32_t row = first; row < first + shown; ++row) {
        const BigInt partial = bitOf(multiplier, row) ? BigInt(multiplicand << row) : BigInt();
        const Kind kind = kindOfRow(row);
        QStringList label;
        if (kind == Kind::Plain)
            label << "✓";
        if (shown < rows)
            label.prepend(QString("row %1").arg(row + 1));
        lines.push_back({label.join(' '), partial, row, row + width, kind, row == first});
    }
    const bool begun = anyWritten(program(), snapshot().state(), layout_->sum());
    const bool over = !working && done > 0 && (done >= rows || account_.completedAt);
    lines.push_back({over ? "sum" : "so far", readWord(program(), snapshot().state(), layout_->sum()), 0,
                     begun ? layout_->sum().width : 0, hasDeparted() ? Kind::Wrong : Kind::Sum, true});
    if (hasDeparted())
        lines.push_back({"true",
                         layout_->sumAfter(account_.method, *account_.operands, working ? done : rows), 0,
                         layout_->sum().width});
    // In a very low panel, the operands give way first.
    lines.erase(lines.begin(), lines.begin() + std::clamp<std::ptrdiff_t>(std::ssize(lines) - count, 0, 3));
    return lines;
}

QSize MultiplicationView::sizeLacking() const {
    if (!layout_)
        return {0, 0};
    const auto rows = static_cast<int>(layout_->multiplier().width);
    const int columns = std::max(static_cast<int>(layout_->sum().width),
                                 static_cast<int>(layout_->multiplicand().width) + rows);
    const int height = (rows + (hasDeparted() ? 4 : 3)) * px(16) + px(remark().isEmpty() ? 10 : 44);
    return (QSize(columns * px(8) + px(150), height) - area().size()).expandedTo({0, 0});
}

void MultiplicationView::paint(Canvas& canvas) {
    if (!layout_) {
        paintNotice(
            canvas,
            "This program is not marked as a long multiplication. To follow one of your own here, end three "
            "`word` lines with the roles `\"multiplicand\"`, `\"multiplier\"` and `\"sum so far\"`.");
        return;
    }
    QRect rect = area().adjusted(px(11), 0, -px(11), -px(2));
    if (const QString text = remark(); !text.isEmpty() && rect.height() >= px(76)) {
        const QRect note(rect.left(), rect.bottom() - px(32), rect.width(), px(33));
        canvas.paragraph(note, text, {theme().sans(12), colours().bad, Qt::AlignLeft | Qt::AlignVCenter});
        if (hasDeparted())
            canvas.spot({note, "departure", [] { return QString("Click to go to the end of that row."); },
                         [this] { session().goTo(account_.departure->step); }});
        rect.setBottom(note.top() - 1);
    }
    paintLines(canvas, linesFor((rect.height() - px(8)) / px(16)), rect);
}

void MultiplicationView::paintLines(Canvas& canvas, const std::vector<Line>& lines, const QRect& rect) const {
    using Kind = Line::Kind;
    const Colours& c = colours();
    const int height = std::clamp((rect.height() - px(8)) / static_cast<int>(lines.size()), px(13), px(32));
    const double size = std::clamp(0.68 * height / theme().scale(), 11.0, 18.0);
    const auto columns = static_cast<int>(
        std::max(layout_->sum().width, layout_->multiplicand().width + layout_->multiplier().width - 1));

    const QFont small = theme().sans(11.5);
    int labelWidth = textWidth(small, "so far");
    for (const Line& line : lines)
        labelWidth = std::max(labelWidth, textWidth(small, line.label));
    const int letters = std::min(columns * 30103 / 100000 + 1, 7);
    const int valueWidth = textWidth(theme().mono(12), "0") * letters + px(14);
    const int room = rect.width() - labelWidth - valueWidth - px(6);
    const int pitch = std::clamp(room / columns, px(8), px(1.15 * size));
    const QFont font = theme().mono(std::min(size, 1.45 * pitch / theme().scale()));
    // When the columns do not all fit, those around the low end of the current row are shown.
    const bool fits = room / pitch >= columns;
    const int shown = fits ? columns : std::max(1, room / pitch - 2);
    const auto row = static_cast<int>(counterpart(layout_->stageOf(*snapshot().runner).rowsDone));
    const int lowest = std::clamp(row - shown / 2, 0, columns - shown);
    const int right = rect.right() - valueWidth - (fits ? (room - shown * pitch) / 2 : pitch);

    int top = rect.top();
    for (const Line& line : lines) {
        if (line.ruleAbove) {
            canvas.line(
                {QPointF(right - shown * pitch - px(4), top + px(2)), QPointF(right + px(4), top + px(2))},
                c.muted, 1);
            top += px(4);
        }
        const QRect band(rect.left(), top, rect.width(), height);
        if (line.kind == Kind::Current || line.kind == Kind::Wrong)
            canvas.fill(band.adjusted(-px(6), 0, px(6), 0), line.kind == Kind::Wrong ? c.badRow : c.loopRow,
                        5);
        QFont digits = font;
        digits.setBold(line.kind == Kind::Current || line.kind >= Kind::Sum);
        const QColor colour = line.kind == Kind::Current ? c.loop
                              : line.kind == Kind::Wrong ? c.bad
                              : line.kind == Kind::Open  ? c.muted
                                                         : c.text;
        const auto put = [&](int column, const QString& text) {
            canvas.text(QRect(right - (column - lowest + 2) * pitch, top, 3 * pitch, height), text,
                        {digits, colour, Qt::AlignHCenter});
        };
        const auto high = static_cast<int>(line.high);
        for (int column = lowest; column < std::min(lowest + shown, high); ++column)
            put(column, column < static_cast<int>(line.low) ? "·" : bitOf(line.value, column) ? "1" : "0");
        if (high > lowest + shown)
            put(lowest + shown, "…");
        if (lowest > 0 && high > 0)
            put(lowest - 1, "…");
        if (line.label == "×" && high < lowest + shown)
            put(high, "×");
        else
            canvas.text(band, line.label, {small, c.muted});
        canvas.text(band, high > 0 ? valueText(line.value, Radix::Decimal, letters) : "—",
                    {theme().mono(12, digits.bold()), colour == c.text && !digits.bold() ? c.muted : colour,
                     Qt::AlignRight});
        top += height;
    }
}

} // namespace backjump::ui
