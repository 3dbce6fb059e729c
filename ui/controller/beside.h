#pragma once

#include "core/debug/alignment.h"
#include "core/debug/debugger.h"
#include "core/files/workspace.h"
#include "ui/controller/job.h"

namespace backjump::ui {

class Controller;

/// A second program that stands beside a controller's own. It has a controller too, which takes no commands:
/// it gets the first one's operands, and is led to the step that goes with the first one's.
class Beside : public QObject {
    Q_OBJECT

public:
    explicit Beside(Controller& first);
    ~Beside() override;

    bool isSet() const { return isSet_; }
    /// With its n as it is now.
    std::optional<SecondProgram> program() const;
    void set(const std::optional<SecondProgram>& program);
    /// Null until a second program is first set.
    Controller* second() const { return second_.get(); }
    std::array<QString, 2> names() const;
    /// Why the second program cannot run, or empty.
    QString obstacle() const;
    /// Null while it is being worked out.
    const Alignment* alignment() const { return alignment_ ? &*alignment_ : nullptr; }
    /// The latest two snapshots that belong together, or empty ones. The sessions may be a moment ahead.
    const std::array<Snapshot, 2>& snapshots() const { return snapshots_; }
    bool settled() const;

signals:
    /// A second program has come or gone.
    void chosen();
    /// Anything else has changed.
    void moved();

private:
    void makeSecond();
    void followSize();
    void restart();
    void align();
    void lead();
    void publishIfTogether();

    Controller& first_;
    std::unique_ptr<Controller> second_;
    bool isSet_ = false;
    std::string fileName_;
    std::optional<std::int64_t> firstSize_;
    QString failure_;
    std::optional<Alignment> alignment_;
    std::array<Snapshot, 2> snapshots_;
    Job aligning_{this};
};

/// `LMUL3(4) as printed`, or `your program`.
QString nameOf(const Workspace& program);

} // namespace backjump::ui
