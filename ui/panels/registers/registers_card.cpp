#include "ui/panels/registers/registers_card.h"

#include "core/debug/narration.h"
#include "ui/panels/registers/bank_view.h"
#include "ui/panels/registers/watch_view.h"
#include "ui/panels/registers/word_view.h"
#include "ui/widgets/tab_strip.h"
#include "ui/widgets/widgets.h"

#include <QComboBox>
#include <QMouseEvent>
#include <QStackedWidget>

namespace backjump::ui {
namespace {

/// The legend. While an indexed instruction is next, how it finds its register takes the legend's place.
class MarksLine : public PaintedView {
public:
    MarksLine(Controller& controller, const Theme& theme) : PaintedView(controller, theme, "Marks") {
        setFocusPolicy(Qt::NoFocus);
        onTheme(theme, this, [this] { setFixedHeight(px(26)); });
    }
    QSize minimumSizeHint() const override { return {}; }

protected:
    bool needsRun() const override { return false; }
    // It lies in the header, by which the card is dragged.
    void mousePressEvent(QMouseEvent* event) override { event->ignore(); }
    void mouseMoveEvent(QMouseEvent* event) override { event->ignore(); }

    void paint(Canvas& canvas) override {
        if (!snapshot())
            return;
        QRect rest = area().adjusted(px(6), 0, 0, 0);
        const MachineState& state = snapshot().state();
        if (const Instruction& next = program().at(state.position); state.running() && next.isIndexed()) {
            const Register target = targetOf(program(), state, next);
            const QString sum = qs(explainIndex(program(), state, next));
            const QString whole = qs(program().describeOperand(next)) + ": " + sum +
                                  (program().describe(target) == toString(target)
                                       ? ""
                                       : ", which is " + qs(program().describe(target)));
            const QFont font = theme().mono(12);
            const QString brief = QString(sum).remove("base ").remove("index ");
            // Half a sum would mislead, and the explanation has all of it.
            for (const QString& text : {whole, sum, brief, QString(brief).remove(' ')}) {
                if (textWidth(font, text) <= rest.width()) {
                    canvas.text(rest, text, {font, colours().accent});
                    break;
                }
            }
            return;
        }
        const auto entry = [&](const QString& text, auto paintMark) {
            if (textWidth(theme().sans(11.5), text) + px(19) > rest.width())
                return;
            paintMark(canvas, theme(), QRectF(rest.left(), (rest.height() - px(12)) / 2.0, px(12), px(12)));
            rest.setLeft(rest.left() + px(19));
            rest.setLeft(rest.left() + px(12) +
                         canvas.text(rest, text, {theme().sans(11.5), colours().muted}));
        };
        entry("read next", [this](Canvas& on, const Theme& look, const QRectF& cell) {
            paintReadMark(on, look, cell.adjusted(px(2), px(2), -px(2), -px(2)));
        });
        entry("last written", paintWrittenMark);
        if (session().previousStop())
            entry("changed", paintChangedMark);
        entry("not yet written", [](Canvas& on, const Theme& look, const QRectF& cell) {
            on.outline(cell, look.colours().line, 3);
            on.fill(QRectF(cell.center() - QPointF(1, 1), QSizeF(2, 2)), look.colours().muted);
        });
    }
};

} // namespace

Card::Parts makeRegistersCard(Controller& controller, const Theme& theme) {
    auto* views = new QStackedWidget;
    views->addWidget(new WordView(controller, theme));
    views->addWidget(new BankView(controller, theme));
    views->setFocusProxy(views->widget(0));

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
    for (const auto& [base, name] : namedBases)
        radix->addItem(name, static_cast<int>(base));
    onTheme(theme, radix, [radix, &theme] { radix->setFixedSize(theme.px(84), theme.px(26)); });
    DisplayOptions& display = controller.display();
    QObject::connect(radix, &QComboBox::activated, &display,
                     [&display](int index) { display.setRadix(namedBases.at(index).first); });
    QObject::connect(&display, &DisplayOptions::changed, radix, [radix, &display] {
        radix->setCurrentIndex(radix->findData(static_cast<int>(display.radix())));
    });
    QPushButton* why = textButton("Why?");
    why->setObjectName("Why this bit");
    why->setFlat(true);
    why->setFocusPolicy(Qt::NoFocus);
    why->hide();
    WhyTree& tree = controller.why();
    QObject::connect(&tree, &WhyTree::changed, why, [why, &controller] {
        const std::optional<Register> bit = controller.why().chosenBit();
        why->setVisible(bit.has_value());
        if (bit)
            why->setText(
                literalLabel("Why " + qs(controller.session().snapshot().program().describe(*bit)) + "?"));
    });
    QObject::connect(why, &QPushButton::clicked, &tree, [&tree] { tree.askAboutBit(*tree.chosenBit()); });
    auto* watches = new WatchView(controller, theme);
    auto* content = new QWidget;
    content->setLayout(column(theme, {0, 0, 0}, {views, watches, watches->entry()}));
    content->setFocusProxy(views);
    return {content, row(theme, {0, 0, 2}, {why, radix}), tabs, new MarksLine(controller, theme)};
}

} // namespace backjump::ui
