#pragma once

#include "core/language/compiler.h"

namespace backjump::repairs {

/// Several instructions that a person adds as one: a library call, or a test with the `set` that it guards.
/// Its jumps stay within it or just after it, so it is expanded once and then tried in every gap.
struct Addition {
    std::string text;
    double cost = 0;
    bool isCall = false;
    std::vector<Instruction> instructions;
};

/// Those that can be written with the words that the program declares, cheapest first. Throws Cancelled.
std::vector<Addition> additionsFor(const Program& program, Edition edition, Progress& progress);
/// Those that might stand before a new `goto`: `+X[0].get`, `TSTNZ(2, K)`.
std::vector<std::string> testsFor(const Program& program);

/// The library's calls that take the same arguments as this one.
std::vector<std::string> sisterCalls(const std::string& name);

} // namespace backjump::repairs
