#include "tests/core/rewritings.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <numeric>

namespace backjump::test {
namespace {

/// randomProgram() indexes only registers below this, and uses none above the next.
constexpr std::uint32_t firstUnindexed = 9;
constexpr std::uint32_t highestAux = 24;

Instructions instructionsOf(const std::string& text) {
    const ProgramPtr program = build(text);
    return {program->instructions().begin(), program->instructions().end()};
}

template <class Item>
void shuffleSeeded(Random& random, std::span<Item> items) {
    for (auto count = static_cast<std::uint32_t>(items.size()); count > 1; --count)
        std::swap(items[count - 1], items[random.between(0, count - 1)]);
}

/// For a register that holds the opposite. It replies the opposite too.
Method oppositeOf(Method method) {
    return {functionWith(!method.replyTo(true), !method.replyTo(false)), method.onInverted().effect};
}

Test oppositeOf(Test test) {
    return test == Test::None ? test : test == Test::Positive ? Test::Negative : Test::Positive;
}

std::optional<RegisterRange> indexOf(const Instruction& instruction) {
    return instruction.isIndexed() ? std::optional(instruction.index()) : std::nullopt;
}

/// Most random programs never terminate, and so hide every change. A few of those are enough.
Instructions randomBody(Random& random, bool indexed, bool allMethods) {
    for (;;) {
        Instructions body = instructionsOf(randomProgram(random));
        if (allMethods)
            body = withAnyMethods(random, body);
        for (Instruction& instruction : body) {
            if (!indexed && instruction.isIndexed())
                instruction =
                    Instruction::basic(instruction.test(), instruction.method(), instruction.base());
        }
        if (stepped(Program({body}), {random.bits(6)}, 1000).status == Status::Terminated || random.oneIn(8))
            return body;
    }
}

/// Pieces of code on registers of their own, some with a test inside.
std::vector<std::string> independentPieces(Random& random) {
    std::vector<std::string> pieces;
    for (std::uint32_t reg = random.between(1, 3); reg <= 6; reg += random.between(1, 2)) {
        const std::uint32_t value = random.between(0, 1);
        pieces.push_back(random.oneIn(3)
                             ? fmt::format("MOV(1, in:{0}, aux:{0})", reg)
                             : fmt::format("{}:{}.set:{}", random.oneIn(3) ? "out" : "aux", reg, value));
    }
    return pieces;
}

/// The program with a label and explicit jumps for each instruction, so that `preludes` can go before
/// any of them. It runs on past its end where the program terminates.
std::string withPreludes(const Instructions& code, const std::vector<std::vector<std::string>>& preludes) {
    std::string text;
    const auto length = static_cast<Position>(code.size());
    const auto jumpTo = [&](Position from, std::int64_t to) {
        return to < 1 || to > length || to == from ? "#0" : fmt::format("goto p{}", to);
    };
    for (Position position = 1; position <= length; ++position) {
        const Instruction& instruction = code[position - 1];
        text += fmt::format("p{}:\n{}\n", position, fmt::join(preludes[position - 1], "\n"));
        if (instruction.isBasic())
            text += fmt::format("{}; {}; {}\n", toString(instruction), jumpTo(position, position + 1),
                                jumpTo(position, position + 2));
        else
            text += (instruction.isJump() ? jumpTo(position, instruction.successor(position)) : "goto end") +
                    "\n";
    }
    return "def BODY() {\n" + text + "end:\n}\n";
}

void exchangeSome(Random& random, Instructions& code, std::uint32_t from) {
    const BigInt chosen = random.bits(highestAux + 1 - from) << from;
    for (Instruction& instruction : code) {
        if (instruction.isBasic() && instruction.base().bank == Bank::Aux &&
            mpz_tstbit(chosen.get_mpz_t(), instruction.base().number) != 0)
            instruction = Instruction::basic(oppositeOf(instruction.test()), oppositeOf(instruction.method()),
                                             instruction.base());
    }
}

/// Moves all registers up by a few, and shuffles those from `from` on.
void renumberAll(Random& random, Instructions& code, std::uint32_t from) {
    std::vector<std::uint32_t> numbers(40);
    std::iota(numbers.begin(), numbers.end(), random.between(0, 5));
    shuffleSeeded(random, std::span(numbers).subspan(from));
    const auto renumbered = [&](Register reg) {
        return reg.bank == Bank::Aux ? Register{reg.bank, numbers[reg.number]} : reg;
    };
    for (Instruction& instruction : code) {
        if (!instruction.isBasic())
            continue;
        std::optional<RegisterRange> index = indexOf(instruction);
        if (index)
            index->first = renumbered(index->first);
        instruction = Instruction::basic(instruction.test(), instruction.method(),
                                         renumbered(instruction.base()), index);
    }
}

} // namespace

std::array<Instructions, 2> randomRewriting(Random& random, const std::set<Rule>& rules, bool allMethods) {
    const bool indexed = random.oneIn(3);
    const Instructions body = randomBody(random, indexed, allMethods);
    std::vector<std::vector<std::string>> preludes(body.size());
    for (std::size_t i = 0; i < body.size(); ++i) {
        if (i == 0 || random.oneIn(8))
            preludes[i] = independentPieces(random);
    }
    const std::uint32_t passes = random.between(2, 3);
    const std::string start = fmt::format("SET({}, 0, aux:1)\n", highestAux);
    const std::string unwound = fmt::format("(BODY())^{}\n!", passes);
    const std::string looped = fmt::format(
        "SET(2, {}, aux:30)\nagain: BODY(); DEC(2, aux:30, aux:30); TSTNZ(2, aux:30); goto again\n!", passes);
    const Instructions original = instructionsOf(withPreludes(body, preludes) + start + unwound);

    for (std::vector<std::string>& prelude : preludes) {
        if (rules.contains(Rule::Transposition))
            shuffleSeeded(random, std::span(prelude));
        if (random.oneIn(3))
            prelude.emplace_back("#2; #0");
    }
    Instructions rewritten = instructionsOf(withPreludes(body, preludes) + start +
                                            (rules.contains(Rule::ForLoop) ? looped : unwound));
    if (rules.contains(Rule::Exchange))
        exchangeSome(random, rewritten, indexed ? firstUnindexed : 1);
    if (rules.contains(Rule::Renumbering))
        renumberAll(random, rewritten, indexed ? firstUnindexed : 1);
    return {original, rewritten};
}

Instructions withAnyMethods(Random& random, std::span<const Instruction> instructions) {
    Instructions result(instructions.begin(), instructions.end());
    for (Instruction& instruction : result) {
        const Method method = Method::numbered(random.between(0, Method::count - 1));
        if (instruction.isBasic() && allows(instruction.base().bank, method) && random.oneIn(2))
            instruction =
                Instruction::basic(instruction.test(), method, instruction.base(), indexOf(instruction));
    }
    return result;
}

Instructions mutated(Random& random, Instructions instructions) {
    const auto pick = [&] {
        return &instructions[random.between(0, static_cast<std::uint32_t>(instructions.size() - 2))];
    };
    Instruction* victim = pick();
    // Most jumps of a rewriting are never taken.
    if (!victim->isBasic())
        victim = pick();
    const Instruction old = *victim;
    if (!old.isBasic()) {
        *victim = Instruction::jump(random.between(0, 6));
        return instructions;
    }
    const Register neighbour{old.base().bank, old.base().number % 3 + 1};
    switch (random.between(0, 3)) {
    case 0:
        *victim = Instruction::basic(oppositeOf(old.test()), old.method(), old.base(), indexOf(old));
        break;
    case 1:
        *victim = Instruction::basic(old.test(), oppositeOf(old.method()), old.base(), indexOf(old));
        break;
    case 2: *victim = Instruction::basic(old.test(), old.method(), neighbour, indexOf(old)); break;
    default: std::swap(*victim, *pick()); break;
    }
    return instructions;
}

} // namespace backjump::test
