#pragma once

#include "core/language/compiler.h"

#include <CLI/CLI.hpp>
#include <QFile>

class QJsonObject;

namespace backjump::cli {

/// A program as it was given, before its encoding and its line ends are made plain.
struct RawSource {
    QString name;
    QByteArray bytes;

    SourceFile decoded() const;
};

/// SOURCE, `-e TEXT` and `--printed`.
class SourceOptions {
public:
    void addTo(CLI::App& command);
    Edition edition() const { return printed_ ? Edition::Printed : Edition::Corrected; }
    /// In the order given. Throws unless there are from `fewest` to `most`.
    std::vector<SourceFile> read(std::size_t fewest, std::size_t most) const;
    std::vector<RawSource> readRaw(std::size_t fewest, std::size_t most) const;
    ProgramPtr compileOnly() const;

private:
    const CLI::App* command_ = nullptr;
    const CLI::Option* pathOption_ = nullptr;
    const CLI::Option* textOption_ = nullptr;
    std::vector<std::string> paths_;
    std::vector<std::string> texts_;
    bool printed_ = false;
};

/// Prints warnings, and throws CompileError if there is an error.
ProgramPtr compileOrThrow(SourceFile source, Edition edition);

/// Throws an error that shows the flag's value with a caret under the byte at `offset`.
[[noreturn]] void rejectFlag(const std::string& flag, const std::string& value, std::size_t offset,
                             const std::string& message);
/// A flag's value as a number from 0 to 2^62, or `otherwise` if it was not given.
std::uint64_t countFrom(const std::string& flag, const std::optional<std::string>& value,
                        std::uint64_t otherwise);
std::vector<BigInt> operandsFrom(const Program& program, const std::string& list);

void printJson(const QJsonObject& object);
std::unique_ptr<QFile> standardOutput();

} // namespace backjump::cli
