#pragma once

#include "core/why/phrasing.h"
#include "core/why/why.h"

namespace backjump {

/// Answers one question about a run, a level at a time. why_word.cpp has the words, why_bit.cpp the bits,
/// why_tests.cpp the tests that both rest on, and why_cycle.cpp the runs that never end.
class Explainer {
public:
    /// All three must outlive it. Every function throws Cancelled.
    Explainer(OriginFinder& finder, const Bases& bases, const Progress& progress);

    WhyLevel answer(const WhyQuestion& question);

private:
    WhyLevel explainWord(const WhyQuestion& question);
    std::string describeOrigin(const WordOrigin& origin, bool isNow) const;
    std::optional<RegisterRange> partToName(const WordOrigin& origin) const;
    WhyLine operandLine(const RegisterRange& operand, const Occasion& reader,
                        const std::optional<BigInt>& wanted = {});
    void addOperands(std::vector<WhyLine>& lines, const WordOrigin& origin, const WhyQuestion& question);
    void addUnwritten(std::vector<WhyLine>& lines, const WordOrigin& origin, const WhyQuestion& question);
    void addOtherWriters(std::vector<WhyLine>& lines, const WordOrigin& origin, const BigInt& wanted);

    WhyLevel explainBit(const WhyQuestion& question);
    /// Follows plain copies, and leaves `origin` at their start.
    std::string describeSourceOfBit(Origin& origin, bool isNow);
    void addCausesOfBit(std::vector<WhyLine>& lines, const Origin& origin);

    /// The name of the innermost loop around the reader, if no instruction in it writes the operand.
    std::optional<std::string> loopThatLeavesAlone(const RegisterRange& operand,
                                                   const Occasion& reader) const;
    WhyLine testLine(const std::string& opening, const Occasion& test) const;
    /// Why the statement ran. Without `everyPass`, the tests of loops are left out if another test in the
    /// loop had a say. Returns whether one had.
    bool addTests(std::vector<WhyLine>& lines, const Occasion& occasion, bool everyPass);
    void addEndOfLoop(std::vector<WhyLine>& lines, const Occasion& occasion, std::uint64_t step,
                      bool hasNoTest);
    /// `target` names the bit. Without `withinCalls`, only statements that were passed by as a whole count.
    std::vector<WhyLine> missedWrites(const Origin& origin, const std::string& target, bool withinCalls);

    WhyLevel explainCycle(const WhyQuestion& question);
    std::string whyItStays(const Occasion& test, const RegisterRange& operand, const WhyQuestion& cycle);

    OriginFinder& finder_;
    const Program& program_;
    const Progress& progress_;
    WordTracer tracer_;
    Phrasing say_;
};

/// The question about registers at a moment of a run. At its end, the `expect`s of `judged` say what they
/// should hold. That is the program itself, or else the same instructions under an exercise's task.
WhyQuestion questionAbout(WhyQuestion::Kind kind, const RegisterRange& registers, const Runner& now,
                          const Program& judged);
/// About the first word that an `expect` finds wrong, or else the first that a failed one reads. Nothing if
/// none fails, or the run has not terminated.
std::optional<WhyQuestion> questionAboutFailure(const Runner& now, const Program& judged);

} // namespace backjump
