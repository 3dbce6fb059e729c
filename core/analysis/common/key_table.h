#pragma once

#include "core/analysis/common/scramble.h"

#include <algorithm>
#include <array>
#include <bit>
#include <vector>

namespace backjump::analysis {

/// Numbers distinct keys from 0 in the order that they come, so it is also a search's queue.
/// Two flat arrays: a cancelled search has no million nodes to free.
class KeyTable {
public:
    using Key = std::array<std::uint32_t, 2>;

    std::uint32_t size() const { return static_cast<std::uint32_t>(keys_.size()); }
    Key operator[](std::uint32_t number) const { return keys_[number]; }

    std::uint32_t numberOf(Key key) {
        if (2 * keys_.size() >= buckets_.size()) {
            buckets_.assign(std::max<std::size_t>(16, 2 * buckets_.size()), vacant);
            for (std::uint32_t number = 0; number < size(); ++number)
                bucketOf(keys_[number]) = number;
        }
        std::uint32_t& bucket = bucketOf(key);
        if (bucket == vacant) {
            bucket = size();
            keys_.push_back(key);
        }
        return bucket;
    }

private:
    static constexpr std::uint32_t vacant = UINT32_MAX;

    std::uint32_t& bucketOf(Key key) {
        const std::size_t mask = buckets_.size() - 1;
        std::size_t index = scramble(key[0], key[1]) & mask;
        while (buckets_[index] != vacant &&
               std::bit_cast<std::uint64_t>(keys_[buckets_[index]]) != std::bit_cast<std::uint64_t>(key))
            index = (index + 1) & mask;
        return buckets_[index];
    }

    std::vector<Key> keys_;
    std::vector<std::uint32_t> buckets_;
};

} // namespace backjump::analysis
