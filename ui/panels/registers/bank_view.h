#pragma once

#include "ui/panels/registers/bit_view.h"

namespace backjump::ui {

/// The in, out and aux banks as they are, register by register, with no regard to words.
class BankView : public BitView {
    Q_OBJECT

public:
    BankView(Controller& controller, const Theme& theme) : BitView(controller, theme, "Banks") {}

    QSize sizeHint() const override { return minimumSizeHint(); }

protected:
    void paint(Canvas& canvas) override;
    void arrange() override;
    Register neighbour(Register from, int right, int down) const override;
    void scrollTo(Register reg) override;

private:
    int pitch() const { return px(26); }
    int labelWidth() const { return px(96); }
    int rowsOf(Bank bank) const {
        return static_cast<int>((program().bankSize(bank) + perRow_ - 1) / perRow_);
    }
    int rowOf(Register reg) const;
    /// The registers of one row.
    RegisterRange rangeAt(int row) const;
    int rowCount() const { return rowsOf(Bank::In) + rowsOf(Bank::Out) + rowsOf(Bank::Aux); }
    int visibleRows() const { return std::max(1, (area().height() - px(18)) / pitch()); }

    std::uint32_t perRow_ = 10;
};

} // namespace backjump::ui
