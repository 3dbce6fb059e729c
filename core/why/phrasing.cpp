#include "core/why/phrasing.h"

#include "core/debug/loops.h"
#include "core/language/doing.h"
#include "core/sequence/sites.h"

#include <fmt/format.h>
#include <ranges>

namespace backjump {

namespace {

/// `added` for `adding`. Nothing if the word does not end in -ing.
std::optional<std::string> pastTenseOf(std::string_view verb) {
    static const std::map<std::string_view, std::string_view> irregular{
        {"bringing", "brought"}, {"building", "built"}, {"choosing", "chose"}, {"cutting", "cut"},
        {"doing", "did"},        {"finding", "found"},  {"getting", "got"},    {"giving", "gave"},
        {"going", "went"},       {"holding", "held"},   {"keeping", "kept"},   {"leaving", "left"},
        {"making", "made"},      {"putting", "put"},    {"reading", "read"},   {"resetting", "reset"},
        {"running", "ran"},      {"sending", "sent"},   {"setting", "set"},    {"splitting", "split"},
        {"taking", "took"},      {"undoing", "undid"},  {"writing", "wrote"}};
    if (const auto found = irregular.find(verb); found != irregular.end())
        return std::string(found->second);
    if (verb.size() < 5 || !verb.ends_with("ing"))
        return std::nullopt;
    const std::string stem(verb.substr(0, verb.size() - 3));
    const bool yAfterConsonant =
        stem.back() == 'y' && std::string_view("aeiou").find(stem[stem.size() - 2]) == std::string_view::npos;
    return yAfterConsonant ? stem.substr(0, stem.size() - 1) + "ied" : stem + "ed";
}

/// The word that a call's `doing` text has for a pass of its loop: `column` in `column {bit}`.
std::string passWord(const FrameTitle& call, const std::string& variable) {
    const std::size_t end = call.doing ? call.doing->text.find(" {" + variable + "}") : std::string::npos;
    if (end == std::string::npos)
        return variable;
    const std::size_t begin = call.doing->text.find_last_of(' ', end - 1) + 1;
    return call.doing->text.substr(begin, end - begin);
}

std::vector<DoingPart> doingOf(const Program& program, const Occasion& occasion) {
    const std::optional<FrameId> frame = occasion.statement.frame;
    return frame ? firstClauseOfDoing(program, program.frames().title(*frame),
                                      StateInputs(program, occasion.before))
                 : std::vector<DoingPart>();
}

/// The frame that the statement stands in.
FrameId frameAround(const Program& program, const Statement& statement) {
    return statement.frame ? program.frames()[*statement.frame].parent
                           : program.frames().innermost(statement.range.first);
}

} // namespace

std::string capitalised(std::string text) {
    if (!text.empty() && text[0] >= 'a' && text[0] <= 'z')
        text[0] = static_cast<char>(text[0] - 'a' + 'A');
    return text;
}

std::string Phrasing::value(const RegisterRange& registers, const BigInt& content) const {
    constexpr int mostLetters = 24;
    return registers.width == 1 ? content.get_str() : bases_.spell(program_, registers, content, mostLetters);
}

std::string Phrasing::valueIn(const RegisterRange& registers, const MachineState& state) const {
    return value(registers, readWord(program_, state, registers));
}

std::string Phrasing::line(const Statement& statement) const {
    std::string number = fmt::format("line {}", lineOfSpan(program_, statement.site));
    if (statement.site.file == userFile)
        return number;
    const FrameTree& frames = program_.frames();
    FrameId id = frameAround(program_, statement);
    while (frames[id].kind == Frame::Kind::Pass)
        id = frames[id].parent;
    return number + " of " + (id == rootFrame ? "the library" : frames.title(id).name);
}

std::string Phrasing::subject(const Statement& statement, const Statement& other) const {
    if (line(statement) != line(other))
        return capitalised(line(statement));
    return statement.frame ? program_.frames().title(*statement.frame).name
                           : "`" + spell(program_, statement.range.first) + "`";
}

std::string Phrasing::when(const Statement& statement, const std::vector<std::uint64_t>& passes) const {
    constexpr std::size_t mostFrames = 3;
    const FrameTree& frames = program_.frames();
    std::string text;
    std::size_t named = 0;
    for (FrameId id = frameAround(program_, statement); id > frames.top() && named < mostFrames;
         id = frames[id].parent) {
        if (frames[id].kind == Frame::Kind::Pass && frames.title(id).name.size() <= 2)
            text += fmt::format(", with {} = {}", frames.title(id).name, frames[id].ordinal);
        else if (frames[id].kind == Frame::Kind::Pass)
            text += ", in " + frames.label(id);
        else if (frames[id].site.file == userFile && statement.site.file == userFile)
            text += fmt::format(", in {} from line {}", frames.title(id).name,
                                lineOfSpan(program_, frames[id].site));
        else
            continue;
        ++named;
    }
    const std::vector<LoopId> loops = loopsRunningAt(program_, statement.range.first);
    const bool hasSeveral = std::ranges::count(program_.loops(), true, &Loop::repeats) > 1;
    for (const LoopId loop : std::views::reverse(loops)) {
        if (passes[loop] > 0)
            text += fmt::format(", in pass {}{}", grouped(passes[loop]),
                                hasSeveral ? " of " + describeLoop(program_, loop) : "");
    }
    return text;
}

std::string Phrasing::when(const Occasion& occasion) const {
    std::vector<std::uint64_t> passes;
    passes.reserve(occasion.loops.size());
    for (const LoopState& loop : occasion.loops)
        passes.push_back(loop.pass);
    return when(occasion.statement, passes);
}

std::string Phrasing::whereIn(const Statement& statement, Position position) const {
    const FrameTree& frames = program_.frames();
    const FrameId pass = frames.innermost(position);
    if (!statement.frame || pass == *statement.frame || frames[pass].kind != Frame::Kind::Pass ||
        frames[frames[pass].parent].kind != Frame::Kind::Call)
        return {};
    const FrameTitle& call = frames.title(frames[pass].parent);
    return fmt::format(", in {} {} of {}", passWord(call, frames.title(pass).name), frames[pass].ordinal,
                       call.name);
}

std::optional<RegisterRange> Phrasing::copiedBy(const Occasion& occasion) const {
    const std::vector<DoingPart> parts = doingOf(program_, occasion);
    return parts.size() == 2 && parts[0].text == "copying " && occasion.exit &&
                   occasion.entry == occasion.statement.range.first
               ? parts[1].registers
               : std::nullopt;
}

std::string Phrasing::deed(const Occasion& occasion, const std::string& target, const std::string& result,
                           bool isNow) const {
    if (const std::optional<RegisterRange> source = copiedBy(occasion))
        return fmt::format("copied {} from {}", target, name(*source));
    if (!occasion.statement.frame) {
        const Instruction& write = program_.at(occasion.entry);
        return fmt::format(
            "{} {} to {}{}", isConstant(write.method().effect) ? "set" : "inverted", target, result,
            write.isIndexed() ? fmt::format(", because the index {} was {}", name(write.index()),
                                            valueIn(write.index(), occasion.before))
                              : "");
    }
    if (occasion.read.empty() && occasion.exit)
        return fmt::format("set {} to {}", target, result);
    std::string doing;
    for (const DoingPart& part : doingOf(program_, occasion))
        doing += part.registers ? name(*part.registers) + " = " + valueIn(*part.registers, occasion.before)
                                : part.text;
    const std::string verb = doing.substr(0, doing.find(' '));
    const std::optional<std::string> past = pastTenseOf(verb);
    const std::string call = program_.frames().label(*occasion.statement.frame);
    if (!occasion.exit)
        return fmt::format("{} part way through {}", isNow ? "is" : "was", past ? doing : "`" + call + "`");
    if (!past)
        return fmt::format("wrote {} in `{}`", target, call);
    return *past + doing.substr(verb.size()) + (target == "it" ? "" : ", into " + target);
}

std::string Phrasing::readings(const Occasion& test) const {
    constexpr std::size_t mostOperands = 4;
    std::vector<std::string> values;
    for (const RegisterRange& operand : operandsOf(program_, test)) {
        if (values.size() < mostOperands)
            values.push_back(name(operand) + " was " + valueIn(operand, test.before));
    }
    return (values.empty() ? "of the test" : listInWords(values)) + " on " + line(test.statement);
}

} // namespace backjump
