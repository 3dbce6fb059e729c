#include "core/analysis/shortest/tabulation.h"

#include "core/analysis/common/watched_run.h"
#include "core/language/numerals.h"
#include "core/sequence/limits.h"
#include "core/sequence/register_cover.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace backjump::analysis {
namespace {

constexpr std::uint64_t mostTabulatedSteps = 200'000'000;

/// The registers that the job involves.
std::vector<Register> registersOfJob(const Program& source, const ShortestOptions& options) {
    std::vector<Register> registers;
    for (const Bank bank : allBanks) {
        RegisterCover cover(bank, source.bankSize(bank));
        const bool fragment = options.likeness == Likeness::Fragment;
        const bool computes = options.likeness == Likeness::Function;
        for (const Instruction& instruction : fragment || (computes && bank != Bank::Aux)
                                                  ? source.instructions()
                                                  : std::span<const Instruction>()) {
            if (instruction.isBasic())
                cover.add(instruction.reach());
            if (instruction.isIndexed())
                cover.add(instruction.index());
        }
        // An output that the source leaves at 0 has to be cleared, if it may start at 1.
        if (computes && options.anyStart && bank == Bank::Out) {
            for (const Word* word : source.wordsIn(bank))
                cover.add(word->registers);
        }
        for (const Formula& formula : source.expectations()) {
            for (const Formula::Node& node : formula.nodes) {
                if (node.kind == Formula::Node::Kind::Registers && !fragment &&
                    (!computes || bank != Bank::In))
                    cover.add(node.registers);
            }
        }
        const std::vector<bool> flags = cover.flags();
        for (std::uint32_t number = 1; number <= flags.size(); ++number) {
            if (flags[number - 1])
                registers.push_back({bank, number});
        }
    }
    return registers;
}

/// All but the cases. `own` gets the slots that the source knows of.
Goal layOutGoal(const Program& source, const ShortestOptions& options, Contents& own) {
    const std::vector<Register> involved = registersOfJob(source, options);
    if (const std::uint64_t count = involved.size() + std::uint64_t{options.aux};
        count > ShortestOptions::mostRegisters) {
        const auto in = [&](Bank bank) { return std::ranges::count(involved, bank, &Register::bank); };
        throw SearchRefused(fmt::format("this involves {} bits ({} input, {} output and {} auxiliary), but "
                                        "the search can take at most {}",
                                        grouped(count), grouped(in(Bank::In)), grouped(in(Bank::Out)),
                                        grouped(in(Bank::Aux) + std::uint64_t{options.aux}),
                                        ShortestOptions::mostRegisters));
    }
    Goal goal{involved};
    for (Register spare; goal.registers.size() < involved.size() + options.aux; ++spare.number) {
        if (!std::ranges::binary_search(involved, spare))
            goal.registers.push_back(spare);
    }
    std::ranges::sort(goal.registers);

    own = 0;
    for (std::size_t slot = 0; slot < goal.registers.size(); ++slot)
        own |= std::ranges::binary_search(involved, goal.registers[slot]) ? maskOf(slot) : Contents{0};
    const bool fragment = options.likeness == Likeness::Fragment;
    const auto all = static_cast<Contents>(maskOf(goal.registers.size()) - 1);
    goal.varied = fragment || options.anyStart ? all : goal.slotsIn(Bank::In);
    // A whole program's job is set by its inputs alone, however the other registers start.
    goal.deciding = fragment ? all : goal.slotsIn(Bank::In);
    goal.observed = (fragment ? all : own) & static_cast<Contents>(~goal.slotsIn(Bank::In));
    return goal;
}

/// Ascending.
std::vector<Contents> contentsOf(Contents slots) {
    std::vector<Contents> all{0};
    while (all.back() != slots)
        all.push_back(static_cast<Contents>((all.back() - slots) & slots));
    return all;
}

/// `where A = 1, c = 0, `, or nothing.
std::string whereClause(const Program& source, const Goal& goal, Contents slots, Contents contents) {
    std::vector<std::string> parts;
    for (std::size_t slot = 0; slot < goal.registers.size(); ++slot) {
        if (slots & maskOf(slot))
            parts.push_back(
                fmt::format("{} = {}", source.describe(goal.registers[slot]), contents >> slot & 1));
    }
    return parts.empty() ? "" : fmt::format("with {}, ", fmt::join(parts, ", "));
}

struct SteppedCase {
    std::optional<Way> way; ///< Nothing if it neither terminates nor leaves past the end.
    Contents end = 0;
    const char* otherwise = "";
};

SteppedCase stepCase(const Program& program, const Goal& goal, Contents start, std::uint64_t& stepsLeft,
                     const Progress& progress) {
    RunStart ones;
    for (std::size_t slot = 0; slot < goal.registers.size(); ++slot) {
        if (start & maskOf(slot))
            ones.ones.push_back(goal.registers[slot]);
    }
    WatchedRun run(program, ones);
    const MachineState& state = run.state();
    Effect last;
    for (; state.running() && run.period() == 0; --stepsLeft) {
        if (stepsLeft == 0)
            throw SearchRefused(fmt::format("running it on every input takes more than the limit of {} steps",
                                            grouped(mostTabulatedSteps)));
        progress.throwIfCancelled();
        last = run.step();
    }
    SteppedCase result{.end = start};
    for (std::size_t slot = 0; slot < goal.registers.size(); ++slot) {
        if (const Register reg = goal.registers[slot];
            program.has({reg}) && state.values[program.cell(reg)] != (start >> slot & 1))
            result.end ^= maskOf(slot);
    }
    const std::int64_t past =
        program.at(state.position).successor(state.position, last.after != last.changed) - program.length();
    if (state.status == Status::Terminated)
        result.way = terminating;
    else if (state.status == Status::PastTheEnd && past <= limits::instructions)
        result.way = static_cast<Way>(past);
    else
        result.otherwise = state.running()                          ? "never ends"
                           : state.status == Status::BeforeTheStart ? "jumps back to before its start"
                                                                    : "gets stuck (inaction)";
    return result;
}

Goal::Case caseByRunning(const Program& source, const Goal& goal, Contents start, Contents slots,
                         bool fragment, std::uint64_t& stepsLeft, const Progress& progress) {
    const SteppedCase run = stepCase(source, goal, start, stepsLeft, progress);
    if (!run.way || (!fragment && run.way != terminating)) {
        throw SearchRefused(whereClause(source, goal, slots, start) +
                            (!run.way
                                 ? fmt::format("it {}, but the search needs every run to {}", run.otherwise,
                                               fragment ? "terminate or go on past the end" : "terminate")
                                 : "it runs past its end: add `!` at the end, or shorten it as a fragment"));
    }
    return {start, *run.way, {static_cast<Contents>(run.end & goal.observed)}};
}

Goal::Case caseByExpectations(const Program& source, const Goal& goal, Contents start, MachineState& state,
                              const Progress& progress) {
    Goal::Case result{start};
    for (const Contents end : contentsOf(goal.observed)) {
        progress.throwIfCancelled();
        for (std::size_t slot = 0; slot < goal.registers.size(); ++slot) {
            if (const Register reg = goal.registers[slot]; source.has({reg}))
                state.values[source.cell(reg)] = (start | end) >> slot & 1;
        }
        if (meetsExpectations(source, state))
            result.ends.push_back(end);
    }
    if (result.ends.empty())
        throw SearchRefused(whereClause(source, goal, goal.slotsIn(Bank::In), start) +
                            "no result at all meets every `expect`, so no sequence can");
    return result;
}

} // namespace

Goal goalOf(const Program& source, const ShortestOptions& options, const Progress& progress) {
    Contents own = 0;
    Goal goal = layOutGoal(source, options, own);
    const bool fragment = options.likeness == Likeness::Fragment;
    const Contents deciding = goal.deciding;
    std::uint64_t stepsLeft = mostTabulatedSteps;
    MachineState scratch = initialState(source);
    for (const Contents start : contentsOf(goal.varied)) {
        Goal::Case next =
            (start & deciding) != start ? goal.caseOf(start & deciding)
            : options.likeness == Likeness::Expectations
                ? caseByExpectations(source, goal, start, scratch, progress)
                : caseByRunning(source, goal, start, deciding & own, fragment, stepsLeft, progress);
        next.start = start;
        goal.cases.push_back(std::move(next));
    }
    return goal;
}

bool meetsOnStepper(const Goal& goal, const std::vector<Instruction>& instructions,
                    const Progress& progress) {
    // A program cannot be empty, and #1 does just what no instruction does.
    const Program program(
        {.instructions = instructions.empty() ? std::vector{Instruction::jump(1)} : instructions});
    std::uint64_t stepsLeft = mostTabulatedSteps;
    return std::ranges::all_of(goal.cases, [&](const Goal::Case& each) {
        const SteppedCase run = stepCase(program, goal, each.start, stepsLeft, progress);
        return run.way && goal.accepts(each, *run.way, run.end);
    });
}

} // namespace backjump::analysis
