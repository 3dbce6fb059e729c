#pragma once

#include "core/language/compiler.h"
#include "core/sequence/text_edit.h"

namespace backjump::repairs {

/// The user's text and then a copy of each misprinted definition that it uses, so that all edits are of one
/// text. The rest of the library is proved right, so it is never copied.
struct WorkingText {
    struct Copy {
        Outline::Definition original;
        TextRange range; ///< With the line ends before it
    };

    static constexpr std::string_view beforeCopy = "\n\n";

    std::string text;
    TextRange own;
    std::vector<Copy> copies;

    void copyMisprints(const Compilation& compilation);
    const Copy* copyAt(std::size_t offset) const;
    /// The user's text with only the copies that the edits are in. The edits, which are in the order of the
    /// text, are moved to fit it.
    std::string keptFor(std::vector<TextEdit>& edits) const;
};

} // namespace backjump::repairs
