#include "core/analysis/lanes/batch_plan.h"

#include "core/analysis/lanes/lane_vectors.h"
#include "core/analysis/lanes/planes.h"
#include "core/base/parallel.h"

namespace backjump {

std::vector<VectorWidth> availableVectorWidths() {
    std::vector widths{VectorWidth::Bits64, VectorWidth::Bits128};
#if defined(__x86_64__)
    if (__builtin_cpu_supports("avx2"))
        widths.push_back(VectorWidth::Bits256);
    if (__builtin_cpu_supports("avx512f"))
        widths.push_back(VectorWidth::Bits512);
#endif
    return widths;
}

namespace analysis {
namespace {

constexpr std::size_t bytesPerWorker = std::size_t{64} << 20;
constexpr std::size_t bytesForAllWorkers = std::size_t{512} << 20;

} // namespace

BatchPlan::BatchPlan(const InputSpace& inputs, std::size_t planes, Position length,
                     const CheckOptions& options)
    : fullLimit_(options.stepLimit), patience_(options.patience) {
    const auto bytesAt = [planes](VectorWidth width) { return planes * groupsPerPlane(width) * 8; };
    for (const VectorWidth width : availableVectorWidths()) {
        if (width <= options.widest && bytesAt(width) <= bytesPerWorker)
            width_ = width;
    }
    batches_ = (inputs.size() - 1) / (groupsPerPlane(width_) * lanesPerGroup) + 1;
    const unsigned threads = options.threads != 0 ? options.threads : coreCount();
    const auto useful = std::min<std::uint64_t>({threads, batches_, bytesForAllWorkers / bytesAt(width_)});
    workers_ = std::max(1U, static_cast<unsigned>(useful));
    loweredLimit_ = std::min(fullLimit_, std::max(patience_ / batches_, 2 * std::uint64_t{length}));
}

std::uint64_t BatchPlan::run(Progress& progress, double share,
                             const std::function<bool(const Batch&)>& work) const {
    std::atomic<std::uint64_t> wastedSteps = 0;
    std::atomic<bool> hitLoweredLimit = false;
    inParallel(workers_, batches_, [&](unsigned worker, std::uint64_t batch) {
        if (worker == 0)
            progress.report(share * static_cast<double>(batch) / static_cast<double>(batches_));
        const bool patient = wastedSteps < patience_;
        if (work({worker, batch * groupsPerPlane(width_), patient ? fullLimit_ : loweredLimit_}))
            return;
        if (patient)
            wastedSteps += std::min(fullLimit_, patience_);
        else
            hitLoweredLimit = true;
    });
    return hitLoweredLimit ? loweredLimit_ : fullLimit_;
}

} // namespace analysis
} // namespace backjump
