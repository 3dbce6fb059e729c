#include "core/course/task.h"
#include "core/repair/repair.h"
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
    for (const Repair::Edit& edit : found.edits)
        edits << QString::fromStdString(describeEdit(edit));
    return edits.join('\n');
}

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
        row("a missing !", mistakes::missingHalt, "Line 5: add ! after Y.set:1");
        row("a short jump", mistakes::shortJump, "Line 6: change #2 to #3");
        row("a test before a call", mistakes::testBeforeCall,
            "Line 6: change +X[i].get to -X[i].get\nLine 6: add #9 before INC(2, C, C)");
        row("a bound", words + "expect Y == X\nfor i in 0..n-2 { +X[i].get; Y[i].set:1 }\n!",
            "Line 5: change for i in 0..n-2 to for i in 0..n-1");
        row("every use of a definition",
            words + "expect Y == X\ndef C(a, b) { -a.get; b.set:1 }\nfor i in 0..n-1 { C(X[i], Y[i]) }\n!",
            "Line 5: change -a.get to +a.get");
        row("arguments",
            "word A = in:1 width 3\nword B = in:4 width 3\nword Y = out:1 width 3\nexpect Y == (A - B) % "
            "8\nSUB(3, B, A, Y); !",
            "Line 5: change SUB(3, B, A, Y) to SUB(3, A, B, Y)");
        row("a label",
            "word X = in:1 width 1\nword Y = out:1 width 1\nexpect Y == X\n+X.get; goto b; !\na: Y.set:1\nb: "
            "!",
            "Line 4: change goto b to goto a");
        row("one too many", words + "expect Y == X\nMOV(n, X, Y)\n#0\n!", "Line 6: remove #0");
    }

    void findsWhatWasMeant() {
        QFETCH(const QString, text);
        QFETCH(const QString, edits);
        const Repair found = mended(text.toStdString());
        QCOMPARE(editsOf(found), edits);
        QVERIFY(isRight(found.text));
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

    void theUsersOwnLinesAreSuspectedBeforeTheLibrarys() {
        const Repair found = mended(mistakes::loopWithoutDec, {.edits = 1, .seconds = 600});
        QCOMPARE(found.outcome, Repair::Outcome::NoneFound);
        QCOMPARE(found.suspects.front().text, "goto again");
    }

    void itNeverTouchesWhatIsAsked() {
        const Repair found =
            mended("let k = 5\nword Y = out:1 width 9\nexpect Y == k + 251\nSET(9, 255, Y); Y[8].set:0; !",
                   {.edits = 1, .seconds = 600});
        QCOMPARE(found.outcome, Repair::Outcome::NoneFound);
        QCOMPARE(found.searchedFully, 1U);
        QVERIFY(describeSearch(found, {.edits = 1}).find("a suspicion and no more") != std::string::npos);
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
    }
};

const bool repairSuite = suite<RepairTest>("repair");

} // namespace backjump::test

#include "repair_test.moc"
