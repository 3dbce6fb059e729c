#include "core/analysis/symbolic/symbolic_state.h"

#include <bit>

namespace backjump::analysis {

SymbolicState::SymbolicState(std::span<const Wire> contents, Effort& effort)
    : pageBits_(static_cast<std::uint8_t>(std::bit_width(contents.size()) / 2 + 1)) {
    constexpr std::size_t overhead = 128;
    const std::size_t pageSize = std::size_t{1} << pageBits_;
    book_ = std::make_shared<Book>(
        Book{Effort::Lease(effort, overhead + contents.size() / pageSize * sizeof book_)});
    for (std::size_t first = 0; first < contents.size(); first += pageSize) {
        const std::span part = contents.subspan(first, std::min(pageSize, contents.size() - first));
        book_->pages.push_back(std::make_shared<Page>(
            Page{Effort::Lease(effort, overhead + part.size_bytes()), {part.begin(), part.end()}}));
    }
}

SmallFunction SymbolicState::operator[](Cell cell) const {
    for (const Draft& draft : drafts()) {
        if (draft.cell == cell)
            return draft.value;
    }
    return stored(cell);
}

void SymbolicState::store(Cell cell, Wire wire, Effort& effort) {
    if (stored(cell) == wire)
        return;
    if (book_.use_count() > 1) {
        effort.spend(book_->pages.size() / 4);
        book_ = std::make_shared<Book>(*book_);
    }
    std::shared_ptr<Page>& page = book_->pages[cell >> pageBits_];
    if (page.use_count() > 1)
        page = std::make_shared<Page>(*page);
    page->wires[placeOf(cell)] = wire;
}

void SymbolicState::write(Cell cell, const SmallFunction& value, Aig& aig) {
    for (Draft& draft : std::span(drafts_).first(draftCount_)) {
        if (draft.cell == cell) {
            draft.value = value;
            return;
        }
    }
    if (draftCount_ == drafts_.size())
        settle(aig);
    drafts_[draftCount_++] = {cell, value};
}

void SymbolicState::settle(Aig& aig) {
    for (const Draft& draft : drafts())
        store(draft.cell, draft.value.build(aig), aig.effort());
    draftCount_ = 0;
}

void SymbolicState::merge(const SmallFunction& condition, const SymbolicState& other, Aig& aig) {
    const SymbolicState before = *this;
    const auto mergeCell = [&](Cell cell) {
        aig.effort().spend();
        write(cell, SmallFunction::choose(aig, condition, before[cell], other[cell]), aig);
    };
    draftCount_ = 0;
    before.eachDifference(other, 0, [&](Cell cell, Wire /*ours*/, Wire /*theirs*/) {
        if (!before.isDrafted(cell) && !other.isDrafted(cell))
            mergeCell(cell);
        return true;
    });
    for (const Draft& draft : before.drafts())
        mergeCell(draft.cell);
    for (const Draft& draft : other.drafts()) {
        if (!before.isDrafted(draft.cell))
            mergeCell(draft.cell);
    }
}

} // namespace backjump::analysis
