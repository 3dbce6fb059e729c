#include "tests/ui/victim.h"

#include "tests/ui/driver.h"
#include <QApplication>
#include <QStandardPaths>

namespace backjump::test {

Victim::Victim(Work work) {
    process_.start(QCoreApplication::applicationFilePath(), {flag, QString::number(static_cast<int>(work))});
    // On Windows, a warning on its standard error also ends the wait.
    while (!process_.canReadLine()) {
        if (!process_.waitForReadyRead(120'000))
            throw std::runtime_error("the other process never got as far as a recovery copy");
    }
}

void Victim::kill() {
    process_.kill();
    process_.waitForFinished();
}

int Victim::editUntilKilled(Work work) {
    Driver ui;
    if (work == Work::Lesson) {
        ui.chooseFromMenu({"Lessons", "3"});
        ui.chooseFromMenu({"Lessons", "Edit This Lesson"});
        ui.type("Page title", "My own words");
    } else {
        ui.window.controller().document().change({0, "", "#1;"});
    }
    const QString folder =
        QStandardPaths::writableLocation(QStandardPaths::AppLocalDataLocation) + "/recovery";
    ui.waitUntil([&] { return !QDir(folder).entryList({"*.lesson", "*.backjump"}).isEmpty(); });
    std::puts("ready");
    std::fflush(stdout);
    return QApplication::exec();
}

} // namespace backjump::test
