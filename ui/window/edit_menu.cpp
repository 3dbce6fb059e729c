#include "ui/window/edit_menu.h"

#include "ui/sequence/sequence_panel.h"
#include "ui/source/source_panel.h"

#include <QApplication>
#include <QMenu>

namespace backjump::ui {
namespace {

void addClipboardActions(QMenu& menu, SourcePanel* source) {
    // A text field with the focus takes these keys itself. From the menu they go to that field too.
    const auto forward = [&](const QString& title, QKeySequence::StandardKey key, const char* slot) {
        return menu.addAction(title, key, source, [source, slot] {
            QWidget* target = qobject_cast<QLineEdit*>(QApplication::focusWidget());
            if (target || source->isVisible())
                QMetaObject::invokeMethod(target ? target : &source->editor(), slot);
        });
    };
    forward("&Undo", QKeySequence::Undo, "undo");
    forward("&Redo", QKeySequence::Redo, "redo");
    menu.addSeparator();
    forward("Cu&t", QKeySequence::Cut, "cut");
    forward("&Copy", QKeySequence::Copy, "copy");
    forward("&Paste", QKeySequence::Paste, "paste");
}

} // namespace

void fillEditMenu(QMenu& menu, Controller& controller, ProgramCard& program) {
    auto* sequence = qobject_cast<SequencePanel*>(program.page("sequence"));
    auto* source = qobject_cast<SourcePanel*>(program.page("source"));
    const auto add = [&](const QString& title, const QKeySequence& key, const char* panel,
                         const std::function<void()>& act) {
        menu.addAction(title, key, &program, [&controller, panel, act] {
            emit controller.panelWanted(panel);
            act();
        });
    };
    addClipboardActions(menu, source);
    menu.addSeparator();
    const QAction* find = menu.addAction("&Find…", QKeySequence::Find, &program, [=, &controller] {
        const bool inSource = !source->isHidden();
        emit controller.panelWanted(inSource ? "source" : "sequence");
        inSource ? source->startFind(false) : sequence->startFind();
    });
    QObject::connect(&program, &ProgramCard::findWanted, find, &QAction::trigger);
    add("R&eplace…", Qt::CTRL | Qt::Key_H, "source", [source] {
        source->edit();
        source->startFind(true);
    });
    add("&Go to Position…", Qt::CTRL | Qt::Key_G, "sequence", [sequence] { sequence->startGoTo(); });
    add("Go to &Definition", Qt::Key_F12, "source", [source] { source->goToDefinition(); });
    add("Edit &My Program", Qt::CTRL | Qt::Key_E, "source", [source] { source->edit(); });
}

} // namespace backjump::ui
