#pragma once

#include "core/why/why.h"
#include "ui/controller/current_exercise.h"
#include "ui/controller/display_options.h"
#include "ui/controller/requests.h"
#include "ui/controller/session.h"

namespace backjump::ui {

/// The question “why?” that is open on the run, and as much of its answer as has been unfolded.
class WhyTree : public QObject {
    Q_OBJECT

public:
    struct Row {
        enum class State : std::uint8_t { Closed, Opening, Open };

        WhyLine line;
        int depth = 0;
        State state = State::Closed;

        /// Where the run is to stop for it: on the instruction that it speaks of, and not after.
        std::uint64_t stop() const { return line.step - (line.position != 0 ? 1 : 0); }
    };

    WhyTree(Session& session, const CurrentExercise& exercise, const DisplayOptions& display,
            Requests& requests, QObject* parent);

    // These ask at the step on show.
    void askAboutWord(const RegisterRange& word);
    void askAboutBit(Register reg);
    /// About a run that has ended badly: its first wrong word, or the loop that keeps it going.
    void askAboutEnd();
    /// About the same registers as before.
    void askAgain();
    /// Of the run that is being loaded, once it is on show. With no bit, about its end.
    void askOfNextRun(std::optional<Register> reg);
    void toggle(std::size_t row);
    void cancel();
    void close();

    /// In reading order. The first is the question.
    const std::vector<Row>& rows() const { return rows_; }
    /// The first row says which step it is about, once the run has moved away from that.
    std::string textOf(std::size_t row) const;
    /// The question was about registers, and at another step than the one on show.
    bool canAskAgain() const;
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
    /// With no registers, it is how the run ends.
    struct Subject {
        WhyQuestion::Kind kind = WhyQuestion::Kind::Word;
        std::optional<RegisterRange> registers;
        Snapshot moment;
    };
    struct Answer {
        WhyLevel level;
        std::vector<Row> rows; ///< Under the head, which has depth 0
    };
    using Asker = std::function<std::optional<WhyQuestion>(Progress&)>;

    void begin(Subject subject);
    void open(std::size_t row, Asker asker);
    void show(std::size_t row, const std::optional<Answer>& answer);

    Session& session_;
    const CurrentExercise& exercise_;
    Requests& requests_;
    Bases bases_;
    Subject subject_;
    std::vector<Row> rows_;
    std::string headInThePast_;
    QString notice_;
    std::optional<Register> chosenBit_;
    std::function<void()> awaited_;
    Finder finder_;
    Job job_;
};

} // namespace backjump::ui
