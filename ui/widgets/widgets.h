#pragma once

#include "ui/theme/theme.h"

#include <QBoxLayout>
#include <QLabel>
#include <QLineEdit>
#include <QPushButton>

namespace backjump::ui {

/// Runs `restyle` now and whenever the colours or the zoom change.
template <class Restyle>
void onTheme(const Theme& theme, QObject* owner, Restyle restyle) {
    QObject::connect(&theme, &Theme::changed, owner, restyle);
    restyle();
}

/// A label that never takes its text for HTML.
QLabel* plainLabel(const QString& text = {}, QPalette::ColorRole role = QPalette::WindowText);
inline QLabel* mutedLabel(const QString& text = {}) {
    return plainLabel(text, QPalette::PlaceholderText);
}
/// Small, muted text for the right of a card's header. It does not set the width of its panel.
QLabel* headerNote(const Theme& theme, const QString& name);
/// It wraps, so its text does not set the width of its panel.
QLabel* wrappingLabel(const QString& text = {}, QPalette::ColorRole role = QPalette::WindowText);

/// A wrapping label for our own messages. It sets what is in backquotes as code.
class ProseLabel : public QLabel {
public:
    explicit ProseLabel(const QString& message = {}, QPalette::ColorRole role = QPalette::WindowText);

    const QString& prose() const { return prose_; }
    void setProse(const QString& message);

private:
    // These two deal in HTML.
    using QLabel::setText;
    using QLabel::text;

    QString prose_;
};

/// One of resources/icons, drawn in a colour of the application's palette at any size.
QIcon icon(const QString& name, bool onAccent = false);
/// A flat button with an icon alone. `name` is its tooltip, its accessible name and its object name.
QPushButton* iconButton(const Theme& theme, const QString& iconName, const QString& name);
QPushButton* textButton(const QString& text);
QLineEdit* field(const QString& name, const QString& placeholder = {});
/// The same, for a subclass of QLineEdit.
QLineEdit* asField(QLineEdit* edit, const QString& name, const QString& placeholder);
void markInvalid(QWidget* widget, bool invalid);

/// Margins and spacing at 100% zoom.
struct Padding {
    double horizontal = 0;
    double vertical = 0;
    double spacing = 6;
};

/// A layout of the widgets whose padding follows the zoom. A null widget is a stretch.
QBoxLayout* box(QBoxLayout::Direction direction, const Theme& theme, Padding padding,
                std::initializer_list<QWidget*> widgets);
QWidget* row(const Theme& theme, Padding padding, std::initializer_list<QWidget*> widgets);
inline QBoxLayout* column(const Theme& theme, Padding padding, std::initializer_list<QWidget*> widgets) {
    return box(QBoxLayout::TopToBottom, theme, padding, widgets);
}

/// Calls `action` on a key while the focus is in the widget, in place of any shortcut of the window's.
void onKey(QWidget* widget, const QKeySequence& key, std::function<void()> action);

} // namespace backjump::ui
