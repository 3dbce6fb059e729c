#pragma once

#include "core/analysis/cases.h"
#include "core/analysis/verdict.h"
#include "ui/controller/current_exercise.h"
#include "ui/controller/document.h"

namespace backjump::ui {

/// The text's runs on all its inputs, or on samples. They are made only while a panel wants them.
class CaseRuns : public QObject {
    Q_OBJECT

public:
    struct Result {
        ProgramPtr own;
        ProgramPtr judged; ///< In an exercise it has the task's words and expectations.
        CaseTable table;
        VerdictText verdict;
        std::vector<SourceSpan> unreached; ///< Of the user's text

        /// The row's operands, for the text's own words.
        Operands ownOperands(const Case& row) const {
            return operandsOf(*own, inputRegistersOf(*judged, row.operands));
        }
    };
    using ResultPtr = std::shared_ptr<const Result>;

    CaseRuns(Document& document, const CurrentExercise& exercise, QObject* parent);

    /// Starts the runs, unless those of this text are there or under way.
    void want();
    void cancel();
    /// An input on which a longer check or a proof saw the text fail. It becomes the first row, if it fails
    /// here too.
    void addCounterexample(const Program& checked, const FaultExample& found);
    /// The verdict is worded in them.
    void setBases(const Bases& bases);
    /// It may be of the text before the last edit. Null if there is none.
    const ResultPtr& result() const { return result_; }
    bool isCurrent() const;
    /// Why there is no result, if none is coming.
    const QString& obstacle() const { return obstacle_; }
    const Job& job() const { return job_; }

signals:
    /// Also when the result has gone out of date, so that those who want one ask again.
    void changed();

private:
    void forget(const QString& obstacle);

    const Document& document_;
    const CurrentExercise& exercise_;
    std::weak_ptr<const Program> started_;
    std::optional<std::pair<BigInt, StartingOnes>>
        counterexample_; ///< With all input registers as one number
    Bases bases_;
    ResultPtr result_;
    QString obstacle_;
    Job job_;
};

/// The edits that start a run with those registers at 1.
BitEdits editsToStartWith(const Program& program, const StartingOnes& ones);

} // namespace backjump::ui
