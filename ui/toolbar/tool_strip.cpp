#include "ui/toolbar/tool_strip.h"

#include "ui/common/canvas.h"
#include "ui/common/text.h"
#include "ui/theme/flat_style.h"

#include <QEvent>
#include <QSlider>

#include <cmath>

namespace backjump::ui {
namespace {

/// Each notch doubles the speed, from one step in two seconds. The last is unlimited.
constexpr int unlimitedNotch = 25;

std::optional<double> speedAt(int notch) {
    return notch == unlimitedNotch ? std::nullopt : std::optional(std::ldexp(0.5, notch));
}

QString speedText(std::optional<double> speed) {
    if (!speed)
        return "unlimited";
    if (*speed < 1)
        return "1 step in 2 s";
    if (*speed < 1000)
        return counted(static_cast<std::uint64_t>(*speed), "step") + "/s";
    return (*speed < 1e6 ? QString("%1k").arg(qRound(*speed / 1e3))
                         : QString("%1M").arg(qRound(*speed / 1e6))) +
           " per s";
}

} // namespace

ToolStrip::ToolStrip(Controller& controller, const Theme& theme, const DebugActions& actions)
    : session_(controller.session()), theme_(theme), actions_(actions),
      programBar_(new ProgramBar(controller, theme)), transport_(row(theme, {0, 0, 4}, {})) {
    for (const auto& [action, title] : actions.buttons()) {
        auto* button = new QPushButton;
        button->setObjectName(action->objectName());
        button->setAccessibleName(action->objectName());
        button->setToolTip(action->toolTip());
        button->setFocusPolicy(Qt::TabFocus);
        button->setProperty(FlatStyle::primary, action == actions.run());
        connect(button, &QPushButton::clicked, action, &QAction::trigger);
        connect(action, &QAction::enabledChanged, this, &ToolStrip::showButtons);
        transport_->layout()->addWidget(button);
        buttons_.push_back({button, action, title});
    }
    speed_ = makeSpeedControl();
    transport_->layout()->addWidget(speed_);
    setLayout(box(QBoxLayout::LeftToRight, theme, {0, 0, 6}, {}));
    layout()->setSizeConstraint(QLayout::SetNoConstraint);
    layout()->addWidget(programBar_);
    layout()->addWidget(transport_);
    layout()->setAlignment(programBar_, Qt::AlignLeft);
    setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    connect(&session_, &Session::activityChanged, this, &ToolStrip::showButtons);
    onTheme(theme, this, [this] { showButtons(); });
}

QWidget* ToolStrip::makeSpeedControl() {
    auto* slider = new QSlider(Qt::Horizontal);
    slider->setObjectName("Speed");
    slider->setAccessibleName("Speed");
    slider->setToolTip("How fast Run goes");
    slider->setFocusPolicy(Qt::TabFocus);
    slider->setRange(0, unlimitedNotch);
    slider->setPageStep(3);
    QLabel* label = mutedLabel();
    label->setObjectName("Speed in words");
    connect(slider, &QSlider::valueChanged, this, [this, label](int notch) {
        session_.setSpeed(speedAt(notch));
        label->setText(speedText(speedAt(notch)));
    });
    slider->setValue(unlimitedNotch);
    onTheme(theme_, slider, [this, slider, label] {
        slider->setFixedWidth(theme_.px(80));
        label->setFont(theme_.sans(12));
        label->setFixedWidth(textWidth(label->font(), "512 steps/s") + theme_.px(6));
    });
    return row(theme_, {4, 0, 6}, {slider, label});
}

bool ToolStrip::isTitled(const Button& button, int untitled) const {
    return button.action == actions_.run() ||
           (!button.title.isEmpty() && &buttons_.back() - &button >= untitled);
}

int ToolStrip::widthOf(const Button& button, int untitled) const {
    if (button.action == actions_.run())
        return textWidth(theme_.sans(), "Pause") + theme_.px(42);
    return isTitled(button, untitled) ? textWidth(theme_.sans(), button.title) + theme_.px(33)
                                      : theme_.px(32);
}

void ToolStrip::showButtons() {
    for (const Button& button : buttons_) {
        const bool isRun = button.action == actions_.run();
        const bool pauses = isRun && session_.running();
        button.widget->setText(!isTitled(button, untitled_) ? "" : pauses ? "Pause" : button.title);
        button.widget->setIcon(isRun ? icon(pauses ? "pause" : "run", true) : button.action->icon());
        button.widget->setIconSize({theme_.px(16), theme_.px(16)});
        button.widget->setEnabled(button.action->isEnabled());
        button.widget->setFixedSize(widthOf(button, untitled_), theme_.px(30));
    }
}

void ToolStrip::fit() {
    const int all = static_cast<int>(buttons_.size());
    const auto widthWith = [&](int untitled) {
        int total = speed_->sizeHint().width();
        for (const Button& button : buttons_)
            total += theme_.px(4) + widthOf(button, untitled);
        return total;
    };
    const int besideBar =
        width() - (programBar_->isHidden() ? 0 : programBar_->sizeHint().width() + theme_.px(12));
    const bool twoLines = widthWith(all) > besideBar && !programBar_->isHidden();
    const int room = twoLines ? width() : besideBar;
    const int untitled = widthWith(0) <= room ? 0 : widthWith(3) <= room ? 3 : all;
    auto* lines = static_cast<QBoxLayout*>(layout());
    lines->setDirection(twoLines ? QBoxLayout::TopToBottom : QBoxLayout::LeftToRight);
    if (const Qt::Alignment side = twoLines || programBar_->isHidden() ? Qt::AlignLeft : Qt::AlignRight;
        lines->itemAt(1)->alignment() != side)
        lines->setAlignment(transport_, side);
    if (std::exchange(untitled_, untitled) != untitled)
        showButtons();
}

bool ToolStrip::event(QEvent* event) {
    if (event->type() == QEvent::Resize || event->type() == QEvent::LayoutRequest)
        fit();
    return QWidget::event(event);
}

} // namespace backjump::ui
