#include "core/repair/working_text.h"

#include <set>

namespace backjump::repairs {

void WorkingText::copyMisprints(const Compilation& compilation) {
    const Program& program = *compilation.program;
    std::set<std::pair<FileId, std::size_t>> used;
    const auto note = [&](SourceSpan span) {
        if (span.file != userFile && program.sources()[span.file].name.ends_with("/printed.pga"))
            used.emplace(span.file, span.offset);
    };
    for (Position position = 1; position <= program.length(); ++position)
        note(program.span(position));
    for (FrameId id = 1; id < program.frames().size(); ++id)
        note(program.frames()[id].site);
    for (const Outline::Definition& definition : compilation.outline.definitions) {
        const TextRange whole{definition.nameSpan.file, definition.begin, definition.end};
        if (used.lower_bound({whole.file, whole.begin}) == used.lower_bound({whole.file, whole.end}))
            continue;
        const std::size_t begin = text.size();
        text.append(beforeCopy).append(whole.in(program.sources()[whole.file].text));
        copies.push_back({definition, {userFile, begin, text.size()}});
    }
}

const WorkingText::Copy* WorkingText::copyAt(std::size_t offset) const {
    const auto found = std::ranges::find_if(
        copies, [offset](const Copy& copy) { return copy.range.begin < offset && offset < copy.range.end; });
    return found == copies.end() ? nullptr : &*found;
}

std::string WorkingText::keptFor(std::vector<TextEdit>& edits) const {
    std::string kept = own.in(text);
    std::map<const Copy*, std::size_t> places;
    for (TextEdit& edit : edits) {
        const Copy* copy = copyAt(edit.range.begin);
        if (copy && places.try_emplace(copy, kept.size()).second)
            kept += copy->range.in(text);
        const TextRange& part = copy ? copy->range : own;
        const std::size_t place = copy ? places[copy] : 0;
        // Removing the user's last line would also take the line end that stands before the first copy.
        edit.range = {userFile, edit.range.begin - part.begin + place,
                      std::min(edit.range.end, part.end) - part.begin + place};
    }
    return places.empty() ? kept : kept + "\n";
}

} // namespace backjump::repairs
