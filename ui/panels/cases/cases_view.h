#pragma once

#include "core/analysis/cases/case_sheet.h"
#include "ui/views/painted_view.h"

#include <QScrollBar>

namespace backjump::ui {

/// A row for each input, the failures first. A click shows that run, at its end.
class CasesView : public PaintedView {
public:
    CasesView(Controller& controller, const Theme& theme);

    int setWhole(bool whole) override;
    QSize sizeLacking() const override { return {horizontalScrollBar()->maximum(), 0}; }

protected:
    bool needsRun() const override { return false; }
    QString focusedSpot() const override;
    void arrange() override;
    void paint(Canvas& canvas) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    /// Gives up what matters least until the columns fit.
    void fitColumns();
    void measureColumns();
    int linkLeft() const;
    /// Less those that are folded.
    std::size_t rowCount() const;
    const Case& caseAt(std::size_t index) const { return result_->table.rows[sheet_.rows[index].index]; }
    QString notice() const;
    QString footer() const;
    int footerHeight() const;
    int rowHeight() const { return px(23); }
    int rowsInSight() const;
    /// The row whose input is the one on show.
    std::optional<std::size_t> shownRow() const;
    void paintRow(Canvas& canvas, std::size_t index, const QRect& rect, std::optional<std::size_t> shown);
    void paintBits(Canvas& canvas, std::size_t index, const CaseCell& cell, const QRect& rect);
    void scrollTo(std::size_t index);

    void visit(std::size_t index, std::uint64_t step);
    void debug(std::size_t index);
    void askAbout(std::size_t index, std::optional<Register> bit);
    void compare(std::size_t first, std::size_t second);

    CaseRuns& runs_;
    CaseRuns::ResultPtr result_;
    Bases bases_; ///< Of the cells
    CaseSheet sheet_;
    bool showsBits_ = true;
    bool showsExcused_ = false;
    std::vector<int> lefts_;            ///< Of each column, and of what follows the last
    std::pair<double, int> laidOutFor_; ///< The theme's scale and the width
    QString parting_;
    Job comparing_;
};

} // namespace backjump::ui
