#include "tests/support/programs.h"
#include "tests/ui/driver.h"
#include "ui/widgets/banner.h"

#include <QScreen>
#include <QSettings>
#include <QTextBrowser>
#include <QtEndian>

namespace backjump::test {
namespace {

/// The settings that release ea6cc45 saved for a maximised window on a 1920×1080 display.
void useMaximisedSettings() {
    const QSettings fixture(projectFile("tests/data/maximised.conf"), QSettings::IniFormat);
    QSettings settings;
    for (const QString& key : fixture.allKeys())
        settings.setValue(key, fixture.value(key));
    // Qt ignores a geometry from a screen of another width, which it keeps at this offset.
    constexpr qsizetype screenWidthAt = 46;
    QByteArray geometry = settings.value("geometry").toByteArray();
    qToBigEndian<qint32>(QGuiApplication::primaryScreen()->size().width(), geometry.data() + screenWidthAt);
    settings.setValue("geometry", geometry);
}

} // namespace

class LaunchTest : public QObject {
    Q_OBJECT

private slots:
    void init() { useMaximisedSettings(); }
    void cleanup() { QSettings().clear(); }

    void aPlainStartOffersAnUnfinishedLessonOnce() {
        const auto leaveOnPage3 = [] {
            Driver ui(CommandLine{{"--lesson", "looping"}});
            ui.click("Next");
            ui.click("Next");
        };
        const auto newsAt = [](const QStringList& arguments) {
            return Driver(CommandLine{arguments}).find<ui::Banner>("Banner").text();
        };
        leaveOnPage3();
        QCOMPARE(newsAt({"-e", "LMUL4(4)"}), "");
        VERIFY_SHOWS(newsAt({}), "on page 3.");
        QCOMPARE(newsAt({}), "");

        leaveOnPage3();
        {
            Driver ui(CommandLine{});
            ui.click("Go on with it");
            VERIFY_SHOWS(ui.label("Lesson page"), "page 3 of");
            while (ui.find<QPushButton>("Next").text() == "Next")
                ui.click("Next");
            ui.click("Next");
        }
        QCOMPARE(newsAt({}), "");
    }

    void helpHasTheFirstProgram() {
        Driver ui;
        ui.chooseFromMenu({"Help", "Your First Program"});
        const QString page = ui.find<QTextBrowser>("Your first program text").toPlainText();
        VERIFY_SHOWS(page, "expect Y == (A & B)");
        QVERIFY(!page.contains("[The first program"));
    }

    void aMaximisedWindowOpensAnything_data() {
        QTest::addColumn<QStringList>("arguments");
        QTest::addColumn<bool>("inLesson");
        const QString lesson = projectFile("tests/data/version-2.lesson");
        QTest::newRow("nothing") << QStringList() << false;
        QTest::newRow("program") << QStringList{projectFile("tests/data/count.pga")} << false;
        QTest::newRow("workspace") << QStringList{projectFile("tests/data/version-1.backjump")} << false;
        QTest::newRow("built-in lesson") << QStringList{"--lesson", "looping"} << true;
        QTest::newRow("lesson") << QStringList{lesson} << true;
        QTest::newRow("answers") << QStringList{lesson, projectFile("tests/data/version-1.answers")} << true;
    }

    void aMaximisedWindowOpensAnything() {
        QFETCH(QStringList, arguments);
        QFETCH(bool, inLesson);
        Driver ui(CommandLine{arguments});
        QVERIFY(ui.window.isMaximized());
        QCOMPARE(ui.window.panels().lessonCard()->isVisible(), inLesson);
        QVERIFY(ui.view("Words").isVisible());
        ui.window.panels().arrange();
        ui.settle();
        QVERIFY(ui.view("Words").isVisible());
    }

    void aSizeOnTheCommandLineComesBeforeBeingMaximised() {
        Driver ui(CommandLine{{"--size", "1300x700"}});
        QVERIFY(!ui.window.isMaximized());
        QCOMPARE(ui.window.size(), QSize(1300, 700));
    }
};

const bool launchSuite = suite<LaunchTest>("launch");

} // namespace backjump::test

#include "launch_test.moc"
