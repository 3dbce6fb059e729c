#include "ui/panels/beside/beside_frame.h"

#include "core/debug/loops.h"
#include "ui/panels/formula/formula_view.h"
#include "ui/panels/sequence/sequence_panel.h"

namespace backjump::ui {
namespace {

/// A whole sequence from top to bottom, to the scale at which the longer of the two fills the height.
class LengthBar : public PaintedView {
public:
    LengthBar(Controller& side, Controller& first, const Theme& theme)
        : PaintedView(side, theme, &side == &first ? "Length bar" : "Second length bar"), first_(first) {
        setFocusPolicy(Qt::NoFocus);
        onTheme(theme, this, [this] { setFixedWidth(px(16)); });
        connect(&first.beside(), &Beside::moved, this, &LengthBar::refresh);
    }
    QSize minimumSizeHint() const override { return {}; }

protected:
    bool needsRun() const override { return false; }

    void paint(Canvas& canvas) override {
        const auto& [ours, theirs] = first_.beside().snapshots();
        if (!ours || !snapshot())
            return;
        const Position length = program().length();
        const double longest = std::max({ours.program().length(), theirs.program().length(), length});
        const auto stretch = [&](PositionRange range) {
            const double each = (area().height() - px(10)) / longest;
            return QRectF(px(7), px(5) + (range.first - 1) * each, px(6),
                          std::max(range.length() * each, 1.0));
        };
        const QRectF whole = stretch({1, length});
        canvas.fill(whole, colours().line, 2);
        for (const PositionRange loop : outermostLoopSpans(program()))
            canvas.fill(stretch(loop), colours().loop);
        const Position position = snapshot().state().position;
        const double y = stretch({position, position}).top();
        canvas.fill(QRectF(px(4), y - px(1), px(12), px(2)), colours().accent);
        canvas.arrowHead({whole.left(), y}, {1, 0}, 6, colours().accent);
        canvas.spot({whole.toAlignedRect().adjusted(-px(6), 0, px(3), 0), "length", [length] {
                         return "All " + counted(length, "instruction") +
                                ", to the same scale as the other program's. Loops are purple.";
                     }});
    }

private:
    Controller& first_;
};

/// `c is 1 on the left, and 0 on the right`
QString describeDifference(const Beside& beside) {
    const auto& registers = beside.alignment()->difference()->registers;
    const auto bit = [&](std::size_t side) {
        const Snapshot& snapshot = beside.snapshots()[side];
        return QString::number(snapshot.state().values[snapshot.program().cell(registers[side])]);
    };
    const auto name = [&](std::size_t side) {
        return qs(beside.snapshots()[side].program().describe(registers[side]));
    };
    return QString("%1 is %2 on the left, and %3%4 on the right")
        .arg(name(0), bit(0), name(0) == name(1) ? "" : name(1) + " is ", bit(1));
}

QString describeTogetherness(const Alignment& alignment, std::uint64_t step) {
    if (const auto last = alignment.comparedUpTo(); last && step > *last)
        return "Both runs move one step at a time. Only the first " + counted(*last, "step") +
               " were compared.";
    const Alignment::Basis basis = alignment.basisAt(step);
    const auto& difference = alignment.difference();
    return QString(
               basis == Alignment::Basis::Writes ? "Both runs make the same changes to the registers that "
                                                   "they share, so they move together from change to change."
               : basis == Alignment::Basis::Passes
                   ? "The runs change their registers in different ways, so both move one loop pass at a "
                     "time."
                   : "The runs change their registers in different ways, so both move one step at a time.") +
           (difference && difference->step < step
                ? " Their words first differed at step " + groupedText(difference->step) + "."
                : "");
}

} // namespace

BesideFrame::BesideFrame(Controller& controller, const Theme& theme, QWidget* views)
    : controller_(controller), theme_(theme), heading_(new RunHeading(controller, theme, "Run heading")),
      sides_(box(QBoxLayout::LeftToRight, theme, {0, 0, 0}, {})) {
    // The first side is a little wider, for its breakpoints.
    sides_->addWidget(makeSide(controller, heading_, views), 21);
    note_->setObjectName("Together");
    onTheme(theme, note_, [this] {
        note_->setFont(theme_.sans(12));
        note_->setContentsMargins(theme_.px(11), theme_.px(3), theme_.px(11), 0);
    });
    QBoxLayout* layout = column(theme, {0, 0, 0}, {note_});
    layout->insertLayout(0, sides_, 1);
    setLayout(layout);
    setFocusProxy(views);
    connect(&controller.beside(), &Beside::chosen, this, &BesideFrame::showSides);
    connect(&controller.beside(), &Beside::moved, this, &BesideFrame::showState);
    showSides();
}

QWidget* BesideFrame::makeSide(Controller& side, RunHeading* heading, QWidget* views) {
    bars_.push_back(new LengthBar(side, controller_, theme_));
    QBoxLayout* layout = column(theme_, {0, 0, 0}, {heading});
    layout->addLayout(box(QBoxLayout::LeftToRight, theme_, {0, 0, 0}, {bars_.back(), views}), 1);
    auto* widget = new QWidget;
    widget->setLayout(layout);
    // What a side holds does not set its width.
    widget->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    return widget;
}

void BesideFrame::setTab(PanelId tab) {
    tab_ = tab;
    showSides();
}

void BesideFrame::setHeaded(bool headed) {
    headed_ = headed;
    showSides();
}

void BesideFrame::showSides() {
    Beside& beside = controller_.beside();
    const bool both = beside.isSet() && (tab_ == PanelId::Sequence || tab_ == PanelId::Formula);
    if (both && !secondSide_) {
        Controller& second = *beside.second();
        secondHeading_ = new RunHeading(second, theme_, "Second heading");
        secondViews_ = new QStackedWidget;
        secondViews_->addWidget(new SequencePanel(second, theme_, &controller_.session()));
        secondViews_->addWidget(new FormulaView(second, theme_, "Second formula"));
        secondSide_ = makeSide(second, secondHeading_, secondViews_);
        sides_->addWidget(secondSide_, 20);
    }
    if (secondSide_) {
        secondViews_->setCurrentIndex(tab_ == PanelId::Formula ? 1 : 0);
        secondSide_->setVisible(both);
    }
    bars_.front()->setVisible(both);
    heading_->setVisible(both || headed_);
    note_->setVisible(beside.isSet());
    showState();
}

void BesideFrame::showState() {
    const Beside& beside = controller_.beside();
    heading_->setTitle(bars_.front()->isHidden() ? QString() : beside.names()[0]);
    if (!beside.isSet())
        return;
    if (secondHeading_)
        secondHeading_->setTitle(beside.names()[1]);
    const QString obstacle = beside.obstacle();
    const Snapshot& now = beside.snapshots()[0];
    const Alignment* alignment = now ? beside.alignment() : nullptr;
    const bool differ = alignment && alignment->difference() && alignment->difference()->step == now.step();
    note_->setProse(!obstacle.isEmpty() ? sentence("The second program cannot run: " + obstacle)
                    : differ            ? "They first differ here: " + describeDifference(beside) + "."
                    : alignment         ? describeTogetherness(*alignment, now.step())
                    : controller_.session().snapshot() ? "Matching the two runs…"
                                                       : "");
    note_->setForegroundRole(differ || !obstacle.isEmpty() ? QPalette::BrightText
                                                           : QPalette::PlaceholderText);
}

} // namespace backjump::ui
