#include "ui/panels/registers/word_view.h"

#include "core/debug/active_column.h"

#include <QClipboard>
#include <QGuiApplication>
#include <QMenu>
#include <QScrollBar>

#include <cstring>

namespace backjump::ui {
namespace {

int groupOf(const Word& word) {
    const Bank bank = word.registers.first.bank;
    return bank == Bank::In ? 0 : bank == Bank::Aux ? 1 : 2;
}

} // namespace

WordView::WordView(Controller& controller, const Theme& theme) : BitView(controller, theme, "Words") {
    connect(&session(), &Session::programChanged, this, [this] {
        words_.clear();
        horizontalScrollBar()->setRange(0, 0);
        for (const Word& word : snapshot() ? std::span(program().words()) : std::span<const Word>())
            words_.push_back(&word);
        std::ranges::stable_sort(words_, {}, [](const Word* word) { return groupOf(*word); });
        updateGeometry();
    });
}

QSize WordView::sizeHint() const {
    const int bar = geometry_.scrolls() ? style()->pixelMetric(QStyle::PM_ScrollBarExtent) : 0;
    return {px(300), headerHeight() + px(12) + bar + static_cast<int>(words_.size()) * leastRowHeight()};
}

void WordView::measureColumns(int width) {
    Geometry& g = geometry_;
    int name = 0;
    int role = 0;
    int raw = 0;
    g.widest = 1;
    for (std::size_t i = 0; i < words_.size(); ++i) {
        g.widest = std::max(g.widest, static_cast<int>(words_[i]->registers.width));
        if (i >= 40) // Enough to judge by, and measuring thousands at each step would be slow.
            continue;
        name = std::max(name, textWidth(theme().sans(13, true), qs(words_[i]->name)));
        role = std::max(role, textWidth(theme().sans(12), qs(words_[i]->role)));
        raw = std::max(raw, textWidth(theme().mono(11), qs(toString(words_[i]->registers))));
    }
    const Radix radix = controller().display().radix();
    const int digits = radix == Radix::Decimal ? g.widest * 30103 / 100000 + 1
                                               : 2 + (radix == Radix::Hex ? (g.widest + 3) / 4 : g.widest);
    const int letter = textWidth(theme().mono(13, true), "0");
    g.valueLetters = std::min(std::max(digits, 3), std::clamp(width / 7 / letter, 9, 41));

    const int margin = px(11);
    g.role = margin + std::min(name, px(110)) + px(12);
    role = role == 0 ? 0 : std::min(role, px(170)) + px(12);
    const int value = g.valueLetters * letter + px(14);
    raw += px(16);
    // The bits come first. The raw names, and then the roles, give way and remain as tooltips.
    const int wanted = std::min(g.widest, 8) * px(20);
    const auto room = [&] { return width - margin - g.role - role - value - (g.showsRaw ? raw : 0); };
    g.showsRaw = true;
    g.showsRaw = room() >= wanted;
    if (room() < wanted)
        role = 0;
    g.pitch = std::clamp(room() / g.widest, px(18), std::max(px(18), std::min(g.rowHeight + px(2), px(34))));
    g.columns = std::clamp(room() / g.pitch, 1, g.widest);
    const int spare = std::clamp((room() - g.columns * g.pitch) / 3, 0, px(36));
    g.bits = g.role + role + spare;
    g.value = g.bits + g.columns * g.pitch + spare;
    g.raw = g.value + value;
}

void WordView::arrange() {
    Geometry& g = geometry_;
    const int rows = std::max(1, static_cast<int>(words_.size()));
    // Measured against the whole widget, so that a scroll bar's coming and going changes nothing.
    const int bar = style()->pixelMetric(QStyle::PM_ScrollBarExtent);
    g.groupGap = px(height() > rows * px(28) ? 8 : 4);
    const auto fit = [&](int height) {
        g.rowHeight =
            std::clamp((height - headerHeight() - 2 * g.groupGap - px(2)) / rows, leastRowHeight(), px(34));
        measureColumns(width() - bar);
    };
    const bool scrolled = g.scrolls();
    g.columns = g.widest;
    fit(height());
    if (g.scrolls())
        fit(height() - bar);
    if (g.scrolls() != scrolled)
        updateGeometry();

    horizontalScrollBar()->setPageStep(g.columns);
    const int lowest = lowestBit();
    horizontalScrollBar()->setRange(0, g.widest - g.columns);
    horizontalScrollBar()->setValue(horizontalScrollBar()->maximum() - lowest);
    verticalScrollBar()->setSingleStep(g.rowHeight);
    verticalScrollBar()->setPageStep(area().height());
    verticalScrollBar()->setRange(
        0, words_.empty() ? 0 : std::max(0, topOf(words_.size() - 1) + g.rowHeight - area().height()));
    if (!hasMoved())
        return;
    const MachineState& state = snapshot().state();
    // A result is read from its low end.
    if (const auto column =
            state.status == Status::Terminated ? 0 : activeColumn(program(), state, g.columns))
        scrollToColumn(static_cast<int>(*column));
    if (const auto active = activeRegister())
        scrollToRow(program().wordHolding(*active));
}

int WordView::topOf(std::size_t row) const {
    return headerHeight() + static_cast<int>(row) * geometry_.rowHeight +
           (groupOf(*words_[row]) - groupOf(*words_[0])) * geometry_.groupGap;
}

int WordView::lowestBit() const {
    return horizontalScrollBar()->maximum() - horizontalScrollBar()->value();
}

void WordView::scrollTo(Register reg) {
    const Word* word = program().wordHolding(reg);
    if (word && !isNarrow(*word))
        scrollToColumn(static_cast<int>(reg.number - word->registers.first.number));
    scrollToRow(word);
}

void WordView::scrollToColumn(int bit) {
    if (bit < lowestBit() || bit >= lowestBit() + geometry_.columns)
        horizontalScrollBar()->setValue(horizontalScrollBar()->maximum() - bit + geometry_.columns / 2);
}

void WordView::scrollToRow(const Word* word) {
    if (!word)
        return;
    const int top = topOf(std::ranges::find(words_, word) - words_.begin());
    const int lowest = top + geometry_.rowHeight - area().height();
    verticalScrollBar()->setValue(
        std::min(std::max(verticalScrollBar()->value(), lowest), top - headerHeight()));
}

Register WordView::neighbour(Register from, int right, int down) const {
    const Word* word = program().wordHolding(from);
    const auto row = std::ranges::find(words_, word) - words_.begin();
    const RegisterRange& to =
        words_[std::clamp<std::ptrdiff_t>(row + down, 0, std::ssize(words_) - 1)]->registers;
    const int bit = static_cast<int>(from.number - word->registers.first.number) - right;
    return to.bit(std::clamp(bit, 0, static_cast<int>(to.width) - 1));
}

QRect WordView::columnRect(int column, int top, int height) const {
    return {geometry_.bits + (geometry_.columns - 1 - column) * geometry_.pitch, top, geometry_.pitch,
            height};
}

void WordView::paint(Canvas& canvas) {
    if (words_.empty()) {
        paintNotice(canvas, "This program uses no register.");
        return;
    }
    paintHeader(canvas);
    const QRect rows = area().adjusted(0, headerHeight() - px(2), 0, 0);
    canvas.painter().setClipRect(rows);
    for (std::size_t row = 0; row < words_.size(); ++row) {
        const QRect rect(0, topOf(row) - verticalScrollBar()->value(), area().width(), geometry_.rowHeight);
        // SVG is written with no clipping, so a picture has whole rows only.
        if (forExport() ? rows.contains(rect) : rows.intersects(rect))
            paintWord(canvas, *words_[row], rect);
    }
    canvas.painter().setClipping(false);
}

void WordView::paintHeader(Canvas& canvas) const {
    const QFont font = theme().sans(11);
    const int labelWidth = textWidth(font, QString::number(lowestBit() + geometry_.columns - 1)) +
                           px(geometry_.scrolls() ? 10 : 3);
    const int every = labelWidth <= geometry_.pitch ? 1 : labelWidth <= 2 * geometry_.pitch ? 2 : 4;
    for (int column = 0; column < geometry_.columns; ++column) {
        if (const int bit = lowestBit() + column; bit % every == 0)
            canvas.text(columnRect(column, 0, headerHeight() - px(2)).adjusted(-labelWidth, 0, labelWidth, 0),
                        QString::number(bit), {font, colours().muted, Qt::AlignHCenter});
    }
}

void WordView::paintWord(Canvas& canvas, const Word& word, const QRect& rect) {
    const Geometry& g = geometry_;
    const Colours& c = colours();
    const int width = static_cast<int>(word.registers.width);
    const auto between = [&](int left, int right) {
        return QRect(left, rect.top(), right - left, rect.height());
    };
    const BigInt value = readWord(program(), snapshot().state(), word.registers);
    const bool written = anyWritten(program(), snapshot().state(), word.registers);
    const Radix radix = controller().display().radix();

    canvas.spot({rect,
                 qs(word.name),
                 [=] {
                     return QString("%1%2, %3 in %4\n%5")
                         .arg(qs(word.name), word.role.empty() ? "" : ", " + qs(word.role),
                              counted(width, "bit"), qs(toString(word.registers)),
                              written ? valueText(value, radix, 400) : "Not yet written");
                 },
                 {},
                 {},
                 [=, this](QMenu& menu) {
                     menu.addAction("&Copy Value", this, [=] {
                         QGuiApplication::clipboard()->setText(qs(formatNumeral(value, radix)));
                     });
                 }});
    canvas.text(between(px(11), g.role - px(4)), qs(word.name), {theme().sans(13, true), c.text});
    if (g.bits - g.role > px(40))
        canvas.text(between(g.role, g.bits - px(6)), qs(word.role), {theme().sans(12), c.muted});

    const int inset = px(g.pitch > px(22) ? 2 : 1);
    const int strip = g.scrolls() ? px(5) : 0;
    const bool pinned = isNarrow(word) && lowestBit() > 0;
    const int lowest = pinned ? 0 : lowestBit();
    const int shown = std::clamp(width - lowest, 0, g.columns);
    for (int column = 0; column < shown; ++column)
        paintBit(canvas,
                 columnRect(column, rect.top(), rect.height() - strip).adjusted(inset, inset, -inset, -inset),
                 word.registers.bit(lowest + column));
    if (pinned && width > 1 && width <= g.columns - 4)
        canvas.text(between(g.bits, columnRect(shown - 1, 0, 0).left() - px(6)),
                    QString("bits %1…0").arg(width - 1), {theme().sans(11), c.muted, Qt::AlignRight});
    if (shown == 0)
        canvas.text(between(g.bits, columnRect(0, 0, 0).right() - inset).adjusted(0, 0, 0, -strip),
                    QString("bits %1…0 lie to the right").arg(width - 1),
                    {theme().sans(11), c.muted, Qt::AlignRight});
    if (strip > 0 && width > g.columns)
        paintOverview(canvas, word,
                      QRect(g.bits + inset, rect.bottom() + 1 - strip + px(1),
                            g.columns * g.pitch - 2 * inset, strip - px(2)));

    canvas.text(between(g.value, g.raw), written ? valueText(value, radix, g.valueLetters) : "—",
                {theme().mono(13, true), written ? c.text : c.muted, Qt::AlignRight});
    if (g.showsRaw)
        canvas.text(between(g.raw + px(16), rect.right()), qs(toString(word.registers)),
                    {theme().mono(11), c.muted});
}

void WordView::paintOverview(Canvas& canvas, const Word& word, const QRect& rect) {
    const double widest = geometry_.widest;
    const auto xOf = [&](double bit) { return rect.right() + 1 - bit / widest * rect.width(); };
    const auto stretch = [&](double low, double high) {
        return QRectF(xOf(high), rect.top(), xOf(low) - xOf(high), rect.height());
    };
    const int width = static_cast<int>(word.registers.width);
    const auto bits =
        std::span(snapshot().state().values).subspan(program().cell(word.registers.first), width);
    canvas.fill(stretch(0, width), colours().well);
    // Each stretch is stronger the more 1s it has, and a single 1 already shows.
    const std::int64_t stretches = std::clamp(qRound(stretch(0, width).width() / px(3)), 1, width);
    for (std::int64_t i = 0; i < stretches; ++i) {
        const std::int64_t begin = width * i / stretches;
        const std::int64_t end = width * (i + 1) / stretches;
        const auto sample = bits.subspan(begin, std::min<std::int64_t>(end - begin, 64));
        if (!std::memchr(&bits[begin], 1, end - begin))
            continue;
        QColor shade = colours().one;
        shade.setAlpha(static_cast<int>(105 + 150 * std::ranges::count(sample, 1) / std::ssize(sample)));
        canvas.fill(stretch(static_cast<double>(begin), static_cast<double>(end)), shade);
    }
    if (lowestBit() < width)
        canvas.outline(stretch(lowestBit(), std::min(width, lowestBit() + geometry_.columns))
                           .adjusted(-px(1), -px(1), px(1), px(1)),
                       colours().accent, 1, 1.2);
    canvas.spot({rect, "overview " + qs(word.name), [] {
                     return QString(
                         "The whole word, stronger where it has more 1s. The box is the part on show.");
                 }});
}

} // namespace backjump::ui
