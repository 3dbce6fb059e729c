#include "core/rewrite/rewrite.h"

#include "core/language/compiler.h"
#include "core/language/lexer.h"
#include "core/language/numerals.h"
#include "core/rewrite/wording.h"

#include <fmt/format.h>

#include <ranges>
#include <set>

namespace backjump {
namespace {

/// `#5 at position 12 (line 3)`
std::string citation(const Program& program, Position position) {
    const SourceSpan span = program.span(position);
    const SourceLocation at = locate(program.sources()[span.file], span);
    return fmt::format("`{}` at position {} (line {}{})", toString(program.at(position)), grouped(position),
                       at.line, span.file == userFile ? "" : " of " + at.fileName);
}

std::string whyIntrusive(const Program& program, Intrusion intrusion) {
    return fmt::format("{} {} into the middle of these instructions, to position {}",
                       citation(program, intrusion.from),
                       program.at(intrusion.from).isJump() ? "jumps" : "can skip", grouped(intrusion.to));
}

/// The splice for another stretch, if that has the same instructions on other registers.
std::optional<Splice> renamedFor(const Program& program, const Splice& splice, PositionRange range) {
    if (range.length() != splice.range.length())
        return std::nullopt;
    std::map<Register, Register> onward;
    std::map<Register, Register> back;
    for (std::uint32_t i = 0; i < range.length(); ++i) {
        const Instruction& own = program.at(splice.range.first + i);
        const Instruction& other = program.at(range.first + i);
        if (!own.isBasic() || !other.isBasic()) {
            if (own != other)
                return std::nullopt;
        } else if (other != Instruction::basic(own.test(), own.method(), other.base()) ||
                   onward.try_emplace(own.base(), other.base()).first->second != other.base() ||
                   back.try_emplace(other.base(), own.base()).first->second != own.base()) {
            return std::nullopt;
        }
    }
    Splice renamed{range, splice.instructions};
    for (Instruction& instruction : renamed.instructions) {
        if (instruction.isBasic() && onward.contains(instruction.base()))
            instruction =
                Instruction::basic(instruction.test(), instruction.method(), onward.at(instruction.base()));
    }
    return renamed;
}

bool declaresTheSame(const Program& before, const Program& after) {
    const auto wordsOf = [](const Program& program) {
        std::vector<std::pair<std::string, RegisterRange>> words;
        for (const Word& word : program.words() | std::views::filter(&Word::declared))
            words.emplace_back(word.name, word.registers);
        return words;
    };
    return wordsOf(before) == wordsOf(after) &&
           std::ranges::equal(before.expectations(), after.expectations(),
                              [](const Formula& a, const Formula& b) {
                                  return a.text == b.text &&
                                         std::ranges::equal(a.nodes, b.nodes, {}, &Formula::Node::registers,
                                                            &Formula::Node::registers);
                              });
}

std::set<std::string> namesIn(std::string_view text, const std::vector<TextRange>& stretches) {
    std::set<std::string> names;
    for (const TextRange& stretch : stretches) {
        Lexer lexer(text.substr(0, stretch.end), stretch.begin);
        for (Token token = lexer.next(); token.kind != Token::Kind::End; token = lexer.next()) {
            if (token.kind == Token::Kind::Name)
                names.emplace(token.text);
        }
    }
    return names;
}

std::vector<std::string> conditionsOnAny(const Passage& passage, const std::set<std::string>& names) {
    std::vector<std::string> conditions = passage.use.conditions;
    std::erase_if(conditions,
                  [&](const std::string& each) { return !names.contains(each.substr(0, each.find(' '))); });
    return conditions;
}

/// Tries ways to word one splice, and keeps the most telling reason why none would do.
class Rewriter {
public:
    Rewriter(const Program& program, Edition edition, const Splice& splice, Progress& progress)
        : program_(program), edition_(edition), splice_(splice), progress_(progress) {
        for (const Outline::Definition& each :
             compile(program.sources()[userFile], edition, progress).outline.definitions)
            definitions_.push_back({each.nameSpan.file, each.begin, each.end});
    }

    std::optional<Rewrite> forOutermostText(const Passage& passage) {
        // Where the text depends on a name such as n, the old text stays for its other values.
        std::vector<TextRange> consulted{passage.text};
        if (!passage.operands)
            std::ranges::copy_if(definitions_, std::back_inserter(consulted),
                                 [](const TextRange& each) { return each.file == userFile; });
        const std::set<std::string> names = namesIn(program_.sources()[userFile].text, consulted);
        const std::vector<std::string> conditions = conditionsOnAny(passage, names);
        const std::optional<Rewrite> guarded =
            conditions.empty() ? std::nullopt : forSomeUses(passage, conditions, {splice_});
        return guarded ? guarded : forSomeUses(passage, {}, {splice_});
    }

    std::optional<Rewrite> forSharedText(const Passage& passage) {
        std::vector<Splice> alike;
        std::vector<Splice> identical;
        const std::optional<Wording> general = wordingForEveryUse(program_, passage, splice_);
        const auto instructionsOf = [&](PositionRange range) {
            return program_.instructions().subspan(range.first - 1, range.length());
        };
        for (const auto& [range, conditions] : usesOf(program_, edition_, passage.text, progress_)) {
            if (auto renamed = renamedFor(program_, splice_, range))
                alike.push_back(std::move(*renamed));
            if (conditions == passage.use.conditions &&
                std::ranges::equal(instructionsOf(range), instructionsOf(splice_.range)))
                identical.push_back({range, splice_.instructions});
        }
        if (auto result = general ? attempt(passage, *general, alike) : std::nullopt)
            return result;
        if (auto result = passage.inLoop && !passage.definition ? forEveryTurn(passage, alike) : std::nullopt)
            return result;
        return forSomeUses(passage, passage.use.conditions, identical);
    }

    [[noreturn]] void refuse() const { throw RewriteRefused(reason_); }

private:
    std::optional<Rewrite> forEveryTurn(const Passage& passage, const std::vector<Splice>& turns) {
        const FrameTree& frames = program_.frames();
        FrameId turn = turns.size() < 2 ? rootFrame : frames.innermost(turns[0].range.first);
        while (turn != rootFrame &&
               (frames[turn].kind != Frame::Kind::Pass || frames[turn].site.file != userFile ||
                !frames[turn].range.contains(turns[0].range)))
            turn = frames[turn].parent;
        const SourceSpan site = frames[turn].site;
        Lexer head(program_.sources()[userFile].text, site.offset);
        if (turn == rootFrame || !head.next().is("for"))
            return std::nullopt;
        const std::string variable(head.next().text);
        const auto spelt = spellForEveryTurn(program_, turns, variable, frames[turn].ordinal);
        // Where the text depends on a name such as n, the old text stays for its other values.
        std::set<std::string> names = namesIn(program_.sources()[userFile].text, {passage.text});
        names.erase(variable);
        return spelt ? attempt(passage, {*spelt, conditionsOnAny(passage, names)}, turns) : std::nullopt;
    }

    std::optional<Rewrite> forSomeUses(const Passage& passage, const std::vector<std::string>& conditions,
                                       const std::vector<Splice>& splices) {
        // Where the conditions name registers by their numbers, a word could move away from under them.
        const bool byNumbers = std::ranges::any_of(
            conditions, [](const std::string& each) { return each.find(':') != std::string::npos; });
        for (const bool byWords : byNumbers ? std::vector{false} : std::vector{true, false}) {
            if (auto result = attempt(
                    passage, {spellForOneUse(program_, passage, splice_, byWords), conditions}, splices))
                return result;
        }
        return std::nullopt;
    }

    std::optional<Rewrite> attempt(const Passage& passage, const Wording& wording,
                                   const std::vector<Splice>& splices) {
        Rewrite result = edited(program_, passage, wording, definitions_);
        const Compilation compilation =
            compile({"program", result.text, program_.sources()[userFile].scope}, edition_, progress_);
        if (!compilation.program) {
            const auto& faults = compilation.diagnostics;
            note(1,
                 "the edited text would have an error: " +
                     std::ranges::find(faults, Diagnostic::Severity::Error, &Diagnostic::severity)->message);
        } else if (const auto intrusion = intrusionInto(program_, splices)) {
            note(2, "the same text is used elsewhere too, and there " + whyIntrusive(program_, *intrusion));
        } else if (!declaresTheSame(program_, *compilation.program)) {
            note(2, "the edit would also change the program's words or an `expect`");
        } else if (hasJustTheSplices(*compilation.program, splices)) {
            result.length = compilation.program->length();
            result.uses = splices.size();
            return result;
        }
        return std::nullopt;
    }

    bool hasJustTheSplices(const Program& after, const std::vector<Splice>& splices) {
        const std::vector<Instruction> wanted = spliced(program_, splices);
        if (splices.empty() || wanted.size() != after.length()) {
            note(2, "the same text is used elsewhere too, and the edit would not be right there");
            return false;
        }
        for (const auto& [range, instructions] : splices) {
            const Position before = range.first - 1;
            if (instructions.empty() && before > 0 && program_.at(before).test() != Test::None) {
                note(3, citation(program_, before) + " would skip another instruction");
                return false;
            }
        }
        for (Position position = 1; position <= after.length(); ++position) {
            const Instruction& expected = wanted[position - 1];
            const Instruction& actual = after.at(position);
            const auto strays = [&](const Instruction& jump) {
                return jump.isJump() &&
                       (jump.successor(position) < 1 || jump.successor(position) > after.length());
            };
            if (expected == actual || (strays(expected) && strays(actual)))
                continue;
            const Position old = positionBefore(splices, position);
            if (expected.isJump() && actual.isJump())
                note(3, fmt::format("{} would land in the wrong place, and would have to become `{}`{}",
                                    citation(program_, old), toString(expected),
                                    program_.span(old).file == userFile
                                        ? ". Write it as `goto` and a label, which adapt to the edit"
                                        : ""));
            else
                note(2, citation(program_, old) + " would change too");
            return false;
        }
        return true;
    }

    void note(int weight, std::string reason) {
        if (weight >= weight_) {
            weight_ = weight;
            reason_ = std::move(reason);
        }
    }

    const Program& program_;
    Edition edition_;
    const Splice& splice_;
    Progress& progress_;
    std::vector<TextRange> definitions_;
    int weight_ = 0;
    std::string reason_ = "these instructions begin or end inside a call or a `for`, so no part of the text "
                          "stands for just them";
};

} // namespace

void requireOneWayIn(const Program& program, PositionRange range) {
    if (const auto intrusion = intrusionInto(program, std::array{Splice{range}}))
        throw RewriteRefused(whyIntrusive(program, *intrusion));
}

Rewrite rewrite(const Program& program, Edition edition, const Splice& splice,
                const std::optional<TextRange>& selected, Progress& progress) {
    requireOneWayIn(program, splice.range);
    const std::vector<Passage> passages = passagesOf(program, edition, splice.range, progress);
    Rewriter rewriter(program, edition, splice, progress);
    // Text that is used once is simply replaced. A definition or a loop has other uses to keep working.
    for (const Passage& passage : passages | std::views::reverse) {
        const bool elsewhere = selected && !selected->overlaps(passage.text);
        if (auto result = passage.isShared() || elsewhere ? std::nullopt : rewriter.forOutermostText(passage))
            return *result;
    }
    if (!passages.empty() && passages.front().isShared()) {
        if (auto result = rewriter.forSharedText(passages.front()))
            return *result;
    }
    rewriter.refuse();
}

} // namespace backjump
