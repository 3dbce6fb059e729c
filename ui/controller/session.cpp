#include "ui/controller/session.h"

#include "core/debug/operations.h"

namespace backjump::ui {
namespace {

/// Between the snapshots of a long command. Each costs a repaint, whose time the run then lacks.
constexpr int frameMilliseconds = 66;

/// How far a run may go before it would pass the landmark.
std::uint64_t stepsTo(std::optional<std::uint64_t> landmark, const Debugger& debugger, Direction direction) {
    const std::uint64_t now = debugger.runner().state().steps;
    if (!landmark || *landmark == now || (*landmark > now) != (direction == Direction::Forward))
        return UINT64_MAX;
    return std::max(*landmark, now) - std::min(*landmark, now);
}

} // namespace

double Session::Pace::stridesPerSecond() const {
    // By operation, this plays LMUL3(4) in about 20 seconds.
    return factor * (stride == Move::Step ? 4 : stride == Move::Pass ? 0.5 : 1.7);
}

struct Session::Worker {
    std::optional<Debugger> debugger;
    QElapsedTimer sinceShown;
    Arrival arrival = Arrival::Loaded; ///< Of the work under way
    std::atomic<bool> showing = false; ///< A snapshot is on its way, so a busy window is not sent more.
};

Session::Session(QObject* parent) : QObject(parent), worker_(std::make_unique<Worker>()), explorer_(this) {

    beat_.setInterval(16);
    connect(&beat_, &QTimer::timeout, this, &Session::continueRun);
    slowness_.setSingleShot(true);
    slowness_.setInterval(150);
    connect(&slowness_, &QTimer::timeout, this, [this] {
        if (activity_ == Activity::Command || activity_ == Activity::Seek)
            setActivity(Activity::LongCommand);
    });
    extentPoll_.setInterval(100);
    connect(&extentPoll_, &QTimer::timeout, this, &Session::pollExtent);
    connect(&explorer_, &Job::failed, this, &Session::failed);
}

Session::~Session() {
    progress_->cancel();
    thread_.waitForDone();
}

bool Session::canMove(Direction direction) const {
    if (readiness_ != Readiness::Live || !snapshot_)
        return available() && direction == Direction::Forward;
    return direction == Direction::Forward ? !snapshot_.end() : snapshot_.step() > 0;
}

void Session::load(BlockTablePtr table, std::vector<BigInt> inputs, BitEdits edits, std::uint64_t step) {
    pause();
    readiness_ = Readiness::Live;
    const int generation = ++generation_;
    enqueue(Arrival::Loaded,
            [this, table = std::move(table), inputs = std::move(inputs), edits = std::move(edits), step,
             generation, breakpoints = breakpoints_](Worker& worker, const Progress& progress) {
                Debugger& debugger = worker.debugger.emplace(
                    std::make_shared<History>(table, initialState(table->program(), inputs), edits));
                debugger.setBreakpoints(breakpoints);
                debugger.setObserver([this, &worker, generation] {
                    if (worker.sinceShown.elapsed() < frameMilliseconds || worker.showing.exchange(true))
                        return;
                    worker.sinceShown.start();
                    thread_.sendBack(
                        [this, generation, snapshot = worker.debugger->snapshot(), arrival = worker.arrival] {
                            if (generation == generation_)
                                show(snapshot, arrival, true);
                            worker_->showing = false;
                        });
                });
                debugger.goTo(step, progress);
            });
    for (const auto& again : std::exchange(queued_, {}))
        again();
    emit activityChanged();
}

void Session::wait() {
    if (readiness_ == Readiness::Waiting)
        return;
    pause();
    readiness_ = Readiness::Waiting;
    emit activityChanged();
}

void Session::block(bool forget) {
    endRun();
    readiness_ = Readiness::Blocked;
    queued_.clear();
    if (forget) {
        ++generation_;
        show({}, Arrival::Loaded);
    }
    emit activityChanged();
}

void Session::setBreakpoints(std::vector<PlacedBreakpoint> breakpoints) {
    breakpoints_ = std::move(breakpoints);
    if (readiness_ != Readiness::Live)
        return;
    if (keepsGoing())
        interrupt();
    enqueue(std::nullopt, [breakpoints = breakpoints_](Worker& worker, const Progress&) {
        worker.debugger->setBreakpoints(breakpoints);
    });
}

void Session::setLandmark(std::optional<std::uint64_t> step) {
    landmark_ = step;
    awaitsLandmark_ = false;
}

bool Session::queueUnlessLive(std::function<void()> again) {
    if (readiness_ == Readiness::Waiting) {
        queued_.push_back(std::move(again));
        emit commandWaiting();
    }
    return readiness_ != Readiness::Live;
}

void Session::setActivity(Activity activity) {
    const bool wasRunning = running();
    const Activity before = std::exchange(activity_, activity);
    if (running() != wasRunning || (running() && before != activity))
        emit activityChanged();
}

void Session::endRun() {
    if (keepsGoing())
        setActivity(pending_ > 0 ? Activity::Command : Activity::None);
}

void Session::command(Arrival arrival, Command work) {
    if (queueUnlessLive([=, this] { command(arrival, work); }))
        return;
    emit commanded();
    if (running())
        pause();
    if (const auto step = std::exchange(wantedStep_, std::nullopt))
        command(Arrival::Sought,
                [step](Debugger& debugger, const Progress& progress) { debugger.goTo(*step, progress); });
    if (activity_ == Activity::Seek)
        setActivity(Activity::Command);
    enqueue(arrival, [work = std::move(work)](Worker& worker, const Progress& progress) {
        work(*worker.debugger, progress);
    });
}

void Session::enqueue(std::optional<Arrival> arrival, Work work, bool partOfRun) {
    if (pending_++ == 0)
        slowness_.start();
    if (activity_ == Activity::None)
        setActivity(Activity::Command);
    thread_.start(
        [this, work = std::move(work), arrival, partOfRun, progress = progress_, generation = generation_] {
            Snapshot snapshot;
            QString failure;
            try {
                worker_->sinceShown.start();
                worker_->arrival = arrival.value_or(worker_->arrival);
                work(*worker_, *progress);
                if (arrival)
                    snapshot = worker_->debugger->snapshot();
            } catch (const std::exception& error) {
                failure = QString::fromUtf8(error.what());
            }
            thread_.sendBack([=, this] {
                if (!failure.isEmpty()) {
                    block();
                    emit failed("The run cannot go on: " + failure);
                }
                finished(generation == generation_ ? snapshot : Snapshot(), arrival, partOfRun);
            });
        });
}

void Session::finished(const Snapshot& snapshot, std::optional<Arrival> arrival, bool partOfRun) {
    const bool wasRunning = running();
    const bool stopped = snapshot && partOfRun &&
                         (snapshot.stop.kind == Stop::Kind::Breakpoint ||
                          snapshot.stop.kind == Stop::Kind::Boundary || snapshot.step() == landmark_);
    if (stopped && playing() && snapshot.end())
        playedTo_ = snapshot.runner;
    // Announced only after the snapshot, or the panels would follow the one before it closely first.
    if (stopped && keepsGoing())
        activity_ = Activity::Command;
    if (--pending_ == 0) {
        slowness_.stop();
        if (!keepsGoing())
            activity_ = Activity::None;
    }
    if (snapshot)
        show(snapshot, *arrival);
    if (pending_ == 0 && wantedStep_)
        goTo(*std::exchange(wantedStep_, std::nullopt));
    if (flatOut())
        continueRun();
    if (running() != wasRunning)
        emit activityChanged();
}

void Session::interrupt() {
    std::exchange(progress_, std::make_shared<Progress>())->cancel();
}

void Session::move(Move move, Direction direction) {
    command(move == Move::Step ? Arrival::Stepped : Arrival::Crossed,
            [=, loop = passLoop_](Debugger& debugger, const Progress& progress) {
                debugger.setPassLoop(loop);
                debugger.move(move, direction, progress);
            });
}

void Session::run(Direction direction) {
    startGoing(Activity::Run, direction);
}

void Session::play(Direction direction) {
    const bool again =
        direction == Direction::Forward && readiness_ == Readiness::Live && snapshot_ && snapshot_.end();
    if (again)
        goTo(0);
    startGoing(Activity::Play, direction);
    if (again)
        stridesOwed_ = 0; // So that the start is seen too.
}

void Session::startGoing(Activity activity, Direction direction) {
    if (queueUnlessLive([=, this] { startGoing(activity, direction); }))
        return;
    emit commanded();
    if (running())
        pause();
    runDirection_ = direction;
    stridesOwed_ = 1;
    sinceBeat_.start();
    beat_.start();
    setActivity(activity);
    continueRun();
}

void Session::continueRun() {
    if (!keepsGoing())
        beat_.stop();
    if (!keepsGoing() || pending_ > 0 || awaitsLandmark_)
        return;
    if (flatOut()) {
        enqueue(
            Arrival::Ran,
            [direction = runDirection_, landmark = landmark_](Worker& worker, const Progress& progress) {
                worker.debugger->move(Move::Run, direction, progress,
                                      stepsTo(landmark, *worker.debugger, direction));
            },
            true);
        return;
    }
    stridesOwed_ +=
        pace_.stridesPerSecond() * std::min(0.1, static_cast<double>(sinceBeat_.restart()) / 1000);
    const auto strides = static_cast<std::uint64_t>(stridesOwed_);
    stridesOwed_ -= static_cast<double>(strides);
    if (strides == 0)
        return;
    enqueue(
        pace_.stride == Move::Step ? Arrival::Stepped : Arrival::Crossed,
        [strides, stride = pace_.stride, direction = runDirection_, loop = passLoop_,
         landmark = landmark_](Worker& worker, const Progress& progress) {
            Debugger& debugger = *worker.debugger;
            debugger.setPassLoop(loop);
            if (stride == Move::Step)
                debugger.move(Move::Run, direction, progress,
                              std::min(strides, stepsTo(landmark, debugger, direction)));
            for (std::uint64_t done = 0; stride != Move::Step && done < strides; ++done) {
                debugger.move(stride, direction, progress, stepsTo(landmark, debugger, direction));
                if (debugger.stop().kind != Stop::Kind::Arrived ||
                    debugger.runner().state().steps == landmark)
                    break;
            }
        },
        true);
}

void Session::pause() {
    interrupt();
    wantedStep_.reset();
    if (activity_ == Activity::Seek)
        setActivity(Activity::Command);
    // A run that is cut short is still racing until its last snapshot has come.
    if (flatOut() && pending_ > 0)
        setActivity(Activity::LongCommand);
    endRun();
}

void Session::runTo(std::vector<PositionRange> targets, Direction direction) {
    command(Arrival::Ran,
            [direction, targets = std::move(targets)](Debugger& debugger, const Progress& progress) {
                debugger.runTo(targets, direction, progress);
            });
}

void Session::goTo(std::uint64_t step) {
    if (activity_ == Activity::Seek) {
        wantedStep_ = step;
        return;
    }
    command(Arrival::Sought,
            [=](Debugger& debugger, const Progress& progress) { debugger.goTo(step, progress); });
    if (readiness_ == Readiness::Live && activity_ == Activity::Command)
        setActivity(Activity::Seek);
}

void Session::goToEndOf(FrameId frame) {
    command(Arrival::Sought, [=](Debugger& debugger, const Progress& progress) {
        try {
            debugger.goTo(lastStepIn(debugger.snapshot(), frame, progress), progress);
        } catch (const Cancelled&) {
            return; // Paused before it had moved.
        }
    });
}

void Session::goToLastWrite(Register reg) {
    command(Arrival::Sought,
            [=](Debugger& debugger, const Progress& progress) { debugger.goToLastWrite(reg, progress); });
}

void Session::goToNextChange(Register reg) {
    command(Arrival::Sought,
            [=](Debugger& debugger, const Progress& progress) { debugger.goToNextChange(reg, progress); });
}

void Session::flip(Register reg) {
    command(Arrival::Sought,
            [=](Debugger& debugger, const Progress& progress) { debugger.flip(reg, progress); });
}

void Session::setWord(const RegisterRange& registers, const BigInt& value) {
    command(Arrival::Sought, [=](Debugger& debugger, const Progress& progress) {
        debugger.setWord(registers, value, progress);
    });
}

void Session::takeBack(const BitEdit& edit) {
    command(Arrival::Sought,
            [=](Debugger& debugger, const Progress& progress) { debugger.takeBackWord(edit, progress); });
}

void Session::show(const Snapshot& snapshot, Arrival arrival, bool onTheWay) {
    arrival_ = arrival;
    if (arrival == Arrival::Loaded)
        latestStop_ = previousStop_ = {};
    else if (snapshot.history != latestStop_.history || snapshot.step() != latestStop_.step())
        previousStop_ = latestStop_;
    if (!onTheWay)
        latestStop_ = snapshot;
    const Snapshot old = std::exchange(snapshot_, snapshot);
    if (old.history != snapshot.history) {
        extent_ = snapshot ? snapshot.history->extent() : History::Extent();
        explorer_.cancel();
        if (snapshot && !extent_.end) {
            explorer_.start([history = snapshot.history, steps = lookAhead_](
                                Progress& progress) { return history->explore(steps, progress); },
                            [this](std::uint64_t) { pollExtent(); });
            extentPoll_.start();
        }
        if (!old || !snapshot || &old.program() != &snapshot.program())
            emit programChanged();
        emit historyChanged();
    }
    if (snapshot && (snapshot.step() > extent_.known || snapshot.end()))
        pollExtent();
    emit snapshotChanged();
}

void Session::pollExtent() {
    if (!explorer_.running())
        extentPoll_.stop();
    if (!snapshot_ || extent_ == snapshot_.history->extent())
        return;
    extent_ = snapshot_.history->extent();
    emit extentChanged();
    // A repeat is found some time after it happens, and the cursor may have gone past it by then.
    if (extent_.end && snapshot_.step() > extent_.known && idle())
        goTo(extent_.known);
}

} // namespace backjump::ui
