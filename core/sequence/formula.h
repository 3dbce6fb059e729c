#pragma once

#include "core/base/integer.h"
#include "core/sequence/registers.h"

#include <vector>

namespace backjump {

/// What a breakpoint condition can ask of a run, beside its registers.
enum class RunVariable : std::uint8_t { Pass, Step, NextPosition };

/// Gives a formula its values. A range of registers is read as one number, lowest bit first.
class FormulaInputs {
public:
    virtual ~FormulaInputs() = default;
    virtual Integer read(const RegisterRange& registers) const = 0;
    virtual Integer read(RunVariable variable) const = 0;
};

/// An expression over the machine's state with every name resolved: an `expect` or a breakpoint condition.
struct Formula {
    struct Node {
        enum class Kind : std::uint8_t {
            Constant,
            Registers,
            Variable,
            Operation,
            // Only for a `value` that calls itself to a depth that the run decides
            Call,     ///< `left` is the root node of the value that is called.
            Argument, ///< An argument of the call under way. `left` says which, from 0.
        };
        Kind kind = Kind::Constant;
        Integer constant;
        RegisterRange registers;
        RunVariable variable = RunVariable::Step;
        Operator op = Operator::Add;
        std::uint32_t left = 0;               ///< The index of an earlier node.
        std::uint32_t right = 0;              ///< Equal to `left` for a unary operator.
        std::vector<std::uint32_t> arguments; ///< For a call, the indexes of earlier nodes.
    };

    std::string text;
    /// Operands come before their operation, and the last node is the result. A node may have several users.
    std::vector<Node> nodes;

    /// Returns the formula's value, or throws ArithmeticError. The right side of an `&&`, an `||` or a When
    /// is not evaluated if the left side decides the result, so it cannot throw then.
    Integer evaluate(const FormulaInputs& inputs) const;
    /// Returns the formula, without a text, that consists of the node `root` and all that it needs.
    Formula part(std::uint32_t root) const;
    /// Returns, for each node, how often other nodes use it.
    std::vector<std::uint32_t> countUsers() const;
    bool hasCalls() const;
};

} // namespace backjump
