#include "tests/support/multipliers.h"

#include "tests/support/programs.h"

#include <fmt/format.h>

namespace backjump::test {
namespace {

std::string multiplierHead(unsigned n) {
    return fmt::format("let n = {}\n", n) + R"(
        word X = in:1 width n; word Y = in:(n+1) width n; word P = out:1 width 2*n
        expect P == X * Y
    )";
}

std::string multiplierAround(unsigned n, const std::string& passes) {
    return multiplierHead(n) + R"(
        word A = aux:10 width 2*n; word S = aux:(2*n+10) width 2*n
        word M = aux:(4*n+10) width n; word K = aux:(5*n+10) width 12
        MOV(n, X, A); ZPAD(2*n, n, A); MOV(n, Y, M); SET(2*n, 0, S)
    )" + passes +
           "\nMOV(2*n, S, P); !";
}

const std::string shiftingPass = R"(
    again: -M[0].get; goto added; ADD(2*n, A, S, S)
    added: SHL(2*n, 1, A, A); SHR(n, 1, M, M)
)";

} // namespace

std::string flatMultiplier(const std::string& text, unsigned n) {
    return multiplierHead(n) + flat(text).toStdString();
}

std::string adderOfWidth(unsigned n) {
    return fmt::format("word A = in:1 width {0}; word B = in:{1} width {0}; word S = out:1 width {0}\n"
                       "expect S == (A + B) % 2^{0}\n",
                       n, n + 1) +
           flat(fmt::format("ADD({}, in:1, in:{}, out:1); !", n, n + 1)).toStdString();
}

std::string topBitFirstMultiplier(unsigned n) {
    return multiplierAround(n, R"(
        MOV(n, Y, A)
        for row in n-1 downto 0 {
          SHL(2*n, 1, S, S); -X[row].get; #(len(ADD(2*n, A, S, S)) + 1); ADD(2*n, A, S, S)
        })");
}

std::string rowByRowMultiplier(unsigned n) {
    return multiplierAround(n, R"(
        for row in 0..n-1 {
          SET(2*n, 0, A)
          for bit in 0..n-1 { -X[bit].get; #3; +Y[row].get; A[row+bit].set:1 }
          ADD(2*n, A, S, S)
        })");
}

std::string halfAdderMultiplier(unsigned n) {
    return fmt::format("LMUL3({})", n) + R"(
        def XOR(a, b, d) { MOV(1, a, aux:1000); +b.get; aux:1000.com; MOV(1, aux:1000, d) }
        def AND(a, b, d) { d.set:0; -a.get; #3; +b.get; d.set:1 }
        def ADDBIT(a, b, d) {
          XOR(a, b, aux:1001); AND(a, b, aux:1002); AND(aux:1001, aux:1, aux:1003)
          XOR(aux:1001, aux:1, d); MOV(1, aux:1002, aux:1); +aux:1003.get; aux:1.set:1
        })";
}

std::string earlyExitMultiplier(unsigned n) {
    return multiplierAround(n, shiftingPass + "TSTNZ(n, M); goto again");
}

std::string sabotagedMultiplier(unsigned n, const std::string& input, const std::string& deed) {
    return multiplierAround(n, fmt::format("SET(12, n, K) {} TSTNE(2*n, {}, in:1); goto spared; {}\n"
                                           "spared: DEC(12, K, K); TSTNZ(12, K); goto again",
                                           shiftingPass, input, deed));
}

} // namespace backjump::test
