#include "ui/panels/sequence/jump_arrows.h"

namespace backjump::ui {
namespace {

constexpr std::size_t mostCandidates = 96;

int spanOf(const JumpArrow& arrow) {
    return std::abs(arrow.toRow - arrow.fromRow);
}

bool cross(const JumpArrow& a, const JumpArrow& b) {
    return std::min(a.fromRow, a.toRow) <= std::max(b.fromRow, b.toRow) &&
           std::min(b.fromRow, b.toRow) <= std::max(a.fromRow, a.toRow);
}

/// Gives each the first lane that is free, shortest first. False if they do not all fit.
bool assignLanes(std::vector<JumpArrow>& arrows, int lanes) {
    std::ranges::stable_sort(arrows, {}, spanOf);
    for (auto arrow = arrows.begin(); arrow != arrows.end(); ++arrow) {
        const auto taken = [&](const JumpArrow& other) {
            return other.lane == arrow->lane && cross(other, *arrow);
        };
        for (arrow->lane = 0; std::any_of(arrows.begin(), arrow, taken);)
            ++arrow->lane;
        if (arrow->lane >= lanes)
            return false;
    }
    return true;
}

} // namespace

std::vector<JumpArrow> layOutArrows(const Program& program, const MachineState& state, const RowList& rows,
                                    int first, int last, Position selected, int lanes) {
    std::vector<JumpArrow> candidates;
    std::set<Position> considered;
    const auto consider = [&](Position from, JumpArrow::Kind kind) {
        if (from == 0 || !program.at(from).isJump() || candidates.size() >= mostCandidates ||
            !considered.insert(from).second)
            return;
        const std::int64_t target = program.at(from).successor(from);
        if (target < 1 || target > program.length())
            return;
        const JumpArrow arrow{rows.indexOf(from), rows.indexOf(static_cast<Position>(target)),
                              target < from ? JumpArrow::Kind::Backward : kind};
        if (spanOf(arrow) > 0 && cross(arrow, {first, last}) &&
            (!rows.at(arrow.fromRow).frame || target < from))
            candidates.push_back(arrow);
    };

    for (const Position position : {state.position, state.previous, selected})
        consider(position, JumpArrow::Kind::Active);
    const PositionRange visible{rows.at(first).range.first, rows.at(last).range.last};
    for (const Loop& loop : program.loops()) {
        if (loop.span.overlaps(visible))
            consider(loop.span.last, JumpArrow::Kind::Backward);
    }
    // A frame that is a thicket of jumps, as a bit of the adder is, shows only its active ones.
    std::map<FrameId, std::vector<Position>> jumpsByFrame;
    for (int index = first; index <= last; ++index) {
        if (const RowList::Row row = rows.at(index); !row.frame && program.at(row.range.first).isJump())
            jumpsByFrame[program.frames().innermost(row.range.first)].push_back(row.range.first);
    }
    for (const auto& [frame, jumps] : jumpsByFrame) {
        const PositionRange range = program.frames()[frame].range;
        const bool thicket =
            frame > program.frames().top() && range.length() <= 64 &&
            std::ranges::count_if(program.instructions().subspan(range.first - 1, range.length()),
                                  &Instruction::isJump) > 8;
        for (const Position jump : thicket ? std::vector<Position>() : jumps)
            consider(jump, JumpArrow::Kind::Idle);
    }

    std::vector<JumpArrow> arrows;
    for (const JumpArrow& candidate : candidates) {
        std::vector<JumpArrow> more = arrows;
        more.push_back(candidate);
        if (assignLanes(more, lanes))
            arrows = std::move(more);
    }
    std::ranges::stable_sort(arrows, std::greater(), &JumpArrow::kind);
    return arrows;
}

} // namespace backjump::ui
