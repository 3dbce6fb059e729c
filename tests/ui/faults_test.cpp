#include "core/files/text_file.h"
#include "core/sequence/sites.h"
#include "tests/support/mistakes.h"
#include "tests/support/programs.h"
#include "tests/support/suite.h"
#include "tests/ui/driver.h"
#include "tests/ui/programs.h"
#include "ui/files/program_file.h"
#include "ui/panels/flow/graph_layout.h"
#include "ui/panels/panel_table.h"
#include "ui/panels/source/code_editor.h"
#include "ui/panels/source/source_arrows.h"
#include "ui/widgets/banner.h"
#include <QDir>
#include <QPlainTextEdit>
#include <QScrollBar>
#include <QSettings>
#include <QTemporaryDir>

namespace backjump::test {

class FaultsTest : public QObject {
    Q_OBJECT

private slots:
    void aPanelWithNothingToShowGivesUpItsPlace() {
        const auto below = [](Driver& ui) {
            QStringList names{"loop", "multiplication", "cases", "why"};
            names.removeIf([&](const QString& name) { return ui.find(name).isHidden(); });
            return names.join(' ');
        };
        Driver ui;
        const auto open = [&](const Workspace& workspace) {
            ui.window.file().startUntitled(workspace);
            ui.settle();
            return below(ui);
        };
        QCOMPARE(below(ui), "loop multiplication");
        const QRect loop = ui.find("loop").geometry();
        QCOMPARE(open({mistakes::shortJump}), "cases");
        QVERIFY(ui.find("cases").geometry().contains(loop.center()));
        QCOMPARE(open({mistakes::loopWithoutDec}), "loop cases");
        ui.clickSpot("Cases", "why 1");
        QCOMPARE(below(ui), "cases why");
        ui.find("why").close();
        ui.find("loop").close();
        QCOMPARE(open({mistakes::shortJump}), "cases");
        QCOMPARE(open(ui::firstWorkspace()), "multiplication");
    }

    void casesFollowTheTextAndAClickDebugsOne() {
        Driver ui({mistakes::shortJump});
        QCOMPARE(ui.shown("Cases").section('\n', 0, 2),
                 "A B wanted Y steps\n✗ 0 0 0 1 4 Why?\n✗ 0 1 0 1 4 Why?");
        ui.clickSpot("Cases", "row 1");
        VERIFY_SHOWS(ui.shown("Explanation"), "✗ Y = 1");
        ui.clickSpot("Cases", "compare 3");
        QCOMPARE(ui.step(), "0");
        VERIFY_SHOWS(ui.shown("Cases"), "The two runs go different ways at step 1.");

        ui.click("Find the fault");
        QCOMPARE(ui.label("Fault found"), "Line 6: change #2 to #3");
        ui.click("Apply");
        QCOMPARE(ui.label("Cases verdict").left(7), "Correct");
        QVERIFY(!ui.shown("Cases").contains("✗") && !ui.find("Find the fault").isVisible());
        ui.chooseFromMenu({"Edit", "Undo"});
        QCOMPARE(ui.window.controller().document().text(), mistakes::shortJump);
    }

    void eachMistakeIsExplainedInAClick_data() {
        QTest::addColumn<QString>("text");
        QTest::addColumn<QString>("spot");
        QTest::addColumn<QString>("panel");
        QTest::addColumn<QString>("sentence");
        const auto row = [](const char* name, const std::string& text) -> QTestData& {
            return QTest::newRow(name) << QString::fromStdString(text);
        };
        row("a missing !", mistakes::missingHalt)
            << "row 2" << "Explanation"
            << "Y.set:1 on line 5 leads past the end of the sequence, where a ! is missing";
        row("a short jump", mistakes::shortJump)
            << "why 1" << "Why"
            << "Y is 1, but should be 0. Line 8 set it to 1.\nLine 8 ran because A was 0 on line 5.";
        row("a test before a call", mistakes::testBeforeCall)
            << "why 1" << "Why" << "INC was entered in the middle, because X[2] was 0 on line 6.";
        row("a loop without its DEC", mistakes::loopWithoutDec)
            << "why 1" << "Why"
            << "ends when K is 0, but K stays 1: nothing that runs in the loop writes it.";
        row("the printed ADD", mistakes::printedAdd) << "why 1" << "Why" << "Line 5 added A = ";
        row("an expect that names no value",
            "word X = in width 2\nword Y = out width 2\nexpect Y > X\nMOV(2, X, Y); !")
            << "why 1" << "Why" << "Y is 0. Line 4 copied it from X.";
    }

    void eachMistakeIsExplainedInAClick() {
        QFETCH(const QString, text);
        QFETCH(const QString, spot);
        QFETCH(const QString, panel);
        QFETCH(const QString, sentence);
        Driver ui({text.toStdString(), text.contains("ADD") ? Edition::Printed : Edition::Corrected});
        ui.press(Qt::CTRL | Qt::Key_2);
        ui.clickSpot("Cases", spot);
        VERIFY_SHOWS(ui.shown(panel), sentence);
    }

    void whyOpensALevelAtATimeAndBackspaceReturns() {
        Driver ui({.text = "LMUL3(4)", .inputs = {13, 11}, .step = 154});
        ui.clickSpot("Words", "aux:21");
        ui.click("Why this bit");
        QVERIFY(ui.line("Why", "T3[3] is 0").endsWith("set it to 0, in column 3 of ADD, in pass 2."));
        ui.clickSpot("Why", "open 4");
        VERIFY_SHOWS(ui.line("Why", "and T1[3] was 1"), "shifted it from T1[2], which line");
        QVERIFY(!ui.view("Timeline").spotRect("cause 148").isEmpty());
        ui.clickSpot("Why", "line 4");
        QCOMPARE(ui.step(), "148");
        QCOMPARE(ui.window.controller().session().snapshot().state().position, 129U);
        ui.press(Qt::Key_Backspace);
        QCOMPARE(ui.step(), "154");
        ui.type("I1", "3");
        QVERIFY(ui.find("why").isHidden() && ui.find("loop").isVisible());
    }

    void whyAndCasesFitSideBySide_data() {
        QTest::addColumn<QString>("file");
        for (const QFileInfo& file : QDir(projectFile("tests/data/beginners")).entryInfoList({"*.pga"}))
            QTest::newRow(qPrintable(file.baseName())) << file.filePath();
    }

    void whyAndCasesFitSideBySide() {
        QFETCH(const QString, file);
        Driver ui({readTextFile(file)});
        ui.window.resize(1366, 748);
        ui.settle();
        ui.clickSpot("Cases", "why 1");
        QVERIFY(ui.find("cases").isVisible() && ui.find("why").x() > ui.find("cases").x());
        QVERIFY(ui.shown("Cases").section('\n', 1, 1).startsWith("✗"));
        QVERIFY(ui.view("Cases").viewport()->rect().contains(ui.view("Cases").spotRect("why 1")));
        QCOMPARE(ui.view("Cases").horizontalScrollBar()->maximum(), 0);
        QCOMPARE(ui.view("Why").verticalScrollBar()->maximum(), 0);
    }

    void sequenceShowsTheUsersLabels() {
        Driver ui({mistakes::loopWithoutDec});
        VERIFY_SHOWS(ui.shown("Sequence"), "again: INC(2, T, T)");
        VERIFY_SHOWS(ui.shown("Sequence"), "to done");
    }

    void aCauseStopsOnItsLine() {
        Driver ui({readTextFile(projectFile("tests/data/beginners/5-mul-no-shift.pga"))});
        ui.press(Qt::CTRL | Qt::Key_2);
        ui.clickSpot("Cases", "why 1");
        QCOMPARE(ui.line("Why", "S was 1"), "S was 1. Line 12 added M = 1 to S = 0, in pass 2.");
        ui.clickSpot("Why", "line 2");
        const Snapshot now = ui.window.controller().session().snapshot();
        QCOMPARE(
            locate(now.program().sources()[userFile], *ownSiteOf(now.program(), now.state().position)).line,
            12);
        QCOMPARE(wordOf(now.program(), now.state(), "S"), 0);
        ui.clickSpot("Why", "line 6");
        VERIFY_SHOWS(ui.shown("Why"),
                     "Bit by bit: P[0] was 1. Line 16 copied it from S[0], which line 12 set to 1");
    }

    void anAnswerSaysWhichStepItIsAbout() {
        Driver ui({.text = "LMUL3(4)", .inputs = {13, 11}, .step = 376});
        ui.window.controller().why().askAboutBit({Bank::Out, 4});
        ui.settle();
        QVERIFY(ui.shown("Why").startsWith("O[3] is 1.") && !ui.find("Ask at this step").isVisible());
        ui.type("Step", "20");
        QVERIFY2(ui.shown("Why").startsWith("At step 376, O[3] was 1."), qPrintable(ui.shown("Why")));
        ui.click("Ask at this step");
        QVERIFY2(ui.shown("Why").startsWith("O[3] is 0. It is not yet written."),
                 qPrintable(ui.shown("Why")));
    }

    void whyAndCasesFollowTheBase() {
        Driver ui({"word X = in width 4\nword Y = out width 4\nexpect Y == 15 - X\nMOV(4, X, Y); !"});
        ui.clickSpot("Cases", "why 1");
        ui.window.controller().display().setRadix(Radix::Signed);
        ui.settle();
        QVERIFY2(ui.shown("Why").contains(QRegularExpression("^Y is 0, but should be [-−]1")),
                 qPrintable(ui.shown("Why")));
    }

    void theInputThatOnlyAProofFindsIsTheFirstCase() {
        Driver ui(CommandLine{{projectFile("tests/data/needle.lesson")}});
        QCOMPARE(ui.label("Cases verdict"), "Fails on an input that was not sampled");
        QVERIFY2(ui.shown("Cases").section('\n', 1, 1).startsWith("✗ 3875"), qPrintable(ui.shown("Cases")));
        ui.window.resize(1366, 748);
        ui.clickSpot("Cases", "why 1");
        VERIFY_SHOWS(ui.shown("Why"), "Y is 0, but should be 1.");
        QCOMPARE(ui.view("Cases").horizontalScrollBar()->maximum(), 0);
        ui.click("Find the fault");
        VERIFY_SHOWS(ui.label("Fault found"), "387563577815");
        ui.click("Find the fault");
        VERIFY_SHOWS(ui.label("Fault found") + ui.label("Fault remark"), "Y");
    }

    void inputsThatAGuardExcusesAreFolded() {
        Driver ui({"word B = in width 1\nword Y = out width 1\nexpect B == 0 || Y == 1\n!"});
        QVERIFY2(!ui.shown("Cases").contains("✓") &&
                     ui.shown("Cases").contains("1 input to which no expect applies"),
                 qPrintable(ui.shown("Cases")));
        ui.clickSpot("Cases", "excused");
        VERIFY_SHOWS(ui.shown("Cases"), "✓ 0 any");
    }

    void sourceShowsWhatEachLineLastDid() {
        Driver ui(
            {.text = readTextFile(projectFile("tests/data/beginners/5-mul-no-shift.pga")), .inputs = {3, 2}});
        ui.press(Qt::CTRL | Qt::Key_2);
        const auto beside = [&](int line) {
            const auto& marks = ui.find<ui::CodeEditor>("Source text").marks();
            return marks.contains(line - 1) ? marks.at(line - 1) : ui::CodeEditor::LineMarks();
        };
        QVERIFY(beside(8).current && beside(8).values.isEmpty());
        ui.press(Qt::Key_F5);
        QCOMPARE(beside(12).values, "S: 0 → 3");
        QCOMPARE(beside(10).values, "Q[0] = 1, skipped line 11");
        ui.type("Step", "5");
        QVERIFY(beside(12).values.isEmpty() && beside(8).current);
        QCOMPARE(beside(8).values, "M: 0 → 1");
        QTest::keyClick(&ui.find("Values"), Qt::Key_Space);
        ui.settle();
        QVERIFY(beside(8).values.isEmpty());
    }

    void sourceKnowsWhereJumpsLeadAndWhatNoInputReaches() {
        const ProgramPtr program = build(mistakes::testBeforeCall);
        QCOMPARE(ui::arrowFrom(*program, 3, userFile)->note, "lands inside INC");
        const ProgramPtr jumping = build(mistakes::shortJump);
        QVERIFY(ui::arrowFrom(*jumping,
                              *ui::positionAtByte(*jumping, userFile, mistakes::shortJump.find('#'), 1),
                              userFile)
                    ->to == jumping->span(4));

        QVERIFY(ui::arrowFrom(*jumping, 1, userFile, false)->to == jumping->span(2));
        QVERIFY(ui::arrowFrom(*jumping, 1, userFile, true)->to == jumping->span(3));

        const std::string text = "word X = in:1 width 1\n+X.get; !\n+X.get; out:1.set:1; !";
        Driver ui({text});
        const std::vector<SourceSpan> unreached = ui.window.controller().cases().result()->unreached;
        QVERIFY(unreached == std::vector{SourceSpan::between(userFile, text.find("out:"), text.rfind(';'))});
    }

    void aCallThatIsEnteredPastItsStartCountsAsRun() {
        Driver ui({mistakes::testBeforeCall});
        ui.press(Qt::Key_F11);
        ui.press(Qt::Key_F11);
        ui.press(Qt::Key_F11);
        ui.press(Qt::Key_F11);
        QVERIFY2(ui.line("Sequence", "4 INC").endsWith(" 1"), qPrintable(ui.shown("Sequence")));
    }

    void loopShowsOnlyTheProgramsOwnPasses() {
        for (const Workspace& moment : {Workspace{"MOV(3, in:1, out:1); !"},
                                        Workspace{.text = "KMUL(16)", .inputs = {999, 777}, .step = 2000}}) {
            Driver ui(moment);
            ui.press(Qt::CTRL | Qt::Key_4);
            VERIFY_SHOWS(ui.shown("Loop"), "no backward jump");
        }
    }

    void wholeKeepsTheLastRowOfEveryPanel() {
        const QTemporaryDir folder;
        const QStringList run{"-e", "LMUL3(40)", "--input", "13,11", "--at", "900000", "--size", "900x600"};
        const std::map<QString, std::pair<QStringList, QString>> lastRows{
            {"sequence", {{projectFile("tests/data/decoder.pga")}, "out:16.set:1"}},
            {"source", {{"-e", QString("#1\n").repeated(90) + "! // the last"}, "the last"}},
            {"flow", {{projectFile("tests/data/decoder.pga")}, ""}},
            {"formula", {run, "= 3,377"}},
            {"registers", {run, "\nO [0 \n]+0000008F"}},
            {"loop", {run, "\n *40 "}},
            {"multiplication",
             {{"-e", "LMUL3(16)", "--input", "13,11", "--at", "900000", "--size", "900x600"}, "143"}},
            {"explanation", {run, "Terminated"}},
            {"timeline", {run, "pass 1"}},
            {"breakpoints", {{projectFile("tests/data/version-1.backjump")}, ""}},
            {"cases", {{"-e", "LMUL3(4)"}, "15 +15 +225 +225"}},
            {"why", {run, "To ask why"}}};
        for (const QString& panel : ui::panelNames()) {
            const auto& [arguments, last] = lastRows.at(panel);
            const QString path = folder.filePath(panel + ".pdf");
            QCOMPARE(runWindow(arguments + QStringList{"--export", panel, "--whole", "-o", path}).errors, "");
            const QString text = pdfPages(path).join('\n');
            QVERIFY2(text.contains(QRegularExpression(last)), qPrintable(panel + text));
            for (int output = 0; output < 16 && panel == "flow"; ++output)
                VERIFY_SHOWS(text, QString("out:%1 ").arg(output + 1));
            if (panel == "breakpoints")
                QVERIFY2(text.trimmed().count(QRegularExpression("\n+")) >= 4 && !text.contains("Condition"),
                         qPrintable(text));
        }
    }

    void aFloatingCardLeavesTheMainDividerAlone() {
        QSettings().clear();
        int divider = 0;
        {
            Driver ui(ui::firstWorkspace(), true);
            divider = ui.find("registers").x();
            ui.find<QDockWidget>("loop").setFloating(true);
            ui.settle();
            QVERIFY(ui.window.close());
        }
        Driver ui(ui::firstWorkspace(), true);
        QSettings().clear();
        QVERIFY(ui.find<QDockWidget>("loop").isFloating());
        QVERIFY(std::abs(ui.find("registers").x() - divider) <= 4);
    }

    void actualSizeUndoesFlowsZoom() {
        Driver ui;
        ui.press(Qt::CTRL | Qt::Key_8);
        const QString fitted = ui.shown("Flow");
        for (int press = 0; press < 5; ++press)
            ui.press(Qt::Key_Plus);
        QVERIFY(ui.shown("Flow") != fitted);
        ui.press(Qt::CTRL | Qt::Key_0);
        QCOMPARE(ui.shown("Flow"), fitted);
    }

    void sha256GoesByRoundsAndAnswersWhy() {
        Driver ui({readTextFile(projectFile("resources/examples/9-sha256.pga"))});
        ui::Session& session = ui.window.controller().session();
        const auto place = [&] {
            const FrameTree& frames = session.snapshot().program().frames();
            return frames.label(frames.path(session.snapshot().state().position).front());
        };
        ui.press(Qt::Key_F8);
        QCOMPARE(place(), "round 1");
        ui.press(Qt::Key_F10);
        QCOMPARE(place(), "round 2");
        ui.press(Qt::Key_F5);
        ui.window.controller().why().askAboutBit({Bank::Out, 1});
        ui.settle();
        VERIFY_SHOWS(ui.line("Why", "H[0]"), "in column 0 of ADD");
    }

    void aFailureInsideTheDebuggerIsReportedAndSurvived() {
        Driver ui;
        PlacedBreakpoint broken{.trigger = {.ranges = {{5, 5}}, .breakpoint = 1}};
        const Formula::Node unknown{.kind = Formula::Node::Kind::Operation,
                                    .op = std::bit_cast<Operator>(std::uint8_t{200})};
        broken.trigger.condition = std::make_shared<Formula>(Formula{"", {{.constant = 1}, unknown}});
        ui.window.controller().session().setBreakpoints({broken});
        ui.press(Qt::Key_F5);
        VERIFY_SHOWS(ui.find<ui::Banner>("Banner").text(), "The run cannot go on: unknown operator");
        ui.window.file().startUntitled({"LMUL3(2)"});
        ui.press(Qt::Key_F11);
        QCOMPARE(ui.step(), "1");
    }

    void aFailedLayoutSaysWhy() {
        const std::vector<ui::GraphLayout::Box> boxes(3, {{1e9, 1e9}});
        ui::prepareGraphLayout();
        QVERIFY_THROWS_EXCEPTION(std::runtime_error, ui::layOutGraph(boxes, {{0, 1}, {0, 2}}, 1));
    }
};

const bool faultsSuite = suite<FaultsTest>("faults");

} // namespace backjump::test

#include "faults_test.moc"
