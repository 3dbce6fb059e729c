#pragma once

#include "core/language/syntax.h"
#include "core/repair/text_edit.h"

namespace backjump::mending {

/// Edits whose effect only expanding can tell: numbers, arguments, labels, and names in a subscript.
/// `names` are the words and parameters that the block can use.
void addStatementEdits(const syntax::Block& block, std::string_view text,
                       const std::vector<std::string>& names, const std::vector<std::string>& labels,
                       TextEdits& edits);

/// What stands around a new instruction before the statement at `offset`, or after the one that ends there.
struct Gap {
    std::size_t offset = 0;
    std::string before;
    std::string after;
    std::string where; ///< `before +X.get`

    TextEdit filledWith(const std::string& instruction, double cost) const {
        return {offset, 0, before + instruction + after, cost, "add " + instruction + " " + where};
    }
};

Gap gapBefore(std::string_view text, SourceSpan statement);
Gap gapAfter(std::string_view text, SourceSpan statement, std::size_t end);
TextEdit changeOf(std::string_view text, SourceSpan span, const std::string& replacement, double cost);
TextEdit removalOf(std::string_view text, SourceSpan span, double cost);

} // namespace backjump::mending
