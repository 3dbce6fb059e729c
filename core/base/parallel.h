#pragma once

#include "core/base/worker_thread.h"

#include <algorithm>
#include <atomic>
#include <cstdint>
#include <deque>
#include <thread>

namespace backjump {

inline unsigned coreCount() {
    return std::max(1U, std::thread::hardware_concurrency());
}

/// Calls `work(worker, item)` for the items from 0 to `count` - 1, handing them out in order. The calling
/// thread is worker 0. If one throws, the others take no more items, and it is thrown again here.
template <class Work>
void inParallel(unsigned workers, std::uint64_t count, const Work& work) {
    std::atomic<std::uint64_t> next = 0;
    const auto serve = [&](unsigned worker) {
        try {
            for (std::uint64_t item = next++; item < count; item = next++)
                work(worker, item);
        } catch (...) {
            next = count;
            throw;
        }
    };
#ifdef __EMSCRIPTEN__
    serve(0);
#else
    // Their destructors wait, so no thread outlives what it refers to.
    std::deque<WorkerThread> others;
    for (unsigned worker = 1; worker < workers; ++worker)
        others.emplace_back([&serve, worker] { serve(worker); });
    serve(0);
    for (const WorkerThread& other : others)
        other.finish();
#endif
}

} // namespace backjump
