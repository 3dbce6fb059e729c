#include "core/analysis/check/case_table.h"

#include "core/analysis/check/case_runner.h"
#include "core/analysis/check/confirmation.h"

#include <set>

namespace backjump {
namespace analysis {
namespace {

/// The failures by Fault, and then the inputs that pass.
constexpr std::size_t kindsOfRow = allFaults.size() + 1;

class RowChooser {
public:
    RowChooser(const Program& program, const InputSpace& inputs, const InputRuns& runs,
               const CheckOptions& options, const Progress& progress)
        : program_(program), inputs_(inputs), runs_(runs), options_(options), progress_(progress),
          runner_(program) {}

    const CaseColumns& columns() const { return runner_.columns(); }

    std::vector<Case> all() {
        for (std::size_t kind = 0; kind < kindsOfRow; ++kind) {
            while (addNext(kind)) {
            }
        }
        std::ranges::stable_sort(rows_, {}, &Case::start);
        std::ranges::stable_sort(rows_, {},
                                 [&](const Case& row) { return inputRegistersOf(program_, row.operands); });
        return std::move(rows_);
    }

    std::vector<Case> someOfEachKind() {
        // Those that the verdict names come first, whatever they cost.
        for (const Fault fault : allFaults) {
            if (const std::optional<Operands>& lowest = runs_.result.lowest[fault])
                add(*lowest, runs_.result.lowestStarts[fault], fault == Fault::Undecided);
        }
        addNext(allFaults.size());
        // A few that pass are enough to compare with, while there are failures to show.
        constexpr std::size_t passesAmongFailures = 16;
        for (bool more = true; more;) {
            more = false;
            for (std::size_t kind = 0; kind < kindsOfRow && hasRoom(); ++kind) {
                if (kind < allFaults.size() || !more || taken_[kind] < passesAmongFailures)
                    more = addNext(kind) || more;
            }
        }
        std::ranges::stable_sort(rows_, {}, [](const Case& row) {
            return row.fault ? static_cast<std::size_t>(*row.fault) : allFaults.size();
        });
        return std::move(rows_);
    }

private:
    bool hasRoom() const {
        constexpr std::uint64_t leastStepsForRows = 10'000'000;
        return rows_.size() < CaseTable::mostRows && spent_ < std::max(leastStepsForRows, options_.stepLimit);
    }

    bool addNext(std::size_t kind) {
        const std::vector<Ordinal>& kept =
            kind < allFaults.size() ? runs_.failing[allFaults[kind]] : runs_.passing;
        if (taken_[kind] == kept.size())
            return false;
        const Ordinal ordinal = kept[taken_[kind]++];
        add(operandsOf(program_, inputs_.input(ordinal)), inputs_.start(ordinal),
            kind == static_cast<std::size_t>(Fault::Undecided));
        return true;
    }

    void add(const Operands& operands, const StartingOnes& start, bool undecided) {
        progress_.throwIfCancelled();
        spent_ += runner_.overhead();
        // A sample may be drawn twice.
        if (!seen_.emplace(operands, start).second)
            return;
        rows_.push_back(undecided ? runner_.undecided(operands, start, runs_.result.stepLimit)
                                  : runner_.run(operands, start, stepsToReplay(options_), progress_));
        spent_ += undecided ? 0 : rows_.back().steps * (rows_.back().fault == Fault::Diverges ? 4 : 1);
    }

    const Program& program_;
    const InputSpace& inputs_;
    const InputRuns& runs_;
    const CheckOptions& options_;
    const Progress& progress_;
    CaseRunner runner_;
    std::vector<Case> rows_;
    std::set<std::pair<Operands, StartingOnes>> seen_;
    std::array<std::size_t, kindsOfRow> taken_{};
    std::uint64_t spent_ = 0;
};

} // namespace

CaseTable tableOf(const Program& program, const InputSpace& inputs, InputRuns runs,
                  const CheckOptions& options, const Progress& progress) {
    // What a proof has settled is no longer undecided, though it is too long to show.
    if (runs.result.proved())
        runs.failing = {};
    RowChooser chooser(program, inputs, runs, options, progress);
    const bool showsAll =
        inputs.exhaustive() && inputs.size() <= CaseTable::mostRows && runs.result.proof != Proof::FoundInput;
    std::vector<Case> rows = showsAll ? chooser.all() : chooser.someOfEachKind();
    const std::uint64_t leftOut =
        runs.result.inputs - std::min<std::uint64_t>(runs.result.inputs, rows.size());
    return {std::move(runs.result), chooser.columns(), std::move(rows), leftOut, std::move(runs.neverRun)};
}

} // namespace analysis

CheckOptions quickCheckOptions(const Program& program) {
    // A batch of inputs costs about this much for each time through the program.
    std::uint64_t size = program.length() + std::uint64_t{program.cellCount()} * 16;
    for (const Formula& formula : program.expectations())
        size += formula.nodes.size();
    return {.exhaustiveBits = size <= 1U << 18 ? 16U : 8U,
            .samples = std::clamp<std::uint64_t>((std::uint64_t{1} << 26) / size, 16, 4096),
            .stepLimit = std::max<std::uint64_t>(1'000'000, program.length()),
            .threads = 1,
            .patience = 1'000'000};
}

CaseTable casesOf(const Program& program, Progress& progress, const CheckOptions& options) {
    using namespace analysis;
    const InputSpace inputs(registersInWords(program, Bank::In), {}, program.wordsIn(Bank::In), options);
    CaseTable table =
        tableOf(program, inputs, runInputs(program, inputs, options, CaseTable::mostRows, progress), options,
                progress);
    progress.report(1);
    return table;
}

Case runCase(const Program& program, const Operands& operands, const StartingOnes& start,
             std::uint64_t stepLimit, const Progress& progress) {
    return analysis::CaseRunner(program).run(operands, start, stepLimit, progress);
}

std::optional<PartingTest> findPartingTest(const Program& program, const Case& first, const Case& second,
                                           const Progress& progress) {
    const auto startOf = [&](const Case& row) {
        return analysis::WatchedRun(program, {inputRegistersOf(program, row.operands), row.start}).state();
    };
    std::array states{startOf(first), startOf(second)};
    while (states[0].running() && states[0].steps < std::max(first.steps, second.steps)) {
        progress.throwIfCancelled();
        const Instruction& instruction = program.at(states[0].position);
        if (instruction.test() != Test::None) {
            const auto sideOf = [&](const MachineState& state) {
                const Register reg = targetOf(program, state, instruction);
                const bool content = state.values[program.cell(reg)] != 0;
                return PartingTest::Side{reg, content,
                                         instruction.skipsOn(instruction.method().replyTo(content))};
            };
            const std::array sides{sideOf(states[0]), sideOf(states[1])};
            if (sides[0].skips != sides[1].skips)
                return PartingTest{states[0].steps, states[0].position, sides};
        }
        for (MachineState& state : states)
            step(program, state);
    }
    return std::nullopt;
}

} // namespace backjump
