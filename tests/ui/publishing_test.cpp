#include "tests/support/programs.h"
#include "tests/ui/driver.h"
#include "tests/ui/programs.h"
#include "ui/export/publish.h"
#include "ui/widgets/banner.h"

#include <QComboBox>
#include <QTemporaryDir>

namespace backjump::test {

/// tests/web works the pages themselves.
class PublishingTest : public QObject {
    Q_OBJECT

private slots:
    void eachMomentIsASlide() {
        const QTemporaryDir folder;
        QCOMPARE(runWindow({"--export", "loop", "--every", "pass", "-o", "a.pdf"}, folder.path()).errors, "");
        const QStringList passes = pdfPages(folder.filePath("a.pdf"));
        QCOMPARE(passes.size(), 6);
        for (int pass = 1; pass <= 4; ++pass)
            VERIFY_SHOWS(passes[pass], QString("Pass %1 of 4").arg(pass));

        runWindow({"-e", "MOV(2, in:1, aux:1); #1; #1; MOV(2, aux:1, out:1); !", "--export", "window",
                   "--every", "operation", "-o", "a.pdf"},
                  folder.path());
        QCOMPARE(pdfPages(folder.filePath("a.pdf")).size(), 6);
        runWindow({"--export", "explanation", "--steps", "374..999", "-o", "a.pdf"}, folder.path());
        const QStringList last = pdfPages(folder.filePath("a.pdf"));
        QCOMPARE(last.size(), 3);
        VERIFY_SHOWS(last[2], "O = 143");
    }

    void operationsAreThoseThatPlayGoesBy() {
        const Progress progress;
        for (const char* text :
             {"LMUL1(3)", "LMUL3(3)", "LMUL4(3)", "ADD(3, in:1, in:4, out:1); !", "#1; (#1; #1)^3; #0"}) {
            const HistoryPtr history = historyOf(build(text), {5, 6});
            std::vector<std::uint64_t> played{0};
            for (Debugger player(history); !player.snapshot().end();
                 played.push_back(player.runner().state().steps))
                player.move(Move::Operation, Direction::Forward, progress);
            QCOMPARE(chooseMoments(*history, {.every = MomentChoice::Every::Operation}, progress), played);
        }
    }

    void anEndlessRunIsCutAtItsFirstRepeat() {
        const QTemporaryDir folder;
        runWindow({"-e", "(aux:1.set:1)*", "--export", "explanation", "--every", "step", "-o", "a.pdf"},
                  folder.path());
        QCOMPARE(pdfPages(folder.filePath("a.pdf")).size(), 4);
    }

    void aRefusalNamesWhatWouldFit() {
        const QTemporaryDir folder;
        const std::vector<std::pair<QStringList, QString>> refusals{
            {{"-e", "LMUL3(64)", "-o", "a.html"}, "the limit is 2000. Use --every operation, which gives"},
            {{"-e", "LMUL3(1024)", "-o", "a.html"}, "--every pass, which gives 1026, or --steps 0..1999"},
            {{"--steps", "500..600", "-o", "a.html"}, "the run ends at step 376"},
            {{"--steps", "9..3", "-o", "a.html"}, "--steps: write the first step and the last"},
            {{"--every", "day", "-o", "a.pdf"}, "one of step, operation, pass"},
            {{"--every", "pass", "-o", "a.png"}, ".html or .pdf"},
            {{"-e", "#x", "-o", "a.html"}, "`x` is not defined"}};
        for (const auto& [arguments, message] : refusals) {
            const Exit exit = runWindow(arguments + QStringList{"--export", "window"}, folder.path());
            VERIFY_SHOWS(exit.errors, message);
            QCOMPARE(exit.status, 2);
        }
        QVERIFY(filesIn(folder.path()).isEmpty());
    }

    void theMenuExportsAndLeavesTheWindowAsItWas() {
        const QTemporaryDir folder;
        Driver ui;
        ui.type("Step", "150");
        ui.whenModal([&](QWidget& options) {
            options.findChild<QComboBox*>("Moments")->setCurrentIndex(2);
            ui.willChooseFile(folder.filePath("week 1.3"));
            QTest::mouseClick(options.findChild<QDialogButtonBox*>()->button(QDialogButtonBox::Ok),
                              Qt::LeftButton);
        });
        ui.chooseFromMenu({"File", "Export", "Run as Web Page"});
        const QString page = readFile(folder.filePath("week 1.3.html"), 1 << 20);
        VERIFY_SHOWS(page, R"("steps":[0,37,128,)");
        VERIFY_SHOWS(page, R"("pages":[{"film":0,"step":150}])");
        QCOMPARE(ui.step(), "150");
    }

    void aCancelledExportWritesNothing() {
        const QTemporaryDir folder;
        Driver ui;
        const ui::Publication how{.theme = ui.window.theme(),
                                  .path = folder.filePath("a.html"),
                                  .goOn = [](double done) { return done < 0.01; }};
        QVERIFY_THROWS_EXCEPTION(Cancelled, ui::publishRunAsWebPage(ui::firstWorkspace(), {}, how));
        QVERIFY(filesIn(folder.path()).isEmpty());
    }
};

const bool publishingSuite = suite<PublishingTest>("publishing");

} // namespace backjump::test

#include "publishing_test.moc"
