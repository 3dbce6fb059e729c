#include "ui/theme/flat_style.h"

#include <QPainter>
#include <QStyleOption>
#include <QWidget>

namespace backjump::ui {
namespace {

bool asksFor(const QWidget* widget, const char* look) {
    return widget && widget->property(look).toBool();
}

bool hasKeyboardFocus(const QStyleOption* option) {
    return option->state.testFlags(QStyle::State_HasFocus | QStyle::State_KeyboardFocusChange);
}

/// Qt would ask the icon for pixels at the screen's resolution, which blur in an export.
void drawIconLabel(const QStyle& style, const QStyleOptionButton& label, QPainter& painter, int gap) {
    const bool enabled = label.state.testFlag(QStyle::State_Enabled);
    const int rest =
        label.text.isEmpty() ? 0 : gap + label.fontMetrics.size(Qt::TextShowMnemonic, label.text).width();
    const QRect whole =
        QStyle::alignedRect(Qt::LeftToRight, Qt::AlignCenter, label.iconSize + QSize(rest, 0), label.rect);
    label.icon.paint(&painter, {whole.topLeft(), label.iconSize}, Qt::AlignCenter,
                     enabled ? QIcon::Normal : QIcon::Disabled);
    QRect text = label.rect;
    text.setLeft(whole.left() + label.iconSize.width() + gap);
    style.drawItemText(&painter, text, Qt::AlignVCenter | Qt::TextHideMnemonic, label.palette, enabled,
                       label.text, QPalette::ButtonText);
}

} // namespace

FlatStyle::FlatStyle() : QProxyStyle("Fusion") {}

int FlatStyle::pixelMetric(PixelMetric metric, const QStyleOption* option, const QWidget* widget) const {
    switch (metric) {
    case PM_DockWidgetSeparatorExtent: return px(8);
    case PM_ScrollBarExtent: return px(11);
    case PM_ScrollBarSliderMin: return px(30);
    case PM_SliderThickness:
    case PM_SliderLength:
    case PM_IndicatorWidth:
    case PM_IndicatorHeight:
    case PM_ButtonIconSize:
    case PM_ListViewIconSize:
    case PM_SmallIconSize: return px(16);
    case PM_ToolBarItemMargin:
    case PM_ToolBarFrameWidth: return 0;
    case PM_MenuBarItemSpacing: return px(6);
    default: return QProxyStyle::pixelMetric(metric, option, widget);
    }
}

int FlatStyle::styleHint(StyleHint hint, const QStyleOption* option, const QWidget* widget,
                         QStyleHintReturn* data) const {
    switch (hint) {
    case SH_DialogButtonBox_ButtonsHaveIcons:
    case SH_EtchDisabledText:
    case SH_ComboBox_Popup: return 0;
    case SH_Slider_AbsoluteSetButtons: return Qt::LeftButton;
    default: return QProxyStyle::styleHint(hint, option, widget, data);
    }
}

QSize FlatStyle::sizeFromContents(ContentsType type, const QStyleOption* option, const QSize& size,
                                  const QWidget* widget) const {
    const int height = std::max(px(30), size.height());
    switch (type) {
    case CT_PushButton: return {std::max(height, size.width() + px(size.width() > px(24) ? 20 : 8)), height};
    case CT_ComboBox: return {size.width() + px(40), height};
    case CT_ItemViewItem: return QProxyStyle::sizeFromContents(type, option, size, widget) + QSize(0, px(5));
    case CT_LineEdit: return {size.width() + px(12), height};
    default: return QProxyStyle::sizeFromContents(type, option, size, widget);
    }
}

QRect FlatStyle::subElementRect(SubElement element, const QStyleOption* option, const QWidget* widget) const {
    const QRect rect = QProxyStyle::subElementRect(element, option, widget);
    return element == SE_LineEditContents ? rect.adjusted(px(5), 0, -px(4), 0) : rect;
}

QRect FlatStyle::subControlRect(ComplexControl control, const QStyleOptionComplex* option, SubControl part,
                                const QWidget* widget) const {
    if (control == CC_ComboBox && part == SC_ComboBoxEditField)
        return option->rect.adjusted(px(9), 1, -px(22), -1);
    const auto* bar = qstyleoption_cast<const QStyleOptionSlider*>(option);
    if (control != CC_ScrollBar || !bar)
        return QProxyStyle::subControlRect(control, option, part, widget);

    // A scroll bar with no arrow buttons.
    const bool across = bar->orientation == Qt::Horizontal;
    const int length = across ? bar->rect.width() : bar->rect.height();
    const double share =
        bar->pageStep / std::max(1.0, static_cast<double>(bar->maximum) - bar->minimum + bar->pageStep);
    const int handle = std::min(length, std::max(px(30), qRound(length * share)));
    const int start = sliderPositionFromValue(bar->minimum, bar->maximum, bar->sliderPosition,
                                              length - handle, bar->upsideDown);
    const auto stretch = [&](int from, int to) {
        return across ? QRect(from, 0, to - from, bar->rect.height())
                      : QRect(0, from, bar->rect.width(), to - from);
    };
    switch (part) {
    case SC_ScrollBarGroove: return stretch(0, length);
    case SC_ScrollBarSlider: return stretch(start, start + handle);
    case SC_ScrollBarSubPage: return stretch(0, start);
    case SC_ScrollBarAddPage: return stretch(start + handle, length);
    default: return {};
    }
}

void FlatStyle::drawRounded(QPainter* painter, const QRectF& rect, const QColor& fill, const QColor& edge,
                            double radius) const {
    painter->save();
    painter->setRenderHint(QPainter::Antialiasing);
    painter->setPen(edge);
    painter->setBrush(fill);
    painter->drawRoundedRect(rect.adjusted(0.5, 0.5, -0.5, -0.5), px(radius), px(radius));
    painter->restore();
}

void FlatStyle::drawStroke(QPainter* painter, const QPolygonF& points, const QColor& colour) const {
    painter->save();
    painter->setRenderHint(QPainter::Antialiasing);
    painter->setPen(QPen(colour, 1.5 * scale_, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin));
    painter->drawPolyline(points);
    painter->restore();
}

void FlatStyle::drawButton(const QStyleOption* option, QPainter* painter, const QWidget* widget) const {
    const QPalette& palette = option->palette;
    const bool enabled = option->state.testFlag(State_Enabled);
    const bool hovered = enabled && option->state.testFlag(State_MouseOver);
    const bool pressed = option->state.testAnyFlags(State_Sunken | State_On);
    const auto* button = qstyleoption_cast<const QStyleOptionButton*>(option);
    const auto* combo = qstyleoption_cast<const QStyleOptionComboBox*>(option);
    const bool flat =
        (button && button->features.testFlag(QStyleOptionButton::Flat)) || (combo && !combo->frame);
    QColor fill = pressed   ? palette.midlight().color()
                  : hovered ? palette.alternateBase().color()
                  : flat    ? Qt::transparent
                            : palette.base().color();
    QColor edge = flat ? Qt::transparent : palette.mid().color();
    const bool filled = enabled && asksFor(widget, primary);
    if (filled)
        fill = edge = palette.highlight().color().darker(pressed ? 120 : hovered ? 108 : 100);
    if (hasKeyboardFocus(option))
        edge = filled ? palette.text().color() : palette.highlight().color();
    drawRounded(painter, option->rect, fill, edge, 6);
}

void FlatStyle::drawSlider(const QStyleOptionComplex* option, QPainter* painter,
                           const QWidget* widget) const {
    const QPalette& palette = option->palette;
    const QRectF handle = subControlRect(CC_Slider, option, SC_SliderHandle, widget);
    const QRectF groove(option->rect.left() + px(3), handle.center().y() - px(2),
                        option->rect.width() - px(6), px(4));
    drawRounded(painter, groove, palette.dark().color(), Qt::transparent, 2);
    drawRounded(painter, handle, palette.highlight().color(),
                hasKeyboardFocus(option) ? palette.text().color() : Qt::transparent, 8);
}

void FlatStyle::drawPrimitive(PrimitiveElement element, const QStyleOption* option, QPainter* painter,
                              const QWidget* widget) const {
    const QPalette& palette = option->palette;
    const auto* frame = qstyleoption_cast<const QStyleOptionFrame*>(option);
    if (element == PE_PanelLineEdit && frame && frame->lineWidth > 0) {
        const QBrush edge = asksFor(widget, invalid)                 ? palette.brightText()
                            : option->state.testFlag(State_HasFocus) ? palette.highlight()
                                                                     : palette.mid();
        drawRounded(painter, option->rect, palette.base().color(), edge.color(), 6);
    } else if (element == PE_IndicatorCheckBox || element == PE_IndicatorItemViewItemCheck) {
        const bool checked = option->state.testFlag(State_On);
        const QRectF box = option->rect;
        drawRounded(painter, box, (checked ? palette.link() : palette.base()).color(),
                    (checked ? palette.link() : palette.placeholderText()).color(), 3);
        const auto at = [&](double x, double y) {
            return box.topLeft() + QPointF(x * box.width(), y * box.height());
        };
        if (checked)
            drawStroke(painter, {at(0.25, 0.52), at(0.43, 0.7), at(0.76, 0.32)}, palette.base().color());
    } else if (element != PE_IndicatorDockWidgetResizeHandle && element != PE_FrameDockWidget &&
               element != PE_PanelScrollAreaCorner) {
        QProxyStyle::drawPrimitive(element, option, painter, widget);
    }
}

void FlatStyle::drawControl(ControlElement element, const QStyleOption* option, QPainter* painter,
                            const QWidget* widget) const {
    const auto* button = qstyleoption_cast<const QStyleOptionButton*>(option);
    const auto* item = qstyleoption_cast<const QStyleOptionMenuItem*>(option);
    if (element == CE_PushButton && button) {
        drawButton(option, painter, widget);
        QStyleOptionButton label = *button;
        if (option->state.testFlag(State_Enabled) && asksFor(widget, primary))
            label.palette.setBrush(QPalette::ButtonText, option->palette.highlightedText());
        if (label.icon.isNull())
            QProxyStyle::drawControl(CE_PushButtonLabel, &label, painter, widget);
        else
            drawIconLabel(*this, label, *painter, px(5));
    } else if (element == CE_MenuBarItem && item) {
        if (option->state.testFlag(State_Selected))
            drawRounded(painter, option->rect, option->palette.midlight().color(), Qt::transparent, 4);
        drawItemText(painter, option->rect,
                     Qt::AlignCenter | Qt::TextShowMnemonic |
                         (option->state.testFlag(State_HasFocus) ? 0 : Qt::TextHideMnemonic),
                     option->palette, option->state.testFlag(State_Enabled), item->text,
                     QPalette::WindowText);
    } else if (const auto* cell = qstyleoption_cast<const QStyleOptionViewItem*>(option);
               cell && element == CE_ItemViewItem) {
        QStyleOptionViewItem soft = *cell;
        soft.palette.setBrush(QPalette::Highlight, option->palette.midlight());
        soft.palette.setBrush(QPalette::HighlightedText, option->palette.text());
        soft.state.setFlag(State_HasFocus, hasKeyboardFocus(option));
        QProxyStyle::drawControl(element, &soft, painter, widget);
    } else if (element == CE_ProgressBarGroove) {
        drawRounded(painter, option->rect, option->palette.alternateBase().color(), Qt::transparent, 4);
    } else if (const auto* bar = qstyleoption_cast<const QStyleOptionProgressBar*>(option);
               bar && element == CE_ProgressBarContents) {
        QRectF done = option->rect;
        done.setWidth(std::max<double>(px(8), done.width() * bar->progress / std::max(1, bar->maximum)));
        drawRounded(painter, done, option->palette.highlight().color(), Qt::transparent, 4);
    } else if (element != CE_ToolBar && element != CE_MenuBarEmptyArea) {
        QProxyStyle::drawControl(element, option, painter, widget);
    }
}

void FlatStyle::drawComplexControl(ComplexControl control, const QStyleOptionComplex* option,
                                   QPainter* painter, const QWidget* widget) const {
    const QPalette& palette = option->palette;
    if (control == CC_ComboBox) {
        drawButton(option, painter, widget);
        const QPointF tip(option->rect.right() - px(13), option->rect.center().y() + px(3));
        drawStroke(painter, {tip + QPointF(-px(4), -px(4)), tip, tip + QPointF(px(4), -px(4))},
                   palette.placeholderText().color());
    } else if (control == CC_ScrollBar) {
        const QRect handle = subControlRect(control, option, SC_ScrollBarSlider, widget);
        painter->fillRect(option->rect, palette.base());
        if (const auto* bar = qstyleoption_cast<const QStyleOptionSlider*>(option);
            bar && bar->minimum == bar->maximum)
            return;
        drawRounded(painter, handle.adjusted(px(2), px(2), -px(2), -px(2)),
                    option->state.testFlag(State_MouseOver) ? palette.placeholderText().color()
                                                            : palette.dark().color(),
                    Qt::transparent, 3);
    } else if (control == CC_Slider) {
        drawSlider(option, painter, widget);
    } else {
        QProxyStyle::drawComplexControl(control, option, painter, widget);
    }
}

} // namespace backjump::ui
