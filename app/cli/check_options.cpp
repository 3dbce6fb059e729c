#include "app/cli/check_options.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace backjump::cli {
namespace {

std::uint64_t countWithin(const std::string& flag, const std::optional<std::string>& value,
                          std::uint64_t otherwise, std::uint64_t least, std::uint64_t most) {
    const std::uint64_t count = countFrom(flag, value, otherwise);
    if (value && (count < least || count > most))
        rejectFlag(flag, *value, 0, fmt::format("this number must be from {} to {}", least, most));
    return count;
}

} // namespace

void CheckFlags::addTo(CLI::App& command) {
    const CheckOptions defaults;
    const auto add = [&](const char* flag, std::optional<std::string>& value, const std::string& help) {
        command.add_option(flag, value, help)->type_name("N");
    };
    add("--exhaustive-bits", exhaustiveBits_,
        fmt::format(
            "Run every input if there are at most this many input bits, or else a sample (default {})",
            defaults.exhaustiveBits));
    add("--samples", samples_, "How many inputs to sample (default: by the number of input bits)");
    add("--seed", seed_, fmt::format("The seed of the random samples (default {})", defaults.seed));
    add("--max-steps", maxSteps_,
        fmt::format("Give up on an input after this many steps, and call it undecided (default {})",
                    defaults.stepLimit));
    add("--threads", threads_, "How many threads to use (default: one for each core)");
    command.add_flag("--prove", prove_,
                     "If there are too many inputs to run, try to prove the result for all of them");
    add("--prove-seconds", proveSeconds_,
        fmt::format("Like --prove, with this many seconds for the proof (default {})",
                    defaults.proveSeconds));
    command.add_flag("--any-start", anyStart_, "Let output and auxiliary registers start with any content");
}

CheckOptions CheckFlags::options() const {
    CheckOptions options;
    options.exhaustiveBits = static_cast<std::uint32_t>(countWithin(
        "--exhaustive-bits", exhaustiveBits_, options.exhaustiveBits, 0, CheckOptions::mostExhaustiveBits));
    options.samples = countWithin("--samples", samples_, options.samples, 1,
                                  std::uint64_t{1} << CheckOptions::mostExhaustiveBits);
    options.seed = countFrom("--seed", seed_, options.seed);
    options.stepLimit = countFrom("--max-steps", maxSteps_, options.stepLimit);
    options.threads = static_cast<unsigned>(countWithin("--threads", threads_, options.threads, 1, 256));
    options.anyStart = anyStart_;
    options.prove = prove_ || proveSeconds_;
    options.proveSeconds = secondsFrom("--prove-seconds", proveSeconds_, options.proveSeconds);
    return options;
}

double secondsFrom(const std::string& flag, const std::optional<std::string>& value, double otherwise) {
    constexpr double mostSeconds = 1e7;
    if (!value)
        return otherwise;
    bool isNumber = false;
    const double seconds = QString::fromStdString(*value).toDouble(&isNumber);
    if (!isNumber || qIsNaN(seconds) || seconds < 0 || seconds > mostSeconds)
        rejectFlag(flag, *value, 0,
                   fmt::format("this must be a number of seconds from 0 to {}", mostSeconds));
    return seconds;
}

QJsonObject wordsToJson(const Program& program, Bank bank, const std::vector<BigInt>& values) {
    QJsonObject object;
    auto value = values.begin();
    for (const Word* word : program.wordsIn(bank))
        object[QString::fromStdString(word->name)] = QString::fromStdString((value++)->get_str());
    return object;
}

std::string wordsToText(const Program& program, Bank bank, const std::vector<BigInt>& values) {
    std::vector<std::string> parts;
    auto value = values.begin();
    for (const Word* word : program.wordsIn(bank))
        parts.push_back(word->name + " = " + (value++)->get_str());
    if (parts.empty())
        return bank == Bank::In ? "the empty input" : "no output";
    return fmt::format("{}", fmt::join(parts, ", "));
}

QJsonArray registersToJson(const std::vector<Register>& registers) {
    QJsonArray names;
    for (const Register reg : registers)
        names.append(QString::fromStdString(toString(reg)));
    return names;
}

std::string startToText(const Program& program, const StartingOnes& ones) {
    return ones.empty() ? "" : ", with " + describeRegisters(program, ones, ones.size()) + " starting at 1";
}

void addProofToJson(QJsonObject& object, Proof proof, const CheckOptions& options) {
    if (options.prove)
        object["proved"] = proof == Proof::Complete;
    if (const std::string_view reason = whyUnproved(proof); !reason.empty())
        object["reason"] = QString::fromStdString(std::string(reason));
}

void printWhyUnproved(Proof proof, const CheckOptions& options) {
    if (const std::string_view reason = whyUnproved(proof); !reason.empty())
        fmt::print("Not proved: {}{}.\n", reason,
                   proof == Proof::OutOfTime
                       ? fmt::format(" after {} s. Give it more with `--prove-seconds`", options.proveSeconds)
                       : "");
}

} // namespace backjump::cli
