#include "core/analysis/algorithm/thread_graph.h"

#include "core/sequence/register_cover.h"

namespace backjump::analysis {

AuxFlags ThreadGraph::namedAux() const {
    RegisterCover named(Bank::Aux, auxCount);
    for (const Node& node : actions()) {
        named.add(node.action.reach());
        named.add(node.action.index());
    }
    return named.flags();
}

ThreadGraph extractThread(const Program& program, const Progress& progress) {
    if (program.length() > ThreadGraph::mostNodes)
        throw OutOfWork();
    const auto nodeAt = [&](std::int64_t position) {
        if (position < 1 || position > program.length())
            return ThreadGraph::inaction;
        const auto inside = static_cast<Position>(position);
        return program.at(inside).opcode() == Opcode::Halt ? ThreadGraph::termination
                                                           : ThreadGraph::firstAction + inside - 1;
    };
    ThreadGraph graph{.entry = nodeAt(1), .auxCount = program.bankSize(Bank::Aux)};
    for (Position position = 1; position <= program.length(); ++position) {
        progress.throwIfCancelled();
        const Instruction& instruction = program.at(position);
        const auto index = instruction.isIndexed() ? std::optional(instruction.index()) : std::nullopt;
        graph.nodes.push_back(
            {instruction.isBasic()
                 ? Instruction::basic(Test::None, instruction.method(), instruction.base(), index)
                 : instruction,
             {nodeAt(instruction.successor(position, false)), nodeAt(instruction.successor(position, true))},
             position});
    }
    return withoutSilentSteps(std::move(graph), progress);
}

ThreadGraph withoutSilentSteps(ThreadGraph graph, const Progress& progress) {
    constexpr NodeId unseen = UINT32_MAX;
    std::vector<NodeId> renamed(graph.nodes.size(), unseen);
    renamed[ThreadGraph::termination] = ThreadGraph::termination;
    renamed[ThreadGraph::inaction] = ThreadGraph::inaction;
    ThreadGraph result{.auxCount = graph.auxCount};
    std::vector<NodeId> walk;
    const auto resolve = [&](NodeId node) {
        // A walk that comes back to itself finds the mark of inaction that it has left.
        for (walk.clear(); renamed[node] == unseen && graph.nodes[node].action.isJump();) {
            walk.push_back(node);
            renamed[node] = ThreadGraph::inaction;
            node = graph.nodes[node].next[0];
        }
        if (renamed[node] == unseen) {
            renamed[node] = static_cast<NodeId>(result.nodes.size());
            result.nodes.push_back(graph.nodes[node]);
        }
        for (const NodeId passed : walk)
            renamed[passed] = renamed[node];
        return renamed[node];
    };
    result.entry = resolve(graph.entry);
    for (NodeId node = ThreadGraph::firstAction; node < result.nodes.size(); ++node) {
        progress.throwIfCancelled();
        const auto [onZero, onOne] = result.nodes[node].next;
        const std::array next{resolve(onZero), resolve(onOne)};
        result.nodes[node].next = next;
    }
    return result;
}

} // namespace backjump::analysis
