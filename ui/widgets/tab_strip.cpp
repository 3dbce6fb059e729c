#include "ui/widgets/tab_strip.h"

#include "ui/painting/canvas.h"

namespace backjump::ui {

TabStrip::TabStrip(const Theme& theme, const QStringList& titles) : theme_(theme) {
    setDrawBase(false);
    setExpanding(false);
    setUsesScrollButtons(false);
    setAccessibleName(titles.join(" or "));
    for (const QString& title : titles)
        addTab(title);
}

QSize TabStrip::tabSizeHint(int index) const {
    return {textWidth(theme_.sans(13, true), tabText(index)) + theme_.px(14), theme_.px(28)};
}

void TabStrip::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    Canvas canvas(painter, theme_);
    const Colours& colours = theme_.colours();
    for (int i = 0; i < count(); ++i) {
        const QRect tab = tabRect(i);
        const bool current = i == currentIndex();
        const int width =
            canvas.text(tab, tabText(i), {theme_.sans(13, current), current ? colours.text : colours.muted});
        if (current)
            canvas.fill(QRect(tab.left(), tab.bottom() - theme_.px(3), width, theme_.px(2)),
                        hasFocus() ? colours.accent : colours.line, 1);
    }
}

} // namespace backjump::ui
