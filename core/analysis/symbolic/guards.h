#pragma once

#include "core/analysis/circuit/small_function.h"

namespace backjump::analysis {

/// The conditions under which the paths of a symbolic run are taken, as a tree: each guard is its parent
/// and one more condition. Every path holds one guard, and every start is on exactly one path.
class Guards {
public:
    using Guard = std::uint32_t;

    struct Merged {
        Guard guard;
        SmallFunction isFirst;   ///< Tells the two paths apart, without what they have in common.
        bool isComplete = false; ///< All paths of some test have now met again.
    };

    /// The first path holds guard 0, which is always true.
    explicit Guards(Aig& aig);

    /// Gives up a guard for two: where the wire is 0, and where it is 1.
    std::array<Guard, 2> split(Guard guard, Wire wire);
    /// Gives up two guards for their union.
    Merged merge(Guard first, Guard second);
    /// Only for a guard that no start satisfies.
    void drop(Guard guard) { release(guard); }

    Wire wireOf(Guard guard);
    /// A wire that equals `wire` under the guard, and is simpler if the last few tests settle part of it.
    Wire simplify(Wire wire, Guard guard);

private:
    static constexpr Wire unbuilt = UINT32_MAX;

    struct Entry {
        SmallFunction condition;
        Guard parent = 0;
        std::uint32_t depth = 0;
        std::uint32_t holders = 1; ///< Paths and children.
        Wire wire = unbuilt;
        bool isWhole = true; ///< No start that satisfies it has been merged into a guard outside it.
    };

    Guard addChild(Guard parent, const SmallFunction& condition);
    void release(Guard guard);

    Aig& aig_;
    Effort::Lease memory_;
    std::vector<Entry> entries_;
    std::vector<Guard> spare_;
};

} // namespace backjump::analysis
