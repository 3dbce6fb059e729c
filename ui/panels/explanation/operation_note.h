#pragma once

#include "ui/controller/session.h"

namespace backjump::ui {

/// Says what the operation under way is for. That needs the values at its entry, which after a leap takes a
/// search in the background.
class OperationNote : public QObject {
    Q_OBJECT

public:
    OperationNote(Session& session, QObject* parent);

    /// Empty outside any operation, and while the search goes on.
    const QString& text() const { return text_; }

signals:
    void changed();

private:
    /// One stay of the run in a call.
    struct Visit {
        FrameId call = rootFrame;
        Snapshot entry;
        std::uint64_t knownUpTo = 0; ///< The run is in the call at least until this step.
    };

    void update();

    Session& session_;
    std::optional<Visit> visit_;
    QString text_;
    Job search_;
};

} // namespace backjump::ui
