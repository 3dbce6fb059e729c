#pragma once

#include "ui/controller/beside.h"
#include "ui/controller/breakpoint_list.h"
#include "ui/controller/case_runs.h"
#include "ui/controller/display_options.h"
#include "ui/controller/inputs.h"
#include "ui/controller/motion.h"
#include "ui/controller/requests.h"
#include "ui/controller/selection.h"
#include "ui/controller/why_tree.h"

namespace backjump::ui {

/// What all panels share. It keeps its parts in step: text → program → run → snapshot.
class Controller : public QObject {
    Q_OBJECT

public:
    Controller();

    Document& document() { return document_; }
    BreakpointList& breakpoints() { return breakpoints_; }
    Session& session() { return session_; }
    Inputs& inputs() { return inputs_; }
    Selection& selection() { return selection_; }
    DisplayOptions& display() { return display_; }
    Motion& motion() { return motion_; }
    Requests& requests() { return requests_; }
    CurrentExercise& exercise() { return exercise_; }
    Beside& beside() { return beside_; }
    CaseRuns& cases() { return cases_; }
    WhyTree& why() { return why_; }

    /// The run on show is that of the text, and no command is under way.
    bool settled() const {
        return document_.state() != Document::State::Stale && session_.idle() && beside_.settled();
    }
    /// The text has never expanded since it was opened, so nothing is known of its words or its n.
    bool lacksProgram() const;
    /// Why nothing can run, or empty.
    QString obstacle() const;

    void open(const Workspace& workspace);
    Workspace workspace() const;
    /// Goes to a finding of an analysis. If it is about the text on screen, the breakpoints stay.
    void visit(const Workspace& moment);
    void toggleBreakpoint(const Anchor& anchor);
    void runTo(const Anchor& anchor, Direction direction);

signals:
    /// With the inputs as they are now.
    void runStarted();

private:
    /// A workspace's edits and step, from when it is opened until its run is on show.
    struct OpenedMoment {
        BitEdits edits;
        std::uint64_t step = 0;
        bool isLoading = false;
    };
    /// Whose run the panels hold. While the text has errors, only an earlier version of it may stay.
    enum class Shown : std::uint8_t { AnotherText, ThisText };

    void startRun();

    Document document_{this};
    BreakpointList breakpoints_{this};
    Session session_{this};
    Inputs inputs_{document_, session_, this};
    Selection selection_{document_, session_, this};
    DisplayOptions display_{this};
    Motion motion_{session_, this};
    Requests requests_{this};
    CurrentExercise exercise_{this};
    CaseRuns cases_{document_, exercise_, this};
    WhyTree why_{session_, exercise_, display_, requests_, this};
    Beside beside_{*this};
    std::optional<OpenedMoment> openedMoment_;
    Shown shown_ = Shown::AnotherText;
    Edition placedEdition_ = Edition::Corrected;
};

} // namespace backjump::ui
