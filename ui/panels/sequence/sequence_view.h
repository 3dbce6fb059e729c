#pragma once

#include "core/debug/entrances.h"
#include "ui/panels/sequence/row_list.h"
#include "ui/views/copyable.h"
#include "ui/views/painted_view.h"

namespace backjump::ui {

/// Every instruction, folded by frame. This file has the folding and the input; sequence_paint.cpp draws.
class SequenceView : public PaintedView, public Copyable {
    Q_OBJECT

public:
    /// With a `leader`, its run only follows that one, so it takes no breakpoints and no commands.
    SequenceView(Controller& controller, const Theme& theme, const Session* leader = nullptr);

    /// Unfolds down to an instruction, or to a frame's own row, and selects it.
    void reveal(Position position, std::optional<FrameId> frame = {});
    /// Where a search goes on from.
    Position selectedPosition() const { return selection_ ? selection_->range.first : 0; }
    int setWhole(bool whole) override;
    QString selectedText() const override;

protected:
    void paint(Canvas& canvas) override;
    void arrange() override;
    QString focusedSpot() const override;
    void keyPressEvent(QKeyEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void showEvent(QShowEvent* event) override;

private:
    using Row = RowList::Row;

    struct Columns {
        int lanes;
        int indent;
        int laneRight;
        int positionRight;
        int text;
        int note;
        int countLeft;
        int countRight;
    };

    void reset();
    void follow();
    void refold();
    void toggleFold(FrameId frame);
    /// With `extends`, the rows between the one selected first and this one are selected too.
    void select(int index, bool extends = false);
    /// If several rows are selected.
    std::optional<PositionRange> selectedStretch() const;
    void scrollTo(int index);
    Anchor anchorOf(const Row& row) const;
    /// Where a jump lands, unless that is inaction.
    std::optional<Position> targetOfJump(const Row& row) const;
    void followJump(const Row& row);
    void returnToJump();
    void fillMenu(QMenu& menu, const Row& row);
    int rowHeight() const { return px(20); }
    int visibleRows() const { return std::max(1, area().height() / rowHeight()); }

    Columns columns() const;
    void paintRow(Canvas& canvas, int index, const QRect& rect, const Columns& columns, bool current);
    void paintBreakpoint(Canvas& canvas, const Row& row, const QRect& rect);
    void paintArrows(Canvas& canvas, int first, int last, const Columns& columns) const;
    QString noteFor(const Row& row, bool current) const;
    QString tipFor(const Row& row) const;
    /// Of a frame that is entered at several places, the count of the busiest.
    std::uint64_t runsOf(const Row& row) const;
    static QString spotName(const Row& row);

    const Session* leader_;
    std::optional<RowList> rows_;
    std::set<FrameId> unfolded_; ///< By the user
    std::set<FrameId> followed_; ///< Because execution is in them
    std::optional<Row> selection_;
    std::optional<Row> selectedFrom_;
    std::vector<Position> followedJumps_;
    std::optional<std::uint64_t> followedStep_;
    bool followedDeep_ = false;
    SideEntrances entrances_;
    Job survey_{this};
};

} // namespace backjump::ui
