#include "tests/core/rewritings.h"
#include "tests/support/suite.h"

namespace backjump::test {
namespace {

Comparison compared(const Program& first, const Program& second, const CheckOptions& options = {}) {
    Progress unwatched;
    return compare(first, second, unwatched, options);
}

std::optional<Parting> partingOn(const Program& first, const Program& second, const BigInt& input) {
    Progress unwatched;
    return findParting(first, second, input, unwatched, 10'000);
}

/// By the reference stepper. These random programs never terminate after that many steps.
std::optional<BigInt> outputByStepper(const Program& program, const BigInt& input) {
    const MachineState state = stepped(program, operandsOf(program, input), 5000);
    if (state.status != Status::Terminated)
        return std::nullopt;
    return readWord(program, state, {{Bank::Out, 1}, program.bankSize(Bank::Out)});
}

} // namespace

class CompareTest : public QObject {
    Q_OBJECT

private slots:
    void findsTheLowestWitnessAsTheStepperDoes() {
        int different = 0;
        for (std::uint32_t seed = 1; seed <= 100; ++seed) {
            Random random(seed);
            const ProgramPtr first = build(randomProgram(random));
            if (!outputByStepper(*first, 0) && seed % 8 != 0)
                continue;
            const Program second(
                {mutated(random, {first->instructions().begin(), first->instructions().end()})});
            std::optional<BigInt> lowest;
            for (int input = 0; input < 64 && !lowest; ++input) {
                if (outputByStepper(*first, input) != outputByStepper(second, input))
                    lowest = input;
            }
            const Comparison comparison = compared(*first, second);
            QCOMPARE(comparison.function, lowest ? FunctionVerdict::Different : FunctionVerdict::Same);
            QCOMPARE(comparison.algorithm == AlgorithmVerdict::Different, lowest.has_value());
            if (!lowest)
                continue;
            ++different;
            QVERIFY(comparison.witness->input == *lowest && comparison.partingInput == lowest);
            const RunResult& result = comparison.witness->results[1];
            QVERIFY(outputByStepper(second, *lowest) ==
                    (result.fault ? std::nullopt : std::optional(result.outputRegisters)));
        }
        QVERIFY(different > 5);
    }

    void ignoresHowWordsAreDeclared() {
        const Comparison same = compared(*build("LMUL3(4)"), *build(flat("LMUL3(4)").toStdString()));
        QVERIFY(same.function == FunctionVerdict::Same && same.rules == std::vector{Rule::Behaviour});

        const Witness witness =
            *compared(*build("LMUL1(3)", Edition::Printed), *build(flat("LMUL1(3)").toStdString())).witness;
        QVERIFY(witness.results[0].operands == Operands({3, 3}) &&
                witness.results[1].operands == Operands{27});
        QVERIFY(witness.results[0].outputs == Operands{25} && witness.results[1].outputs == Operands{9});
    }

    void variesOnlyRegistersThatAreRead() {
        const Comparison comparison =
            compared(*build("MOV(1, in:100, out:1); !"), *build("out:9.set:0; in:1.get; !"));
        QVERIFY(comparison.exhaustive && comparison.inputs == 4 && comparison.differences == 2);
        QVERIFY(comparison.witness->input == BigInt(1) << 99);
    }

    void saysWhichInstructionsMatched() {
        using Matches = std::vector<InstructionMatch>;
        const auto matches = [](const char* first, const char* second) {
            return compared(*build(first), *build(second)).matches;
        };
        QVERIFY(matches("#1; in:1.get; !", "#1; in:1.get; !") == Matches({{2, 2}}));
        QVERIFY(matches("out:1.set:1; out:2.set:1; !", "out:2.set:1; #1; out:1.set:1; !") ==
                Matches({{1, 3}, {2, 1}}));
        QVERIFY(
            matches("(in:2.get)^2; !", "a: in:2.get; INC(2, aux:1, aux:1); TSTNE(2, 2, aux:1); goto a; !") ==
            Matches({{1, 1}, {2, 1}}));
        QVERIFY(matches("out:1.set:1; !", "out:1.set:0; !").empty());
    }

    void sameFunctionIsNotSameAlgorithm() {
        const std::array programs{build("LMUL1(4)"), build("LMUL3(4)")};
        const Comparison comparison = compared(*programs[0], *programs[1]);
        QCOMPARE(comparison.function, FunctionVerdict::Same);
        QCOMPARE(comparison.algorithm, AlgorithmVerdict::Unknown);
        QVERIFY(partingOn(*programs[0], *programs[1], comparison.partingInput.value()));
    }

    void claimsNothingOfInputsNotDecided() {
        QCOMPARE(compared(*build("LMUL2(16)"), *build("LMUL3(16)"), {.samples = 500}).function,
                 FunctionVerdict::Sampled);
        const Comparison cutShort = compared(*build("LMUL2(4)"), *build("!"), {.stepLimit = 50});
        QVERIFY(cutShort.function == FunctionVerdict::Sampled && cutShort.undecided == 256 &&
                !cutShort.witness);
    }

    void runsPartAtTheCarry() {
        const std::array programs{build("LMUL1(3)", Edition::Printed), build("LMUL1(3)")};
        const BigInt input = inputRegistersOf(*programs[0], {3, 3});
        const Parting parting = partingOn(*programs[0], *programs[1], input).value();
        // The corrected ADD clears the carry where the printed one goes on to the next bit.
        QCOMPARE(programs[1]->describe(parting.sides[1].write->reg), "c");
        QCOMPARE(parting.sides[1].write->value, false);
        for (std::size_t side = 0; side < 2; ++side) {
            std::vector<RegisterWrite> writes = parting.sides[side].agreeing;
            QCOMPARE(writes.size(), Parting::mostAgreeing);
            writes.push_back(*parting.sides[side].write);
            QVERIFY(std::ranges::is_sorted(writes, {}, &RegisterWrite::step));
            for (const RegisterWrite& write : writes) {
                const MachineState state = stepped(*programs[side], {3, 3}, write.step);
                QVERIFY(state.previous == write.position &&
                        state.lastWritten == programs[side]->cell(write.reg));
                QCOMPARE(state.values[state.lastWritten] != 0, write.value);
            }
        }
    }

    void runsPartOnlyOverSharedRegisters() {
        QVERIFY(!partingOn(*build("LMUL2(4)"), *build("LMUL3(4)"), 0xDB));
        QVERIFY(!partingOn(*build("(out:1.set:1)*"), *build("(out:1.set:1; #1)*"), 0));
        const Parting parting =
            partingOn(*build("out:1.set:1; (in:1.get)*"), *build("out:1.set:1; out:2.set:1; !"), 0).value();
        QVERIFY(parting.agreeingWrites == 1 && !parting.sides[0].write && parting.sides[1].position == 2);
    }

    void followsARepeatingRunNoFurtherThanItMust() {
        Progress unwatched;
        const auto unlimited = [&](const char* first, const char* second) {
            return findParting(*build(first), *build(second), 0, unwatched, UINT64_MAX);
        };
        QVERIFY(!unlimited("(in:1.get)*", "!"));
        QVERIFY(!unlimited("(INC(5, aux:1, aux:1))*", "(in:1.get)*"));
        QVERIFY(!unlimited("(out:1.set:1)*", "(out:1.set:1; in:1.get; out:1.set:1)*"));
        QVERIFY(unlimited("(in:1.get)*", "out:1.set:1; !").value().sides[0].step < 10);
        QCOMPARE(unlimited("(out:1.set:1)*", "((out:1.set:1)^40; out:1.set:0)*").value().agreeingWrites, 40U);
    }

    void stopsWhenCancelled() {
        const std::array programs{build("LMUL2(4)"), build("LMUL3(4)")};
        Progress progress;
        progress.cancel();
        QVERIFY_THROWS_EXCEPTION(Cancelled, compare(*programs[0], *programs[1], progress));
        QVERIFY_THROWS_EXCEPTION(Cancelled, proveSameAlgorithm(*programs[0], *programs[1], progress));
        QVERIFY_THROWS_EXCEPTION(Cancelled, findParting(*programs[0], *programs[1], 0, progress));
    }
};

const bool compareSuite = suite<CompareTest>("compare");

} // namespace backjump::test

#include "compare_test.moc"
