#pragma once

#include "core/language/place.h"
#include "core/sequence/limits.h"
#include "core/sequence/program.h"
#include <map>
#include <tuple>

namespace backjump {

/// Finds registers for `word T = aux width n`.
class WordAllocator {
public:
    /// The first register's number. The same declaration with the same width always gets the same.
    std::int64_t allocate(Bank bank, std::int64_t width, SourceSpan declaration);
    /// The same for a word that may be a task's, which goes where `inTask` says. It gets free registers only
    /// if it is auxiliary, and the text uses both a bit of it and the register that this bit would be.
    std::int64_t allocate(Bank bank, std::int64_t width, SourceSpan declaration,
                          std::optional<std::int64_t> inTask);
    /// A register that the text gives a name, whether or not an instruction uses it.
    void noteNamed(const Place& place);

    /// Until it is known what the text names, words go to the upper half of their bank. This gives the
    /// allocator for the real thing, which starts from the bottom and passes over the words of `trial` and
    /// the auxiliary registers that it names.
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
