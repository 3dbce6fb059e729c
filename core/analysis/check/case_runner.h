#pragma once

#include "core/analysis/cases.h"

namespace backjump::analysis {

/// Reads a program's `expect`s once, to say of many runs what was wanted and what came.
class CaseRunner {
public:
    explicit CaseRunner(const Program& program);

    const CaseColumns& columns() const { return columns_; }
    Case run(const Operands& operands, const StartingOnes& start, std::uint64_t stepLimit,
             const Progress& progress) const;
    /// The words and the `expect`s of a run that has terminated with these contents.
    Case judgeEnd(const FormulaInputs& inputs, const Progress& progress) const;
    /// For an input that is known to need more steps than that. It is not run again.
    Case undecided(const Operands& operands, const StartingOnes& start, std::uint64_t stepLimit) const;
    /// What a row costs beside its steps, in about as many steps.
    std::uint64_t overhead() const { return overhead_; }

private:
    /// What is left of an `expect` when it is cut at each `&&`, and after each `||` that follows a condition
    /// on the inputs alone.
    struct Part {
        std::size_t expectation = 0;
        std::vector<std::size_t> excuses; ///< Indexes into excuses_. If one holds, the part need not.
        Formula whole;
        std::optional<std::array<Formula, 2>> sides;
        std::optional<RegisterRange> subject; ///< As in CaseExpect.
        std::optional<std::size_t> column;    ///< If the subject is a whole word.
    };

    void addParts(std::size_t expectation);
    void addPart(std::size_t expectation, std::vector<std::size_t> excuses, Formula whole);
    bool applies(const Part& part, const FormulaInputs& inputs) const;
    void addWanted(Case& row, const FormulaInputs& inputs) const;
    void judge(Case& row, const FormulaInputs& inputs, const Progress& progress) const;
    void markWrongBits(Case& row, const CaseExpect& failed) const;

    const Program& program_;
    CaseColumns columns_;
    std::vector<Formula> excuses_;
    std::vector<Part> parts_;
    std::uint64_t overhead_ = 0;
};

} // namespace backjump::analysis
