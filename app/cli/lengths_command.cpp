#include "app/cli/commands.h"
#include "app/cli/options.h"
#include "core/analysis/lengths.h"
#include "core/language/numerals.h"

#include <QJsonArray>
#include <QJsonObject>
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <set>

namespace backjump::cli {
namespace {

struct LengthsCommand {
    SourceOptions source;
    std::string sizes = "1..64";
    bool steps = false;
    bool csv = false;
    bool json = false;
};

std::int64_t sizeBetween(const std::string& list, std::size_t begin, std::size_t end) {
    try {
        const Integer n(parseNumeral(std::string_view(list).substr(begin, end - begin)));
        if (!n.isWithin(1, largestLengthsSize))
            rejectFlag("--n", list, begin, fmt::format("n must be from 1 to {}", largestLengthsSize));
        return n.small();
    } catch (const NumeralError& error) {
        rejectFlag("--n", list, begin + error.offset, error.what());
    }
}

/// `1..8,16,32`
std::vector<std::int64_t> sizesFrom(const std::string& list) {
    std::set<std::int64_t> sizes;
    for (std::size_t begin = 0; begin <= list.size();) {
        const std::size_t end = std::min(list.find(',', begin), list.size());
        const std::size_t dots = std::min(list.find("..", begin), end);
        const std::int64_t first = sizeBetween(list, begin, dots);
        const std::int64_t last = dots == end ? first : sizeBetween(list, dots + 2, end);
        if (last < first)
            rejectFlag("--n", list, begin, "this range is empty: write the smaller number first");
        for (std::int64_t n = first; n <= last; ++n)
            sizes.insert(n);
        begin = end + 1;
    }
    return {sizes.begin(), sizes.end()};
}

/// A number while every reader of JSON holds it exactly, and past that a decimal string.
QJsonValue lengthToJson(const std::optional<BigInt>& length) {
    if (!length)
        return QJsonValue::Null;
    if (bitLength(*length) > 53)
        return QString::fromStdString(length->get_str());
    return qint64{Integer(*length).small()};
}

QJsonObject seriesToJson(const LengthSeries& series, bool hasSteps) {
    QJsonArray lengths;
    QJsonArray formulas;
    QJsonArray steps;
    for (const LengthPoint& point : series.points) {
        lengths.append(lengthToJson(point.length));
        formulas.append(lengthToJson(point.formula));
        steps.append(point.steps ? QJsonValue(static_cast<qint64>(*point.steps)) : QJsonValue::Null);
    }
    QJsonObject object{
        {"name", QString::fromStdString(series.name)}, {"own", series.own}, {"lengths", lengths}};
    if (!series.formula.empty())
        object["formula"] = QJsonObject{{"text", QString::fromStdString(series.formula)},
                                        {"bound", series.formulaIsBound},
                                        {"values", formulas}};
    if (hasSteps)
        object["steps"] = steps;
    if (!series.problem.empty())
        object["problem"] = QString::fromStdString(series.problem);
    return object;
}

QJsonObject lengthsToJson(const LengthTable& table) {
    QJsonArray sizes;
    for (const std::int64_t n : table.sizes)
        sizes.append(qint64{n});
    QJsonArray allSeries;
    for (const LengthSeries& series : table.series)
        allSeries.append(seriesToJson(series, table.hasSteps));
    QJsonArray crossovers;
    for (const Crossover& crossover : table.crossovers)
        crossovers.append(
            QJsonObject{{"n", qint64{crossover.n}},
                        {"shorter", QString::fromStdString(table.series[crossover.shorter].name)},
                        {"longer", QString::fromStdString(table.series[crossover.longer].name)}});
    return {{"n", sizes}, {"series", allSeries}, {"crossovers", crossovers}};
}

void printLengths(const LengthTable& table) {
    // A heading is a name and a measure. On two lines it keeps the table narrow.
    std::vector<std::string> lines(table.sizes.size() + 2);
    for (LengthColumn& column : columnsOf(table)) {
        const std::size_t space = column.heading.rfind(' ');
        column.cells.insert(column.cells.begin(),
                            {space == std::string::npos ? "" : column.heading.substr(0, space),
                             column.heading.substr(space + 1)});
        const std::size_t width = std::ranges::max(column.cells, {}, &std::string::size).size();
        for (std::size_t row = 0; row < lines.size(); ++row)
            lines[row] += fmt::format(
                "{:>{}}", column.cells[row].empty() && row > 0 ? "-" : column.cells[row], width + 2);
    }
    fmt::print("{}\n\n", fmt::join(lines, "\n"));
    for (const LengthSeries& series : table.series) {
        if (!series.formula.empty())
            fmt::print("The paper's {} for {} is {}.\n", series.formulaIsBound ? "bound" : "formula",
                       series.name, series.formula);
    }
    for (const Crossover& crossover : table.crossovers)
        fmt::print("At n = {}, {} becomes shorter than {}: {} against {}.\n", crossover.n,
                   table.series[crossover.shorter].name, table.series[crossover.longer].name,
                   crossover.shorterLength.get_str(), crossover.longerLength.get_str());
    if (table.hasSteps)
        fmt::print("Steps are counted with all input bits set to 1. A dash marks a size that is too large to "
                   "run.\n");
}

Exit runLengths(const LengthsCommand& command) {
    LengthsRequest request{.edition = command.source.edition(),
                           .sizes = sizesFrom(command.sizes),
                           .steps = command.steps,
                           .beyondThePaper = true};
    for (SourceFile& source : command.source.read(0, 1))
        request.source = std::move(source);
    Progress unwatched;
    const LengthTable table = measureLengths(request, unwatched);
    for (const LengthSeries& series : table.series) {
        if (!series.problem.empty())
            fmt::print(stderr, "{}: warning: no length for {}\n", request.source.name, series.problem);
    }
    if (command.json)
        printJson(lengthsToJson(table));
    else if (command.csv)
        fmt::print("{}", toCsv(table));
    else
        printLengths(table);
    return Exit::Well;
}

} // namespace

Action setUpLengths(CLI::App& command) {
    auto options = std::make_shared<LengthsCommand>();
    options->source.addTo(command);
    command.add_option("--n", options->sizes, "The sizes, such as 1..8,16,32 (default 1..64)")
        ->type_name("SIZES");
    command.add_flag("--steps", options->steps, "Also count the steps executed with all input bits set to 1");
    CLI::Option* csv = command.add_flag("--csv", options->csv, "Print CSV");
    command.add_flag("--json", options->json, "Print JSON")->excludes(csv);
    return [options] { return runLengths(*options); };
}

} // namespace backjump::cli
