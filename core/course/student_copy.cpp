#include "core/course/student_copy.h"

#include "core/course/answer_matching.h"
#include "core/language/task_scope.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace backjump {
namespace {

const char* patternOf(Operator op) {
    switch (op) {
    case Operator::Negate: return "(-{0})";
    case Operator::Not: return "(!{0})";
    case Operator::Abs: return "abs({0})";
    case Operator::Log2: return "log2({0})";
    case Operator::Popcount: return "popcount({0})";
    case Operator::Add: return "({} + {})";
    case Operator::Subtract: return "({} - {})";
    case Operator::Multiply: return "({} * {})";
    case Operator::Divide: return "({} / {})";
    case Operator::Remainder: return "({} % {})";
    case Operator::Power: return "({} ^ {})";
    case Operator::ShiftLeft: return "({} << {})";
    case Operator::ShiftRight: return "({} >> {})";
    case Operator::BitAnd: return "({} & {})";
    case Operator::BitOr: return "({} | {})";
    case Operator::BitXor: return "({} xor {})";
    case Operator::Bit: return "{}[{}]";
    case Operator::Min: return "min({}, {})";
    case Operator::Max: return "max({}, {})";
    case Operator::Equal: return "({} == {})";
    case Operator::NotEqual: return "({} != {})";
    case Operator::Less: return "({} < {})";
    case Operator::LessOrEqual: return "({} <= {})";
    case Operator::Greater: return "({} > {})";
    case Operator::GreaterOrEqual: return "({} >= {})";
    case Operator::And: return "({} && {})";
    case Operator::Or: return "({} || {})";
    case Operator::When: return "({} ? {} : 0)";
    }
    return "";
}

std::string spellingOf(const Program& program, const RegisterRange& registers) {
    for (const Word& word : program.words()) {
        if (word.declared && word.registers == registers)
            return word.name;
        if (word.declared && registers.width == 1 && word.registers.contains(registers.first))
            return fmt::format("{}[{}]", word.name, registers.first.number - word.registers.first.number);
    }
    return fmt::format("({}:{})", toString(registers.first), registers.width);
}

/// With no name in it but the words'. Empty if it is too long to write.
std::string spellingOf(const Program& program, const Formula& formula) {
    std::vector<std::string> parts;
    std::size_t bytes = 0;
    for (const Formula::Node& node : formula.nodes) {
        // This text is only compared, and never parsed.
        if (node.kind == Formula::Node::Kind::Call || node.kind == Formula::Node::Kind::Argument)
            parts.push_back(fmt::format("@{}({})", node.left, fmt::join(node.arguments, ",")));
        else if (node.kind == Formula::Node::Kind::Operation)
            parts.push_back(
                fmt::format(fmt::runtime(patternOf(node.op)), parts[node.left], parts[node.right]));
        else if (node.kind == Formula::Node::Kind::Registers)
            parts.push_back(spellingOf(program, node.registers));
        else
            parts.push_back(fmt::format(fmt::runtime(node.constant.isNegative() ? "({})" : "{}"),
                                        node.constant.big().get_str()));
        bytes += parts.back().size();
        if (bytes > limits::fileBytes)
            return {};
    }
    return parts.back();
}

bool asksTheSame(const Program& copy, const Program& task) {
    const auto sameFormula = [&](const Formula& a, const Formula& b) {
        const std::string spelling = spellingOf(task, b);
        return !spelling.empty() && spellingOf(copy, a) == spelling;
    };
    return std::ranges::equal(copy.wordsIn(Bank::In), task.wordsIn(Bank::In), {}, &Word::registers,
                              &Word::registers) &&
           std::ranges::equal(copy.expectations(), task.expectations(), sameFormula);
}

/// Nothing if that cannot be said without the instructions.
std::optional<std::string> withoutInstructions(const Specification& whole, Edition edition,
                                               Progress& progress) {
    const Program& task = *whole.program;
    // The teacher's own wording, unless it was made in a loop or a definition and uses names that are gone.
    for (const bool asWritten : {true, false}) {
        std::string text = whole.scope->declarations();
        for (const Formula& formula : task.expectations())
            text += "expect " + (asWritten ? formula.text : spellingOf(task, formula)) + "\n";
        const ProgramPtr copy = compile({"task", text + "!"}, edition, progress).program;
        if (copy && asksTheSame(*copy, task))
            return text;
    }
    return std::nullopt;
}

bool hasInstructionsOf(const Workspace& moment, const Program& model, Progress& progress) {
    const ProgramPtr shown = compile({"page", moment.text}, moment.edition, progress).program;
    return shown && std::ranges::equal(shown->instructions(), model.instructions());
}

} // namespace

StudentCopy studentCopyOf(const Lesson& lesson, Progress& progress) {
    StudentCopy copy{lesson};
    for (const ExerciseKey& key : exercisesOf(lesson)) {
        Lesson::Exercise& exercise = *copy.lesson.pages[key.page].exercise;
        const QString place = QString("Page %1, ").arg(key.page + 1) + inQuotes(key.name);
        const Edition edition = lesson.momentOf(key.page).edition;
        Specification task;
        try {
            task = compileSpecification({"task", exercise.task}, edition, progress);
        } catch (const CompileError& error) {
            throw FileError(place, QString(error.what()).section('\n', 0, 0));
        }
        const std::optional<std::string> bare = withoutInstructions(task, edition, progress);
        if (!bare)
            throw FileError(place, "taking the model answer out of this task would change what it asks. "
                                   "Declare its words, and use only those words in each expect");
        exercise.task = *bare;
        exercise.digest = key.task;
        if (!task.hasInstructions)
            continue;
        exercise.par = task.program->length();
        for (std::size_t page = 0; page < lesson.pages.size(); ++page) {
            const auto& moment = lesson.pages[page].moment;
            if (moment && hasInstructionsOf(*moment, *task.program, progress))
                copy.warnings << QString("The program on page %1 is the model answer to ").arg(page + 1) +
                                     inQuotes(key.name) + ".";
        }
    }
    return copy;
}

} // namespace backjump
