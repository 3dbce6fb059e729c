#include "ui/widgets/widgets.h"

#include "ui/painting/prose.h"
#include "ui/theme/flat_style.h"

#include <QKeyEvent>
#include <QPainter>

namespace backjump::ui {
namespace {

class KeyFilter : public QObject {
public:
    KeyFilter(QWidget* widget, const QKeySequence& key, std::function<void()> action)
        : QObject(widget), key_(key), action_(std::move(action)) {}

    bool eventFilter(QObject* /*watched*/, QEvent* event) override {
        if (event->type() != QEvent::KeyPress && event->type() != QEvent::ShortcutOverride)
            return false;
        const auto* press = static_cast<QKeyEvent*>(event);
        const auto key = press->key() == Qt::Key_Enter ? Qt::Key_Return : static_cast<Qt::Key>(press->key());
        if (QKeySequence(QKeyCombination(press->modifiers() & ~Qt::KeypadModifier, key)) != key_)
            return false;
        event->accept();
        if (event->type() == QEvent::KeyPress)
            action_();
        return true;
    }

private:
    QKeySequence key_;
    std::function<void()> action_;
};

class ShorteningLabel : public QLabel {
protected:
    void paintEvent(QPaintEvent* /*event*/) override {
        if (text().isEmpty())
            return;
        QPainter painter(this);
        painter.setPen(palette().color(foregroundRole()));
        // Half a number or half its unit would mislead, so the first of several counts go whole.
        QString shown = text();
        while (shown.front().isDigit() && fontMetrics().horizontalAdvance(shown) > width() + 1 &&
               !(shown = shown.section(", ", 1)).isEmpty()) {
        }
        painter.drawText(rect(), Qt::AlignVCenter | (shown == text() ? Qt::AlignLeft : Qt::AlignRight),
                         fontMetrics().elidedText(shown, Qt::ElideRight, width() + 1));
    }
};

QLabel* asPlain(QLabel* label, const QString& text, QPalette::ColorRole role) {
    label->setTextFormat(Qt::PlainText);
    label->setText(text);
    label->setForegroundRole(role);
    return label;
}

} // namespace

QLabel* plainLabel(const QString& text, QPalette::ColorRole role) {
    return asPlain(new QLabel, text, role);
}

QLabel* headerNote(const Theme& theme, const QString& name) {
    QLabel* label = asPlain(new ShorteningLabel, {}, QPalette::PlaceholderText);
    label->setObjectName(name);
    label->setMinimumWidth(1);
    onTheme(theme, label, [label, &theme] { label->setFont(theme.sans(12)); });
    return label;
}

QLabel* wrappingLabel(const QString& text, QPalette::ColorRole role) {
    QLabel* label = plainLabel(text, role);
    label->setWordWrap(true);
    label->setMinimumWidth(1);
    return label;
}

ProseLabel::ProseLabel(const QString& message, QPalette::ColorRole role) {
    setForegroundRole(role);
    setWordWrap(true);
    setMinimumWidth(1);
    setProse(message);
}

void ProseLabel::setProse(const QString& message) {
    prose_ = message;
    const bool hasCode = message.contains('`');
    setTextFormat(hasCode ? Qt::RichText : Qt::PlainText);
    setText(hasCode ? "<div style='white-space:pre-wrap'>" + proseHtml(message) + "</div>" : message);
}

QPushButton* iconButton(const Theme& theme, const QString& iconName, const QString& name) {
    auto* button = new QPushButton(icon(iconName), {});
    button->setFlat(true);
    button->setFocusPolicy(Qt::TabFocus);
    button->setObjectName(name);
    button->setToolTip(name);
    button->setAccessibleName(name);
    onTheme(theme, button, [button, &theme] { button->setFixedSize(theme.px(26), theme.px(26)); });
    return button;
}

QPushButton* textButton(const QString& text) {
    auto* button = new QPushButton(text);
    button->setObjectName(text);
    button->setAutoDefault(false);
    return button;
}

QLineEdit* field(const QString& name, const QString& placeholder) {
    return asField(new QLineEdit, name, placeholder);
}

QLineEdit* asField(QLineEdit* edit, const QString& name, const QString& placeholder) {
    edit->setObjectName(name);
    edit->setAccessibleName(name);
    edit->setPlaceholderText(placeholder);
    return edit;
}

void markInvalid(QWidget* widget, bool invalid) {
    widget->setProperty(FlatStyle::invalid, invalid);
    widget->update();
}

QBoxLayout* box(QBoxLayout::Direction direction, const Theme& theme, Padding padding,
                std::initializer_list<QWidget*> widgets) {
    auto* layout = new QBoxLayout(direction);
    for (QWidget* widget : widgets) {
        if (widget)
            layout->addWidget(widget);
        else
            layout->addStretch();
    }
    onTheme(theme, layout, [layout, padding, &theme] {
        layout->setContentsMargins(theme.px(padding.horizontal), theme.px(padding.vertical),
                                   theme.px(padding.horizontal), theme.px(padding.vertical));
        layout->setSpacing(theme.px(padding.spacing));
    });
    return layout;
}

QWidget* row(const Theme& theme, Padding padding, std::initializer_list<QWidget*> widgets) {
    auto* widget = new QWidget;
    widget->setLayout(box(QBoxLayout::LeftToRight, theme, padding, widgets));
    widget->setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Maximum);
    return widget;
}

void onKey(QWidget* widget, const QKeySequence& key, std::function<void()> action) {
    widget->installEventFilter(new KeyFilter(widget, key, std::move(action)));
}

} // namespace backjump::ui
