#include "core/course/task.h"

#include "core/analysis/verdict.h"
#include "core/base/prose.h"
#include "core/language/numerals.h"
#include "core/language/parsed_program.h"
#include "core/language/task_scope.h"
#include "core/sequence/sites.h"

#include <fmt/format.h>

#include <set>

namespace backjump {
namespace {

std::set<std::string> outermostNames(const std::string& text, Edition edition) {
    const std::vector<SourceFile> sources = withLibrary({"answer", text}, edition);
    DiagnosticList unread(sources);
    const Progress unwatched;
    std::set<std::string> names;
    try {
        const ParsedProgram parsed(sources[userFile], edition, {}, unread, unwatched);
        for (const syntax::Statement& statement : parsed.body()) {
            if (const auto* let = std::get_if<syntax::Let>(&statement.form))
                names.insert(parsed.symbols().name(let->name));
            else if (const auto* word = std::get_if<syntax::WordDeclaration>(&statement.form))
                names.insert(parsed.symbols().name(word->name));
        }
        for (const auto& [name, definition] : parsed.valueTexts(text))
            names.insert(name);
    } catch (const SourceError&) {
        return {}; // No declaration would make such a text expand.
    }
    return names;
}

std::string placeIn(const SourceFile& answer, SourceSpan span) {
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
            return Breach{ownSiteOf(program, position), "this task does not allow calls of the library."};
        if (!rules.backwardJumps && program.at(position).opcode() == Opcode::BackJump)
            return Breach{ownSiteOf(program, position), "this task does not allow backward jumps."};
    }
    return std::nullopt;
}

} // namespace

Task::Task(const SourceFile& source, Edition edition, TaskRules rules, Progress& progress)
    : edition_(edition), rules_(rules) {
    const Specification specification = compileSpecification(source, edition, progress);
    program_ = specification.program;
    scope_ = specification.scope;
    hasModel_ = specification.hasInstructions;
}

std::vector<std::string> Task::doubts(const CheckOptions& options, Progress& progress) const {
    std::vector<std::string> doubts;
    if (program_->expectations().empty())
        doubts.emplace_back("The task has no `expect`, so any answer that terminates is right.");
    if (!hasModel_)
        return doubts;
    if (const auto breach = breachOf(*program_, rules_))
        doubts.push_back(std::string("The model answer would be refused: ") + breach->message);
    if (const Grade model = checked({withInstructionsOf(*program_)}, options, progress);
        model.result->counterexample)
        doubts.push_back("The model answer is wrong. " + model.message);
    return doubts;
}

std::string Task::declarationsLackedBy(const std::string& answer) const {
    TaskScope lacked = *scope_;
    // A reader needs only the numbers that the expectations may name.
    std::erase_if(lacked.numbers, [&](const auto& number) {
        const auto names = [&](const Formula& formula) {
            return formula.text.find(number.first) != std::string::npos;
        };
        return number.first != "n" && lacked.values.empty() &&
               std::ranges::none_of(program_->expectations(), names);
    });
    for (const std::string& own : outermostNames(answer, edition_)) {
        lacked.numbers.erase(own);
        lacked.values.erase(own);
        std::erase_if(lacked.words, [&](const Word& word) { return word.name == own; });
    }
    return lacked.declarations();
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
        return {.message =
                    fmt::format("The answer is too large: the limit is {} MiB.", largestAnswerBytes >> 20)};
    const Compilation compilation = compile({answer.name, answer.text, scope_}, edition_, progress);
    if (!compilation.program) {
        const Diagnostic& first =
            *std::ranges::find(compilation.diagnostics, Diagnostic::Severity::Error, &Diagnostic::severity);
        const SourceSpan span = first.location.span;
        return {.message = (span.file == userFile ? placeIn(answer, span) : "") + endSentence(first.message)};
    }
    if (const auto breach = breachOf(*compilation.program, rules_))
        return {.message = (breach->site ? placeIn(answer, *breach->site) : "Refused: ") + breach->message};
    return {withInstructionsOf(*compilation.program, compilation.taskWords)};
}

RepairOptions Task::hintOptions(const std::string& answer, double seconds) const {
    return {.seconds = seconds,
            .editsLibrary = false,
            .specification = withInstructionsOf(Program({.instructions = {Instruction::halt()}}),
                                                compile({"answer", answer, scope_}, edition_).taskWords),
            .admits = [rules = rules_](const Program& program) { return !breachOf(program, rules); },
            .scope = scope_};
}

ProgramPtr Task::withInstructionsOf(const Program& own, const std::vector<Word>& taskWords) const {
    Program::Parts parts{.instructions = {own.instructions().begin(), own.instructions().end()},
                         .words = program_->words(),
                         .expectations = program_->expectations()};
    // A word that made way for the answer's scratch registers is judged where it went.
    for (const Word& moved : taskWords) {
        const RegisterRange from = program_->findWord(moved.name)->registers;
        const auto follow = [&](RegisterRange& range) {
            if (from.contains(range.first) && from.contains(range.last()))
                range.first.number += moved.registers.first.number - from.first.number;
        };
        for (Word& word : parts.words)
            follow(word.registers);
        for (Formula& formula : parts.expectations) {
            for (Formula::Node& node : formula.nodes) {
                if (node.kind == Formula::Node::Kind::Registers)
                    follow(node.registers);
            }
        }
    }
    return std::make_shared<const Program>(std::move(parts));
}

std::string describeAgainstPar(Position length, std::optional<Position> par, bool counts) {
    const std::string count = countOf(length, "instruction");
    if (!par)
        return count + ".";
    if (!counts)
        return count + ". The model answer has " + grouped(*par) + ".";
    if (length == *par)
        return count + ", the same as the model answer.";
    return fmt::format("{}, {} {} than the model answer's {}.", count,
                       grouped(length > *par ? length - *par : *par - length),
                       length > *par ? "more" : "fewer", grouped(*par));
}

std::string describeRules(TaskRules rules) {
    if (!rules.library)
        return rules.backwardJumps ? "Do not use library calls."
                                   : "Do not use library calls or backward jumps.";
    return rules.backwardJumps ? "" : "Do not use backward jumps.";
}

} // namespace backjump
