#include "core/repair/text_edit.h"

#include <algorithm>

namespace backjump::mending {

TextEdits sorted(TextEdits edits) {
    std::ranges::reverse(edits);
    std::ranges::stable_sort(edits, {},
                             [](const TextEdit& edit) { return std::pair(edit.offset, edit.length); });
    return edits;
}

std::string applied(std::string text, const TextEdits& edits) {
    for (TextEdits left = sorted(edits); !left.empty(); left.pop_back())
        text.replace(left.back().offset, left.back().length, left.back().text);
    return text;
}

std::optional<TextEdit> undoShifts(TextEdit edit, const TextEdits& earlier) {
    for (const TextEdit& made : sorted(earlier)) {
        if (edit.offset >= made.offset + made.text.size())
            edit.offset = edit.offset - made.text.size() + made.length;
        else if (edit.end() > made.offset)
            return std::nullopt;
        else
            break;
    }
    return edit;
}

void WorkingText::copyUsedDefinitions(const Compilation& compilation) {
    const Program& program = *compilation.program;
    std::vector<std::vector<bool>> used;
    for (const SourceFile& file : program.sources())
        used.emplace_back(file.text.size() + 1);
    for (Position position = 1; position <= program.length(); ++position)
        used[program.span(position).file][program.span(position).offset] = true;
    for (FrameId id = 1; id < program.frames().size(); ++id)
        used[program.frames()[id].site.file][program.frames()[id].site.offset] = true;
    for (const Outline::Definition& definition : compilation.outline.definitions) {
        const FileId file = definition.nameSpan.file;
        const auto bytes = used[file].begin();
        if (file == userFile ||
            std::none_of(bytes + static_cast<std::ptrdiff_t>(definition.begin),
                         bytes + static_cast<std::ptrdiff_t>(definition.end), [](bool is) { return is; }))
            continue;
        const std::size_t begin = text.size();
        text.append(beforeCopy)
            .append(program.sources()[file].text, definition.begin, definition.end - definition.begin);
        copies.push_back({definition, begin, text.size()});
    }
}

const WorkingText::Copy* WorkingText::copyAt(std::size_t offset) const {
    const auto found = std::ranges::find_if(
        copies, [offset](const Copy& copy) { return copy.begin < offset && offset < copy.end; });
    return found == copies.end() ? nullptr : &*found;
}

std::string WorkingText::keptFor(TextEdits& edits) const {
    std::string kept = text.substr(ownBegin, ownEnd - ownBegin);
    std::map<const Copy*, std::size_t> places;
    for (TextEdit& edit : edits) {
        const Copy* copy = copyAt(edit.offset);
        if (copy && places.try_emplace(copy, kept.size()).second)
            kept.append(text, copy->begin, copy->end - copy->begin);
        edit.offset = copy ? edit.offset - copy->begin + places[copy] : edit.offset - ownBegin;
    }
    return places.empty() ? kept : kept + "\n";
}

} // namespace backjump::mending
