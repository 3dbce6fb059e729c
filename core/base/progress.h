#pragma once

#include <atomic>
#include <exception>

namespace backjump {

struct Cancelled : std::exception {
    const char* what() const noexcept override { return "cancelled"; }
};

/// The link between long work and the thread that waits for it. Any thread may call cancel(). A function that
/// was given this object then throws Cancelled the next time that it looks, unless it says otherwise.
class Progress {
public:
    void cancel() { cancelled_ = true; }
    bool cancelled() const { return cancelled_; }
    double fraction() const { return fraction_; }

    void throwIfCancelled() const {
        if (cancelled_)
            throw Cancelled();
    }

    /// Publishes how far the work is, from 0 to 1. Throws Cancelled if it should stop.
    void report(double fraction) {
        fraction_ = fraction;
        throwIfCancelled();
    }

private:
    std::atomic<bool> cancelled_ = false;
    std::atomic<double> fraction_ = 0;
};

} // namespace backjump
