#include "core/machine/pass_memo.h"

#include <utility>

namespace backjump {

/// Passes that are taken one after another.
struct PassMemo::Stretch {
    std::uint64_t stepsLeft = 0;
    std::uint64_t passes = 0;
    std::size_t lastPass = 0;
    Bits beforeLastPass = 0;

    Bits word = 0; ///< With the indexed registers of the pass that comes next
    Bits unwritten = 0;
    Bits barredBit = 0;
    bool barredValue = false;
    std::uint8_t* values = nullptr;
    const std::uint8_t* written = nullptr;
};

std::optional<std::uint32_t> PassMemo::bitOf(Cell cell) const {
    const auto found = std::ranges::lower_bound(plain_, cell);
    if (found == plain_.end() || *found != cell)
        return std::nullopt;
    return mostIndexed + static_cast<std::uint32_t>(found - plain_.begin());
}

std::span<const Position> PassMemo::positionsOf(const Pass& pass) const {
    return std::span(positions_).subspan(pass.firstPosition, pass.steps);
}

PassMemo::Link PassMemo::find(Bits word) const {
    Link link = forks_[0].next[0];
    while (link > 0)
        link = forks_[link].next[(word >> forks_[link].bit) & 1U];
    return link;
}

template <std::uint32_t IndexedCount>
[[gnu::flatten]] bool PassMemo::takePasses(Stretch& stretch) {
    // Copies, since the compiler would reload members after each store through a byte pointer.
    Stretch own = stretch;
    std::array<Indexed, IndexedCount> indexed{};
    std::copy_n(indexed_.begin(), IndexedCount, indexed.begin());
    const std::span mayCoincide(mayCoincide_);
    const auto* const keyOfByte = keyOfByte_.data();
    std::uint16_t* const guesses = guesses_.data();
    Pass* const passes = passes_.data();

    Link link = refused;
    while (true) {
        const Bits plain = own.word >> mostIndexed << mostIndexed;
        std::array<std::size_t, IndexedCount> cells{};
        Bits contents = 0;
        Bits written = 0;
#pragma GCC unroll 8
        for (std::size_t i = 0; i != IndexedCount; ++i) {
            cells[i] = indexed[i].cellAt(plain);
            contents |= Bits{own.values[cells[i]]} << i;
            written |= Bits{own.written[cells[i]]} << i;
        }
        own.word = plain | contents;
        std::size_t key = 0;
#pragma GCC unroll 8
        for (std::size_t byte = 1; byte < sizeof(Bits); ++byte)
            key |= keyOfByte[byte][(plain >> 8 * byte) & 0xFFU];
        key |= keyOfByte[0][contents];

        std::size_t number = guesses[key];
        if ((own.word & passes[number].read) != passes[number].found) [[unlikely]] {
            link = find(own.word);
            if (link == unknown || link == refused)
                break;
            number = ~link;
            guesses[key] = static_cast<std::uint16_t>(number);
            if (++wrongGuesses_ == newKeyAt_) {
                newKeyAt_ += std::min<std::uint64_t>(3 * newKeyAt_, 1U << 18);
                chooseKey();
            }
        }
        Pass& pass = passes[number];
        const Bits doubtful =
            (pass.touched & (own.unwritten ^ written)) | (pass.everSet[own.barredValue] & own.barredBit);
        if (doubtful != 0 || pass.steps > own.stepsLeft) [[unlikely]]
            break;
        if (!mayCoincide.empty() && std::ranges::any_of(mayCoincide, [&](const auto& pair) {
                return pair.first.cellAt(plain) == pair.second.cellAt(plain);
            })) [[unlikely]]
            break;

        ++pass.timesTaken;
        ++own.passes;
        own.stepsLeft -= pass.steps;
        own.lastPass = number;
        own.beforeLastPass = plain;
        own.word = (own.word & pass.kept) | pass.ones;
#pragma GCC unroll 8
        for (std::size_t i = 0; i != IndexedCount; ++i)
            own.values[cells[i]] = (own.word >> i) & 1U;
    }
    stretch = own;
    return link == unknown;
}

bool PassMemo::takeKnownPasses(MachineState& state, Stretch& stretch, Barred barred) {
    static constexpr auto versions =
        []<std::uint32_t... Count>(std::integer_sequence<std::uint32_t, Count...>) {
            return std::array{&PassMemo::takePasses<Count>...};
        }(std::make_integer_sequence<std::uint32_t, mostIndexed + 1>());

    // No pass touches an unwritten cell. So to keep indexed registers off the cells that are in the word, and
    // off the barred one, those count as unwritten meanwhile.
    stretch.word = 0;
    stretch.unwritten = (1U << mostIndexed) - 1;
    for (std::size_t i = 0; i < plain_.size(); ++i) {
        stretch.word |= Bits{state.values[plain_[i]]} << (mostIndexed + i);
        stretch.unwritten |= Bits{std::exchange(state.written[plain_[i]], 0) ^ 1U} << (mostIndexed + i);
    }
    const std::uint8_t barredWasWritten =
        barred.cell == noCell ? 0 : std::exchange(state.written[barred.cell], 0);

    const bool cameToUnknown = (this->*versions[indexed_.size()])(stretch);

    if (barred.cell != noCell)
        state.written[barred.cell] = barredWasWritten;
    for (std::size_t i = 0; i < plain_.size(); ++i) {
        state.values[plain_[i]] = (stretch.word >> (mostIndexed + i)) & 1U;
        state.written[plain_[i]] = (~stretch.unwritten >> (mostIndexed + i)) & 1U;
    }
    return cameToUnknown;
}

PassMemo::Taken PassMemo::run(const Program& program, MachineState& state, std::uint64_t stepsLeft,
                              Barred barred) {
    const std::optional<std::uint32_t> barredBit = bitOf(barred.cell);
    Stretch stretch{.stepsLeft = stepsLeft,
                    .barredBit = barredBit ? Bits{1} << *barredBit : 0,
                    .barredValue = barred.value,
                    .values = state.values.data(),
                    .written = state.written.data()};
    while (takeKnownPasses(state, stretch, barred) && learn(program, state, stretch.word)) {
    }
    if (stretch.passes == 0)
        return {};
    const Pass& last = passes_[stretch.lastPass];
    const Cell lastWritten =
        last.lastWrittenBit < mostIndexed
            ? static_cast<Cell>(indexed_[last.lastWrittenBit].cellAt(stretch.beforeLastPass))
            : plain_[last.lastWrittenBit - mostIndexed];
    return {stretch.passes, stepsLeft - stretch.stepsLeft, lastWritten, positionsOf(last)};
}

std::uint64_t PassMemo::runCount(Position position) const {
    if (!span_.contains(position))
        return 0;
    std::uint64_t count = 0;
    for (const Pass& pass : passes_) {
        if (pass.timesTaken != 0)
            count += pass.timesTaken * std::ranges::count(positionsOf(pass), position);
    }
    return count;
}

void PassMemo::addRunCountsTo(std::map<Position, std::uint64_t>& counts) const {
    std::vector<std::uint64_t> own(span_.length());
    for (const Pass& pass : passes_) {
        for (const Position position : positionsOf(pass))
            own[position - span_.first] += pass.timesTaken;
    }
    for (std::uint32_t offset = 0; offset < own.size(); ++offset) {
        if (own[offset] != 0)
            counts[span_.first + offset] += own[offset];
    }
}

void PassMemo::clearRunCounts() {
    for (Pass& pass : passes_)
        pass.timesTaken = 0;
}

} // namespace backjump
