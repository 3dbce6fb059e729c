#include "core/language/place.h"

#include "core/language/diagnostic.h"
#include "core/sequence/limits.h"

#include <fmt/format.h>

namespace backjump {
namespace {

/// Far past any limit, and small enough to add without overflow.
constexpr std::int64_t largestNumber = std::int64_t{1} << 40;

SourceError pastRegisterLimit(const std::string& what, SourceSpan span) {
    return limitError(
        span, fmt::format("{} past the limit of {} registers of each kind", what, limits::registersPerBank));
}

RegisterRange checkedRange(Bank bank, std::int64_t first, std::int64_t width, SourceSpan span) {
    if (first + width - 1 > limits::registersPerBank)
        throw pastRegisterLimit(
            fmt::format("this reaches `{}:{}`, which is", bankName(bank), first + width - 1), span);
    return {{bank, static_cast<std::uint32_t>(first)}, static_cast<std::uint32_t>(width)};
}

std::string whyNotAllowed(Register reg, Method method) {
    const std::string name = toString(reg);
    const std::string command = toString(method);
    if (reg.bank == Bank::In && allows(Bank::Out, method))
        return fmt::format("`{0}` is an input register, and inputs cannot be set: use an auxiliary or output "
                           "register, as in `aux:{1}.{2}` or `out:{1}.{2}`",
                           name, reg.number, command);
    if (reg.bank == Bank::In)
        return fmt::format("`{}` would change `{}`, but inputs cannot be changed: copy the bit to an "
                           "auxiliary register, and change that",
                           command, name);
    if (method == methods::get)
        return fmt::format("`{}` is an output register, and outputs cannot be read: keep the bit in an "
                           "auxiliary register too, and read that, as in `aux:{}.get`",
                           name, reg.number);
    return fmt::format("the {} of `{}` depends on the content of `{}`, but outputs cannot be read: an output "
                       "register takes only `set:0`, `set:1`, `0/1` and `1/0`",
                       isConstant(method.reply) ? "effect" : "reply", command, name);
}

} // namespace

Place placeAt(Bank bank, const Integer& number, SourceSpan span) {
    if (number.isZero() || number.isNegative()) {
        throw SourceError(
            span,
            fmt::format("there is no `{0}:{1}`, since registers count from 1: write `{0}:1` for the first",
                        bankName(bank), number.brief()));
    }
    if (!number.isWithin(1, largestNumber))
        throw pastRegisterLimit("this register number is", span);
    return {bank, number.small()};
}

Place withWidth(Place place, const Integer& width, SourceSpan span) {
    if (width.isZero() || width.isNegative())
        throw SourceError(span, fmt::format("a width must be at least 1, not {}", width.brief()));
    if (!width.isWithin(1, largestNumber))
        throw pastRegisterLimit("this width is", span);
    place.width = width.small();
    return place;
}

Place withIndex(Place base, const Place& index, SourceSpan span) {
    if (base.index || index.index)
        throw SourceError(span,
                          "a register takes only one index, and that index cannot have an index of its own");
    if (index.bank != Bank::Aux)
        throw SourceError(span, "an index must be in auxiliary registers: copy the number into an `aux` word "
                                "such as K with `MOV`, and index with that, as in `A(K)`");
    if (index.width > limits::indexBits)
        throw pastRegisterLimit(fmt::format("an index of {} bits reaches", index.width), span);
    base.width = 1;
    base.index = checkedRange(index.bank, index.number, index.width, span);
    if (index.origin && index.origin->wordWidth == index.width && index.origin->offset == 0)
        base.indexWord = index.origin->word;
    return base;
}

RegisterRange registersOf(const Place& place, SourceSpan span) {
    if (place.index)
        throw SourceError(span,
                          "an indexed register cannot stand here: to read bit i of word T, write `T[i]`");
    return checkedRange(place.bank, place.number, place.width, span);
}

Method setMethod(const Integer& bit, SourceSpan span) {
    if (!bit.isWithin(0, 1))
        throw SourceError(
            span, fmt::format("a register holds one bit, not {}: write `set:0` or `set:1`", bit.brief()));
    return methods::set(!bit.isZero());
}

Instruction basicInstruction(Test test, const Place& target, Method method, SourceSpan span) {
    const std::int64_t reach = target.index ? std::int64_t{1} << target.index->width : 1;
    const Register base = checkedRange(target.bank, target.number, reach, span).first;
    if (!allows(base.bank, method))
        throw SourceError(span, whyNotAllowed(base, method));
    return Instruction::basic(test, method, base, target.index);
}

Instruction jumpInstruction(bool backward, const Integer& distance, SourceSpan span) {
    if (distance.isNegative()) {
        throw SourceError(span, fmt::format("a jump cannot be negative: write `{}#{}`", backward ? "" : "\\",
                                            calculate(Operator::Abs, distance).brief()));
    }
    if (!distance.isWithin(0, limits::jumpDistance))
        throw limitError(
            span, fmt::format("this jump is too long: the limit is {} instructions", limits::jumpDistance));
    const auto length = static_cast<std::uint32_t>(distance.small());
    return backward ? Instruction::backJump(length) : Instruction::jump(length);
}

} // namespace backjump
