#pragma once

#include <string>

/// Programs for the prover's tests and benchmark.
namespace backjump::test {

/// The instructions of a multiplier of n bits typed out, with only its words and its `expect`.
std::string flatMultiplier(const std::string& text, unsigned n);
std::string adderOfWidth(unsigned n);

/// Starts at the top bit of the first operand, and doubles the sum in each pass.
std::string topBitFirstMultiplier(unsigned n);
/// Makes each row by ANDs, and adds it even if it is all 0s.
std::string rowByRowMultiplier(unsigned n);
/// LMUL3 with an adder made of half adders.
std::string halfAdderMultiplier(unsigned n);
/// Leaves its loop as soon as the rest of the multiplier is 0.
std::string earlyExitMultiplier(unsigned n);
/// A counted loop like LMUL3's, which also does `deed` in each pass if all inputs together are `input`. The
/// deed can use the sum S and the counter K.
std::string sabotagedMultiplier(unsigned n, const std::string& input, const std::string& deed);

} // namespace backjump::test
