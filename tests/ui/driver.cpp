#include "tests/ui/driver.h"

#include "app/window/show_launch.h"
#include "ui/files/program_file.h"

#include <QAbstractItemView>
#include <QApplication>
#include <QComboBox>
#include <QFileDialog>
#include <QMenuBar>
#include <QTextDocumentFragment>

namespace backjump::test {
namespace {

ui::Workbench::Poll giveUpAfterAMinute() {
    return [deadline = QDeadlineTimer(60'000)] {
        if (deadline.hasExpired())
            throw std::runtime_error("the window never got there");
    };
}

} // namespace

Driver::Driver(const Workspace& workspace, bool withSettings) {
#ifdef __SANITIZE_THREAD__
    window.controller().session().setLookAhead(5'000'000);
#endif
    if (withSettings)
        window.restoreSettings();
    window.resize(1440, 900);
    window.file().startUntitled(workspace);
    window.show();
    activate();
}

Driver::Driver(const CommandLine& command) {
    ui::showLaunch(ui::parseLaunch(QStringList{"backjump"} + command.arguments), window);
    activate();
}

void Driver::activate() {
    // A floating card may come up after it.
    settle();
    window.activateWindow();
    waitUntil([this] { return window.isActiveWindow(); });
    settle();
}

void Driver::waitUntil(const std::function<bool()>& condition) {
    window.waitUntil(condition, giveUpAfterAMinute());
}

void Driver::settle() {
    window.settle(giveUpAfterAMinute());
    QCoreApplication::sendPostedEvents(nullptr, QEvent::DeferredDelete);
    window.settle(giveUpAfterAMinute());
}

QString Driver::line(const QString& name, const QString& start) {
    const QStringList lines = shown(name).split('\n');
    const auto found =
        std::ranges::find_if(lines, [&](const QString& each) { return each.startsWith(start); });
    if (found == lines.end())
        throw std::runtime_error(
            ("no line starts with '" + start + "' in: " + lines.join(" | ")).toStdString());
    return *found;
}

QString Driver::label(const QString& name) {
    const QLabel& found = find<QLabel>(name);
    if (!found.isVisible())
        return {};
    return found.textFormat() == Qt::RichText ? QTextDocumentFragment::fromHtml(found.text()).toPlainText()
                                              : found.text();
}

QString Driver::step() {
    return find<QLineEdit>("Step").text();
}

void Driver::press(QKeyCombination key, bool waits) {
    QWidget* target = QApplication::focusWidget();
    QTest::keyClick(target ? target : &window, key.key(), key.keyboardModifiers());
    if (waits)
        settle();
}

void Driver::type(const QString& field, const QString& text) {
    auto& edit = find<QLineEdit>(field);
    edit.setFocus();
    edit.selectAll();
    QTest::keyClicks(&edit, text);
    QTest::keyClick(&edit, Qt::Key_Return);
    settle();
}

void Driver::click(const QString& button) {
    QCoreApplication::processEvents();
    auto& found = find<QAbstractButton>(button);
    if (!found.isVisible() || !found.isEnabled())
        throw std::runtime_error(button.toStdString() + " cannot be clicked");
    QTest::mouseClick(&found, Qt::LeftButton);
    settle();
}

QPoint Driver::centreOf(const QString& name, const QString& spot) {
    const QRect rect = view(name).spotRect(spot);
    if (rect.isEmpty() || !view(name).isVisible())
        throw std::runtime_error((spot + " is not on show in: " + shown(name)).toStdString());
    return rect.center();
}

void Driver::clickSpot(const QString& name, const QString& spot, bool twice) {
    const QPoint point = centreOf(name, spot);
    QTest::mouseClick(view(name).viewport(), Qt::LeftButton, {}, point);
    if (twice)
        QTest::mouseDClick(view(name).viewport(), Qt::LeftButton, {}, point);
    settle();
}

void Driver::trigger(QList<QAction*> actions, const QStringList& items) {
    for (const QString& item : items) {
        const auto found = std::ranges::find_if(
            actions, [&](const QAction* action) { return action->text().remove('&').startsWith(item); });
        if (found == actions.end() || !(*found)->isEnabled())
            throw std::runtime_error("no enabled menu item " + item.toStdString());
        if (QMenu* menu = (*found)->menu()) {
            emit menu->aboutToShow();
            actions = menu->actions();
        } else {
            (*found)->trigger();
        }
    }
    settle();
}

void Driver::chooseAtSpot(const QString& name, const QString& spot, const QStringList& items) {
    QContextMenuEvent request(QContextMenuEvent::Mouse, centreOf(name, spot), {});
    QCoreApplication::sendEvent(view(name).viewport(), &request);
    auto* menu = qobject_cast<QMenu*>(QApplication::activePopupWidget());
    const QList<QAction*> actions = menu->actions();
    menu->setAttribute(Qt::WA_DeleteOnClose, false);
    menu->close();
    window.activateWindow();
    trigger(actions, items);
}

void Driver::chooseFromMenu(const QStringList& items) {
    trigger(find<QMenuBar>("Menus").actions(), items);
}

void Driver::choose(const QString& comboBox, const QString& item) {
    auto& box = find<QComboBox>(comboBox);
    const int index = box.findText(item, Qt::MatchStartsWith);
    if (index < 0)
        throw std::runtime_error("no item " + item.toStdString());
    box.showPopup();
    box.view()->setCurrentIndex(box.model()->index(index, 0));
    QTest::keyClick(box.view(), Qt::Key_Return);
    box.window()->activateWindow();
    settle();
}

void Driver::whenModal(const std::function<void(QWidget&)>& act) {
    ++dialogsAwaited_;
    auto* watch = new QTimer(&window);
    QObject::connect(watch, &QTimer::timeout, &window, [=, this] {
        if (QWidget* dialog = QApplication::activeModalWidget()) {
            watch->stop();
            --dialogsAwaited_;
            act(*dialog);
            window.activateWindow();
        }
    });
    watch->start(5);
}

Driver::~Driver() {
    if (dialogsAwaited_ > 0)
        QTest::qFail("a dialog that was to be answered never came", __FILE__, __LINE__);
}

void Driver::willAnswer(QDialogButtonBox::StandardButton button) {
    whenModal([button](QWidget& dialog) {
        QTest::mouseClick(dialog.findChild<QDialogButtonBox*>()->button(button), Qt::LeftButton);
    });
}

void Driver::willChooseFile(const QString& path, const QString& filter, const std::function<void()>& then) {
    whenModal([=](QWidget& dialog) {
        if (auto* types = dialog.findChild<QComboBox*>("fileTypeCombo"); !filter.isEmpty()) {
            types->setCurrentIndex(types->findText(filter, Qt::MatchStartsWith));
            emit types->activated(types->currentIndex());
        }
        auto* name = dialog.findChild<QLineEdit*>("fileNameEdit");
        if (!name)
            qFatal("The dialog “%s” asks for no file", qPrintable(dialog.windowTitle()));
        name->setText(path);
        QTest::keyClick(name, Qt::Key_Return);
        if (then)
            then();
    });
}

} // namespace backjump::test
