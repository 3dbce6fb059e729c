#pragma once

#include "core/debug/debugger.h"
#include "ui/controller/job.h"

#include <QElapsedTimer>
#include <QTimer>

namespace backjump::ui {

/// The debugger on a thread of its own. Commands queue up in order, and snapshots come back at a capped
/// rate. Meanwhile another thread explores the run ahead, for the timeline.
class Session : public QObject {
    Q_OBJECT

public:
    explicit Session(QObject* parent);
    ~Session() override;

    const Snapshot& snapshot() const { return snapshot_; }
    const History::Extent& extent() const { return extent_; }
    /// Whether commands are taken: at once, or as soon as the program is expanded.
    bool available() const { return mode_ != Mode::Blocked; }
    bool canMove(Direction direction) const;
    /// A run, or another command that is taking long enough to be worth pausing.
    bool running() const { return runDirection_.has_value() || slow_; }
    /// Whether steps pass too quickly to be read one by one.
    bool racing() const { return running() && (!speed_ || *speed_ > 50); }
    /// Whether a run wants all the processor that it can get, so that other replays should hold back.
    bool flatOut() const { return runDirection_ && !speed_; }
    bool idle() const { return pending_ == 0 && !runDirection_ && mode_ != Mode::Waiting; }
    /// Steps a second. Nothing means unlimited.
    std::optional<double> speed() const { return speed_; }

    void load(BlockTablePtr table, std::vector<BigInt> inputs, BitEdits edits, std::uint64_t step);
    /// The program is about to change: commands wait for load().
    void wait();
    /// There is nothing to run. The last snapshot stays on show unless `forget`.
    void block(bool forget = false);
    void setBreakpoints(std::vector<PlacedBreakpoint> breakpoints);
    void setPassLoop(std::optional<LoopId> loop) { passLoop_ = loop; }
    void setSpeed(std::optional<double> stepsPerSecond);

    void move(Move move, Direction direction);
    void run(Direction direction);
    void pause();
    void runTo(std::vector<PositionRange> targets, Direction direction);
    /// Stops a run. While one is under way, only the latest of further calls counts.
    void goTo(std::uint64_t step);
    void goToLastWrite(Register reg);
    void goToNextChange(Register reg);
    void flip(Register reg);
    void takeBack(const BitEdit& edit);

signals:
    void programChanged();
    /// The program, the inputs or the bit edits.
    void historyChanged();
    void snapshotChanged();
    void extentChanged();
    void activityChanged();
    /// A command is waiting for the program.
    void commandWaiting();
    void failed(const QString& message);

private:
    enum class Mode : std::uint8_t { Blocked, Waiting, Live };
    enum class Purpose : std::uint8_t { Setting, Command, Run };
    /// Touched only by the debugger's thread.
    struct Worker;
    using Command = std::function<void(Debugger&, const Progress&)>;

    bool defers(std::function<void()> again);
    void command(Command work);
    void enqueue(Purpose purpose, std::function<void(Worker&, const Progress&)> work);
    void interrupt();
    void finished(const Snapshot& snapshot, Purpose purpose);
    void continueRun();
    void show(const Snapshot& snapshot);
    void pollExtent();

    Mode mode_ = Mode::Blocked;
    Snapshot snapshot_;
    History::Extent extent_;
    std::vector<PlacedBreakpoint> breakpoints_;
    std::optional<LoopId> passLoop_;
    std::vector<std::function<void()>> deferred_;
    std::optional<std::uint64_t> wantedStep_;
    bool seeking_ = false;

    std::optional<double> speed_;
    std::optional<Direction> runDirection_;
    double stepsOwed_ = 0;
    QElapsedTimer sincePace_;
    QTimer pace_;
    QTimer slowness_;
    bool slow_ = false;

    int pending_ = 0;
    int generation_ = 0; ///< Of load(), so that a late snapshot of an earlier run is dropped.
    std::shared_ptr<Progress> progress_ = std::make_shared<Progress>();
    std::unique_ptr<Worker> worker_;
    QThreadPool thread_;
    Job explorer_;
    QTimer extentPoll_;
};

} // namespace backjump::ui
