#include "core/why/why.h"

#include "core/analysis/check/case_runner.h"
#include "core/language/compiler.h"
#include "core/why/explainer.h"

#include <fmt/format.h>

namespace backjump {

namespace {

/// An exercise's task may name registers that the text on show does not have. Those are 0.
class PaddedInputs : public StateInputs {
public:
    explicit PaddedInputs(const Runner& now) : StateInputs(now.program(), now.state()), own_(now.program()) {}

    using StateInputs::read;
    Integer read(const RegisterRange& registers) const override {
        if (!own_.has({registers.first}))
            return 0;
        const std::uint32_t room = own_.bankSize(registers.first.bank) - registers.first.number + 1;
        return StateInputs::read(RegisterRange{registers.first, std::min(registers.width, room)});
    }

private:
    const Program& own_;
};

/// The registers that failed `expect`s prescribe, each with the value that it should have.
std::vector<std::pair<RegisterRange, BigInt>> wantedValues(const analysis::CaseRunner& cases,
                                                           const Case& row) {
    std::vector<std::pair<RegisterRange, BigInt>> wanted;
    for (std::size_t column = 0; column < row.words.size(); ++column) {
        if (const CaseWord& word = row.words[column]; word.wanted && word.wanted != word.value)
            wanted.emplace_back(cases.columns().words[column].registers, *word.wanted);
    }
    for (const CaseExpect& expect : row.expects) {
        if (!expect.holds && expect.subject)
            wanted.emplace_back(*expect.subject, (*expect.sides)[1]);
    }
    return wanted;
}

} // namespace

std::string WhyLine::text() const {
    const std::string start = lead.empty() ? fact : lead + " " + fact;
    return !remark.empty() ? endSentence(endSentence(start) + " " + remark)
           : lead.empty()  ? endSentence(start)
                           : start;
}

std::optional<WhyQuestion> WhyLine::question() const {
    return asks || !opens ? asks : WhyQuestion{WhyQuestion::Kind::Bit, {opens->reg}, opens->step};
}

Explainer::Explainer(OriginFinder& finder, const Bases& bases, const Progress& progress)
    : finder_(finder), program_(finder.history().program()), progress_(progress),
      tracer_(finder.history(), progress), say_(program_, bases) {}

WhyLevel Explainer::answer(const WhyQuestion& question) {
    WhyLevel level;
    switch (question.kind) {
    case WhyQuestion::Kind::Word:
    case WhyQuestion::Kind::Operand: return explainWord(question);
    case WhyQuestion::Kind::Bit: return explainBit(question);
    case WhyQuestion::Kind::Cycle: return explainCycle(question);
    case WhyQuestion::Kind::MissedWrites:
        level.lines =
            missedWrites(finder_.find({question.registers.first, question.step}, progress_), "it", true);
        break;
    case WhyQuestion::Kind::Reads: {
        const Occasion reader = tracer_.occasionOf(question.step + 1);
        for (const RegisterRange& operand : operandsOf(program_, reader))
            level.lines.push_back(operandLine(operand, reader));
    }
    }
    return level;
}

WhyQuestion questionAbout(WhyQuestion::Kind kind, const RegisterRange& registers, const Runner& now,
                          const Program& judged) {
    WhyQuestion question{kind, registers, now.state().steps};
    if (now.state().status != Status::Terminated)
        return question;
    const analysis::CaseRunner cases(judged);
    for (const auto& [subject, value] : wantedValues(cases, cases.judgeEnd(PaddedInputs(now), {}))) {
        if (subject == registers)
            question.wanted = value;
        else if (!question.wanted && subject.contains(registers.first) && subject.contains(registers.last()))
            question.wanted =
                lowBitsOf(value >> (registers.first.number - subject.first.number), registers.width);
    }
    return question;
}

std::optional<WhyQuestion> questionAboutFailure(const Runner& now, const Program& judged) {
    if (now.state().status != Status::Terminated)
        return std::nullopt;
    const analysis::CaseRunner cases(judged);
    const Case row = cases.judgeEnd(PaddedInputs(now), {});
    for (const auto& [subject, value] : wantedValues(cases, row)) {
        if (now.program().has(subject))
            return WhyQuestion{WhyQuestion::Kind::Word, subject, now.state().steps, value};
    }
    for (std::size_t index = 0; index < row.expects.size(); ++index) {
        for (const Formula::Node& node : judged.expectations()[index].nodes) {
            if (!row.expects[index].holds && node.kind == Formula::Node::Kind::Registers &&
                node.registers.first.bank != Bank::In && now.program().has(node.registers))
                return WhyQuestion{WhyQuestion::Kind::Word, node.registers, now.state().steps};
        }
    }
    return std::nullopt;
}

WhyLevel askWhy(OriginFinder& finder, BitAt bit, const Progress& progress) {
    const Bases decimal;
    Explainer explainer(finder, decimal, progress);
    WhyLevel level = explainer.answer({WhyQuestion::Kind::Bit, {bit.reg}, bit.step});
    if (const auto more = level.lines.empty() ? std::nullopt : level.lines.back().asks;
        more && more->kind == WhyQuestion::Kind::MissedWrites) {
        level.lines.pop_back();
        std::ranges::move(explainer.answer(*more).lines, std::back_inserter(level.lines));
    }
    return level;
}

std::optional<WhyLevel> askWhyItGoesOn(OriginFinder& finder, const RunEnd& end, const Progress& progress) {
    const Bases decimal;
    WhyLevel level = Explainer(finder, decimal, progress)
                         .answer({.kind = WhyQuestion::Kind::Cycle, .step = end.step, .period = end.period});
    return level.head.opens ? std::optional(std::move(level)) : std::nullopt;
}

Register bitNamed(const Program& program, const SourceFile& name) {
    std::string message = "this is not one bit: name one, as in `Y[0]` or `out:1`";
    for (const Word& word : program.words()) {
        for (std::uint32_t bit = 0; name.text.starts_with(word.name) && bit < word.registers.width; ++bit) {
            if (name.text == fmt::format("{}[{}]", word.name, bit) ||
                (name.text == word.name && word.registers.width == 1))
                return word.registers.bit(bit);
        }
        if (name.text.substr(0, name.text.find('[')) == word.name)
            message = fmt::format("name one bit of {0}, from `{0}[0]` to `{0}[{1}]`", word.name,
                                  word.registers.width - 1);
    }
    for (const Bank bank : allBanks) {
        if (!name.text.starts_with(std::string(bankName(bank)) + ":"))
            continue;
        for (Register reg{bank, 1}; program.has({reg}); ++reg.number) {
            if (name.text == toString(reg))
                return reg;
        }
        message = "this program has no such register";
    }
    throw CompileError({{Diagnostic::Severity::Error, message,
                         locate(name, SourceSpan::between(userFile, 0, name.text.size()))}});
}

} // namespace backjump
