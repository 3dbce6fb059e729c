#include "tests/support/programs.h"
#include "tests/ui/driver.h"
#include "tests/ui/victim.h"
#include "ui/files/program_file.h"

#include <QDropEvent>
#include <QMimeData>
#include <QStandardPaths>
#include <QTemporaryDir>

namespace backjump::test {
namespace {

QString bannerOf(Driver& ui) {
    return ui.find<ui::Banner>("Banner").text();
}

void open(Driver& ui, const QString& path) {
    ui.willChooseFile(path);
    ui.press(Qt::CTRL | Qt::Key_O);
}

void addInstruction(Driver& ui) {
    ui.press(Qt::CTRL | Qt::Key_E);
    QTest::keyClicks(&ui.find("Source text"), "#1;");
    ui.settle();
}

QDir recoveryFolder() {
    return {QStandardPaths::writableLocation(QStandardPaths::AppLocalDataLocation) + "/recovery",
            "*.backjump"};
}

} // namespace

class SavingTest : public QObject {
    Q_OBJECT

private slots:
    void cleanup() { recoveryFolder().removeRecursively(); }

    void aWorkspaceBringsBackTheExactMoment() {
        const QString path = folder_.filePath("moment.backjump");
        Driver sender;
        sender.clickSpot("Sequence", "gutter instruction 329");
        sender.type("Step", "40");
        sender.clickSpot("Words", "aux:12", true);
        sender.type("Step", "150");
        sender.willChooseFile(path);
        sender.chooseFromMenu({"File", "Save Workspace As"});

        Driver reader({"!"});
        open(reader, path);
        for (const char* view : {"Words", "Loop", "Explanation", "Timeline"})
            QCOMPARE(reader.shown(view), sender.shown(view).remove(QRegularExpression(
                                             "\\d+ → (?=\\d+ [a-z]+:)"))); // Less the old values
        QVERIFY(reader.window.controller().workspace() == sender.window.controller().workspace());
    }

    /// This file stays as it is. Its anchors no longer match the library's text, as may happen to any.
    void aWorkspaceOfFormatVersion1Opens() {
        Driver ui({"!"});
        open(ui, projectFile("tests/data/version-1.backjump"));
        QCOMPARE(ui.step(), "150");
        VERIFY_SHOWS(ui.line("Words", "T2"), " 7 ");
        QStringList places;
        for (const PlacedBreakpoint& placed : ui.window.controller().breakpoints().all())
            places << QString::fromStdString(placed.where + placed.problem);
        QCOMPARE(places, (QStringList{"position 329, \\#281", "position 259, SHL(8, 1, T1, T1)", "line 2",
                                      "write to O[7]"}));
        for (const char* stop :
             {"Breakpoint 1 at position 329, where T3 > 30 holds, from hit 2.", "Watchpoint 7"}) {
            ui.press(Qt::Key_F5);
            VERIFY_SHOWS(ui.shown("Explanation"), stop);
        }
    }

    void aDamagedWorkspaceIsRefusedAndLeftAlone() {
        const QString path = folder_.filePath("cut.backjump");
        const QByteArray cut = serialise(ui::firstWorkspace()).chopped(20);
        writeAtomically(path, cut);
        Driver ui;
        open(ui, path);
        VERIFY_SHOWS(bannerOf(ui), "damaged");
        QCOMPARE(ui.label("Program summary"), "362 instructions");
        QCOMPARE(readFile(path, 1 << 20), cut);
    }

    void unsavedTextIsAskedAbout() {
        const QString path = folder_.filePath("mine.pga");
        writeAtomically(path, "!\r\n");
        Driver ui;
        open(ui, path);
        addInstruction(ui);
        ui.willAnswer(QDialogButtonBox::Cancel);
        QVERIFY(!ui.window.close());
        ui.willAnswer(QDialogButtonBox::Cancel);
        ui.choose("Program", "LMUL1");
        QCOMPARE(ui.label("Program summary"), "2 instructions");
        ui.willAnswer(QDialogButtonBox::Save);
        ui.choose("Program", "LMUL1");
        QCOMPARE(readFile(path, 100), "#1;!\n");
        QCOMPARE(ui.label("Program summary"), "841 instructions");
        ui.chooseFromMenu({"File", "Open Recent", QDir::toNativeSeparators(path)});
        QCOMPARE(ui.label("Program summary"), "2 instructions");
    }

    void aFailedSaveSaysSoAndTheTextStaysUnsaved() {
        Driver ui;
        addInstruction(ui);
        QVERIFY(!ui.window.file().saveTo(folder_.filePath("gone/mine.pga"), ui::programKind));
        VERIFY_SHOWS(bannerOf(ui), "mine.pga: cannot be written");
        QVERIFY(ui.window.isWindowModified());
    }

    void aChangeOnDiskIsNoticed() {
        const QString path = folder_.filePath("shared.pga");
        writeAtomically(path, "!");
        Driver ui;
        open(ui, path);
        writeAtomically(path, "#1; #1; !");
        ui.waitUntil([&] { return ui.label("Program summary") == "3 instructions"; });
        addInstruction(ui);
        writeAtomically(path, "#1; !");
        ui.waitUntil([&] { return bannerOf(ui) == "shared.pga was changed on disk."; });
        QCOMPARE(ui.label("Program summary"), "4 instructions");
        ui.click("Reload");
        QCOMPARE(ui.label("Program summary"), "2 instructions");
        QVERIFY(!ui.window.isWindowModified());
    }

    void aRecoveryCopyThatCannotBeWrittenIsReported() {
        const QString folder = recoveryFolder().path();
        recoveryFolder().removeRecursively();
        QDir().mkpath(QFileInfo(folder).path());
        writeAtomically(folder, "in the way");
        const auto tidy = qScopeGuard([&] { QFile::remove(folder); });
        Driver ui;
        addInstruction(ui);
        ui.waitUntil([&] { return !bannerOf(ui).isEmpty(); });
        VERIFY_SHOWS(bannerOf(ui), "cannot keep a recovery copy");
        QVERIFY(ui.window.isWindowModified());
    }

    void keepMineLeavesBothTheTextAndTheFile() {
        const QTemporaryDir folder;
        const QString path = folder.filePath("mine.pga");
        writeAtomically(path, "!\n");
        Driver ui;
        ui.window.openPath(path);
        ui.settle();
        addInstruction(ui);
        writeAtomically(path, "#2; #1; !\n");
        ui.waitUntil([&] { return bannerOf(ui).contains("was changed on disk"); });
        ui.click("Keep mine");
        QCOMPARE(ui.window.controller().document().text(), "#1;!\n");
        QCOMPARE(readFile(path, 99), "#2; #1; !\n");
        ui.press(Qt::CTRL | Qt::Key_S);
        QCOMPARE(readFile(path, 99), "#1;!\n");
    }

    void aLockThatNobodyRenewsGoesStale_data() {
        QTest::addColumn<QByteArray>("lock");
        QTest::newRow("empty") << QByteArray();
        QTest::newRow("of another computer") << QByteArray("1\nbackjump\nelsewhere\n");
    }

    void aLockThatNobodyRenewsGoesStale() {
        QFETCH(const QByteArray, lock);
        Victim(Victim::Work::Program).kill();
        QFile file(recoveryFolder().entryInfoList({"*.lock"}).at(0).filePath());
        QVERIFY(file.open(QIODevice::WriteOnly) && file.write(lock) == lock.size() && file.flush());
        QVERIFY(
            file.setFileTime(QDateTime::currentDateTime().addSecs(-3600), QFileDevice::FileModificationTime));
        file.close();
        Driver ui(ui::firstWorkspace(), true);
        VERIFY_SHOWS(bannerOf(ui), "before you had saved Untitled");
        recoveryFolder().removeRecursively();
    }

    void textIsOfferedAgainAfterACrash() {
        Victim victim(Victim::Work::Program);
        {
            Driver bystander(ui::firstWorkspace(), true);
            QCOMPARE(bannerOf(bystander), "");
        }
        victim.kill();
        Driver ui(ui::firstWorkspace(), true);
        VERIFY_SHOWS(bannerOf(ui), "before you had saved Untitled");
        ui.click("Restore");
        QCOMPARE(ui.window.controller().document().text(), "#1;LMUL3(4)\n");
        QVERIFY(ui.window.isWindowModified());
        ui.willAnswer(QDialogButtonBox::Discard);
        QVERIFY(ui.window.close());
        QVERIFY(recoveryFolder().isEmpty(QDir::Files));
    }

    void aBadRecoveredFileDoesNotStopTheStart() {
        QDir().mkpath(recoveryFolder().path());
        writeAtomically(recoveryFolder().filePath("bad.backjump"), "{\"format\":");
        Driver ui(ui::firstWorkspace(), true);
        ui.click("Restore");
        VERIFY_SHOWS(bannerOf(ui), "cannot be restored");
        QVERIFY(recoveryFolder().exists("bad.backjump.damaged"));
        QCOMPARE(ui.label("Program summary"), "362 instructions");
    }

    void aDroppedFileOpens() {
        Driver ui;
        QMimeData data;
        data.setUrls({QUrl::fromLocalFile(projectFile("resources/examples/3-adder.pga"))});
        QDragEnterEvent enter({50, 50}, Qt::CopyAction, &data, Qt::LeftButton, {});
        QCoreApplication::sendEvent(&ui.window, &enter);
        QVERIFY(enter.isAccepted());
        QDropEvent drop({50, 50}, Qt::CopyAction, &data, Qt::LeftButton, {});
        QCoreApplication::sendEvent(&ui.window, &drop);
        ui.settle();
        VERIFY_SHOWS(ui.window.windowTitle(), "3-adder.pga");
        QCOMPARE(ui.label("Program summary"), "110 instructions");
    }

private:
    QTemporaryDir folder_;
};

const bool savingSuite = suite<SavingTest>("saving");

} // namespace backjump::test

#include "saving_test.moc"
