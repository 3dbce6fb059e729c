#pragma once

#include "app/cli/options.h"
#include "core/analysis/check.h"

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
};

/// `values` are those of the bank's words in the order declared.
QJsonObject wordsToJson(const Program& program, Bank bank, const std::vector<BigInt>& values);
/// `I1 = 3, I2 = 3`
std::string wordsToText(const Program& program, Bank bank, const std::vector<BigInt>& values);

} // namespace backjump::cli
