#include "core/rewrite/wording.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <set>

namespace backjump {
namespace {

std::string withOperand(const Instruction& instruction, const std::string& operand) {
    const Test test = instruction.test();
    return fmt::format("{}{}.{}",
                       test == Test::Positive   ? "+"
                       : test == Test::Negative ? "-"
                                                : "",
                       operand, toString(instruction.method()));
}

/// A line ends once it is long, but never between a test and what it may skip.
std::string inLines(const std::vector<std::string>& instructions, const std::string& indent) {
    constexpr std::size_t longLine = 44;
    std::string text;
    std::size_t lineStart = 0;
    bool afterTest = false;
    for (const std::string& instruction : instructions) {
        if (!afterTest && text.size() - lineStart >= longLine) {
            text += "\n" + indent;
            lineStart = text.size();
        } else if (!text.empty()) {
            text += "; ";
        }
        text += instruction;
        afterTest = instruction.starts_with('+') || instruction.starts_with('-');
    }
    return text;
}

std::string indentOfLineAt(const std::string& text, std::size_t offset) {
    const std::size_t start = offset == 0 ? 0 : text.rfind('\n', offset - 1) + 1;
    return text.substr(start, std::min(text.find_first_not_of(" \t", start), offset) - start);
}

/// Past a comment that is all that follows on the line.
std::size_t pastTrailingComment(const std::string& text, std::size_t offset) {
    const std::size_t next = std::min(text.find_first_not_of(" \t", offset), text.size());
    return text.compare(next, 2, "//") == 0 ? std::min(text.find('\n', next), text.size()) : offset;
}

std::string indentedMore(std::string_view lines) {
    std::string text;
    for (std::size_t i = 0; i < lines.size(); ++i) {
        text += lines[i];
        if (lines[i] == '\n' && !lines.substr(i + 1).starts_with('\n'))
            text += "  ";
    }
    return text;
}

/// Which operands are the same register, and which are not, where another use could differ in that.
std::vector<std::string> conditionsOnNames(std::span<const Instruction> instructions,
                                           const std::vector<Passage::Operand>& operands) {
    std::vector<std::string> conditions;
    std::set<std::string> seen;
    std::map<Register, const Passage::Operand*> firstNames;
    for (std::size_t i = 0; i < instructions.size(); ++i) {
        const Passage::Operand& operand = operands[i];
        if (!instructions[i].isBasic() || !seen.insert(operand.text).second)
            continue;
        const Register own = instructions[i].base();
        const bool isNew = !firstNames.contains(own);
        for (const auto& [reg, first] : firstNames) {
            const bool cannotChange = (first->keepsRegister && operand.keepsRegister) ||
                                      (first->keepsBank && operand.keepsBank && reg.bank != own.bank);
            if (!cannotChange && (isNew || reg == own))
                conditions.insert(isNew ? conditions.end() : conditions.begin(),
                                  fmt::format("{} {} {}", first->text, isNew ? "!=" : "==", operand.text));
        }
        firstNames.try_emplace(own, &operand);
    }
    return conditions;
}

} // namespace

std::vector<std::string> spellForOneUse(const Program& program, const Passage& passage, const Splice& splice,
                                        bool byWords) {
    std::vector<std::string> spelt;
    for (Position offset = 1; const Instruction& instruction : splice.instructions) {
        spelt.push_back(byWords && instruction.isBasic()
                            ? withOperand(instruction, program.describe(instruction.base()))
                            : toString(instruction));
        // A jump to where a goto led stays a goto, so that it goes on fitting.
        const std::int64_t past = instruction.successor(offset++) - std::ssize(splice.instructions);
        for (const auto& [from, label] : passage.gotosOut) {
            if (instruction.isJump() && past > 0 &&
                program.at(from).successor(from) == splice.range.last + past)
                spelt.back() = "goto " + label;
        }
    }
    return spelt;
}

std::optional<Wording> wordingForEveryUse(const Program& program, const Passage& passage,
                                          const Splice& splice) {
    if (!passage.operands)
        return std::nullopt;
    const std::vector<Passage::Operand>& operands = *passage.operands;
    const auto old = program.instructions().subspan(splice.range.first - 1, splice.range.length());
    Wording wording;
    for (const Instruction& instruction : splice.instructions) {
        // What the passage reads or writes can be read or written in every use.
        const auto like = std::ranges::find_if(old, [&](const Instruction& other) {
            return other.isBasic() && other.base() == instruction.base() &&
                   (instruction.writes() ? other.writes() : other.reads());
        });
        if (instruction.isBasic() && like == old.end())
            return std::nullopt;
        wording.instructions.push_back(instruction.isBasic()
                                           ? withOperand(instruction, operands[like - old.begin()].text)
                                           : toString(instruction));
    }

    wording.conditions = conditionsOnNames(old, operands);
    return wording;
}

std::optional<std::vector<std::string>> spellForEveryTurn(const Program& program,
                                                          const std::vector<Splice>& turns,
                                                          const std::string& variable,
                                                          std::int64_t firstValue) {
    std::vector<std::string> spelt;
    for (std::size_t i = 0; i < turns[0].instructions.size(); ++i) {
        const Instruction& first = turns[0].instructions[i];
        if (!first.isBasic()) {
            spelt.push_back(toString(first));
            continue;
        }
        // The caller expands the text, which shows whether the later turns keep to this stride.
        const std::int64_t stride =
            std::int64_t{turns[1].instructions[i].base().number} - first.base().number;
        const Word* word = program.wordHolding(first.base());
        if (stride == 0) {
            spelt.push_back(withOperand(first, program.describe(first.base())));
            continue;
        }
        if (!word)
            return std::nullopt;
        const std::int64_t offset = first.base().number - word->registers.first.number - stride * firstValue;
        const std::string term =
            std::abs(stride) == 1 ? variable : fmt::format("{} * {}", std::abs(stride), variable);
        const std::string bit = stride < 0 ? fmt::format("{} - {}", offset, term)
                                : offset == 0
                                    ? term
                                    : fmt::format("{} {} {}", term, offset < 0 ? '-' : '+', std::abs(offset));
        spelt.push_back(withOperand(first, fmt::format("{}[{}]", word->name, bit)));
    }
    return spelt;
}

Rewrite edited(const Program& program, const Passage& passage, const Wording& wording,
               const std::vector<TextRange>& definitions) {
    const std::string& file = program.sources()[passage.text.file].text;
    const std::string indent = indentOfLineAt(file, passage.text.begin);
    Rewrite result{.definition = passage.definition ? passage.definition->name : "",
                   .copiesDefinition = passage.text.file != userFile,
                   .keepsOldText = !wording.conditions.empty(),
                   .isShared = passage.isShared()};

    std::size_t end = passage.text.end;
    std::string added;
    if (result.keepsOldText) {
        end = pastTrailingComment(file, end);
        added =
            fmt::format("if {1} {{ // shortened\n{0}  {2}\n{0}}} else {{\n{0}  {3}\n{0}}}", indent,
                        fmt::join(wording.conditions, " && "), inLines(wording.instructions, indent + "  "),
                        indentedMore(file.substr(passage.text.begin, end - passage.text.begin)));
    } else {
        std::vector<TextRange> kept = passage.declarations;
        std::ranges::copy_if(definitions, std::back_inserter(kept),
                             [&](const TextRange& definition) { return passage.text.contains(definition); });
        std::ranges::sort(kept, {}, &TextRange::begin);
        for (const TextRange& each : kept)
            added += fmt::format("{}\n{}", each.in(file), indent);
        added += inLines(wording.instructions, indent);
    }

    const TextRange whole =
        result.copiesDefinition ? passage.definition->text : TextRange{userFile, 0, file.size()};
    result.offset = passage.text.begin - whole.begin;
    result.text = applied(whole.in(file), {{{userFile, result.offset, end - whole.begin}, added}});
    if (result.copiesDefinition)
        result.text += "\n\n" + program.sources()[userFile].text;
    return result;
}

} // namespace backjump
