#include "ui/window/program_card.h"

#include <QApplication>
#include <QMenu>

namespace backjump::ui {

ProgramCard::ProgramCard(Controller& controller, const Theme& theme, QMenu& editMenu, QObject* parent)
    : QObject(parent), controller_(controller), tabs_(new TabStrip(theme, {"Sequence", "Source"})),
      summary_(headerNote(theme, "Program summary")), sequence_(new SequencePanel(controller, theme)),
      source_(new SourcePanel(controller, theme)) {
    auto* pages = new QStackedWidget;
    pages->addWidget(sequence_);
    pages->addWidget(source_);
    pages->setFocusProxy(sequence_);
    tabs_->setObjectName("Program tabs");
    connect(tabs_, &QTabBar::currentChanged, pages, [pages](int index) {
        pages->setCurrentIndex(index);
        pages->setFocusProxy(pages->widget(index));
    });
    QPushButton* findButton = iconButton(theme, "find", "Find");
    connect(findButton, &QPushButton::clicked, this, &ProgramCard::find);
    card_ = new Card(theme, "program", "Sequence and Source",
                     {pages, row(theme, {}, {summary_, findButton}), tabs_});

    connect(&controller.document(), &Document::stateChanged, this, &ProgramCard::showSummary);
    connect(&controller.session(), &Session::extentChanged, this, &ProgramCard::showSummary);
    connect(&controller.session(), &Session::historyChanged, this, &ProgramCard::showSummary);
    fillEditMenu(editMenu);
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
    if (document.state() == Document::State::Ready)
        parts << counted(document.table()->program().length(), "instruction");
    if (errors > 0)
        parts << counted(errors, "error");
    if (warnings > 0)
        parts << counted(warnings, "warning");
    summary_->setText(parts.join(", "));
    summary_->setForegroundRole(errors > 0 ? QPalette::BrightText : QPalette::PlaceholderText);
}

void ProgramCard::find() {
    card_->show();
    tabs_->currentIndex() == 0 ? sequence_->startFind() : source_->startFind(false);
}

void ProgramCard::fillEditMenu(QMenu& menu) {
    // A text field with the focus takes these keys itself. From the menu they go to that field too.
    const auto forward = [&](const QString& title, QKeySequence::StandardKey key, const char* slot) {
        menu.addAction(title, key, this, [this, slot] {
            QWidget* target = qobject_cast<QLineEdit*>(QApplication::focusWidget());
            if (target || source_->isVisible())
                QMetaObject::invokeMethod(target ? target : &source_->editor(), slot);
        });
    };
    forward("&Undo", QKeySequence::Undo, "undo");
    forward("&Redo", QKeySequence::Redo, "redo");
    menu.addSeparator();
    forward("Cu&t", QKeySequence::Cut, "cut");
    forward("&Copy", QKeySequence::Copy, "copy");
    forward("&Paste", QKeySequence::Paste, "paste");
    menu.addSeparator();
    menu.addAction("&Find…", QKeySequence::Find, this, &ProgramCard::find);
    menu.addAction("R&eplace…", Qt::CTRL | Qt::Key_H, this, [this] {
        emit controller_.panelWanted("source");
        source_->showFile(userFile);
        source_->startFind(true);
    });
    menu.addAction("&Go to Position…", Qt::CTRL | Qt::Key_G, this, [this] {
        emit controller_.panelWanted("sequence");
        sequence_->startGoTo();
    });
    menu.addAction("Go to &Definition", Qt::Key_F12, this, [this] {
        emit controller_.panelWanted("source");
        source_->goToDefinition();
    });
    menu.addAction("Edit &My Program", Qt::CTRL | Qt::Key_E, this, [this] {
        emit controller_.panelWanted("source");
        source_->showFile(userFile);
        source_->setFocus();
    });
}

} // namespace backjump::ui
