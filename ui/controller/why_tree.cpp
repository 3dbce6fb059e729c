#include "ui/controller/why_tree.h"

#include "core/why/explainer.h"

namespace backjump::ui {

namespace {

/// A first answer unfolds a second level by itself, as long as it stays about this short.
constexpr std::size_t mostRowsUnasked = 7;

/// The program whose `expect`s say what is wanted. A text that the task refuses can still be asked about.
ProgramPtr judgeOf(const Snapshot& moment, const std::optional<CurrentExercise::Terms>& terms,
                   Progress& progress) {
    const ProgramPtr own = moment.runner->table().sharedProgram();
    const ProgramPtr judged = terms && moment.state().status == Status::Terminated
                                  ? terms->task(progress).expand(own->sources()[userFile], progress).program
                                  : nullptr;
    return judged ? judged : own;
}

} // namespace

WhyTree::WhyTree(Session& session, const CurrentExercise& exercise, const DisplayOptions& display,
                 Requests& requests, QObject* parent)
    : QObject(parent), session_(session), exercise_(exercise), requests_(requests), job_(this) {
    connect(&display, &DisplayOptions::changed, this, [this, &display] {
        if (std::exchange(bases_, display.bases()) != bases_ && !rows_.empty())
            begin(subject_);
    });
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

void WhyTree::askAboutWord(const RegisterRange& word) {
    begin({WhyQuestion::Kind::Word, word, session_.snapshot()});
}

void WhyTree::askAboutBit(Register reg) {
    begin({WhyQuestion::Kind::Bit, RegisterRange{reg}, session_.snapshot()});
}

void WhyTree::askAboutEnd() {
    begin({.moment = session_.snapshot()});
}

void WhyTree::askAgain() {
    begin({subject_.kind, subject_.registers, session_.snapshot()});
}

void WhyTree::askOfNextRun(std::optional<Register> reg) {
    awaited_ = [=, this] { reg ? askAboutBit(*reg) : askAboutEnd(); };
}

void WhyTree::begin(Subject subject) {
    if (!subject.moment || (subject.registers && !subject.moment.program().has(*subject.registers)))
        return;
    subject_ = std::move(subject);
    rows_ = {Row{{.fact = "Looking back…"}}};
    headInThePast_.clear();
    notice_.clear();
    open(0, [asked = subject_, terms = exercise_.terms()](Progress& progress) -> std::optional<WhyQuestion> {
        const Snapshot& moment = asked.moment;
        if (asked.registers)
            return questionAbout(asked.kind, *asked.registers, *moment.runner,
                                 *judgeOf(moment, terms, progress));
        if (const auto end = moment.history->endWithin(moment.step(), progress);
            end && end->outcome == Outcome::Diverges)
            return WhyQuestion{.kind = WhyQuestion::Kind::Cycle, .step = end->step, .period = end->period};
        return questionAboutFailure(*moment.runner, *judgeOf(moment, terms, progress));
    });
    requests_.showPanel(PanelId::Why);
}

void WhyTree::open(std::size_t row, Asker asker) {
    if (!finder_)
        finder_ = std::make_shared<std::optional<OriginFinder>>();
    rows_[row].state = Row::State::Opening;
    emit changed();
    job_.start(
        [row, finder = finder_, history = subject_.moment.history, bases = bases_,
         asker = std::move(asker)](Progress& progress) -> std::optional<Answer> {
            const std::optional<WhyQuestion> question = asker(progress);
            if (!question)
                return std::nullopt;
            Explainer explainer(*finder ? **finder : finder->emplace(history, progress), bases, progress);
            Answer answer{explainer.answer(*question)};
            std::size_t count = answer.level.lines.size();
            for (const WhyLine& line : answer.level.lines) {
                answer.rows.push_back({line, 1});
                if (row != 0 || count >= mostRowsUnasked || !line.asks ||
                    line.asks->kind != WhyQuestion::Kind::Operand)
                    continue;
                answer.rows.back().state = Row::State::Open;
                for (const WhyLine& deeper : explainer.answer(*line.asks).lines) {
                    answer.rows.push_back({deeper, 2});
                    ++count;
                }
            }
            return answer;
        },
        [this, row](const std::optional<Answer>& answer) { show(row, answer); });
}

void WhyTree::show(std::size_t row, const std::optional<Answer>& answer) {
    if (!answer) {
        rows_.clear();
        notice_ = "No result of this run is known to be wrong. To ask about a word, point at its value in "
                  "Registers and click Why.";
        emit changed();
        return;
    }
    if (row == 0) {
        rows_[0].line = answer->level.head;
        headInThePast_ = answer->level.headInThePast;
        if (const std::optional<WhyQuestion>& asked = answer->level.head.asks;
            asked && asked->kind == WhyQuestion::Kind::Word)
            subject_.registers = asked->registers;
    } else if (rows_[row].line.remark.empty()) {
        rows_[row].line.remark = answer->level.head.remark;
    }
    rows_[row].state = Row::State::Open;
    auto place = rows_.begin() + static_cast<std::ptrdiff_t>(row);
    for (const Row& each : answer->rows)
        place = rows_.insert(place + 1, {each.line, rows_[row].depth + each.depth, each.state});
    emit changed();
}

std::string WhyTree::textOf(std::size_t row) const {
    return row == 0 && canAskAgain() && !headInThePast_.empty() ? headInThePast_ : rows_[row].line.text();
}

bool WhyTree::canAskAgain() const {
    return !rows_.empty() && subject_.registers && session_.snapshot() &&
           session_.snapshot().step() != subject_.moment.step();
}

void WhyTree::toggle(std::size_t row) {
    if (row >= rows_.size() || !rows_[row].line.question())
        return;
    cancel();
    if (rows_[row].state == Row::State::Closed) {
        open(row, [question = rows_[row].line.question()](Progress& /*progress*/) { return question; });
        return;
    }
    rows_[row].state = Row::State::Closed;
    const auto first = rows_.begin() + static_cast<std::ptrdiff_t>(row) + 1;
    rows_.erase(first, std::find_if(first, rows_.end(),
                                    [&](const Row& each) { return each.depth <= rows_[row].depth; }));
    emit changed();
}

void WhyTree::cancel() {
    job_.cancel();
    for (Row& row : rows_)
        row.state = row.state == Row::State::Opening ? Row::State::Closed : row.state;
    if (!rows_.empty() && !rows_.front().line.question())
        rows_.clear();
    emit changed();
}

void WhyTree::close() {
    job_.cancel();
    subject_ = {};
    if (!isOpen())
        return;
    rows_.clear();
    notice_.clear();
    emit changed();
}

bool WhyTree::involves(Register reg) const {
    // Lighting every bit of a word would say nothing.
    return std::ranges::any_of(rows_, [reg](const Row& row) {
        const std::optional<WhyQuestion> question = row.line.question();
        return question && question->kind != WhyQuestion::Kind::Cycle &&
               question->registers == RegisterRange{reg};
    });
}

bool WhyTree::involves(PositionRange range) const {
    return std::ranges::any_of(rows_, [range](const Row& row) { return range.contains(row.line.position); });
}

void WhyTree::choose(std::optional<Register> reg) {
    if (std::exchange(chosenBit_, reg) != reg)
        emit changed();
}

} // namespace backjump::ui
