#include "app/cli/commands.h"
#include "app/cli/options.h"
#include "core/repair/repair.h"
#include <CLI/CLI.hpp>
#include <QJsonArray>
#include <QJsonObject>
#include <fmt/format.h>

namespace backjump::cli {

namespace {

struct RepairFlags {
    SourceOptions source;
    std::optional<std::string> edits;
    double seconds = RepairOptions().seconds;
    bool json = false;
};

QJsonObject placeJson(const SourceLocation& place, const std::string& definition) {
    QJsonObject json{{"line", place.line}, {"column", place.column}};
    if (!definition.empty())
        json["definition"] = QString::fromStdString(definition);
    return json;
}

/// That of the first line. Zero bytes are passed over, so that this also serves UTF-16 and UTF-32.
QString lineEndOf(QByteArray bytes) {
    bytes.replace(QByteArrayView("\0", 1), "");
    const qsizetype lineFeed = bytes.indexOf('\n');
    if (lineFeed < 0)
        return bytes.contains('\r') ? "\r" : "\n";
    return bytes.left(lineFeed).endsWith('\r') ? "\r\n" : "\n";
}

QJsonObject repairJson(const Repair& found, const RepairOptions& options, const QString& lineEnd) {
    const auto asGiven = [&](const std::string& text) {
        return QString::fromStdString(text).replace('\n', lineEnd);
    };
    QJsonArray changes;
    for (const std::string& change : found.changes)
        changes << QString::fromStdString(change);
    QJsonArray edits;
    for (const Repair::Edit& edit : found.edits) {
        QJsonObject json = placeJson(edit.place, edit.copiedDefinition);
        json["old"] = asGiven(edit.old);
        json["new"] = asGiven(edit.replacement);
        edits << json;
    }
    QJsonArray suspects;
    for (const Repair::Suspect& suspect : found.suspects) {
        QJsonObject json = placeJson(suspect.place, suspect.libraryDefinition);
        json["text"] = QString::fromStdString(suspect.text);
        suspects << json;
    }
    QJsonArray sizes;
    for (const auto& [n, holds] : found.otherSizes)
        sizes << QJsonObject{{"n", static_cast<qint64>(n)}, {"holds", holds}};
    return {{"edits", edits},
            {"changes", changes},
            {"text", asGiven(found.text)},
            {"undecided", found.outcome == Repair::Outcome::Undecided},
            {"verdict", verdictName(found.result.verdict)},
            {"exhaustive", found.result.exhaustive},
            {"proved", found.result.proved()},
            {"other_sizes", sizes},
            {"suspects", suspects},
            {"searched_fully", qint64{found.searchedFully}},
            {"message", QString::fromStdString(describeSearch(found, options))}};
}

Exit runRepair(const RepairFlags& flags) {
    RepairOptions options{.seconds = flags.seconds};
    const std::uint64_t edits = countFrom("--edits", flags.edits, options.edits);
    if (edits < 1 || edits > RepairOptions::mostEdits)
        rejectFlag("--edits", *flags.edits, 0,
                   fmt::format("this must be from 1 to {}", RepairOptions::mostEdits));
    if (!(flags.seconds > 0))
        rejectFlag("--seconds", fmt::format("{}", flags.seconds), 0, "this must be more than 0");
    options.edits = static_cast<unsigned>(edits);
    Progress unwatched;
    const RawSource source = flags.source.readRaw(1, 1).front();
    const Repair found = repair(source.decoded(), flags.source.edition(), options, unwatched);
    if (flags.json) {
        printJson(repairJson(found, options, lineEndOf(source.bytes)));
    } else {
        if (found.outcome == Repair::Outcome::Mended || found.outcome == Repair::Outcome::NoneFound)
            fmt::print("{}\n", found.failure);
        for (const std::string& change : found.changes)
            fmt::print("  {}\n", change);
        fmt::print("{}\n", describeSearch(found, options));
    }
    return found.outcome == Repair::Outcome::Mended || found.outcome == Repair::Outcome::NothingToMend
               ? Exit::Well
               : Exit::Finding;
}

} // namespace

Action setUpRepair(CLI::App& command) {
    auto flags = std::make_shared<RepairFlags>();
    flags->source.addTo(command);
    command.add_option("--edits", flags->edits, "Try at most this many edits together (default 2)")
        ->type_name("K");
    command.add_option("--seconds", flags->seconds, "Give up after this many seconds (default 10)")
        ->type_name("N");
    command.add_flag("--json", flags->json, "Print JSON, with the whole fixed text");
    return [flags] { return runRepair(*flags); };
}

} // namespace backjump::cli
