#include "ui/panels/loop/loop_model.h"

namespace backjump::ui {
namespace {

constexpr std::ptrdiff_t mostListed = 4;

LoopModel::Facts factsOf(const Program& program, LoopModel::Key key, PositionRange span,
                         const std::vector<std::string>& watches) {
    const Counter counter = key ? counterOf(program, *key) : Counter();
    return {counter, passColumns(program, key ? program.loops()[*key] : Loop{span}, counter, watches)};
}

LoopModel::Passes withReadings(PassTable table, const std::vector<PassColumn>& columns,
                               const Progress& progress) {
    LoopModel::Passes passes{std::move(table)};
    for (const PassTable::Row& row : passes.rows) {
        progress.throwIfCancelled();
        std::vector<Reading>& readings = passes.readings.emplace_back();
        for (const PassColumn& column : columns)
            readings.push_back(column.read(row.state, row.pass));
    }
    return passes;
}

} // namespace

LoopModel::LoopModel(Session& session, const DisplayOptions& display, QObject* parent)
    : QObject(parent), session_(session), watches_(display.watches()), job_(this), comparing_(this) {
    connect(&session, &Session::programChanged, this, &LoopModel::reset);
    connect(&session, &Session::historyChanged, this, &LoopModel::forgetPasses);
    connect(&session, &Session::snapshotChanged, this, &LoopModel::follow);
    connect(&session, &Session::extentChanged, this, &LoopModel::fetch);
    connect(&session, &Session::activityChanged, this, &LoopModel::fetch);
    connect(&display, &DisplayOptions::changed, this, [this, &display] {
        if (std::exchange(watches_, display.watches()) == watches_)
            return;
        facts_.clear();
        forgetPasses();
        follow();
    });
}

void LoopModel::forgetPasses() {
    tables_.clear();
    sinceFetch_.start();
    job_.cancel();
    comparePasses();
}

void LoopModel::comparePasses() {
    const Passes* passes = session_.snapshot() && tables_.contains(focus_) ? table(focus_) : nullptr;
    const auto activation =
        passes && passes->complete && !passes->rows.empty()
            ? std::optional(
                  std::pair(focus_, focus_ ? passes->query.enteredAt.value_or(passes->rows[0].start) : 0))
            : std::nullopt;
    // A run wants the processor to itself.
    if (activation == compared_ && !(session_.flatOut() && comparing_.running()))
        return;
    comparing_.cancel();
    same_.clear();
    compared_ = session_.flatOut() ? std::nullopt : activation;
    if (!compared_)
        return;
    comparing_.start(
        [history = session_.snapshot().history, query = passes->query, columns = facts(focus_)->columns](
            Progress& progress) { return sameInEveryPass(*history, query, columns, progress); },
        [this](std::vector<bool> same) {
            same_ = std::move(same);
            emit changed();
        });
}

void LoopModel::reset() {
    all_.clear();
    listed_.clear();
    facts_.clear();
    chosen_ = focus_ = std::nullopt;
    if (!session_.snapshot())
        return;
    const Program& program = session_.snapshot().program();
    unrolled_ = program.loops().empty() ? unrolledPasses(program) : std::vector<FrameId>();
    if (!unrolled_.empty())
        all_.push_back({});
    for (auto loop = static_cast<LoopId>(program.loops().size()); loop-- > 0;) {
        if (program.isLoop(loop))
            all_.push_back({loop});
    }
    std::ranges::stable_sort(all_, {}, [this](const Listed& each) { return span(each.key).first; });
    std::vector<PositionRange> around;
    for (Listed& each : all_) {
        while (!around.empty() && !around.back().contains(span(each.key)))
            around.pop_back();
        each.depth = static_cast<int>(around.size());
        around.push_back(span(each.key));
    }
}

PositionRange LoopModel::span(Key key) const {
    const Program& program = session_.snapshot().program();
    if (key)
        return program.loops()[*key].span;
    return {program.frames()[unrolled_.front()].range.first, program.frames()[unrolled_.back()].range.last};
}

bool LoopModel::isInside(Key key) const {
    const Position position = session_.snapshot().state().position;
    return key ? session_.snapshot().program().loops()[*key].runsAt(position) : span(key).contains(position);
}

std::uint64_t LoopModel::pass(Key key) const {
    const Snapshot& snapshot = session_.snapshot();
    if (key)
        return snapshot.runner->loops()[*key].pass;
    const Position position = snapshot.state().position;
    return position > span(key).last ? unrolled_.size()
                                     : unrolledPassAt(snapshot.program(), unrolled_, position);
}

void LoopModel::follow() {
    if (!session_.snapshot() || all_.empty())
        return;
    // The outermost loop that execution is in, or else the next to come, or else the last.
    const Position position = session_.snapshot().state().position;
    auto near =
        std::ranges::find_if(all_, [&](const Listed& each) { return span(each.key).last >= position; });
    if (near == all_.end())
        near = std::find_if(all_.rbegin(), all_.rend(), [](const Listed& each) { return each.depth == 0; })
                   .base() -
               1;
    if (chosen_)
        near = std::ranges::find(all_, chosen_, &Listed::key);
    focus_ = near->key;
    session_.setPassLoop(focus_);
    const auto first =
        all_.begin() + std::clamp<std::ptrdiff_t>(near - all_.begin() - 1, 0,
                                                  std::max<std::ptrdiff_t>(0, std::ssize(all_) - mostListed));
    listed_.assign(first, first + std::min(mostListed, std::ssize(all_)));
    emit changed();
    fetch();
}

void LoopModel::setFocus(LoopId loop) {
    chosen_ = loop;
    follow();
}

void LoopModel::want(std::uint64_t firstPass, std::uint64_t count) {
    // In pages, so that most steps and scrolls need no new replay.
    constexpr std::uint64_t page = 8;
    firstPass_ = (firstPass - 1) / page * page + 1;
    count_ = count + page;
    fetch();
}

const LoopModel::Facts* LoopModel::facts(Key key) const {
    const auto found = facts_.find(key);
    return found == facts_.end() ? nullptr : &found->second;
}

const LoopModel::Passes* LoopModel::table(Key key) const {
    const auto found = tables_.find(key);
    if (found == tables_.end())
        return nullptr;
    const auto& entered = found->second.query.enteredAt;
    const auto now = queryFor(key).enteredAt;
    const bool same =
        entered == now || (!entered && found->second.row(1) && found->second.row(1)->start == now);
    return same ? &found->second : nullptr;
}

PassQuery LoopModel::queryFor(Key key) const {
    PassQuery query{key, {}, key == focus_ ? firstPass_ : 1, key == focus_ ? count_ : 1};
    if (key && pass(key) > 0)
        query.enteredAt = session_.snapshot().runner->loops()[*key].enteredAt;
    return query;
}

void LoopModel::fetch() {
    comparePasses();
    // Never cancelled for a newer wish: during a fast run no answer would ever arrive.
    if (job_.running() || !session_.snapshot() || (session_.flatOut() && sinceFetch_.elapsed() < 250))
        return;
    struct Errand {
        PassQuery query;
        PositionRange span;
        std::optional<Facts> facts;
    };
    std::vector<Errand> errands;
    for (const Listed& each : listed_) {
        const auto have = tables_.find(each.key);
        if (have == tables_.end() || have->second.query != queryFor(each.key) ||
            (!have->second.complete && fetchedFor_ != session_.extent()))
            errands.push_back({queryFor(each.key), span(each.key),
                               facts(each.key) ? std::optional(*facts(each.key)) : std::nullopt});
    }
    if (errands.empty())
        return;
    fetchedFor_ = session_.extent();
    sinceFetch_.start();
    using Findings = std::pair<std::map<Key, Facts>, std::map<Key, Passes>>;
    job_.start(
        [errands, watches = watches_, history = session_.snapshot().history](Progress& progress) {
            Findings findings;
            for (const Errand& errand : errands) {
                const Key key = errand.query.loop;
                const Facts& found = findings.first[key] =
                    errand.facts ? *errand.facts : factsOf(history->program(), key, errand.span, watches);
                findings.second[key] =
                    withReadings(listPasses(*history, errand.query, progress), found.columns, progress);
            }
            return findings;
        },
        [this](Findings findings) {
            facts_.merge(findings.first);
            findings.second.merge(tables_);
            tables_ = std::move(findings.second);
            std::erase_if(tables_, [this](const auto& entry) {
                return std::ranges::find(listed_, entry.first, &Listed::key) == listed_.end();
            });
            emit changed();
            fetch();
        });
}

} // namespace backjump::ui
