#pragma once

#include "ui/controller/session.h"

namespace backjump::ui {

/// The brief animations after a move: what changed, and how far along they are. Its timer runs only while
/// there is one, and there is none when steps pass too quickly to be seen.
class Motion : public QObject {
    Q_OBJECT

public:
    Motion(Session& session, QObject* parent);

    bool enabled() const { return enabled_; }
    void setEnabled(bool enabled);

    /// The state before the last move, for as long as what it changed is lit. Otherwise null.
    const MachineState* before() const { return before_ ? &before_.state() : nullptr; }
    /// Fades from 1 to 0.
    double glow() const { return glow_; }
    double glowOf(Cell cell) const;
    /// The loop whose backward jump has just been taken.
    std::optional<LoopId> jumpingLoop() const { return jumpingLoop_; }
    /// Along its arrow, from 0 to 1.
    double travelled() const { return travelled_; }

signals:
    void advanced();

private:
    void begin();
    void advance();
    void stop();

    Session& session_;
    bool enabled_ = true;
    Snapshot last_;
    Snapshot before_;
    double glow_ = 0;
    std::optional<LoopId> jumpingLoop_;
    double travelled_ = 0;
    QTimer frames_;
};

} // namespace backjump::ui
