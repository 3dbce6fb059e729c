#include "core/why/branching.h"

#include <algorithm>
#include <numeric>
#include <queue>
#include <set>

namespace backjump {

Branching::Branching(const Program& program, const Progress& progress) : program_(program) {
    sources_ = listsOf([this](const auto& add) {
        for (Position position = 1; position <= program_.length(); ++position) {
            add(next(position, false), position);
            if (isTest(position))
                add(next(position, true), position);
        }
    });
    findParents(progress);
    children_ = listsOf([this](const auto& add) {
        for (Position position = 1; position <= program_.length(); ++position)
            add(parent_[position], position);
    });
}

template <class Pairs>
Branching::Lists Branching::listsOf(Pairs forEachPair) const {
    Lists lists;
    lists.starts.resize(program_.length() + 2);
    forEachPair([&](Position owner, Position /*item*/) { ++lists.starts[owner]; });
    std::partial_sum(lists.starts.begin(), lists.starts.end(), lists.starts.begin());
    lists.items.resize(lists.starts.back());
    forEachPair([&](Position owner, Position item) { lists.items[--lists.starts[owner]] = item; });
    return lists;
}

Position Branching::next(Position position, bool content) const {
    const std::int64_t target = program_.at(position).successor(position, content);
    return target == position || target < 1 || target > program_.length() ? theEnd
                                                                          : static_cast<Position>(target);
}

/// Post-order of a search against the arrows. A loop with no way out gets one at its last instruction, which
/// is marked in `endless`.
std::vector<Position> Branching::orderFromTheEnd(std::vector<bool>& endless) const {
    std::vector<Position> order;
    std::vector<bool> seen(program_.length() + 1);
    std::vector<std::pair<Position, std::uint32_t>> stack;
    const auto search = [&](Position root) {
        seen[root] = true;
        for (stack.emplace_back(root, 0); !stack.empty();) {
            auto& [position, done] = stack.back();
            if (done == sourcesOf(position).size()) {
                order.push_back(position);
                stack.pop_back();
            } else if (const Position source = sourcesOf(position)[done++]; !seen[source]) {
                seen[source] = true;
                stack.emplace_back(source, 0);
            }
        }
    };
    search(theEnd);
    order.pop_back();
    for (Position position = program_.length(); position >= 1; --position) {
        if (!seen[position]) {
            endless[position] = true;
            search(position);
        }
    }
    order.push_back(theEnd);
    return order;
}

/// The iteration of Cooper, Harvey and Kennedy.
void Branching::findParents(const Progress& progress) {
    constexpr Position unknown = UINT32_MAX;
    std::vector<bool> endless(program_.length() + 1);
    std::vector<Position> order = orderFromTheEnd(endless);
    std::vector<std::uint32_t> rank(order.size());
    for (std::uint32_t index = 0; index < order.size(); ++index)
        rank[order[index]] = index;
    order.pop_back();
    std::ranges::reverse(order);

    parent_.assign(rank.size(), unknown);
    parent_[theEnd] = theEnd;
    const auto meet = [&](Position a, Position b) {
        if (parent_[a] == unknown || parent_[b] == unknown)
            return parent_[a] == unknown ? b : a;
        while (a != b)
            rank[a] < rank[b] ? a = parent_[a] : b = parent_[b];
        return a;
    };
    for (bool changed = true; std::exchange(changed, false);) {
        progress.throwIfCancelled();
        for (const Position position : order) {
            const Position parent =
                endless[position] ? theEnd : meet(next(position, false), next(position, true));
            changed |= std::exchange(parent_[position], parent) != parent;
        }
    }
    depth_.resize(rank.size());
    for (const Position position : order)
        depth_[position] = depth_[parent_[position]] + 1;
}

std::optional<LoopId> Branching::loopEndedBy(Position test) const {
    std::optional<LoopId> innermost;
    const std::vector<Loop>& loops = program_.loops();
    for (LoopId id = 0; id < loops.size(); ++id) {
        const PositionRange span = loops[id].span;
        if (!program_.isLoop(id) || !span.contains(test) ||
            (innermost && span.length() >= loops[*innermost].span.length()))
            continue;
        // A test that only chooses between two jumps to the head does not decide whether the head runs again.
        if (!loopTests_.contains(id))
            loopTests_[id] = decidersOf({span.first});
        if (std::ranges::binary_search(loopTests_[id], test))
            innermost = id;
    }
    return innermost;
}

/// The iterated dominance frontier of the reversed graph, in linear time after Sreedhar and Gao.
std::vector<Position> Branching::decidersOf(const std::vector<Position>& targets) const {
    std::priority_queue<std::pair<std::uint32_t, Position>> roots;
    for (const Position target : targets)
        roots.emplace(depth_[target], target);
    std::vector<bool> walked(parent_.size());
    std::vector<bool> found(parent_.size());
    std::vector<Position> deciders;
    std::vector<Position> stack;
    while (!roots.empty()) {
        const auto [depth, root] = roots.top();
        roots.pop();
        for (stack.push_back(root); !stack.empty();) {
            const Position position = stack.back();
            stack.pop_back();
            if (walked[position])
                continue;
            walked[position] = true;
            for (const Position source : sourcesOf(position)) {
                if (parent_[source] == position || depth_[source] > depth || found[source])
                    continue;
                found[source] = true;
                roots.emplace(depth_[source], source);
                if (isTest(source))
                    deciders.push_back(source);
            }
            stack.insert(stack.end(), children_[position].begin(), children_[position].end());
        }
    }
    std::ranges::sort(deciders);
    return deciders;
}

std::vector<Branching::Reach> Branching::reach(Position test, bool content,
                                               const std::vector<Position>& targets,
                                               const std::vector<Position>& deciders) const {
    // Only what every path must pass is walked. All else lies behind one of the deciders on the way.
    std::queue<std::pair<Position, Position>> ways;
    std::set<Position> opened;
    std::vector<Reach> reached;
    constexpr std::size_t mostOpened = 256;
    ways.emplace(next(test, content), join(test));
    for (bool certain = true; !ways.empty(); certain = false, ways.pop()) {
        const auto [from, to] = ways.front();
        for (Position position = from; depth_[position] > depth_[to]; position = parent_[position]) {
            if (std::ranges::binary_search(targets, position))
                reached.push_back({position, certain});
            if (std::ranges::binary_search(deciders, position) && opened.size() < mostOpened &&
                opened.insert(position).second) {
                ways.emplace(next(position, false), join(position));
                ways.emplace(next(position, true), join(position));
            }
        }
    }
    return reached;
}

} // namespace backjump
