#pragma once

#include <string>

/// A beginner's slips, one to a program.
namespace backjump::test::mistakes {

inline const std::string missingHalt =
    "word X = in:1 width 1\nword Y = out:1 width 1\nexpect Y == X\n+X.get\nY.set:1\n";

inline const std::string shortJump = R"(word A = in:1 width 1
word B = in:2 width 1
word Y = out:1 width 1
expect Y == (A & B)
-A.get
#2
+B.get
Y.set:1
!
)";

inline const std::string testBeforeCall = R"(word X = in:1  width 3
word C = aux:2 width 2
word Y = out:1 width 2
expect Y == popcount(X)
SET(2, 0, C)
for i in 0..2 { +X[i].get; INC(2, C, C) }
MOV(2, C, Y); !
)";

inline const std::string loopWithoutDec = R"(word N = in:1  width 2
word K = aux:2 width 2
word T = aux:4 width 2
word Y = out:1 width 2
expect Y == N
MOV(2, N, K); SET(2, 0, T)
TSTNZ(2, K); goto again; goto done
again:
  INC(2, T, T)
  TSTNZ(2, K); goto again
done:
MOV(2, T, Y); !
)";

/// In the printed edition.
inline const std::string printedAdd = R"(word A = in:1  width 3
word B = in:4  width 3
word S = out:1 width 3
expect S == (A + B) % 8
ADD(3, A, B, S); !
)";

} // namespace backjump::test::mistakes
