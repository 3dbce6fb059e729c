#include "core/repair/survey.h"

#include "core/language/emitted_block.h"
#include "core/repair/weights.h"
#include <algorithm>
#include <set>

namespace backjump::repairs {

namespace {

constexpr std::size_t mostSiblings = 12;
constexpr Cell mostRegistersToTry = 48;
constexpr std::int64_t longestNewJump = 40;
constexpr std::int64_t farthestSlip = 8;

/// `X[i]` in `+X[i].get`
std::string operandIn(std::string_view instruction) {
    const std::size_t begin =
        instruction.starts_with("−") ? std::string_view("−").size() : instruction.find_first_not_of("+- ");
    return std::string(instruction.substr(begin, instruction.rfind('.') - begin));
}

bool entersCall(const Program& program, std::int64_t from, std::int64_t to) {
    const FrameTree& frames = program.frames();
    for (FrameId id = to >= 1 && to <= program.length() ? frames.innermost(static_cast<Position>(to))
                                                        : rootFrame;
         id != rootFrame; id = frames[id].parent) {
        const PositionRange range = frames[id].range;
        if (frames[id].kind == Frame::Kind::Call && to != range.first &&
            (from < range.first || from > range.last))
            return true;
    }
    return false;
}

double costOfBasic(const Instruction& old, const Instruction& next, bool sameOperand) {
    if (!old.isBasic())
        return weight::newInstruction;

    const int changes =
        (old.test() != next.test() ? 1 : 0) + (old.method() != next.method() ? 1 : 0) + (sameOperand ? 0 : 1);
    return changes > 1                                             ? weight::newGoto + changes - 2
           : !sameOperand                                          ? weight::name
           : old.test() == Test::None && next.test() != Test::None ? weight::omission
                                                                   : weight::signOrBit;
}

} // namespace

Instruction Survey::Choice::at(std::size_t use) const {
    if (!operand)
        return shape;
    const Instruction& named = operand->uses[use];
    return Instruction::basic(shape.test(), shape.method(), named.base(),
                              named.isIndexed() ? std::optional(named.index()) : std::nullopt);
}

Survey::Survey(const Program& program, Edition edition, Progress& progress)
    : text_(program.sources()[userFile].text), program_(program) {
    usesCom_ = std::ranges::any_of(program.instructions(), [](const Instruction& each) {
        return each.isBasic() && each.method() == methods::com;
    });
    std::map<const syntax::Block*, std::size_t> known;
    watchExpansion(program.sources()[userFile], edition, progress, [&](const EmittedBlock& emitted) {
        if (emitted.statements.empty() || emitted.statements.front().span.file != userFile)
            return;
        const auto [block, isNew] = known.try_emplace(&emitted.statements, blocks_.size());
        if (isNew)
            addBlock(emitted.statements, &emitted.statements == &emitted.outermost);
        addUse(blocks_[block->second], emitted.starts);
    });
}

void Survey::addBlock(const syntax::Block& statements, bool isOutermost) {
    Block block{.firstSlot = slots_.size(), .countsJumps = countsJumps(statements, text_)};
    const auto add = [&](Slot slot, std::size_t statement, std::uint32_t into) {
        slot.block = blocks_.size();
        slot.item = block.items.size();
        slots_.push_back(std::move(slot));
        anchors_.emplace_back(statement, into);
    };
    const auto is = [&]<class Form>(std::size_t index, const Form& /*form*/) {
        return std::holds_alternative<Form>(statements[index].form);
    };
    TextRange last;
    for (std::size_t index = 0; index < statements.size(); ++index) {
        const bool isInstruction = is(index, syntax::Literals()) || is(index, syntax::Basic()) ||
                                   is(index, syntax::Jump()) || is(index, syntax::Goto());
        const bool isCall = is(index, syntax::Call());
        const bool takesJumps = !is(index, syntax::Label());
        usesLabelsOrCalls_ = usesLabelsOrCalls_ || isCall || !takesJumps;
        std::uint32_t into = 0;
        for (const TextRange& range : rangesOf(statements[index])) {
            last = range;
            add({.kind = Slot::Kind::Add, .gap = {range}, .namesStatement = isCall, .takesJumps = takesJumps},
                index, into);
            if (isInstruction) {
                add({.kind = Slot::Kind::Remove, .gap = {range}}, index, into);
                add({.kind = Slot::Kind::Change, .gap = {range}, .namesStatement = true}, index, into);
                block.items.push_back(slots_.size() - 1);
            }
            ++into;
        }
    }
    const bool takesJumps = isOutermost || is(statements.size() - 1, syntax::Label());
    add({.kind = Slot::Kind::Add,
         .gap = {last.size() != 0 ? last : TextRange::of(statements.back().span), true},
         .takesJumps = takesJumps},
        statements.size(), 0);
    block.endSlot = slots_.size();
    blocks_.push_back(std::move(block));
}

void Survey::addUse(const Block& block, std::span<const Position> starts) {
    for (std::size_t slot = block.firstSlot; slot < block.endSlot; ++slot)
        slots_[slot].positions.push_back(starts[anchors_[slot].first] + anchors_[slot].second);
}

bool Survey::entersBetweenLabels(Position jump, std::size_t index) const {
    const Slot& gap = slots_[index];
    return gap.kind == Slot::Kind::Add && !gap.takesJumps && index > blocks_[gap.block].firstSlot &&
           isLabel(text_, slots_[index - 1].gap.beside) &&
           slots_[index - 1].gap.beside.in(text_) == labelOfGoto(program_, jump) + ":";
}

bool Survey::keepsTarget(Position jump) const {
    const SourceSpan span = program_.span(jump);
    const std::string_view written =
        std::string_view(program_.sources()[span.file].text).substr(span.offset, span.length);
    if (span.file != userFile) {
        // The library's jump to the end of a call lands on whatever is added after the call.
        for (const FrameId id : program_.frames().path(jump)) {
            const Frame& frame = program_.frames()[id];
            if (frame.site.file == userFile && frame.kind == Frame::Kind::Call &&
                program_.at(jump).successor(jump) == frame.range.last + 1)
                return false;
        }
    }
    return written.starts_with("goto") || written.find("len(") != std::string_view::npos;
}

/// The instruction's own comes first.
std::vector<std::shared_ptr<const Survey::Operand>> Survey::operandsAt(const Slot& slot) const {
    std::vector<std::shared_ptr<const Operand>> operands;
    const auto add = [&](Operand operand) {
        const auto same = [&](const auto& other) {
            return std::ranges::equal(other->uses, operand.uses,
                                      [](const Instruction& a, const Instruction& b) {
                                          return a.reach() == b.reach() && a.index() == b.index();
                                      });
        };
        if (std::ranges::none_of(operands, same))
            operands.push_back(std::make_shared<const Operand>(std::move(operand)));
    };
    const std::vector<std::size_t>& items = blocks_[slot.block].items;
    for (std::size_t away = 0; away <= 8 * mostSiblings && operands.size() < mostSiblings; ++away) {
        for (const std::size_t item : {slot.item + away, slot.item - away}) {
            if (item >= items.size() || !program_.at(slots_[items[item]].positions.front()).isBasic())
                continue;
            const Slot& sibling = slots_[items[item]];
            Operand operand{operandIn(sibling.gap.beside.in(text_))};
            for (const Position position : sibling.positions)
                operand.uses.push_back(program_.at(position));
            add(std::move(operand));
        }
    }
    for (Cell cell = 0; cell < program_.cellCount(); ++cell) {
        const Register reg = program_.registerAt(cell);
        const Word* word = program_.wordHolding(reg);
        const bool isFlag = word && word->declared && word->registers.width == 1;
        if ((slot.positions.size() == 1 && program_.cellCount() <= mostRegistersToTry) ||
            (isFlag && operands.size() < 2 * mostSiblings))
            add({program_.describe(reg),
                 std::vector(slot.positions.size(), Instruction::basic(Test::None, methods::get, reg))});
    }
    return operands;
}

std::vector<Survey::Choice> Survey::basicChoices(const Slot& slot) const {
    const Instruction old =
        slot.kind == Slot::Kind::Add ? Instruction::halt() : program_.at(slot.positions.front());
    // The other tests are left out, since they behave like one of these.
    std::vector<std::pair<Test, Method>> forms{
        {Test::Positive, methods::get}, {Test::Negative, methods::get},  {Test::None, methods::set0},
        {Test::None, methods::set1},    {Test::Positive, methods::set0}, {Test::Negative, methods::set1}};
    for (const Test test : {Test::None, Test::Positive, Test::Negative}) {
        if (usesCom_)
            forms.emplace_back(test, methods::com);
        if (old.isBasic() && !old.isSet() && std::ranges::count(forms, std::pair(test, old.method())) == 0)
            forms.emplace_back(test, old.method());
    }
    std::vector<Choice> choices;
    const auto operands = operandsAt(slot);
    for (const auto& operand : operands) {
        for (const auto& [test, method] : forms) {
            const Register named = operand->uses.front().base();
            if (!allows(named.bank, method))
                continue;
            const Instruction shape = Instruction::basic(test, method, named);
            const bool sameOperand = old.isBasic() && operand == operands.front();
            if (!sameOperand || test != old.test() || method != old.method() || slot.positions.size() > 1)
                choices.push_back({shape, operand,
                                   slot.kind == Slot::Kind::Add ? weight::newInstruction
                                                                : costOfBasic(old, shape, sameOperand)});
        }
    }
    return choices;
}

std::vector<Survey::Choice> Survey::jumpChoices(const Slot& slot) const {
    const std::int64_t here = slot.positions.front();
    const bool adds = slot.kind == Slot::Kind::Add;
    const Instruction old = adds ? Instruction::halt() : program_.at(slot.positions.front());
    std::vector<Choice> choices;
    if (adds || old != Instruction::halt())
        choices.push_back({Instruction::halt(), nullptr,
                           !adds                      ? weight::bigSlip
                           : here > program_.length() ? weight::finalHalt
                                                      : weight::earlyHalt});
    // Someone who writes labels and calls does not count instructions.
    if (usesLabelsOrCalls_ && !blocks_[slot.block].countsJumps)
        return choices;
    const std::string written = slot.gap.beside.in(text_);
    const bool isLiteral =
        old.isJump() && written.find_first_not_of("\\#0123456789") == std::string_view::npos;
    const std::int64_t oldOffset = old.isJump() ? old.successor(static_cast<Position>(here)) - here : 0;
    // In a definition or a loop, it makes sense only up to just past the block.
    const std::int64_t end = slot.positions.size() == 1
                                 ? program_.length() + (adds ? 1 : 0)
                                 : slots_[blocks_[slot.block].endSlot - 1].positions.front() + 3;
    const std::int64_t start =
        slot.positions.size() == 1 ? 1 : slots_[blocks_[slot.block].firstSlot].positions.front();
    std::set<std::int64_t> offsets;
    for (std::int64_t offset = std::max(start - here, -longestNewJump);
         offset <= std::min(end + 1 - here, longestNewJump); ++offset)
        offsets.insert(offset);
    for (std::int64_t by = -farthestSlip; isLiteral && by <= farthestSlip; ++by)
        offsets.insert(oldOffset + by);
    for (const std::int64_t offset : offsets) {
        if (offset == 0 || offset == oldOffset || std::abs(offset) > INT32_MAX)
            continue;
        const auto distance = static_cast<std::uint32_t>(std::abs(offset));
        const auto by = static_cast<double>(std::abs(offset - oldOffset));
        const bool isSlip = isLiteral && (offset < 0) == (oldOffset < 0);
        choices.push_back(
            {offset > 0 ? Instruction::jump(distance) : Instruction::backJump(distance), nullptr,
             (isSlip       ? std::min(weight::number + by, weight::bigSlip)
              : offset > 0 ? weight::newJump
                           : weight::newBackJump) +
                 (entersCall(program_, here - (adds ? 1 : 0), here + offset - (adds && offset > 0 ? 1 : 0))
                      ? weight::entersCall
                      : 0)});
    }
    return choices;
}

const std::vector<Survey::Choice>& Survey::choicesAt(std::size_t index) const {
    const auto [known, isNew] = choices_.try_emplace(index);
    std::vector<Choice>& choices = known->second;
    if (isNew && slots_[index].kind == Slot::Kind::Remove) {
        const Instruction& old = program_.at(slots_[index].positions.front());
        choices = {{.cost = old.isJump() && old.distance() <= 1 ? weight::idleJumpRemoved : weight::removal}};
    } else if (isNew) {
        choices = basicChoices(slots_[index]);
        std::ranges::move(jumpChoices(slots_[index]), std::back_inserter(choices));
        std::ranges::stable_sort(choices, {}, &Choice::cost);
    }
    return choices;
}

Proposal Survey::editOf(std::size_t index, const Choice& choice) const {
    const Slot& place = slots_[index];
    if (place.kind == Slot::Kind::Remove)
        return removalOf(text_, place.gap.beside, choice.cost);
    const Test test = choice.shape.test();
    const std::string instruction = !choice.operand
                                        ? toString(choice.shape)
                                        : (test == Test::None       ? ""
                                           : test == Test::Positive ? "+"
                                                                    : "-") +
                                              choice.operand->text + "." + toString(choice.shape.method());
    if (place.kind == Slot::Kind::Change)
        return changeOf(text_, place.gap.beside, instruction, choice.cost);
    return additionAt(text_, place.gap, instruction, choice.cost);
}

Proposal Survey::editOf(std::size_t index, const Addition& addition) const {
    Proposal edit = additionAt(text_, slots_[index].gap, addition.text, addition.cost, true);
    edit.kind = addition.isCall ? Proposal::Kind::NewCall : Proposal::Kind::Other;
    return edit;
}

} // namespace backjump::repairs
