
#include "core/analysis/case_cells.h"
#include "core/analysis/verdict.h"
#include "core/language/numerals.h"

namespace backjump {

namespace {

constexpr std::uint32_t mostBitsWrittenOut = 16;

CaseCell wordCell(const Word& word, const CaseWord& came, const Case& row, const ValueSpelling& spelt) {
    if (!came.value)
        return {"?", CaseCell::Tone::Muted};
    CaseCell cell{spelt(*came.value), row.terminates() ? CaseCell::Tone::Plain : CaseCell::Tone::Muted};
    if (row.fault != Fault::Wrong ||
        (came.wrongBits == 0 && came.wanted.value_or(*came.value) == *came.value))
        return cell;
    cell.tone = CaseCell::Tone::Bad;
    if (came.wrongBits != 0 && word.registers.width > mostBitsWrittenOut)
        cell.text += ", from bit " + std::to_string(lowestOne(came.wrongBits));
    else if (came.wrongBits != 0 && word.registers.width > 1)
        cell = {cell.text, cell.tone, word.registers, *came.value, came.wrongBits};
    return cell;
}

CaseCell expectCell(const Case& row, std::size_t index, const ValueSpelling& spelt) {
    if (index >= row.expects.size())
        return {};
    const CaseExpect& expect = row.expects[index];
    const std::string sides = expect.sides
                                  ? spelt((*expect.sides)[0]) + " against " + spelt((*expect.sides)[1])
                              : expect.holds ? "holds"
                                             : "fails";
    return {expect.error.empty() ? sides : expect.error,
            expect.holds ? CaseCell::Tone::Plain : CaseCell::Tone::Bad};
}

} // namespace

std::vector<std::string> caseHeadings(const Program& program, const CaseColumns& columns) {
    std::vector<std::string> headings;
    for (const Word* word : program.wordsIn(Bank::In))
        headings.push_back(word->name);
    for (std::size_t index = 0; index < columns.words.size(); ++index) {
        if (columns.wanted[index])
            headings.emplace_back("wanted");
        headings.push_back(columns.words[index].name);
    }
    for (const std::size_t index : columns.otherExpects)
        headings.push_back(program.expectations()[index].text);
    headings.insert(headings.end(), {"the run", "steps"});
    return headings;
}

std::vector<CaseCell> caseCells(const CaseColumns& columns, const Case& row, const ValueSpelling& spelt) {
    std::vector<CaseCell> cells;
    for (const BigInt& operand : row.operands)
        cells.push_back({spelt(operand)});
    for (std::size_t index = 0; index < columns.words.size(); ++index) {
        const CaseWord& came = row.words[index];
        if (columns.wanted[index])
            cells.push_back({came.wanted ? spelt(*came.wanted) : "any",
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

} // namespace backjump
