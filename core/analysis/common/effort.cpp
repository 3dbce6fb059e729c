#include "core/analysis/common/effort.h"

namespace backjump::analysis {

Effort::Effort(std::chrono::duration<double> time, Progress& progress)
    : progress_(progress), reported_(&progress), time_(time) {}

Effort::Effort(std::uint64_t units, const Progress& progress) : progress_(progress), mostUnits_(units) {}

void Effort::look() {
    constexpr std::uint64_t unitsBetweenLooks = 4096;
    progress_.throwIfCancelled();
    const std::chrono::duration<double> gone = std::chrono::steady_clock::now() - start_;
    if (spent_ > mostUnits_ || (reported_ && gone >= time_))
        throw EffortSpent(EffortSpent::Resource::Time);
    if (reported_)
        reported_->report(gone / time_);
    nextLook_ = spent_ + unitsBetweenLooks;
}

void Effort::Lease::resize(std::size_t bytes) {
    if (effort_.bytes_ - bytes_ + bytes > mostBytes)
        throw EffortSpent(EffortSpent::Resource::Memory);
    effort_.bytes_ += bytes - bytes_;
    bytes_ = bytes;
}

} // namespace backjump::analysis
