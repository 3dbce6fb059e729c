#include "core/repair/search_state.h"

namespace backjump::repairs {

SearchState::SearchState(Progress& caller, double seconds) : caller_(caller) {
    constexpr double longest = 1e8;
    stageEnd = end_ = start_ + std::chrono::duration_cast<Clock::duration>(
                                   std::chrono::duration<double>(std::min(seconds, longest)));
#ifndef __EMSCRIPTEN__
    timer_.emplace([this, done = done_.get_future().share()] {
        while (done.wait_for(std::chrono::milliseconds(10)) == std::future_status::timeout) {
            if (caller_.cancelled() || Clock::now() >= end_)
                limited_.cancel();
        }
    });
#endif
}

SearchState::~SearchState() {
#ifndef __EMSCRIPTEN__
    done_.set_value();
#endif
}

void SearchState::spend(std::uint64_t work) {
    constexpr std::uint64_t betweenLooks = 100'000;
    work_ += work;
    if (work_ < nextLook_)
        return;
    const Clock::time_point now = Clock::now();
    caller_.report(now >= end_ ? 1 : std::chrono::duration<double>(now - start_) / (end_ - start_));
    if (now >= stageEnd || work_ > mostWork_)
        throw Cancelled();
    nextLook_ = work_ + betweenLooks;
}

} // namespace backjump::repairs
