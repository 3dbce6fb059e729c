#include "core/base/worker_thread.h"
#include "core/debug/operation_narration.h"
#include "core/language/length_meter.h"
#include "tests/support/programs.h"
#include "tests/support/suite.h"

#include <QScopeGuard>
#include <QThread>
#include <fmt/format.h>
#include <future>

namespace backjump::test {
namespace {

#if defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__)
#define BACKJUMP_PADDED_FRAMES
#elif defined(__has_feature)
#if __has_feature(address_sanitizer) || __has_feature(thread_sanitizer)
#define BACKJUMP_PADDED_FRAMES
#endif
#endif

#ifdef BACKJUMP_PADDED_FRAMES
constexpr unsigned smallStack = 8U << 20;
#else
constexpr unsigned smallStack = 1U << 20;
#endif

/// Loops, powers, choices and calls whose lengths depend on the variables v0 to v(depth - 1) in many ways.
std::string randomNest(Random& random, std::uint32_t depth) {
    const auto term = [&] {
        return depth == 0 || random.oneIn(3) ? std::to_string(random.between(0, 6))
                                             : fmt::format("v{}", random.between(0, depth - 1));
    };
    const auto number = [&] {
        const std::array operators{"+", "+", "-", "-", "*", "xor"};
        std::string text = term();
        text += fmt::format(" {} ", operators[random.between(0, 5)]);
        return text + term();
    };
    const std::string first = number();
    const std::string second = number();
    switch (depth > 2 ? random.between(5, 7) : random.between(0, 7)) {
    case 0:
    case 1:
        return fmt::format("for v{} in {}..{} {{ {} }}", depth, first, second, randomNest(random, depth + 1));
    case 2:
        return fmt::format("for v{} in 5 downto {} {{ {} }}", depth, first, randomNest(random, depth + 1));
    case 3: return fmt::format("if {} > {} {{ {} }} else {{ ! }}", first, second, randomNest(random, depth));
    case 4: return fmt::format("(!)^len({})", randomNest(random, depth));
    case 5: return fmt::format("ROW({})", first);
    case 6: return fmt::format("TREE(({}) % 7, aux:({} % 3 + 1))", first, term());
    default: return fmt::format("(!)^(v0 + 1); (#1)^abs({})", first);
    }
}

std::string operationAt(const std::string& text, const std::vector<BigInt>& inputs, std::string_view name,
                        int occurrence, int stepsIn, Edition edition = Edition::Corrected) {
    const ProgramPtr program = build(text, edition);
    for (MachineState state = initialState(*program, inputs); state.running(); step(*program, state)) {
        const std::optional<FrameId> call = narratedCallAt(*program, state.position);
        if (call && program->frames().title(*call).name == name &&
            program->frames()[*call].range.first == state.position && --occurrence == 0)
            return explainOperation(*program, *call, state, state.position + stepsIn);
    }
    return "not reached";
}

} // namespace

class ExpansionTest : public QObject {
    Q_OBJECT

private slots:
    void theDeepestTextsFitASmallStack_data() {
        QTest::addColumn<QString>("text");
        QTest::addColumn<bool>("accepted");
        const auto nested = [](const QString& opening, const QString& inner, const QString& closing,
                               int depth) {
            return opening.repeated(depth) + inner + closing.repeated(depth);
        };
        const QString levels = "0||1&&1==1|1 xor 1&1<<1+1*";
        QString suffixes = "#" + QString(198, '(') + "1";
        for (int count = 1; count <= 198; ++count)
            suffixes += ")" + QString("[0]").repeated(count);
        QTest::newRow("calls")
            << "def F(k) { if k > 0 { for i in 1..1 { (F(k - 1))^1 } } else { ! } }\nF(199)" << true;
        QTest::newRow("blocks") << "def F(k) {" + nested("(", "F(k)", ")", 190) + "}\nF(1)" << false;
        QTest::newRow("loops") << "def F(k) {" + nested("for i in 1..1 {", "F(k)", "}", 190) + "}\n#x; F(1)"
                               << false;
        QTest::newRow("len") << "def F(k) { let a = " + nested("len(let b = ", "len(F(k))", ")", 90) +
                                    "}\nF(1)"
                             << false;
        QTest::newRow("unused operators") << "#(1||" + nested(levels + "(", "1", ")", 198) + "); !" << true;
        QTest::newRow("operators") << "#(" + nested(levels + "(", "1", ")", 198) + ")" << false;
        QTest::newRow("expect") << "!; expect " + nested(levels + "(", "1", ")", 198) << false;
        QTest::newRow("arguments") << "#" + nested("min(1," + levels, "1", ")", 198) << false;
        QTest::newRow("conditions") << "#" + nested("len(if " + levels, "1", "{})", 198) << false;
        QTest::newRow("jumps") << nested("#len(", "!", ")", 199) << true;
        QTest::newRow("sets") << nested("aux:1.set:len(", "!", ")", 199) << true;
        QTest::newRow("suffixes") << suffixes << false;
    }

    void theDeepestTextsFitASmallStack() {
        QFETCH(QString, text);
        // A future, since ThreadSanitizer does not see that Qt waits for the thread.
        std::packaged_task<Compilation()> task([&] { return compile({"test", text.toStdString()}); });
        std::future<Compilation> outcome = task.get_future();
        const std::unique_ptr<QThread> thread(QThread::create(std::move(task)));
        thread->setStackSize(smallStack);
        thread->start();
        thread->wait();
        const Compilation result = outcome.get();
        QTEST(result.program != nullptr, "accepted");
        QVERIFY(result.program ||
                QString(CompileError(result.diagnostics).what()).contains("nested more than"));
    }

    void workersHaveRoomWhereThreadsGetLittle() {
#ifdef __GLIBC__
        pthread_attr_t usual;
        pthread_attr_t small;
        pthread_getattr_default_np(&usual);
        pthread_attr_init(&small);
        pthread_attr_setstacksize(&small, 128U << 10);
        pthread_setattr_default_np(&small);
        const auto restore = qScopeGuard([&] {
            pthread_setattr_default_np(&usual);
            pthread_attr_destroy(&usual);
            pthread_attr_destroy(&small);
        });
#endif
        const std::string text =
            "def F(k) { if k > 0 { for i in 1..1 { (F(k - 1))^1 } } else { ! } }\nF(199)";
        Position length = 0;
        WorkerThread([&] { length = build(text)->length(); }).finish();
        QCOMPARE(length, 1U);
        QVERIFY_THROWS_EXCEPTION(CompileError, WorkerThread([] { build("#"); }).finish());
    }

    void measuringAgreesWithBuilding() {
        const std::string definitions = "def ROW(k) { for j in 1..k { #1; #1 } }\n"
                                        "def TREE(k, r) { if k > 1 { TREE(k - 1, r); TREE(k - 1, r[1]) } "
                                        "else if k == 1 && r == aux:3 { !; ! } else { ! } }\n";
        Random random(5);
        Progress progress;
        for (int trial = 0; trial < 600; ++trial) {
            const std::string text =
                definitions + fmt::format("!; for v0 in -1..6 {{ {} }}", randomNest(random, 1));
            QVERIFY2(measureLength({"test", text}, Edition::Corrected, progress) == build(text)->length(),
                     text.c_str());
        }
    }

    void measuresHugeSequencesWithoutVisitingThem() {
        Progress progress;
        QCOMPARE(measureLength({"test", "LMUL1(100_000_000)"}, Edition::Corrected, progress),
                 BigInt("450000003000000001"));
        LengthMeter meter({"test", "def F(n) { require n != 7; if n < 9 { ! } else { F(n - 1); F(n - 1) } }"},
                          Edition::Corrected, "F");
        QCOMPARE(meter.lengthAt(68, progress), BigInt(BigInt(1) << 60));
        QVERIFY_THROWS_EXCEPTION(CompileError, meter.lengthAt(7, progress));
        QCOMPARE(meter.lengthAt(10, progress), BigInt(4));
    }

    void operationsSayWhatTheyAreDoing() {
        for (const Edition edition : {Edition::Corrected, Edition::Printed})
            QCOMPARE(operationAt("LMUL2(4)", {13, 11}, "ADD", 1, 3 * 26 + 1, edition),
                     "Adding T1 = 13 to T3 = 0, now at column 3.");
        QCOMPARE(operationAt("LMUL3(4)", {13, 11}, "ZPAD", 1, 0), "Widening T1[0…3] = 13 to 8 bits.");
        QCOMPARE(operationAt("LMUL3(4)", {13, 11}, "ADD", 2, 0), "Adding T1 = 26 to T3 = 13.");
        QCOMPARE(operationAt("LMUL3(4)", {13, 11}, "DEC", 1, 5), "Subtracting 1 from T4 = 4, now at bit 1.");
        QCOMPARE(operationAt("LMUL4(4)", {13, 11}, "ADDBIT", 13, 0),
                 "Adding the bits T1[4] = 1 and T2[4] = 0 and the carry c = 1.");
        QCOMPARE(operationAt("SET(99, 2^98, aux:1); SET(99, 2^98 + 1, aux:1); !", {}, "SET", 2, 0),
                 "Storing 316912…801345.");
    }

    void ownDefinitionsSayItToo() {
        const std::string text = "def F(doing, r) \"Purpose.\" doing \"{max(doing, 2)} of {r}, half {r / "
                                 "doing}, é {i}\" { for i in 1..2 { r.get; #1 } }\n";
        QCOMPARE(operationAt(text + "F(0, in:1:3); in:3.get; !", {5}, "F", 1, 2), "2 of 5, é 2.");
        QCOMPARE(operationAt(text + "F(2, in:1:3); F(2, in:1); in:3.get; !", {5}, "F", 2, 0),
                 "2 of 1, half 0, é 1.");
        QCOMPARE(operationAt(text + "F(2, in:1:3); !", {}, "F", 1, 0), "Purpose.");
        QVERIFY(diagnosticsOf("def F(a) doing \"x {a\" { ! }; F(1)")
                    .startsWith("test:1:19: this brace has no matching brace"));
        QVERIFY(diagnosticsOf("def F(a) doing \"x, {b}\" { ! }; F(1)")
                    .startsWith("test:1:21: `b` is not a parameter"));
        QVERIFY(
            diagnosticsOf("def F(a) doing \"{a +}\" { ! }; F(1)").startsWith("test:1:21: expected a number"));
    }
};

const bool expansionSuite = suite<ExpansionTest>("expansion");

} // namespace backjump::test

#include "expansion_test.moc"
