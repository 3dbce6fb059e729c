#pragma once

#include "core/language/bases.h"
#include "core/why/word_origin.h"

namespace backjump {

std::string capitalised(std::string text);

/// Pieces of sentences about statements, in the user's own lines and words.
class Phrasing {
public:
    /// Both must outlive it.
    Phrasing(const Program& program, const Bases& bases) : program_(program), bases_(bases) {}

    std::string name(const RegisterRange& registers) const { return nameOfRegisters(program_, registers); }
    std::string value(const RegisterRange& registers, const BigInt& content) const;
    std::string valueIn(const RegisterRange& registers, const MachineState& state) const;

    /// `line 12`, or `line 61 of LMUL3` for a line of the library.
    std::string line(const Statement& statement) const;
    /// Its line, unless `other` is on the same one. Then it is `ADD` or `Y[1].set:1`.
    std::string subject(const Statement& statement, const Statement& other) const;
    /// `, in pass 2`, `, in ROUND on line 59, round 3`, or nothing. `passes` is by loop.
    std::string when(const Statement& statement, const std::vector<std::uint64_t>& passes) const;
    std::string when(const Occasion& occasion) const;
    /// `, in column 3 of ADD`, for an instruction inside a statement, or nothing.
    std::string whereIn(const Statement& statement, Position position) const;

    /// `added M = 3 to S = 0`, `copied it from S`, `set it to 3`. `target` is `it`, or the name of the part
    /// that was written, and `result` is that part's new value.
    std::string deed(const Occasion& occasion, const std::string& target, const std::string& result,
                     bool isNow) const;
    /// The operand, if the statement's definition says that it only copies that.
    std::optional<RegisterRange> copiedBy(const Occasion& occasion) const;
    /// `Q[0] was 1 on line 10`
    std::string readings(const Occasion& test) const;

private:
    const Program& program_;
    const Bases& bases_;
};

} // namespace backjump
