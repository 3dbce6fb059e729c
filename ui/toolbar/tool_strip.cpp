#include "ui/toolbar/tool_strip.h"

#include "ui/painting/canvas.h"
#include "ui/painting/text.h"
#include "ui/theme/flat_style.h"

#include <QEvent>
#include <QSlider>
#include <QToolTip>

#include <cmath>

namespace backjump::ui {
namespace {

/// Each notch doubles the pace.
constexpr int slowestNotch = -2;
constexpr int fastestNotch = 10;

QString paceText(const Session::Pace& pace) {
    const double rate = pace.stridesPerSecond();
    return rate < 1 ? QString("How fast Play goes: one in %1 seconds").arg(1 / rate, 0, 'g', 2)
                    : QString("How fast Play goes: %1 a second").arg(rate, 0, 'f', rate < 10 ? 1 : 0);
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
        button->setProperty(FlatStyle::primary, action == actions.play());
        connect(button, &QPushButton::clicked, action, &QAction::trigger);
        connect(action, &QAction::enabledChanged, this, &ToolStrip::showButtons);
        transport_->layout()->addWidget(button);
        buttons_.push_back({button, action, title});
    }
    speed_ = makeSpeedControl();
    transport_->layout()->addWidget(speed_);
    QPushButton* leave = textButton("Leave (Esc)");
    leave->setToolTip("Leave the presentation");
    showsBar_->setObjectName("Program bar");
    showsBar_->setToolTip("Show or hide the program, n and the operands");
    showsBar_->setCheckable(true);
    showsBar_->setChecked(true);
    for (QPushButton* button : {showsBar_, leave}) {
        button->setFlat(true);
        button->setFocusPolicy(Qt::TabFocus);
    }
    showsBar_->setIcon(icon("up"));
    connect(leave, &QPushButton::clicked, this, &ToolStrip::leaveWanted);
    connect(showsBar_, &QPushButton::toggled, this, [this](bool shown) {
        showsBar_->setIcon(icon(shown ? "up" : "down"));
        programBar_->setVisible(shown);
    });
    forPresenting_ = row(theme, {0, 0, 0}, {nullptr, showsBar_, leave});
    forPresenting_->hide();
    static_cast<QBoxLayout*>(transport_->layout())->addWidget(forPresenting_, 1);
    setLayout(box(QBoxLayout::LeftToRight, theme, {0, 0, 6}, {}));
    layout()->setSizeConstraint(QLayout::SetNoConstraint);
    layout()->addWidget(programBar_);
    layout()->addWidget(transport_);
    layout()->setAlignment(programBar_, Qt::AlignLeft);
    setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    connect(&session_, &Session::activityChanged, this, &ToolStrip::showButtons);
    onTheme(theme, this, [this] { showButtons(); });
}

void ToolStrip::setPresenting(bool presenting) {
    forPresenting_->setVisible(presenting);
    showsBar_->setChecked(!presenting || !inLesson_);
    fit();
}

void ToolStrip::setInLesson(bool inLesson) {
    if (std::exchange(inLesson_, inLesson) != inLesson)
        setPresenting(!forPresenting_->isHidden());
}

QWidget* ToolStrip::makeSpeedControl() {
    auto* slider = new QSlider(Qt::Horizontal);
    slider->setObjectName("Speed");
    slider->setAccessibleName("Speed");
    slider->setFocusPolicy(Qt::TabFocus);
    slider->setRange(slowestNotch, fastestNotch);
    slider->setPageStep(1);
    auto* stride = new QComboBox;
    stride->setObjectName("Play by");
    stride->setAccessibleName("Play by");
    stride->setToolTip("How far Play goes at a time");
    stride->setFrame(false);
    stride->setFocusPolicy(Qt::TabFocus);
    stride->addItems({"by instruction", "by operation", "by pass"});
    stride->setCurrentIndex(1);
    const auto setPace = [=, this] {
        session_.setPace({std::array{Move::Step, Move::Operation, Move::Pass}.at(stride->currentIndex()),
                          std::ldexp(1.0, slider->value())});
        slider->setToolTip(paceText(session_.pace()));
        if (slider->isSliderDown())
            QToolTip::showText(QCursor::pos(), slider->toolTip(), slider);
    };
    connect(slider, &QSlider::valueChanged, this, setPace);
    connect(stride, &QComboBox::currentIndexChanged, this, setPace);
    setPace();
    onTheme(theme_, slider, [=, this] {
        slider->setFixedWidth(theme_.px(62));
        stride->setFont(theme_.sans(12));
        stride->setFixedWidth(textWidth(stride->font(), "by instruction") + theme_.px(32));
    });
    return row(theme_, {0, 0, 0}, {stride, slider});
}

bool ToolStrip::isTitled(const Button& button, int untitled) const {
    return button.action == actions_.play() ||
           (!button.title.isEmpty() && &buttons_.back() - &button >= untitled);
}

int ToolStrip::widthOf(const Button& button, int untitled) const {
    if (button.action == actions_.play())
        return textWidth(theme_.sans(), "Pause") + theme_.px(42);
    return isTitled(button, untitled) ? textWidth(theme_.sans(), button.title) + theme_.px(33)
                                      : theme_.px(32);
}

void ToolStrip::showButtons() {
    for (const Button& button : buttons_) {
        const bool isPlay = button.action == actions_.play();
        const bool pauses = isPlay && session_.running();
        button.widget->setText(!isTitled(button, untitled_) ? "" : pauses ? "Pause" : button.title);
        button.widget->setIcon(isPlay ? icon(pauses ? "pause" : "play", true) : button.action->icon());
        button.widget->setIconSize({theme_.px(16), theme_.px(16)});
        button.widget->setEnabled(button.action->isEnabled());
        button.widget->setFixedSize(widthOf(button, untitled_), theme_.px(30));
    }
}

void ToolStrip::fit() {
    const int all = static_cast<int>(buttons_.size());
    const bool presenting = !forPresenting_->isHidden();
    const auto widthWith = [&](int untitled) {
        int total = speed_->sizeHint().width() + (presenting ? forPresenting_->sizeHint().width() : 0);
        for (const Button& button : buttons_)
            total += theme_.px(4) + widthOf(button, untitled);
        return total;
    };
    const int besideBar = width() - programBar_->sizeHint().width() - theme_.px(12);
    const bool twoLines = presenting || widthWith(all) > besideBar;
    const int room = twoLines ? width() : besideBar;
    const int untitled = widthWith(0) <= room ? 0 : widthWith(3) <= room ? 3 : all;
    auto* lines = static_cast<QBoxLayout*>(layout());
    // In a presentation the bar comes under the buttons, so that they stay where they are.
    lines->setDirection(presenting ? QBoxLayout::BottomToTop
                        : twoLines ? QBoxLayout::TopToBottom
                                   : QBoxLayout::LeftToRight);
    if (const Qt::Alignment side = presenting ? Qt::Alignment()
                                   : twoLines ? Qt::AlignLeft
                                              : Qt::AlignRight;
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
