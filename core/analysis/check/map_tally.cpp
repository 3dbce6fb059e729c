#include "core/analysis/check/map_tally.h"

#include "core/analysis/lanes/planes.h"

#include <bit>

namespace backjump::analysis {
namespace {

constexpr std::uint32_t axisBits = 8;

} // namespace

bool MapTally::appliesTo(const Program& program) {
    const std::vector<const Word*> words = program.wordsIn(Bank::In);
    return words.size() == 2 && !words[0]->registers.overlaps(words[1]->registers);
}

MapTally::MapTally(const Program& program, const InputSpace& inputs) : program_(program), inputs_(inputs) {
    const std::vector<const Word*> words = program.wordsIn(Bank::In);
    for (std::size_t axis = 0; axis < axes_.size(); ++axis) {
        const RegisterRange& range = words[axis]->registers;
        const std::uint32_t shown = std::min(range.width, axisBits);
        axes_[axis] = {words[axis]->name, 1U << shown, range.width - shown};
        for (std::uint32_t bit = range.width - shown; bit < range.width; ++bit)
            tileBits_.push_back(inputs.bitOf(range.bit(bit)));
    }
    tiles_.resize(std::size_t{1} << tileBits_.size());
}

void MapTally::record(std::uint64_t group, const FaultLanes& faults) {
    // When all inputs are run each tile has as many, so only faults need a visit.
    std::uint64_t left = inputs_.exhaustive() ? 0 : inputs_.lanesIn(group);
    for (const Fault fault : allFaults)
        left |= faults[fault];
    if (left == 0)
        return;
    std::array<std::uint64_t, 2 * axisBits> columns{};
    for (std::size_t i = 0; i < tileBits_.size(); ++i)
        columns[i] = inputs_.column(tileBits_[i], group);
    while (left != 0) {
        const int lane = std::countr_zero(left);
        std::uint64_t inTile = left;
        std::size_t index = 0;
        for (std::size_t i = 0; i < tileBits_.size(); ++i) {
            const std::uint64_t bit = columns[i] >> lane & 1;
            inTile &= columns[i] ^ (bit - 1);
            index |= bit << i;
        }
        left &= ~inTile;
        Tile& tile = tiles_[index];
        tile.inputs += std::popcount(inTile);
        for (const Fault fault : allFaults) {
            if (const std::uint64_t lanes = faults[fault] & inTile; lanes != 0) {
                tile.counts[fault] += std::popcount(lanes);
                const Ordinal first = group * lanesPerGroup + std::countr_zero(lanes);
                tile.example = std::min(tile.example, {fault == Fault::Undecided, first, fault});
            }
        }
    }
}

void MapTally::merge(const MapTally& other) {
    for (std::size_t index = 0; index < tiles_.size(); ++index) {
        Tile& tile = tiles_[index];
        tile.inputs += other.tiles_[index].inputs;
        for (const Fault fault : allFaults)
            tile.counts[fault] += other.tiles_[index].counts[fault];
        tile.example = std::min(tile.example, other.tiles_[index].example);
    }
}

FailureMap MapTally::finish(const Progress& progress) const {
    FailureMap map{axes_[0], axes_[1]};
    map.tiles.reserve(tiles_.size());
    for (const Tile& tile : tiles_) {
        progress.throwIfCancelled();
        map.tiles.push_back(
            {inputs_.exhaustive() ? inputs_.size() / tiles_.size() : tile.inputs, tile.counts});
        if (tile.example != Example{})
            map.tiles.back().example = {tile.example.fault,
                                        operandsOf(program_, inputs_.input(tile.example.ordinal))};
    }
    return map;
}

} // namespace backjump::analysis
