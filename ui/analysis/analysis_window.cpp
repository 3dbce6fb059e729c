#include "ui/analysis/analysis_window.h"

#include "ui/analysis/check_page.h"
#include "ui/analysis/compare_page.h"
#include "ui/analysis/lengths_page.h"
#include "ui/analysis/shorten_page.h"
#include "ui/export/export_dialogs.h"

#include <QHideEvent>
#include <QMenu>
#include <QScreen>
#include <QStyle>

namespace backjump::ui {

AnalysisWindow::AnalysisWindow(Controller& controller, const Theme& theme, QWidget* parent)
    : QDialog(parent, Qt::Window), tabs_(new TabStrip(theme, {"Check", "Compare", "Lengths", "Shorten"})),
      pages_{new CheckPage(controller, theme), new ComparePage(controller, theme),
             new LengthsPage(controller, theme), new ShortenPage(controller, theme)} {
    setObjectName("Analysis");
    setWindowTitle("Analyse – Backjump");
    setBackgroundRole(QPalette::Base);
    setAutoFillBackground(true);
    for (AnalysisPage* page : pages_) {
        stack_->addWidget(page);
        connect(page, &AnalysisPage::findingOpened, parent, [parent] {
            parent->raise();
            parent->activateWindow();
        });
    }
    QPushButton* picture = textButton("Export picture…");
    picture->setFlat(true);
    setLayout(column(theme, {18, 12, 10}, {row(theme, {}, {tabs_, nullptr, picture}), stack_}));
    onTheme(theme, this, [this, &theme, fittedTo = 0.0]() mutable {
        if (!qFuzzyCompare(std::exchange(fittedTo, theme.scale()), theme.scale()))
            resize((QSize(860, 600) * theme.scale()).boundedTo(screen()->availableSize() * 0.92));
    });

    connect(tabs_, &QTabBar::currentChanged, stack_, &QStackedWidget::setCurrentIndex);
    connect(tabs_, &QTabBar::currentChanged, this, [this](int index) { pages_[index]->startIfStale(); });
    connect(picture, &QPushButton::clicked, this, [this] {
        AnalysisPage& page = *pages_[tabs_->currentIndex()];
        if (const ExportNews news =
                exportPictureWithDialog(page.picture(), pageNames().at(tabs_->currentIndex()));
            news.failed)
            page.say("Not exported", news.text, AnalysisPage::Tone::Bad);
    });
}

void AnalysisWindow::fillMenu(QMenu& menu, Requests& requests) {
    const auto add = [&](const QString& title, Qt::Key key, AnalysisId page, const QString& tip) {
        QAction* action =
            menu.addAction(title, Qt::CTRL | key, &menu, [&requests, page] { requests.analyse(page); });
        action->setStatusTip(tip);
        action->setShortcutContext(Qt::ApplicationShortcut); // They also turn the pages of this window.
    };
    add("&Check on All Inputs", Qt::Key_K, AnalysisId::Check,
        "Does it terminate with the expected result on every input?");
    add("Co&mpare with Another Program", Qt::Key_M, AnalysisId::Compare,
        "Do the two compute the same function, and in the same way?");
    add("&Lengths and Steps", Qt::Key_L, AnalysisId::Lengths,
        "How the length and the number of steps grow with n");
    add("&Shorten", Qt::Key_J, AnalysisId::Shorten,
        "Look for a shorter sequence for the selected call or instructions");
}

AnalysisPage& AnalysisWindow::analyse(AnalysisId page) {
    const auto index = static_cast<int>(page);
    tabs_->setCurrentIndex(index);
    pages_[index]->startIfStale();
    // Over a full screen, Qt's own placing can leave the title bar, and so the close button, out of reach.
    if (isHidden() && parentWidget()->isFullScreen())
        setGeometry(
            QStyle::alignedRect(layoutDirection(), Qt::AlignCenter, size(), parentWidget()->geometry()));
    show();
    raise();
    activateWindow();
    return *pages_[index];
}

void AnalysisWindow::hideEvent(QHideEvent* event) {
    for (AnalysisPage* page :
         event->spontaneous() ? std::span<AnalysisPage*>() : std::span<AnalysisPage*>(pages_))
        page->cancel();
}

} // namespace backjump::ui
