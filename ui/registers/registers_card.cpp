#include "ui/registers/registers_card.h"

#include "core/debug/narration.h"
#include "ui/common/tab_strip.h"
#include "ui/common/widgets.h"
#include "ui/registers/bank_view.h"
#include "ui/registers/word_view.h"

#include <QComboBox>
#include <QStackedWidget>

namespace backjump::ui {
namespace {

/// The legend. While an indexed instruction is next, how it finds its register takes the legend's place.
class MarksLine : public PaintedView {
public:
    MarksLine(Controller& controller, const Theme& theme) : PaintedView(controller, theme, "Marks") {
        setFocusPolicy(Qt::NoFocus);
        onTheme(theme, this, [this] { setFixedHeight(px(22)); });
    }
    QSize minimumSizeHint() const override { return {}; }

protected:
    bool needsRun() const override { return false; }

    void paint(Canvas& canvas) override {
        if (!snapshot())
            return;
        QRect rest = area().adjusted(px(13), 0, -px(11), 0);
        const MachineState& state = snapshot().state();
        if (const Instruction& next = program().at(state.position); state.running() && next.isIndexed()) {
            const Register target = targetOf(program(), state, next);
            QString sum = qs(program().describeOperand(next) + ": " + explainIndex(program(), state, next));
            if (program().describe(target) != toString(target))
                sum += ", which is " + qs(program().describe(target));
            canvas.text(rest, sum, {theme().mono(12), colours().accent});
            return;
        }
        const auto entry = [&](const QString& text, auto paintMark) {
            paintMark(canvas, theme(), QRectF(rest.left(), (rest.height() - px(12)) / 2.0, px(12), px(12)));
            rest.setLeft(rest.left() + px(20));
            rest.setLeft(rest.left() + px(18) +
                         canvas.text(rest, text, {theme().sans(11.5), colours().muted}));
        };
        entry("read next", [this](Canvas& on, const Theme& look, const QRectF& cell) {
            paintReadMark(on, look, cell.adjusted(px(2), px(2), -px(2), -px(2)));
        });
        entry("last written", paintWrittenMark);
        entry("not yet written", [](Canvas& on, const Theme& look, const QRectF& cell) {
            on.outline(cell, look.colours().line, 3);
            on.fill(QRectF(cell.center() - QPointF(1, 1), QSizeF(2, 2)), look.colours().muted);
        });
    }
};

} // namespace

Card* makeRegistersCard(Controller& controller, const Theme& theme) {
    auto* views = new QStackedWidget;
    views->addWidget(new WordView(controller, theme));
    views->addWidget(new BankView(controller, theme));
    views->setFocusProxy(views->widget(0));
    auto* content = new QWidget;
    content->setLayout(column(theme, {0, 0, 0}, {views, new MarksLine(controller, theme)}));
    content->setFocusProxy(views);

    auto* tabs = new TabStrip(theme, {"Registers", "Raw banks"});
    QObject::connect(tabs, &QTabBar::currentChanged, views, [views](int index) {
        views->setCurrentIndex(index);
        views->setFocusProxy(views->widget(index));
    });

    auto* radix = new QComboBox;
    radix->setObjectName("Radix");
    radix->setAccessibleName("Show values in");
    radix->setToolTip("Show values in");
    radix->setFrame(false);
    radix->setFocusPolicy(Qt::TabFocus);
    radix->addItems({"decimal", "hex", "binary"});
    onTheme(theme, radix, [radix, &theme] { radix->setFixedSize(theme.px(92), theme.px(26)); });
    QObject::connect(radix, &QComboBox::currentIndexChanged, &controller, [&controller](int index) {
        controller.setRadix(std::array{Radix::Decimal, Radix::Hex, Radix::Binary}.at(index));
    });
    return new Card(theme, "registers", "Registers", {content, radix, tabs});
}

} // namespace backjump::ui
