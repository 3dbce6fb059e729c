#pragma once

#include "tests/support/suite.h"
#include "ui/views/painted_view.h"
#include "ui/window/main_window.h"

#include <QDialogButtonBox>
#include <QLabel>
#include <QLineEdit>
#include <QPushButton>

/// Compares what is on screen, and prints all of it on a failure.
#define VERIFY_SHOWS(text, part)                                                                             \
    do {                                                                                                     \
        const QString& shown = (text);                                                                       \
        QVERIFY2(shown.contains(part), qPrintable(shown));                                                   \
    } while (false)

namespace backjump::test {

struct CommandLine {
    QStringList arguments;
};

/// The real window, worked by clicks and keys. Each action waits until the window has caught up.
class Driver {
public:
    explicit Driver(const Workspace& workspace = ui::firstWorkspace(), bool withSettings = false);
    /// As `backjump ARGUMENTS` starts, with the saved settings.
    explicit Driver(const CommandLine& command);
    /// Fails the test if a dialog is still awaited.
    ~Driver();

    ui::Theme theme;
    ui::MainWindow window{theme};

    /// By object name. A visible one comes before a hidden one. Throws if there is none.
    template <class Widget = QWidget>
    Widget& find(const QString& name) {
        const QList<Widget*> all = window.findChildren<Widget*>(name);
        if (all.isEmpty())
            throw std::runtime_error("there is no widget " + name.toStdString());
        const auto visible = std::ranges::find_if(all, &QWidget::isVisible);
        return visible == all.end() ? *all.first() : **visible;
    }
    ui::PaintedView& view(const QString& name) { return find<ui::PaintedView>(name); }
    QString shown(const QString& name) { return view(name).shownText(); }
    /// The line of a view that starts with the given text. Throws if there is none.
    QString line(const QString& name, const QString& start);
    QString label(const QString& name);
    /// The step in the timeline's field.
    QString step();

    void settle();
    void waitUntil(const std::function<bool()>& condition);
    /// To the focused widget, so the window's shortcuts work too.
    void press(QKeyCombination key, bool waits = true);
    void type(const QString& field, const QString& text);
    void click(const QString& button);
    void clickSpot(const QString& name, const QString& spot, bool twice = false);
    /// From a spot's context menu, by the start of an item's title.
    void chooseAtSpot(const QString& name, const QString& spot, const QStringList& items);
    void chooseFromMenu(const QStringList& items);
    void choose(const QString& comboBox, const QString& item);
    /// Answers the next modal dialog, while the action that opens it is blocked.
    void willAnswer(QDialogButtonBox::StandardButton button);
    /// `filter` is the start of one of the dialog's. `then` runs once the name is entered.
    void willChooseFile(const QString& path, const QString& filter = {},
                        const std::function<void()>& then = {});
    void whenModal(const std::function<void(QWidget&)>& act);

private:
    void activate();
    QPoint centreOf(const QString& name, const QString& spot);
    void trigger(QList<QAction*> actions, const QStringList& items);

    int dialogsAwaited_ = 0;
};

} // namespace backjump::test
