#include "ui/multiplication/multiplication_view.h"

namespace backjump::ui {

MultiplicationView::MultiplicationView(Controller& controller, const Theme& theme)
    : PaintedView(controller, theme, "Long multiplication"), search_(this) {
    connect(&session(), &Session::programChanged, this,
            [this] { layout_ = snapshot() ? LongMultiplication::recognise(program()) : std::nullopt; });
    connect(&session(), &Session::historyChanged, this, [this] {
        departure_.reset();
        searched_.reset();
        search_.cancel();
    });
    connect(&session(), &Session::snapshotChanged, this, &MultiplicationView::findDeparture);
    connect(&session(), &Session::activityChanged, this, &MultiplicationView::findDeparture);
}

void MultiplicationView::findDeparture() {
    // It replays the run, so it waits until the answer could show and the run itself has the processor.
    if (!layout_ || !snapshot() || departure_ || search_.running() || session().flatOut() ||
        snapshot().step() <= (searched_ ? searched_->known : 0))
        return;
    searched_ = snapshot().history->extent();
    search_.start([layout = *layout_, history = snapshot().history](
                      Progress& progress) { return layout.findDeparture(*history, progress); },
                  [this](std::optional<LongMultiplication::Departure> departure) {
                      departure_ = std::move(departure);
                      viewport()->update();
                      findDeparture();
                  });
}

std::vector<MultiplicationView::Line> MultiplicationView::linesFor(int count) const {
    using Kind = Line::Kind;
    const auto read = [&](const RegisterRange& range) {
        return readWord(program(), snapshot().state(), range);
    };
    const BigInt multiplicand = read(layout_->multiplicand());
    const BigInt multiplier = read(layout_->multiplier());
    const std::uint32_t width = layout_->multiplicand().width;
    const std::uint32_t rows = layout_->multiplier().width;
    const auto [done, working] = layout_->stageOf(*snapshot().runner);

    std::vector<Line> lines{{"", multiplicand, 0, width}, {"×", multiplier, 0, rows}};
    const auto shown = std::min<std::uint32_t>(rows, std::max(1, count - (hasDeparted() ? 4 : 3)));
    const auto first = static_cast<std::uint32_t>(
        std::min<std::uint64_t>(done - std::min<std::uint64_t>(done, shown / 2), rows - shown));
    for (std::uint32_t row = first; row < first + shown; ++row) {
        const BigInt partial =
            mpz_tstbit(multiplier.get_mpz_t(), row) != 0 ? BigInt(multiplicand << row) : BigInt();
        lines.push_back({shown < rows ? QString("row %1").arg(row + 1) : "", partial, row, row + width,
                         row < done               ? Kind::Plain
                         : row == done && working ? Kind::Current
                                                  : Kind::Future,
                         row == first});
    }
    const bool begun = anyWritten(program(), snapshot().state(), layout_->sum());
    lines.push_back({done >= rows && !working ? "sum" : "so far", read(layout_->sum()), 0,
                     begun ? layout_->sum().width : 0, hasDeparted() ? Kind::Wrong : Kind::Sum, true});
    if (hasDeparted()) {
        const auto added = static_cast<std::uint32_t>(working ? std::min<std::uint64_t>(done, rows) : rows);
        lines.push_back(
            {"true", multiplicand * read({layout_->multiplier().first, added}), 0, layout_->sum().width});
    }
    // In a very low panel, the operands give way first.
    lines.erase(lines.begin(), lines.begin() + std::clamp<std::ptrdiff_t>(std::ssize(lines) - count, 0, 3));
    return lines;
}

void MultiplicationView::paint(Canvas& canvas) {
    if (!layout_) {
        paintNotice(canvas, "This program is no long multiplication. To follow one of your own here, give "
                            "three words the roles “multiplicand”, “multiplier” and “sum so far”.");
        return;
    }
    QRect rect = area().adjusted(px(11), 0, -px(11), -px(2));
    if (hasDeparted() && rect.height() >= px(76)) {
        const QRect note(rect.left(), rect.bottom() - px(32), rect.width(), px(33));
        const std::uint64_t rows = layout_->multiplier().width;
        const bool cutShort = !layout_->stageOf(*snapshot().runner).working &&
                              layout_->stageOf(*snapshot().runner).rowsDone == departure_->rowsDone &&
                              departure_->rowsDone < rows;
        const QString when =
            cutShort ? QString("The loop stopped after row %1 of %2").arg(departure_->rowsDone).arg(rows)
                     : QString("The sum went wrong in row %1").arg(departure_->rowsDone);
        canvas.paragraph(note,
                         QString("%1: %2, not %3.")
                             .arg(when, valueText(departure_->sum, Radix::Decimal, 9),
                                  valueText(departure_->trueSum, Radix::Decimal, 9)),
                         {theme().sans(12), colours().bad, Qt::AlignLeft | Qt::AlignVCenter});
        canvas.spot({note, "departure", [] { return QString("Click to go to the end of that row."); },
                     [this] { session().goTo(departure_->step); }});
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
    const auto done = static_cast<int>(std::min<std::uint64_t>(layout_->stageOf(*snapshot().runner).rowsDone,
                                                               layout_->multiplier().width - 1));
    const int lowest = std::clamp(done - shown / 2, 0, columns - shown);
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
        const QColor colour = line.kind == Kind::Current  ? c.loop
                              : line.kind == Kind::Wrong  ? c.bad
                              : line.kind == Kind::Future ? c.muted
                                                          : c.text;
        const auto put = [&](int column, const QString& text) {
            canvas.text(QRect(right - (column - lowest + 2) * pitch, top, 3 * pitch, height), text,
                        {digits, colour, Qt::AlignHCenter});
        };
        const auto high = static_cast<int>(line.high);
        for (int column = lowest; column < std::min(lowest + shown, high); ++column)
            put(column, column < static_cast<int>(line.low)               ? "·"
                        : mpz_tstbit(line.value.get_mpz_t(), column) != 0 ? "1"
                                                                          : "0");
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
