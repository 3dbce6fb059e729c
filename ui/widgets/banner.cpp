#include "ui/widgets/banner.h"

#include "ui/painting/canvas.h"

#include <QAccessible>

namespace backjump::ui {

Banner::Banner(const Theme& theme) : theme_(theme), buttons_(row(theme, {}, {})) {
    setObjectName("Banner");
    label_->setTextInteractionFlags(Qt::TextSelectableByMouse);
    QPushButton* close = iconButton(theme, "close", "Dismiss");
    QBoxLayout* layout = box(QBoxLayout::LeftToRight, theme, {12, 5, 8}, {label_, buttons_, close});
    layout->setStretch(0, 1);
    setLayout(layout);
    connect(close, &QPushButton::clicked, this, [this] { withdraw(QString(messages_.front().topic)); });
    hide();
}

void Banner::tell(const QString& topic, const QString& text, std::vector<Offer> offers, bool fault) {
    std::erase_if(messages_, [&](const Message& message) { return message.topic == topic; });
    messages_.push_front({topic, text, std::move(offers), fault});
    showFirst();
}

void Banner::withdraw(const QString& topic) {
    if (std::erase_if(messages_, [&](const Message& message) { return message.topic == topic; }) > 0)
        showFirst();
}

void Banner::showFirst() {
    for (QPushButton* old : buttons_->findChildren<QPushButton*>()) {
        old->setParent(nullptr);
        old->deleteLater(); // It may be the one that was just clicked.
    }
    setVisible(!messages_.empty());
    if (messages_.empty())
        return;
    const Message& message = messages_.front();
    label_->setText(message.text);
    for (const auto& [title, action] : message.offers) {
        QPushButton* button = textButton(title);
        connect(button, &QPushButton::clicked, this, [this, topic = message.topic, chosen = action] {
            withdraw(topic);
            chosen();
        });
        buttons_->layout()->addWidget(button);
    }
    update();
    QAccessibleEvent alert(label_, QAccessible::Alert);
    QAccessible::updateAccessibility(&alert);
}

void Banner::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    const bool fault = !messages_.empty() && messages_.front().fault;
    Canvas(painter, theme_).fill(rect(), fault ? theme_.colours().badRow : theme_.colours().currentRow, 8);
}

} // namespace backjump::ui
