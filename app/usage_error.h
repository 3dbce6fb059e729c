#pragma once

#include <stdexcept>
#include <string>

namespace backjump {

/// A command line that makes no sense. The message is whole, and names the flag.
struct UsageError : std::runtime_error {
    using std::runtime_error::runtime_error;
};

} // namespace backjump
