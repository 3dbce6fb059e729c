#include "app/web/page_judge.h"

#include "core/analysis/cases/case_sheet.h"
#include "core/analysis/verdict.h"
#include "core/base/prose.h"
#include "core/debug/narration.h"
#include "core/machine/stepper.h"
#include <algorithm>

namespace backjump::web {

namespace {

constexpr std::uint32_t mostBitsShown = 64;

/// JavaScript counts in those.
std::uint64_t utf16Length(std::string_view text) {
    std::uint64_t length = 0;
    for (const char byte : text)
        length += (byte & 0xC0) == 0x80 ? 0 : (byte & 0xF8) == 0xF0 ? 2 : 1;
    return length;
}

std::string briefly(const BigInt& value) {
    return Integer(value).brief();
}

/// Highest first. A dot is a bit that nothing has written.
std::string bitsOf(const Program& program, const MachineState& state, RegisterRange range) {
    std::string bits = range.width > mostBitsShown ? "…" : "";
    for (std::uint32_t bit = std::min(range.width, mostBitsShown); bit-- > 0;) {
        const Cell cell = program.cell(range.bit(bit));
        bits += state.written[cell] == 0 ? "·" : state.values[cell] != 0 ? "1" : "0";
    }
    return bits;
}

} // namespace

PageJudge::PageJudge(const std::string& task, Edition edition, TaskRules rules, std::string answer)
    : task_({"task", task}, edition, rules, progress_), answer_(std::move(answer)),
      grade_(task_.expand({"answer", answer_}, progress_)) {
    if (grade_.program) {
        table_ = casesOf(*grade_.program, progress_, pageOptions);
        grade_.result = table_.result;
        grade_.message = describeVerdict(*grade_.program, table_.result, pageOptions, progress_).message;
    }
    if (answer_.size() <= largestAnswerBytes)
        shown_ = compile({"answer", answer_, task_.scope()}, edition, progress_);
}

JsonText PageJudge::verdict(std::optional<Position> par) const {
    const bool wrong = grade_.result && grade_.result->counterexample;
    return JsonText::object(
        {{"verdict", grade_.verdict()},
         {"message", grade_.message},
         {"length", grade_.program ? describeAgainstPar(grade_.program->length(), par, !wrong) : ""},
         {"problems", problems()},
         {"cases", cases()}});
}

JsonText PageJudge::problems() const {
    std::vector<JsonText> list;
    for (const Diagnostic& problem : shown_.diagnostics) {
        const SourceSpan span = problem.location.span;
        const bool isError = problem.severity == Diagnostic::Severity::Error;
        if (span.file != userFile)
            continue;
        const SourceLocation& place = problem.location;
        list.push_back(JsonText::object(
            {{"text", "Line " + std::to_string(place.line) + ", column " + std::to_string(place.column) +
                          (isError ? ": " : ": warning: ") + problem.message},
             {"begin", JsonText::number(utf16Length(answer_.substr(0, span.offset)))},
             {"end", JsonText::number(utf16Length(answer_.substr(0, span.end())))}}));
    }
    return JsonText::list(list);
}

JsonText PageJudge::cases() const {
    constexpr int mostLetters = 24;
    const CaseSheet sheet =
        grade_.program ? condensed(sheetOf(*grade_.program, table_, {}, mostLetters), table_) : CaseSheet();
    std::vector<JsonText> rows;
    for (const CaseSheet::Row& line : sheet.rows) {
        const Case& row = table_.rows[line.index];
        std::vector<JsonText> cells;
        for (const CaseCell& cell : line.cells) {
            std::string bits;
            std::string wrong;
            for (std::uint32_t bit = cell.bits ? cell.bits->width : 0; bit-- > 0;) {
                bits += bitOf(cell.value, bit) ? '1' : '0';
                wrong += bitOf(cell.wrongBits, bit) ? '1' : '0';
            }
            cells.push_back(JsonText::object({{"text", cell.text},
                                              {"tone", cell.tone == CaseCell::Tone::Bad     ? "bad"
                                                       : cell.tone == CaseCell::Tone::Muted ? "muted"
                                                                                            : ""},
                                              {"bits", bits},
                                              {"wrong", wrong}}));
        }
        rows.push_back(
            JsonText::object({{"index", JsonText::number(line.index)},
                              {"excused", JsonText::flag(rows.size() + sheet.excused >= sheet.rows.size())},
                              {"mark", row.passes()                    ? "✓"
                                       : row.fault == Fault::Undecided ? "?"
                                                                       : "✗"},
                              {"sentence", describeCase(*grade_.program, row)},
                              {"cells", JsonText::list(cells)}}));
    }
    return JsonText::object(
        {{"headings", JsonText::list({sheet.headings.begin(), sheet.headings.end()})},
         {"rows", JsonText::list(rows)},
         {"excused", sheet.excused > 0 ? describeExcused(sheet) : ""},
         {"leftOut", sheet.remark + (sheet.remark.empty() ? "" : " ") + describeLeftOut(table_)}});
}

JsonText PageJudge::moment(std::size_t row, std::uint64_t step) const {
    constexpr std::uint64_t mostSteps = 1'000'000;
    const Case& chosen = table_.rows.at(row);
    const Program& judged = *grade_.program;
    const Program& program = *shown_.program;
    MachineState state =
        initialState(program, operandsOf(program, inputRegistersOf(judged, chosen.operands)));
    const std::uint64_t last = std::min(chosen.steps, mostSteps);
    stepUntil(program, state, std::min(step, last));

    std::vector<JsonText> words;
    for (const Word& word : program.words())
        words.push_back(JsonText::list({word.name, bitsOf(program, state, word.registers),
                                        briefly(readWord(program, state, word.registers))}));
    const RunEnd end{state.status == Status::Terminated ? Outcome::Terminated : Outcome::Inaction,
                     state.steps};
    std::string sentence = state.running() ? explainNext(program, state, Places::Lines)
                                           : explainEnd(program, state, end, Places::Lines);
    if (state.steps == chosen.steps)
        sentence = (state.running() ? "" : sentence + " ") + describeCase(judged, chosen) +
                   (chosen.fault == Fault::Diverges
                        ? " The run has been in this same state before, so it will repeat."
                        : "");
    const SourceSpan site = ownSiteOf(program, state.position).value_or(SourceSpan());
    const auto offset = [this](std::size_t byte) {
        return JsonText::number(utf16Length(answer_.substr(0, byte)));
    };
    return JsonText::object({{"step", JsonText::number(state.steps)},
                             {"last", JsonText::number(last)},
                             {"begin", offset(site.offset)},
                             {"end", offset(site.end())},
                             {"instruction", spell(program, state.position)},
                             {"words", JsonText::list(words)},
                             {"sentence", sentence}});
}

} // namespace backjump::web
