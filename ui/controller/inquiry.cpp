#include "ui/controller/inquiry.h"

#include "ui/controller/case_runs.h"

namespace backjump::ui {

Inquiry::Inquiry(Session& session, const Inputs& inputs, const CurrentExercise& exercise, Requests& requests,
                 QObject* parent)
    : QObject(parent), session_(session), inputs_(inputs), exercise_(exercise), requests_(requests),
      job_(this) {
    connect(&session, &Session::programChanged, this, [this] { choose(std::nullopt); });
    connect(&session, &Session::historyChanged, this, [this] {
        finder_.reset();
        if (const std::function<void()> awaited = std::exchange(awaited_, {}))
            awaited();
        else
            close();
    });
    connect(&job_, &Job::failed, this, [this](const QString& cause) {
        cancel();
        requests_.complain(cause);
    });
}

void Inquiry::ask(Register reg) {
    if (const Snapshot& now = session_.snapshot(); now && now.program().has({reg}))
        begin([bit = BitAt{reg, now.step()}](OriginFinder& finder, Progress& progress) {
            return askWhy(finder, bit, progress);
        });
}

void Inquiry::askAboutEnd() {
    const Snapshot now = session_.snapshot();
    if (!now)
        return;
    begin([now, operands = inputs_.values(),
           terms = exercise_.terms()](OriginFinder& finder, Progress& progress) -> std::optional<WhyLevel> {
        if (const auto end = now.history->endWithin(now.step(), progress);
            end && end->outcome == Outcome::Diverges)
            return askWhyItGoesOn(finder, *end, progress);
        const ProgramPtr judged = judgedProgram(now.runner->table().sharedProgram(), terms, progress);
        const Case row = runCase(*judged, operandsOf(*judged, inputRegistersOf(now.program(), operands)), {},
                                 now.step() + 1, progress);
        if (row.lowestWrongBit && now.program().has({*row.lowestWrongBit}) && now.history->edits().empty())
            return askWhy(finder, {*row.lowestWrongBit, now.step()}, progress);
        return std::nullopt;
    });
}

void Inquiry::askOfNextRun(std::optional<Register> reg) {
    awaited_ = [=, this] { reg ? ask(*reg) : askAboutEnd(); };
}

void Inquiry::begin(Question question) {
    rows_ = {Row{{.fact = "Looking back…"}}};
    notice_.clear();
    open(0, std::move(question));
    requests_.showPanel(PanelId::Why);
}

void Inquiry::open(std::size_t row, Question question) {
    if (!finder_)
        finder_ = std::make_shared<std::optional<OriginFinder>>();
    rows_[row].state = Row::State::Opening;
    emit changed();
    job_.start(
        [finder = finder_, history = session_.snapshot().history,
         question = std::move(question)](Progress& progress) {
            if (!*finder)
                finder->emplace(history, progress);
            return question(**finder, progress);
        },
        [this, row](const std::optional<WhyLevel>& level) {
            if (!level) {
                rows_.clear();
                notice_ = "No one bit is to blame for how this run ends. Click a bit in Registers and press "
                          "Y to ask about it.";
                emit changed();
                return;
            }
            if (row == 0)
                rows_[0].line = level->head;
            rows_[row].line.remark = level->head.remark;

            rows_[row].state = Row::State::Open;
            auto place = rows_.begin() + static_cast<std::ptrdiff_t>(row);
            for (const WhyLine& line : level->lines)
                place = rows_.insert(place + 1, {line, rows_[row].depth + 1});
            emit changed();
        });
}

void Inquiry::toggle(std::size_t row) {
    if (row >= rows_.size() || !rows_[row].line.opens || !session_.snapshot())
        return;
    cancel();
    if (rows_[row].state == Row::State::Closed) {
        open(row, [bit = *rows_[row].line.opens](OriginFinder& finder, Progress& progress) {
            return askWhy(finder, bit, progress);
        });
        return;
    }
    rows_[row].state = Row::State::Closed;
    const auto first = rows_.begin() + static_cast<std::ptrdiff_t>(row) + 1;
    rows_.erase(first, std::find_if(first, rows_.end(),
                                    [&](const Row& each) { return each.depth <= rows_[row].depth; }));
    emit changed();
}

void Inquiry::cancel() {
    job_.cancel();
    for (Row& row : rows_)
        row.state = row.state == Row::State::Opening ? Row::State::Closed : row.state;
    if (!rows_.empty() && !rows_.front().line.opens)
        rows_.clear();
    emit changed();
}

void Inquiry::close() {
    job_.cancel();
    if (!isOpen())
        return;
    rows_.clear();
    notice_.clear();
    emit changed();
}

bool Inquiry::involves(Register reg) const {
    return std::ranges::any_of(
        rows_, [reg](const Row& row) { return row.line.opens && row.line.opens->reg == reg; });
}

bool Inquiry::involves(PositionRange range) const {
    return std::ranges::any_of(rows_, [range](const Row& row) { return range.contains(row.line.position); });
}

void Inquiry::choose(std::optional<Register> reg) {
    if (std::exchange(chosenBit_, reg) != reg)
        emit changed();
}

} // namespace backjump::ui
