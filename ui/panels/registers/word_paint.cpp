#include "ui/panels/registers/word_view.h"

#include <QScrollBar>

#include <cstring>

namespace backjump::ui {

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
        const QRect rect(0, geometry_.tops[row] - verticalScrollBar()->value(), area().width(),
                         geometry_.rowHeight + (linesOf(*words_[row]) - 1) * lineHeight());
        // SVG is written with no clipping, so a picture has whole rows only, or whole lines of a block.
        if (forExport() && !isOpen(*words_[row]) ? rows.contains(rect) : rows.intersects(rect))
            paintWord(canvas, *words_[row], rect);
    }
    paintSecondWords(canvas, rows);
    canvas.painter().setClipping(false);
}

void WordView::paintHeader(Canvas& canvas) const {
    if (std::ranges::all_of(words_, [this](const Word* word) { return isOpen(*word); }))
        return;
    const QFont font = theme().sans(11);
    const int labelWidth = textWidth(font, QString::number(lowestBit() + geometry_.columns - 1)) +
                           px(geometry_.scrolls() ? 10 : 3);
    int every = geometry_.pitch < px(14) ? 8 : 1;
    while (every * geometry_.pitch < labelWidth)
        every *= 2;
    for (int column = 0; column < geometry_.columns; ++column) {
        if (const int bit = lowestBit() + column; bit % every == 0)
            canvas.text(columnRect(column, 0, headerHeight() - px(2)).adjusted(-labelWidth, 0, labelWidth, 0),
                        QString::number(bit), {font, colours().muted, Qt::AlignHCenter});
    }
}

void WordView::paintWord(Canvas& canvas, const Word& word, const QRect& rect) {
    const Geometry& g = geometry_;
    const Colours& c = colours();
    const auto between = [&](int left, int right) {
        return QRect(left, rect.top(), right - left, g.rowHeight);
    };
    canvas.spot(spotOf(word, rect));
    const bool opens = widthOf(word) > widestShownWhole;
    const int name = canvas.text(between(px(11), g.role - px(opens ? 16 : 4)), qs(word.name),
                                 {theme().sans(13, true), c.text});
    if (opens && !forExport()) {
        const QRect handle = between(px(11) + name, px(11) + name + px(18));
        const QPointF direction = isOpen(word) ? QPointF(0, 1) : QPointF(1, 0);
        canvas.arrowHead(QRectF(handle).center() + direction * px(3), direction, 6.5, c.muted);
        canvas.spot({handle, "open " + qs(word.name),
                     [] { return QString("Switch between all its digits in hex and its bits"); },
                     [this, &word] { toggleOpen(word); }});
    }
    if (g.bits - g.role > px(40))
        canvas.text(between(g.role, g.bits - px(6)), qs(word.role), {theme().sans(12), c.muted});
    Spot value = spotOf(word, between(g.value, g.why));
    value.name.prepend("value ");
    canvas.spot(value);
    if (isOpen(word)) {
        paintBlock(canvas, word, rect);
    } else {
        paintCells(canvas, word, rect);
        paintValue(canvas, word, between(g.value, g.why));
    }
    if (g.showsRaw)
        canvas.text(between(g.raw, rect.right()), qs(toString(word.registers)), {theme().mono(11), c.muted});
    const bool chosen = chosenWord() == &word && hasFocus();
    if (forExport() || !(chosen || isHovered(rect)))
        return;
    if (chosen)
        canvas.outline(QRect(QPoint(isOpen(word) ? g.bits - px(4) : g.value, rect.top()),
                             QPoint(g.why + px(4), rect.bottom())),
                       c.text, 5, 1, Qt::DashLine);
    canvas.text(between(g.why, g.raw), "Why?", {theme().sans(11.5), c.accent, Qt::AlignHCenter});
    canvas.spot({between(g.why, g.raw), "why " + qs(word.name),
                 [&word] { return "Where " + qs(word.name) + " got this value (Y)"; },
                 [this, &word] { askWhy(word); }});
}

void WordView::paintCells(Canvas& canvas, const Word& word, const QRect& rect) {
    const Geometry& g = geometry_;
    const int width = widthOf(word);
    const bool small = g.pitch < px(14);
    const int inset = px(g.pitch > px(22) ? 2 : 1);
    const int strip = g.scrolls() ? px(5) : 0;
    const int height = rect.height() - strip;
    const int above = small ? std::max(inset, (height - px(18)) / 2) : inset;
    const bool pinned = isNarrow(word) && lowestBit() > 0;
    const int lowest = pinned ? 0 : lowestBit();
    const int shown = std::clamp(width - lowest, 0, g.columns);
    // The marks come last, since they reach over the neighbours of a small cell.
    for (const auto part : {&WordView::paintBit, &WordView::paintMarksOfBit}) {
        for (int column = 0; column < shown; ++column)
            (this->*part)(
                canvas,
                columnRect(column, rect.top(), height).adjusted(small ? 0 : inset, above, -inset, -above),
                word.registers.bit(lowest + column));
    }
    const QRect free(g.bits, rect.top(), (g.columns - shown) * g.pitch - px(6), height);
    const QString note = QString(shown == 0 ? "bits %1…0 lie to the right" : "bits %1…0").arg(width - 1);
    const bool noted =
        (shown == 0 || (pinned && width > 1)) && textWidth(theme().sans(11), note) <= free.width();
    if (noted)
        canvas.text(free, note, {theme().sans(11), colours().muted, Qt::AlignRight});
    if (strip > 0 && (!isNarrow(word) || (pinned && width > 1 && !noted)))
        paintOverview(canvas, word,
                      QRect(g.bits + inset, rect.bottom() + 1 - strip + px(1),
                            g.columns * g.pitch - 2 * inset, strip - px(2)));
}

void WordView::paintValue(Canvas& canvas, const Word& word, const QRect& rect) {
    const auto spelt = [&](const MachineState* state) {
        return state && anyWritten(program(), *state, word.registers)
                   ? qs(bases().spell(word, readWord(program(), *state, word.registers),
                                      geometry_.valueLetters))
                   : QString();
    };
    const QString now = spelt(&snapshot().state());
    const QString old = hasChanged(word.registers) ? spelt(stateAtLastStop()) : QString();
    const bool stacked = !old.isEmpty() && geometry_.stacksOldValue;
    const int width = canvas.text(
        stacked ? rect.adjusted(0, px(10), 0, 0) : rect, now.isEmpty() ? "—" : now,
        {theme().mono(13, true), now.isEmpty() ? colours().muted : colours().text, Qt::AlignRight});
    if (stacked)
        canvas.text(rect.adjusted(0, 0, 0, -px(14)), "was " + old,
                    {theme().mono(9.5), colours().written, Qt::AlignRight});
    else if (!old.isEmpty())
        canvas.text(rect.adjusted(0, 0, -width - px(5), 0), old + " →",
                    {theme().mono(11), colours().written, Qt::AlignRight});
}

void WordView::paintBlock(Canvas& canvas, const Word& word, const QRect& rect) {
    const MachineState& state = snapshot().state();
    const QFont font = theme().mono(12, true);
    const double letter = QFontMetricsF(font).horizontalAdvance('0');
    const int digits = (widthOf(word) + 3) / 4;
    for (int group = 0; group * digitsInAGroup < digits; ++group) {
        const int lowest = group * digitsInAGroup;
        const QRect box(geometry_.why - (group % geometry_.groupsInALine + 1) * groupWidth(),
                        rect.top() + (geometry_.rowHeight - lineHeight()) / 2 +
                            lineOf(word, 4 * lowest) * lineHeight(),
                        groupWidth(), lineHeight());
        if (box.top() < (forExport() ? headerHeight() : 0) ||
            (forExport() ? box.bottom() : box.top()) > area().bottom())
            continue;
        QString text;
        for (int digit = lowest; digit < std::min(digits, lowest + digitsInAGroup); ++digit) {
            const RegisterRange bits{word.registers.bit(4 * digit),
                                     static_cast<std::uint32_t>(std::min(4, widthOf(word) - 4 * digit))};
            text.prepend(
                anyWritten(program(), state, bits) ? qs(readWord(program(), state, bits).get_str(-16)) : "·");
            paintMarks(canvas,
                       QRectF(box.right() + 1 - (digit - lowest + 1) * letter, box.top() + px(1), letter,
                              box.height() - px(2)),
                       bits);
        }
        canvas.text(
            box, text,
            {font, text.count("·") == text.size() ? colours().muted : colours().text, Qt::AlignRight});
        canvas.spot({box, QString("%1 group %2").arg(qs(word.name)).arg(group), [&word, lowest] {
                         return QString("Bits %1…%2 of %3, in hex")
                             .arg(std::min(widthOf(word), 4 * (lowest + digitsInAGroup)) - 1)
                             .arg(4 * lowest)
                             .arg(qs(word.name));
                     }});
    }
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
    if (const int lowest = isNarrow(word) ? 0 : lowestBit(); lowest < width)
        canvas.outline(stretch(lowest, std::min(width, lowest + geometry_.columns))
                           .adjusted(-px(1), -px(1), px(1), px(1)),
                       colours().accent, 1, 1.2);
    canvas.spot({rect, "overview " + qs(word.name), [] {
                     return QString("A map of the whole word, with more colour where it has more 1s. The box "
                                    "marks the bits that are shown.");
                 }});
}

} // namespace backjump::ui
