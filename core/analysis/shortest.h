#pragma once

#include "core/base/progress.h"
#include "core/sequence/program.h"

#include <functional>

/// The shortest sequence of basic instructions, forward jumps and `!` that does a given job.
namespace backjump {

enum class SearchedMethods : std::uint8_t { GetAndSet, WithCom, All };

/// What a result must have in common with its source.
enum class Likeness : std::uint8_t {
    /// It terminates and meets the `expect`s.
    Expectations,
    /// It terminates, and leaves the same in the outputs and in the registers that an `expect` names.
    Function,
    /// From every content it leaves the same in every register, and goes on as far past its own end.
    Fragment,
};

struct ShortestOptions {
    /// The limit on the registers of all banks together. It is low because every content of them is
    /// tabulated.
    static constexpr std::uint32_t mostRegisters = 12;

    Likeness likeness = Likeness::Function;
    /// Auxiliary registers beyond those that the job involves. A fragment must leave them as they were.
    std::uint32_t aux = 0;
    SearchedMethods methods = SearchedMethods::GetAndSet;
    /// Output and auxiliary registers start with any content, as they always do for a fragment.
    bool anyStart = false;
    double seconds = 60;
    /// The search ends once it is known that nothing is shorter than this.
    std::uint32_t lengthToBeat = UINT32_MAX;
};

struct Shortest {
    /// The best sequence found, confirmed on the reference stepper. It is empty if a fragment does nothing.
    std::vector<Instruction> instructions;
    /// No sequence with fewer instructions does the job, among those that were searched.
    std::uint32_t lowerBound = 0;
    /// The registers that the searched sequences may name, ascending. No other input or output could be of
    /// use.
    std::vector<Register> registers;
    bool ranOutOfMemory = false; ///< The search ran out of memory before its time was up.

    std::uint32_t length() const { return static_cast<std::uint32_t>(instructions.size()); }
    bool minimal() const { return lowerBound == length(); }
};

/// Reports a job that is too large, or that no searched sequence can do. The message is a clause on why.
struct SearchRefused : std::runtime_error {
    using std::runtime_error::runtime_error;
};

/// Returns the shortest sequence that it finds before the time or the memory runs out. `onImproved` is
/// called, on this thread, with the first result and whenever it or the bound gets better. Throws
/// SearchRefused or Cancelled, and std::system_error and std::logic_error for the same reasons as check().
Shortest findShortest(const Program& source, const ShortestOptions& options, Progress& progress,
                      const std::function<void(const Shortest&)>& onImproved = {});

/// Returns a range of a program as a program of its own, with its declared words, for Likeness::Fragment.
Program fragmentOf(const Program& program, PositionRange range);

/// Names the first thing in these instructions that no searched sequence has, such as `a backward jump`.
/// Returns an empty string if there is none.
std::string leftOutOfSearch(std::span<const Instruction> instructions, const Shortest& result,
                            const ShortestOptions& options);
/// Returns a phrase that says which sequences were searched: their methods, their registers and their start.
std::string describeSearch(const Shortest& result, const ShortestOptions& options);

} // namespace backjump
