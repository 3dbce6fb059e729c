#include "ui/controller/case_runs.h"

#include "core/analysis/cases/case_sheet.h"
#include "core/sequence/sites.h"

namespace backjump::ui {

namespace {

/// The program as it is judged: by the exercise's task, if there is one. Throws if the task refuses the text.
ProgramPtr judgedProgram(const ProgramPtr& own, const std::optional<CurrentExercise::Terms>& terms,
                         Progress& progress) {
    if (!terms)
        return own;
    const Grade grade = terms->task(progress).expand(own->sources()[userFile], progress);
    if (!grade.program)
        throw std::runtime_error(grade.message);
    return grade.program;
}

} // namespace

BitEdits editsToStartWith(const Program& program, const StartingOnes& ones) {
    BitEdits edits;
    for (const Register reg : ones)
        edits.push_back({0, reg, true});
    return editsFor(program, edits);
}

CaseRuns::CaseRuns(Document& document, const CurrentExercise& exercise, QObject* parent)
    : QObject(parent), document_(document), exercise_(exercise), job_(this) {
    const auto startOver = [this] {
        started_.reset();
        counterexample_.reset();
        forget({});
    };
    connect(&document, &Document::textChanged, this, [this] { counterexample_.reset(); });
    connect(&document, &Document::wasReset, this, startOver);
    connect(&exercise, &CurrentExercise::changed, this, startOver);
    connect(&document, &Document::stateChanged, this, [this] {
        if (started_.lock() != document_.compilation().program)
            job_.cancel();
        emit changed();
    });
    connect(&job_, &Job::failed, this, &CaseRuns::forget);
}

void CaseRuns::forget(const QString& obstacle) {
    job_.cancel();
    result_.reset();
    obstacle_ = obstacle;
    emit changed();
}

void CaseRuns::cancel() {
    forget("Cancelled. The inputs are run again when you change the text.");
}

void CaseRuns::addCounterexample(const Program& checked, const FaultExample& found) {
    // A task is judged with every register starting at 0.
    if ((exercise_.isSet() && !found.start.empty()) ||
        (isCurrent() && result_->table.result.counterexample == found))
        return;
    counterexample_ = {inputRegistersOf(checked, found.operands), found.start};
    started_.reset();
    emit changed();
}

void CaseRuns::setBases(const Bases& bases) {
    // Only the verdict on a failure has values in it, and it takes a run to word it.
    if (std::exchange(bases_, bases) == bases ||
        !(job_.running() || (result_ && result_->table.result.counterexample)))
        return;
    started_.reset();
    emit changed();
}

bool CaseRuns::isCurrent() const {
    return result_ && document_.state() == Document::State::Ready &&
           result_->own == document_.compilation().program;
}

void CaseRuns::want() {
    const ProgramPtr& own = document_.compilation().program;
    if (document_.state() != Document::State::Ready || started_.lock() == own)
        return;
    started_ = own;
    obstacle_.clear();
    job_.start(
        [own, terms = exercise_.terms(), bases = bases_, found = counterexample_](Progress& progress) {
            Result result{own, judgedProgram(own, terms, progress)};
            const CheckOptions options = quickCheckOptions(*result.judged);
            result.table = casesOf(*result.judged, progress, options);
            result.verdict = describeVerdict(*result.judged, result.table.result, options, progress, bases);
            if (found && putFirst(*result.judged, result.table, operandsOf(*result.judged, found->first),
                                  found->second, progress)) {
                const std::string how = describeCase(*result.judged, result.table.rows.front(), bases);
                result.verdict = {found->second.empty() ? "Fails on an input that was not sampled"
                                                        : "Fails unless its registers start at 0",
                                  how, how};
            }
            if (result.table.neverRun && result.judged->length() == own->length())
                result.unreached = sitesOnlyOf(*own, *result.table.neverRun);
            return std::make_shared<const Result>(std::move(result));
        },
        [this](ResultPtr result) {
            result_ = std::move(result);
            emit changed();
        });
}

} // namespace backjump::ui
