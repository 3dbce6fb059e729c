#pragma once

#include "core/debug/replay.h"

#include <atomic>
#include <functional>

namespace backjump {

/// Judges a search's triggers on behalf of whoever explores the run, so that the search need not run the same
/// steps again. It gives up at the first step where one may fire, and where judging would slow the exploring.
class Lookout {
public:
    using Judge = std::function<bool(const Runner&, const Effect&)>;

    /// The judge sees the steps of the trapped blocks, and may be called on any thread.
    Lookout(Traps traps, Judge mayFire) : traps_(std::move(traps)), mayFire_(std::move(mayFire)) {}

    /// The last step up to which nothing after `step` fires, as far as is known. Safe on any thread.
    std::uint64_t clearAfter(std::uint64_t step) const {
        return first_ <= step ? std::max<std::uint64_t>(step, last_) : step;
    }
    /// Takes at least one step towards `limit`, and stops before the `anchor` block. If it has given up, it
    /// takes none and returns false.
    bool advance(Replay& replay, std::uint64_t limit, BlockId anchor);

private:
    Traps traps_;
    Judge mayFire_;
    std::atomic<std::uint64_t> first_ = UINT64_MAX;
    std::atomic<std::uint64_t> last_ = 0;
    std::uint64_t stops_ = 0;
    int slowJudgements_ = 0;
    bool inTrap_ = true;
    bool givenUp_ = false;
};

} // namespace backjump
