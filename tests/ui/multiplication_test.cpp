#include "tests/support/programs.h"
#include "tests/ui/driver.h"

namespace backjump::test {
namespace {

constexpr char schoolWords[] = R"(
word X = in:1   width 4 "multiplicand"
word Y = in:5   width 4 "multiplier"
word A = aux:2  width 8
word S = aux:10 width 8 "sum so far"
word P = out:1  width 8 "product"
expect P == X * Y
def ROW(i) { -Y[i].get; #(len(ADD(8, A, S, S)) + 1); ADD(8, A, S, S) }
def PLACE(i) { MOV(4, X, A); ZPAD(8, 4, A); if i > 0 { SHL(8, i, A, A) } }
SET(8, 0, S)
)";

Workspace on13By11(const std::string& text) {
    return {text, Edition::Corrected, {13, 11}};
}

/// The values of the rows that are ticked as done.
QString rowsDone(Driver& ui) {
    QStringList values;
    for (const QString& line : ui.shown("Long multiplication").split('\n').filter("✓"))
        values << line.section(' ', -1);
    return values.join(' ');
}

} // namespace

class MultiplicationTest : public QObject {
    Q_OBJECT

private slots:
    void aRightProgramIsNeverBlamed_data() {
        QTest::addColumn<QString>("text");
        QTest::addColumn<QStringList>("doneAfterEachPass");
        const QString words = schoolWords;
        QTest::newRow("top bit first")
            << QString::fromStdString(readTextFile(projectFile("tests/programs/top-bit-first.pga")))
            << QStringList{"104", "0 104", "26 0 104", "13 26 0 104"};
        QTest::newRow("top row first, in place")
            << words + "for i in 3 downto 0 { PLACE(i); ROW(i) }; MOV(8, S, P); !"
            << QStringList{"104", "0 104", "26 0 104", "13 26 0 104"};
        QTest::newRow("rows 1, 4, 3, 2")
            << words + "for i in 0..3 { PLACE(3*i % 4); ROW(3*i % 4) }; MOV(8, S, P); !"
            << QStringList{"13", "13", "13", "13 26 0 104"};
        QTest::newRow("two rows a pass")
            << words + "for i in 0..1 { PLACE(2*i); ROW(2*i); PLACE(2*i+1); ROW(2*i+1) }; MOV(8, S, P); !"
            << QStringList{"", "13 26 0 104"};
        QTest::newRow("the paper's") << "LMUL3(4)" << QStringList{"13", "13 26", "13 26 0", "13 26 0 104"};
    }

    void aRightProgramIsNeverBlamed() {
        QFETCH(QString, text);
        QFETCH(QStringList, doneAfterEachPass);
        Driver ui(on13By11(text.toStdString()));
        ui.press(Qt::Key_F8);
        QCOMPARE(rowsDone(ui), "");
        for (const QString& done : doneAfterEachPass) {
            ui.press(Qt::Key_F8);
            QCOMPARE(rowsDone(ui), done);
            QVERIFY(!ui.shown("Long multiplication").contains(", not"));
        }
        ui.press(Qt::Key_F5);
        VERIFY_SHOWS(ui.shown("Explanation"), "holds");
        QCOMPARE(ui.shown("Long multiplication").section('\n', -1), "sum 1 0 0 0 1 1 1 1 143");
    }

    void aWrongResultNamesARowOnlyWhereThatIsCertain_data() {
        QTest::addColumn<QString>("body");
        QTest::addColumn<QString>("remark");
        QTest::addColumn<QString>("done");
        QTest::newRow("the copy is at fault")
            << "for i in 0..3 { PLACE(i); ROW(i) }; MOV(7, S, P); !"
            << "The result is 15, not 143. The rows were added correctly, so the fault is in a later step."
            << "13 26 0 104";
        QTest::newRow("no known order")
            << "for i in 0..3 { PLACE(i / 2); ROW(i) }; MOV(8, S, P); !"
            << "The result is 52, not 143. No single row could be shown to be the cause." << "13";
        QTest::newRow("a row is missing") << "for i in 0..2 { PLACE(i); ROW(i) }; MOV(8, S, P); !"
                                          << "The loop stopped after row 3 of 4: 39, not 143." << "13 26 0";
        QTest::newRow("top row first, with no carries")
            << "for i in 3 downto 0 { PLACE(i); -Y[i].get; goto next; for b in 0..7 { +A[b].get; S[b].set:1 "
               "}; next: }"
               "; MOV(8, S, P); !"
            << "The sum went wrong in row 2: 122, not 130." << "0 104";
    }

    void aWrongResultNamesARowOnlyWhereThatIsCertain() {
        QFETCH(QString, body);
        QFETCH(QString, remark);
        QFETCH(QString, done);
        Driver ui(on13By11(schoolWords + body.toStdString()));
        ui.press(Qt::Key_F5);
        QCOMPARE(ui.shown("Long multiplication").section('\n', -1), remark);
        QCOMPARE(rowsDone(ui), done);
    }

    void aSumThatIsMendedInTimeIsNotBlamed() {
        Workspace flipped = on13By11("LMUL3(4)");
        flipped.edits = {{127, {Bank::Aux, 25}, true}, {221, {Bank::Aux, 25}, false}};
        Driver ui(flipped);
        ui.type("Step", "150");
        QVERIFY(!ui.shown("Long multiplication").contains(", not"));
        ui.press(Qt::Key_F5);
        VERIFY_SHOWS(ui.shown("Explanation"), "O = 143");
    }
};

const bool multiplicationSuite = suite<MultiplicationTest>("multiplication");

} // namespace backjump::test

#include "multiplication_test.moc"
