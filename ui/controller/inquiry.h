#pragma once

#include "core/why/why.h"
#include "ui/controller/current_exercise.h"
#include "ui/controller/inputs.h"
#include "ui/controller/requests.h"
#include "ui/controller/session.h"

namespace backjump::ui {

/// The question “why?” that is open on the run, and as much of its answer as has been unfolded.
class Inquiry : public QObject {
    Q_OBJECT

public:
    struct Row {
        enum class State : std::uint8_t { Closed, Opening, Open };

        WhyLine line;
        int depth = 0;
        State state = State::Closed;
    };

    Inquiry(Session& session, const Inputs& inputs, const CurrentExercise& exercise, Requests& requests,
            QObject* parent);

    /// At the step on show.
    void ask(Register reg);
    /// About a run that has ended badly: its lowest wrong bit, or the bit that keeps it going.
    void askAboutEnd();
    /// Of the run that is being loaded, once it is on show. With no bit, about its end.
    void askOfNextRun(std::optional<Register> reg);
    void toggle(std::size_t row);
    void cancel();
    void close();

    /// In reading order. The first is the question.
    const std::vector<Row>& rows() const { return rows_; }
    /// Why a question has no rows, or empty.
    const QString& notice() const { return notice_; }
    bool isOpen() const { return !rows_.empty() || !notice_.isEmpty(); }
    const Job& job() const { return job_; }

    // What other panels light up
    bool involves(Register reg) const;
    bool involves(PositionRange range) const;

    /// The bit that the user last chose in a panel.
    std::optional<Register> chosenBit() const { return chosenBit_; }
    void choose(std::optional<Register> reg);

signals:
    void changed();

private:
    /// Touched only by the job's thread.
    using Finder = std::shared_ptr<std::optional<OriginFinder>>;
    using Question = std::function<std::optional<WhyLevel>(OriginFinder&, Progress&)>;

    void begin(Question question);
    void open(std::size_t row, Question question);

    Session& session_;
    const Inputs& inputs_;
    const CurrentExercise& exercise_;
    Requests& requests_;
    std::vector<Row> rows_;
    QString notice_;
    std::optional<Register> chosenBit_;
    std::function<void()> awaited_;
    Finder finder_;
    Job job_;
};

} // namespace backjump::ui
