#include "app/cli/case_output.h"

#include "app/cli/check_options.h"
#include "core/analysis/cases/case_sheet.h"
#include "core/analysis/verdict.h"
#include "core/base/prose.h"
#include "core/language/numerals.h"

#include <fmt/format.h>

namespace backjump::cli {
namespace {

QString decimalText(const BigInt& value) {
    return QString::fromStdString(value.get_str());
}

QJsonObject caseExpectToJson(const Formula& formula, const CaseExpect& found) {
    QJsonObject object{{"text", QString::fromStdString(formula.text)}, {"holds", found.holds}};
    if (found.sides) {
        object["left"] = decimalText((*found.sides)[0]);
        object["right"] = decimalText((*found.sides)[1]);
    }
    if (!found.error.empty())
        object["error"] = QString::fromStdString(found.error);
    return object;
}

QJsonObject caseToJson(const Program& program, const CaseColumns& columns, const Case& row) {
    QJsonObject words;
    QJsonObject wanted;
    for (std::size_t i = 0; i < row.words.size(); ++i) {
        const QString name = QString::fromStdString(columns.words[i].name);
        if (row.words[i].value)
            words[name] = decimalText(*row.words[i].value);
        if (row.words[i].wanted)
            wanted[name] = decimalText(*row.words[i].wanted);
    }
    QJsonObject object{{"input", wordsToJson(program, Bank::In, row.operands)},
                       {"outcome", outcomeName(row)},
                       {"steps", static_cast<qint64>(row.steps)},
                       {"words", words},
                       {"wanted", wanted},
                       {"passes", row.passes()}};
    QJsonArray others;
    for (std::size_t index = 0; index < row.expects.size(); ++index) {
        if (!row.expects[index].error.empty() || std::ranges::binary_search(columns.otherExpects, index))
            others.append(caseExpectToJson(program.expectations()[index], row.expects[index]));
    }
    if (!others.isEmpty())
        object["expect"] = others;
    if (!row.start.empty())
        object["start"] = registersToJson(row.start);
    return object;
}

/// `3, 5…7 and 12`
std::string stretchesOf(const std::vector<std::uint32_t>& numbers) {
    constexpr std::size_t mostStretches = 12;
    std::vector<std::string> stretches;
    std::size_t first = 0;
    for (std::size_t last = 0; first < numbers.size() && stretches.size() < mostStretches; first = ++last) {
        while (last + 1 < numbers.size() && numbers[last + 1] == numbers[last] + 1)
            ++last;
        stretches.push_back(first == last ? std::to_string(numbers[first])
                                          : fmt::format("{}…{}", numbers[first], numbers[last]));
    }
    if (first < numbers.size())
        stretches.push_back(grouped(numbers.size() - first) + " more");
    return listInWords(stretches);
}

/// `FAILS in bits 0 and 2 of Y`
std::string judgementOf(const CaseColumns& columns, const Case& row) {
    if (row.fault != Fault::Wrong)
        return !row.fault ? "passes" : row.fault == Fault::Undecided ? "undecided" : "FAILS";
    std::vector<std::string> places;
    for (std::size_t i = 0; i < row.words.size(); ++i) {
        std::vector<std::uint32_t> bits;
        const BigInt& wrong = row.words[i].wrongBits;
        for (std::uint32_t bit = 0; bit < bitLength(wrong); ++bit) {
            if (bitOf(wrong, bit))
                bits.push_back(bit);
        }
        const Word& word = columns.words[i];
        if (!bits.empty())
            places.push_back(word.registers.width == 1
                                 ? word.name
                                 : fmt::format("{} {} of {}", bits.size() == 1 ? "bit" : "bits",
                                               stretchesOf(bits), word.name));
    }
    return places.empty() ? "FAILS" : "FAILS in " + listInWords(places);
}

} // namespace

void addCasesToJson(QJsonObject& object, const Program& program, const CaseTable& table) {
    QJsonArray rows;
    for (const Case& row : table.rows)
        rows.append(caseToJson(program, table.columns, row));
    object["cases"] = rows;
    object["cases_left_out"] = static_cast<qint64>(table.leftOut);
    if (!table.neverRun)
        return;
    QJsonArray positions;
    for (const Position position : *table.neverRun)
        positions.append(qint64{position});
    object["never_run"] = positions;
}

void printCases(const Program& program, const CaseTable& table) {
    using Cells = std::vector<std::string>;
    const CaseSheet sheet = sheetOf(program, table);
    std::vector<Cells> lines(1);
    for (const std::string& heading : sheet.headings)
        lines.front().push_back(QString::fromStdString(heading).simplified().toStdString());
    lines.front().emplace_back();
    for (const CaseSheet::Row& row : sheet.rows) {
        Cells& cells = lines.emplace_back();
        for (const CaseCell& cell : row.cells)
            cells.push_back(cell.text.empty() ? "-" : cell.text);
        cells.push_back(judgementOf(table.columns, table.rows[row.index]));
    }
    std::vector<std::size_t> widths(lines.front().size() - 1);
    for (const Cells& cells : lines) {
        for (std::size_t i = 0; i < widths.size(); ++i)
            widths[i] = std::max(widths[i], cells[i].size());
    }
    fmt::print("\n");
    for (const Cells& cells : lines) {
        for (std::size_t i = 0; i < widths.size(); ++i)
            fmt::print("{}{:>{}}", i == 0 ? "" : "  ", cells[i], widths[i]);
        fmt::print("{}{}\n", cells.back().empty() ? "" : "  ", cells.back());
    }
    if (table.leftOut > 0)
        fmt::print("{}\n", describeLeftOut(table));
    if (table.neverRun && !table.neverRun->empty())
        fmt::print("No input reaches position{} {}.\n", table.neverRun->size() == 1 ? "" : "s",
                   stretchesOf(*table.neverRun));
}

} // namespace backjump::cli
