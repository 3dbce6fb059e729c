#include "ui/panels/explanation/operation_note.h"

#include "core/debug/operation_narration.h"
#include "core/debug/operations.h"

namespace backjump::ui {

OperationNote::OperationNote(Session& session, QObject* parent)
    : QObject(parent), session_(session), search_(this) {
    connect(&session, &Session::historyChanged, this, [this] {
        visit_.reset();
        search_.cancel();
    });
    connect(&session, &Session::snapshotChanged, this, &OperationNote::update);
    connect(&session, &Session::activityChanged, this, &OperationNote::update);
}

void OperationNote::update() {
    const Snapshot& now = session_.snapshot();
    text_.clear();
    const auto call = now && now.state().running() && !session_.racing()
                          ? narratedCallAt(now.program(), now.state().position)
                          : std::nullopt;
    if (!call)
        return;
    const PositionRange range = now.program().frames()[*call].range;
    if (!range.contains(now.state().previous))
        visit_ = {*call, now, now.step()};
    if (visit_ && visit_->call == *call && visit_->entry.step() <= now.step() &&
        now.step() <= visit_->knownUpTo + 1) {
        visit_->knownUpTo = std::max(visit_->knownUpTo, now.step());
        text_ = QString::fromStdString(
            explainOperation(now.program(), *call, visit_->entry.state(), now.state().position));
    } else if (!search_.running()) {
        search_.start(
            [now, range, id = *call](Progress& progress) {
                return Visit{id, entryInto(now, range, progress), now.step()};
            },
            [this](Visit visit) {
                visit_ = std::move(visit);
                update();
                emit changed();
            });
    }
}

} // namespace backjump::ui
