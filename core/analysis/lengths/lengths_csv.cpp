#include "core/analysis/lengths.h"

namespace backjump {
namespace {

/// A spreadsheet runs a cell that starts like a formula, quoted or not. An apostrophe makes it text.
std::string csvHeading(const std::string& text) {
    std::string cell = text.find_first_of("=+-@\t\r") == 0 ? "'" + text : text;
    if (cell.find_first_of(",;\"\r\n") == std::string::npos)
        return cell;
    std::string quoted = "\"";
    for (const char character : cell)
        quoted.append(character == '"' ? 2 : 1, character);
    return quoted + '"';
}

} // namespace

std::vector<LengthColumn> columnsOf(const LengthTable& table) {
    std::vector<LengthColumn> columns{{"n"}};
    for (const std::int64_t n : table.sizes)
        columns.back().cells.push_back(std::to_string(n));
    for (const LengthSeries& series : table.series) {
        LengthColumn lengths{series.name + " length"};
        LengthColumn formulas{series.name + (series.formulaIsBound ? " bound" : " formula")};
        LengthColumn steps{series.name + " steps"};
        for (const LengthPoint& point : series.points) {
            lengths.cells.push_back(point.length ? point.length->get_str() : "");
            formulas.cells.push_back(point.formula ? point.formula->get_str() : "");
            steps.cells.push_back(point.steps ? std::to_string(*point.steps) : "");
        }
        columns.push_back(std::move(lengths));
        if (!series.formula.empty())
            columns.push_back(std::move(formulas));
        if (table.hasSteps)
            columns.push_back(std::move(steps));
    }
    return columns;
}

std::string toCsv(const LengthTable& table) {
    const std::vector<LengthColumn> columns = columnsOf(table);
    std::string csv;
    for (std::size_t row = 0; row <= table.sizes.size(); ++row) {
        for (const LengthColumn& column : columns) {
            csv += row == 0 ? csvHeading(column.heading) : column.cells[row - 1];
            csv += &column == &columns.back() ? '\n' : ',';
        }
    }
    return csv;
}

} // namespace backjump
