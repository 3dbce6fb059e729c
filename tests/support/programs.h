#pragma once

#include "core/debug/history.h"
#include "core/language/compiler.h"

#include <QString>

#include <random>

namespace backjump::test {

/// Throws CompileError, which fails the test with the diagnostics.
ProgramPtr build(const std::string& text, Edition edition = Edition::Corrected);
/// The instructions on one line, with `; ` between them.
QString flat(const Program& program);
QString flat(const std::string& text);
/// Every diagnostic, as the command line prints them.
QString diagnosticsOf(const std::string& text);

/// The reference stepper's state at the end, or after `limit` steps.
MachineState stepped(const Program& program, const std::vector<BigInt>& inputs = {},
                     std::uint64_t limit = UINT64_MAX);
BigInt wordOf(const Program& program, const MachineState& state, std::string_view name);
HistoryPtr historyOf(const ProgramPtr& program, const std::vector<BigInt>& inputs = {},
                     History::Tuning tuning = {});

/// A file of this project, by its path from the top folder.
QString projectFile(const QString& path);

/// Berkeley ABC, by whichever of its names is installed. Empty if none is.
QString abcProgram();

class Random {
public:
    explicit Random(std::uint32_t seed) : engine_(seed) {}
    /// From `low` to `high`, both included. The same on every platform, unlike the standard distributions.
    std::uint32_t between(std::uint32_t low, std::uint32_t high) {
        return low + static_cast<std::uint32_t>(engine_() % (high - low + 1));
    }
    bool oneIn(std::uint32_t count) { return between(1, count) == 1; }
    BigInt bits(std::uint32_t count);

private:
    std::mt19937 engine_;
};

enum class MethodSet : std::uint8_t { Paper, All };

/// Flat text over six input bits, with forward jumps, indexed addressing, and backward jumps of which
/// some are counted, so that runs are long and end in every way.
std::string randomProgram(Random& random, MethodSet methods = MethodSet::Paper);
/// A loop around long rows of like instructions, and around indexed ones whose reach covers other
/// registers. Its one input word has 200 bits.
std::string randomWideProgram(Random& random);

} // namespace backjump::test
