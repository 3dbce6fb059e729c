#include "ui/panels/cases/case_cells.h"

#include "ui/painting/text.h"

namespace backjump::ui {

namespace {

constexpr std::uint32_t mostBitsWrittenOut = 16;
constexpr int mostLettersOfAValue = 14;

CaseCell wordCell(const Word& word, const CaseWord& came, const Case& row, Radix radix) {
    if (!came.value)
        return {"?", CaseCell::Tone::Muted};
    CaseCell cell{valueText(*came.value, radix, mostLettersOfAValue),
                  row.terminates() ? CaseCell::Tone::Plain : CaseCell::Tone::Muted};
    if (row.fault != Fault::Wrong ||
        (came.wrongBits == 0 && came.wanted.value_or(*came.value) == *came.value))
        return cell;
    cell.tone = CaseCell::Tone::Bad;
    if (came.wrongBits != 0 && word.registers.width > mostBitsWrittenOut)
        cell.text += QString(", from bit %1").arg(mpz_scan1(came.wrongBits.get_mpz_t(), 0));
    else if (came.wrongBits != 0 && word.registers.width > 1)
        cell = {cell.text, cell.tone, word.registers, *came.value, came.wrongBits};
    return cell;
}

CaseCell expectCell(const Case& row, std::size_t index, Radix radix) {
    if (index >= row.expects.size())
        return {};
    const CaseExpect& expect = row.expects[index];
    const QString sides = expect.sides
                              ? valueText((*expect.sides)[0], radix, mostLettersOfAValue) + " against " +
                                    valueText((*expect.sides)[1], radix, mostLettersOfAValue)
                          : expect.holds ? "holds"
                                         : "fails";
    return {expect.error.empty() ? sides : qs(expect.error),
            expect.holds ? CaseCell::Tone::Plain : CaseCell::Tone::Bad};
}

} // namespace

QStringList caseHeadings(const CaseRuns::Result& result) {
    QStringList headings;
    for (const Word* word : result.judged->wordsIn(Bank::In))
        headings << qs(word->name);
    const CaseColumns& columns = result.table.columns;
    for (std::size_t index = 0; index < columns.words.size(); ++index) {
        if (columns.wanted[index])
            headings << "wanted";
        headings << qs(columns.words[index].name);
    }
    for (const std::size_t index : columns.otherExpects)
        headings << qs(result.judged->expectations()[index].text).simplified();
    return headings << "the run" << "steps";
}

std::vector<CaseCell> caseCells(const CaseRuns::Result& result, const Case& row, Radix radix) {
    std::vector<CaseCell> cells;
    for (const BigInt& operand : row.operands)
        cells.push_back({valueText(operand, radix, mostLettersOfAValue)});
    const CaseColumns& columns = result.table.columns;
    for (std::size_t index = 0; index < columns.words.size(); ++index) {
        const CaseWord& came = row.words[index];
        if (columns.wanted[index])
            cells.push_back({came.wanted ? valueText(*came.wanted, radix, mostLettersOfAValue) : "any",
                             came.wanted ? CaseCell::Tone::Plain : CaseCell::Tone::Muted});
        cells.push_back(wordCell(columns.words[index], came, row, radix));
    }
    for (const std::size_t index : columns.otherExpects)
        cells.push_back(expectCell(row, index, radix));
    const bool endsBadly = row.fault == Fault::Inaction || row.fault == Fault::Diverges;
    cells.push_back(
        {qs(std::string(describeEnding(row))), endsBadly ? CaseCell::Tone::Bad : CaseCell::Tone::Muted});
    cells.push_back({groupedText(row.steps), CaseCell::Tone::Muted});
    return cells;
}

} // namespace backjump::ui
