#include "core/analysis/sat/solver.h"

#include <cadical.hpp>

namespace backjump::analysis {

class Solver::Engine final : public CaDiCaL::Terminator {
public:
    explicit Engine(Effort& ownEffort) : effort(ownEffort), memory(ownEffort) {
        solver.connect_terminator(this);
    }
    ~Engine() override { solver.disconnect_terminator(); }

    /// CaDiCaL is not written for exceptions, so the reason waits until it has returned.
    bool terminate() override {
        try {
            // It asks after every few decisions, however many conflicts they led to, and between two of
            // them it can assign every variable.
            effort.spend(256 + static_cast<std::uint64_t>(variables));
        } catch (...) {
            interruption = std::current_exception();
        }
        return interruption != nullptr;
    }

    Effort& effort;
    Effort::Lease memory;
    std::size_t bytes = 0;
    Literal variables = 0;
    std::exception_ptr interruption;
    CaDiCaL::Solver solver;
};

Solver::Solver(Use use, Effort& effort) : engine_(std::make_unique<Engine>(effort)) {
    engine_->solver.set("quiet", 1);
    // Version 3 would invent variables, and so abort on any of ours that was not declared ahead. A version
    // ignores an option that it does not have.
    engine_->solver.set("factor", 0);
    // Work is charged each time that it asks whether to stop, so that must not depend on a version's default.
    engine_->solver.set("terminateint", 10);
    if (use == Use::OneQuestion)
        return;
    // Each of these passes over the whole formula, and the next question would undo an elimination.
    for (const char* option : {"inprocessing", "lucky", "walk"})
        engine_->solver.set(option, 0);
}

Solver::~Solver() = default;

void Solver::add(std::span<const Literal> clause) {
    // An estimate, which includes a share of the tables by variable and of what will be learnt.
    constexpr std::size_t bytesPerClause = 200;
    engine_->effort.spend(clause.size());
    engine_->memory.resize(engine_->bytes += bytesPerClause + clause.size_bytes());
    for (const Literal literal : clause)
        engine_->solver.add(literal);
    engine_->solver.add(0);
}

Satisfiable Solver::solve(std::span<const Literal> assumptions, int mostConflicts) {
    engine_->effort.spend(static_cast<std::uint64_t>(variables_) / 8 + 64);
    for (const Literal literal : assumptions)
        engine_->solver.assume(literal);
    engine_->variables = variables_;
    engine_->solver.limit("conflicts", mostConflicts);
    const int answer = engine_->solver.solve();
    if (engine_->interruption)
        std::rethrow_exception(engine_->interruption);
    return answer == 10 ? Satisfiable::Yes : answer == 20 ? Satisfiable::No : Satisfiable::Unknown;
}

bool Solver::isTrue(Literal literal) {
    // The versions disagree on the sign of the answer for a negative literal.
    const Literal variable = literal < 0 ? -literal : literal;
    return (variable <= engine_->solver.vars() && engine_->solver.val(variable) > 0) == (literal > 0);
}

} // namespace backjump::analysis
