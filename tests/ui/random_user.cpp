#include "tests/ui/random_user.h"

#include "ui/lessons/lessons.h"
#include "ui/panels/source/code_editor.h"

#include <QApplication>
#include <QComboBox>
#include <QDirIterator>
#include <QFileDialog>
#include <QMenuBar>
#include <QMessageBox>
#include <QStandardPaths>
#include <QTabBar>

namespace backjump::test {
namespace {

bool anyFileHolds(const QString& folder, const QByteArray& text) {
    for (QDirIterator files(folder, QDir::Files, QDirIterator::Subdirectories); files.hasNext();) {
        // A recovery copy is for a crash, and goes when the window closes.
        if (QFile file(files.next()); !file.fileName().contains("/recovery/") &&
                                      file.open(QIODevice::ReadOnly) && file.readAll().contains(text))
            return true;
    }
    return false;
}

QString nameOfWidget(const QWidget& widget) {
    return widget.objectName().isEmpty() ? widget.metaObject()->className() : widget.objectName();
}

} // namespace

RandomUser::RandomUser(unsigned seed, const QDir& folder) : random_(seed), folder_(folder) {
    QObject::connect(&dialogWatch_, &QTimer::timeout, &dialogWatch_, [this] { answerDialog(); });
    dialogWatch_.start(5);
    start();
}

template <class Widget>
Widget* RandomUser::anyUsable() {
    QList<Widget*> all = ui_->window.findChildren<Widget*>();
    all.removeIf([](const Widget* each) { return !each->isVisible() || !each->isEnabled(); });
    return oneOf(all);
}

QString RandomUser::anyFile(const QStringList& patterns) {
    return folder_.filePath(oneOf(folder_.entryList(patterns, QDir::Files, QDir::Name)));
}

void RandomUser::note(const QString& what) {
    log_ << what;
    // After a crash, this is all that is left of the log.
    if (qEnvironmentVariableIsSet("BACKJUMP_RANDOM_SEED"))
        std::fprintf(stderr, "%s\n", qPrintable(what));
}

void RandomUser::start() {
    ui_.reset();
    QStringList arguments = oneOf<QStringList>({{},
                                                {"-e", "LMUL4(3)", "--input", "5,6", "--at", "70"},
                                                {"-e", "LMUL2(3)", "--beside", "LMUL3(3)"},
                                                {"--lesson", "looping", "--present", "--page", "2"},
                                                {"-e", "LMUL2(2)", "--printed", "--watch", "T3 + T1 * T2"},
                                                {anyFile({"*.pga"})},
                                                {anyFile({"*.backjump"})},
                                                {anyFile({"*.lesson"})},
                                                {anyFile({"*.answers"})},
                                                {anyFile({"*.lesson"}), anyFile({"*.answers"})},
                                                {"--lesson", ui::lessonName(oneOf(ui::builtInLessons()))}});
    arguments +=
        oneOf<QStringList>({{}, {}, {}, {"--size", "1366x768"}, {"--theme", "dark"}, {"--base", "signed"}});
    note("start with " + arguments.join(' '));
    replaced_ = true;
    ui_ = std::make_unique<Driver>(CommandLine{arguments});
    ui::Controller& controller = ui_->window.controller();
    controller.session().setLookAhead(100'000);
    QObject::connect(&controller.document(), &ui::Document::wasReset, &dialogWatch_,
                     [this] { replaced_ = true; });
}

void RandomUser::act() {
    switch (below(20)) {
    case 0:
    case 1:
    case 2:
    case 3:
    case 4: chooseFrom(ui_->find<QMenuBar>("Menus").actions()); break;
    case 5:
    case 6:
    case 7: step(); break;
    case 8:
    case 9: typeProgram(); break;
    case 10: typeInField(); break;
    case 11: pressKey(); break;
    case 12:
    case 13:
    case 14: clickControl(); break;
    case 15:
    case 16: clickView(); break;
    case 17:
    case 18: rearrange(); break;
    default: note("quit"); ui_->window.close();
    }
    if (QPointer menu = qobject_cast<QMenu*>(QApplication::activePopupWidget())) {
        // Closing a menu may delete it with its actions, but only in the next turn of the event loop.
        menu->close();
        chooseFrom(menu->actions());
    }
    while (QWidget* popup = QApplication::activePopupWidget())
        popup->close();
    if (!ui_->window.isVisible())
        start();
    wait();
}

void RandomUser::wait() {
    ui::Controller& controller = ui_->window.controller();
    // A run or a search may rightly go on for long, and the next action then meets it.
    const QDeadlineTimer patience(below(4) == 0 ? 0 : 150);
    ui_->waitUntil(
        [&] { return ui_->window.settled() || controller.session().playing() || patience.hasExpired(); });
    QCoreApplication::sendPostedEvents(nullptr, QEvent::DeferredDelete);
}

void RandomUser::chooseFrom(QList<QAction*> actions) {
    for (QString path = "choose";;) {
        actions.removeIf([](const QAction* each) {
            return each->isSeparator() || !each->isEnabled() || !each->isVisible();
        });
        QAction* action = oneOf(actions);
        if (!action)
            return;
        path += " > " + action->iconText();
        if (!action->menu()) {
            note(path);
            action->trigger();
            return;
        }
        emit action->menu()->aboutToShow();
        actions = action->menu()->actions();
    }
}

void RandomUser::step() {
    const auto key = oneOf<QKeyCombination>({Qt::Key_F11, Qt::Key_F11, Qt::Key_F10, Qt::Key_F8, Qt::Key_F7,
                                             Qt::Key_F5, Qt::Key_F9, Qt::SHIFT | Qt::Key_F5,
                                             Qt::ALT | Qt::Key_Right, Qt::CTRL | Qt::Key_P});
    note("press " + QKeySequence(key).toString());
    ui_->window.activateWindow();
    ui_->press(key, false);
}

void RandomUser::typeProgram() {
    ui_->window.activateWindow();
    ui_->press(Qt::CTRL | Qt::Key_E, false);
    auto& editor = ui_->find<ui::CodeEditor>("Source text");
    if (!editor.isVisible() || !editor.hasFocus())
        return;
    const QString comment = QString("// note %1.").arg(log_.size());
    const auto code = oneOf<QString>({"", "", "#1", "aux:2.set:1", "+in:1.get; #2", "out:1.set:1; !", "\\#2",
                                      "INC(2, aux:3, aux:3)", "+("});
    note("type " + code + comment);
    QTextCursor caret(editor.document());
    caret.movePosition(QTextCursor::NextBlock, QTextCursor::MoveAnchor, below(editor.blockCount()));
    caret.movePosition(QTextCursor::EndOfBlock);
    editor.setTextCursor(caret);
    QTest::keyClick(&editor, Qt::Key_Return);
    QTest::keyClicks(&editor, code + comment);
    if (!QString::fromStdString(ui_->window.controller().document().text()).contains(comment))
        throw std::runtime_error("what was typed is not in the program");
    typed_ = comment;
    replaced_ = false;
}

void RandomUser::typeInField() {
    if (auto* field = anyUsable<QLineEdit>()) {
        const auto text =
            oneOf<QString>({"0", "1", "2", "3", "5", "9", "0011", "-1", "", "T3", "T3 > 2", "C = 2", "<b>"});
        note("type " + text + " in " + nameOfWidget(*field));
        field->setFocus();
        field->selectAll();
        const QPointer stillThere = field;
        for (qsizetype i = 0; i < text.size() && stillThere; ++i)
            QTest::keyClicks(field, text.sliced(i, 1));
        if (stillThere)
            QTest::keyClick(field, Qt::Key_Return);
    }
}

void RandomUser::pressKey() {
    const auto key =
        oneOf<Qt::Key>({Qt::Key_Up, Qt::Key_Down, Qt::Key_Left, Qt::Key_Right, Qt::Key_Return, Qt::Key_Space,
                        Qt::Key_Tab, Qt::Key_Escape, Qt::Key_Delete, Qt::Key_PageDown, Qt::Key_End});
    note("press " + QKeySequence(key).toString());
    ui_->press(key, false);
}

void RandomUser::clickControl() {
    const int kind = below(6);
    if (auto* box = kind == 0 ? anyUsable<QComboBox>() : nullptr) {
        note("turn " + nameOfWidget(*box));
        QTest::keyClick(box, below(2) == 0 ? Qt::Key_Up : Qt::Key_Down);
    } else if (auto* tabs = kind == 1 ? anyUsable<QTabBar>() : nullptr) {
        const int tab = below(tabs->count());
        note("click the tab " + tabs->tabText(tab));
        QTest::mouseClick(tabs, Qt::LeftButton, {}, tabs->tabRect(tab).center());
    } else if (auto* button = anyUsable<QAbstractButton>()) {
        note("click " + nameOfWidget(*button));
        // A button's own menu would wait for a click that nobody makes.
        if (const auto* push = qobject_cast<QPushButton*>(button); push && push->menu()) {
            emit push->menu()->aboutToShow();
            chooseFrom(push->menu()->actions());
        } else {
            button->click();
        }
    }
}

void RandomUser::clickView() {
    const auto* view = anyUsable<ui::PaintedView>();
    if (!view || view->viewport()->size().isEmpty())
        return;
    const QPointer viewport = view->viewport();
    const QPoint point{below(viewport->width()), below(std::min(viewport->height(), 200))};
    const int kind = below(3);
    note(QString("%1 %2 at %3,%4")
             .arg(QStringList{"click", "double-click", "right-click"}[kind], nameOfWidget(*view))
             .arg(point.x())
             .arg(point.y()));
    if (kind == 2) {
        QContextMenuEvent request(QContextMenuEvent::Mouse, point, viewport->mapToGlobal(point));
        QCoreApplication::sendEvent(viewport, &request);
        return;
    }
    QTest::mouseClick(viewport, Qt::LeftButton, {}, point);
    if (kind == 1 && viewport)
        QTest::mouseDClick(viewport, Qt::LeftButton, {}, point);
}

void RandomUser::rearrange() {
    QWidget& window = ui_->window;
    ui::Card* card = anyUsable<ui::Card>();
    const int kind = below(6);
    if (kind < 2 && card && card->features().testFlag(QDockWidget::DockWidgetFloatable)) {
        note((card->isFloating() ? "dock " : "float ") + card->objectName());
        card->setFloating(!card->isFloating());
    } else if (kind == 2 && card && card->features().testFlag(QDockWidget::DockWidgetClosable)) {
        note("close " + card->objectName());
        card->close();
    } else if (kind == 3) {
        note("switch Presentation");
        window.activateWindow();
        ui_->press(Qt::CTRL | Qt::SHIFT | Qt::Key_P, false);
    } else if (!window.isFullScreen()) {
        note(window.isMaximized() ? "unmaximise and resize" : "maximise");
        window.setWindowState(window.windowState() ^ Qt::WindowMaximized);
        if (!window.isMaximized())
            window.resize(oneOf<QSize>({{800, 600}, {1366, 768}, {1920, 1080}}));
    }
}

void RandomUser::answerDialog() {
    auto* dialog = qobject_cast<QDialog*>(QApplication::activeModalWidget());
    if (!dialog)
        return;
    // Queued, since the answer may open another dialog, and a timer does not fire inside its own slot.
    const bool again = dialog->property("answered").toBool();
    dialog->setProperty("answered", true);
    QMetaObject::invokeMethod(
        dialog,
        [=, this] {
            if (auto* box = qobject_cast<QMessageBox*>(dialog); box && !again) {
                QAbstractButton* button = oneOf(box->buttons());
                note("  answer " + button->text() + " to: " + box->text());
                if (box->buttonRole(button) == QMessageBox::DestructiveRole)
                    typed_.clear();
                button->click();
            } else if (auto* files = qobject_cast<QFileDialog*>(dialog); files && !again) {
                answerFileDialog(*files);
            } else if (dialog->isVisible()) {
                note("  leave " + dialog->windowTitle());
                dialog->inherits("QInputDialog") ? dialog->accept() : dialog->reject();
            }
        },
        Qt::QueuedConnection);
}

void RandomUser::answerFileDialog(QFileDialog& dialog) {
    const QStringList ownKinds{"*.pga", "*.backjump", "*.lesson", "*.answers"};
    const QString filter = dialog.selectedNameFilter();
    const auto kind =
        std::ranges::find_if(ownKinds, [&](const QString& each) { return filter.contains(each); });
    // An export of a whole run can take minutes, and has tests of its own.
    if (kind == ownKinds.end() || below(5) == 0)
        return;
    const QString path = dialog.acceptMode() == QFileDialog::AcceptOpen
                             ? anyFile(ownKinds)
                             : folder_.filePath(QString::number(log_.size()) + kind->sliced(1));
    note("  choose the file " + QFileInfo(path).fileName());
    auto* name = dialog.findChild<QLineEdit*>("fileNameEdit");
    name->setText(path);
    QTest::keyClick(name, Qt::Key_Return);
}

QString RandomUser::lostText() {
    if (typed_.isEmpty() ||
        QString::fromStdString(ui_->window.controller().document().text()).contains(typed_))
        return {};
    const QString gone = std::exchange(typed_, {});
    const Lesson* lesson = ui_->window.lessons().lesson();
    const bool safe =
        !replaced_ || (lesson && serialise(*lesson).contains(gone.toUtf8())) ||
        anyFileHolds(folder_.path(), gone.toUtf8()) ||
        anyFileHolds(QStandardPaths::writableLocation(QStandardPaths::AppLocalDataLocation), gone.toUtf8());
    return safe ? QString() : gone;
}

} // namespace backjump::test
