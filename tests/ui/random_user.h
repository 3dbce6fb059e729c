#pragma once

#include "tests/ui/driver.h"

#include <QDir>
#include <QTimer>
#include <random>

class QFileDialog;

namespace backjump::test {

/// Works the real window at random, and answers its dialogs at random too. It does not always wait for the
/// window, so that one thing meets another that is still under way.
class RandomUser {
public:
    /// It opens and saves files in `folder`.
    RandomUser(unsigned seed, const QDir& folder);

    /// Does one thing. If that closes the window, it starts another.
    void act();

    Driver& driver() { return *ui_; }
    /// What it has done, one line for each action or answer.
    const QStringList& log() const { return log_; }
    /// A comment that it typed, and that has since left the window with neither a question nor a way back.
    QString lostText();

private:
    int below(qsizetype count) { return static_cast<int>(random_() % static_cast<unsigned>(count)); }
    template <class Item>
    Item oneOf(const QList<Item>& items) {
        return items.isEmpty() ? Item() : items[below(items.size())];
    }
    /// One that can be used, in any window. Null if there is none.
    template <class Widget>
    Widget* anyUsable();
    QString anyFile(const QStringList& patterns);
    void note(const QString& what);

    void start();
    void wait();
    void chooseFrom(QList<QAction*> actions);
    void step();
    void typeProgram();
    void typeInField();
    void pressKey();
    void clickControl();
    void clickView();
    void rearrange();
    void answerDialog();
    void answerFileDialog(QFileDialog& dialog);

    std::mt19937 random_;
    QDir folder_;
    QStringList log_;
    QTimer dialogWatch_;
    QString typed_;         ///< The last comment, until it is safe or the user has given it up
    bool replaced_ = false; ///< Another text has been opened since, so Undo cannot bring it back.
    std::unique_ptr<Driver> ui_;
};

} // namespace backjump::test
