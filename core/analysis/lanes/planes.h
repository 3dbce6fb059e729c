#pragma once

#include <algorithm>
#include <cstdint>
#include <memory>
#include <vector>

/// A lane is one input's run. A plane holds one bit for each lane, 64 lanes to a group.
namespace backjump::analysis {

inline constexpr std::uint32_t lanesPerGroup = 64;
inline constexpr std::uint64_t everyLane = UINT64_MAX;

/// Planes of equal size, aligned for the widest vector. They start as zeros.
class Planes {
public:
    Planes(std::size_t count, std::size_t groups)
        : storage_(count * groups + alignment / 8), groups_(groups) {
        void* start = storage_.data();
        std::size_t room = storage_.size() * 8;
        first_ = static_cast<std::uint64_t*>(std::align(alignment, count * groups * 8, start, room));
    }
    Planes(const Planes&) = delete;
    Planes& operator=(const Planes&) = delete;

    std::uint64_t* operator[](std::size_t plane) { return first_ + plane * groups_; }
    const std::uint64_t* operator[](std::size_t plane) const { return first_ + plane * groups_; }
    void clear() { std::ranges::fill(storage_, 0); }

private:
    static constexpr std::size_t alignment = 64;

    std::vector<std::uint64_t> storage_;
    std::size_t groups_;
    std::uint64_t* first_;
};

} // namespace backjump::analysis
