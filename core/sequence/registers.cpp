#include "core/sequence/registers.h"

#include <fmt/format.h>

namespace backjump {

std::string toString(Register reg) {
    return fmt::format("{}:{}", bankName(reg.bank), reg.number);
}

std::string toString(const RegisterRange& range) {
    if (range.width == 1)
        return toString(range.first);
    return fmt::format("{}…{}", toString(range.first), range.last().number);
}

} // namespace backjump
