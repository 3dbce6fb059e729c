#include "ui/analysis/tabbed_pages.h"

#include "ui/views/exportable.h"
#include "ui/widgets/widgets.h"

#include <QStackedWidget>

namespace backjump::ui {

QWidget* pairOf(const Theme& theme, QWidget* left, QWidget* right) {
    auto* pair = new QWidget;
    pair->setLayout(box(QBoxLayout::LeftToRight, theme, {0, 0, 12}, {left, right}));
    return pair;
}

QBoxLayout* tabbedPages(const Theme& theme, QWidget* caption, TabStrip* tabs,
                        std::initializer_list<QWidget*> pages) {
    tabs->setProperty(notOnSlides, true);
    auto* stack = new QStackedWidget;
    for (QWidget* page : pages)
        stack->addWidget(page);
    QObject::connect(tabs, &QTabBar::currentChanged, stack, &QStackedWidget::setCurrentIndex);
    QWidget* header = row(theme, {0, 0, 16}, {caption, tabs});
    static_cast<QBoxLayout*>(header->layout())->setStretch(0, 1);
    QBoxLayout* layout = column(theme, {0, 0, 4}, {header, stack});
    layout->setStretch(1, 1);
    return layout;
}

} // namespace backjump::ui
