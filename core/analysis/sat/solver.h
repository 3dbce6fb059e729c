#pragma once

#include "core/analysis/common/effort.h"

#include <memory>
#include <span>

namespace backjump::analysis {

/// A variable's number, from 1, or its negative for the variable's opposite.
using Literal = int;

enum class Satisfiable : std::uint8_t { Yes, No, Unknown };

/// CaDiCaL, within an Effort. It uses only what versions 1.5, 2 and 3 have in common.
class Solver {
public:
    enum class Use : std::uint8_t { OneQuestion, ManyQuestions };
    static constexpr int noLimit = -1;

    Solver(Use use, Effort& effort);
    ~Solver();

    Literal newVariable() { return ++variables_; }
    void add(std::span<const Literal> clause);
    void add(std::initializer_list<Literal> clause) { add(std::span(clause.begin(), clause.size())); }
    /// Unknown after that many conflicts. Throws EffortSpent or Cancelled.
    Satisfiable solve(std::span<const Literal> assumptions, int mostConflicts = noLimit);
    /// After a Yes.
    bool isTrue(Literal literal);

private:
    class Engine;

    std::unique_ptr<Engine> engine_;
    Literal variables_ = 0;
};

} // namespace backjump::analysis
