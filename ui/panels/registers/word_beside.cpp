#include "ui/panels/registers/word_view.h"

#include <QScrollBar>

namespace backjump::ui {

void WordView::followSecondProgram() {
    const std::array<Snapshot, 2> before = std::exchange(pair_, controller().beside().snapshots());
    const auto& [ours, theirs] = pair_;
    if (!ours || !before[0] || &ours.program() != &before[0].program() ||
        &theirs.program() != &before[1].program()) {
        common_ = ours ? commonWords(ours.program(), theirs.program()) : std::vector<WordPair>();
        secondOnly_.clear();
        for (const Word& word : ours ? std::span(theirs.program().words()) : std::span<const Word>()) {
            if (std::ranges::none_of(common_, [&](const WordPair& each) { return each[1] == &word; }))
                secondOnly_.push_back(&word);
        }
    }
    const bool hadRows = !differing_.empty() || ours.runner == nullptr || before[0].runner == nullptr;
    differing_.clear();
    for (const auto& [first, second] : common_) {
        if (readWord(ours.program(), ours.state(), first->registers) !=
            readWord(theirs.program(), theirs.state(), second->registers))
            differing_[first] = second;
    }
    if (hadRows || !differing_.empty() || !secondOnly_.empty())
        refresh();
}

int WordView::rowCount() const {
    // Room for a few is kept, so that the rows keep their height as words part and meet again.
    constexpr std::size_t spareRows = 2;
    const std::size_t second =
        controller().beside().isSet() ? std::max(spareRows, differing_.size() + secondOnly_.size()) : 0;
    return static_cast<int>(words_.size() + second);
}

void WordView::paintSecondWords(Canvas& canvas, const QRect& rows) {
    const Geometry& g = geometry_;
    const auto paintAt = [&](int top, const Word& word, const Word* first) {
        const QRect rect(0, top - verticalScrollBar()->value(), area().width(), g.rowHeight);
        if (forExport() ? rows.contains(rect) : rows.intersects(rect))
            paintSecondWord(canvas, word, first, rect);
    };
    for (std::size_t row = 0; row < words_.size() && !differing_.empty(); ++row) {
        if (const auto found = differing_.find(words_[row]); found != differing_.end())
            paintAt(g.tops[row] + g.rowHeight + (linesOf(*words_[row]) - 1) * lineHeight(), *found->second,
                    found->first);
    }
    for (std::size_t row = 0; row < secondOnly_.size(); ++row)
        paintAt(g.tops.back() + static_cast<int>(row) * g.rowHeight, *secondOnly_[row], nullptr);
}

void WordView::paintSecondWord(Canvas& canvas, const Word& word, const Word* first, const QRect& rect) {
    const Geometry& g = geometry_;
    const Colours& c = colours();
    const Program& second = pair_[1].program();
    const MachineState& state = pair_[1].state();
    const QColor colour = first ? c.bad : c.muted;
    const auto between = [&](int left, int right) {
        return QRect(left, rect.top(), right - left, rect.height());
    };
    if (first)
        canvas.fill(between(px(5), g.why + px(6)), c.badRow, 4);
    canvas.text(between(px(11), g.role), qs(word.name) + "′", {theme().sans(13, true), colour});
    const QString whose = controller().beside().names()[1];
    if (textWidth(theme().sans(12), whose) <= g.bits - g.role - px(6))
        canvas.text(between(g.role, g.bits), whose, {theme().sans(12), colour});
    canvas.spot({rect, "second " + qs(word.name),
                 [tip = qs(word.name) + " in the second program, " + whose] { return tip; }});

    const int lowest = isNarrow(word) ? 0 : lowestBit();
    const int inset = px(g.pitch > px(22) ? 2 : 1);
    for (int column = 0; !isOpen(word) && column < std::min(widthOf(word) - lowest, g.columns); ++column) {
        const auto bit = static_cast<std::uint32_t>(lowest + column);
        const Cell cell = second.cell(word.registers.bit(bit));
        const QRect box = columnRect(column, rect.top(), rect.height())
                              .adjusted(g.pitch < px(14) ? 0 : inset, inset, -inset, -inset);
        paintCell(canvas, box, state, cell);
        if (first && bit < first->registers.width &&
            state.values[cell] != pair_[0].state().values[pair_[0].program().cell(first->registers.bit(bit))])
            canvas.outline(box, c.bad, box.width() < px(13) ? 0 : 4, 2);
    }
    const QFont font = theme().mono(13, true);
    const QRect value = between(isOpen(word) ? g.bits : g.value, g.why);
    canvas.text(value,
                anyWritten(second, state, word.registers)
                    ? qs(bases().spell(first ? *first : word, readWord(second, state, word.registers),
                                       value.width() / textWidth(font, "0")))
                    : "—",
                {font, colour, Qt::AlignRight});
}

} // namespace backjump::ui
