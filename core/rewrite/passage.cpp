#include "core/rewrite/passage.h"

#include "core/language/emitted_block.h"

#include <fmt/format.h>

#include <set>

namespace backjump {
namespace {

TextRange rangeOfStatement(const syntax::Statement& statement) {
    return {statement.span.file, statement.span.offset, std::max(statement.end, statement.span.end())};
}

std::vector<const syntax::Block*> blocksIn(const syntax::Statement& statement) {
    if (const auto* loop = std::get_if<syntax::For>(&statement.form))
        return {&loop->body};
    if (const auto* branch = std::get_if<syntax::If>(&statement.form))
        return {&branch->then, &branch->otherwise};
    if (const auto* group = std::get_if<syntax::Group>(&statement.form))
        return {&group->body};
    return {};
}

/// The statements around a block, within its definition or else the whole text, innermost first.
bool findStatementsAround(const syntax::Block& outer, const syntax::Block& inner,
                          std::vector<const syntax::Statement*>& around) {
    if (&outer == &inner)
        return true;
    for (const syntax::Statement& statement : outer) {
        for (const syntax::Block* block : blocksIn(statement)) {
            if (findStatementsAround(*block, inner, around)) {
                around.push_back(&statement);
                return true;
            }
        }
    }
    return false;
}

std::vector<const syntax::Statement*> statementsAround(const EmittedBlock& block) {
    const syntax::Definition* definition = block.environment.innermostDefinition();
    std::vector<const syntax::Statement*> around;
    findStatementsAround(definition ? definition->body : block.outermost, block.statements, around);
    return around;
}

/// The names that decide what a block produces: all others in it derive from these.
std::vector<syntax::Symbol> decidingNames(const EmittedBlock& block) {
    const syntax::Definition* definition = block.environment.innermostDefinition();
    std::vector<syntax::Symbol> names = definition ? definition->parameters : std::vector<syntax::Symbol>();
    for (const syntax::Statement* statement : statementsAround(block)) {
        if (const auto* loop = std::get_if<syntax::For>(&statement->form))
            names.push_back(loop->variable);
    }
    for (const syntax::Statement& statement : block.outermost) {
        const auto* let = std::get_if<syntax::Let>(&statement.form);
        if (let && block.statements.front().span.file == userFile && block.environment.isBound(let->name) &&
            std::ranges::count(names, let->name) == 0)
            names.push_back(let->name);
    }
    return names;
}

std::vector<std::string> conditionsOn(const std::vector<syntax::Symbol>& names,
                                      const Environment& environment) {
    std::vector<std::string> conditions;
    for (const syntax::Symbol name : names) {
        Value value = environment.lookUp(name, {});
        // The words of a caller are not known inside a definition.
        if (value.place)
            value.place = Place{value.place->bank, value.place->number, 1, value.place->index};
        conditions.push_back(
            fmt::format("{} == {}", environment.name(name),
                        value.place ? environment.describe(value) : value.number.big().get_str()));
    }
    return conditions;
}

/// From the first instruction to the last of those in the block's statements that the text touches.
std::optional<PositionRange> rangeTouched(const EmittedBlock& block, const TextRange& text) {
    std::optional<PositionRange> range;
    const auto include = [&](Position first, Position next) {
        if (next > first)
            range = {range ? range->first : first, next - 1};
    };
    for (std::size_t i = 0; i < block.statements.size(); ++i) {
        const syntax::Statement& statement = block.statements[i];
        const TextRange whole = rangeOfStatement(statement);
        if (!text.overlaps(whole))
            continue;
        if (const auto* literals = std::get_if<syntax::Literals>(&statement.form)) {
            for (Position position = block.starts[i]; const SourceSpan span : literals->spans) {
                include(position, text.overlaps(TextRange::of(span)) ? position + 1 : position);
                ++position;
            }
            continue;
        }
        // A text within a statement's braces or brackets is for the inner block to answer.
        const bool isGroup = std::holds_alternative<syntax::Group>(statement.form);
        const bool pastHead = isGroup ? text.begin > whole.begin : text.begin >= statement.span.end();
        if (blocksIn(statement).empty() || !pastHead || text.end > whole.end)
            include(block.starts[i], block.starts[i + 1]);
    }
    return range;
}

bool hasName(const syntax::Expression& expression) {
    return expression.kind == syntax::Expression::Kind::Name ||
           expression.kind == syntax::Expression::Kind::Length ||
           std::ranges::any_of(expression.operands, hasName);
}

Passage::Operand operandFor(const Program& program, const Environment& environment,
                            const syntax::Expression& target) {
    using Kind = syntax::Expression::Kind;
    const syntax::Expression* root = &target;
    bool hasMovingBit = false;
    for (; root->kind == Kind::Subscript; root = &root->operands.front())
        hasMovingBit = hasMovingBit || hasName(root->operands.back());
    const bool isOutermost = root->kind == Kind::Name && environment.isOutermost(root->name);
    return {program.sources()[target.span.file].text.substr(target.span.offset, target.span.length),
            isOutermost || root->kind == Kind::Register, !hasMovingBit && (isOutermost || !hasName(*root))};
}

/// Notes what the statements from `first` to `last` of the block are made of.
void readStatements(const Program& program, const EmittedBlock& block, std::size_t first, std::size_t last,
                    Passage& passage) {
    std::set<syntax::Symbol> ownLabels;
    for (std::size_t i = first; i < block.statements.size(); ++i) {
        if (const auto* label = std::get_if<syntax::Label>(&block.statements[i].form))
            ownLabels.insert(label->name);
        else if (i > last)
            break;
    }
    const PositionRange range = passage.use.range;
    std::vector<Passage::Operand> operands(range.length());
    bool alike = true;
    for (std::size_t i = first; i <= last; ++i) {
        const syntax::Statement& statement = block.statements[i];
        const Position start = block.starts[i];
        const auto* basic = std::get_if<syntax::Basic>(&statement.form);
        const auto* jump = std::get_if<syntax::Goto>(&statement.form);
        if (basic) {
            operands[start - range.first] = operandFor(program, block.environment, basic->target);
            alike = alike && (!basic->value || basic->value->kind == syntax::Expression::Kind::Number);
        } else if (jump && !ownLabels.contains(jump->label)) {
            passage.gotosOut[start] = block.environment.name(jump->label);
            alike = false;
        } else if (!jump && !std::holds_alternative<syntax::Literals>(statement.form) &&
                   !std::holds_alternative<syntax::Label>(statement.form)) {
            if (block.starts[i + 1] == start)
                passage.declarations.push_back(rangeOfStatement(statement));
            alike = false;
        }
    }
    for (Position position = range.first; position <= range.last; ++position) {
        const Instruction& instruction = program.at(position);
        alike = alike && !instruction.isIndexed();
        if (std::string& operand = operands[position - range.first].text;
            operand.empty() && instruction.isBasic())
            operand = toString(instruction.base());
    }
    if (alike)
        passage.operands = std::move(operands);
}

std::optional<Passage> passageIn(const Program& program, const EmittedBlock& block, PositionRange range) {
    if (range.first < block.starts.front() || range.last >= block.starts.back())
        return std::nullopt;
    const auto indexAt = [&](Position position) {
        return static_cast<std::size_t>(std::ranges::upper_bound(block.starts, position) -
                                        block.starts.begin() - 1);
    };
    // Only a run of flat instructions can be cut.
    const auto textAt = [&](Position position, Position boundary) -> std::optional<TextRange> {
        const syntax::Statement& statement = block.statements[indexAt(position)];
        if (std::holds_alternative<syntax::Literals>(statement.form))
            return TextRange::of(program.span(position));
        return position == boundary ? std::optional(rangeOfStatement(statement)) : std::nullopt;
    };
    const std::size_t first = indexAt(range.first);
    const std::size_t last = indexAt(range.last);
    const std::optional<TextRange> opening = textAt(range.first, block.starts[first]);
    const std::optional<TextRange> closing = textAt(range.last, block.starts[last + 1] - 1);
    if (!opening || !closing)
        return std::nullopt;

    Passage passage{.text = {opening->file, opening->begin, closing->end},
                    .use = {range, conditionsOn(decidingNames(block), block.environment)}};
    if (const syntax::Definition* definition = block.environment.innermostDefinition())
        passage.definition = {block.environment.name(definition->name),
                              {definition->nameSpan.file, definition->begin, definition->end}};
    passage.inLoop = std::ranges::any_of(statementsAround(block), [](const syntax::Statement* statement) {
        const auto* group = std::get_if<syntax::Group>(&statement->form);
        return std::holds_alternative<syntax::For>(statement->form) || (group && group->power);
    });
    readStatements(program, block, first, last, passage);
    return passage;
}

} // namespace

std::vector<Passage> passagesOf(const Program& program, Edition edition, PositionRange range,
                                Progress& progress) {
    std::vector<Passage> passages;
    watchExpansion(program.sources()[userFile], edition, progress, [&](const EmittedBlock& block) {
        if (std::optional<Passage> passage = passageIn(program, block, range))
            passages.push_back(std::move(*passage));
    });
    return passages;
}

std::vector<Passage::Use> usesOf(const Program& program, Edition edition, const TextRange& passage,
                                 Progress& progress) {
    std::vector<Passage::Use> uses;
    std::optional<std::vector<syntax::Symbol>> names;
    watchExpansion(program.sources()[userFile], edition, progress, [&](const EmittedBlock& block) {
        const bool holdsIt = !block.statements.empty() &&
                             rangeOfStatement(block.statements.front()).begin <= passage.begin &&
                             passage.end <= rangeOfStatement(block.statements.back()).end;
        if (const auto range = holdsIt ? rangeTouched(block, passage) : std::nullopt) {
            if (!names)
                names = decidingNames(block);
            uses.push_back({*range, conditionsOn(*names, block.environment)});
        }
    });
    return uses;
}

std::optional<PositionRange> rangeOfText(const Program& program, Edition edition, const TextRange& text,
                                         Position near, Progress& progress) {
    std::optional<PositionRange> best;
    const syntax::Block* bestBlock = nullptr;
    std::size_t bestDepth = SIZE_MAX;
    watchExpansion(program.sources()[userFile], edition, progress, [&](const EmittedBlock& block) {
        const std::optional<PositionRange> range = rangeTouched(block, text);
        // A text that touches statements of an outer block means those, and not one use of what they hold.
        const std::size_t depth = block.environment.scopeDepth();
        if (range && (&block.statements == bestBlock ? best->last < near : depth < bestDepth)) {
            best = range;
            bestDepth = depth;
            bestBlock = &block.statements;
        }
    });
    return best;
}

} // namespace backjump
