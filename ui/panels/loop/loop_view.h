#pragma once

#include "ui/panels/loop/loop_model.h"
#include "ui/views/copyable.h"
#include "ui/views/painted_view.h"
#include "ui/widgets/card.h"

namespace backjump::ui {

/// Each loop with its pass and its counter, and a table of the passes of one of them.
class LoopView : public PaintedView, public Copyable {
    Q_OBJECT

public:
    LoopView(Controller& controller, const Theme& theme);
    /// The row of the present pass, with every word in full.
    QString selectedText() const override;
    QSize sizeLacking() const override;
    int setWhole(bool /*whole*/) override { return visibleRows(); }

signals:
    /// For the card's header: the loop's name and its jump, or that there is none.
    void summaryChanged(const QString& text);

protected:
    void paint(Canvas& canvas) override;
    void arrange() override;
    void keyPressEvent(QKeyEvent* event) override;
    void scrollContentsBy(int dx, int dy) override;

private:
    using Key = LoopModel::Key;

    /// Of a row that is not a whole pass
    struct Remark {
        QString tag;
        QString sentence;
    };
    struct Column {
        std::size_t index = 0; ///< Among the facts' columns
        QString heading;
        bool same = false;
        int least = 0;
        int width = 0;
    };

    bool listsLoops() const;
    int headHeight() const;
    int rowHeight() const { return px(area().height() > px(230) ? 27 : 21); }
    int visibleRows() const { return std::max(1, (area().height() - headHeight()) / rowHeight() - 1); }
    /// Null while the future is hidden, or not yet known.
    const PassTable* totals(Key key) const {
        return controller().display().hidesFuture() ? nullptr : model_.table(key);
    }
    QString jumpText(Key key) const;
    QString summary() const;
    QString passText(Key key) const;
    QString counterText(Key key, int room) const;
    void paintCounter(Canvas& canvas, QRect rect, Key key) const;
    void paintSingle(Canvas& canvas, const QRect& rect) const;
    void paintList(Canvas& canvas, const QRect& rect);
    void paintProgress(Canvas& canvas, const QRect& rect) const;
    void goToPass(std::uint64_t pass);

    // The table, in loop_table.cpp
    QString cellText(const Word& word, const Reading& reading, int letters) const;
    Remark remarkOn(const PassTable& table, const PassTable::Row& row) const;
    /// Each as wide as its values want to be.
    std::vector<Column> columnsOf(const LoopModel::Passes& table, const LoopModel::Facts& facts) const;
    static int total(const std::vector<Column>& columns, int Column::* width);
    static void fit(std::vector<Column>& columns, const LoopModel::Facts& facts, int room);
    int passWidth(const PassTable& table) const;
    int remarkWidth(const PassTable& table) const;
    int stepsWidth(const PassTable& table) const;
    void paintHeadings(Canvas& canvas, QRect rest, const std::vector<Column>& columns, int height) const;
    void paintTable(Canvas& canvas, const QRect& rect, const LoopModel::Passes& table,
                    const LoopModel::Facts& facts) const;

    LoopModel model_;
    std::tuple<Key, int, int> followed_; ///< The loop, the pass and the rows that last scrolled the table.
};

Card::Parts makeLoopCard(Controller& controller, const Theme& theme);

} // namespace backjump::ui
