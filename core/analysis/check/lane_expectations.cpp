#include "core/analysis/lane_expectations.h"

#include "core/analysis/circuit/wire_arithmetic.h"

#include <bit>

namespace backjump::analysis {
namespace {

class OneLaneInputs : public FormulaInputs {
public:
    OneLaneInputs(const Program& program, const Planes& cells, std::size_t group, int lane)
        : program_(program), cells_(cells), group_(group), lane_(lane) {}

    Integer read(const RegisterRange& registers) const override {
        const Cell first = program_.cell(registers.first);
        BigInt value;
        for (std::uint32_t bit = registers.width; bit-- > 0;) {
            if ((cells_[first + bit][group_] >> lane_ & 1) != 0)
                setBit(value, bit);
        }
        return Integer(std::move(value));
    }
    Integer read(RunVariable /*variable*/) const override {
        throw std::logic_error("an expect can read only registers");
    }

private:
    const Program& program_;
    const Planes& cells_;
    std::size_t group_;
    int lane_;
};

bool holdsIn(const Formula& formula, const FormulaInputs& inputs) {
    try {
        return !formula.evaluate(inputs).isZero();
    } catch (const ArithmeticError&) {
        return false;
    }
}

} // namespace

LaneExpectations::LaneExpectations(const Program& program, const Progress& progress) : program_(program) {
    CircuitBuilder gates;
    const auto read = [&](Register reg) { return gates.load(program.cell(reg)); };
    Wire allHold = oneWire;
    for (const Formula& formula : program.expectations()) {
        try {
            allHold = gates.both(allHold, WireArithmetic(gates).holds(formula, read, progress));
        } catch (const CircuitTooLarge&) {
            scalarFormulas_.push_back(&formula);
        }
    }
    circuit_ = gates.finish(allHold);
}

std::uint64_t LaneExpectations::meetScalarFormulas(const Planes& cells, std::size_t group,
                                                   std::uint64_t lanes, const Progress& progress) const {
    for (const Formula* formula : scalarFormulas_) {
        for (std::uint64_t left = lanes; left != 0; left &= left - 1) {
            progress.throwIfCancelled();
            const int lane = std::countr_zero(left);
            if (!holdsIn(*formula, OneLaneInputs(program_, cells, group, lane)))
                lanes &= ~(std::uint64_t{1} << lane);
        }
    }
    return lanes;
}

} // namespace backjump::analysis
