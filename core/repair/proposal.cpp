#include "core/repair/proposal.h"

#include "core/repair/weights.h"

#include <fmt/format.h>

namespace backjump::repairs {

namespace {

std::size_t startOfLine(std::string_view text, std::size_t offset) {
    return offset == 0 ? 0 : text.rfind('\n', offset - 1) + 1;
}

std::size_t endOfLine(std::string_view text, std::size_t offset) {
    return std::min(text.find_first_of("\r\n", offset), text.size());
}

std::size_t pastSpaces(std::string_view text, std::size_t offset) {
    return std::min(text.find_first_not_of(" \t", offset), text.size());
}

std::string indentAt(std::string_view text, std::size_t offset) {
    const std::size_t start = startOfLine(text, offset);
    return std::string(text.substr(start, pastSpaces(text, start) - start));
}

bool beginsLine(std::string_view text, const TextRange& range) {
    return pastSpaces(text, startOfLine(text, range.begin)) == range.begin;
}

/// A comment may follow.
bool endsLine(std::string_view text, const TextRange& range) {
    const std::size_t next = pastSpaces(text, range.end);
    return next == endOfLine(text, next) || text.substr(next, 2) == "//";
}

TextRange wholeLines(std::string_view text, const TextRange& range) {
    return {userFile, startOfLine(text, range.begin),
            std::min(text.find('\n', range.end), text.size() - 1) + 1};
}

/// The statements with the separator that goes when they do.
TextRange withSeparator(std::string_view text, const TextRange& range) {
    const std::size_t next = pastSpaces(text, range.end);
    if (text.substr(next, 1) == ";")
        return {userFile, range.begin, pastSpaces(text, next + 1)};
    if (beginsLine(text, range) && next == endOfLine(text, next))
        return wholeLines(text, range);
    if (beginsLine(text, range) || (isLabel(text, range) && !endsLine(text, range)))
        return {userFile, range.begin, next};
    const std::size_t before = text.find_last_not_of(" \t", range.begin - 1);
    return {userFile, text[before] == ';' ? before : before + 1, range.end};
}

std::string describeGap(std::string_view text, const Gap& gap) {
    return (gap.after ? "after " : "before ") + quoted(text, gap.beside);
}

double costOfGap(std::string_view text, const Gap& gap, bool wantsLine) {
    return wantsLine && !(gap.after ? endsLine : beginsLine)(text, gap.beside) ? weight::withinLine : 0;
}

} // namespace

std::vector<TextEdit> partsOf(const Proposals& proposals) {
    std::vector<TextEdit> parts;
    for (const Proposal& proposal : proposals)
        parts.insert(parts.end(), proposal.parts.begin(), proposal.parts.end());
    return parts;
}

std::optional<Proposal> undoShifts(Proposal proposal, const Proposals& earlier) {
    const std::vector<TextEdit> allMade = inTextOrder(partsOf(earlier));
    for (TextEdit& part : proposal.parts) {
        TextRange& range = part.range;
        for (const auto& [replaced, text] : allMade) {
            if (range.begin >= replaced.begin + text.size())
                range = {userFile, range.begin - text.size() + replaced.size(),
                         range.end - text.size() + replaced.size()};
            else if (range.end > replaced.begin)
                return std::nullopt;
            else
                break;
        }
    }
    return proposal;
}

bool isLabel(std::string_view text, const TextRange& statement) {
    return text[statement.end - 1] == ':';
}

std::string quoted(std::string_view text, const TextRange& statement) {
    const std::string_view whole = text.substr(statement.begin, statement.size());
    if (whole.size() > 40 || whole.find('\n') != std::string_view::npos)
        return fmt::format("`{}…`", whole.substr(0, whole.find_first_of("( \r\n", 1)));
    return isLabel(text, statement) ? fmt::format("the label `{}`", whole.substr(0, whole.size() - 1))
                                    : fmt::format("`{}`", whole);
}

TextEdit insertionAt(std::string_view text, const Gap& gap, const std::string& piece, bool wantsLine) {
    const auto at = [](std::size_t offset) { return TextRange{userFile, offset, offset}; };
    const TextRange& beside = gap.beside;
    const std::size_t lineEnd = endOfLine(text, beside.end);
    const std::string newLine = text.substr(endOfLine(text, 0), 2) == "\r\n" ? "\r\n" : "\n";
    const bool addsLabel = piece.ends_with(':');
    const bool mustEndLine = piece.find("//") != std::string::npos || piece.find('\n') != std::string::npos;
    if (gap.after) {
        if (endsLine(text, beside) && (wantsLine || (beginsLine(text, beside) && lineEnd < text.size())))
            return {at(lineEnd), newLine + (addsLabel ? "" : indentAt(text, beside.begin)) + piece};
        return {at(beside.end), (isLabel(text, beside) ? " " : "; ") + piece + (mustEndLine ? newLine : "")};
    }
    const bool getsLine = wantsLine || (!addsLabel && (endsLine(text, beside) || isLabel(text, beside)));
    if (!beginsLine(text, beside) || !getsLine)
        return {at(beside.begin), piece + (mustEndLine ? newLine : addsLabel ? " " : "; ")};
    // Labels stand at the margin, so a statement before one lines up with the line above it.
    const std::size_t start = startOfLine(text, beside.begin);
    const std::size_t model = isLabel(text, beside) && start > 0 ? start - 1 : start;
    return {at(start), (addsLabel ? "" : indentAt(text, model)) + piece + newLine};
}

Proposal additionAt(std::string_view text, const Gap& gap, const std::string& piece, double cost,
                    bool wantsLine) {
    return {{insertionAt(text, gap, piece, wantsLine)},
            cost + costOfGap(text, gap, wantsLine),
            fmt::format("add `{}` {}", piece, describeGap(text, gap))};
}

Proposal changeOf(std::string_view text, const TextRange& range, const std::string& replacement,
                  double cost) {
    return {{{range, replacement}}, cost, fmt::format("change {} to `{}`", quoted(text, range), replacement)};
}

Proposal removalOf(std::string_view text, const TextRange& statement, double cost) {
    return {{{withSeparator(text, statement), ""}}, cost, "remove " + quoted(text, statement)};
}

Proposal moveOf(std::string_view text, const TextRange& statements, const TextRange& first, std::size_t count,
                const Gap& to, double cost) {
    const bool areLines = beginsLine(text, statements) && endsLine(text, statements);
    const TextRange piece{userFile, statements.begin,
                          areLines ? endOfLine(text, statements.end) : statements.end};
    const std::string others = count == 1   ? ""
                               : count == 2 ? " and the next statement"
                                            : fmt::format(" and the next {} statements", count - 1);
    return {{{withSeparator(text, piece), ""}, insertionAt(text, to, piece.in(text), areLines)},
            cost + costOfGap(text, to, areLines),
            fmt::format("move {}{} {}, {}", quoted(text, first), others,
                        (to.after ? to.beside.end : to.beside.begin) > first.begin ? "down" : "up",
                        describeGap(text, to)),
            Proposal::Kind::Move};
}

} // namespace backjump::repairs
