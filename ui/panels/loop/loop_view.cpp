#include "ui/panels/loop/loop_view.h"

#include "ui/views/motion_marks.h"
#include "ui/widgets/widgets.h"

#include <QKeyEvent>
#include <QScrollBar>

namespace backjump::ui {

LoopView::LoopView(Controller& controller, const Theme& theme)
    : PaintedView(controller, theme, "Loop"), model_(controller.session(), controller.display(), this) {
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    connect(&controller.motion(), &Motion::advanced, this,
            [this] { viewport()->update(0, 0, width(), headHeight()); });
    connect(&model_, &LoopModel::changed, this, &LoopView::refresh);
    connect(&session(), &Session::historyChanged, this, [this] {
        followed_ = {};
        emit summaryChanged({});
    });
}

bool LoopView::listsLoops() const {
    // In a low panel, the table of one loop says more than the names of all.
    const auto loops = static_cast<int>(model_.listed().size());
    return loops > 1 && area().height() >= loops * px(22) + px(14) + 2 * rowHeight();
}

int LoopView::headHeight() const {
    return listsLoops() ? static_cast<int>(model_.listed().size()) * px(22) + px(14) : px(42);
}

void LoopView::arrange() {
    emit summaryChanged(summary());
    if (model_.listed().empty()) {
        verticalScrollBar()->setRange(0, 0);
        return;
    }
    const Key key = model_.focus();
    const PassTable* table = model_.table(key);
    const auto clamped = [](std::uint64_t count) {
        return static_cast<int>(std::min<std::uint64_t>(count, INT_MAX / 2));
    };
    const int pass = clamped(model_.pass(key));
    QScrollBar& bar = *verticalScrollBar();
    bar.setPageStep(visibleRows());
    bar.setRange(0, std::max(0, std::max(pass, table ? clamped(table->passes) : 0) - visibleRows()));
    const bool inSight = pass > bar.value() && pass <= bar.value() + visibleRows();
    const std::tuple now(key, pass, visibleRows());
    if (std::exchange(followed_, now) != now && !inSight)
        bar.setValue(pass - 1 - visibleRows() / 2);
    model_.want(bar.value() + 1, visibleRows());
}

void LoopView::scrollContentsBy(int /*dx*/, int /*dy*/) {
    model_.want(verticalScrollBar()->value() + 1, visibleRows());
    viewport()->update();
}

QString LoopView::jumpText(Key key) const {
    const PositionRange span = model_.span(key);
    const std::size_t jumps = jumpsOf(program(), *key).size();
    return qs(loopName(program(), *key)) + ": " +
           (jumps > 1 ? QString("%1 jumps back to %2").arg(jumps).arg(span.first)
                      : QString("\\#%1 at %2 → %3").arg(span.length() - 1).arg(span.last).arg(span.first));
}

QString LoopView::summary() const {
    if (!model_.focus())
        return program().loops().empty() ? "no backward jump" : "no loop";
    if (model_.count() == 1)
        return jumpText(model_.focus());
    return (listsLoops() ? "" : qs(loopName(program(), *model_.focus())) + ", one of ") +
           counted(model_.count(), "loop");
}

QString LoopView::passText(Key key) const {
    const std::uint64_t pass = model_.pass(key);
    const PassTable* table = totals(key);
    if (pass == 0)
        return table && table->complete && table->passes == 0 ? "Never entered" : "Not begun";
    if (!model_.isInside(key))
        return "Done: " + counted(pass, "pass", "passes");
    const QString running = "Pass " + groupedText(pass);
    return !table || !table->complete ? running
           : table->endless           ? running + " of ∞"
                                      : running + " of " + groupedText(table->passes);
}

QString LoopView::counterText(Key key, int room) const {
    const LoopModel::Facts* facts = model_.facts(key);
    if (!key)
        return "unrolled";
    if (!facts || facts->counter.bits.empty())
        return facts ? "no counter" : "";
    const Counter& counter = facts->counter;
    const BigInt value = counter.valueIn(program(), snapshot().state());
    const QString name = qs(counter.name);
    const QString bits = qs(value.get_str(2)).rightJustified(std::ssize(counter.bits), '0');
    const QString number = qs(controller().display().bases().spell(counter.asWord(), value, 14));
    const bool written = std::ranges::any_of(
        counter.bits, [this](Register bit) { return anyWritten(program(), snapshot().state(), {bit}); });
    if (!written)
        return "counter " + name + " not set";
    const QString full = name + " = " + bits + (counter.bits.size() > 1 ? " = " + number : "");
    for (const QString& text : {(model_.listed().size() > 1 ? ""
                                 : counter.inferred         ? "likely counter "
                                                            : "counter ") +
                                    full,
                                full, name + " = …" + bits.right(8) + " = " + number}) {
        if (text.size() < 200 && textWidth(theme().mono(12), text) <= room)
            return text;
    }
    return name + " = " + number;
}

void LoopView::paint(Canvas& canvas) {
    if (model_.listed().empty()) {
        paintNotice(canvas, program().loops().empty()
                                ? "This program has no backward jump: each instruction runs once at most."
                                : "This program has no loop: no run can reach the same backward jump twice.");
        return;
    }
    const QRect inner = area().adjusted(px(11), 0, -px(11), 0);
    const QRect head(inner.left(), 0, inner.width(), headHeight() - px(14));
    if (listsLoops())
        paintList(canvas, head);
    else
        paintSingle(canvas, head);
    paintProgress(canvas, QRect(inner.left(), head.bottom() + px(4), inner.width(), px(8)));
    const LoopModel::Passes* table = model_.table(model_.focus());
    const LoopModel::Facts* facts = model_.facts(model_.focus());
    if (table && facts && area().height() >= headHeight() + 2 * rowHeight())
        paintTable(canvas, inner.adjusted(0, headHeight(), 0, 0), *table, *facts);
}

void LoopView::paintCounter(Canvas& canvas, QRect rect, Key key) const {
    const QString text = counterText(key, rect.width());
    const Motion& motion = controller().motion();
    const LoopModel::Facts* facts = model_.facts(key);
    // A changed counter is animated, so that the eye notices it.
    if (facts && motion.before() && !forExport() &&
        facts->counter.valueIn(program(), *motion.before()) !=
            facts->counter.valueIn(program(), snapshot().state())) {
        const int width = std::min(rect.width(), textWidth(theme().mono(12), text)) + px(8);
        paintGlow(canvas, QRect(rect.right() + px(4) - width, rect.center().y() - px(10), width, px(21)),
                  colours().loop, motion.glow() / 2);
        rect.translate(0, -px(6 * motion.glow() * motion.glow()));
    }
    canvas.text(rect, text, {theme().mono(12), colours().text, Qt::AlignRight});
}

void LoopView::paintSingle(Canvas& canvas, const QRect& rect) const {
    const Key key = model_.focus();
    const QString pass = passText(key);
    const QFont large = theme().sans(19, true);
    const QFont font = textWidth(large, pass) < rect.width() / 2 ? large : theme().sans(14, true);
    const QRect rest = rect.adjusted(
        canvas.text(rect, pass, {font, model_.isInside(key) ? colours().loop : colours().muted}) + px(10), 0,
        0, 0);
    paintCounter(canvas, rest, key);
}

void LoopView::paintList(Canvas& canvas, const QRect& rect) {
    QRect line(rect.left(), 0, rect.width(), px(22));
    for (const auto& [key, depth] : model_.listed()) {
        const bool inside = model_.isInside(key);
        if (key == model_.focus())
            canvas.outline(line.adjusted(-px(6), 0, px(6), 0), colours().loop, 5);
        QRect rest = line.adjusted(px(16) * std::min(depth, 4), 0, 0, 0);
        if (depth > 0)
            canvas.line({QPointF(rest.left() - px(11), line.top() + px(3)),
                         QPointF(rest.left() - px(11), line.center().y()),
                         QPointF(rest.left() - px(4), line.center().y())},
                        colours().line);
        rest.setLeft(rest.left() + px(10) +
                     canvas.text(rest, passText(key),
                                 {theme().sans(12, inside), inside ? colours().loop : colours().muted}));
        const QRect counter(rest.right() - std::min(rest.width(), rect.width() * 2 / 5), rest.top(),
                            std::min(rest.width(), rect.width() * 2 / 5), rest.height());
        // Outside its loop the counter is hidden, since another loop may be using that word.
        if (inside)
            paintCounter(canvas, counter, key);
        rest.setRight(counter.left() - px(4));
        const PositionRange span = model_.span(key);
        const QString jump = jumpText(key);
        canvas.text(rest,
                    textWidth(theme().sans(11), jump) <= rest.width() ? jump : qs(loopName(program(), *key)),
                    {theme().sans(11), colours().muted, Qt::AlignRight});
        canvas.spot({line, QString("loop %1").arg(span.last),
                     [jump] { return jump + "\nClick for its table of passes."; },
                     [this, loop = *key] { model_.setFocus(loop); }});
        line.translate(0, line.height());
    }
}

void LoopView::paintProgress(Canvas& canvas, const QRect& rect) const {
    const Key key = model_.focus();
    const PassTable* table = totals(key);
    const std::uint64_t pass = model_.pass(key);
    double done = static_cast<double>(pass);
    if (model_.isInside(key) && pass > 0) {
        const PassTable::Row* row = table ? table->row(pass) : nullptr;
        done -= row && row->steps ? 1 - static_cast<double>(snapshot().step() - row->start) /
                                            static_cast<double>(*row->steps)
                                  : 1;
    }
    const double passes = table && table->complete ? static_cast<double>(table->passes) : 0;
    const int segments = passes >= 1 && passes <= 32 ? static_cast<int>(passes) : 1;
    const double pitch = static_cast<double>(rect.width() + px(4)) / segments;
    for (int i = 0; i < segments; ++i) {
        const QRectF segment(rect.left() + i * pitch, rect.top(), pitch - px(4), rect.height());
        const double share = passes == 0 ? 0 : std::clamp(done * segments / passes - i, 0.0, 1.0);
        canvas.fill(segment, colours().loopRow, 4);
        if (share > 0)
            canvas.fill(QRectF(segment.topLeft(), QSizeF(share * segment.width(), segment.height())),
                        colours().loop, 4);
    }
}

void LoopView::goToPass(std::uint64_t pass) {
    const PassTable* table = model_.table(model_.focus());
    if (const PassTable::Row* row = table ? table->row(pass) : nullptr)
        session().goTo(row->start);
    else
        session().move(Move::Pass,
                       pass > model_.pass(model_.focus()) ? Direction::Forward : Direction::Backward);
}

void LoopView::keyPressEvent(QKeyEvent* event) {
    const auto& listed = model_.listed();
    const int key = event->key();
    if (!listed.empty() && (key == Qt::Key_Up || key == Qt::Key_Down)) {
        goToPass(key == Qt::Key_Down ? model_.pass(model_.focus()) + 1
                                     : std::max<std::uint64_t>(2, model_.pass(model_.focus())) - 1);
    } else if (listed.size() > 1 && (key == Qt::Key_Left || key == Qt::Key_Right)) {
        const auto index =
            std::ranges::find(listed, model_.focus(), &LoopModel::Listed::key) - listed.begin();
        model_.setFocus(*listed[std::clamp<std::ptrdiff_t>(index + (key == Qt::Key_Right ? 1 : -1), 0,
                                                           std::ssize(listed) - 1)]
                             .key);
    } else {
        PaintedView::keyPressEvent(event);
    }
}

Card::Parts makeLoopCard(Controller& controller, const Theme& theme) {
    auto* view = new LoopView(controller, theme);
    QLabel* summary = headerNote(theme, "Loop summary");
    QObject::connect(view, &LoopView::summaryChanged, summary, &QLabel::setText);
    return {view, summary};
}

} // namespace backjump::ui
