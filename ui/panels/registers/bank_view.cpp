#include "ui/panels/registers/bank_view.h"

#include <QScrollBar>

namespace backjump::ui {

void BankView::arrange() {
    // In tens, since registers are numbered in decimal.
    const int fitting = (width() - labelWidth() - px(20)) / pitch();
    perRow_ = fitting >= 10 ? fitting / 10 * 10 : 5;
    verticalScrollBar()->setPageStep(visibleRows());
    verticalScrollBar()->setRange(0, std::max(0, rowCount() - visibleRows()));
    if (hasMoved()) {
        if (const auto active = activeRegister())
            scrollTo(*active);
    }
}

int BankView::rowOf(Register reg) const {
    int row = static_cast<int>((reg.number - 1) / perRow_);
    for (const Bank bank : allBanks)
        row += bank < reg.bank ? rowsOf(bank) : 0;
    return row;
}

RegisterRange BankView::rangeAt(int row) const {
    const Bank* bank = allBanks.data();
    for (; row >= rowsOf(*bank); ++bank)
        row -= rowsOf(*bank);
    const std::uint32_t before = row * perRow_;
    return {{*bank, before + 1}, std::min(perRow_, program().bankSize(*bank) - before)};
}

void BankView::scrollTo(Register reg) {
    verticalScrollBar()->setValue(
        std::clamp(verticalScrollBar()->value(), rowOf(reg) + 1 - visibleRows(), rowOf(reg)));
}

Register BankView::neighbour(Register from, int right, int down) const {
    const RegisterRange range = rangeAt(std::clamp(rowOf(from) + down, 0, rowCount() - 1));
    const int column = static_cast<int>((from.number - 1) % perRow_) + right;
    return range.bit(std::clamp(column, 0, static_cast<int>(range.width) - 1));
}

void BankView::paint(Canvas& canvas) {
    if (rowCount() == 0) {
        paintNotice(canvas, "This program uses no register.");
        return;
    }
    const auto cellAt = [&](std::uint32_t column, int top, int height) {
        return QRect(labelWidth() + static_cast<int>(column) * pitch(), top, pitch(), height);
    };
    for (std::uint32_t column = 0; column < perRow_; column += column < 10 ? 1 : 2)
        canvas.text(cellAt(column, 0, px(16)), QString("+%1").arg(column),
                    {theme().sans(10), colours().muted, Qt::AlignHCenter});

    const int first = verticalScrollBar()->value();
    for (int row = first; row < std::min(rowCount(), first + visibleRows()); ++row) {
        const RegisterRange range = rangeAt(row);
        const int top = px(18) + (row - first) * pitch();
        const bool startsBank = range.first.number == 1;
        canvas.text(QRect(px(11), top, labelWidth() - px(12), pitch()), qs(toString(range.first)),
                    {theme().mono(12, startsBank), startsBank ? colours().text : colours().muted});
        for (std::uint32_t column = 0; column < range.width; ++column) {
            const QRect cell = cellAt(column, top, pitch()).adjusted(px(2), px(2), -px(2), -px(2));
            paintBit(canvas, cell, range.bit(column));
            paintMarksOfBit(canvas, cell, range.bit(column));
        }
    }
}

} // namespace backjump::ui
