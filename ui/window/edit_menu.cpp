#include "ui/panels/sequence/sequence_panel.h"
#include "ui/panels/source/editing_keys.h"
#include "ui/panels/source/source_panel.h"
#include "ui/views/copyable.h"
#include "ui/widgets/keys.h"
#include "ui/window/menus.h"

#include <QAbstractItemView>
#include <QApplication>
#include <QClipboard>
#include <QKeyEvent>
#include <QMenu>
#include <QTextEdit>

namespace backjump::ui {
namespace {

/// Nothing for a widget that copies by itself, or has nothing to copy.
std::optional<QString> textToCopyFrom(QWidget* widget) {
    if (const auto* copyable = dynamic_cast<Copyable*>(widget);
        copyable && !copyable->selectedText().isEmpty())
        return copyable->selectedText();
    if (auto* view = qobject_cast<PaintedView*>(widget))
        return view->shownText();
    if (const auto* label = qobject_cast<QLabel*>(widget))
        return label->hasSelectedText() ? label->selectedText() : label->text();
    const auto* list = qobject_cast<QAbstractItemView*>(widget);
    if (!list || !list->currentIndex().isValid())
        return std::nullopt;
    QStringList cells;
    for (QModelIndex cell = list->currentIndex().siblingAtColumn(0); cell.isValid();
         cell = cell.siblingAtColumn(cell.column() + 1))
        cells << cell.data().toString().trimmed();
    return cells.join('\t').trimmed();
}

/// On X11 a text field takes Ctrl+E and Ctrl+K as Emacs does, which would leave the menus' keys dead there.
class MenuKeysFirst : public QObject {
public:
    using QObject::QObject;

    bool eventFilter(QObject* /*watched*/, QEvent* event) override {
        if (event->type() != QEvent::ShortcutOverride)
            return false;
        const auto* key = static_cast<QKeyEvent*>(event);
        return key->modifiers() == Qt::ControlModifier && key->key() >= Qt::Key_A &&
               key->key() <= Qt::Key_Z &&
               std::ranges::none_of(
                   std::array{QKeySequence::Undo, QKeySequence::Redo, QKeySequence::Cut, QKeySequence::Copy,
                              QKeySequence::Paste, QKeySequence::SelectAll},
                   [key](QKeySequence::StandardKey standard) { return key->matches(standard); });
    }
};

void addClipboardActions(QMenu& menu, SourcePanel* source) {
    // A text field with the focus takes these keys itself. From the menu they go to that field too.
    const auto send = [source](const char* slot) {
        QWidget* focus = QApplication::focusWidget();
        if (qobject_cast<QLineEdit*>(focus) || qobject_cast<QTextEdit*>(focus) ||
            qobject_cast<QPlainTextEdit*>(focus))
            QMetaObject::invokeMethod(focus, slot);
        else if (source->isVisible())
            QMetaObject::invokeMethod(&source->editor(), slot);
    };
    const auto forward = [&](const QString& title, QKeySequence::StandardKey key, const char* slot) {
        return menu.addAction(title, key, source, [send, slot] { send(slot); });
    };
    forward("&Undo", QKeySequence::Undo, "undo");
    forward("&Redo", QKeySequence::Redo, "redo")
        ->setShortcuts({Qt::CTRL | Qt::SHIFT | Qt::Key_Z, Qt::CTRL | Qt::Key_Y});
    menu.addSeparator();
    forward("Cu&t", QKeySequence::Cut, "cut");
    menu.addAction("&Copy", QKeySequence::Copy, source, [send] {
        if (const auto text = textToCopyFrom(QApplication::focusWidget()))
            QGuiApplication::clipboard()->setText(*text);
        else
            send("copy");
    });
    forward("&Paste", QKeySequence::Paste, "paste");
}

} // namespace

void fillEditMenu(QMenu& menu, Controller& controller, ProgramCard& program) {
    auto* sequence = qobject_cast<SequencePanel*>(program.page(PanelId::Sequence));
    auto* source = qobject_cast<SourcePanel*>(program.page(PanelId::Source));
    const auto add = [&](const QString& title, const QKeySequence& key, PanelId panel,
                         const std::function<void()>& act) {
        menu.addAction(title, key, &program, [&controller, panel, act] {
            controller.requests().showPanel(panel);
            act();
        });
    };
    QObject::connect(qApp, &QApplication::focusChanged, &program,
                     [filter = new MenuKeysFirst(&program)](QWidget* /*old*/, QWidget* now) {
                         if (now)
                             now->installEventFilter(filter);
                     });
    addClipboardActions(menu, source);
    menu.addSeparator();
    auto* editing = new EditingKeys(source->editor());
    const auto addForLines = [&](const QString& title, void (EditingKeys::*act)()) {
        return menu.addAction(title, source, [=] {
            if (source->isVisible())
                (editing->*act)();
        });
    };
    // On many keyboards the slash needs Shift.
    addForLines("Toggle C&omment", &EditingKeys::toggleComment)
        ->setShortcuts({Qt::CTRL | Qt::Key_Slash, Qt::CTRL | Qt::SHIFT | Qt::Key_Slash});
    addForLines("&Indent Lines\tTab", &EditingKeys::indent);
    addForLines("Outdent &Lines\tShift+Tab", &EditingKeys::outdent);
    menu.addSeparator();
    const QAction* find = menu.addAction("&Find…", QKeySequence::Find, &program, [=, &controller] {
        const bool inSource = !source->isHidden();
        controller.requests().showPanel(inSource ? PanelId::Source : PanelId::Sequence);
        inSource ? source->startFind(false) : sequence->startFind();
    });
    QObject::connect(&program, &ProgramCard::findWanted, find, &QAction::trigger);
    add("R&eplace…", keys::replace, PanelId::Source, [source] {
        source->edit();
        source->startFind(true);
    });
    add("&Go to Position…", Qt::CTRL | Qt::Key_G, PanelId::Sequence, [sequence] { sequence->startGoTo(); });
    add("Go to &Definition", Qt::Key_F12, PanelId::Source, [source] { source->goToDefinition(); });
    add("Edit &My Program", Qt::CTRL | Qt::Key_E, PanelId::Source, [source] { source->edit(); });
}

} // namespace backjump::ui
