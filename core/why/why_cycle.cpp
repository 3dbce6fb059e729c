#include "core/why/explainer.h"

#include "core/debug/loops.h"

#include <fmt/format.h>
#include <ranges>

namespace backjump {

namespace {

/// Of a longer cycle only the last steps are looked at, and then nothing is said about every pass.
constexpr std::uint64_t mostStepsOfACycle = 1U << 22;

/// One way through a statement.
struct Way {
    Position position = 0;
    std::map<Register, bool> needs; ///< What it must read to go this way.
};

/// Every way through a statement that only tests. Nothing if there are many, or it does more than test.
std::vector<Way> waysThrough(const Branching& branching, const Occasion& test) {
    constexpr std::size_t mostWays = 300;
    std::vector<Way> done;
    for (std::vector<Way> open{{test.entry}}; !open.empty();) {
        Way way = std::move(open.back());
        open.pop_back();
        for (; test.statement.range.contains(way.position);) {
            const Instruction& instruction = branching.program().at(way.position);
            if (instruction.writes() || (instruction.isBasic() && instruction.isIndexed()) ||
                done.size() + open.size() > mostWays)
                return {};
            if (branching.isTest(way.position) && way.needs.try_emplace(instruction.base(), true).second) {
                open.push_back(way);
                way.needs[instruction.base()] = false;
            }
            way.position =
                branching.next(way.position, branching.isTest(way.position) && way.needs[instruction.base()]);
        }
        done.push_back(std::move(way));
    }
    return done;
}

/// The value of the registers that sends a run this way, if just one does.
std::optional<BigInt> onlyValueFor(const std::vector<Way>& ways, const RegisterRange& registers) {
    if (ways.size() != 1 || ways.front().needs.size() != registers.width)
        return std::nullopt;
    BigInt value;
    for (const auto& [reg, content] : ways.front().needs) {
        if (!registers.contains(reg))
            return std::nullopt;
        setBit(value, reg.number - registers.first.number, content);
    }
    return value;
}

struct Prospects {
    bool canLeave = false;
    bool canGoOn = false;
};

/// Where a run can get to from a position, within this pass of the loop.
Prospects prospectsFrom(const Branching& branching, const PositionRange& loop, Position start) {
    Prospects prospects;
    std::set<Position> seen{start};
    for (std::vector<Position> open{start}; !open.empty();) {
        const Position position = open.back();
        open.pop_back();
        prospects.canLeave |= !loop.contains(position);
        prospects.canGoOn |= position == loop.first;
        if (!loop.contains(position) || position == loop.first)
            continue;
        for (const bool content : {false, true}) {
            if (const Position next = branching.next(position, content); seen.insert(next).second)
                open.push_back(next);
        }
    }
    return prospects;
}

} // namespace

/// `line 8 sets K to 3 in every pass`, or whatever else is known to keep the operand from ending the loop.
std::string Explainer::whyItStays(const Occasion& test, const RegisterRange& operand,
                                  const WhyQuestion& cycle) {
    constexpr std::size_t mostPasses = 64;
    constexpr std::size_t mostValuesListed = 8;
    const std::string name = say_.name(operand);
    const std::uint64_t start = cycle.step - cycle.period;
    const std::vector<std::uint64_t> tests = cycle.period <= mostStepsOfACycle
                                                 ? tracer_.stepsAt({test.entry}, start, cycle.step)
                                                 : std::vector<std::uint64_t>();
    WordOrigin origin = tracer_.originOf(operand, cycle.step);
    if (!origin.writer || origin.writer->begin + origin.writer->statement.range.length() <= start)
        return fmt::format("{} stays {}: nothing that runs in the loop writes it", name,
                           say_.value(operand, origin.value));
    if (tests.empty() || tests.size() > mostPasses)
        return fmt::format("that never happens on {}", say_.line(test.statement));

    // Go back through the statements that work on the operand, to one that starts it afresh.
    const auto readsItself = [&](const Occasion& writer) {
        return std::ranges::any_of(writer.read,
                                   [&](Cell cell) { return operand.contains(program_.registerAt(cell)); });
    };
    origin = tracer_.originOf(operand, test.begin);
    for (std::size_t links = 0; links < mostPasses && origin.writer && readsItself(*origin.writer); ++links)
        origin = tracer_.originOf(operand, origin.writer->begin);
    if (const std::optional<Occasion>& writer = origin.writer;
        writer && !readsItself(*writer) && !partToName(origin) &&
        tracer_.stepsAt({writer->entry}, start, cycle.step).size() == tests.size()) {
        const std::optional<RegisterRange> source = say_.copiedBy(*writer);
        const bool isFixed = writer->read.empty();
        return fmt::format("{} {} in every pass", say_.line(writer->statement),
                           isFixed  ? fmt::format("sets {} to {}", name, say_.value(operand, origin.value))
                           : source ? fmt::format("copies {} from {} again", name, say_.name(*source))
                                    : fmt::format("gives {} a new value", name));
    }
    std::vector<std::string> values;
    for (const std::uint64_t step : tests) {
        if (const std::string value = say_.valueIn(operand, tracer_.runnerAt(step - 1).state());
            std::ranges::find(values, value) == values.end())
            values.push_back(value);
    }
    if (values.size() > mostValuesListed)
        return fmt::format("{} keeps going through the same {} other values", name, values.size());
    return fmt::format("on {}, {} is {}{}", say_.line(test.statement), name,
                       values.size() == 1 ? "always " + values.front() : listInWords(values),
                       values.size() == 1 ? "" : ", over and over");
}

WhyLevel Explainer::explainCycle(const WhyQuestion& question) {
    const Branching& branching = finder_.branching();
    const std::uint64_t start = question.step - std::min(question.period, mostStepsOfACycle);
    // The inner loops of a cycle do end, so the one to blame is the longest whose jump is taken.
    std::optional<LoopId> loop;
    const std::vector<LoopState> before = tracer_.runnerAt(question.step - question.period).loops();
    const std::vector<LoopState> after = tracer_.runnerAt(question.step).loops();
    for (LoopId id = 0; id < after.size(); ++id) {
        if (program_.isLoop(id) && after[id].pass > before[id].pass &&
            (!loop || program_.loops()[id].span.length() > program_.loops()[*loop].span.length()))
            loop = id;
    }
    WhyLevel level{{.fact = "The run never ends",
                    .remark = "It repeats the same " + countOf(question.period, "step") + " for ever",
                    .step = question.step,
                    .asks = question}};
    const PositionRange span = loop ? program_.loops()[*loop].span : PositionRange();
    std::vector<Position> exits;
    for (Position position = span.first; loop && position <= span.last; ++position) {
        if (branching.isTest(position) && branching.loopEndedBy(position) == loop)
            exits.push_back(position);
    }
    const std::vector<std::uint64_t> steps = tracer_.stepsAt(exits, start, question.step);
    const auto canLeaveBy = [&](Position exit) {
        return prospectsFrom(branching, span, branching.next(exit, false)).canLeave ||
               prospectsFrom(branching, span, branching.next(exit, true)).canLeave;
    };
    if (steps.empty() || !canLeaveBy(tracer_.runnerAt(steps.back() - 1).state().position)) {
        if (loop && question.period <= mostStepsOfACycle)
            level.head.remark =
                fmt::format("None of the tests that run can leave {}", describeLoop(program_, *loop));
        level.headInThePast = level.head.text();
        return level;
    }

    const Occasion test = tracer_.occasionOf(steps.back());
    const std::vector<RegisterRange> operands = operandsOf(program_, test);
    std::vector<Way> staying = waysThrough(branching, test);
    const auto others =
        std::ranges::partition(staying, [&](const Way& way) { return way.position == test.exit; });
    const std::vector<Way> leaving(others.begin(), others.end());
    staying.erase(others.begin(), others.end());
    const auto ends = operands.size() == 1 ? onlyValueFor(leaving, operands.front()) : std::nullopt;
    const auto goesOn = operands.size() == 1 ? onlyValueFor(staying, operands.front()) : std::nullopt;
    const std::string name = capitalised(describeLoop(program_, *loop));
    if ((ends || goesOn) && !leaving.empty()) {
        const RegisterRange& operand = operands.front();
        level.head.remark =
            fmt::format("{} {} when {} is {}{}, but {}", name,
                        prospectsFrom(branching, span, leaving.front().position).canGoOn ? "can end" : "ends",
                        say_.name(operand), ends ? "" : "not ", say_.value(operand, ends ? *ends : *goesOn),
                        whyItStays(test, operand, question));
    } else {
        level.head.remark =
            fmt::format("{} can end at the test on {}, but that test always stays in the loop", name,
                        say_.line(test.statement));
    }
    level.head.step = test.begin + 1;
    level.head.position = test.entry;
    if (!test.read.empty())
        level.head.opens = BitAt{program_.registerAt(test.read.back()), test.begin};
    level.headInThePast = level.head.text();
    for (const RegisterRange& operand : operands) {
        level.lines.push_back(operandLine(operand, test));
        level.lines.back().fact += " on " + say_.line(test.statement);
    }
    return level;
}

} // namespace backjump
