#pragma once

#include "ui/panels/registers/bit_view.h"

namespace backjump::ui {

/// Each word as a row of bits, aligned by weight. Wide words share one window of columns, which follows
/// the run, and each gets a strip that shows the whole of it.
class WordView : public BitView {
    Q_OBJECT

public:
    WordView(Controller& controller, const Theme& theme);
    /// The height at which no word has to scroll.
    QSize sizeHint() const override;

protected:
    void paint(Canvas& canvas) override;
    void arrange() override;
    Register neighbour(Register from, int right, int down) const override;
    void scrollTo(Register reg) override;

private:
    struct Geometry {
        int role = 0; ///< Each of these is a column's left edge.
        int bits = 0;
        int value = 0;
        int raw = 0;
        int rowHeight = 0;
        int groupGap = 0;
        int pitch = 0; ///< From one bit to the next
        int columns = 0;
        int widest = 0; ///< In bits
        int valueLetters = 0;
        bool showsRaw = false;

        bool scrolls() const { return columns < widest; }
    };

    void measureColumns(int width);
    int headerHeight() const { return px(18); }
    int leastRowHeight() const { return px(geometry_.scrolls() ? 22 : 19); }
    /// A narrow word always shows whole, whatever columns the wide ones are at.
    bool isNarrow(const Word& word) const {
        return static_cast<int>(word.registers.width) <= geometry_.columns;
    }
    void scrollToColumn(int bit);
    void scrollToRow(const Word* word);
    int topOf(std::size_t row) const;
    int lowestBit() const;
    QRect columnRect(int column, int top, int height) const;
    void paintHeader(Canvas& canvas) const;
    void paintWord(Canvas& canvas, const Word& word, const QRect& rect);
    void paintOverview(Canvas& canvas, const Word& word, const QRect& rect);

    std::vector<const Word*> words_; ///< In, aux, out: the way that data flows.
    Geometry geometry_;
};

} // namespace backjump::ui
