#include "ui/panels/registers/word_view.h"

#include "core/debug/active_column.h"
#include "ui/widgets/widgets.h"

#include <QApplication>
#include <QScrollBar>

#include <bit>

namespace backjump::ui {
namespace {

int groupOf(const Word& word) {
    const Bank bank = word.registers.first.bank;
    return bank == Bank::In ? 0 : bank == Bank::Aux ? 1 : 2;
}

} // namespace

WordView::WordView(Controller& controller, const Theme& theme)
    : BitView(controller, theme, "Words"), typed_(field("Typed value")) {
    typed_->setParent(viewport());
    typed_->setMaxLength(INT_MAX);
    typed_->hide();
    onKey(typed_, Qt::Key_Return, [this] { finishTyping(); });
    onKey(typed_, Qt::Key_Escape, [this] { setFocus(); });
    connect(qApp, &QApplication::focusChanged, typed_, [this](QWidget* /*old*/, QWidget* now) {
        if (now && now != typed_)
            typed_->hide();
    });
    connect(&session(), &Session::programChanged, this, [this] {
        typed_->hide();
        chosenWord_ = nullptr;
        words_.clear();
        horizontalScrollBar()->setRange(0, 0);
        for (const Word& word : snapshot() ? std::span(program().words()) : std::span<const Word>())
            words_.push_back(&word);
        std::ranges::stable_sort(words_, {}, [](const Word* word) { return groupOf(*word); });
        updateGeometry();
    });
    connect(&controller.beside(), &Beside::moved, this, &WordView::followSecondProgram);
    connect(&controller.beside(), &Beside::chosen, this, &WordView::updateGeometry);
    connect(&controller.document(), &Document::wasReset, this, [this] { opened_.clear(); });
}

QSize WordView::sizeHint() const {
    const int bar = geometry_.scrolls() ? style()->pixelMetric(QStyle::PM_ScrollBarExtent) : 0;
    return {px(300), headerHeight() + px(12) + bar + rowCount() * leastRowHeight() + extraHeight()};
}

int WordView::setWhole(bool whole) {
    allOpen_ = whole;
    refresh();
    return 0;
}

bool WordView::isOpen(const Word& word) const {
    constexpr int widestOpenUnasked = 512; // Two lines
    if (widthOf(word) <= widestShownWhole || allOpen_)
        return widthOf(word) > widestShownWhole;
    const auto chosen = opened_.find(word.name);
    return chosen != opened_.end()
               ? chosen->second
               : bases().of(word.name) == Radix::Hex && widthOf(word) <= widestOpenUnasked;
}

int WordView::groupWidth() const {
    return textWidth(theme().mono(12, true), QString(digitsInAGroup + 1, '0'));
}

int WordView::linesOf(const Word& word) const {
    return isOpen(word) ? lineOf(word, 0) + 1 : 1;
}

int WordView::lineOf(const Word& word, int bit) const {
    const int bitsInALine = 4 * digitsInAGroup * geometry_.groupsInALine;
    return isOpen(word) ? (widthOf(word) - 1) / bitsInALine - bit / bitsInALine : 0;
}

int WordView::extraHeight() const {
    int lines = 0;
    for (const Word* word : words_)
        lines += linesOf(*word) - 1;
    return lines * lineHeight();
}

int WordView::lettersWanted(int room) const {
    const int letter = textWidth(theme().mono(13, true), "0");
    int letters = 3;
    for (const Word* word : words_) {
        if (isOpen(*word))
            continue;
        const int bits = widthOf(*word);
        const int hex = 2 + (bits + 3) / 4;
        const Radix radix = bases().of(word->name);
        // The cells spell a word in binary too, so its value turns to hex before they get too small.
        const int whole = radix == Radix::Binary && (2 + bits) * letter + bits * px(10) <= room ? 2 + bits
                          : radix == Radix::Binary || radix == Radix::Hex
                              ? hex
                              : bits * 30103 / 100000 + (radix == Radix::Signed ? 2 : 1);
        letters = std::max(letters, bits <= widestShownWhole
                                        ? whole
                                        : std::min(whole, std::clamp(room / 6 / letter, 9, 41)));
    }
    return letters;
}

void WordView::measureColumns(int width) {
    Geometry& g = geometry_;
    int name = 0;
    int role = 0;
    int raw = 0;
    int whole = 1;
    g.widest = 1;
    for (std::size_t i = 0; i < words_.size(); ++i) {
        const Word& word = *words_[i];
        const bool wide = widthOf(word) > widestShownWhole;
        g.widest = std::max(g.widest, isOpen(word) ? 1 : widthOf(word));
        whole = std::max(whole, wide ? 1 : widthOf(word));
        if (i >= 40) // Enough to judge by, and measuring thousands at each step would be slow.
            continue;
        name = std::max(name, textWidth(theme().sans(13, true), qs(word.name)) + (wide ? px(12) : 0));
        role = std::max(role, textWidth(theme().sans(12), qs(word.role)));
        raw = std::max(raw, textWidth(theme().mono(11), qs(toString(word.registers))));
    }
    for (const Word* word : secondOnly_)
        name = std::max(name, textWidth(theme().sans(13, true), qs(word->name)));
    g.role = px(11) + std::min(name, px(110)) + px(12);
    role = role == 0 ? 0 : std::min(role, px(170)) + px(12);
    const int why = px(44);
    g.valueLetters = lettersWanted(width - g.role - why);
    const int value = g.valueLetters * textWidth(theme().mono(13, true), "0") + px(10);
    int old = (g.valueLetters + 3) * textWidth(theme().mono(11), "0");

    // The bits come first. The raw names, and then the roles, give way and remain as tooltips.
    const auto room = [&] { return width - g.role - role - old - value - why - raw; };
    const int wanted = std::max(whole, std::min(g.widest, 8));
    g.stacksOldValue = g.widest > widestShownWhole || room() + role + raw < wanted * px(12);
    if (g.stacksOldValue)
        old = 0;
    const bool hasBlock = std::ranges::any_of(words_, [this](const Word* word) { return isOpen(*word); });
    const int wantedRoom = std::max(wanted * px(20), hasBlock ? 8 * groupWidth() - old - value : 0);
    g.showsRaw = room() >= wantedRoom;
    if (!g.showsRaw)
        raw = 0;
    if (room() < wantedRoom)
        role = 0;
    const int smallest = std::clamp(room() / whole, px(4), px(18));
    g.pitch =
        std::clamp(room() / g.widest, smallest, std::max(px(18), std::min(g.rowHeight + px(2), px(34))));
    g.columns = std::clamp(room() / g.pitch, 1, g.widest);
    const int unused = std::max(0, room() - g.columns * g.pitch);
    const int spare = std::min(unused / 3, px(36));
    g.bits = g.role + role + spare;
    g.value = g.bits + g.columns * g.pitch + (hasBlock ? unused - spare : spare / 2);
    g.why = g.value + old + value;
    g.raw = g.why + why;
    // A power of two, so that each line begins at a round bit.
    g.groupsInALine =
        static_cast<int>(std::bit_floor(static_cast<unsigned>(std::max(1, (g.why - g.bits) / groupWidth()))));
}

void WordView::arrange() {
    Geometry& g = geometry_;
    const int rows = std::max(1, rowCount());
    // Measured against the whole widget, so that a scroll bar's coming and going changes nothing.
    const int bar = style()->pixelMetric(QStyle::PM_ScrollBarExtent);
    g.groupGap = px(height() > rows * std::max(px(28), leastRowHeight() + px(6)) ? 8 : 4);
    const QSize hint = sizeHint();
    // The columns settle how much height is left for the rows, and that how large a cell may be.
    for (int round = 0; round < 2; ++round) {
        measureColumns(width() - bar);
        const int room =
            height() - headerHeight() - 2 * g.groupGap - px(2) - extraHeight() - (g.scrolls() ? bar : 0);
        g.rowHeight = std::clamp(room / rows, leastRowHeight(), px(34));
    }
    if (sizeHint() != hint)
        updateGeometry();
    g.tops = {headerHeight()};
    for (std::size_t row = 0; row < words_.size(); ++row) {
        const int gaps = row + 1 < words_.size() ? groupOf(*words_[row + 1]) - groupOf(*words_[row]) : 0;
        g.tops.push_back(g.tops.back() + g.rowHeight * (differing_.contains(words_[row]) ? 2 : 1) +
                         (linesOf(*words_[row]) - 1) * lineHeight() + gaps * g.groupGap);
    }

    horizontalScrollBar()->setPageStep(g.columns);
    const int lowest = lowestBit();
    horizontalScrollBar()->setRange(0, g.widest - g.columns);
    horizontalScrollBar()->setValue(horizontalScrollBar()->maximum() - lowest);
    verticalScrollBar()->setSingleStep(g.rowHeight);
    verticalScrollBar()->setPageStep(area().height());
    verticalScrollBar()->setRange(
        0, std::max(0, g.tops.back() + static_cast<int>(secondOnly_.size()) * g.rowHeight - area().height()));
    if (!hasMoved())
        return;
    const MachineState& state = snapshot().state();
    // A result is read from its low end.
    if (const auto column =
            state.status == Status::Terminated ? 0 : activeColumn(program(), state, g.columns))
        scrollToColumn(static_cast<int>(*column));
    const std::optional<Register> active = activeRegister();
    if (const Word* word = active ? program().wordHolding(*active) : nullptr)
        scrollToRow(word, static_cast<int>(active->number - word->registers.first.number));
}

int WordView::lowestBit() const {
    return horizontalScrollBar()->maximum() - horizontalScrollBar()->value();
}

void WordView::scrollTo(Register reg) {
    const Word* word = program().wordHolding(reg);
    if (!word)
        return;
    const auto bit = static_cast<int>(reg.number - word->registers.first.number);
    if (!isNarrow(*word) && !isOpen(*word))
        scrollToColumn(bit);
    scrollToRow(word, bit);
}

void WordView::scrollToColumn(int bit) {
    if (bit < lowestBit() || bit >= lowestBit() + geometry_.columns)
        horizontalScrollBar()->setValue(horizontalScrollBar()->maximum() - bit + geometry_.columns / 2);
}

void WordView::scrollToRow(const Word* word, int bit) {
    const int top =
        geometry_.tops[std::ranges::find(words_, word) - words_.begin()] + lineOf(*word, bit) * lineHeight();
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

} // namespace backjump::ui
