#include "core/debug/line_notes.h"

#include "core/debug/visits.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace backjump {

LineNoteFinder::LineNoteFinder(HistoryPtr history, FileId file, Bases bases)
    : history_(std::move(history)), program_(history_->program()), bases_(std::move(bases)),
      statements_(program_), replay_(history_->replay()), lines_(program_.length() + 1) {
    if (file >= program_.sources().size())
        return;
    const std::string& text = program_.sources()[file].text;
    std::vector<std::size_t> starts{0};
    for (std::size_t end = text.find('\n'); end != std::string::npos; end = text.find('\n', end + 1))
        starts.push_back(end + 1);
    for (Position position = 1; position <= program_.length();) {
        const Statement statement = statements_.at(position);
        const auto line =
            static_cast<int>(std::ranges::upper_bound(starts, statement.site.offset) - starts.begin());
        for (; position <= statement.range.last; ++position) {
            if (statement.site.file == file)
                positions_[lines_[position] = line].push_back(position);
        }
    }
}

LineNotes LineNoteFinder::at(std::uint64_t step, const Progress& progress) {
    LineNotes notes = known_;
    std::set<int> sought;
    std::uint64_t earliest = 0;
    if (step >= knownAt_) {
        earliest = knownAt_;
        for (const auto& [line, note] : known_) {
            if (note.end == knownAt_)
                earliest = note.begin; // The line may still have been running when it was noted.
        }
        for (const auto& [line, positions] : positions_)
            sought.insert(line);
    } else {
        history_->seek(replay_, step, progress);
        const auto hasRun = [this](Position position) { return replay_.runner().runCount(position) > 0; };
        for (const auto& [line, note] : known_) {
            if (note.end > step && notes.erase(line) > 0 && std::ranges::any_of(positions_[line], hasRun))
                sought.insert(line);
        }
    }
    for (const auto& [line, visit] : findVisits(std::move(sought), earliest, step, progress))
        notes[line] = {visit.begin, visit.end, describeVisit(visit, progress)};
    knownAt_ = step;
    return known_ = notes;
}

LineNotes LineNoteFinder::findVisits(std::set<int> lines, std::uint64_t earliest, std::uint64_t step,
                                     const Progress& progress) {
    LineNotes found;
    for (std::uint64_t from = step, size = firstLookBack; from > earliest && !lines.empty();
         size *= lookBackGrowth) {
        from = step - std::min(size, step - earliest);
        std::vector<Position> positions;
        for (const int line : lines)
            positions.insert(positions.end(), positions_[line].begin(), positions_[line].end());
        LineNotes seen;
        visitPositions(*history_, replay_, from, step, positions, progress, [&](Position position) {
            const MachineState& state = replay_.state();
            const auto [visit, isFirst] = seen.try_emplace(lines_[position]);
            if (isFirst || visit->second.end != state.steps || state.previous > position)
                visit->second.begin = state.steps;
            visit->second.end = state.steps + 1;
        });
        for (const auto& [line, visit] : seen) {
            // One at the very start of the window may have begun before it.
            if (visit.begin > from || from == earliest)
                lines.erase(found.emplace(line, visit).first->first);
        }
    }
    return found;
}

std::string LineNoteFinder::describeVisit(const LineNote& visit, const Progress& progress) {
    history_->seek(replay_, visit.begin, progress);
    const MachineState before = replay_.state();
    std::set<RegisterRange> words;
    std::string test;
    std::string way;
    while (replay_.before(visit.end)) {
        const StatementRun run =
            runStatement(replay_, statements_.at(replay_.state().position), visit.end, progress);
        for (const Cell cell : run.written)
            words.insert(wordAround(program_, program_.registerAt(cell)));
        if (run.written.empty() && !run.read.empty())
            test = describeTest(run);
        way = describeWay(run);
    }
    // A line that tested many things has no one test to show.
    std::vector<std::string> parts = describeWrites(words, before);
    if (!test.empty() && (parts.empty() || visit.end - visit.begin <= 4))
        parts.insert(parts.begin(), test);
    if (!way.empty())
        parts.push_back(way);
    return fmt::format("{}", fmt::join(parts, ", "));
}

std::vector<std::string> LineNoteFinder::describeWrites(const std::set<RegisterRange>& words,
                                                        const MachineState& before) const {
    constexpr std::size_t mostWords = 6;
    const auto isWord = [this](const RegisterRange& range) { return program_.wordHolding(range.first); };
    const bool writesAWord = std::ranges::any_of(words, isWord);
    std::vector<std::string> changed;
    std::vector<std::string> same;
    for (const RegisterRange& word : words) {
        // The carry of an addition is not what the line is for.
        if ((writesAWord && !isWord(word)) || changed.size() == mostWords)
            continue;
        const std::string name = nameOfRegisters(program_, word);
        const std::string now = valueOf(word, replay_.state());
        if (readWord(program_, before, word) != readWord(program_, replay_.state(), word))
            changed.push_back(fmt::format("{}: {} → {}", name, valueOf(word, before), now));
        else if (same.size() < mostWords)
            same.push_back(
                fmt::format("{} {} {}", name, anyWritten(program_, before, word) ? "stays" : "=", now));
    }
    return changed.empty() ? same : changed;
}

std::string LineNoteFinder::describeTest(const StatementRun& test) const {
    std::vector<RegisterRange> ranges;
    for (const Cell cell : test.read) {
        const Register reg = program_.registerAt(cell);
        const bool whole = test.statement.frame || cell != test.read.back();
        if (const RegisterRange range = whole ? wordAround(program_, reg) : RegisterRange{reg};
            std::ranges::find(ranges, range) == ranges.end())
            ranges.push_back(range);
    }
    std::vector<std::string> values;
    values.reserve(ranges.size());
    for (const RegisterRange& range : ranges)
        values.push_back(nameOfRegisters(program_, range) + " = " + valueOf(range, replay_.state()));
    return fmt::format("{}", fmt::join(values, ", "));
}

std::string LineNoteFinder::describeWay(const StatementRun& run) const {
    const Position last = run.statement.range.last;
    if (run.exit.value_or(0) == 0)
        return {};
    if (!run.statement.frame && program_.at(last).isJump())
        return lines_[*run.exit] == 0 ? "jumped" : fmt::format("went to line {}", lines_[*run.exit]);
    if (*run.exit != last + 2)
        return run.written.empty() && !run.read.empty() ? "no skip" : "";
    const Statement next = statements_.at(last + 1);
    if (next.frame && next.range.length() > 1)
        return "skipped into " + program_.frames().title(*next.frame).name;
    if (lines_[last + 1] != lines_[last] && lines_[last + 1] != lines_[last + 2] && lines_[last + 1] != 0)
        return fmt::format("skipped line {}", lines_[last + 1]);
    return "skipped " + program_.sources()[next.site.file].text.substr(next.site.offset, next.site.length);
}

std::string LineNoteFinder::valueOf(const RegisterRange& range, const MachineState& state) const {
    constexpr int mostLetters = 14;
    return bases_.spell(program_, range, readWord(program_, state, range), mostLetters);
}

} // namespace backjump
