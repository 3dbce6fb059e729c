#include "core/debug/line_notes.h"
#include "core/files/text_file.h"
#include "tests/support/programs.h"
#include "tests/support/suite.h"

#include <QTest>

namespace backjump::test {

class LineNotesTest : public QObject {
    Q_OBJECT

    static QString listed(const LineNotes& notes) {
        QStringList lines;
        for (const auto& [line, note] : notes)
            lines << QString("%1: %2").arg(line).arg(QString::fromStdString(note.text));
        return lines.join('\n');
    }

    static QString atTheEnd(const std::string& text, const std::vector<BigInt>& inputs) {
        const HistoryPtr history = historyOf(build(text), inputs);
        return listed(LineNoteFinder(history, userFile, {}).at(history->explore(9999, {}), {}));
    }

private slots:
    void eachLineSaysWhatItLastDid() {
        QCOMPARE(
            atTheEnd(readTextFile(projectFile("tests/data/beginners/5-mul-no-shift.pga")), {3, 2}),
            "8: M: 0 → 3\n9: Q: 0 → 2\n10: Q[0] = 1, skipped line 11\n11: went to line 13\n12: S: 0 → 3\n"
            "13: Q: 1 → 0\n14: Q = 0, skipped line 15\n15: went to line 10\n16: P: 0 → 3\n17: ");
    }

    void aLineWithSeveralStatementsIsOneVisit() {
        const std::string words = "word X = in width 2; word Y = out width 2; word K = aux width 2\n";
        const std::string tests = words + "+X[0].get; Y[0].set:1\n-X[1].get; goto end\nY[1].set:0\nend: !";
        QCOMPARE(atTheEnd(tests, {1}), "2: X[0] = 1, Y: 0 → 1\n3: X[1] = 0, went to line 5\n5: ");
        QCOMPARE(atTheEnd(tests, {2}),
                 "2: X[0] = 0, skipped Y[0].set:1\n3: X[1] = 1, skipped goto end\n4: Y = 0\n5: ");
        QCOMPARE(atTheEnd(words + "MOV(2, X, K)\nagain: DEC(2, K, K); TSTNZ(2, K); goto again\n!", {3}),
                 "2: K: 0 → 3\n3: K: 1 → 0, skipped goto again\n4: ");
    }

    void theNotesDoNotDependOnWhereTheUserHasBeen() {
        Random random(30);
        for (int trial = 0; trial < 40; ++trial) {
            QString text =
                trial == 0
                    ? QString::fromStdString(readTextFile(projectFile("resources/examples/8-division.pga")))
                    : QString::fromStdString(randomProgram(random)).replace(";", "\n");
            const HistoryPtr history = historyOf(build(text.toStdString()), {random.bits(6)});
            const auto end = static_cast<std::uint32_t>(history->explore(3000, {}));
            LineNoteFinder travelled(history, userFile, {});
            for (std::uint32_t move = 0, step = 0; move < (trial == 0 ? 400U : 30U); ++move) {
                step = random.oneIn(3) ? random.between(0, end)
                                       : std::clamp(step + random.between(0, 4), 2U, end + 2) - 2;
                QCOMPARE(listed(travelled.at(step, {})),
                         listed(LineNoteFinder(history, userFile, {}).at(step, {})));
            }
        }
    }
};

const bool lineNotesSuite = suite<LineNotesTest>("line_notes");

} // namespace backjump::test

#include "line_notes_test.moc"
