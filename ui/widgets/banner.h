#pragma once

#include "ui/widgets/widgets.h"

#include <deque>

namespace backjump::ui {

/// A strip for news that needs no dialog: an error, a changed file, recovered text. Messages wait in turn.
class Banner : public QWidget {
    Q_OBJECT

public:
    using Offer = std::pair<QString, std::function<void()>>;

    explicit Banner(const Theme& theme);

    /// A message takes the place of an earlier one on the same topic.
    void tell(const QString& topic, const QString& text, std::vector<Offer> offers = {}, bool fault = false);
    void complain(const QString& text) { tell("error", text, {}, true); }
    void withdraw(const QString& topic);
    QString text() const { return messages_.empty() ? QString() : messages_.front().text; }

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    struct Message {
        QString topic;
        QString text;
        std::vector<Offer> offers;
        bool fault = false;
    };

    void showFirst();

    const Theme& theme_;
    QLabel* label_ = wrappingLabel();
    QWidget* buttons_;
    std::deque<Message> messages_;
};

} // namespace backjump::ui
