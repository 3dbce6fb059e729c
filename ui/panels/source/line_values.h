#pragma once

#include "core/debug/line_notes.h"
#include "ui/controller/controller.h"

namespace backjump::ui {

/// What each line of a file last did, at the step on show. It is found in the background.
class LineValues : public QObject {
    Q_OBJECT

public:
    LineValues(Controller& controller, QObject* parent)
        : QObject(parent), controller_(controller), job_(this) {}

    /// Those that are known now. If they are out of date, changed() follows. There are none unless `program`
    /// is the one that is running.
    const LineNotes& notesFor(const Program* program, FileId file);

signals:
    void changed();

private:
    struct Subject {
        const History* history = nullptr; ///< The finder keeps it alive.
        FileId file = userFile;
        Bases bases;

        bool operator==(const Subject&) const = default;
    };
    /// Its contents are touched only by the job's thread.
    struct Finder {
        HistoryPtr history;
        std::optional<LineNoteFinder> notes;
    };

    Controller& controller_;
    Subject subject_;
    std::shared_ptr<Finder> finder_;
    std::optional<std::uint64_t> step_; ///< That was last asked for
    LineNotes notes_;
    Job job_;
};

} // namespace backjump::ui
