#include "core/debug/anchor.h"

namespace backjump {
namespace {

/// The jump that `(P)*` ends with has all that text as its span, so several spans may overlap a site.
enum class Fit : std::uint8_t { None, Overlap, SameStart, Exact };

/// Matches spans by overlap, so that an instruction stays the same one while its text is edited.
class SiteMatcher {
public:
    SiteMatcher(const Program& program, const Site& site) : site_(site) {
        const auto& sources = program.sources();
        if (!site.file.empty() && !sources.empty())
            file_ = std::ranges::find(sources.begin() + 1, sources.end(), site.file, &SourceFile::name) -
                    sources.begin();
    }
    Fit fit(SourceSpan span) const {
        if (span.file != file_)
            return Fit::None;
        if (span.offset == site_.begin)
            return span.end() == site_.end ? Fit::Exact : Fit::SameStart;
        return span.offset < site_.end && site_.begin < span.end() ? Fit::Overlap : Fit::None;
    }
    bool operator()(SourceSpan span) const { return fit(span) != Fit::None; }

private:
    const Site& site_;
    std::ptrdiff_t file_ = userFile;
};

/// Calls `visit` on the instructions of a frame that are in none of its children, until it returns true.
template <class Visit>
void forOwnInstructions(const FrameTree& frames, FrameId id, Visit visit) {
    FrameId child = id + 1;
    for (Position position = frames[id].range.first; position <= frames[id].range.last; ++position) {
        if (child < frames[id].subtreeEnd && frames[child].range.first == position) {
            position = frames[child].range.last;
            child = frames[child].subtreeEnd;
        } else if (visit(position)) {
            return;
        }
    }
}

/// A call's ordinal tells apart the calls that one statement makes in one frame, which `inline` allows.
std::int64_t ordinalOf(const FrameTree& frames, FrameId id) {
    if (frames[id].kind == Frame::Kind::Pass)
        return frames[id].ordinal;
    std::int64_t earlier = 0;
    for (FrameId sibling = frames[id].parent + 1; sibling < id; sibling = frames[sibling].subtreeEnd)
        earlier += frames[sibling].site == frames[id].site ? 1 : 0;
    return earlier;
}

std::optional<FrameId> descend(const Program& program, std::span<const Anchor::Level> levels) {
    const FrameTree& frames = program.frames();
    FrameId id = rootFrame;
    for (const Anchor::Level& level : levels) {
        const SiteMatcher matches(program, level.site);
        std::int64_t earlier = 0;
        const FrameId end = frames[id].subtreeEnd;
        for (++id; id < end; id = frames[id].subtreeEnd) {
            if (matches(frames[id].site) && frames.title(id).name == level.name &&
                (frames[id].kind == Frame::Kind::Pass ? frames[id].ordinal : earlier++) == level.ordinal)
                break;
        }
        if (id >= end)
            return std::nullopt;
    }
    return id;
}

/// Whether `span` is that of a repetition which holds `inner`, and is more than the site.
bool repeatsAround(SourceSpan span, SourceSpan inner, const Site& site) {
    return span.offset <= inner.offset && inner.end() < span.end() && site.end < span.end();
}

std::vector<PositionRange> productsOf(const Program& program, const Site& site) {
    const SiteMatcher matches(program, site);
    const FrameTree& frames = program.frames();
    std::vector<PositionRange> ranges;
    for (FrameId id = 1; id < frames.size();) {
        const bool found = frames[id].kind == Frame::Kind::Call && matches(frames[id].site);
        if (found)
            ranges.push_back(frames[id].range);
        id = found ? frames[id].subtreeEnd : id + 1;
    }
    if (!ranges.empty())
        return ranges;
    for (Position position = 1; position <= program.length(); ++position) {
        const SourceSpan span = program.span(position);
        if (matches(span) &&
            (ranges.empty() || !repeatsAround(span, program.span(ranges.back().first), site)))
            ranges.push_back({position, position});
    }
    return ranges;
}

/// Where the piece of `before` at `offset` is in `after`: the same occurrence of it, or else the last.
std::optional<std::size_t> findAgain(std::string_view before, std::string_view after, std::size_t offset,
                                     std::size_t length) {
    const std::string_view piece = before.substr(offset, length);
    std::optional<std::size_t> found;
    for (std::size_t old = before.find(piece), now = after.find(piece);
         old <= offset && now != std::string_view::npos;
         old = before.find(piece, old + 1), now = after.find(piece, now + 1))
        found = now;
    return found;
}

} // namespace

TextChange TextChange::between(std::string_view before, std::string_view after) {
    const std::size_t same = std::ranges::mismatch(before, after).in1 - before.begin();
    const std::size_t offset = before.substr(0, same).rfind('\n') + 1;
    before.remove_prefix(offset);
    after.remove_prefix(offset);
    std::size_t tail =
        std::mismatch(before.rbegin(), before.rend(), after.rbegin(), after.rend()).first - before.rbegin();
    const auto startsLine = [&](std::string_view text) {
        return tail == text.size() || text[text.size() - tail - 1] == '\n';
    };
    while (tail > 0 && !(startsLine(before) && startsLine(after)))
        --tail;
    return {offset, std::string(before.substr(0, before.size() - tail)),
            std::string(after.substr(0, after.size() - tail))};
}

Site Site::of(const Program& program, SourceSpan span) {
    return {span.file == userFile ? "" : program.sources()[span.file].name, span.offset, span.end()};
}

bool Site::follow(const TextChange& change) {
    const std::size_t removedEnd = change.offset + change.removed.size();
    const std::size_t addedEnd = change.offset + change.added.size();
    if (!file.empty() || end <= change.offset)
        return true;
    if (begin < change.offset || end > removedEnd) {
        begin = begin >= removedEnd ? begin - removedEnd + addedEnd : std::min(begin, change.offset);
        end = end >= removedEnd ? end - removedEnd + addedEnd : addedEnd;
        return true;
    }

    // The statement was replaced along with more text, as on a reload: look for its line, then for itself.
    const std::string_view old = change.removed;
    const std::size_t inOld = begin - change.offset;
    const std::size_t length = end - begin;
    const std::size_t lineStart = old.substr(0, inOld).rfind('\n') + 1;
    const std::size_t lineLength = std::min(old.find('\n', inOld + length), old.size()) - lineStart;
    if (const auto line = findAgain(old, change.added, lineStart, lineLength))
        begin = change.offset + *line + (inOld - lineStart);
    else if (const auto itself = findAgain(old, change.added, inOld, length))
        begin = change.offset + *itself;
    else if (length + 1 >= old.size() && !change.added.empty())
        begin = change.offset; // The user typed over exactly this statement.
    else
        return false;
    end = std::min(begin + length, addedEnd);
    return true;
}

Anchor Anchor::atFrame(const Program& program, FrameId frame) {
    const FrameTree& frames = program.frames();
    Anchor anchor{Kind::Frame};
    for (FrameId id = frame; id != rootFrame; id = frames[id].parent)
        anchor.levels.push_back(
            {Site::of(program, frames[id].site), frames.title(id).name, ordinalOf(frames, id)});
    std::ranges::reverse(anchor.levels);
    return anchor;
}

Anchor Anchor::atInstruction(const Program& program, Position position) {
    const FrameId frame = program.frames().innermost(position);
    Anchor anchor = atFrame(program, frame);
    anchor.kind = Kind::Instruction;
    Level level{Site::of(program, program.span(position))};
    forOwnInstructions(program.frames(), frame, [&](Position other) {
        level.ordinal += other < position && program.span(other) == program.span(position) ? 1 : 0;
        return other >= position;
    });
    anchor.levels.push_back(std::move(level));
    return anchor;
}

std::optional<FrameId> Anchor::frameIn(const Program& program) const {
    return kind == Kind::Frame ? descend(program, levels) : std::nullopt;
}

std::vector<PositionRange> Anchor::resolve(const Program& program) const {
    if (kind == Kind::Statement)
        return productsOf(program, levels[0].site);
    const auto frame =
        descend(program, std::span(levels).first(levels.size() - (kind == Kind::Instruction ? 1 : 0)));
    if (!frame)
        return {};
    if (kind == Kind::Frame)
        return {program.frames()[*frame].range};
    const SiteMatcher matches(program, levels.back().site);
    Fit best = Fit::Overlap;
    forOwnInstructions(program.frames(), *frame, [&](Position position) {
        best = std::max(best, matches.fit(program.span(position)));
        return best == Fit::Exact;
    });
    std::vector<PositionRange> found;
    std::int64_t earlier = 0;
    forOwnInstructions(program.frames(), *frame, [&](Position position) {
        if (matches.fit(program.span(position)) == best && earlier++ == levels.back().ordinal)
            found.push_back({position, position});
        return !found.empty();
    });
    return found;
}

bool Anchor::follow(const TextChange& change) {
    return std::ranges::all_of(levels, [&](Level& level) { return level.site.follow(change); });
}

std::optional<Site> firstStatementIn(const Program& program, FileId file, std::size_t begin,
                                     std::size_t end) {
    std::optional<SourceSpan> first;
    const auto consider = [&](SourceSpan span) {
        if (span.file == file && span.offset >= begin && span.offset < (first ? first->offset : end))
            first = span;
    };
    for (Position position = 1; position <= program.length(); ++position)
        consider(program.span(position));
    for (FrameId id = 1; id < program.frames().size(); ++id) {
        if (program.frames()[id].kind == Frame::Kind::Call)
            consider(program.frames()[id].site);
    }
    return first ? std::optional(Site::of(program, *first)) : std::nullopt;
}

} // namespace backjump
