#pragma once

#include "core/debug/debugger.h"
#include "core/sequence/limits.h"
#include "ui/controller/job.h"

#include <QElapsedTimer>
#include <QTimer>

namespace backjump::ui {

/// The debugger on a thread of its own. Commands queue up in order, and snapshots come back at a capped
/// rate. Meanwhile another thread explores the run ahead, for the timeline.
class Session : public QObject {
    Q_OBJECT

public:
    /// What brought the run to the moment on show. Panels follow a single step more closely than a leap.
    enum class Arrival : std::uint8_t {
        Loaded,
        Stepped, ///< By one instruction
        Crossed, ///< Over or out of a frame, or to a pass
        Ran,
        Sought, ///< By the step's number, or by a register's history
    };

    /// How Play moves.
    struct Pace {
        Move stride = Move::Operation; ///< Step, Operation or Pass
        double factor = 1;

        double stridesPerSecond() const;
    };

    explicit Session(QObject* parent);
    ~Session() override;

    const Snapshot& snapshot() const { return snapshot_; }
    /// Where the run last stood still before that. Empty for a run that has just been loaded.
    const Snapshot& previousStop() const { return previousStop_; }
    /// Whether the snapshot is one on the way, of a command that has not finished.
    bool underWay() const { return snapshot_.runner != latestStop_.runner; }
    Arrival arrival() const { return arrival_; }
    const History::Extent& extent() const { return extent_; }
    /// Whether commands are taken: at once, or as soon as the program is expanded.
    bool available() const { return readiness_ != Readiness::Blocked; }
    bool canMove(Direction direction) const;
    /// A run, or another command that is taking long enough to be worth pausing.
    bool running() const { return activity_ >= Activity::LongCommand; }
    bool playing() const { return activity_ == Activity::Play; }
    /// Play has reached the end of the run, and nothing has moved since.
    bool playedToEnd() const { return playedTo_.lock() == snapshot_.runner && snapshot_; }
    /// Whether steps pass too quickly to be read one by one.
    bool racing() const { return running() && (!playing() || pace_.stridesPerSecond() > 30); }
    /// Whether a run wants all the processor that it can get, so that other replays should hold back.
    bool flatOut() const { return activity_ == Activity::Run; }
    bool idle() const { return activity_ == Activity::None && readiness_ != Readiness::Waiting; }
    /// The run is still being explored ahead, so extent() may grow.
    bool exploring() const { return explorer_.running(); }
    /// How far later runs are explored. A build that is far slower needs less, or its panels never rest.
    void setLookAhead(std::uint64_t steps) { lookAhead_ = steps; }
    const Pace& pace() const { return pace_; }

    void load(BlockTablePtr table, std::vector<BigInt> inputs, BitEdits edits, std::uint64_t step);
    /// The program is about to change: commands wait for load().
    void wait();
    /// There is nothing to run. The last snapshot stays on show unless `forget`.
    void block(bool forget = false);
    void setBreakpoints(std::vector<PlacedBreakpoint> breakpoints);
    void setPassLoop(std::optional<LoopId> loop) { passLoop_ = loop; }
    void setPace(Pace pace) { pace_ = pace; }
    /// A step at which Run and Play stop, in either direction.
    void setLandmark(std::optional<std::uint64_t> step);
    /// Run and Play wait until setLandmark(), so that they cannot pass one that is still being looked for.
    void awaitLandmark() { awaitsLandmark_ = true; }

    void move(Move move, Direction direction);
    void run(Direction direction);
    /// Forwards from the end of the run, it starts again at step 0.
    void play(Direction direction);
    void pause();
    void runTo(std::vector<PositionRange> targets, Direction direction);
    /// Stops a run. While one is under way, only the latest of further calls counts.
    void goTo(std::uint64_t step);
    /// To where the frame was last about to be left.
    void goToEndOf(FrameId frame);
    void goToLastWrite(Register reg);
    void goToNextChange(Register reg);
    void flip(Register reg);
    void setWord(const RegisterRange& registers, const BigInt& value);
    /// With the other edits of the same word at the same step.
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
    /// The user has asked to move.
    void commanded();
    void failed(const QString& message);

private:
    enum class Readiness : std::uint8_t {
        Blocked, ///< There is nothing to run.
        Waiting, ///< For load(). Commands are kept until then.
        Live,
    };
    enum class Activity : std::uint8_t {
        None,
        Command,
        Seek,        ///< A goTo(). Of those that come meanwhile, only the latest is kept.
        LongCommand, ///< Either of those, once it has taken long enough to be worth pausing.
        Run,
        Play,
    };
    /// Touched only by the debugger's thread.
    struct Worker;
    using Command = std::function<void(Debugger&, const Progress&)>;
    using Work = std::function<void(Worker&, const Progress&)>;

    /// Says if the command cannot be carried out now. It is then kept for load(), if one is awaited.
    bool queueUnlessLive(std::function<void()> again);
    void command(Arrival arrival, Command work);
    /// With no arrival, the work moves nothing and sends no snapshot. `partOfRun` if its stop ends a run.
    void enqueue(std::optional<Arrival> arrival, Work work, bool partOfRun = false);
    void interrupt();
    void setActivity(Activity activity);
    bool keepsGoing() const { return activity_ >= Activity::Run; }
    void startGoing(Activity activity, Direction direction);
    void endRun();
    void finished(const Snapshot& snapshot, std::optional<Arrival> arrival, bool partOfRun);
    void continueRun();
    void show(const Snapshot& snapshot, Arrival arrival, bool onTheWay = false);
    void pollExtent();

    Readiness readiness_ = Readiness::Blocked;
    Activity activity_ = Activity::None;
    Snapshot snapshot_;
    Snapshot latestStop_;
    Snapshot previousStop_;
    Arrival arrival_ = Arrival::Loaded;
    History::Extent extent_;
    std::vector<PlacedBreakpoint> breakpoints_;
    std::optional<LoopId> passLoop_;
    std::vector<std::function<void()>> queued_;
    std::optional<std::uint64_t> wantedStep_;

    std::optional<std::uint64_t> landmark_;
    bool awaitsLandmark_ = false;
    Pace pace_;
    Direction runDirection_ = Direction::Forward;
    double stridesOwed_ = 0;
    QElapsedTimer sinceBeat_;
    QTimer beat_;
    std::weak_ptr<const Runner> playedTo_;
    QTimer slowness_;

    int pending_ = 0;
    int generation_ = 0; ///< Of load(), so that a late snapshot of an earlier run is dropped.
    std::shared_ptr<Progress> progress_ = std::make_shared<Progress>();
    std::unique_ptr<Worker> worker_;
    TaskQueue thread_;
    Job explorer_;
    std::uint64_t lookAhead_ = limits::defaultSteps;
    QTimer extentPoll_;
};

} // namespace backjump::ui
