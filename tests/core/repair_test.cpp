#include "core/course/task.h"
#include "core/files/text_file.h"
#include "core/repair/repair.h"
#include "tests/support/beginners.h"
#include "tests/support/mistakes.h"
#include "tests/support/programs.h"
#include "tests/support/suite.h"
#include <QTest>

namespace backjump::test {

namespace {

Repair mended(const std::string& text, const RepairOptions& options = {.seconds = 600},
              Edition edition = Edition::Corrected) {
    Progress progress;
    return repair({"test", text}, edition, options, progress);
}

bool isRight(const std::string& text, Edition edition = Edition::Corrected) {
    Progress progress;
    return check(*build(text, edition), progress).verdict == Verdict::Correct;
}

QString editsOf(const Repair& found) {
    QStringList edits;
    for (const std::string& change : found.changes)
        edits << QString::fromStdString(change);
    return edits.join('\n');
}

/// As a script would, from the last to the first.
std::string withEdits(std::string text, const Repair& found) {
    for (const Repair::Edit& edit : std::vector(found.edits.rbegin(), found.edits.rend()))
        text.replace(edit.place.span.offset, edit.old.size(), edit.replacement);
    return text;
}

std::string beginners(const QString& name) {
    return readTextFile(projectFile("tests/data/beginners/" + name + ".pga"));
}

const std::string doubling =
    "word X = in width 2\nword Y = out width 3\nword T = aux width 3\nexpect Y == 2 * X\n";

} // namespace

class RepairTest : public QObject {
    Q_OBJECT

private slots:
    void findsWhatWasMeant_data() {
        QTest::addColumn<QString>("text");
        QTest::addColumn<QString>("edits");
        const auto row = [](const char* name, const std::string& text, const char* edits) {
            QTest::newRow(name) << QString::fromStdString(text) << edits;
        };
        const std::string words = "let n = 3\nword X = in:1 width n\nword Y = out:1 width n\n";
        row("a missing !", mistakes::missingHalt, "Line 5: add `!` after `Y.set:1`");
        row("a short jump", mistakes::shortJump, "Line 6: change `#2` to `#3`");
        row("a test before a call", mistakes::testBeforeCall,
            "Line 6: change `+X[i].get` to `-X[i].get`, and add `goto over` before `INC(2, C, C)` and the "
            "label `over` after it, since a test skips only one instruction");
        row("a bound", words + "expect Y == X\nfor i in 0..n-2 { +X[i].get; Y[i].set:1 }\n!",
            "Line 5: change `for i in 0..n-2` to `for i in 0..n-1`");
        row("every use of a definition",
            words + "expect Y == X\ndef C(a, b) { -a.get; b.set:1 }\nfor i in 0..n-1 { C(X[i], Y[i]) }\n!",
            "Line 5: change `-a.get` to `+a.get`");
        row("arguments",
            "word A = in:1 width 3\nword B = in:4 width 3\nword Y = out:1 width 3\nexpect Y == (A - B) % "
            "8\nSUB(3, B, A, Y); !",
            "Line 5: change `SUB(3, B, A, Y)` to `SUB(3, A, B, Y)`");
        row("a label",
            "word X = in:1 width 1\nword Y = out:1 width 1\nexpect Y == X\n+X.get; goto b; !\na: Y.set:1\nb: "
            "!",
            "Line 4: change `goto b` to `goto a`");
        row("one too many", words + "expect Y == X\nMOV(n, X, Y)\n#0\n!", "Line 6: remove `#0`");
        row("a call too many", doubling + "MOV(2, X, T)\nINC(3, T, T)\nSHL(3, 1, T, Y); !",
            "Line 6: remove `INC(3, T, T)`");
        row("the sister call", doubling + "MOV(2, X, T); SHR(3, 1, T, Y); !",
            "Line 5: change `SHR(3, 1, T, Y)` to `SHL(3, 1, T, Y)`");
        row("a width as it was declared", words + "word T = aux width n\nexpect Y == 7 - X\nNOT(n, X, T)\n!",
            "Line 7: add `MOV(n, T, Y)` before `!`");
        row("a call that needs the carry",
            "word A = in width 2\nword B = in width 2\nword Y = out width 2\nexpect Y == (A + B) % 4\n!",
            "Line 5: add `ADD(2, A, B, Y)` before `!`");
        row("a call between a call's own goto and a label", mistakes::loopWithoutDec,
            "Line 9: add `DEC(2, K, K)` before `INC(2, T, T)`");
        row("a gap between two labels",
            doubling + "word K = aux width 2\nword J = aux width 2\nSET(2, 2, K); TSTNZ(2, X); goto outer; "
                       "!\nouter:\ninner:\n"
                       "INC(3, T, T); DEC(2, J, J); TSTNZ(2, J); goto inner\nDEC(2, K, K); TSTNZ(2, K); goto "
                       "outer\nMOV(3, T, Y); !",
            "Line 9: add `MOV(2, X, J)` before the label `inner`");
        row("a sum for n", "let n = 1+2\nword Y = out width 3\nexpect Y == 1\nSET(3, n, Y); !",
            "Line 1: change `let n = 1+2` to `let n = 1`");
        row("beginner 1", beginners("1-equal-sign"), "Line 12: change `+B[1].get` to `-B[1].get`");
        row("beginner 2", beginners("2-inc-carry"), "Line 10: add `+X[1].get; C.set:1` before `-X[1].get`");
        row("beginner 3", beginners("3-once-too-often"),
            "Line 8: move `INC(4, S, S)` and the next statement down, before `goto again` on line 14");
        row("beginner 4", beginners("4-jump-early"),
            "Line 7: move the label `again` down, before `SHL(6, 1, T, T)` on line 9");
        row("beginner 5", beginners("5-mul-no-shift"), "Line 14: add `SHL(6, 1, M, M)` before `TSTNZ(3, Q)`");
        row("beginner 6", beginners("6-output-unset"), "Line 7: add `MOV(2, T, Y)` before `!`");
    }

    void findsWhatWasMeant() {
        QFETCH(const QString, text);
        QFETCH(const QString, edits);
        const Repair found = mended(text.toStdString());
        QCOMPARE(editsOf(found), edits);
        QVERIFY(isRight(found.text));
        QCOMPARE(withEdits(text.toStdString(), found), found.text);
    }

    void aMoveKeepsTheLayout_data() {
        QTest::addColumn<QString>("written");
        QTest::addColumn<QString>("meant");
        QTest::newRow("comments") << "  SHL(3, 1, T, Y) // twice\n  MOV(2, X, T) // copy\n  !\n"
                                  << "  MOV(2, X, T) // copy\n  SHL(3, 1, T, Y) // twice\n  !\n";
        QTest::newRow("one line") << "SHL(3, 1, T, Y); MOV(2, X, T); !" << "MOV(2, X, T); SHL(3, 1, T, Y); !";
        QTest::newRow("no last line end")
            << "MOV(2, X, T)\n!\nSHL(3, 1, T, Y)" << "MOV(2, X, T)\nSHL(3, 1, T, Y)\n!";
        QTest::newRow("out of a for")
            << "for i in 0..1 {\n  SET(3, 0, T)\n  MOV(1, X[i], T[i+1])\n}\nMOV(3, T, Y); !"
            << "SET(3, 0, T)\nfor i in 0..1 {\n  MOV(1, X[i], T[i+1])\n}\nMOV(3, T, Y); !";
    }

    void aMoveKeepsTheLayout() {
        QFETCH(const QString, written);
        QFETCH(const QString, meant);
        const Repair found = mended(doubling + written.toStdString(), {.edits = 1, .seconds = 600});
        QCOMPARE(QString::fromStdString(found.text), QString::fromStdString(doubling) + meant);
        QCOMPARE(found.edits.size(), 2U);
    }

    void itSaysWhatTheFixDoesToOneCase() {
        QCOMPARE(mended(beginners("6-output-unset")).effect,
                 "With A = 1, B = 0, the fix changes Y from 0 to 1.");
        QCOMPARE(mended(beginners("4-jump-early")).effect,
                 "With X = 0, the program never ends, and the fix makes it end with Y = 0.");
    }

    void aCallMayLeadFromOneWordToAnother() {
        const Repair found = mended("word X = in width 3\nword Y = out width 4\nword T = aux width 4\n"
                                    "expect Y == 2 * X + 1\nMOV(3, X, T)\nSHL(4, 1, T, T)\n!\n");
        QVERIFY2(found.text.ends_with("SHL(4, 1, T, T)\nINC(4, T, Y)\n!\n"), found.text.c_str());
    }

    void aCallThatWritesOverTheProgramsWorkIsNoRepair() {
        const Repair found = mended("word X = in width 2\nword Y = out width 2\nexpect Y == X\n"
                                    "-X[0].get; Y[0].set:1\n-X[1].get; Y[1].set:1\n!");
        QCOMPARE(editsOf(found),
                 "Line 4: change `-X[0].get` to `+X[0].get`\nLine 5: change `-X[1].get` to `+X[1].get`");
    }

    void theBeginnersMistakesAreMistakes() {
        const std::vector<BeginnersMistake> all = beginnersMistakes();
        QVERIFY(all.size() >= 60);
        for (const BeginnersMistake& mistake : all)
            QVERIFY2(isRight(mistake.meant) && !isRight(mistake.written), mistake.written.c_str());
        const auto same = [](const char* first, const char* second) {
            return sameWork(doubling + first, doubling + second);
        };
        QVERIFY(same("a: ADD(2, X, T, Y) // sum\nT[2].set:1; !", "T[2].set:1; a:\nADD(2, T, X, Y); !"));
        QVERIFY(!same("SUB(2, X, T, Y); !", "SUB(2, T, X, Y); !"));
        QVERIFY(!same("+X[0].get; !; MOV(2, X, T); !", "MOV(2, X, T); +X[0].get; !; !"));
    }

    void everyWrongInstructionIsMendedByOneEdit() {
        Random random(23);
        const std::string words =
            "word A = in:1 width 2\nword B = in:3 width 2\nword S = out:1 width 2\nexpect S == (A - B) % 4\n";
        const QStringList right = flat(words + "SUB(2, A, B, S); !").split("; ");
        const QStringList others = right + QStringList{"#1", "#9", "\\#3", "#0", "aux:1.set:1"};
        for (int trial = 0; trial < 60; ++trial) {
            QStringList faulty = right;
            const auto place = random.between(0, static_cast<std::uint32_t>(right.size()) - 1);
            const QString& other = others[random.between(0, static_cast<std::uint32_t>(others.size()) - 1)];
            if (trial % 3 == 0)
                faulty.removeAt(place);
            else if (trial % 3 == 1)
                faulty.insert(place, other);
            else
                faulty[place] = other;
            const std::string text = words + faulty.join(trial % 2 == 0 ? "\n" : "; ").toStdString();
            const Repair found = mended(text, {.edits = 1, .seconds = 600});
            QVERIFY2(found.outcome != Repair::Outcome::NoneFound && isRight(found.text), text.c_str());
        }
    }

    void thePrintedAdderIsMendedInACopy() {
        const Repair found = mended("LMUL2(4)", {.seconds = 600}, Edition::Printed);
        QCOMPARE(found.edits.size(), 2U);
        QCOMPARE(found.edits[0].copiedDefinition, "ADD");
        QVERIFY(found.text.starts_with("LMUL2(4)\n\ndef ADD(") &&
                found.text.find("def MOV") == std::string::npos);
        QVERIFY(isRight(found.text, Edition::Printed));
        QCOMPARE(found.otherSizes,
                 (std::vector<std::pair<std::int64_t, bool>>{{3, true}, {5, true}, {8, true}}));
    }

    void withNoFixItPointsAtOneOfTheUsersLines_data() {
        QTest::addColumn<QString>("body");
        QTest::addColumn<QString>("advice");
        QTest::newRow("unset output")
            << "MOV(3, X, T); !"
            << "With X = 0, Y[0] has to be 1, but nothing sets it yet. Start with that.";
        QTest::newRow("unset word")
            << "MOV(3, T, Y); !"
            << "T is read on line 5, but nothing set it on any input that was tried. Look there first.";
        QTest::newRow("unused result")
            << "MOV(3, X, T)\nMOV(3, X, Y); !"
            << "What line 5 writes was never used, on any input that was tried. Look there first.";
        QTest::newRow("last write")
            << "MOV(3, X, T)\nMOV(3, T, Y); !"
            << "With X = 0, Y[0] is wrong, and line 6 is the last to set it. Look at what that line reads.";
        QTest::newRow("endless")
            << "a: INC(3, T, T)\ngoto a\n!"
            << "With X = 0, line 6 jumps back for ever. Look at what should end that loop.";
        QTest::newRow("no end") << "MOV(3, X, T)\nMOV(3, T, Y)"
                                << "With X = 0, the program runs past the end at line 6.";
    }

    void withNoFixItPointsAtOneOfTheUsersLines() {
        QFETCH(const QString, body);
        QFETCH(const QString, advice);
        const Repair found = mended("word X = in width 3\nword Y = out width 3\nword T = aux width 3\nexpect "
                                    "Y == (X * X * X + 3 * X * X + 5) % 8\n" +
                                        body.toStdString(),
                                    {.edits = 1, .seconds = 600});
        QCOMPARE(QString::fromStdString(describeSearch(found, {.edits = 1})), "No fix was found. " + advice);
        QVERIFY(!found.suspects.empty());
        for (const Repair::Suspect& suspect : found.suspects)
            QCOMPARE(suspect.libraryDefinition, "");
    }

    void theCorrectedLibraryIsNeverBlamed() {
        const Repair found = mended("LMUL3(2)\nexpect out:1:4 != 9", {.edits = 1, .seconds = 600});
        QCOMPARE(found.outcome, Repair::Outcome::NoneFound);
        QCOMPARE(found.suspects.front().text, "LMUL3(2)");
    }

    void runsThatDoNotEndLeaveItUndecided() {
        const RepairOptions options{.seconds = 600, .check = {.stepLimit = 1000}};
        const Repair found = mended("word Y = out width 1\nword K = aux width 40\nexpect Y == 0\n"
                                    "again: INC(40, K, K); TSTNZ(40, K); goto again\n!",
                                    options);
        QCOMPARE(found.outcome, Repair::Outcome::Undecided);
        QVERIFY(describeSearch(found, options).starts_with("Whether the program is right is undecided"));
    }

    void theTimeLimitAlsoStopsTheChecks() {
        // Left to finish, this check would outlast the test's own time limit many times over.
        const Repair found = mended("LMUL3(20)", {.seconds = 0.2, .check = {.exhaustiveBits = 40}});
        QVERIFY(!found.result.exhaustive);
        QCOMPARE(found.result.verdict, Verdict::Sampled);
    }

    void itNeverTouchesWhatIsAsked() {
        const Repair found =
            mended("let k = 5\nword Y = out:1 width 9\nexpect Y == k + 251\nSET(9, 255, Y); Y[8].set:0; !",
                   {.edits = 1, .seconds = 600});
        QCOMPARE(found.outcome, Repair::Outcome::NoneFound);
        QCOMPARE(found.searchedFully, 1U);
        QVERIFY_THROWS_EXCEPTION(CompileError, mended("out:1.set:1; !"));
        QCOMPARE(mended("LMUL3(2)").outcome, Repair::Outcome::NothingToMend);
    }

    void aHintKeepsToTheRulesAndToTheAnswer() {
        Progress progress;
        const Task task(
            {"task", "word X = in:1 width 1; word Y = out:1 width 1; expect Y == X; +X.get; Y.set:1; !"},
            Edition::Corrected, {false, false}, progress);
        const std::string answer = "// mine\n#3; Y.set:1; !; +X.get; #1; !";
        const RepairOptions options = task.hintOptions(answer, 600);
        QCOMPARE(options.specification->length(), 1U);
        const Repair found = mended(answer, options);
        QCOMPARE(describeLines(found), "Look at line 2.");
        QVERIFY(task.judge({"answer", found.text}, {}, progress).correct());

        const Repair first = mended("!", task.hintOptions("!", 600));
        QVERIFY(first.edits.empty());
        QCOMPARE(describeSearch(first, options),
                 "With X = 1, Y has to be 1, but nothing sets it yet. Start with that.");
    }
};

const bool repairSuite = suite<RepairTest>("repair");

} // namespace backjump::test

#include "repair_test.moc"
