#include "core/analysis/cases/case_sheet.h"

#include "core/analysis/verdict.h"
#include "core/sequence/limits.h"

namespace backjump {

namespace {

constexpr std::uint32_t mostBitsWrittenOut = 16;
constexpr std::size_t mostStartsNamed = 4;

/// Spells the value of a word, or of no word if that is null.
using WordSpelling = std::function<std::string(const Word*, const BigInt&)>;

CaseCell wordCell(const Word& word, const CaseWord& came, const Case& row, const WordSpelling& spelt) {
    if (!came.value)
        return {"?", CaseCell::Tone::Muted};
    CaseCell cell{spelt(&word, *came.value),
                  row.terminates() ? CaseCell::Tone::Plain : CaseCell::Tone::Muted};
    if (row.fault != Fault::Wrong ||
        (came.wrongBits == 0 && came.wanted.value_or(*came.value) == *came.value))
        return cell;
    cell.tone = CaseCell::Tone::Bad;
    if (came.wrongBits != 0 && word.registers.width > mostBitsWrittenOut)
        cell.text += ", wrong from bit " + std::to_string(lowestOne(came.wrongBits));
    else if (came.wrongBits != 0 && word.registers.width > 1)
        cell = {cell.text, cell.tone, word.registers, *came.value, came.wrongBits};
    return cell;
}

CaseCell expectCell(const Case& row, std::size_t index, const WordSpelling& spelt) {
    if (index >= row.expects.size())
        return {};
    const CaseExpect& expect = row.expects[index];
    const std::string sides =
        expect.sides   ? spelt(nullptr, (*expect.sides)[0]) + " against " + spelt(nullptr, (*expect.sides)[1])
        : expect.holds ? "holds"
                       : "fails";
    return {expect.error.empty() ? sides : expect.error,
            expect.holds ? CaseCell::Tone::Plain : CaseCell::Tone::Bad};
}

/// `inputs` may be empty, if the spelling does not ask which word it is.
std::vector<CaseCell> cellsOf(const std::vector<const Word*>& inputs, const CaseColumns& columns,
                              const Case& row, const WordSpelling& spelt) {
    std::vector<CaseCell> cells;
    for (const BigInt& operand : row.operands)
        cells.push_back({spelt(inputs.empty() ? nullptr : inputs[cells.size()], operand)});
    for (std::size_t index = 0; index < columns.words.size(); ++index) {
        const CaseWord& came = row.words[index];
        if (columns.wanted[index])
            cells.push_back({came.wanted ? spelt(&columns.words[index], *came.wanted) : "any",
                             came.wanted ? CaseCell::Tone::Plain : CaseCell::Tone::Muted});
        cells.push_back(wordCell(columns.words[index], came, row, spelt));
    }
    for (const std::size_t index : columns.otherExpects)
        cells.push_back(expectCell(row, index, spelt));
    const bool endsBadly = row.fault == Fault::Inaction || row.fault == Fault::Diverges;
    cells.push_back(
        {std::string(describeEnding(row)), endsBadly ? CaseCell::Tone::Bad : CaseCell::Tone::Muted});
    cells.push_back({grouped(row.steps), CaseCell::Tone::Muted});
    return cells;
}

/// Failures, then what is undecided, then what passes, and last what is excused.
int urgencyOf(const Case& row) {
    return row.excused ? 3 : row.passes() ? 2 : row.fault == Fault::Undecided ? 1 : 0;
}

} // namespace

std::vector<std::string> caseHeadings(const Program& program, const CaseColumns& columns) {
    std::vector<std::string> headings;
    for (const Word* word : program.wordsIn(Bank::In))
        headings.push_back(word->name);
    const bool wantsSeveral = std::ranges::count(columns.wanted, true) > 1;
    for (std::size_t index = 0; index < columns.words.size(); ++index) {
        if (columns.wanted[index])
            headings.push_back(wantsSeveral ? "wanted " + columns.words[index].name : "wanted");
        headings.push_back(columns.words[index].name);
    }
    for (const std::size_t index : columns.otherExpects)
        headings.push_back(program.expectations()[index].text);
    headings.insert(headings.end(), {"the run", "steps"});
    return headings;
}

std::vector<CaseCell> caseCells(const CaseColumns& columns, const Case& row, const ValueSpelling& spelt) {
    return cellsOf({}, columns, row, [&](const Word* /*word*/, const BigInt& value) { return spelt(value); });
}

CaseSheet sheetOf(const Program& program, const CaseTable& table, const Bases& bases, int mostLetters) {
    const std::vector<const Word*> inputs = program.wordsIn(Bank::In);
    const auto spelt = [&](const Word* word, const BigInt& value) {
        return word ? bases.spell(*word, value, mostLetters) : bases.spell(value, mostLetters);
    };
    const bool hasStarts = table.result.startBits > 0 || std::ranges::any_of(table.rows, [](const Case& row) {
                               return !row.start.empty();
                           });
    CaseSheet sheet{caseHeadings(program, table.columns)};
    if (hasStarts)
        sheet.headings.insert(sheet.headings.begin() + std::ssize(inputs), "starts at 1");
    for (const Case& row : table.rows) {
        std::vector<CaseCell> cells = cellsOf(inputs, table.columns, row, spelt);
        if (hasStarts)
            cells.insert(cells.begin() + std::ssize(inputs),
                         {row.start.empty() ? "-" : describeRegisters(program, row.start, mostStartsNamed)});
        sheet.rows.push_back({sheet.rows.size(), std::move(cells)});
    }
    return sheet;
}

CaseSheet condensed(CaseSheet sheet, const CaseTable& table) {
    std::ranges::stable_sort(sheet.rows, {},
                             [&](const CaseSheet::Row& row) { return urgencyOf(table.rows[row.index]); });
    sheet.excused = static_cast<std::size_t>(std::ranges::count(table.rows, true, &Case::excused));
    if (sheet.rows.size() < 2)
        return sheet;
    std::vector<std::string> alike;
    const std::size_t stepsColumn = sheet.headings.size() - 1;
    for (std::size_t column = stepsColumn + 1; column-- > 0;) {
        const CaseCell first = sheet.rows.front().cells[column];
        // A wrong value is what the reader has come for, even if it is always the same.
        if (!std::ranges::all_of(sheet.rows, [&](const CaseSheet::Row& row) {
                return row.cells[column].text == first.text && row.cells[column].tone != CaseCell::Tone::Bad;
            }))
            continue;
        const std::string& heading = sheet.headings[column];
        if (column + 1 == stepsColumn && !table.rows.front().terminates())
            alike.insert(alike.begin(), "the run " + first.text);
        else if (column + 1 < stepsColumn && !first.text.empty())
            alike.insert(alike.begin(), heading + (first.text == "holds" ? " " : " is ") + first.text);
        sheet.headings.erase(sheet.headings.begin() + static_cast<std::ptrdiff_t>(column));
        for (CaseSheet::Row& row : sheet.rows)
            row.cells.erase(row.cells.begin() + static_cast<std::ptrdiff_t>(column));
    }
    sheet.remark = alike.empty() ? "" : "In every row, " + listInWords(alike) + ".";
    return sheet;
}

std::string describeExcused(const CaseSheet& sheet) {
    return countOf(sheet.excused, "input") + " to which no `expect` applies";
}

bool putFirst(const Program& program, CaseTable& table, const Operands& operands, const StartingOnes& start,
              const Progress& progress) {
    const Case row = runCase(program, operands, start, limits::defaultSteps, progress);
    if (urgencyOf(row) > 0)
        return false;
    const auto isSame = [&](const Case& other) { return other.operands == operands && other.start == start; };
    const bool hadRow = std::erase_if(table.rows, isSame) > 0;
    table.rows.insert(table.rows.begin(), row);
    CheckResult& result = table.result;
    if (result.counterexample) {
        // If every input was run, this one was among those left out.
        table.leftOut -= !hadRow && result.exhaustive && start.empty() && table.leftOut > 0 ? 1 : 0;
        return false;
    }
    result.verdict = Verdict::Wrong;
    result.counterexample = {*row.fault, operands, start};
    result.lowest[*row.fault] = operands;
    result.lowestStarts[*row.fault] = start;
    ++result.counts[*row.fault];
    table.neverRun.reset();
    return true;
}

} // namespace backjump
