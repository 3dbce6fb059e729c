#include "core/analysis/proof/claims.h"
#include "core/analysis/same_function.h"
#include "core/analysis/sat/sweeping.h"
#include "tests/core/rewritings.h"
#include "tests/support/multipliers.h"
#include "tests/support/suite.h"

#include <fmt/format.h>

#include <future>

namespace backjump::test {
namespace {

/// One sample, so that the answer is the proof's.
constexpr CheckOptions onlyByProof{.exhaustiveBits = 0, .samples = 1, .threads = 1, .prove = true};

CheckResult provedText(const std::string& text, const CheckOptions& options = onlyByProof) {
    Progress unwatched;
    return check(*build(text), unwatched, options);
}

Comparison provedPair(const std::string& first, const std::string& second, const CheckOptions& options) {
    Progress unwatched;
    return compare(*build(first), *build(second), unwatched, options);
}

/// 0 if it terminates, 1 for inaction, 2 if it repeats.
int endingOf(const Program& program, const analysis::RunStart& start, MachineState& end) {
    analysis::WatchedRun run(program, start);
    while (run.state().running() && run.period() == 0)
        run.step();
    end = run.state();
    return end.running() ? 2 : end.status == Status::Terminated ? 0 : 1;
}

QString leanedOn(const std::string& text) {
    const ProgramPtr program = build(text);
    return QString::fromStdString(describeRegisters(*program, startingZerosUsed(*program, Progress()), 3));
}

} // namespace

class ProofTest : public QObject {
    Q_OBJECT

private slots:
    void theCircuitDoesWhatTheStepperDoes() {
        using namespace analysis;
        std::array<int, 3> endings{};
        for (std::uint32_t seed = 1; seed <= 200; ++seed) {
            Random random(seed);
            const ProgramPtr program = build(randomProgram(random, MethodSet::All));
            const Registers varied = variedByCheck(*program, seed % 4 == 0);
            const Progress unwatched;
            Effort effort(UINT64_MAX, unwatched);
            Aig aig(static_cast<std::uint32_t>(varied.size()), effort);
            const SymbolicEnd end = runSymbolically(*program, varied, aig);
            std::vector<std::uint64_t> values(aig.firstGate());
            std::array<RunStart, 64> starts;
            for (std::uint32_t lane = 0; lane < starts.size(); ++lane) {
                starts[lane].input = lane;
                for (std::uint32_t index = 0; index < varied.size(); ++index) {
                    const bool isInput = varied[index].bank == Bank::In;
                    const bool isOne = isInput ? (lane >> index & 1) != 0 : random.oneIn(2);
                    values[index + 1] |= std::uint64_t{isOne} << lane;
                    if (isOne && !isInput)
                        starts[lane].ones.push_back(varied[index]);
                }
            }
            aig.simulate(values);
            for (std::uint32_t lane = 0; lane < starts.size(); ++lane) {
                const auto isOne = [&](Wire wire) { return (valueOf(values, wire) >> lane & 1) != 0; };
                MachineState state;
                const int ending = endingOf(*program, starts[lane], state);
                ++endings[ending];
                bool agrees =
                    isOne(end.terminates) == (ending == 0) && isOne(end.endsInInaction) == (ending == 1);
                for (Cell cell = 0; ending == 0 && cell < program->cellCount(); ++cell)
                    agrees = agrees && isOne(end.contents[cell]) == (state.values[cell] != 0);
                if (!agrees)
                    QFAIL(qPrintable(flat(*program)));
            }
        }
        QVERIFY(std::ranges::min(endings) > 500);
    }

    void givesTheVerdictOfRunningEveryInput() {
        std::array<int, 2> verdicts{};
        for (std::uint32_t seed = 1; seed <= 1500; ++seed) {
            Random random(seed);
            const ProgramPtr program =
                build(fmt::format("word A = in:1 width 3; word B = in:4 width 3\nexpect (out * B + aux / (A "
                                  "+ 1)) % {} != 5\n{}",
                                  6 + seed % 30, randomProgram(random, MethodSet::All)));
            const bool anyStart = seed % 5 == 0;
            Progress unwatched;
            const CheckResult run =
                check(*program, unwatched,
                      {.exhaustiveBits = 18, .samples = 1, .threads = 1, .anyStart = anyStart});
            if (!run.exhaustive)
                continue;
            const CheckResult proof =
                proveCheck(*program, {.verdict = Verdict::Sampled}, unwatched, {.anyStart = anyStart});
            QVERIFY2(proof.verdict == run.verdict && proof.proved() == (run.failures() == 0),
                     qPrintable(flat(*program)));
            QVERIFY(proof.proved() || run.counts[proof.counterexample->fault] > 0);
            ++verdicts[proof.proved() ? 1 : 0];
        }
        QVERIFY(std::ranges::min(verdicts) > 50);
    }

    void comparesAsRunningEveryInputDoes() {
        std::array<int, 2> verdicts{};
        for (std::uint32_t seed = 1; seed <= 200; ++seed) {
            Random random(seed);
            const ProgramPtr first = build(randomProgram(random, MethodSet::All));
            const Program second(
                {mutated(random, {first->instructions().begin(), first->instructions().end()})});
            const CheckOptions options{
                .exhaustiveBits = 18, .samples = 1, .threads = 1, .anyStart = seed % 5 == 0};
            Progress unwatched;
            const Comparison run = analysis::compareFunctions(*first, second, options, unwatched, 1);
            if (!run.exhaustive)
                continue;
            const Comparison proof =
                proveComparison(*first, second, {.function = FunctionVerdict::Sampled}, unwatched, options);
            QVERIFY2(proof.function == run.function, qPrintable(flat(*first)));
            ++verdicts[proof.proved() ? 1 : 0];
        }
        QVERIFY(std::ranges::min(verdicts) > 20);
    }

    void sweepingKeepsEveryRareInput() {
        // Two chains of ANDs look alike to any sample, and differ only if one takes an input that the other
        // leaves out.
        using namespace analysis;
        for (std::uint32_t skipped = 0; skipped <= 48; ++skipped) {
            const Progress unwatched;
            Effort effort(UINT64_MAX, unwatched);
            Aig aig(48, effort);
            const auto bit = [](std::uint32_t index) { return Aig::input(index) ^ (index % 3 == 0 ? 1 : 0); };
            std::array chains{oneWire, oneWire};
            for (std::uint32_t index = 0; index < 48; ++index) {
                chains[0] = aig.both(chains[0], bit(index));
                chains[1] = aig.both(chains[1], index * 5 % 48 == skipped ? oneWire : bit(index * 5 % 48));
            }
            const std::optional<Assignment> found = findInputThatSets(aig, aig.differ(chains[0], chains[1]));
            QCOMPARE(found.has_value(), skipped < 48);
            for (std::uint32_t index = 0; found && index < 48; ++index)
                QCOMPARE((*found)[index], (index % 3 != 0) != (index == skipped));
        }
    }

    void provesMultipliersOfManyShapesFromAnyStart() {
        std::vector texts{topBitFirstMultiplier(17), rowByRowMultiplier(17), halfAdderMultiplier(17),
                          earlyExitMultiplier(17), adderOfWidth(300)};
        for (int which = 1; which <= 4; ++which)
            texts.push_back(flatMultiplier(fmt::format("LMUL{}(17)", which), 17));
        for (const std::string& text : texts) {
            CheckOptions options = onlyByProof;
            options.anyStart = true;
            const CheckResult result = provedText(text, options);
            QVERIFY2(result.proved() && result.verdict == Verdict::Correct, text.c_str());
            QCOMPARE(leanedOn(text), "");
        }
        const Comparison comparison = provedPair("LMUL1(17)", "LMUL4(17)", onlyByProof);
        QVERIFY(comparison.proved() && comparison.function == FunctionVerdict::Same);
    }

    void findsTheOneInputThatFails() {
        const std::array deeds{std::pair("S[5].set:1", Fault::Wrong), std::pair("#0", Fault::Inaction),
                               std::pair("K[3].set:1", Fault::Diverges)};
        for (const auto& [deed, fault] : deeds) {
            const std::string text = sabotagedMultiplier(20, "0xBEEF512347", deed);
            const CheckResult result = provedText(text);
            QVERIFY(result.verdict == Verdict::Wrong && result.proof == Proof::FoundInput);
            QVERIFY(result.counterexample == FaultExample({fault, {0x12347, 0xBEEF5}}));
            QVERIFY(provedPair("LMUL1(20)", text, onlyByProof).witness.value().input ==
                    BigInt("BEEF512347", 16));
        }
    }

    void decidesWhatTheStepLimitLeftOpen() {
        const CheckResult result = provedText("LMUL3(3)", {.stepLimit = 10, .prove = true});
        QVERIFY(result.proved() && result.counts == FaultCounts{});
    }

    void saysWhyItGaveUp() {
        const CheckOptions brief{.samples = 1, .stepLimit = 100, .prove = true, .proveSeconds = 0.05};
        for (const char* text :
             {"again: INC(60, aux:1, aux:1); goto again",
              "word A = in:1 width 20; word B = in:21 width 20\nexpect A * (B + 1) == A * B + A\n!"}) {
            const CheckResult result = provedText(text, brief);
            QVERIFY(result.verdict == Verdict::Sampled && result.proof == Proof::OutOfTime);
        }
        QCOMPARE(provedText("word A = in:1 width 2\nexpect (1 << (A * 2^23)) != 0\n!").proof,
                 Proof::ShiftTooWide);
    }

    void stopsWhenCancelled() {
        const ProgramPtr program =
            build("word A = in:1 width 20; word B = in:21 width 20\nexpect A * (B + 1) == A * B + A\n!");
        Progress progress;
        auto running = std::async(std::launch::async, [&] { check(*program, progress, onlyByProof); });
        QCOMPARE(running.wait_for(std::chrono::milliseconds(100)), std::future_status::timeout);
        progress.cancel();
        QVERIFY_THROWS_EXCEPTION(Cancelled, running.get());
    }

    void anyStartNamesOnlyTheRegistersThatMatter() {
        const std::string text =
            "expect out == in\nword T = aux:1 width 60\nMOV(1, in:1, out:1); TSTNZ(50, T); #1\n"
            "-T[7].get; !; -T[55].get; !; out:1.set:0; !";
        QCOMPARE(provedText(text, {}).verdict, Verdict::Correct);
        QCOMPARE(leanedOn(text), "T[7] and T[55]");
        const FaultExample expected{Fault::Wrong, {1}, {{Bank::Aux, 8}, {Bank::Aux, 56}}};
        for (CheckOptions options : {CheckOptions{}, CheckOptions{.exhaustiveBits = 0}, onlyByProof}) {
            options.anyStart = true;
            QVERIFY(provedText(text, options).counterexample == expected);
        }
        QCOMPARE(provedText("LMUL4(5)", {.anyStart = true}).inputs, 1024U);
    }

    void aLargeProgramStillGetsTheRemark() {
        QCOMPARE(leanedOn("LMUL3(300)"), "");
        QCOMPARE(leanedOn("def ZPAD(n, m, d) { SET(n-m-1, 0, d[m]) }\nLMUL3(300)"), "T1[599]");
    }

    void comparesFromAnyStart() {
        const CheckOptions anyStart{.anyStart = true};
        const StartingOnes secondOutput{{Bank::Out, 2}};
        for (CheckOptions options : {anyStart, onlyByProof}) {
            options.anyStart = true;
            QVERIFY(
                provedPair("out:1.set:1; !", "out:1.set:1; out:2.set:0; !", options).witness.value().start ==
                secondOutput);
            QCOMPARE(provedPair("LMUL2(3)", "LMUL3(3)", options).algorithm, AlgorithmVerdict::Same);
            // One algorithm by renumbering, but only because both registers start at 0.
            QCOMPARE(provedPair("MOV(1, aux:1, out:1); !", "MOV(1, aux:2, out:1); !", options).function,
                     FunctionVerdict::Different);
        }
    }
};

const bool proofSuite = suite<ProofTest>("proof");

} // namespace backjump::test

#include "proof_test.moc"
