#pragma once

#include "core/analysis/lanes/input_space.h"
#include "core/base/progress.h"

#include <functional>

namespace backjump::analysis {

/// Cuts the inputs into batches, and spreads those over the cores within a bound on memory.
class BatchPlan {
public:
    struct Batch {
        unsigned worker = 0;
        std::uint64_t firstGroup = 0;
        std::uint64_t stepLimit = 0;
    };

    /// `planes` is how many a worker needs, and `length` that of the longest program that it runs.
    BatchPlan(const InputSpace& inputs, std::size_t planes, Position length, const CheckOptions& options);

    VectorWidth width() const { return width_; }
    unsigned workers() const { return workers_; }

    /// `work` returns false if an input hit the batch's step limit. Once that has cost too much, the
    /// batches left get a lower limit, or a program that never halts would keep us for days.
    /// Returns the lowest limit that was hit, or the one asked for. Progress goes from 0 to `share`.
    std::uint64_t run(Progress& progress, double share, const std::function<bool(const Batch&)>& work) const;

private:
    VectorWidth width_ = VectorWidth::Bits64;
    unsigned workers_ = 1;
    std::uint64_t batches_ = 1;
    std::uint64_t fullLimit_;
    std::uint64_t patience_;
    std::uint64_t loweredLimit_;
};

} // namespace backjump::analysis
