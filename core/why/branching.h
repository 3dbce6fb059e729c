#pragma once

#include "core/base/progress.h"
#include "core/sequence/program.h"

namespace backjump {

/// Finds which tests decide whether an instruction runs. It rests on the post-dominator tree, in which an
/// instruction's parent is the first one that every path from it must pass. It is for one thread at a time.
class Branching {
public:
    /// Stands for every way to stop.
    static constexpr Position theEnd = 0;

    /// The program must outlive it. Throws Cancelled.
    Branching(const Program& program, const Progress& progress);

    const Program& program() const { return program_; }
    /// Returns the position that follows if the register holds `content`, or theEnd if the machine stops.
    Position next(Position position, bool content) const;
    bool isTest(Position position) const { return next(position, false) != next(position, true); }
    /// Returns the position where the two ways from a test meet again, which may be theEnd.
    Position join(Position test) const { return parent_[test]; }
    /// Returns the innermost loop around the test that goes on or ends by it, or nothing if there is none.
    std::optional<LoopId> loopEndedBy(Position test) const;
    bool hasOneWayIn(Position position) const { return sourcesOf(position).size() == 1; }

    /// Returns the tests from which one of `targets` can be reached before their join, ascending.
    std::vector<Position> decidersOf(const std::vector<Position>& targets) const;

    struct Reach {
        Position target = theEnd; ///< It is theEnd if there is no target.
        bool certain = false;     ///< No other test stands in between.
    };
    /// Returns those of `targets` that can be reached before the join if the test reads `content`, nearest
    /// first, and in a large region only the nearest. `targets` must ascend, and `deciders` be their
    /// decidersOf().
    std::vector<Reach> reach(Position test, bool content, const std::vector<Position>& targets,
                             const std::vector<Position>& deciders) const;

private:
    /// A list for each position, end to end.
    struct Lists {
        std::vector<std::uint32_t> starts;
        std::vector<Position> items;

        std::span<const Position> operator[](Position position) const {
            return std::span(items).subspan(starts[position], starts[position + 1] - starts[position]);
        }
    };

    template <class Pairs>
    Lists listsOf(Pairs forEachPair) const;
    std::span<const Position> sourcesOf(Position position) const { return sources_[position]; }
    std::vector<Position> orderFromTheEnd(std::vector<bool>& endless) const;
    void findParents(const Progress& progress);

    const Program& program_;
    Lists sources_;
    Lists children_;
    std::vector<Position> parent_;
    std::vector<std::uint32_t> depth_;
    mutable std::map<LoopId, std::vector<Position>> loopTests_; ///< As they are asked for
};

} // namespace backjump
