#include "ui/controller/controller.h"

#include "core/debug/narration.h"

namespace backjump::ui {

Controller::Controller(QObject* parent)
    : QObject(parent), document_(this), breakpoints_(this), session_(this), motion_(session_, this) {
    connect(&document_, &Document::textChanged, this, [this](const TextChange& change) {
        openedMoment_.reset();
        breakpoints_.follow(change, document_.text());
    });
    connect(&document_, &Document::expanded, this, [this] {
        if (std::exchange(placedEdition_, document_.edition()) != document_.edition())
            breakpoints_.pinPositions();
        breakpoints_.setProgram(document_.table()->sharedProgram());
        startRun();
    });
    connect(&document_, &Document::stateChanged, this, [this] {
        if (document_.state() == Document::State::Stale)
            session_.wait();
        else if (document_.state() != Document::State::Ready)
            session_.block(shown_ == Shown::AnotherText); // Blanking at each half-typed line would distract.
    });
    connect(&breakpoints_, &BreakpointList::changed, this,
            [this] { session_.setBreakpoints(breakpoints_.all()); });
    connect(&session_, &Session::commandWaiting, &document_, &Document::expandNow);
    connect(&session_, &Session::commanded, this, [this] { selectedIn_ = nullptr; });
    connect(&session_, &Session::failed, this, &Controller::problem);
    connect(&session_, &Session::historyChanged, this, [this] {
        if (openedMoment_ && openedMoment_->stage == OpenedMoment::Stage::Loading)
            openedMoment_.reset();
    });
}

void Controller::open(const Workspace& workspace) {
    session_.wait();
    inputs_ = workspace.inputs;
    inputRefusal_.clear();
    setCursor({});
    openedMoment_ = {workspace.edits, workspace.step};
    shown_ = Shown::AnotherText;
    breakpoints_.restore(workspace.breakpoints);
    document_.reset(workspace.text, workspace.edition);
}

Workspace Controller::workspace() const {
    Workspace result{document_.text(), document_.edition(), inputs_, breakpoints_.saved()};
    const Snapshot& snapshot = session_.snapshot();
    if (openedMoment_) {
        result.edits = openedMoment_->edits;
        result.step = openedMoment_->step;
    } else if (showsCurrentProgram()) {
        result.edits = snapshot.history->edits();
        result.step = snapshot.step();
    }
    return result;
}

void Controller::visit(const Workspace& moment) {
    if (moment.text != document_.text()) {
        emit workspaceWanted(moment);
        return;
    }
    document_.setEdition(moment.edition);
    inputs_ = moment.inputs;
    openedMoment_ = {moment.edits, moment.step};
    if (document_.state() == Document::State::Ready)
        startRun();
}

void Controller::chooseMultiplier(int index) {
    const bool keepsOperands = document_.multiplier().has_value();
    const std::int64_t n = keepsOperands ? document_.size().value_or(4) : 4;
    Workspace next{std::string(allMultipliers[index].name) + "(" + std::to_string(n) + ")\n",
                   document_.edition()};
    next.inputs = keepsOperands ? inputs_ : std::vector<BigInt>{13, 11};
    emit workspaceWanted(next);
}

void Controller::setInputs(std::vector<BigInt> inputs) {
    inputs_ = std::move(inputs);
    inputRefusal_.clear();
    openedMoment_.reset();
    if (document_.state() == Document::State::Ready)
        startRun();
}

void Controller::awaitEntry() {
    if (document_.state() == Document::State::Ready)
        session_.wait();
}

void Controller::refuseInputs(const QString& reason) {
    inputRefusal_ = reason;
    session_.block();
}

std::optional<std::size_t> Controller::oversizedInput() const {
    if (document_.state() != Document::State::Ready)
        return std::nullopt;
    const std::vector<const Word*> words = document_.table()->program().wordsIn(Bank::In);
    for (std::size_t i = 0; i < std::min(words.size(), inputs_.size()); ++i) {
        if (whyTooWide(*words[i], inputs_[i]))
            return i;
    }
    return std::nullopt;
}

bool Controller::lacksProgram() const {
    return shown_ == Shown::AnotherText &&
           (document_.state() == Document::State::Faulty || document_.state() == Document::State::Cancelled);
}

QString Controller::obstacle() const {
    if (!inputRefusal_.isEmpty())
        return "An operand cannot be read: " + inputRefusal_ + ".";
    if (const auto index = oversizedInput())
        return QString::fromStdString(
            *whyTooWide(*document_.table()->program().wordsIn(Bank::In)[*index], inputs_[*index]) +
            ". Only its low bits are shown.");
    if (document_.state() == Document::State::Cancelled)
        return "Expanding was cancelled.";
    if (document_.state() != Document::State::Faulty)
        return {};
    const auto& diagnostics = document_.compilation().diagnostics;
    const auto errors = std::ranges::count(diagnostics, Diagnostic::Severity::Error, &Diagnostic::severity);
    const Diagnostic& first =
        *std::ranges::find(diagnostics, Diagnostic::Severity::Error, &Diagnostic::severity);
    return QString::fromStdString("The program has " + countOf(errors, "error") + ". Line " +
                                  std::to_string(first.location.line) + ": " + first.message + "." +
                                  (session_.snapshot() ? " The panels show the last version that ran." : ""));
}

void Controller::startRun() {
    inputRefusal_.clear();
    const Program& program = document_.table()->program();
    const OpenedMoment moment = openedMoment_.value_or(OpenedMoment());
    const BitEdits usable = editsFor(program, moment.edits);
    if (usable.size() != moment.edits.size())
        emit problem("Some bit edits name registers that this program does not have, and were left out.");
    if (openedMoment_ && inputs_.size() > program.wordsIn(Bank::In).size())
        emit problem(QString::fromStdString("There are " + countOf(inputs_.size(), "operand") +
                                            ", but the program has " +
                                            countOf(program.wordsIn(Bank::In).size(), "input word") + "."));
    // With an operand that does not fit, the program is shown at its start, but nothing may run.
    const bool runs = !oversizedInput();
    if (!runs)
        session_.block();
    if (openedMoment_)
        openedMoment_->stage = runs ? OpenedMoment::Stage::Loading : OpenedMoment::Stage::AwaitsProgram;
    shown_ = Shown::ThisText;
    session_.load(document_.table(), inputs_, usable, runs ? moment.step : 0);
    if (!runs)
        session_.block();
    emit inputsChanged();
}

void Controller::setRadix(Radix radix) {
    if (std::exchange(radix_, radix) != radix)
        emit displayChanged();
}

void Controller::setHidesFuture(bool hides) {
    if (std::exchange(hidesFuture_, hides) != hides)
        emit displayChanged();
}

bool Controller::showsCurrentProgram() const {
    const Snapshot& snapshot = session_.snapshot();
    return snapshot && document_.state() == Document::State::Ready &&
           &snapshot.history->table() == document_.table().get();
}

void Controller::setCursor(std::function<std::optional<Anchor>()> cursor,
                           std::function<std::optional<Extent>()> extent) {
    cursor_ = std::move(cursor);
    extent_ = std::move(extent);
}

std::optional<Controller::Extent> Controller::selectedExtent() const {
    if (const auto extent = extent_ ? extent_() : std::nullopt;
        extent && (std::holds_alternative<TextStretch>(*extent) || showsCurrentProgram()))
        return extent;
    const std::optional<Selection> place = placeOfCursor();
    if (!place)
        return std::nullopt;
    const FrameTree& frames = session_.snapshot().program().frames();
    return frames[place->frame.value_or(frames.innermost(place->position))].range;
}

std::optional<Controller::Selection> Controller::selectionFromOutside(const QObject* panel) const {
    return selectedIn_ && selectedIn_ != panel ? placeOfCursor() : std::nullopt;
}

std::optional<Controller::Selection> Controller::placeOfCursor() const {
    if (!showsCurrentProgram())
        return std::nullopt;
    const Snapshot& snapshot = session_.snapshot();
    const Program& program = snapshot.program();
    const std::optional<Anchor> anchor = cursor();
    const std::vector<PositionRange> ranges =
        anchor ? anchor->resolve(program) : std::vector<PositionRange>();
    if (ranges.empty())
        return std::nullopt;
    // A statement may be used many times. The use that the run is in, or comes to next, is the one meant.
    const auto next = std::ranges::lower_bound(ranges, snapshot.state().position, {}, &PositionRange::last);
    const PositionRange range = next == ranges.end() ? ranges.back() : *next;
    Selection selection{range.first, anchor->frameIn(program)};
    for (const FrameId id : anchor->kind == Anchor::Kind::Statement ? program.frames().path(range.first)
                                                                    : std::vector<FrameId>()) {
        if (Site::of(program, program.frames()[id].site) == anchor->levels.back().site && !selection.frame)
            selection.frame = id;
    }
    return selection;
}

void Controller::toggleBreakpoint(const Anchor& anchor) {
    if (document_.state() != Document::State::Ready)
        return;
    const std::vector<PositionRange> ranges = anchor.resolve(document_.table()->program());
    if (const PlacedBreakpoint* there = ranges.empty() ? nullptr : breakpoints_.at(ranges.front()))
        breakpoints_.remove(there->breakpoint.id);
    else
        breakpoints_.add({.target = anchor});
}

void Controller::runTo(const Anchor& anchor, Direction direction) {
    if (document_.state() != Document::State::Ready)
        return;
    if (std::vector<PositionRange> ranges = anchor.resolve(document_.table()->program()); !ranges.empty())
        session_.runTo(std::move(ranges), direction);
}

} // namespace backjump::ui
