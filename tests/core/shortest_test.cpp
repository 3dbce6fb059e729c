#include "core/analysis/check.h"
#include "core/analysis/shortest.h"
#include "core/course/lesson.h"
#include "tests/support/programs.h"
#include "tests/support/suite.h"

namespace backjump::test {
namespace {

/// Lists every sequence over a few registers, with no solver and no shortcut.
class Census {
public:
    /// For each start: how far past the end the run leaves, or 0 if it terminates, and the contents then.
    using Behaviour = std::vector<std::pair<std::int64_t, unsigned>>;

    /// A whole program starts only with its inputs varied, must terminate, and is judged by its outputs.
    Census(std::vector<Register> registers, const std::vector<Method>& methods, bool whole, unsigned longest)
        : registers_(std::move(registers)), whole_(whole) {
        for (const Register reg : registers_) {
            for (const Method method : methods) {
                for (const Test test : {Test::None, Test::Positive, Test::Negative}) {
                    if (allows(reg.bank, method))
                        alphabet_.push_back(Instruction::basic(test, method, reg));
                }
            }
        }
        alphabet_.push_back(Instruction::halt());
        for (unsigned distance = 1; distance <= longest + 1; ++distance)
            alphabet_.push_back(Instruction::jump(distance));
        for (unsigned length = 0; length <= longest; ++length) {
            std::vector<Instruction> sequence(length);
            fill(sequence, 0);
        }
    }

    std::optional<Behaviour> behaviourOf(const std::vector<Instruction>& sequence) const {
        const auto length = std::ssize(sequence);
        const auto inputs = std::ranges::count(registers_, Bank::In, &Register::bank);
        Behaviour behaviour;
        for (unsigned start = 0; start < 1U << (whole_ ? inputs : std::ssize(registers_)); ++start) {
            unsigned contents = start;
            std::int64_t position = 1;
            while (position <= length && sequence[position - 1] != Instruction::halt()) {
                const Instruction& instruction = sequence[position - 1];
                bool content = false;
                if (instruction.isBasic()) {
                    const unsigned mask =
                        1U << (std::ranges::find(registers_, instruction.base()) - registers_.begin());
                    content = (contents & mask) != 0;
                    contents ^= instruction.method().contentAfter(content) == content ? 0 : mask;
                }
                position = instruction.successor(static_cast<Position>(position), content);
            }
            if (position > length + (whole_ ? 0 : 2))
                return std::nullopt;
            behaviour.emplace_back(std::max<std::int64_t>(0, position - length), contents);
        }
        return behaviour;
    }

    /// One of the shortest, for each behaviour.
    std::map<Behaviour, std::vector<Instruction>> shortest;

private:
    void fill(std::vector<Instruction>& sequence, std::size_t index) {
        if (index == sequence.size()) {
            if (const std::optional<Behaviour> behaviour = behaviourOf(sequence))
                shortest.try_emplace(*behaviour, sequence);
            return;
        }
        for (const Instruction& instruction : alphabet_) {
            sequence[index] = instruction;
            fill(sequence, index + 1);
        }
    }

    std::vector<Register> registers_;
    bool whole_;
    std::vector<Instruction> alphabet_;
};

Shortest shortestOf(const std::string& text, const ShortestOptions& options) {
    Progress unwatched;
    return findShortest(*compileSpecification({"", text}, Edition::Corrected, unwatched).program, options,
                        unwatched);
}

QString refusalOfSearch(const std::string& text, const ShortestOptions& options) {
    try {
        shortestOf(text, options);
        return "not refused";
    } catch (const SearchRefused& refusal) {
        return refusal.what();
    }
}

Verdict verdictOn(const std::string& task, const Shortest& result, bool anyStart = false) {
    std::string text = task;
    for (const Instruction& instruction : result.instructions)
        text += "\n" + toString(instruction);
    Progress unwatched;
    return check(*build(text), unwatched, {.anyStart = anyStart}).verdict;
}

std::string taskOn(int inputs, int outputs, const char* expectation) {
    return fmt::format("word X = in:1 width {}; word Y = out:1 width {}; expect {}", inputs, outputs,
                       expectation);
}

} // namespace

class ShortestTest : public QObject {
    Q_OBJECT

    static void agreesWith(const Census& census, const ShortestOptions& options, std::size_t everyNth) {
        std::size_t count = 0;
        for (const auto& [behaviour, sequence] : census.shortest) {
            if (count++ % everyNth != 0)
                continue;
            // So long that the search does not start from it.
            std::vector<Instruction> padded(60, Instruction::jump(1));
            padded.insert(padded.end(), sequence.begin(), sequence.end());
            Progress unwatched;
            const Program source({.instructions = padded});
            const Shortest result = findShortest(source, options, unwatched);
            QVERIFY2(result.minimal() && result.length() == sequence.size() &&
                         census.behaviourOf(result.instructions) == behaviour,
                     qPrintable(flat(source).remove("#1; ") + QString(" gave %1").arg(result.length())));
        }
        QVERIFY(count / everyNth >= 20);
    }

private slots:
    void lengthsAreThoseThatListingEverySequenceGives() {
        const std::vector paper{methods::get, methods::set0, methods::set1};
        const std::vector<Register> twoAux{{Bank::Aux, 1}, {Bank::Aux, 2}};
        std::vector<Method> all(Method::count);
        std::ranges::generate(all, [number = 0U]() mutable { return Method::numbered(number++); });
        agreesWith(Census(twoAux, paper, false, 4), {Likeness::Fragment}, 7);
        agreesWith(Census(twoAux, {methods::get, methods::set0, methods::set1, methods::com}, false, 3),
                   {Likeness::Fragment, 0, SearchedMethods::WithCom}, 7);
        agreesWith(Census(twoAux, all, false, 2), {Likeness::Fragment, 0, SearchedMethods::All}, 3);
        agreesWith(Census({{Bank::In, 1}, {Bank::In, 2}, {Bank::Out, 1}, {Bank::Out, 2}}, paper, true, 4), {},
                   1);
    }

    void theFiguresOfTheManualHold() {
        const std::string parity = taskOn(2, 1, "Y == popcount(X) % 2");
        const Shortest plain = shortestOf(parity, {Likeness::Expectations});
        QVERIFY(plain.minimal() && verdictOn(parity, plain) == Verdict::Correct);
        QCOMPARE(plain.length(), 8U);
        QCOMPARE(shortestOf(parity, {Likeness::Expectations, 1, SearchedMethods::WithCom}).length(), 7U);
        const Shortest column =
            shortestOf("ADDBIT(aux:2, aux:3, aux:3)", {.likeness = Likeness::Fragment, .seconds = 1e4});
        QVERIFY(column.minimal());
        QCOMPARE(column.length(), 11U);
    }

    void anyStartCostsTheClearing() {
        const std::string copy = taskOn(1, 1, "Y == X");
        const Shortest fromZero = shortestOf(copy, {Likeness::Expectations});
        const Shortest fromAny = shortestOf(copy, {.likeness = Likeness::Expectations, .anyStart = true});
        QCOMPARE(fromZero.length(), 3U);
        QCOMPARE(fromAny.length(), 4U);
        QCOMPARE(verdictOn(copy, fromZero, true), Verdict::Wrong);
        QCOMPARE(verdictOn(copy, fromAny, true), Verdict::Correct);
        // The source never writes out:1, so it gives 0 there.
        QCOMPARE(shortestOf("out:2.set:1; !", {}).length(), 2U);
        QCOMPARE(shortestOf("out:2.set:1; !", {.anyStart = true}).length(), 3U);
    }

    void anExpectMayLeaveAChoiceOrNameAnAuxiliaryWord() {
        QCOMPARE(shortestOf(taskOn(2, 2, "Y >= X"), {Likeness::Expectations}).length(), 3U);
        const std::string task = "word T = aux:7 width 2; expect T == in:1 + 2";
        const Shortest result = shortestOf(task, {Likeness::Expectations, 1});
        QCOMPARE(result.length(), 4U);
        QCOMPARE(verdictOn(task, result), Verdict::Correct);
        QVERIFY(result.registers ==
                (std::vector<Register>{{Bank::In, 1}, {Bank::Aux, 1}, {Bank::Aux, 7}, {Bank::Aux, 8}}));
    }

    void aSourceMayLoopAndIndex() {
        const Shortest product = shortestOf("LMUL4(1)", {});
        QVERIFY(product.minimal());
        QCOMPARE(product.length(), 5U);
        QCOMPARE(shortestOf("again: +aux:1.com; goto again", {Likeness::Fragment}).length(), 1U);
        QCOMPARE(shortestOf("aux:2(aux:1:1).set:1", {Likeness::Fragment}).length(), 3U);
    }

    void withNoTimeThereIsStillARightAnswer() {
        Random random(15);
        for (int round = 0; round < 30; ++round) {
            const bool anyStart = random.oneIn(2);
            const std::string task =
                taskOn(4, 3, fmt::format("Y == ({} >> 3 * X) % 8", random.bits(48).get_str()).c_str());
            const Shortest result =
                shortestOf(task, {.likeness = Likeness::Expectations, .anyStart = anyStart, .seconds = 0});
            QVERIFY(!result.minimal() && result.lowerBound > 0);
            QCOMPARE(verdictOn(task, result, anyStart), Verdict::Correct);
        }
    }

    void theBestSoFarOnlyImprovesAndTheSearchCanBeCancelled() {
        Progress progress;
        std::vector<std::uint32_t> lengths;
        const auto watch = [&](const Shortest& best) {
            lengths.push_back(best.length());
            if (best.length() < 40)
                progress.cancel();
        };
        QVERIFY_THROWS_EXCEPTION(Cancelled, findShortest(*build("ADD(2, aux:2, aux:4, aux:4)"),
                                                         {.likeness = Likeness::Fragment, .seconds = 1e4},
                                                         progress, watch));
        QCOMPARE(lengths.front(), 53U);
        QVERIFY(std::ranges::is_sorted(lengths, std::greater()));
    }

    void whatIsNoJobIsRefusedWithTheCause() {
        QCOMPARE(refusalOfSearch("LMUL1(64)", {Likeness::Expectations}),
                 "this involves 256 bits (128 input, 128 output and 0 auxiliary), but the search can take at "
                 "most 12");
        QCOMPARE(refusalOfSearch(taskOn(2, 1, "Y == X"), {Likeness::Expectations}),
                 "with X[0] = 0, X[1] = 1, no result at all meets every `expect`, so no sequence can");
        QVERIFY(refusalOfSearch("+in:1.get; !", {}).startsWith("with in:1 = 0, it runs past its end"));
        QVERIFY(refusalOfSearch("+in:1.get; \\#1; !", {}).startsWith("with in:1 = 1, it never ends"));
        QVERIFY(refusalOfSearch("aux:1.get; \\#5", {Likeness::Fragment})
                    .contains("jumps back to before its start"));
        QVERIFY(refusalOfSearch("#0", {Likeness::Fragment}).startsWith("it gets stuck (inaction)"));
    }

    void theParOfEachExerciseWithoutLoopsIsTheShortest() {
        int searched = 0;
        for (const Lesson::Page& page :
             readLesson(SOURCE_DIR "/resources/lessons/7-exercises.lesson").pages) {
            if (page.exercise->rules.backwardJumps)
                continue;
            ++searched;
            const Shortest result = shortestOf(page.exercise->task, {Likeness::Expectations});
            QVERIFY2(result.minimal() && result.length() == build(page.exercise->task)->length(),
                     qPrintable(page.title));
        }
        QCOMPARE(searched, 7);
    }
};

const bool shortestSuite = suite<ShortestTest>("shortest");

} // namespace backjump::test

#include "shortest_test.moc"
