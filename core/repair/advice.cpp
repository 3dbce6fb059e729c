#include "core/repair/advice.h"

#include "core/analysis/verdict.h"
#include "core/base/prose.h"
#include "core/machine/stepper.h"
#include "core/sequence/sites.h"

#include <fmt/format.h>

namespace backjump::repairs {

namespace {

constexpr std::size_t mostWordsNamed = 4;

/// `With A = 3, B = 2, `
std::string withInput(const Program& program, const Case& row, const Bases& bases) {
    std::string text;
    for (auto value = row.operands.begin(); const Word* word : program.wordsIn(Bank::In))
        text += fmt::format("{} = {}, ", word->name, bases.spell(*word, *value++, Bases::lettersInASentence));
    return text.empty() ? "When it runs, " : "With " + text;
}

bool canWrite(const Program& program, const RegisterRange& range) {
    return std::ranges::any_of(program.instructions(), [&](const Instruction& instruction) {
        return instruction.writes() && instruction.reach().overlaps(range);
    });
}

std::optional<std::string> describeUnsetResult(const Program& judged, const Case& failing,
                                               const std::string& with) {
    if (const std::optional<Register>& bit = failing.lowestWrongBit; bit && !canWrite(judged, {*bit}))
        return fmt::format("{}{} has to be 1, but nothing sets it yet. Start with that.", with,
                           judged.describe(*bit));
    for (const Word* word : judged.wordsIn(Bank::Out)) {
        if (!failing.lowestWrongBit && !canWrite(judged, word->registers))
            return fmt::format("Nothing sets the output {} yet. Start with that.", word->name);
    }
    return std::nullopt;
}

std::string describeLooseEnd(const LooseEnd& loose, const std::string& line) {
    switch (loose.kind) {
    case LooseEnd::Kind::UnsetWord:
        return fmt::format(
            "{} is read on {}, but nothing set it on any input that was tried. Look there first.", loose.word,
            line);
    case LooseEnd::Kind::UnusedResult:
        return fmt::format("What {} writes was never used, on any input that was tried. Look there first.",
                           line);
    case LooseEnd::Kind::NeverRuns:
        return fmt::format(
            "The statement on {} never ran, on any input that was tried. Look at what should lead to it.",
            line);
    default:
        return fmt::format(
            "The test on {} went the same way on every input that was tried. Look there first.", line);
    }
}

/// The positions at which a run last did three things, or 0 if it never did.
struct LastSteps {
    Position any = 0;
    Position jumpBack = 0;
    Position wrongWrite = 0;
};

LastSteps lastStepsOf(const Program& judged, const Case& failing, const Progress& progress) {
    const Cell wrong = failing.lowestWrongBit ? judged.cell(*failing.lowestWrongBit) : noCell;
    LastSteps last;
    for (MachineState state = initialState(judged, failing.operands);
         state.running() && state.steps < failing.steps;) {
        progress.throwIfCancelled();
        last.any = state.position;
        if (const Effect effect = step(judged, state);
            effect.kind == Effect::Kind::Write && effect.cell == wrong)
            last.wrongWrite = last.any;
        if (judged.at(last.any).opcode() == Opcode::BackJump)
            last.jumpBack = last.any;
    }
    return last;
}

} // namespace

std::string describeEffect(const Program& judged, const CaseColumns& columns, const Case& before,
                           const Case& after, const Bases& bases) {
    const std::string with = withInput(judged, before, bases);
    std::vector<std::string> words;
    for (std::size_t index = 0; index < std::min(before.words.size(), after.words.size()); ++index) {
        const auto spelt = [&](const Case& row) {
            return bases.spell(columns.words[index], *row.words[index].value, Bases::lettersInASentence);
        };
        const std::string& name = columns.words[index].name;
        if (!after.words[index].value || words.size() == mostWordsNamed)
            break;
        if (!before.terminates())
            words.push_back(fmt::format("{} = {}", name, spelt(after)));
        else if (before.words[index].value != after.words[index].value)
            words.push_back(fmt::format("{} from {} to {}", name, spelt(before), spelt(after)));
    }
    if (before.terminates())
        return words.empty() ? "" : fmt::format("{}the fix changes {}.", with, listInWords(words));
    return fmt::format("{}the program {}, and the fix makes it end{}{}.", with, describeEnding(before),
                       words.empty() ? "" : " with ", listInWords(words));
}

Advice adviceOn(const Program& own, const Program& judged, const Case& failing, const Usage& usage,
                const RepairOptions& options, const Progress& progress) {
    const std::string with = withInput(judged, failing, options.bases);
    const auto lineAt = [&](SourceSpan site) {
        return fmt::format("line {}", locate(own.sources()[userFile], site).line -
                                          std::ranges::count(options.prelude, '\n'));
    };
    if (failing.terminates()) {
        if (const std::optional<std::string> unset = describeUnsetResult(judged, failing, with))
            return {*unset};
        if (!usage.looseEnds.empty() && usage.looseEnds.front().kind != LooseEnd::Kind::Other) {
            const LooseEnd& loose = usage.looseEnds.front();
            return {describeLooseEnd(loose, lineAt(loose.site)), loose.site};
        }
    }
    const LastSteps last = lastStepsOf(judged, failing, progress);
    const bool loops = failing.fault == Fault::Diverges;
    const Position position = loops ? last.jumpBack : last.wrongWrite != 0 ? last.wrongWrite : last.any;
    const std::optional<SourceSpan> site = position == 0 ? std::nullopt : ownSiteOf(own, position);
    if (!site)
        return {describeCase(judged, failing, options.bases)};
    const std::string line = lineAt(*site);
    const std::string bit = failing.lowestWrongBit ? judged.describe(*failing.lowestWrongBit) : "";
    const std::string clause =
        loops                   ? line + " jumps back for ever. Look at what should end that loop"
        : !failing.terminates() ? fmt::format("the program {} at {}", describeEnding(failing), line)
        : last.wrongWrite != 0
            ? fmt::format("{} is wrong, and {} is the last to set it. Look at what that line reads", bit,
                          line)
        : !bit.empty() ? fmt::format("the run ends on {} without setting {}", line, bit)
                       : fmt::format("the run ends on {} with a wrong result. Work back from there", line);
    return {with + clause + ".", site};
}

} // namespace backjump::repairs
