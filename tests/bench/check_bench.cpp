#include "core/analysis/check.h"
#include "core/language/compiler.h"

#include <chrono>

namespace backjump::bench {

/// The wall time of checking a program on all its inputs. Throws unless it is found correct.
double secondsToCheck(const std::string& text) {
    Compilation compilation = compile({"bench", text});
    if (!compilation.program)
        throw CompileError(std::move(compilation.diagnostics));
    Progress unwatched;
    const auto start = std::chrono::steady_clock::now();
    const Verdict verdict = check(*compilation.program, unwatched).verdict;
    const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start;
    if (verdict != Verdict::Correct)
        throw std::runtime_error("the verdict on " + text + " is " + verdictName(verdict) + ", not correct");
    return elapsed.count();
}

} // namespace backjump::bench
