#pragma once

#include "core/debug/common_words.h"
#include "ui/panels/registers/bit_view.h"

class QLineEdit;

namespace backjump::ui {

/// Each word as a row of bits, aligned by weight. Cells shrink until words of up to 64 bits show whole. Wider
/// words share one window of columns, which follows the run, or open into a block of hex digits.
class WordView : public BitView {
    Q_OBJECT

public:
    WordView(Controller& controller, const Theme& theme);
    /// The height at which no word has to scroll.
    QSize sizeHint() const override;
    QString selectedText() const override;
    int setWhole(bool whole) override;

protected:
    void paint(Canvas& canvas) override;
    void arrange() override;
    Register neighbour(Register from, int right, int down) const override;
    void scrollTo(Register reg) override;
    QString focusedSpot() const override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    static constexpr int widestShownWhole = 64;
    static constexpr int digitsInAGroup = 8;

    struct Geometry {
        int role = 0; ///< Each of these is a column's left edge.
        int bits = 0;
        int value = 0;
        int why = 0;
        int raw = 0;
        int rowHeight = 0;
        int groupGap = 0;
        int pitch = 0; ///< From one bit to the next
        int columns = 0;
        int widest = 0; ///< In bits, of the words that are not open
        int valueLetters = 0;
        int groupsInALine = 1;
        bool showsRaw = false;
        bool stacksOldValue = false; ///< Over the new one, for lack of room beside it
        std::vector<int> tops;       ///< Of each row, and then where the last one ends

        bool scrolls() const { return columns < widest; }
    };

    static int widthOf(const Word& word) { return static_cast<int>(word.registers.width); }
    const Bases& bases() const { return controller().display().bases(); }
    BigInt valueOf(const Word& word) const { return readWord(program(), snapshot().state(), word.registers); }
    int headerHeight() const { return px(18); }
    int leastRowHeight() const { return px(geometry_.stacksOldValue ? 26 : geometry_.scrolls() ? 22 : 19); }
    int lineHeight() const { return px(17); }
    int groupWidth() const;
    /// Whether it is shown as a block of hex digits.
    bool isOpen(const Word& word) const;
    int linesOf(const Word& word) const;
    /// The line of an open word's block that holds the bit, from the top.
    int lineOf(const Word& word, int bit) const;
    /// The lines of open words past their first.
    int extraHeight() const;
    /// A narrow word always shows whole, whatever columns the wide ones are at.
    bool isNarrow(const Word& word) const { return widthOf(word) <= geometry_.columns; }
    int lettersWanted(int room) const;
    void measureColumns(int width);
    void scrollToColumn(int bit);
    void scrollToRow(const Word* word, int bit);
    int lowestBit() const;

    // In word_actions.cpp
    const Word* chosenWord() const { return selection() ? nullptr : chosenWord_; }
    void choose(const Word& word);
    Spot spotOf(const Word& word, const QRect& rect);
    void fillWordMenu(QMenu& menu, const Word& word);
    void askWhy(const Word& word);
    void toggleOpen(const Word& word);
    void startTyping(const Word& word);
    void finishTyping();

    // In word_beside.cpp. A second program's word has a row if it differs from the first's, or is its own.
    void followSecondProgram();
    int rowCount() const;
    void paintSecondWords(Canvas& canvas, const QRect& rows);
    void paintSecondWord(Canvas& canvas, const Word& word, const Word* first, const QRect& rect);

    // In word_paint.cpp
    QRect columnRect(int column, int top, int height) const;
    void paintHeader(Canvas& canvas) const;
    void paintWord(Canvas& canvas, const Word& word, const QRect& rect);
    void paintCells(Canvas& canvas, const Word& word, const QRect& rect);
    void paintValue(Canvas& canvas, const Word& word, const QRect& rect);
    void paintBlock(Canvas& canvas, const Word& word, const QRect& rect);
    void paintOverview(Canvas& canvas, const Word& word, const QRect& rect);

    std::vector<const Word*> words_;     ///< In, aux, out: the way that data flows.
    std::map<std::string, bool> opened_; ///< The user's choices, by the word's name
    bool allOpen_ = false;
    const Word* chosenWord_ = nullptr;
    QLineEdit* typed_;
    Geometry geometry_;

    std::array<Snapshot, 2> pair_; ///< The words below are theirs.
    std::vector<WordPair> common_;
    std::map<const Word*, const Word*> differing_; ///< The second program's, by the first's
    std::vector<const Word*> secondOnly_;
};

} // namespace backjump::ui
