#pragma once

#include "core/language/compiler.h"
#include "core/language/environment.h"

#include <functional>

namespace backjump {

/// What a name stands for, or nothing if it is not defined.
using NameMeanings = std::function<std::optional<Value>(const std::string& name, syntax::Symbol symbol)>;

/// An expression on its own, over the registers of a finished program. With `runVariables` it may use `pass`,
/// `step` and `position`. Throws CompileError.
Formula loneFormula(const Program& program, const SourceFile& source, const NameMeanings& meaningOf,
                    bool runVariables);

} // namespace backjump
