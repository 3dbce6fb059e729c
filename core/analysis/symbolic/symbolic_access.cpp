#include "core/analysis/symbolic/symbolic_access.h"

#include "core/sequence/limits.h"

namespace backjump::analysis {
namespace {

Wire applied(BitFunction function, Wire content) {
    const Wire onZero = valueAt(function, false) ? oneWire : zeroWire;
    return isConstant(function) ? onZero : content ^ onZero;
}

class SymbolicAccess {
public:
    SymbolicAccess(Method method, SymbolicPath& path, Guards& guards, Aig& aig)
        : method_(method), path_(path), guards_(guards), aig_(aig) {}

    Wire read(Cell cell) {
        if (const std::optional<Wire> plain = path_.state[cell].wire(); plain && *plain <= oneWire)
            return *plain;
        path_.state.settle(aig_);
        const Wire stored = *path_.state[cell].wire();
        const Wire simpler = guards_.simplify(stored, path_.guard);
        // A carry that is kept must be the wire that was tested.
        if (simpler != stored)
            path_.state.write(cell, simpler, aig_);
        return simpler;
    }

    /// Bit k of the index is `index[k]`, and `chosen` says where the higher bits lead to these cells.
    Wire at(Cell first, std::span<const Wire> index, Wire chosen) {
        aig_.effort().spend();
        if (index.empty())
            return atOne(first, chosen);
        const Wire top = index.back();
        index = index.first(index.size() - 1);
        const Cell upper = first + (1U << index.size());
        if (top <= oneWire)
            return at(top == oneWire ? upper : first, index, chosen);
        const auto within = [&](Wire half) { return method_.writes() ? aig_.both(chosen, half) : chosen; };
        const Wire low = at(first, index, within(top ^ 1));
        return aig_.choose(top, at(upper, index, within(top)), low);
    }

private:
    Wire atOne(Cell cell, Wire chosen) {
        const Wire content = method_.reads() ? read(cell) : zeroWire;
        if (method_.writes())
            path_.state.write(
                cell,
                SmallFunction::choose(aig_, chosen, applied(method_.effect, content), path_.state[cell]),
                aig_);
        return content;
    }

    Method method_;
    SymbolicPath& path_;
    Guards& guards_;
    Aig& aig_;
};

} // namespace

Wire accessSymbolically(const Program& program, const Instruction& instruction, SymbolicPath& path,
                        Guards& guards, Aig& aig) {
    SymbolicAccess access(instruction.method(), path, guards, aig);
    std::array<Wire, limits::indexBits> index{};
    const std::uint32_t width = instruction.index().width;
    for (std::uint32_t bit = 0; bit < width; ++bit)
        index[bit] = access.read(program.cell(instruction.index().bit(bit)));
    return access.at(program.cell(instruction.base()), std::span(index).first(width), oneWire);
}

} // namespace backjump::analysis
