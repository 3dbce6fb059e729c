
#include "core/analysis/check.h"
#include "core/analysis/check/check_proof.h"

namespace backjump {

/// The page has no solver, so what the samples leave open stays open.
CheckResult proveCheck(const Program& /*program*/, CheckResult result, Progress& /*progress*/,
                       const CheckOptions& /*options*/) {
    return result;
}

/// Nor does it ever ask for any start.
analysis::Registers analysis::startsToVary(const Program& /*program*/, const Progress& /*progress*/) {
    return {};
}

} // namespace backjump
