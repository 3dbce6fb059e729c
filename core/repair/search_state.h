#pragma once

#include "core/analysis/check.h"
#include "core/base/worker_thread.h"

#include <optional>

namespace backjump::repairs {

/// What all parts of one search share: the inputs on which they try a candidate, and the time and the work
/// that are left.
class SearchState {
public:
    using Clock = std::chrono::steady_clock;

    SearchState(Progress& caller, double seconds);
    ~SearchState();
    SearchState(const SearchState&) = delete;
    SearchState& operator=(const SearchState&) = delete;

    /// For checks and expansions, which know no time limit. It is cancelled when the caller's is, and when
    /// the time is up. The web page has no thread to do that, so there only spend() keeps the time.
    Progress& progress() { return limited_; }
    Clock::time_point end() const { return end_; }
    /// In steps, or about as long. Throws Cancelled if the stage's time or the allowed work is used up.
    void spend(std::uint64_t work);
    void allowOnly(std::uint64_t moreWork) { mostWork_ = std::min(mostWork_, work_ + moreWork); }

    /// False if the work was cut short by a limit. Throws Cancelled only if the caller has cancelled.
    template <class Work>
    bool finishes(Work work) {
        try {
            work();
            return true;
        } catch (const Cancelled&) {
            caller_.throwIfCancelled();
            return false;
        }
    }

    std::vector<Operands> inputs; ///< Each one that a check finds is added.
    std::uint64_t stepLimit = 0;
    std::uint64_t tried = 0;
    Clock::time_point stageEnd;

private:
    Progress& caller_;
    Progress limited_;
    Clock::time_point start_ = Clock::now();
    Clock::time_point end_;
    std::uint64_t work_ = 0;
    std::uint64_t nextLook_ = 0;
    std::uint64_t mostWork_ = UINT64_MAX;
#ifndef __EMSCRIPTEN__
    std::promise<void> done_;
    std::optional<WorkerThread> timer_;
#endif
};

} // namespace backjump::repairs
