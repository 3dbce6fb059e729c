#pragma once

#include "core/base/integer.h"
#include "core/base/progress.h"

#include <chrono>
#include <optional>

namespace backjump::analysis {

/// An Effort is used up, so the question stays open.
struct EffortSpent : std::exception {
    enum class Resource : std::uint8_t { Time, Memory };

    explicit EffortSpent(Resource which, std::optional<Operator> during = {})
        : resource(which), operation(during) {}
    Resource resource;
    std::optional<Operator> operation; ///< Of an `expect`, if one was being laid out.
};

/// The time and the memory that a proof or a search may take.
class Effort {
public:
    static constexpr std::size_t mostBytes = std::size_t{1} << 30;

    /// By the clock. The time gone is reported as progress.
    Effort(std::chrono::duration<double> time, Progress& progress);
    /// By the work done, so that the outcome is the same on every machine. A unit is about one gate.
    Effort(std::uint64_t units, const Progress& progress);

    /// Throws EffortSpent or Cancelled.
    void spend(std::uint64_t units = 1) {
        spent_ += units;
        if (spent_ >= nextLook_)
            look();
    }
    std::uint64_t spent() const { return spent_; }
    const Progress& progress() const { return progress_; }

    /// Memory that counts against mostBytes for as long as this lives.
    class Lease {
    public:
        explicit Lease(Effort& effort, std::size_t bytes = 0) : effort_(effort) { resize(bytes); }
        Lease(const Lease& other) : Lease(other.effort_, other.bytes_) {}
        Lease& operator=(const Lease&) = delete;
        ~Lease() { effort_.bytes_ -= bytes_; }

        /// Throws EffortSpent.
        void resize(std::size_t bytes);

    private:
        Effort& effort_;
        std::size_t bytes_ = 0;
    };

private:
    void look();

    const Progress& progress_;
    Progress* reported_ = nullptr;
    std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
    std::chrono::duration<double> time_{};
    std::uint64_t mostUnits_ = UINT64_MAX;
    std::uint64_t spent_ = 0;
    std::uint64_t nextLook_ = 0;
    std::size_t bytes_ = 0;
};

} // namespace backjump::analysis
