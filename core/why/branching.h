#pragma once

#include "core/base/progress.h"
#include "core/sequence/program.h"

namespace backjump {

/// Which tests decide whether an instruction runs. It rests on the post-dominator tree, in which an
/// instruction's parent is the first one that every path from it must pass.
class Branching {
public:
    /// Stands for every way to stop.
    static constexpr Position theEnd = 0;

    /// The program must outlive it. Throws Cancelled.
    Branching(const Program& program, const Progress& progress);

    const Program& program() const { return program_; }
    /// theEnd if the machine stops.
    Position next(Position position, bool content) const;
    bool isTest(Position position) const { return next(position, false) != next(position, true); }
    /// Where the two ways from a test meet again.
    Position join(Position test) const { return parent_[test]; }
    /// The innermost loop around a test that goes on or ends by it.
    std::optional<LoopId> loopEndedBy(Position test) const;
    bool hasOneWayIn(Position position) const { return sourcesOf(position).size() == 1; }

    /// The tests from which one of `targets` can be reached before their join, ascending.
    std::vector<Position> decidersOf(const std::vector<Position>& targets) const;

    struct Reach {
        Position target = theEnd; ///< theEnd if there is none
        bool certain = false;     ///< No other test stands in between.
    };
    /// Those of `targets` that can be reached before the join if the test reads `content`, nearest first.
    /// Both lists ascend. In a large region it gives only the nearest.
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
