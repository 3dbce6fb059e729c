#pragma once

#include <QTextLayout>

class QPainter;

// Messages put code in backquotes, as a terminal needs. On screen the type sets it apart instead.
// A backquote without a partner is shown as it is.
namespace backjump::ui {

class Theme;

QString withoutBackquotes(const QString& message);
/// Rich text for a label or a tooltip. Nothing in the message is taken for a tag.
QString proseHtml(const QString& message);

/// A message wrapped at words, for a painted view.
class Paragraph {
public:
    Paragraph(const Theme& theme, const QString& message, const QFont& font, int width,
              Qt::Alignment alignment = Qt::AlignLeft);

    int height() const { return height_; }
    int lineCount() const { return layout_.lineCount(); }
    /// In the colour of the painter's pen. What does not fit is cut off.
    void draw(QPainter& painter, const QRect& rect) const;

private:
    QTextLayout layout_;
    Qt::Alignment alignment_;
    int height_ = 0;
};

} // namespace backjump::ui
