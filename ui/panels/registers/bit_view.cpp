#include "ui/panels/registers/bit_view.h"

#include "ui/views/motion_marks.h"

#include <QKeyEvent>
#include <QMenu>

namespace backjump::ui {

void paintReadMark(Canvas& canvas, const Theme& theme, const QRectF& cell) {
    const double out = 2.5 * theme.scale();
    const double radius = std::min(5.0, cell.height() / theme.scale() / 3);
    canvas.outline(cell.adjusted(-out, -out, out, out), theme.colours().card, radius, 3);
    canvas.outline(cell.adjusted(-out, -out, out, out), theme.colours().read, radius, 2);
}

void paintWrittenMark(Canvas& canvas, const Theme& theme, const QRectF& cell) {
    const double unit = theme.scale();
    const double size = std::min(8 * unit, cell.height() * 0.45);
    canvas.outline(cell, theme.colours().written, size / unit / 2.3, 2);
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
    connect(&controller.inquiry(), &Inquiry::changed, viewport(), qOverload<>(&QWidget::update));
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

void BitView::paintBit(Canvas& canvas, const QRect& rect, Register reg) {
    const MachineState& state = snapshot().state();
    const Colours& c = colours();
    const Cell cell = program().cell(reg);
    const bool one = state.values[cell] != 0;
    const QFont font = theme().mono(std::min(13.0, 0.72 * rect.height() / theme().scale()));
    if (state.written[cell] == 0) {
        canvas.outline(rect, c.border, 4);
        canvas.text(rect, "·", {font, c.muted, Qt::AlignHCenter});
    } else {
        canvas.fill(rect, one ? c.one : c.well, 4);
        canvas.text(rect, one ? "1" : "0", {font, one ? c.onFill : c.muted, Qt::AlignHCenter});
    }
    if (!forExport())
        paintGlow(canvas, rect.adjusted(-px(1), -px(1), px(1), px(1)), c.written,
                  controller().motion().glowOf(cell));
    if (const Instruction& next = program().at(state.position);
        state.running() && next.reads() && activeRegister() == reg)
        paintReadMark(canvas, theme(), rect);
    if (cell == state.lastWritten)
        paintWrittenMark(canvas, theme(), rect);
    if (controller().inquiry().involves(reg))
        canvas.fill(QRectF(rect.left(), rect.bottom() + px(2), rect.width(), px(3)), c.read, 1.5);
    if (selection_ == reg && hasFocus())
        canvas.outline(rect.adjusted(-px(2), -px(2), px(2), px(2)), c.text, 5, 1, Qt::DashLine);
    canvas.spot({rect, qs(toString(reg)), [=, this] { return tipFor(reg); },
                 [=, this] { controller().inquiry().choose(selection_ = reg); },
                 [=, this] { session().flip(reg); }, [=, this](QMenu& menu) { fillMenu(menu, reg); }});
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
                   [=, this] { controller().inquiry().ask(reg); });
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
        text +=
            qs(", " + word->name + " = " +
               formatNumeral(readWord(program(), state, word->registers), controller().display().radix()));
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
        selection_ =
            selection_ ? neighbour(*selection_, right, down) : program().words().front().registers.first;
        controller().inquiry().choose(selection_);
        scrollTo(*selection_);
        viewport()->update();
    } else if (selection_ && key == Qt::Key_Space) {
        session().flip(*selection_);
    } else if (selection_ && (key == Qt::Key_Y || key == Qt::Key_Question)) {
        controller().inquiry().ask(*selection_);
    } else if (selection_ && key == Qt::Key_W) {
        session().goToLastWrite(*selection_);
    } else if (selection_ && key == Qt::Key_C) {
        session().goToNextChange(*selection_);
    } else {
        PaintedView::keyPressEvent(event);
    }
}

} // namespace backjump::ui
