#include "core/repair/instruction_search.h"

#include "core/repair/weights.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace backjump::repairs {

namespace {

using SlotKind = Survey::Slot::Kind;

} // namespace

InstructionSearch::InstructionSearch(const Survey& survey, const Program& judged, SearchState& search)
    : survey_(survey), program_(judged), search_(search), trials_(judged, search),
      original_(trials_.translateAll()), order_(survey.slotCount()) {
    for (Position position = 1; position <= judged.length(); ++position)
        original_[position].keepsTarget = judged.at(position).isJump() && survey.keepsTarget(position);
    constexpr std::size_t mostInputs = 64;
    const Layout layout = layOut();
    std::vector<Trials::Path> failing;
    std::vector<Trials::Path> passing;
    trials_.trace(layout.code, mostInputs, mostInputs, failing, &passing);
    for (std::size_t slot = 0; slot < order_.size(); ++slot) {
        const auto count = [&](const std::vector<Trials::Path>& paths) {
            return static_cast<double>(std::ranges::count_if(
                paths, [&](const Trials::Path& path) { return liesOn(slot, path, layout.placeOf); }));
        };
        search.spend(2 * mostInputs);
        const double failed = count(failing);
        suspicion_.push_back(failed == 0 ? 0
                                         : failed / std::sqrt(static_cast<double>(failing.size()) *
                                                              (failed + count(passing))));
    }
    std::iota(order_.begin(), order_.end(), 0);
    std::ranges::stable_sort(order_, std::greater(), [this](std::size_t slot) { return suspicion_[slot]; });
}

InstructionSearch::Layout InstructionSearch::layOut() const {
    struct Event {
        Position position;
        int turn; ///< At one position: what is added before a label, what is added after it, and the
                  ///< instruction.
        std::size_t age;
        std::size_t use;

        auto operator<=>(const Event&) const = default;
    };
    std::vector<Event> events;
    for (std::size_t age = 0; age < made_.size(); ++age) {
        const Survey::Slot& slot = survey_.slot(made_[made_.size() - 1 - age].slot);
        for (std::size_t use = 0; use < slot.positions.size(); ++use)
            events.push_back({slot.positions[use],
                              slot.kind != SlotKind::Add ? 2
                              : slot.takesJumps          ? 1
                                                         : 0,
                              age, use});
    }
    std::sort(events.begin(), events.end());

    const Position end = program_.length() + 1;
    Layout layout{TrialCode(1), std::vector<Position>(end + 1)};
    layout.code.reserve(end + events.size());
    std::vector<Position> landing(end + 1);
    std::vector<Position> beforeLabels(end + 1);
    std::vector<Position> jumps;
    auto event = events.begin();
    const auto next = [&] { return static_cast<Position>(layout.code.size()); };
    const auto takeTurn = [&](Position position, int turn) {
        const auto first = event;
        for (; event != events.end() && event->position == position && event->turn == turn; ++event) {
            const Made& made = made_[made_.size() - 1 - event->age];
            if (survey_.slot(made.slot).kind == SlotKind::Remove)
                continue;
            if (made.addition) {
                for (const Instruction& instruction : made.addition->instructions)
                    layout.code.push_back(trials_.translate(instruction));
                continue;
            }
            if (event->age == 0)
                layout.lastEdit.emplace_back(next(), event->use);
            layout.code.push_back(trials_.translate(made.choice->at(event->use)));
        }
        return event != first;
    };
    for (Position position = 1; position <= end; ++position) {
        beforeLabels[position] = next();
        takeTurn(position, 0);
        landing[position] = next();
        takeTurn(position, 1);
        layout.placeOf[position] = next();
        if (takeTurn(position, 2) || position == end)
            continue;
        layout.code.push_back(original_[position]);
        if (original_[position].keepsTarget)
            jumps.push_back(position);
    }
    for (const Position jump : jumps) {
        const std::int64_t target = program_.at(jump).successor(jump);
        if (target < 1 || target > end)
            continue;
        const bool landsEarly =
            beforeLabels[target] != landing[target] && std::ranges::any_of(made_, [&](const Made& made) {
                return survey_.entersBetweenLabels(jump, made.slot);
            });
        const std::int64_t place = landsEarly ? beforeLabels[target] : landing[target];
        layout.code[layout.placeOf[jump]].onward.fill(
            static_cast<std::int32_t>(place - layout.placeOf[jump]));
    }
    search_.spend(2 * std::uint64_t{end});
    return layout;
}

bool InstructionSearch::liesOn(std::size_t slot, const Trials::Path& path,
                               const std::vector<Position>& placeOf) const {
    const Survey::Slot& place = survey_.slot(slot);
    return std::ranges::any_of(place.positions, [&](Position position) {
        // What is added goes before all that was added there earlier.
        return place.kind == SlotKind::Change
                   ? path.ran[placeOf[position]]
                   : path.crossed[placeOf[position]] ||
                         (place.kind == SlotKind::Add && position > 1 &&
                          path.crossed[placeOf[position - 1] + 1 -
                                       (placeOf[position - 1] == placeOf[position] ? 1 : 0)]);
    });
}

void InstructionSearch::run(unsigned edits, const EditScope& scope, std::span<const Addition> additions,
                            const Found& found) {
    additions_ = additions;
    made_.clear();
    extend(layOut(), edits, scope, found);
}

void InstructionSearch::extend(const Layout& layout, unsigned edits, const EditScope& scope,
                               const Found& found) {
    constexpr std::size_t mostInputs = 12;
    constexpr std::size_t mostPaths = 4;
    std::vector<Trials::Path> failing;
    trials_.trace(layout.code, mostInputs, mostPaths, failing, nullptr);
    if (failing.empty())
        return; // Fewer edits already pass, and an earlier round has tried those.
    if (edits > 1) {
        const auto shortest = std::ranges::min_element(failing, {}, [](const Trials::Path& path) {
            return std::count(path.ran.begin(), path.ran.end(), true);
        });
        failing = {Trials::Path(*shortest)};
    }
    for (const std::size_t slot : order_) {
        const Survey::Slot& place = survey_.slot(slot);
        const auto clashes = [&](const Made& made) {
            const Survey::Slot& other = survey_.slot(made.slot);
            return place.kind != SlotKind::Add && other.kind != SlotKind::Add &&
                   other.gap.beside == place.gap.beside;
        };
        const bool isOpen =
            scope.text.contains(place.gap.beside) && (!scope.onlyChanges || place.kind == SlotKind::Change) &&
            std::ranges::none_of(made_, clashes) &&
            std::ranges::all_of(failing,
                                [&](const Trials::Path& path) { return liesOn(slot, path, layout.placeOf); });
        if (isOpen)
            trySlot(slot, edits, scope, found);
    }
}

void InstructionSearch::trySlot(std::size_t slot, unsigned edits, const EditScope& scope,
                                const Found& found) {
    const auto goOn = [&](const Layout& layout) {
        if (edits > 1)
            extend(layout, edits - 1, scope, found);
        else if (trials_.passAll(layout.code))
            found(proposals());
    };
    made_.push_back({slot});
    std::optional<Layout> layout;
    for (const Survey::Choice& choice : survey_.choicesAt(slot)) {
        if (choice.cost >= scope.costLimit)
            break;
        if (choice.cost < scope.leastCost)
            continue;
        made_.back().choice = &choice;
        if (!layout)
            layout = layOut();
        for (const auto& [place, use] : layout->lastEdit)
            layout->code[place] = trials_.translate(choice.at(use));
        goOn(*layout);
    }
    for (const Addition& addition : survey_.takesAdditions(slot) ? additions_ : std::span<const Addition>()) {
        if (addition.cost >= scope.costLimit)
            break;
        made_.back() = {slot, nullptr, &addition};
        goOn(layOut());
    }
    made_.pop_back();
}

Proposals InstructionSearch::proposals() const {
    Proposals edits;
    for (const Made& made : made_) {
        edits.push_back(made.addition ? survey_.editOf(made.slot, *made.addition)
                                      : survey_.editOf(made.slot, *made.choice));
        // Among equal additions the one that runs least is chosen, wherever the failing runs go.
        if (!made.addition)
            edits.back().cost += weight::suspicion * (0.5 - suspicion_[made.slot]);
    }
    return edits;
}

} // namespace backjump::repairs
