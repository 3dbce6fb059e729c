#pragma once

#include "core/language/compiler.h"

namespace backjump {

/// measureLength() of one definition at many sizes. It reads the text once, and keeps what the sizes share.
class LengthMeter {
public:
    /// `name` is a definition with one parameter.
    LengthMeter(SourceFile source, Edition edition, std::string name);
    ~LengthMeter();
    LengthMeter(LengthMeter&&) noexcept;
    LengthMeter& operator=(LengthMeter&&) noexcept;

    /// Throws CompileError and Cancelled.
    BigInt lengthAt(std::int64_t n, const Progress& progress);

private:
    struct Parts;
    std::unique_ptr<Parts> parts_;
};

} // namespace backjump
