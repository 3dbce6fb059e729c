#include "ui/controller/case_runs.h"

#include "core/sequence/sites.h"

namespace backjump::ui {

ProgramPtr judgedProgram(const ProgramPtr& own, const std::optional<CurrentExercise::Terms>& terms,
                         Progress& progress) {
    if (!terms)
        return own;
    const Grade grade = terms->task(progress).expand(own->sources()[userFile], progress);
    if (!grade.program)
        throw std::runtime_error(grade.message);
    return grade.program;
}

CaseRuns::CaseRuns(Document& document, const CurrentExercise& exercise, QObject* parent)
    : QObject(parent), document_(document), exercise_(exercise), job_(this) {
    const auto startOver = [this] {
        started_.reset();
        forget({});
    };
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
        [own, terms = exercise_.terms(), bases = bases_](Progress& progress) {
            Result result{own, judgedProgram(own, terms, progress)};
            const CheckOptions options = quickCheckOptions(*result.judged);
            result.table = casesOf(*result.judged, progress, options);
            result.verdict = describeVerdict(*result.judged, result.table.result, options, progress, bases);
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
