#include "ui/painting/prose.h"

#include "ui/theme/theme.h"

#include <QPainter>

namespace backjump::ui {
namespace {

/// Prose and code by turns, beginning and ending with prose.
QStringList splitAtCode(const QString& message) {
    QStringList parts = message.split('`');
    if (parts.size() % 2 == 0) {
        const QString last = parts.takeLast();
        parts.last() += '`' + last;
    }
    return parts;
}

/// A faint grey, which shows on every background of both themes.
QColor codeTint() {
    return {128, 128, 128, 40};
}

} // namespace

QString withoutBackquotes(const QString& message) {
    return splitAtCode(message).join(QString());
}

QString proseHtml(const QString& message) {
    QString html;
    bool isCode = false;
    for (const QString& part : splitAtCode(message)) {
        html += std::exchange(isCode, !isCode)
                    ? QString("<span style='font-family:monospace; background-color:%1'>%2</span>")
                          .arg(codeTint().name(QColor::HexArgb), part.toHtmlEscaped())
                    : part.toHtmlEscaped();
    }
    return html;
}

Paragraph::Paragraph(const Theme& theme, const QString& message, const QFont& font, int width,
                     Qt::Alignment alignment)
    : alignment_(alignment) {
    QTextCharFormat code;
    code.setFontFamilies({theme.mono().family()});
    code.setBackground(codeTint());
    QString text;
    QList<QTextLayout::FormatRange> ranges;
    bool isCode = false;
    for (const QString& part : splitAtCode(message)) {
        if (std::exchange(isCode, !isCode))
            ranges.push_back({static_cast<int>(text.size()), static_cast<int>(part.size()), code});
        text += part;
    }
    layout_.setText(text.replace('\n', QChar::LineSeparator));
    layout_.setFont(font);
    layout_.setFormats(ranges);
    layout_.setTextOption(QTextOption(alignment & Qt::AlignHorizontal_Mask));
    layout_.setCacheEnabled(true);
    layout_.beginLayout();
    for (QTextLine line = layout_.createLine(); line.isValid(); line = layout_.createLine()) {
        line.setLineWidth(width);
        line.setPosition(QPointF(0, height_));
        height_ += qCeil(line.height());
    }
    layout_.endLayout();
}

void Paragraph::draw(QPainter& painter, const QRect& rect) const {
    const int spare = rect.height() - height_;
    painter.save();
    if (spare < 0 || layout_.boundingRect().width() > rect.width())
        painter.setClipRect(rect, Qt::IntersectClip);
    const int down = alignment_.testFlag(Qt::AlignVCenter) ? std::max(0, spare / 2) : 0;
    layout_.draw(&painter, rect.topLeft() + QPoint(0, down));
    painter.restore();
}

} // namespace backjump::ui
