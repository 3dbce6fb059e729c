#include "ui/controller/motion.h"

namespace backjump::ui {
namespace {

constexpr int motionFrameMilliseconds = 25;
constexpr double glowFrames = 18;
constexpr double jumpFrames = 20;

} // namespace

Motion::Motion(Session& session, QObject* parent) : QObject(parent), session_(session) {
    frames_.setInterval(motionFrameMilliseconds);
    connect(&frames_, &QTimer::timeout, this, &Motion::advance);
    connect(&session, &Session::snapshotChanged, this, &Motion::begin);
}

void Motion::setEnabled(bool enabled) {
    enabled_ = enabled;
    stop();
    emit advanced();
}

void Motion::stop() {
    before_ = {};
    glow_ = 0;
    jumpingLoop_.reset();
    frames_.stop();
}

void Motion::begin() {
    const Snapshot& now = session_.snapshot();
    const Snapshot before = std::exchange(last_, now);
    const Session::Arrival arrival = session_.arrival();
    if (!enabled_ || !now || now.history != before.history || now.step() <= before.step() ||
        session_.racing() || (arrival != Session::Arrival::Stepped && arrival != Session::Arrival::Crossed)) {
        stop();
        return;
    }
    before_ = before;
    glow_ = 1;
    if (const auto loop = now.program().loopOfJump(now.state().previous); loop && now.state().running()) {
        jumpingLoop_ = loop;
        travelled_ = 0;
    }
    frames_.start();
}

void Motion::advance() {
    glow_ = std::max(0.0, glow_ - 1 / glowFrames);
    travelled_ += 1 / jumpFrames;
    // Once more at the end of the arrow, so that the view that drew it paints it out.
    emit advanced();
    if (travelled_ >= 1)
        jumpingLoop_.reset();
    if (glow_ == 0 && !jumpingLoop_)
        stop();
}

double Motion::glowOf(Cell cell) const {
    if (!before_)
        return 0;
    const MachineState& before = before_.state();
    const MachineState& now = last_.state();
    const bool justWritten =
        cell == now.lastWritten && (cell != before.lastWritten || last_.program().at(now.previous).writes());
    return justWritten || before.values[cell] != now.values[cell] || before.written[cell] != now.written[cell]
               ? glow_
               : 0;
}

} // namespace backjump::ui
