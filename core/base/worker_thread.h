#pragma once

#include <chrono>
#include <functional>
#include <future>
#include <memory>

namespace backjump {

/// A thread with stack enough to expand any text. The standard library's have 512 KiB on macOS, and less
/// with musl, while the deepest texts need 1 MiB.
class WorkerThread {
public:
    /// The size of the stack. It is public for threads that are made in another way, such as Qt's.
    static constexpr std::size_t stackBytes = std::size_t{8} << 20;

    /// Starts the work. Throws std::system_error if there is no thread to be had.
    explicit WorkerThread(std::function<void()> work);
    /// Waits for the work to end, and drops anything that it threw.
    ~WorkerThread();
    WorkerThread(const WorkerThread&) = delete;
    WorkerThread& operator=(const WorkerThread&) = delete;

    /// Waits for at most `time`, and returns whether the work has ended.
    bool waitFor(std::chrono::milliseconds time) const;
    /// Waits for the work, and throws what it threw.
    void finish() const { done_.get(); }

private:
    struct Native;

    std::packaged_task<void()> work_;
    std::shared_future<void> done_;
    std::unique_ptr<Native> native_;
};

} // namespace backjump
