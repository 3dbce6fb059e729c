#pragma once

#include "core/language/compiler.h"

namespace backjump::mending {

struct TextEdit {
    std::size_t offset = 0;
    std::size_t length = 0;
    std::string text;
    double cost = 0;    ///< Lower for what a person is likelier to have meant.
    std::string action; ///< `change #3 to #4`

    std::size_t end() const { return offset + length; }
};

using TextEdits = std::vector<TextEdit>;

/// An edit that costs less is a slip of one sign, name or digit. Those are searched first.
inline constexpr double slipCost = 20;

/// In the order of the text. Of two additions at one place, the later one comes first.
TextEdits sorted(TextEdits edits);
std::string applied(std::string text, const TextEdits& edits);
/// An edit of the text that `earlier` made, as one of the text before. Nothing if it touches what they wrote.
std::optional<TextEdit> undoShifts(TextEdit edit, const TextEdits& earlier);

/// The user's text and then a copy of each library definition that it uses, so that all edits are of one
/// text.
struct WorkingText {
    struct Copy {
        Outline::Definition original;
        std::size_t begin = 0; ///< With the line ends before it
        std::size_t end = 0;
    };

    static constexpr std::string_view beforeCopy = "\n\n";

    std::string text;
    std::size_t ownBegin = 0;
    std::size_t ownEnd = 0;
    std::vector<Copy> copies;

    void copyUsedDefinitions(const Compilation& compilation);
    const Copy* copyAt(std::size_t offset) const;
    /// The user's text with only the copies that the edits are in. The edits are moved to fit it.
    std::string keptFor(TextEdits& edits) const;
};

} // namespace backjump::mending
