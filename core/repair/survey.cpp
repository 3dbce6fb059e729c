#include "core/repair/survey.h"

#include "core/language/emitted_block.h"
#include "core/language/environment.h"
#include <algorithm>
#include <set>

namespace backjump::mending {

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

std::vector<std::string> labelsIn(const syntax::Block& block, const Environment& environment) {
    std::vector<std::string> labels;
    for (const syntax::Statement& statement : block) {
        if (const auto* label = std::get_if<syntax::Label>(&statement.form))
            labels.push_back(environment.name(label->name));
    }
    return labels;
}

/// Nobody means a jump into the middle of a call.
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
        return 30;

    const int changes =
        (old.test() != next.test() ? 1 : 0) + (old.method() != next.method() ? 1 : 0) + (sameOperand ? 0 : 1);
    return changes > 1                                             ? 22 + changes
           : !sameOperand                                          ? 14
           : old.test() == Test::None && next.test() != Test::None ? 12
                                                                   : 10;
}

} // namespace

Instruction Survey::Choice::at(std::size_t use) const {
    if (!operand)
        return shape;
    const Instruction& named = operand->uses[use];
    return Instruction::basic(shape.test(), shape.method(), named.base(),
                              named.isIndexed() ? std::optional(named.index()) : std::nullopt);
}

Survey::Survey(std::string text, const Program& program, Edition edition, Progress& progress)
    : text_(std::move(text)), program_(program) {
    usesCom_ = std::ranges::any_of(program.instructions(), [](const Instruction& each) {
        return each.isBasic() && each.method() == methods::com;
    });
    std::map<const syntax::Block*, std::size_t> known;
    watchExpansion(
        {"", text_, program_.sources()[userFile].scope}, edition, progress, [&](const EmittedBlock& emitted) {
            if (emitted.statements.empty() || emitted.statements.front().span.file != userFile)
                return;
            const auto [block, isNew] = known.try_emplace(&emitted.statements, blocks_.size());
            if (isNew) {
                const syntax::Definition* definition = emitted.environment.innermostDefinition();
                std::vector<std::string> names;
                for (const Word& word :
                     std::span(program.words()).first(std::min(program.words().size(), mostSiblings)))
                    names.push_back(word.name);
                for (const syntax::Symbol parameter :
                     definition ? definition->parameters : std::vector<syntax::Symbol>())
                    names.push_back(emitted.environment.name(parameter));
                const syntax::Block& outer = definition ? definition->body : emitted.outermost;
                std::vector<std::string> labels = labelsIn(outer, emitted.environment);
                if (&outer != &emitted.statements)
                    std::ranges::copy(labelsIn(emitted.statements, emitted.environment),
                                      std::back_inserter(labels));
                labels.resize(std::min(labels.size(), 2 * mostSiblings));
                addStatementEdits(emitted.statements, text_, names, labels, statementEdits_);
                addBlock(emitted.statements, &emitted.statements == &emitted.outermost);
            }
            addUse(blocks_[block->second], emitted.starts);
        });
    std::ranges::stable_sort(statementEdits_, {}, &TextEdit::cost);
}

void Survey::addBlock(const syntax::Block& statements, bool isOutermost) {
    Block block{.firstSlot = slots_.size()};
    const auto add = [&](Slot slot, std::size_t statement, std::uint32_t into) {
        slot.block = blocks_.size();
        slot.item = block.items.size();
        slots_.push_back(std::move(slot));
        anchors_.emplace_back(statement, into);
    };
    const auto is = [&]<class Form>(std::size_t index, const Form& /*form*/) {
        return std::holds_alternative<Form>(statements[index].form);
    };
    SourceSpan last;
    for (std::size_t index = 0; index < statements.size(); ++index) {
        const syntax::Statement& statement = statements[index];
        const auto* literals = std::get_if<syntax::Literals>(&statement.form);
        const bool isInstruction =
            literals || is(index, syntax::Basic()) || is(index, syntax::Jump()) || is(index, syntax::Goto());
        const bool declares = is(index, syntax::Let()) || is(index, syntax::WordDeclaration()) ||
                              is(index, syntax::Expect()) || is(index, syntax::Require());
        std::uint32_t into = 0;
        for (const SourceSpan span : literals ? literals->spans : std::vector{statement.span}) {
            last = span;
            if (!declares)
                add({.kind = Slot::Kind::Add, .span = span, .takesJumps = !is(index, syntax::Label())}, index,
                    into);
            if (isInstruction) {
                add({.kind = Slot::Kind::Remove, .span = span}, index, into);
                add({.kind = Slot::Kind::Change, .span = span}, index, into);
                block.items.push_back(slots_.size() - 1);
            }
            ++into;
        }
    }
    const bool takesJumps = isOutermost || is(statements.size() - 1, syntax::Label());
    add({.kind = Slot::Kind::Add,
         .span = last,
         .blockEnd = std::max(statements.back().end, last.end()),
         .takesJumps = takesJumps},
        statements.size(), 0);
    block.endSlot = slots_.size();
    blocks_.push_back(std::move(block));
}

void Survey::addUse(const Block& block, std::span<const Position> starts) {
    for (std::size_t slot = block.firstSlot; slot < block.endSlot; ++slot)
        slots_[slot].positions.push_back(starts[anchors_[slot].first] + anchors_[slot].second);
}

bool Survey::keepsTarget(Position jump) const {
    const SourceSpan span = program_.span(jump);
    const std::string_view written =
        std::string_view(program_.sources()[span.file].text).substr(span.offset, span.length);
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
            Operand operand{
                operandIn(std::string_view(text_).substr(sibling.span.offset, sibling.span.length))};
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
    // The other signs would make no difference.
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
                                   slot.kind == Slot::Kind::Add ? 28 : costOfBasic(old, shape, sameOperand)});
        }
    }
    return choices;
}

std::vector<Survey::Choice> Survey::jumpChoices(const Slot& slot) const {
    const std::int64_t here = slot.positions.front();
    const bool adds = slot.kind == Slot::Kind::Add;
    const Instruction old = adds ? Instruction::halt() : program_.at(slot.positions.front());
    const std::string_view written = std::string_view(text_).substr(slot.span.offset, slot.span.length);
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
    std::vector<Choice> choices;
    if (adds || old != Instruction::halt())
        choices.push_back({Instruction::halt(), nullptr, !adds ? 21 : here > program_.length() ? 8.0 : 16.0});
    for (const std::int64_t offset : offsets) {
        if (offset == 0 || offset == oldOffset || std::abs(offset) > INT32_MAX)
            continue;
        const auto distance = static_cast<std::uint32_t>(std::abs(offset));
        const auto by = static_cast<double>(std::abs(offset - oldOffset));
        const bool isSlip = isLiteral && (offset < 0) == (oldOffset < 0);
        choices.push_back(
            {offset > 0 ? Instruction::jump(distance) : Instruction::backJump(distance), nullptr,
             (isSlip       ? std::min(9 + by, 22.0)
              : offset > 0 ? 32
                           : 36) +
                 (entersCall(program_, here - (adds ? 1 : 0), here + offset - (adds && offset > 0 ? 1 : 0))
                      ? 5
                      : 0)});
    }
    return choices;
}

const std::vector<Survey::Choice>& Survey::choicesAt(std::size_t slot) const {
    const auto [known, isNew] = choices_.try_emplace(slot);
    std::vector<Choice>& choices = known->second;
    if (isNew && slots_[slot].kind == Slot::Kind::Remove) {
        // A jump that goes nowhere, or only on, is more likely one too many than a slip.
        const Instruction& old = program_.at(slots_[slot].positions.front());
        choices = {{.cost = old.isJump() && old.distance() <= 1 ? 9.0 : 17.0}};
    } else if (isNew) {
        choices = basicChoices(slots_[slot]);
        std::ranges::move(jumpChoices(slots_[slot]), std::back_inserter(choices));
        std::ranges::stable_sort(choices, {}, &Choice::cost);
    }
    return choices;
}

TextEdit Survey::editOf(std::size_t slot, const Choice& choice) const {
    const Slot& place = slots_[slot];
    if (place.kind == Slot::Kind::Remove)
        return removalOf(text_, place.span, choice.cost);
    const Test test = choice.shape.test();
    const std::string instruction = !choice.operand
                                        ? toString(choice.shape)
                                        : (test == Test::None       ? ""
                                           : test == Test::Positive ? "+"
                                                                    : "-") +
                                              choice.operand->text + "." + toString(choice.shape.method());
    if (place.kind == Slot::Kind::Change)
        return changeOf(text_, place.span, instruction, choice.cost);
    return (place.blockEnd != 0 ? gapAfter(text_, place.span, place.blockEnd) : gapBefore(text_, place.span))
        .filledWith(instruction, choice.cost);
}

} // namespace backjump::mending
