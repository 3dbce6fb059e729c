#pragma once

#include "ui/panels/loop/loop_model.h"
#include "ui/views/copyable.h"
#include "ui/views/painted_view.h"
#include "ui/widgets/card.h"

namespace backjump::ui {

/// Each backward jump with its pass and its counter, and a table of the passes of one of them.
class LoopView : public PaintedView, public Copyable {
    Q_OBJECT

public:
    LoopView(Controller& controller, const Theme& theme);
    /// The row of the present pass, with every word in full.
    QString selectedText() const override;
    QSize sizeLacking() const override;
    int setWhole(bool /*whole*/) override { return visibleRows(); }

signals:
    /// For the card's header: the jump and its span, or that there is none.
    void summaryChanged(const QString& text);

protected:
    void paint(Canvas& canvas) override;
    void arrange() override;
    void keyPressEvent(QKeyEvent* event) override;
    void scrollContentsBy(int dx, int dy) override;

private:
    using Key = LoopModel::Key;

    bool listsLoops() const;
    int headHeight() const;
    int rowHeight() const { return px(area().height() > px(230) ? 27 : 21); }
    int visibleRows() const { return std::max(1, (area().height() - headHeight()) / rowHeight() - 1); }
    /// Null while the future is hidden, or not yet known.
    const PassTable* totals(Key key) const {
        return controller().display().hidesFuture() ? nullptr : model_.table(key);
    }
    QString jumpText(Key key) const;
    QString passText(Key key) const;
    QString counterText(Key key, int room) const;
    void paintCounter(Canvas& canvas, QRect rect, Key key) const;
    void paintSingle(Canvas& canvas, const QRect& rect) const;
    void paintList(Canvas& canvas, const QRect& rect);
    void paintProgress(Canvas& canvas, const QRect& rect) const;
    void paintTable(Canvas& canvas, const QRect& rect, const PassTable& table,
                    const LoopModel::Facts& facts) const;
    void goToPass(std::uint64_t pass);

    LoopModel model_;
    std::tuple<Key, int, int> followed_; ///< The loop, the pass and the rows that last scrolled the table.
};

Card::Parts makeLoopCard(Controller& controller, const Theme& theme);

} // namespace backjump::ui
