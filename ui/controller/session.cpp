#include "ui/controller/session.h"

#include "core/sequence/limits.h"

namespace backjump::ui {
namespace {

/// Between the snapshots of a long command. Each costs a repaint, whose time the run then lacks.
constexpr int frameMilliseconds = 66;

} // namespace

struct Session::Worker {
    std::optional<Debugger> debugger;
    QElapsedTimer sinceShown;
    std::atomic<bool> showing = false; ///< A snapshot is on its way, so a busy window is not sent more.
};

Session::Session(QObject* parent) : QObject(parent), worker_(std::make_unique<Worker>()), explorer_(this) {
    setUpAsQueue(thread_);
    pace_.setInterval(16);
    connect(&pace_, &QTimer::timeout, this, &Session::continueRun);
    slowness_.setSingleShot(true);
    slowness_.setInterval(150);
    connect(&slowness_, &QTimer::timeout, this, [this] {
        slow_ = true;
        emit activityChanged();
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
    if (mode_ != Mode::Live || !snapshot_)
        return available() && direction == Direction::Forward;
    return direction == Direction::Forward ? !snapshot_.end() : snapshot_.step() > 0;
}

void Session::load(BlockTablePtr table, std::vector<BigInt> inputs, BitEdits edits, std::uint64_t step) {
    pause();
    mode_ = Mode::Live;
    const int generation = ++generation_;
    enqueue(Purpose::Command, [this, table = std::move(table), inputs = std::move(inputs),
                               edits = std::move(edits), step, generation,
                               breakpoints = breakpoints_](Worker& worker, const Progress& progress) {
        Debugger& debugger = worker.debugger.emplace(
            std::make_shared<History>(table, initialState(table->program(), inputs), edits));
        debugger.setBreakpoints(breakpoints);
        debugger.setObserver([this, &worker, generation] {
            if (worker.sinceShown.elapsed() < frameMilliseconds || worker.showing.exchange(true))
                return;
            worker.sinceShown.start();
            QMetaObject::invokeMethod(this, [this, generation, snapshot = worker.debugger->snapshot()] {
                if (generation == generation_)
                    show(snapshot);
                worker_->showing = false;
            });
        });
        debugger.goTo(step, progress);
    });
    for (const auto& again : std::exchange(deferred_, {}))
        again();
    emit activityChanged();
}

void Session::wait() {
    if (mode_ == Mode::Waiting)
        return;
    pause();
    mode_ = Mode::Waiting;
    emit activityChanged();
}

void Session::block(bool forget) {
    runDirection_.reset();
    mode_ = Mode::Blocked;
    deferred_.clear();
    if (forget) {
        ++generation_;
        show({});
    }
    emit activityChanged();
}

void Session::setBreakpoints(std::vector<PlacedBreakpoint> breakpoints) {
    breakpoints_ = std::move(breakpoints);
    if (mode_ != Mode::Live)
        return;
    if (runDirection_)
        interrupt();
    enqueue(Purpose::Setting, [breakpoints = breakpoints_](Worker& worker, const Progress&) {
        worker.debugger->setBreakpoints(breakpoints);
    });
}

void Session::setSpeed(std::optional<double> stepsPerSecond) {
    speed_ = stepsPerSecond;
    stepsOwed_ = std::min(stepsOwed_, 1.0);
    if (runDirection_)
        interrupt();
}

bool Session::defers(std::function<void()> again) {
    if (mode_ == Mode::Waiting) {
        deferred_.push_back(std::move(again));
        emit commandWaiting();
    }
    return mode_ != Mode::Live;
}

void Session::command(Command work) {
    if (defers([=, this] { command(work); }))
        return;
    if (running())
        pause();
    if (const auto step = std::exchange(wantedStep_, std::nullopt))
        command([step](Debugger& debugger, const Progress& progress) { debugger.goTo(*step, progress); });
    seeking_ = false;
    enqueue(Purpose::Command, [work = std::move(work)](Worker& worker, const Progress& progress) {
        work(*worker.debugger, progress);
    });
}

void Session::enqueue(Purpose purpose, std::function<void(Worker&, const Progress&)> work) {
    if (pending_++ == 0)
        slowness_.start();
    thread_.start([this, work = std::move(work), purpose, progress = progress_, generation = generation_] {
        Snapshot snapshot;
        QString failure;
        try {
            worker_->sinceShown.start();
            work(*worker_, *progress);
            if (purpose != Purpose::Setting)
                snapshot = worker_->debugger->snapshot();
        } catch (const std::exception& error) {
            failure = QString::fromUtf8(error.what());
        }
        QMetaObject::invokeMethod(this, [=, this] {
            if (!failure.isEmpty()) {
                block();
                emit failed("The run cannot go on: " + failure);
            }
            finished(generation == generation_ ? snapshot : Snapshot(), purpose);
        });
    });
}

void Session::finished(const Snapshot& snapshot, Purpose purpose) {
    const bool wasRunning = running();
    if (--pending_ == 0) {
        slowness_.stop();
        slow_ = seeking_ = false;
    }
    if (snapshot) {
        const Stop::Kind kind = snapshot.stop.kind;
        if (purpose == Purpose::Run && (kind == Stop::Kind::Breakpoint || kind == Stop::Kind::Boundary))
            runDirection_.reset();
        show(snapshot);
    }
    if (pending_ == 0 && wantedStep_)
        goTo(*std::exchange(wantedStep_, std::nullopt));
    if (!speed_)
        continueRun();
    if (running() != wasRunning)
        emit activityChanged();
}

void Session::interrupt() {
    std::exchange(progress_, std::make_shared<Progress>())->cancel();
}

void Session::move(Move move, Direction direction) {
    command([=, loop = passLoop_](Debugger& debugger, const Progress& progress) {
        debugger.setPassLoop(loop);
        debugger.move(move, direction, progress);
    });
}

void Session::run(Direction direction) {
    if (defers([=, this] { run(direction); }))
        return;
    if (running())
        pause();
    runDirection_ = direction;
    stepsOwed_ = 1;
    sincePace_.start();
    pace_.start();
    continueRun();
    emit activityChanged();
}

void Session::continueRun() {
    if (!runDirection_)
        pace_.stop();
    if (!runDirection_ || pending_ > 0)
        return;
    std::uint64_t steps = UINT64_MAX;
    const double seconds = std::min(0.1, static_cast<double>(sincePace_.restart()) / 1000);
    if (speed_) {
        stepsOwed_ += *speed_ * seconds;
        steps = static_cast<std::uint64_t>(stepsOwed_);
        stepsOwed_ -= static_cast<double>(steps);
    }
    if (steps == 0)
        return;
    enqueue(Purpose::Run, [steps, direction = *runDirection_](Worker& worker, const Progress& progress) {
        worker.debugger->move(Move::Run, direction, progress, steps);
    });
}

void Session::pause() {
    interrupt();
    wantedStep_.reset();
    seeking_ = false;
    if (std::exchange(runDirection_, std::nullopt))
        emit activityChanged();
}

void Session::runTo(std::vector<PositionRange> targets, Direction direction) {
    command([direction, targets = std::move(targets)](Debugger& debugger, const Progress& progress) {
        debugger.runTo(targets, direction, progress);
    });
}

void Session::goTo(std::uint64_t step) {
    if (seeking_ && !slow_) {
        wantedStep_ = step;
        return;
    }
    command([=](Debugger& debugger, const Progress& progress) { debugger.goTo(step, progress); });
    seeking_ = mode_ == Mode::Live;
}

void Session::goToLastWrite(Register reg) {
    command([=](Debugger& debugger, const Progress& progress) { debugger.goToLastWrite(reg, progress); });
}

void Session::goToNextChange(Register reg) {
    command([=](Debugger& debugger, const Progress& progress) { debugger.goToNextChange(reg, progress); });
}

void Session::flip(Register reg) {
    command([=](Debugger& debugger, const Progress& progress) { debugger.flip(reg, progress); });
}

void Session::takeBack(const BitEdit& edit) {
    command([=](Debugger& debugger, const Progress& progress) { debugger.takeBack(edit, progress); });
}

void Session::show(const Snapshot& snapshot) {
    const Snapshot old = std::exchange(snapshot_, snapshot);
    if (old.history != snapshot.history) {
        extent_ = snapshot ? snapshot.history->extent() : History::Extent();
        explorer_.cancel();
        if (snapshot && !extent_.end) {
            explorer_.start(
                [history = snapshot.history](Progress& progress) {
                    return history->explore(limits::defaultSteps, progress);
                },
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
