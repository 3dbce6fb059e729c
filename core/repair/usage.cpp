#include "core/repair/usage.h"

#include "core/machine/stepper.h"
#include "core/repair/statement_edits.h"
#include "core/repair/trials.h"
#include "core/sequence/sites.h"

#include <set>

namespace backjump::repairs {

namespace {

class UsageWatcher {
public:
    UsageWatcher(const Program& own, const Program& judged)
        : own_(own), program_(judged), results_(cellsExpected(judged)), statementAt_(judged.length() + 1),
          readers_(judged.cellCount()), written_(judged.cellCount()) {
        for (Position position = 1; position <= judged.length(); ++position) {
            const SourceSpan site = ownSiteOf(own, position).value_or(SourceSpan());
            Statement& statement = statements_.try_emplace(site.offset, Statement{site}).first->second;
            statement.isLoop = statement.isLoop || judged.at(position).opcode() == Opcode::BackJump;
            statementAt_[position] = &statement;
        }
        for (std::uint32_t number = 1; number <= judged.bankSize(Bank::Out); ++number)
            results_.push_back(judged.cell({Bank::Out, number}));
    }

    /// Returns the steps.
    std::uint64_t watch(const Operands& input, std::uint64_t stepLimit) {
        MachineState state = initialState(program_, input);
        std::vector<Statement*> writers(program_.cellCount());
        while (state.running() && state.steps < stepLimit) {
            const Position position = state.position;
            Statement& statement = *statementAt_[position];
            const Effect effect = step(program_, state);
            statement.ran = true;
            if (effect.read) {
                statement.reads = true;
                readers_[effect.cell] = &statement;
                // A call that reads its own carry, or its last pass's result, has not made use of it yet.
                if (writers[effect.cell] && writers[effect.cell] != &statement)
                    writers[effect.cell]->used = true;
            }
            if (effect.kind == Effect::Kind::Write) {
                statement.writes = written_[effect.cell] = true;
                statement.changes = statement.changes || effect.changed;
                if (writers[effect.cell] == &statement && program_.at(position).base().bank == Bank::Out)
                    statement.rewritesOutput = true;
                writers[effect.cell] = &statement;
            }
            statement.repeats = statement.repeats || (state.running() && state.position < position);
            if (!state.running())
                statement.used = true;
            else if (statementAt_[state.position] != &statement)
                (statementAt_[state.position - 1] == &statement ? statement.goesOn : statement.leaves) = true;
        }
        for (const Cell cell : results_) {
            if (writers[cell])
                writers[cell]->used = true;
        }
        return state.steps;
    }

    Usage finish() const {
        using enum LooseEnd::Kind;
        Usage usage;
        for (const auto& [offset, statement] : statements_) {
            usage.loopsWritten += statement.isLoop ? 1 : 0;
            usage.loopsRepeated += statement.repeats ? 1 : 0;
            const bool steers = statement.leaves && (statement.goesOn || !statement.reads);
            usage.outputsRewritten += statement.rewritesOutput ? 1 : 0;
            // Storing a first 0 has its use, but copying a word onto itself has none.
            const bool isIdleCopy = statement.reads && statement.writes && !statement.changes;
            if ((!statement.used || isIdleCopy) && !steers && statement.site.length != 0)
                usage.looseEnds.push_back({!statement.ran     ? NeverRuns
                                           : statement.used   ? Other
                                           : statement.writes ? UnusedResult
                                           : statement.reads  ? OneWayTest
                                                              : Other,
                                           statement.site});
        }
        const std::size_t idleStatements = usage.looseEnds.size();
        for (const Word* word : own_.wordsIn(Bank::Aux)) {
            if (word->declared && program_.has(word->registers))
                addIfIdle(*word, usage.looseEnds);
        }
        usage.idleWords = usage.looseEnds.size() - idleStatements;
        std::set<std::string> targets;
        for (Position position = 1; position <= own_.length(); ++position) {
            if (own_.at(position).isJump())
                targets.insert(labelOfGoto(own_, position));
        }
        for (const CodeLabel& label : own_.labels()) {
            if (targets.insert(label.name).second)
                usage.looseEnds.emplace_back();
        }
        std::ranges::stable_sort(usage.looseEnds, {}, &LooseEnd::kind);
        return usage;
    }

private:
    struct Statement {
        SourceSpan site;
        bool isLoop = false;
        bool ran = false;
        bool reads = false;
        bool writes = false;
        bool changes = false;
        bool rewritesOutput = false;
        bool used = false;    ///< It ended a run, or what it wrote was read by another or was a result.
        bool goesOn = false;  ///< It led to the instruction after it.
        bool leaves = false;  ///< It led somewhere else.
        bool repeats = false; ///< It led backwards.
    };

    void addIfIdle(const Word& word, std::vector<LooseEnd>& looseEnds) const {
        const Statement* reader = nullptr;
        bool written = false;
        bool isResult = false;
        for (std::uint32_t bit = 0; bit < word.registers.width; ++bit) {
            const Cell cell = program_.cell(word.registers.bit(bit));
            reader = reader ? reader : readers_[cell];
            written = written || written_[cell];
            isResult = isResult || (bit == 0 && std::ranges::count(results_, cell) != 0);
        }
        // A library call that is written `inline` has no site to name.
        if (reader && !written && reader->site.length != 0)
            looseEnds.push_back({LooseEnd::Kind::UnsetWord, reader->site, word.name});
        else if (reader ? !written : !isResult)
            looseEnds.emplace_back();
    }

    const Program& own_;
    const Program& program_;
    std::vector<Cell> results_;
    std::map<std::uint32_t, Statement> statements_; ///< By offset
    std::vector<Statement*> statementAt_;           ///< By position
    std::vector<const Statement*> readers_;         ///< By cell, one that has read it
    std::vector<bool> written_;
};

} // namespace

Usage usageOf(const Program& own, const Program& judged, SearchState& state) {
    constexpr std::uint64_t enoughSteps = 200'000;
    constexpr std::size_t fewestInputs = 8;
    UsageWatcher watcher(own, judged);
    std::uint64_t steps = 0;
    for (std::size_t index = 0; index < state.inputs.size() && (steps < enoughSteps || index < fewestInputs);
         ++index) {
        const std::uint64_t more = watcher.watch(state.inputs[index], state.stepLimit);
        // The reference stepper takes about four times as long as a trial.
        state.spend(4 * more + judged.cellCount());
        steps += more;
    }
    Usage usage = watcher.finish();
    usage.steps = steps;
    return usage;
}

} // namespace backjump::repairs
