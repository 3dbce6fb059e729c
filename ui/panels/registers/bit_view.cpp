#include "ui/panels/registers/bit_view.h"

#include "ui/views/motion_marks.h"

#include <QKeyEvent>
#include <QMenu>

#include <cstring>

namespace backjump::ui {

void paintReadMark(Canvas& canvas, const Theme& theme, const QRectF& cell) {
    const double out = 2.5 * theme.scale();
    const double radius = std::min(5.0, std::min(cell.width(), cell.height()) / theme.scale() / 3);
    canvas.outline(cell.adjusted(-out, -out, out, out), theme.colours().card, radius, 3);
    canvas.outline(cell.adjusted(-out, -out, out, out), theme.colours().read, radius, 2);
}

void paintChangedMark(Canvas& canvas, const Theme& theme, const QRectF& cell) {
    const double inset = cell.width() < 13 * theme.scale() ? 0 : 3 * theme.scale();
    canvas.fill(QRectF(cell.left() + inset, cell.bottom() - 3 * theme.scale(), cell.width() - 2 * inset,
                       3 * theme.scale()),
                theme.colours().written, inset > 0 ? 1.5 : 0);
}

void paintWrittenMark(Canvas& canvas, const Theme& theme, const QRectF& cell) {
    const double unit = theme.scale();
    const double size = std::min({8 * unit, cell.height() * 0.45, cell.width() * 0.8});
    // Inside a small cell the ring would hide its digit.
    const double out = cell.width() < 11 * unit ? 1.5 * unit : 0;
    canvas.outline(cell.adjusted(-out, -out, out, out), theme.colours().written, size / unit / 2.3,
                   out > 0 ? 1.5 : 2);
    const QRectF dot(cell.right() + 2 * unit - size, cell.top() - 2 * unit, size, size);
    canvas.fill(dot.adjusted(-unit, -unit, unit, unit), theme.colours().card, 5);
    canvas.fill(dot, theme.colours().written, 4);
}

BitView::BitView(Controller& controller, const Theme& theme, const QString& name)
    : PaintedView(controller, theme, name) {
    connect(&session(), &Session::programChanged, this, [this] {
        selection_.reset();
        followedStep_.reset();
    });
    connect(&controller.motion(), &Motion::advanced, viewport(), qOverload<>(&QWidget::update));
    connect(&controller.why(), &WhyTree::changed, viewport(), qOverload<>(&QWidget::update));
}

std::optional<Register> BitView::activeRegister() const {
    const MachineState& state = snapshot().state();
    if (const Instruction& next = program().at(state.position); state.running() && next.isBasic())
        return targetOf(program(), state, next);
    return state.lastWritten == noCell ? std::nullopt
                                       : std::optional(program().registerAt(state.lastWritten));
}

bool BitView::hasMoved() {
    return std::exchange(followedStep_, snapshot().step()) != snapshot().step();
}

void BitView::resizeEvent(QResizeEvent* event) {
    followedStep_.reset();
    PaintedView::resizeEvent(event);
}

void BitView::paintCell(Canvas& canvas, const QRect& rect, const MachineState& state, Cell cell) const {
    const Colours& c = colours();
    const bool one = state.values[cell] != 0;
    const bool written = state.written[cell] != 0;
    // Square corners keep a small cell crisp, and hundreds of them quick to paint.
    const double radius = rect.width() < px(13) ? 0 : rect.width() < px(18) ? 3 : 4;
    if (written)
        canvas.fill(rect, one ? c.one : c.well, radius);
    else
        canvas.outline(rect, c.border, radius);
    if (const double size = std::min({13 * theme().scale(), 0.72 * rect.height(), 1.4 * rect.width()});
        size >= 7)
        canvas.text(
            rect,
            !written ? "·"
            : one    ? "1"
                     : "0",
            {theme().mono(size / theme().scale()), written && one ? c.onFill : c.muted, Qt::AlignHCenter});
}

void BitView::paintBit(Canvas& canvas, const QRect& rect, Register reg) {
    const Cell cell = program().cell(reg);
    paintCell(canvas, rect, snapshot().state(), cell);
    if (!forExport())
        paintGlow(canvas, rect.adjusted(-px(1), -px(1), px(1), px(1)), colours().written,
                  controller().motion().glowOf(cell));
    canvas.spot({rect, qs(toString(reg)), [=, this] { return tipFor(reg); }, [=, this] { select(reg); },
                 [=, this] { session().flip(reg); }, [=, this](QMenu& menu) { fillMenu(menu, reg); }});
}

void BitView::paintMarks(Canvas& canvas, const QRectF& rect, const RegisterRange& bits) {
    const MachineState& state = snapshot().state();
    if (hasChanged(bits))
        paintChangedMark(canvas, theme(), rect);
    if (state.running() && program().at(state.position).reads() && bits.contains(*activeRegister()))
        paintReadMark(canvas, theme(), rect);
    if (state.lastWritten != noCell && bits.contains(program().registerAt(state.lastWritten)))
        paintWrittenMark(canvas, theme(), rect);
    if (bits.width == 1 && controller().why().involves(bits.first))
        canvas.fill(QRectF(rect.left(), rect.bottom() + px(1), rect.width(), px(3)), colours().read, 1.5);
    if (selection_ && bits.contains(*selection_) && hasFocus())
        canvas.outline(rect.adjusted(-px(2), -px(2), px(2), px(2)), colours().text, 5, 1, Qt::DashLine);
}

const MachineState* BitView::stateAtLastStop() const {
    const Snapshot& stop = session().previousStop();
    return stop && !session().underWay() && &stop.program() == &program() ? &stop.state() : nullptr;
}

bool BitView::hasChanged(const RegisterRange& bits) const {
    const MachineState* before = stateAtLastStop();
    const auto differs = [&, first = program().cell(bits.first)](auto cells) {
        return std::memcmp(&(before->*cells)[first], &(snapshot().state().*cells)[first], bits.width) != 0;
    };
    return before && (differs(&MachineState::values) || differs(&MachineState::written));
}

void BitView::select(std::optional<Register> reg) {
    controller().why().choose(selection_ = reg);
    viewport()->update();
}

QString BitView::tipFor(Register reg) const {
    const Cell cell = program().cell(reg);
    const QString raw = qs(toString(reg));
    const QString name = qs(program().describe(reg));
    return QString("%1 = %2%3\nDouble-click to flip it. Right-click to ask why, or for its history.")
        .arg(name == raw ? raw : name + ", in " + raw, QString::number(snapshot().state().values[cell]),
             snapshot().state().written[cell] != 0 ? "" : ", not yet written");
}

void BitView::fillMenu(QMenu& menu, Register reg) {
    selection_ = reg;
    const std::string name = program().describe(reg);
    menu.addAction(QString("Wh&y Is It %1?\tY").arg(snapshot().state().values[program().cell(reg)]), this,
                   [=, this] { controller().why().askAboutBit(reg); });
    menu.addAction("Go to the Step That Last &Wrote This\tW", this,
                   [=, this] { session().goToLastWrite(reg); });
    menu.addAction("Go to Its Next &Change\tC", this, [=, this] { session().goToNextChange(reg); });
    menu.addAction("&Flip " + qs(name) + "\tSpace", this, [=, this] { session().flip(reg); })
        ->setEnabled(snapshot().state().running());
    menu.addSeparator();
    std::vector<std::string> targets{name};
    if (const Word* word = program().wordHolding(reg); word && word->registers.width > 1)
        targets.push_back(word->name);
    for (const std::string& target : targets) {
        QMenu* watches = menu.addMenu("Watch " + qs(target));
        for (const auto& [title, access] : {std::pair{"Stop on &Read", Watch::Access::Read},
                                            {"Stop on &Write", Watch::Access::Write},
                                            {"Stop on &Change", Watch::Access::Change}}) {
            watches->addAction(title, this, [this, watch = Watch{target, access}] {
                controller().breakpoints().add({.target = watch});
                controller().requests().showPanel(PanelId::Breakpoints);
            });
        }
    }
}

QString BitView::selectedText() const {
    if (!selection_)
        return {};
    const MachineState& state = snapshot().state();
    QString text = QString("%1 = %2")
                       .arg(qs(program().describe(*selection_)))
                       .arg(state.values[program().cell(*selection_)]);
    if (const Word* word = program().wordHolding(*selection_); word && word->registers.width > 1)
        text += qs(", " + word->name + " = " +
                   controller().display().bases().spell(*word, readWord(program(), state, word->registers)));
    return text;
}

QString BitView::focusedSpot() const {
    return selection_ ? qs(toString(*selection_)) : QString();
}

void BitView::keyPressEvent(QKeyEvent* event) {
    const int key = event->key();
    const int right = key == Qt::Key_Right ? 1 : key == Qt::Key_Left ? -1 : 0;
    const int down = key == Qt::Key_Down ? 1 : key == Qt::Key_Up ? -1 : 0;
    if (snapshot() && !program().words().empty() && (right != 0 || down != 0)) {
        select(selection_ ? neighbour(*selection_, right, down) : program().words().front().registers.first);
        scrollTo(*selection_);
    } else if (selection_ && key == Qt::Key_Space) {
        session().flip(*selection_);
    } else if (selection_ && (key == Qt::Key_Y || key == Qt::Key_Question)) {
        controller().why().askAboutBit(*selection_);
    } else if (selection_ && key == Qt::Key_W) {
        session().goToLastWrite(*selection_);
    } else if (selection_ && key == Qt::Key_C) {
        session().goToNextChange(*selection_);
    } else {
        PaintedView::keyPressEvent(event);
    }
}

} // namespace backjump::ui
