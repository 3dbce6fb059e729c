#include "tests/support/programs.h"

#include <QStandardPaths>
#include <QStringList>
#include <fmt/format.h>
#include <fmt/ranges.h>

namespace backjump::test {
namespace {

std::string randomInstruction(Random& random, MethodSet methods) {
    constexpr std::array signs{"", "+", "-"};
    const char* sign = signs[random.between(0, 2)];
    const std::uint32_t kind = random.between(0, 19);
    const bool indexed = random.oneIn(6);
    const std::uint32_t indexStart = random.between(1, 6);
    const std::string index = indexed ? fmt::format("(aux:{}:{})", indexStart, random.between(1, 2)) : "";
    const std::uint32_t number = random.between(1, indexed ? 3 : 6);
    if (methods == MethodSet::All && kind < 16 && random.oneIn(2)) {
        const Bank bank = kind < 3 ? Bank::In : kind < 13 ? Bank::Aux : Bank::Out;
        Method method;
        do
            method = Method::numbered(random.between(0, Method::count - 1));
        while (!allows(bank, method));
        return fmt::format("{}{}:{}{}.{}", sign, bankName(bank), number, index, toString(method));
    }
    if (kind < 3)
        return fmt::format("{}in:{}{}.get", sign, number, index);
    if (kind < 8)
        return fmt::format("{}aux:{}{}.get", sign, number, index);
    if (kind < 16)
        return fmt::format("{}{}:{}{}.set:{}", sign, kind < 13 ? "aux" : "out", number, index,
                           random.between(0, 1));
    return fmt::format("#{}", random.between(1, 4));
}

struct RandomOperand {
    Bank bank;
    std::string text;
};

/// Instructions on the operands, with jumps that stay inside or lead just past the end.
std::string randomBody(Random& random, const std::vector<RandomOperand>& operands) {
    std::string text;
    for (std::uint32_t left = random.between(1, 9); left > 0; --left) {
        const RandomOperand& operand =
            operands[random.between(0, static_cast<std::uint32_t>(operands.size() - 1))];
        Method method;
        do
            method = random.oneIn(3) ? methods::get : Method::numbered(random.between(0, Method::count - 1));
        while (!allows(operand.bank, method));
        const char* sign = left == 1 ? "" : std::array{"", "+", "-"}[random.between(0, 2)];
        text += random.oneIn(6) ? fmt::format("#{}; ", random.between(1, left))
                                : fmt::format("{}{}.{}; ", sign, operand.text, toString(method));
    }
    return text;
}

std::string randomRow(Random& random) {
    std::vector<RandomOperand> operands;
    const bool descending = random.oneIn(2);
    for (std::uint32_t count = random.between(1, 4); count > 0; --count) {
        const Bank bank = std::array{Bank::In, Bank::Out, Bank::Aux, Bank::Aux}[random.between(0, 3)];
        // Near one another, about a word of lanes apart, or far.
        const std::uint32_t start =
            std::array{30U, 30U, 93U, 300U}[random.between(0, 3)] + random.between(0, 2);
        const std::string number = random.oneIn(4)                 ? std::to_string(random.between(1, 33))
                                   : descending != random.oneIn(8) ? fmt::format("{} - k", start + 150)
                                                                   : fmt::format("{} + k", start);
        operands.push_back({bank, fmt::format("{}:({})", bankName(bank), number)});
    }
    const std::uint32_t last = random.between(30, 140);
    return fmt::format("for k in 0..{} {{ {} }}", last, randomBody(random, operands));
}

std::string randomIndexedPiece(Random& random) {
    std::vector<RandomOperand> operands;
    for (std::uint32_t count = random.between(2, 5); count > 0; --count) {
        const std::uint32_t number = random.between(1, 22);
        const char* index = std::array{"", "(aux:14:4)", "(aux:14:4)", "(aux:600:5)"}[random.between(0, 3)];
        operands.push_back(
            {Bank::Aux, fmt::format("aux:{}{}", *index != 0 ? number / 4 + 1 : number, index)});
    }
    return randomBody(random, operands);
}

} // namespace

ProgramPtr build(const std::string& text, Edition edition) {
    Compilation compilation = compile({"test", text}, edition);
    if (!compilation.program)
        throw CompileError(std::move(compilation.diagnostics));
    return compilation.program;
}

QString flat(const Program& program) {
    QStringList instructions;
    for (const Instruction& instruction : program.instructions())
        instructions << QString::fromStdString(toString(instruction));
    return instructions.join("; ");
}

QString flat(const std::string& text) {
    return flat(*build(text));
}

QString diagnosticsOf(const std::string& text) {
    return CompileError(compile({"test", text}).diagnostics).what();
}

MachineState stepped(const Program& program, const std::vector<BigInt>& inputs, std::uint64_t limit) {
    MachineState state = initialState(program, inputs);
    stepUntil(program, state, limit);
    return state;
}

BigInt wordOf(const Program& program, const MachineState& state, std::string_view name) {
    const Word* word = program.findWord(name);
    if (!word)
        throw std::invalid_argument(fmt::format("there is no word {}", name));
    return readWord(program, state, word->registers);
}

HistoryPtr historyOf(const ProgramPtr& program, const std::vector<BigInt>& inputs, History::Tuning tuning) {
    return std::make_shared<History>(std::make_shared<const BlockTable>(program),
                                     initialState(*program, inputs), BitEdits(), tuning);
}

QString abcProgram() {
    for (const char* name : {"berkeley-abc", "yosys-abc", "abc"}) {
        if (QString path = QStandardPaths::findExecutable(name); !path.isEmpty())
            return path;
    }
    return {};
}

QString projectFile(const QString& path) {
    return SOURCE_DIR "/" + path;
}

BigInt Random::bits(std::uint32_t count) {
    BigInt value;
    for (std::uint32_t i = 0; i < count; ++i)
        value = 2 * value + between(0, 1);
    return value;
}

std::string randomProgram(Random& random, MethodSet methods) {
    std::vector<std::string> lines;
    std::uint32_t nextCounter = 9;
    for (std::uint32_t pieces = random.between(2, 5); pieces > 0; --pieces) {
        for (std::uint32_t count = random.between(2, 12); count > 0; --count)
            lines.push_back(randomInstruction(random, methods));
        const std::uint32_t bits = random.between(0, 3);
        // Counts up, and passes over the backward jump when it overflows.
        for (std::uint32_t bit = 0; bit < bits; ++bit, ++nextCounter) {
            lines.insert(lines.end(),
                         {fmt::format("-aux:{}.get", nextCounter), fmt::format("-aux:{}.set:1", nextCounter),
                          fmt::format("+aux:{}.set:0", nextCounter),
                          fmt::format("#{}", 4 * (bits - bit - 1) + 2)});
        }
        if (bits > 0)
            lines.emplace_back("#2");
        if (bits > 0 || random.oneIn(2))
            lines.push_back(
                fmt::format("\\#{}", random.between(4 * bits + 2, static_cast<std::uint32_t>(lines.size()))));
        if (random.oneIn(40))
            lines.emplace_back("#0");
    }
    lines.insert(lines.end(), {"in:6.get", random.oneIn(12) ? "#1" : "!"});
    return fmt::format("{}", fmt::join(lines, "\n"));
}

std::string randomWideProgram(Random& random) {
    std::string text = "word X = in:1 width 200\n";
    text += random.oneIn(3) ? "" : "MOV(200, X, aux:1); MOV(200, X, aux:280)\n";
    text += "SET(5, 0, aux:600)\nagain:\n";
    for (std::uint32_t pieces = random.between(2, 5); pieces > 0; --pieces) {
        if (random.oneIn(5))
            text += fmt::format("+aux:600.get; #{}; ", random.between(1, 90));
        text += (random.oneIn(2) ? randomRow(random) : randomIndexedPiece(random)) + "\n";
    }
    return text +
           "(#1)^70; INC(4, aux:14, aux:14); INC(5, aux:600, aux:600); TSTNZ(5, aux:600); goto again; !";
}

} // namespace backjump::test
