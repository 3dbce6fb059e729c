
#include "core/base/prose.h"
#include "core/repair/repair.h"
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
           : held        ? " No input that was tried fails at n = " + listInWords(sizes) + " either."
                         : " It is not enough at n = " + listInWords(sizes) + ".";
}

std::string describeSuspects(const Repair& repair) {
    std::vector<std::string> suspects;
    suspects.reserve(repair.suspects.size());
    for (const auto& [place, text, definition] : repair.suspects)
        suspects.push_back(definition.empty() ? fmt::format("{} on line {}", text, place.line)
                                              : fmt::format("{} in the library's {}", text, definition));
    return suspects.empty()
               ? ""
               : fmt::format(" The failing runs share {} most, which is a suspicion and no more.",
                             listInWords(suspects));
}

} // namespace

std::string describeEdit(const Repair::Edit& edit) {
    const std::string place = edit.copiedDefinition.empty()
                                  ? fmt::format("Line {}", edit.place.line)
                                  : fmt::format("In a copy of the library's {}, at line {}",
                                                edit.copiedDefinition, edit.place.line);
    // A full stop would read as part of the instruction.
    return place + ": " + edit.action;
}

std::string describeSearch(const Repair& repair, const RepairOptions& options) {
    if (repair.outcome == Repair::Outcome::NothingToMend)
        return "No fault was found, so there is nothing to mend. " + repair.terms;
    if (repair.outcome == Repair::Outcome::Mended) {
        const bool fewest = repair.searchedFully + 1 == repair.edits.size();
        return "After that: " + repair.terms + describeSizes(repair, true) + describeSizes(repair, false) +
               (fewest ? "" : " Fewer edits may do, since time ran out on those.");
    }
    const std::string upTo = options.edits == 1 ? "one edit" : fmt::format("up to {} edits", options.edits);
    const std::string searched =
        repair.searchedFully == options.edits
            ? fmt::format("among the {} of {} that it knows", countOf(repair.tried, "choice"), upTo)
            : fmt::format("in {:.3g} s, which was time for {} of {}{}", options.seconds,
                          countOf(repair.tried, "choice"), upTo,
                          repair.searchedFully == 0
                              ? ""
                              : fmt::format(", and for all that it knows of {}", repair.searchedFully));
    return fmt::format("No repair was found {}.{}", searched, describeSuspects(repair));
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
