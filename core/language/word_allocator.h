#pragma once

#include "core/language/place.h"
#include "core/sequence/limits.h"
#include "core/sequence/program.h"
#include <map>
#include <tuple>

namespace backjump {

/// Finds registers for `word T = aux width n`. It checks no limit, and throws nothing.
class WordAllocator {
public:
    /// Returns the first register's number, which is always the same for one declaration and width.
    std::int64_t allocate(Bank bank, std::int64_t width, SourceSpan declaration);
    /// Does the same for a word that may be a task's, which goes where `inTask` says. It gets free registers
    /// only if it is auxiliary, and the text uses both a bit of it and the register that this bit would be.
    std::int64_t allocate(Bank bank, std::int64_t width, SourceSpan declaration,
                          std::optional<std::int64_t> inTask);
    /// Notes registers that the text gives a name, used or not, so that avoiding() keeps clear of them.
    void noteNamed(const Place& place);

    /// A trial expansion puts words in the upper half of their bank, since it is not yet known which
    /// registers the text names. This returns the allocator for the final expansion, which starts from the
    /// bottom and keeps clear of the words of `trial` and of the auxiliary registers that it names.
    WordAllocator avoiding(const Program::Parts& trial) const;

private:
    static constexpr std::int64_t upperHalf = limits::registersPerBank / 2;

    struct BankUse {
        std::int64_t next = upperHalf + 1;
        std::vector<bool> named; ///< By number, in the lower half
    };

    using Key = std::tuple<FileId, std::uint32_t, std::int64_t>;

    void note(const RegisterRange& range);

    std::array<BankUse, allBanks.size()> banks_;
    std::map<Key, std::int64_t> given_;
    std::map<Key, std::int64_t> inTask_;
    bool isTrial_ = true;
};

} // namespace backjump
