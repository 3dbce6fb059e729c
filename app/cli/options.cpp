#include "app/cli/options.h"

#include "app/cli/commands.h"
#include "core/files/text_file.h"
#include "core/language/numerals.h"
#include "core/language/operands.h"
#include "core/sequence/limits.h"

#include <QFile>
#include <QJsonDocument>
#include <QJsonObject>
#include <fmt/format.h>

namespace backjump::cli {
namespace {

RawSource readSource(const std::string& path) {
    if (path == "-")
        return {"<stdin>", readStandardInputBytes()};
    const QString name = textFromBytes(path);
    if (!pathExists(name) && path.find_first_of("(;!") != std::string::npos)
        throw FileError(name, "there is no such file: to give a program's text, write `-e` before it");
    return {name, readFile(name, limits::fileBytes)};
}

} // namespace

SourceFile RawSource::decoded() const {
    return {shownPath(name).toStdString(), decodeText(bytes, name)};
}

void SourceOptions::addTo(CLI::App& command) {
    command_ = &command;
    pathOption_ = command.add_option("SOURCE", paths_, "A .pga file, or - for standard input");
    // Not bound to the vector directly: CLI11 would read a text in square brackets as a list.
    textOption_ = command.add_option("-e", "The program's text, in place of a file")
                      ->type_name("TEXT")
                      ->expected(1)
                      ->take_all()
                      ->each([this](const std::string& text) { texts_.push_back(text); });
    command.add_flag("--printed", printed_, "Use the library as the paper prints it, faults included");
}

std::vector<SourceFile> SourceOptions::read(std::size_t fewest, std::size_t most) const {
    std::vector<SourceFile> sources;
    for (const RawSource& source : readRaw(fewest, most))
        sources.push_back(source.decoded());
    return sources;
}

std::vector<RawSource> SourceOptions::readRaw(std::size_t fewest, std::size_t most) const {
    if (const CLI::Option* input = command_->get_option_no_throw("--input"); input && input->count() > 0) {
        std::vector<std::string> strays = paths_;
        std::erase_if(strays, [](const std::string& path) { return pathExists(textFromBytes(path)); });
        requireCommas(input->results().back(), strays);
    }
    const std::size_t given = paths_.size() + texts_.size();
    if (given < fewest || given > most) {
        throw UsageError(fmt::format("backjump-cli {}: give {} (a file, `-` or `-e TEXT`), not {}",
                                     command_->get_name(),
                                     most == 1 ? "one program" : fmt::format("{} programs", most), given));
    }
    std::vector<RawSource> sources;
    auto path = paths_.begin();
    auto text = texts_.begin();
    for (const CLI::Option* option : command_->parse_order()) {
        if (option == pathOption_ && path != paths_.end())
            sources.push_back(readSource(*path++));
        else if (option == textOption_ && text != texts_.end())
            sources.push_back({"-e", QByteArray::fromStdString(*text++)});
    }
    return sources;
}

ProgramPtr SourceOptions::compileOnly() const {
    return compileOrThrow(std::move(read(1, 1).front()), edition());
}

ProgramPtr compileOrThrow(SourceFile source, Edition edition) {
    Compilation compilation = compile(std::move(source), edition);
    if (!compilation.program)
        throw CompileError(std::move(compilation.diagnostics));
    for (const Diagnostic& warning : compilation.diagnostics)
        fmt::print(stderr, "{}", toString(warning));
    return compilation.program;
}

void rejectFlag(const std::string& flag, const std::string& value, std::size_t offset,
                const std::string& message) {
    throw CompileError({{Diagnostic::Severity::Error, message,
                         locate({flag, value}, SourceSpan::between(userFile, offset, offset + 1))}});
}

std::uint64_t countFrom(const std::string& flag, const std::optional<std::string>& value,
                        std::uint64_t otherwise) {
    if (!value)
        return otherwise;
    if (value->starts_with('-'))
        rejectFlag(flag, *value, 0, "this number cannot be negative");
    try {
        const Integer count(parseNumeral(*value));
        if (!count.isWithin(0, std::int64_t{1} << 62))
            rejectFlag(flag, *value, 0, "this number is too large: the limit is 2^62");
        return count.small();
    } catch (const NumeralError& error) {
        rejectFlag(flag, *value, error.offset, error.what());
    }
}

std::vector<BigInt> operandsFrom(const Program& program, const std::string& list) {
    InputFlag flag = readInputFlag(list, program);
    for (const Diagnostic& warning : flag.warnings)
        fmt::print(stderr, "{}", toString(warning));
    return std::move(flag.values);
}

std::unique_ptr<QFile> standardOutput() {
    auto output = std::make_unique<QFile>();
    if (!output->open(stdout, QIODevice::WriteOnly))
        throw FileError("<stdout>", "cannot be written: " + output->errorString());
    return output;
}

void printJson(const QJsonObject& object) {
    fmt::print("{}\n", QJsonDocument(object).toJson(QJsonDocument::Compact).toStdString());
}

} // namespace backjump::cli
