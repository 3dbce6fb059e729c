#include "ui/workbench/program_card.h"

#include "ui/painting/text.h"
#include "ui/panels/panel_table.h"
#include "ui/widgets/widgets.h"

#include <QMenu>

namespace backjump::ui {

ProgramCard::ProgramCard(Controller& controller, const Theme& theme, QObject* parent)
    : QObject(parent), controller_(controller), summary_(headerNote(theme, "Program summary")),
      frame_(new BesideFrame(controller, theme, pages_)) {
    QStringList titles;
    for (const Panel& panel : panelTable()) {
        if (panel.side != Panel::Side::Tab)
            continue;
        titles << panel.title;
        pages_->addWidget(panel.make(controller, theme).content);
    }
    pages_->setFocusProxy(pages_->widget(0));
    // Less than the pages ask for, or at a large zoom they would push the window off the screen.
    onTheme(theme, pages_, [this, &theme] { pages_->setMinimumSize(theme.px(180), theme.px(50)); });
    tabs_ = new TabStrip(theme, titles);
    tabs_->setObjectName("Program tabs");
    connect(tabs_, &QTabBar::currentChanged, pages_, [this](int index) {
        pages_->setCurrentIndex(index);
        pages_->setFocusProxy(pages_->widget(index));
        frame_->setTab(static_cast<PanelId>(index));
    });
    QPushButton* findButton = iconButton(theme, "find", "Find");
    connect(findButton, &QPushButton::clicked, this, &ProgramCard::findWanted);
    const QString last = titles.takeLast();
    card_ = new Card(theme, "program", titles.join(", ") + " and " + last);
    QPushButton* beside = iconButton(theme, "beside", "Run another program beside this one");
    auto* choices = new QMenu(beside);
    fillBesideMenu(*choices, controller);
    connect(beside, &QPushButton::clicked, choices,
            [=] { choices->popup(beside->mapToGlobal(beside->rect().bottomLeft())); });
    card_->fill({frame_, row(theme, {0, 0, 2}, {summary_, beside, findButton}), tabs_});

    connect(&controller.beside(), &Beside::chosen, this, &ProgramCard::showSummary);
    connect(&controller.document(), &Document::stateChanged, this, &ProgramCard::showSummary);
    connect(&controller.session(), &Session::extentChanged, this, &ProgramCard::showSummary);
    connect(&controller.session(), &Session::historyChanged, this, &ProgramCard::showSummary);
}

void ProgramCard::setHeaded(bool headed) {
    headed_ = headed;
    frame_->setHeaded(headed);
    showSummary();
}

void ProgramCard::showSummary() {
    const Document& document = controller_.document();
    if (document.state() == Document::State::Stale)
        return;
    const auto& diagnostics = document.compilation().diagnostics;
    const auto errors = std::ranges::count(diagnostics, Diagnostic::Severity::Error, &Diagnostic::severity);
    const std::size_t warnings =
        diagnostics.size() - errors + (errors == 0 && controller_.session().extent().unwrittenRead ? 1 : 0);
    QStringList parts;
    if (document.state() == Document::State::Ready && !headed_ && !controller_.beside().isSet())
        parts << counted(document.table()->program().length(), "instruction");
    if (errors > 0)
        parts << counted(errors, "error");
    if (warnings > 0)
        parts << counted(warnings, "warning");
    summary_->setText(parts.join(", "));
    summary_->setToolTip(summary_->text());
    summary_->setForegroundRole(errors > 0 ? QPalette::BrightText : QPalette::PlaceholderText);
}

} // namespace backjump::ui
