#include "core/analysis/check.h"
#include "core/files/text_file.h"
#include "tests/support/programs.h"
#include "tests/support/suite.h"

#include <fmt/format.h>

#include <bit>

namespace backjump::test {
namespace {

long floorLog2(long n) {
    return static_cast<long>(std::bit_width(static_cast<unsigned long>(n))) - 1;
}

std::int64_t measured(const std::string& text, Edition edition = Edition::Corrected) {
    Progress progress;
    return std::stoll(measureLength({"test", text}, edition, progress).get_str());
}

/// The measured length, if the built sequence agrees with it.
long lengthOf(const std::string& text, Edition edition) {
    const long length = build(text, edition)->length();
    return length == measured(text, edition) ? length : -1;
}

/// Runs a call on the aux words X and Y, into D, and checks the expectation on all their values.
bool holdsForAll(int n, const std::string& body, const std::string& expectation) {
    const ProgramPtr program = build(fmt::format("let n = {}\nword A = in:1 width n\nword B = in:(n+1) width "
                                                 "n\nword X = aux:2 width n\nword Y = aux:12 width n\n"
                                                 "word D = aux:22 width n\nword O = out:1 width n\nMOV(n, A, "
                                                 "X); MOV(n, B, Y); MOV(n, B, D)\n{}\n!\nexpect {}",
                                                 n, body, expectation));
    for (int input = 0; input < 1 << 2 * n; ++input) {
        const MachineState end = stepped(*program, {input % (1 << n), input >> n});
        if (end.status != Status::Terminated || !meetsExpectations(*program, end))
            return false;
    }
    return true;
}

} // namespace

class LibraryTest : public QObject {
    Q_OBJECT

private slots:
    void operationsHaveThePapersLengths() {
        for (const Edition edition : {Edition::Corrected, Edition::Printed}) {
            for (long n = 1; n <= 9; ++n) {
                const auto of = [&](const char* call, long m = 0) {
                    return lengthOf(fmt::format(fmt::runtime(call), n, m), edition);
                };
                QCOMPARE(of("TSTNZ({}, aux:2)"), 3 * n + 1);
                QCOMPARE(of("DEC({}, aux:2, aux:2)"), 5 * n + 3);
                QCOMPARE(of("ADD({}, in:1, aux:2, out:1)"), 26 * n + 1);
                QCOMPARE(of("SET({}, 1, aux:2)"), n);
                QCOMPARE(of("MOV({}, in:1, out:1)"), 4 * n);
                QCOMPARE(of("INC({}, aux:2, aux:2)"), 4 * n);
                QCOMPARE(of("TSTNE({}, 1, aux:2)"), 2 * n - 1);
                for (long m = 1; m < n; ++m) {
                    QCOMPARE(of("SHL({}, {}, aux:2, aux:2)", m), 4 * n - 3 * m);
                    QCOMPARE(of("SHR({}, {}, aux:2, aux:2)", m), 4 * n - 3 * m);
                    QCOMPARE(of("ZPAD({}, {}, aux:2)", m), n - m);
                }
            }
        }
    }

    void multipliersHaveThePapersLengths() {
        for (const Edition edition : {Edition::Corrected, Edition::Printed}) {
            for (const long n : {1, 2, 3, 4, 5, 7, 8, 9, 16, 33}) {
                QCOMPARE(lengthOf(fmt::format("LMUL1({})", n), edition), 45 * n * n + 30 * n + 1);
                QCOMPARE(lengthOf(fmt::format("LMUL2({})", n), edition), 64 * n * n + 16 * n + 1);
                QCOMPARE(lengthOf(fmt::format("LMUL3({})", n), edition), 83 * n + 9 * floorLog2(n) + 12);
            }
        }
        QCOMPARE(measured("LMUL1(4096)"), 45L * 4096 * 4096 + 30L * 4096 + 1);
        QCOMPARE(measured("LMUL2(1000000)"), 64'000'016'000'001);
    }

    void lmul4IsShortAndTheSameInBothEditions() {
        for (const long n : {1, 2, 3, 4, 5, 6, 7, 8, 100, 255, 256, 4096, 65535}) {
            const std::string call = fmt::format("LMUL4({})", n);
            const long length = lengthOf(call, Edition::Corrected);
            QCOMPARE(length, 21 * floorLog2(n) + 79);
            QVERIFY(length < 40 * floorLog2(n) + 120);
            QVERIFY(length <= 99 * floorLog2(n) + 9 * floorLog2(2 * n - 1) + 249);
            QVERIFY(length < measured(fmt::format("LMUL3({})", n)));
            QCOMPARE(flat(*build(call, Edition::Printed)), flat(call));
        }
    }

    void expectedRuns_data() {
        QTest::addColumn<QStringList>("row");
        const QStringList lines =
            QString::fromStdString(readTextFile(projectFile("tests/data/expected-runs.tsv")))
                .split('\n', Qt::SkipEmptyParts);
        QCOMPARE(lines.size(), 43);
        for (const QString& line : lines.mid(1))
            QTest::newRow(qPrintable(line.simplified())) << line.split('\t');
    }

    void expectedRuns() {
        QFETCH(QStringList, row);
        const ProgramPtr program =
            build(row[0].toStdString(), row[1] == "printed" ? Edition::Printed : Edition::Corrected);
        const std::vector<BigInt> inputs{BigInt(row[3].toStdString()), BigInt(row[4].toStdString())};
        const MachineState end = stepped(*program, inputs);
        QCOMPARE(program->length(), row[2].toUInt());
        QCOMPARE(end.status, Status::Terminated);
        QCOMPARE(wordOf(*program, end, "O").get_str(), row[5].toStdString());
        QCOMPARE(end.steps, row[6].toULongLong());
        QCOMPARE(historyOf(program, inputs)->explore(UINT64_MAX, {}), end.steps);
    }

    void multipliesAllSmallInputsWhateverAuxHeld() {
        Random random(1);
        for (const Multiplier& multiplier : multipliers) {
            for (int n = 1; n <= 5; ++n) {
                const ProgramPtr program = build(fmt::format("{}({})", multiplier.name, n));
                for (int input = 0; input < 1 << 2 * n; ++input) {
                    const std::vector<BigInt> operands{input % (1 << n), input >> n};
                    QCOMPARE(wordOf(*program, stepped(*program, operands), "O"),
                             BigInt(operands[0] * operands[1]));
                    MachineState dirty = initialState(*program, operands);
                    writeWord(*program, dirty, {{Bank::Aux, 1}, program->bankSize(Bank::Aux)},
                              random.bits(64));
                    stepUntil(*program, dirty, UINT64_MAX);
                    QCOMPARE(dirty.status, Status::Terminated);
                    QCOMPARE(wordOf(*program, dirty, "O"), BigInt(operands[0] * operands[1]));
                }
            }
        }
    }

    void multipliesLargeInputsAsGmpDoes() {
        Random random(2);
        for (const Multiplier& multiplier : multipliers) {
            for (const std::uint32_t n : {6, 17, 64, 65, 256}) {
                const ProgramPtr program = build(fmt::format("{}({})", multiplier.name, n));
                const auto table = std::make_shared<const BlockTable>(program);
                const BigInt largest = (BigInt(1) << n) - 1;
                for (const auto& operands :
                     {std::vector{random.bits(n), random.bits(n)}, std::vector{largest, largest}}) {
                    Runner runner(table, initialState(*program, operands));
                    runner.runTo(UINT64_MAX);
                    QCOMPARE(wordOf(*program, runner.state(), "O"), BigInt(operands[0] * operands[1]));
                    QVERIFY(runner.state() == stepped(*program, operands));
                    QVERIFY(!runner.unwrittenRead());
                }
            }
        }
    }

    void lmul5AndKmulAreRightFromAnyStart() {
        Random random(3);
        for (const char* name : {"LMUL5", "KMUL"}) {
            for (std::uint32_t n = 1; n <= 70; n += n < 20 ? 1 : 11) {
                const ProgramPtr program = build(fmt::format("{}({})", name, n));
                QVERIFY(std::ranges::equal(
                    program->instructions(),
                    build(fmt::format("{}({})", name, n), Edition::Printed)->instructions()));
                QCOMPARE(program->loops().empty(), name[0] == 'K');
                const BigInt largest = (BigInt(1) << n) - 1;
                for (const auto& operands :
                     {std::vector{random.bits(n), random.bits(n)}, std::vector{largest, largest}}) {
                    MachineState state = initialState(*program, operands);
                    Runner clean(std::make_shared<const BlockTable>(program), state);
                    clean.runTo(UINT64_MAX);
                    QVERIFY(!clean.unwrittenRead());
                    for (const Bank bank : {Bank::Aux, Bank::Out})
                        writeWord(*program, state, {{bank, 1}, program->bankSize(bank)},
                                  random.bits(program->bankSize(bank)));
                    std::uint32_t farthest = 0;
                    while (state.running()) {
                        if (const Cell cell = step(*program, state).cell;
                            cell < program->cell({Bank::Aux, 1}))
                            farthest = std::max(farthest, program->registerAt(cell).number);
                    }
                    QCOMPARE(state.status, Status::Terminated);
                    QCOMPARE(wordOf(*program, state, "O"), BigInt(operands[0] * operands[1]));
                    QCOMPARE(farthest, 2 * n);
                }
            }
            for (int n = 1; n <= 8; ++n) {
                Progress progress;
                QCOMPARE(check(*build(fmt::format("{}({})", name, n)), progress).verdict, Verdict::Correct);
            }
        }
    }

    void lmul5GrowsWithTheLogarithmOfALogarithm() {
        for (const long n : {1, 2, 3, 4, 5, 16, 17, 127, 128, 4096, 65536})
            QCOMPARE(lengthOf(fmt::format("LMUL5({})", n), Edition::Corrected),
                     12 * floorLog2(floorLog2(n) + floorLog2(2 * n - 1) + 2) + 83);
    }

    void ownDefinitionsOfTheNewNamesStillCount() {
        QCOMPARE(flat("def KMUL(a, b) { #a }; def LMUL5() { ! }; def ADDTO(r) { r.get }; KMUL(1, 2); "
                      "ADDTO(in:1); LMUL5()"),
                 "#1; in:1.get; !");
    }

    void operationsAreRightOnAllInputs() {
        for (int n = 1; n <= 4; ++n) {
            QVERIFY(holdsForAll(n, "MOV(n, X, O); MOV(n, X, X)", "O == A && X == A"));
            QVERIFY(holdsForAll(n, "ADD(n, A, B, O); ADD(n, X, Y, Y); ADD(n, X, X, X)",
                                "O == (A + B) % 2^n && Y == O && X == 2 * A % 2^n"));
            QVERIFY(holdsForAll(n, "DEC(n, X, D); DEC(n, A, O); DEC(n, X, X)",
                                "X == (A - 1) % 2^n && D == X && O == X"));
            QVERIFY(holdsForAll(n, "INC(n, X, D); INC(n, A, O); INC(n, X, X)",
                                "X == (A + 1) % 2^n && D == X && O == X"));
            QVERIFY(holdsForAll(n, "TSTNZ(n, X); O.set:1", "O == (A != 0)"));
            QVERIFY(holdsForAll(n, "for i in 0..n-1 { SWAPBIT(X[i], Y[i]) }", "X == B && Y == A"));
            for (int k = 0; k < 1 << n; ++k) {
                QVERIFY(holdsForAll(n, fmt::format("TSTNE(n, {}, X); O.set:1", k),
                                    fmt::format("O == (A != {})", k)));
                QVERIFY(holdsForAll(n, fmt::format("SET(n, {}, X)", k), fmt::format("X == {}", k)));
            }
            for (int m = 1; m <= n; ++m) {
                const std::string let = fmt::format("let m = {}\n", m);
                QVERIFY(holdsForAll(n, let + "SHL(n, m, X, D); SHL(n, m, X, X)",
                                    "X == (A << m) % 2^n && D == X"));
                QVERIFY(holdsForAll(n, let + "SHR(n, m, X, D); SHR(n, m, X, X)", "X == A >> m && D == X"));
                QVERIFY(holdsForAll(n, let + "ZPAD(n, m, X)", "X == A % 2^m"));
            }
        }
        QVERIFY(!holdsForAll(2, "ADD(n, A, B, O)", "O == A + B"));
    }

    void printedAdderDiffersInThreeInstructionsOfEachBit() {
        const QStringList printed = flat(*build("ADD(1, in:1, in:2, out:1)", Edition::Printed)).split("; ");
        QStringList repaired = printed;
        repaired[15] = "#7";
        repaired[18] = "#8";
        repaired[23] = "aux:1.set:0";
        QCOMPARE(flat("ADD(1, in:1, in:2, out:1)"), repaired.join("; "));
        const ProgramPtr adder = build("ADD(3, in:1, in:4, out:1); !", Edition::Printed);
        QCOMPARE(wordOf(*adder, stepped(*adder, {1 + (1 << 3)}), "out"), BigInt(6));
    }

    void refusesPartiallyCoincidingWords() {
        for (const char* call : {"MOV(4, aux:2, aux:5)", "ADD(4, in:1, aux:5, aux:2)",
                                 "SHL(4, 1, aux:2, aux:3)", "DEC(4, aux:3, aux:2)"})
            QVERIFY2(diagnosticsOf(call).contains("partially coincide"), call);
        QCOMPARE(diagnosticsOf("MOV(4, aux:2, aux:6); !"), "");
    }
};

const bool librarySuite = suite<LibraryTest>("library");

} // namespace backjump::test

#include "library_test.moc"
