#pragma once

#include "core/language/environment.h"
#include "core/sequence/program.h"

#include <functional>

namespace backjump {

/// What a name stands for, or nothing if it is not defined.
using NameMeanings = std::function<std::optional<Value>(const std::string& name, syntax::Symbol symbol)>;

/// An expression on its own, over the registers of a finished program. With `runVariables` it may use `pass`,
/// `step` and `position`. Throws SourceError.
Formula loneFormula(const Program& program, std::string_view text, const NameMeanings& meaningOf,
                    bool runVariables, DiagnosticList& diagnostics);

} // namespace backjump
