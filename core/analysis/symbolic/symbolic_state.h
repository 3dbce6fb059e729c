#pragma once

#include "core/analysis/circuit/small_function.h"
#include "core/sequence/program.h"

#include <memory>

namespace backjump::analysis {

/// The content of each register as a function of the start. Copies share what they have in common, so a
/// test and the merge after it cost only as much as was written in between.
class SymbolicState {
public:
    SymbolicState(std::span<const Wire> contents, Effort& effort);

    SmallFunction operator[](Cell cell) const;
    void write(Cell cell, const SmallFunction& value, Aig& aig);
    /// Builds the gates of the latest writes, which until now may have been only truth tables.
    void settle(Aig& aig);
    /// Becomes `other` wherever the condition is 0.
    void merge(const SmallFunction& condition, const SymbolicState& other, Aig& aig);

    /// Calls `visit(cell, ours, theirs)` for each cell whose wires differ in two settled states, from `first`
    /// on and then round, while it returns true.
    template <class Visit>
    void eachDifference(const SymbolicState& other, Cell first, const Visit& visit) const {
        const std::size_t count = book_ == other.book_ ? 0 : book_->pages.size();
        for (std::size_t turn = 0; count > 0 && turn <= count; ++turn) {
            const std::size_t number = ((first >> pageBits_) + turn) % count;
            const std::vector<Wire>& ours = book_->pages[number]->wires;
            const std::vector<Wire>& theirs = other.book_->pages[number]->wires;
            const std::size_t end = &ours == &theirs ? 0 : turn == count ? placeOf(first) : ours.size();
            for (std::size_t place = turn == 0 ? placeOf(first) : 0; place < end; ++place) {
                if (ours[place] != theirs[place] &&
                    !visit(static_cast<Cell>((number << pageBits_) + place), ours[place], theirs[place]))
                    return;
            }
        }
    }

private:
    struct Page {
        Effort::Lease memory;
        std::vector<Wire> wires;
    };
    struct Book {
        Effort::Lease memory;
        std::vector<std::shared_ptr<Page>> pages;
    };
    struct Draft {
        Cell cell = 0;
        SmallFunction value;
    };

    std::size_t placeOf(Cell cell) const { return cell & ((1U << pageBits_) - 1); }
    std::span<const Draft> drafts() const { return std::span(drafts_).first(draftCount_); }
    bool isDrafted(Cell cell) const {
        return std::ranges::find(drafts(), cell, &Draft::cell) != drafts().end();
    }
    Wire stored(Cell cell) const { return book_->pages[cell >> pageBits_]->wires[placeOf(cell)]; }
    void store(Cell cell, Wire wire, Effort& effort);

    std::shared_ptr<Book> book_;
    std::array<Draft, 4> drafts_; ///< The latest writes, which the book does not have yet.
    std::uint8_t draftCount_ = 0;
    std::uint8_t pageBits_;
};

} // namespace backjump::analysis
