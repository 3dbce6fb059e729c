#pragma once

#include "ui/theme/theme.h"

#include <QTabBar>

namespace backjump::ui {

/// Tabs that look like a card's title: the current one bold and underlined, the others muted.
class TabStrip : public QTabBar {
public:
    TabStrip(const Theme& theme, const QStringList& titles);

protected:
    QSize tabSizeHint(int index) const override;
    QSize minimumTabSizeHint(int index) const override { return tabSizeHint(index); }
    void paintEvent(QPaintEvent* event) override;

private:
    const Theme& theme_;
};

} // namespace backjump::ui
