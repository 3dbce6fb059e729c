#pragma once

#include "core/base/progress.h"

#include <QScopeGuard>

#include <future>
#include <optional>
#include <thread>

namespace backjump::grading {

using Duration = std::chrono::steady_clock::duration;

/// What `work` returns, or nothing if the time ran out.
template <class Work>
auto within(Duration time, Work work) -> std::optional<std::invoke_result_t<Work, Progress&>> {
    Progress progress;
    std::promise<void> finished;
    const std::jthread watchdog([&progress, time, end = finished.get_future()] {
        if (end.wait_for(time) == std::future_status::timeout)
            progress.cancel();
    });
    const auto dismiss = qScopeGuard([&] { finished.set_value(); });
    try {
        return work(progress);
    } catch (const Cancelled&) {
        return std::nullopt;
    }
}

} // namespace backjump::grading
