#include "ui/panels/sequence/sequence_view.h"

#include "ui/panels/sequence/instruction_look.h"
#include "ui/views/place_actions.h"

#include <QKeyEvent>
#include <QMenu>
#include <QScrollBar>

namespace backjump::ui {

SequenceView::SequenceView(Controller& controller, const Theme& theme, const Session* leader)
    : PaintedView(controller, theme, leader ? "Second sequence" : "Sequence"), leader_(leader) {
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    // Always there, or the columns would shift whenever a frame unfolds.
    setVerticalScrollBarPolicy(Qt::ScrollBarAlwaysOn);
    connect(&session(), &Session::programChanged, this, &SequenceView::reset);
    connect(&session(), &Session::snapshotChanged, this, &SequenceView::follow);
    connect(leader ? leader : &session(), &Session::activityChanged, this, &SequenceView::follow);
    connect(&controller.breakpoints(), &BreakpointList::changed, this, &SequenceView::refresh);
    connect(&controller.motion(), &Motion::advanced, this, [this] {
        if (this->controller().motion().jumpingLoop())
            viewport()->update();
    });
    reset(); // A run may have begun before this view was made.
    follow();
}

void SequenceView::reset() {
    entrances_.clear();
    survey_.cancel();
    if (snapshot())
        survey_.start([runner = snapshot().runner](
                          Progress& progress) { return sideEntrancesOf(runner->program(), progress); },
                      [this](SideEntrances found) {
                          entrances_ = std::move(found);
                          viewport()->update();
                      });
    if (snapshot())
        rows_.emplace(snapshot().runner->table().sharedProgram());
    else
        rows_.reset();
    unfolded_.clear();
    followed_.clear();
    selection_.reset();
    selectedFrom_.reset();
    followedJumps_.clear();
    followedStep_.reset();
}

void SequenceView::follow() {
    // Frames that open and close faster than one can read only flicker.
    const Session& moved = leader_ ? *leader_ : session();
    const bool deep = !moved.racing() && (!moved.playing() || moved.arrival() == Session::Arrival::Stepped);
    if (!rows_ || !snapshot() || (followedStep_ == snapshot().step() && followedDeep_ == deep))
        return;
    followedStep_ = snapshot().step();
    followedDeep_ = deep;
    const Position position = snapshot().state().position;
    const std::vector<FrameId> path = deep ? program().frames().path(position) : std::vector<FrameId>();
    followed_ = {path.begin(), path.end()};
    refold();
    scrollTo(rows_->indexOf(position));
}

void SequenceView::refold() {
    std::set<FrameId> open = unfolded_;
    open.insert(followed_.begin(), followed_.end());
    rows_->setOpen(std::move(open));
    refresh();
}

void SequenceView::arrange() {
    verticalScrollBar()->setPageStep(visibleRows());
    verticalScrollBar()->setRange(0, std::max(0, rows_->count() - visibleRows()));
}

void SequenceView::resizeEvent(QResizeEvent* event) {
    PaintedView::resizeEvent(event);
    if (rows_ && snapshot())
        scrollTo(selection_ ? rows_->indexOf(*selection_) : rows_->indexOf(snapshot().state().position));
}

void SequenceView::showEvent(QShowEvent* event) {
    PaintedView::showEvent(event);
    if (const auto shared = controller().selection().fromOutside(this))
        reveal(shared->position, shared->frame);
}

void SequenceView::scrollTo(int index) {
    const int top = verticalScrollBar()->value();
    const int margin = std::min(2, visibleRows() / 4);
    const int nearest = std::clamp(top, index + margin + 1 - visibleRows(), index - margin);
    verticalScrollBar()->setValue(std::abs(nearest - top) <= 3 ? nearest : index - visibleRows() / 2);
}

void SequenceView::toggleFold(FrameId frame) {
    if (unfolded_.erase(frame) + followed_.erase(frame) == 0)
        unfolded_.insert(frame);
    refold();
}

Anchor SequenceView::anchorOf(const Row& row) const {
    return row.frame ? Anchor::atFrame(program(), *row.frame)
                     : Anchor::atInstruction(program(), row.range.first);
}

std::optional<PositionRange> SequenceView::selectedStretch() const {
    if (!selection_ || !selectedFrom_ || selectedFrom_ == selection_)
        return std::nullopt;
    return PositionRange{std::min(selectedFrom_->range.first, selection_->range.first),
                         std::max(selectedFrom_->range.last, selection_->range.last)};
}

void SequenceView::select(int index, bool extends) {
    if (!extends || !selectedFrom_)
        selectedFrom_ = extends ? selection_ : std::nullopt;
    selection_ = rows_->at(std::clamp(index, 0, rows_->count() - 1));
    controller().selection().offer(
        [this] { return selection_ ? std::optional(anchorOf(*selection_)) : std::nullopt; },
        [this]() -> std::optional<Selection::Range> { return selectedStretch(); });
    controller().selection().share(this);
    viewport()->update();
}

void SequenceView::reveal(Position position, std::optional<FrameId> frame) {
    if (!rows_ || position < 1 || position > program().length())
        return;
    for (const FrameId id : program().frames().path(position)) {
        if (id == frame)
            break;
        followed_.insert(id);
    }
    refold();
    const int index = rows_->indexOf(Row{frame, {position, position}});
    select(index);
    scrollTo(index);
}

std::optional<Position> SequenceView::targetOfJump(const Row& row) const {
    return row.frame ? std::nullopt : landingOf(program(), row.range.first);
}

void SequenceView::followJump(const Row& row) {
    if (const auto target = targetOfJump(row)) {
        followedJumps_.push_back(row.range.first);
        reveal(*target);
    }
}

void SequenceView::returnToJump() {
    if (followedJumps_.empty())
        return;
    reveal(followedJumps_.back());
    followedJumps_.pop_back();
}

QString SequenceView::selectedText() const {
    if (!selection_)
        return {};
    if (const auto stretch = selectedStretch()) {
        constexpr Position mostCopied = 100'000;
        QStringList lines;
        for (const Instruction& each :
             program().instructions().subspan(stretch->first - 1, std::min(stretch->length(), mostCopied)))
            lines << qs(toString(each));
        return lines.join('\n') + (stretch->length() > mostCopied ? "\n…" : "");
    }
    return qs(selection_->frame ? program().frames().label(*selection_->frame)
                                : toString(program().at(selection_->range.first)));
}

QString SequenceView::spotName(const Row& row) {
    return row.frame ? QString("frame at %1 depth %2").arg(row.range.first).arg(row.depth)
                     : QString("instruction %1").arg(row.range.first);
}

QString SequenceView::focusedSpot() const {
    return selection_ ? spotName(*selection_) : QString();
}

void SequenceView::keyPressEvent(QKeyEvent* event) {
    if (!rows_ || event->modifiers().testAnyFlags(Qt::ControlModifier | Qt::AltModifier)) {
        event->ignore();
        return;
    }
    const int index = selection_ ? rows_->indexOf(*selection_) : rows_->indexOf(snapshot().state().position);
    const Row row = rows_->at(index);
    const bool open = row.frame && rows_->isOpen(*row.frame);
    const int key = event->key() == Qt::Key_Enter ? Qt::Key_Return : event->key();
    const std::map<int, int> targets{{Qt::Key_Up, index - 1},
                                     {Qt::Key_Down, index + 1},
                                     {Qt::Key_PageUp, index - visibleRows()},
                                     {Qt::Key_PageDown, index + visibleRows()},
                                     {Qt::Key_Home, 0},
                                     {Qt::Key_End, INT_MAX}};
    if (targets.contains(key)) {
        select(targets.at(key), event->modifiers().testFlag(Qt::ShiftModifier));
    } else if (row.frame && (key == Qt::Key_Return || key == (open ? Qt::Key_Left : Qt::Key_Right))) {
        toggleFold(*row.frame);
        select(index);
    } else if (key == Qt::Key_Return && targetOfJump(row)) {
        followJump(row);
    } else if (key == Qt::Key_Backspace && !followedJumps_.empty()) {
        returnToJump();
    } else if (key == Qt::Key_Left && row.depth > 0) {
        select(rows_->indexOf(Row{program().frames().path(row.range.first)[row.depth - 1], row.range}));
    } else if (key == Qt::Key_Space && !leader_) {
        select(index);
        controller().toggleBreakpoint(anchorOf(row));
    } else {
        event->ignore();
        return;
    }
    scrollTo(rows_->indexOf(*selection_));
}

void SequenceView::fillMenu(QMenu& menu, const Row& row) {
    const std::optional<PositionRange> stretch = selectedStretch();
    const bool inStretch = stretch && stretch->contains(row.range);
    select(rows_->indexOf(inStretch ? *selection_ : row), inStretch);
    if (!leader_)
        addPlaceActions(menu, controller(), anchorOf(row), row.range);
    if (targetOfJump(row))
        menu.addAction("Follow the &Jump\tEnter", this, [=, this] { followJump(row); });
    if (!followedJumps_.empty())
        menu.addAction("Re&turn to the Jump\tBackspace", this, &SequenceView::returnToJump);
    if (!leader_)
        menu.addAction("Show in &Source", this, [=, this] {
            controller().requests().showSource(row.frame ? program().frames()[*row.frame].site
                                                         : program().span(row.range.first));
        });
    menu.addAction("&Fold All", this, [this] {
        unfolded_.clear();
        followed_.clear();
        refold();
    });
}

} // namespace backjump::ui
