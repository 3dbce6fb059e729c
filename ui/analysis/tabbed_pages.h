#pragma once

#include "ui/widgets/tab_strip.h"

#include <QBoxLayout>

/// The layout of a result that shows two things side by side, in more than one way.
namespace backjump::ui {

QWidget* pairOf(const Theme& theme, QWidget* left, QWidget* right);
/// The caption and the tabs in a row, above the page that the tabs choose.
QBoxLayout* tabbedPages(const Theme& theme, QWidget* caption, TabStrip* tabs,
                        std::initializer_list<QWidget*> pages);

} // namespace backjump::ui
