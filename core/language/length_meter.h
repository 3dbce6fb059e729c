#pragma once

#include "core/language/compiler.h"

namespace backjump {

/// Does measureLength() for one definition at many sizes. It reads the text once, and keeps what sizes share.
class LengthMeter {
public:
    /// `name` must be a definition with one parameter. The text is not read before the first lengthAt().
    LengthMeter(SourceFile source, Edition edition, std::string name);
    ~LengthMeter();
    LengthMeter(LengthMeter&&) noexcept;
    LengthMeter& operator=(LengthMeter&&) noexcept;

    /// Returns the length of `name(n)`. Throws CompileError if the text or that call has an error, or
    /// Cancelled.
    BigInt lengthAt(std::int64_t n, const Progress& progress);

private:
    struct Parts;
    std::unique_ptr<Parts> parts_;
};

} // namespace backjump
