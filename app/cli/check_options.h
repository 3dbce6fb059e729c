#pragma once

#include "app/cli/options.h"
#include "core/analysis/check.h"

#include <QJsonArray>
#include <QJsonObject>

/// What `check` and `compare` share.
namespace backjump::cli {

/// The flags that say which inputs to run, and how far.
class CheckFlags {
public:
    void addTo(CLI::App& command);
    /// Throws if a value is out of range.
    CheckOptions options() const;

private:
    std::optional<std::string> exhaustiveBits_;
    std::optional<std::string> samples_;
    std::optional<std::string> seed_;
    std::optional<std::string> maxSteps_;
    std::optional<std::string> threads_;
    std::optional<std::string> proveSeconds_;
    bool prove_ = false;
    bool anyStart_ = false;
};

/// A flag's value as a number of seconds, or `otherwise` if it was not given.
double secondsFrom(const std::string& flag, const std::optional<std::string>& value, double otherwise);

/// `values` are those of the bank's words in the order declared.
QJsonObject wordsToJson(const Program& program, Bank bank, const std::vector<BigInt>& values);
/// `I1 = 3, I2 = 3`
std::string wordsToText(const Program& program, Bank bank, const std::vector<BigInt>& values);
/// `["out:1", "aux:3"]`
QJsonArray registersToJson(const std::vector<Register>& registers);
/// `, with c and T[0] starting at 1`, or nothing.
std::string startToText(const Program& program, const StartingOnes& ones);
/// `proved`, and the `reason` if a proof left the question open. Only if one was asked for.
void addProofToJson(QJsonObject& object, Proof proof, const CheckOptions& options);
/// A line that says why a proof left the question open, if it did.
void printWhyUnproved(Proof proof, const CheckOptions& options);

} // namespace backjump::cli
