#include "ui/panels/formula/formula_view.h"

#include <QKeyEvent>
#include <QScrollBar>
#include <QStyle>

namespace backjump::ui {

FormulaView::FormulaView(Controller& controller, const Theme& theme, const QString& name)
    : PaintedView(controller, theme, name) {
    setProperty(wholeInPictures, true);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    connect(&session(), &Session::programChanged, this, &FormulaView::reset);
    connect(&job_, &Job::failed, this, [this](const QString& cause) {
        failure_ = sentence("This program cannot be shown as a formula: " + cause);
        viewport()->update();
    });
    reset();
}

void FormulaView::reset() {
    job_.cancel();
    layout_.reset();
    notations_.clear();
    typesetAt_ = 0;
    opened_.reset();
    failure_.clear();
    typesetter_ =
        snapshot() ? std::make_shared<Typesetter>(snapshot().runner->table().sharedProgram()) : nullptr;
}

Position FormulaView::focus() const {
    const Position running = snapshot().state().position;
    return !opened_ || opened_->range.contains(running) ? running : opened_->range.first;
}

void FormulaView::arrange() {
    if (opened_ && snapshot().step() != openedAtStep_ && focus() != snapshot().state().position)
        opened_.reset();
    if (!isVisible())
        return;
    // One at a time, or during a quick Play each would be cancelled by the next.
    if (focus() != typesetAt_ && !job_.running() && failure_.isEmpty())
        typeset();
    layOut();
}

void FormulaView::typeset() {
    job_.start([typesetter = typesetter_,
                position = focus()](Progress& progress) { return typesetter->around(position, progress); },
               [this, position = focus()](std::vector<Notation> notations) {
                   layout_.reset();
                   notations_ = std::move(notations);
                   typesetAt_ = position;
                   refresh();
                   scrollToFocus();
               });
}

void FormulaView::layOut() {
    if (notations_.empty())
        return;
    // Measured as if beside a scroll bar, so that one's coming and going changes nothing.
    const int room = width() - style()->pixelMetric(QStyle::PM_ScrollBarExtent);
    const std::size_t needed = std::min(notations_.size(), opened_ ? opened_->notation + 2 : 1);
    for (const double scale : {1.0, 0.88, 0.76}) {
        layout_.emplace(theme(), room, scale);
        for (const Notation& notation : std::span(notations_).first(needed))
            layout_->add(notation);
        if (layout_->height() <= height())
            break;
    }
    const bool follows = !opened_ || opened_->range.contains(snapshot().state().position);
    for (std::size_t more = needed; follows && more < notations_.size(); ++more) {
        layout_->add(notations_[more]);
        if (layout_->height() > height()) {
            layout_->dropLast();
            break;
        }
    }
    verticalScrollBar()->setSingleStep(px(28));
    verticalScrollBar()->setPageStep(height());
    verticalScrollBar()->setRange(0, std::max(0, layout_->height() - height()));
}

void FormulaView::scrollToFocus() {
    if (!layout_)
        return;
    const auto lit = std::ranges::find_if(layout_->terms(), [this](const FormulaLayout::PlacedTerm& each) {
        return each.term->range && each.term->range->contains(focus()) &&
               each.notation == (opened_ ? opened_->notation + 1 : 0);
    });
    if (lit == layout_->terms().end())
        return;
    QScrollBar& bar = *verticalScrollBar();
    const int wanted = opened_ ? layout_->tops()[lit->notation] : bar.value();
    bar.setValue(std::min(std::max(wanted, lit->rect.bottom() + px(16) - height()), lit->rect.top() - px(8)));
}

void FormulaView::toggle(OpenedCall call) {
    opened_ = opened_ == call ? std::nullopt : std::optional(call);
    openedAtStep_ = snapshot().step();
    refresh();
    scrollToFocus();
}

void FormulaView::keyPressEvent(QKeyEvent* event) {
    const bool forward = event->key() == Qt::Key_Right;
    if (!layout_ || (!forward && event->key() != Qt::Key_Left)) {
        PaintedView::keyPressEvent(event);
        return;
    }
    std::optional<PositionRange> next;
    for (const Notation::Term& term : notations_.front().formula) {
        if (term.kind == Notation::Term::Kind::Call &&
            (forward ? !next && (!opened_ || term.range->first > opened_->range.last)
                     : !opened_ || term.range->last < opened_->range.first))
            next = term.range;
    }
    if (next || opened_)
        toggle(next ? OpenedCall{*next} : *opened_);
}

void FormulaView::paint(Canvas& canvas) {
    if (!failure_.isEmpty())
        paintNotice(canvas, failure_);
    if (!layout_ || !failure_.isEmpty())
        return;
    const int scrolled = verticalScrollBar()->value();
    for (const int top : std::span(layout_->tops()).subspan(1))
        canvas.fill(QRect(px(13), top - scrolled, area().width() - px(26), 1), colours().border);
    for (const FormulaLayout::PlacedTerm& placed : layout_->terms()) {
        if (placed.rect.bottom() + px(14) > scrolled && placed.rect.top() < scrolled + height())
            paintTerm(canvas, placed, scrolled);
    }
}

void FormulaView::paintTerm(Canvas& canvas, const FormulaLayout::PlacedTerm& placed, int scrolled) {
    using Kind = Notation::Term::Kind;
    const Notation::Term& term = *placed.term;
    const QRect rect = placed.rect.translated(0, -scrolled);
    const Colours& c = colours();
    const QColor colour = term.kind == Kind::BackJump ? c.loop
                          : term.kind == Kind::Jump   ? c.accent
                          : term.kind == Kind::Aside  ? c.muted
                                                      : c.text;
    if (term.range && term.range->contains(snapshot().state().position)) {
        canvas.fill(rect, c.currentRow, 4);
        canvas.outline(rect, c.accent, 4);
        canvas.spot({rect, placed.isRemark ? "running length" : "running term"});
    }
    for (const FormulaLayout::PlacedRun& run : placed.runs) {
        // The painter moves, and not the rectangle, so that a line is read out as one.
        canvas.painter().translate(0, run.drop);
        canvas.text(QRect(run.left, rect.top(), run.width, rect.height()), run.text, {run.font, colour});
        canvas.painter().translate(0, -run.drop);
    }
    if (term.kind != Kind::Call)
        return;
    const OpenedCall call{*term.range, placed.notation};
    if (opened_ == call || (isHovered(rect) && !forExport()))
        canvas.outline(rect, c.line, 4, 1, Qt::DashLine);
    canvas.text(QRect(rect.left() - px(20), rect.bottom() + 1, rect.width() + px(40), px(12)),
                groupedText(call.range.length()), {theme().sans(10.5), c.muted, Qt::AlignHCenter});
    canvas.spot({rect, QString("call at %1 depth %2").arg(call.range.first).arg(call.notation),
                 [call] {
                     return QString("%1, from position %2. Click to see its formula.")
                         .arg(counted(call.range.length(), "instruction"), groupedText(call.range.first));
                 },
                 [call, this] { toggle(call); }});
}

} // namespace backjump::ui
