#include "core/analysis/sat/window_proof.h"

#include <algorithm>
#include <array>

namespace backjump::analysis {
namespace {

constexpr std::size_t mostWindowLeaves = 8;
constexpr std::size_t mostWindowGates = 48;
/// On the way to a narrow place, the border may be this wide.
constexpr std::size_t widestBorder = 16;

/// Nodes whose values the rest of a window follows from, ascending.
struct WindowBorder {
    std::array<Aig::Node, widestBorder + 2> nodes{};
    std::size_t size = 0;

    void add(Wire wire) {
        const Aig::Node node = Aig::nodeOf(wire);
        std::size_t place = size;
        while (place > 0 && nodes[place - 1] > node)
            --place;
        if (node == 0 || (place > 0 && nodes[place - 1] == node))
            return;
        for (std::size_t i = size++; i > place; --i)
            nodes[i] = nodes[i - 1];
        nodes[place] = node;
    }
};

using WindowTable = std::array<std::uint64_t, (1U << mostWindowLeaves) / 64>;

WindowTable windowLeafTable(std::size_t leaf) {
    constexpr std::array<std::uint64_t, 6> inWord{0xAAAAAAAAAAAAAAAAU, 0xCCCCCCCCCCCCCCCCU,
                                                  0xF0F0F0F0F0F0F0F0U, 0xFF00FF00FF00FF00U,
                                                  0xFFFF0000FFFF0000U, 0xFFFFFFFF00000000U};
    WindowTable table{};
    for (std::size_t word = 0; word < table.size(); ++word)
        table[word] =
            leaf < inWord.size() ? inWord[leaf] : 0 - std::uint64_t{word >> (leaf - inWord.size()) & 1};
    return table;
}

} // namespace

bool areEqualNearby(const Aig& aig, Wire a, Wire b) {
    // Opens the latest gate again and again, and keeps the deepest border that is narrow enough.
    WindowBorder border;
    border.add(a);
    border.add(b);
    WindowBorder leaves = border;
    std::array<Aig::Node, mostWindowGates> gates{};
    std::size_t gateCount = 0;
    for (std::size_t opened = 0; opened < gates.size() && border.size > 0 && border.size <= widestBorder &&
                                 border.nodes[border.size - 1] >= aig.firstGate();) {
        const Aig::Node gate = gates[opened++] = border.nodes[--border.size];
        border.add(aig[gate].low);
        border.add(aig[gate].high);
        if (border.size <= mostWindowLeaves) {
            leaves = border;
            gateCount = opened;
        }
    }
    aig.effort().spend(gateCount + 1);

    // The constant, the leaves and then the gates backwards are in ascending order.
    std::array<Aig::Node, 1 + mostWindowLeaves + mostWindowGates> nodes{};
    std::array<WindowTable, nodes.size()> tables{};
    std::size_t count = 1;
    const auto tableOf = [&](Wire wire) {
        WindowTable table =
            tables[std::lower_bound(nodes.begin(), nodes.begin() + count, Aig::nodeOf(wire)) - nodes.begin()];
        for (std::uint64_t& word : table)
            word ^= 0 - std::uint64_t{wire & 1};
        return table;
    };
    for (std::size_t leaf = 0; leaf < leaves.size; ++leaf, ++count) {
        nodes[count] = leaves.nodes[leaf];
        tables[count] = windowLeafTable(leaf);
    }
    for (; gateCount > 0; ++count) {
        const Aig::Node gate = nodes[count] = gates[--gateCount];
        std::ranges::transform(tableOf(aig[gate].low), tableOf(aig[gate].high), tables[count].begin(),
                               [](std::uint64_t low, std::uint64_t high) { return low & high; });
    }
    return tableOf(a) == tableOf(b);
}

} // namespace backjump::analysis
