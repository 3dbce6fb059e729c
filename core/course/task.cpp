#include "core/course/task.h"

#include "core/analysis/verdict.h"
#include "core/base/prose.h"
#include "core/language/lexer.h"
#include "core/language/numerals.h"
#include "core/sequence/sites.h"

#include <fmt/format.h>

#include <set>

namespace backjump {
namespace {

/// Those that the text defines outside all brackets, where a second definition would be an error.
std::set<std::string_view> outermostNames(const std::string& text) {
    std::set<std::string_view> names;
    Lexer lexer(text);
    int depth = 0;
    bool defining = false;
    for (Token token = lexer.next(); token.kind != Token::Kind::End; token = lexer.next()) {
        if (std::exchange(defining, depth == 0 && (token.is("word") || token.is("let") || token.is("value"))))
            names.insert(token.text);
        depth += token.is("{") || token.is("(") ? 1 : token.is("}") || token.is(")") ? -1 : 0;
    }
    return names;
}

std::string placeIn(const SourceFile& answer, SourceSpan span, std::size_t prelude) {
    span.offset -= static_cast<std::uint32_t>(std::min<std::size_t>(span.offset, prelude));
    const SourceLocation at = locate(answer, span);
    return fmt::format("Line {}, column {}: ", at.line, at.column);
}

Grade checked(Grade grade, const CheckOptions& options, Progress& progress) {
    if (grade.program) {
        grade.result = check(*grade.program, progress, options);
        grade.message = describeVerdict(*grade.program, *grade.result, options, progress).message;
    }
    return grade;
}

struct Breach {
    std::optional<SourceSpan> site;
    const char* message;
};

std::optional<Breach> breachOf(const Program& program, TaskRules rules) {
    for (Position position = 1; position <= program.length(); ++position) {
        if (!rules.library && program.span(position).file != userFile)
            return Breach{ownSiteOf(program, position), "this task allows no call of the library."};
        if (!rules.backwardJumps && program.at(position).opcode() == Opcode::BackJump)
            return Breach{ownSiteOf(program, position), "this task allows no backward jump."};
    }
    return std::nullopt;
}

} // namespace

Task::Task(const SourceFile& source, Edition edition, TaskRules rules, Progress& progress)
    : edition_(edition), rules_(rules) {
    const Specification specification = compileSpecification(source, edition, progress);
    program_ = specification.program;
    hasModel_ = specification.hasInstructions;
}

std::vector<std::string> Task::doubts(const CheckOptions& options, Progress& progress) const {
    std::vector<std::string> doubts;
    if (program_->expectations().empty())
        doubts.emplace_back("The task has no expect, so any answer that terminates is right.");
    if (!hasModel_)
        return doubts;
    if (const auto breach = breachOf(*program_, rules_))
        doubts.push_back(std::string("The model answer would be refused: ") + breach->message);
    if (const Grade model = checked({withInstructionsOf(*program_)}, options, progress);
        model.result->counterexample)
        doubts.push_back("The model answer is wrong. " + model.message);
    return doubts;
}

std::string Task::declarations(const std::string& answer, bool asWords) const {
    const std::set<std::string_view> own = outermostNames(answer);
    std::string text;
    for (const auto& [name, value] : program_->constants()) {
        // A reader needs only the numbers that the expectations may name.
        const auto names = [&wanted = name](const Formula& formula) {
            return formula.text.find(wanted) != std::string::npos;
        };
        const bool needed = !asWords || name == "n" || !program_->values().empty() ||
                            std::ranges::any_of(program_->expectations(), names);
        if (needed && value.isSmall() && !own.contains(name) && !program_->findWord(name))
            text += fmt::format("let {} = {}\n", name, value.small());
    }
    for (const auto& [name, registers, role, declared] : program_->words()) {
        if (!declared || own.contains(name))
            continue;
        // As a mere name, a word cannot clash with any that the answer declares.
        text += asWords ? fmt::format("word {} = {} width {}{}\n", name, toString(registers.first),
                                      registers.width, role.empty() ? "" : " \"" + role + '"')
                        : fmt::format("let {} = {}:{}\n", name, toString(registers.first), registers.width);
    }
    for (const auto& [name, definition] : program_->values()) {
        if (!own.contains(name))
            text += definition + "\n";
    }
    return text;
}

std::string Task::declarationsLackedBy(const std::string& answer) const {
    return declarations(answer, true);
}

std::string Task::assignment() const {
    const std::string words = declarationsLackedBy("");
    std::string expectations;
    std::string remarks;
    for (const Formula& formula : program_->expectations()) {
        expectations += "expect " + formula.text + "\n";
        remarks += "// expect " + formula.text + "\n";
    }
    // One that was made in a loop or a definition may use names that are gone.
    return words + (compile({"", words + expectations + "!"}, edition_).program ? expectations : remarks);
}

Grade Task::judge(const SourceFile& answer, const CheckOptions& options, Progress& progress) const {
    return checked(expand(answer, progress), options, progress);
}

Grade Task::expand(const SourceFile& answer, Progress& progress) const {
    if (answer.text.size() > largestAnswerBytes)
        return {.message = fmt::format("The answer is past the limit of {} MiB.", largestAnswerBytes >> 20)};
    const std::string prelude = declarations(answer.text, false);
    const Compilation compilation = compile({answer.name, prelude + answer.text}, edition_, progress);
    if (!compilation.program) {
        const Diagnostic& first =
            *std::ranges::find(compilation.diagnostics, Diagnostic::Severity::Error, &Diagnostic::severity);
        const SourceSpan span = first.location.span;
        return {.message = (span.file == userFile ? placeIn(answer, span, prelude.size()) : "") +
                           endSentence(first.message)};
    }
    if (const auto breach = breachOf(*compilation.program, rules_))
        return {.message = (breach->site ? placeIn(answer, *breach->site, prelude.size()) : "Refused: ") +
                           breach->message};
    return {withInstructionsOf(*compilation.program)};
}

RepairOptions Task::hintOptions(const std::string& answer, double seconds) const {
    return {.seconds = seconds,
            .editsLibrary = false,
            .specification = withInstructionsOf(Program({.instructions = {Instruction::halt()}})),
            .admits = [rules = rules_](const Program& program) { return !breachOf(program, rules); },
            .prelude = declarations(answer, false)};
}

ProgramPtr Task::withInstructionsOf(const Program& own) const {
    return std::make_shared<const Program>(
        Program::Parts{.instructions = {own.instructions().begin(), own.instructions().end()},
                       .words = program_->words(),
                       .expectations = program_->expectations()});
}

std::string describeAgainstPar(Position length, std::optional<Position> par, bool counts) {
    const std::string count = countOf(length, "instruction");
    if (!par)
        return count + ".";
    if (!counts)
        return count + "; par is " + grouped(*par) + ".";
    if (length == *par)
        return count + ", which is par.";
    return fmt::format("{}, {} {} the par of {}.", count,
                       grouped(length > *par ? length - *par : *par - length),
                       length > *par ? "over" : "under", grouped(*par));
}

std::string describeRules(TaskRules rules) {
    if (!rules.library)
        return rules.backwardJumps ? "No library calls." : "No library calls or backward jumps.";
    return rules.backwardJumps ? "" : "No backward jumps.";
}

} // namespace backjump
