#pragma once

/// What each kind of edit costs. Of the repairs with equally few edits, the one that costs least is offered.
/// Only the order of these numbers, and the size of their differences, mean anything.
namespace backjump::repairs::weight {

// Slips: the author wrote all that was needed, and one thing is wrong, misplaced or too many.

/// Forgetting the last `!` is the commonest mistake of all, and adding it changes no result.
inline constexpr double finalHalt = 8;
/// A `#0` or a `#1` is more likely one instruction too many than a wrong distance.
inline constexpr double idleJumpRemoved = 9;
/// A number or a distance, to which 1 is added for each step that it moves. Off by one is the classic slip.
inline constexpr double number = 9;
/// `+` for `-`, or `set:0` for `set:1`, is one key.
inline constexpr double signOrBit = 10;
/// A `goto` with another label, or the label in another place. It changes nothing that the program computes
/// with, so it goes before moving the statements round the label.
inline constexpr double label = 11;
/// A forgotten sign, or a forgotten `+1`, is two keys that were left out.
inline constexpr double omission = 12;
/// A move, before the surcharges below. It keeps every statement, so it goes before changing a name.
inline constexpr double move = 12;
/// Two arguments the wrong way round, or a word mistaken for one of the same width.
inline constexpr double argument = 13;
/// Another register, or the library's sister call, such as SHR for SHL. There are many to choose from, so one
/// may well fit by chance.
inline constexpr double name = 14;
/// A `!` before the end cuts off whatever follows, and so may hide a fault there.
inline constexpr double earlyHalt = 16;
/// People seldom write a statement that they do not want.
inline constexpr double removal = 17;

/// What costs less than this is searched first.
inline constexpr double slipLimit = 20;

// Something is missing, or one thing is wrong in two ways.

/// MOV, or SET to 0, 1 or one of the program's own numbers. If a first value mends the program, then it was
/// missing, even where an INC on the starting 0 would do as well.
inline constexpr double firstValue = 20;
/// INC, DEC or a shift by one, in place, or SET to any other number: what a loop needs to get on.
inline constexpr double loopStep = 21;
/// What costs less than this is few enough to be tried in pairs.
inline constexpr double commonLimit = 22;
/// An instruction that becomes a `!`, or a number that is out by more than 2.
inline constexpr double bigSlip = 22;
/// A call that tests a word, or works on one in place. It may do a simpler call's work the long way round.
inline constexpr double callInPlace = 23;
/// A `goto` to a label that is there, or an instruction that is wrong in two of sign, register and method.
inline constexpr double newGoto = 24;
/// Any other call. It names more words, so it is likelier to fit by chance.
inline constexpr double otherCall = 25;
/// One new instruction on a bit. It comes after the calls, since people who have words think in words.
inline constexpr double newInstruction = 28;
/// A test together with the `set` or the `goto` that it guards. That is one line, but two instructions.
inline constexpr double guardedLine = 31;
/// A new `#k`, which a reader has to count out. A backward one makes a loop, and costs the most.
inline constexpr double newJump = 32;
inline constexpr double newBackJump = 36;

// Surcharges

/// For each further statement that a move takes along or passes: the nearest, smallest move is likeliest.
inline constexpr double statementMoved = 1;
inline constexpr double statementPassed = 0.5;
/// A whole line goes between two lines, even if that is one statement further.
inline constexpr double withinLine = 0.75;
/// These two only break ties. People read the wrong word more often than they write to it, and seldom
/// miscount a 0.
inline constexpr double destination = 0.25;
inline constexpr double zeroChanged = 0.25;
/// A call's width that is its word's width is no slip. Another only fits by cutting the word short, so this
/// puts it after the missing calls.
inline constexpr double widthSpoilt = 14;
/// A word that is not as wide as the one that it replaces would be cut short or overrun.
inline constexpr double otherWidth = 3;
/// Nobody means a jump into the middle of a call.
inline constexpr double entersCall = 5;
/// From an instruction that only failing runs reach to one that none does. It is enough to choose among
/// slips, and too little to put a new instruction before one.
inline constexpr double suspicion = 4;
/// For a statement that sets an output bit again and again. Moving it into a loop can hide a pass too many,
/// and is a shorter move than the one that was meant.
inline constexpr double outputRewritten = 5;
/// For each line, label or word that is left without effect, and each loop that no longer repeats. The author
/// wrote it for a reason, so this outweighs the difference between any slip and any added call.
inline constexpr double looseEnd = 20;

} // namespace backjump::repairs::weight
