#include "core/debug/pass_columns.h"

namespace backjump {
namespace {

class PassInputs : public StateInputs {
public:
    PassInputs(const Program& program, const MachineState& state, std::uint64_t pass)
        : StateInputs(program, state), pass_(static_cast<std::int64_t>(pass)) {}

    using StateInputs::read;
    Integer read(RunVariable variable) const override {
        return variable == RunVariable::Pass ? Integer(pass_) : StateInputs::read(variable);
    }

private:
    std::int64_t pass_;
};

} // namespace

std::vector<PassColumn> passColumns(const Program& program, const Loop& loop, const Counter& counter,
                                    const std::vector<std::string>& watches) {
    std::vector<PassColumn> columns;
    if (!counter.bits.empty())
        columns.push_back({PassColumn::Kind::Counter, counter.asWord(),
                           [&program, counter](const MachineState& state, std::uint64_t) {
                               return Reading{counter.valueIn(program, state)};
                           }});
    std::vector<const Word*> words = wordsSetByPasses(program, loop);
    std::erase_if(words, [&](const Word* word) { return word->name == counter.name; });
    // Single bits, such as a carry, say little at the start of a pass.
    if (std::ranges::any_of(words, [](const Word* word) { return word->registers.width > 1; }))
        std::erase_if(words, [](const Word* word) { return word->registers.width == 1; });
    for (const Word* word : words)
        columns.push_back(
            {PassColumn::Kind::Word, *word, [&program, word](const MachineState& state, std::uint64_t) {
                 return anyWritten(program, state, word->registers)
                            ? Reading{readWord(program, state, word->registers)}
                            : Reading();
             }});
    for (const std::string& text : watches) {
        if (const WatchedExpression watch(program, text); watch.problem().empty())
            columns.push_back({PassColumn::Kind::Watch, watch.asWord(),
                               [&program, watch](const MachineState& state, std::uint64_t pass) {
                                   return watch.read(PassInputs(program, state, pass));
                               }});
    }
    return columns;
}

std::vector<bool> sameInEveryPass(const History& history, const PassQuery& query,
                                  const std::vector<PassColumn>& columns, const Progress& progress) {
    std::vector<bool> same(columns.size(), true);
    std::vector<Reading> first(columns.size());
    std::uint64_t seen = 0;
    const auto compare = [&](const MachineState& state, std::uint64_t pass) {
        for (std::size_t i = 0; i < columns.size(); ++i) {
            if (seen == 0)
                first[i] = columns[i].read(state, pass);
            same[i] = same[i] && first[i].value && (seen == 0 || columns[i].read(state, pass) == first[i]);
        }
        ++seen;
        return std::count(same.begin(), same.end(), true) > 0;
    };
    const PassTable table =
        visitPasses(history, {query.loop, query.enteredAt, 1, mostPassesCompared}, compare, progress);
    return seen >= 2 && table.complete && table.passes <= mostPassesCompared
               ? same
               : std::vector<bool>(columns.size());
}

} // namespace backjump
