#include "core/base/prose.h"
#include "core/repair/repair.h"
#include <cctype>
#include <fmt/format.h>
#include <set>

namespace backjump {

namespace {

std::string describeSizes(const Repair& repair, bool held) {
    std::vector<std::string> sizes;
    for (const auto& [n, holds] : repair.otherSizes) {
        if (holds == held)
            sizes.push_back(std::to_string(n));
    }
    return sizes.empty() ? ""
           : held        ? " No failure was found at n = " + listInWords(sizes) + " either."
                         : " It still fails at n = " + listInWords(sizes) + ".";
}

} // namespace

std::string describeEdit(const Repair::Edit& edit) {
    const std::string place = edit.copiedDefinition.empty()
                                  ? fmt::format("Line {}", edit.place.line)
                                  : fmt::format("In a copy of the library's {}, at line {}",
                                                edit.copiedDefinition, edit.place.line);
    return place + ": " + edit.action;
}

std::string describeSearch(const Repair& repair, const RepairOptions& options) {
    switch (repair.outcome) {
    case Repair::Outcome::NothingToMend:
        return (repair.result.verdict == Verdict::Correct
                    ? "There is nothing to fix. "
                    : "No failing input was found, so no fix was looked for. ") +
               repair.terms;
    case Repair::Outcome::Undecided:
        return "Whether the program is right is undecided, so no fix was looked for. " + repair.terms;
    case Repair::Outcome::Mended: {
        std::string terms = repair.terms;
        terms[0] = static_cast<char>(std::tolower(terms[0]));
        const bool fewest = repair.searchedFully + 1 == repair.changes.size();
        return fmt::format("{}{}With the fix, {}{}{}{}", repair.effect, repair.effect.empty() ? "" : " ",
                           terms, describeSizes(repair, true), describeSizes(repair, false),
                           fewest ? "" : " A fix with fewer edits may exist.");
    }
    case Repair::Outcome::NoneFound: break;
    }
    if (repair.untouched)
        return repair.advice;
    const std::string time =
        repair.searchedFully == options.edits ? "" : fmt::format(" in {:.3g} s", options.seconds);
    return fmt::format("No fix was found{}.{}{}", time, repair.advice.empty() ? "" : " ", repair.advice);
}

std::string describeLines(const Repair& repair) {
    std::set<int> lines;
    for (const Repair::Edit& edit : repair.edits)
        lines.insert(edit.place.line);
    std::vector<std::string> numbers;
    numbers.reserve(lines.size());
    for (const int line : lines)
        numbers.push_back(std::to_string(line));
    return lines.empty()
               ? ""
               : fmt::format("Look at line{} {}.", lines.size() > 1 ? "s" : "", listInWords(numbers));
}

} // namespace backjump
