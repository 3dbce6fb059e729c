#include "tests/support/suite.h"
#include "tests/ui/victim.h"

#include <QApplication>
#include <QSettings>
#include <QStandardPaths>
#include <QTemporaryDir>

int main(int argc, char** argv) {
    // No display is needed, and nothing of the user's own settings is read or written.
    using backjump::test::Victim;
    const bool isVictim = argc == 3 && std::string_view(argv[1]) == Victim::flag;
    const QTemporaryDir home(isVictim ? qEnvironmentVariable("XDG_DATA_HOME") + "/victim"
                                      : QDir::tempPath() + "/ui_tests");
    qputenv("QT_QPA_PLATFORM", "offscreen");
    qputenv("XDG_RUNTIME_DIR", home.path().toUtf8());
    if (!isVictim)
        qputenv("XDG_DATA_HOME", home.path().toUtf8());
    QSettings::setDefaultFormat(QSettings::IniFormat);
    QSettings::setPath(QSettings::IniFormat, QSettings::UserScope, home.path());
    QCoreApplication::setOrganizationName("backjump-tests");
    QCoreApplication::setAttribute(Qt::AA_DontUseNativeDialogs);
    const QApplication application(argc, argv);
#ifdef Q_OS_WIN
    // Windows takes no folder from the environment, so the suites take turns in Qt's folder for tests.
    QStandardPaths::setTestModeEnabled(true);
    if (!isVictim)
        QDir(QStandardPaths::writableLocation(QStandardPaths::AppLocalDataLocation)).removeRecursively();
#endif
    if (isVictim)
        return Victim::editUntilKilled(static_cast<Victim::Work>(QByteArray(argv[2]).toInt()));
    return backjump::test::runSuites(QCoreApplication::arguments());
}
