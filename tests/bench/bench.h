#pragma once

#include "core/debug/history.h"

#include <QStringList>

#include <chrono>

/// `./dev bench`. docs/performance.md has the method and the current figures.
namespace backjump::bench {

template <class Work>
double secondsOf(Work work) {
    const auto start = std::chrono::steady_clock::now();
    work();
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

double median(std::vector<double> values);
/// Two seeded random operands of n bits.
std::vector<BigInt> operands(std::uint32_t n);

/// What a figure should reach, and whether it does.
struct Mark {
    std::string text;
    bool reached = false;
};
Mark under(double measured, double limit, std::string_view unit);
Mark atLeast(double measured, double least, std::string_view unit);
Mark both(const Mark& first, const Mark& second);

void report(const std::string& what, const std::string& measured, const std::optional<Mark>& mark = {});
/// Of this process, so far.
double peakMebibytes();

/// The yardstick: a switch over decoded instructions, with no history, counts or marks.
class PlainStepper {
public:
    explicit PlainStepper(const Program& program);
    /// Runs a program that terminates and has no indexed instruction, and returns its steps.
    std::uint64_t run(std::vector<std::uint8_t>& values) const;

private:
    enum class Code : std::uint8_t { GetPositive, GetNegative, Set0, Set1, Set0Skip, Set1Skip, Jump, Halt };
    struct Decoded {
        Code code;
        std::int32_t operand;
    };

    std::vector<Decoded> code_;
};

/// What `backjump-cli run` does once the program is expanded. Returns the steps.
std::uint64_t runWithHistory(const BlockTablePtr& table, const MachineState& start);
double secondsToCheck(const std::string& text);

// Each of these runs in a process of its own, so that its peak memory is its own.
void measureRunning();
void measureChecking();
void measureVectorWidths();
void measureProving();
void measureProvingBesideAbc();
void measureLargestProof();
void measureSearching();
void measureWhy();
void measureRepair();
void measureBeginnersMistakes();
void measureFlow();
void measureReading();
void measureClasswork();
void measureWindowRun();
void measureWindowExpansion();
void measureWindowSha256();
void measureBeside();
/// Prints a line when the window has been painted.
void paintFirstWindow();

} // namespace backjump::bench
