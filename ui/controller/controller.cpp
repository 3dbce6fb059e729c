#include "ui/controller/controller.h"

#include "core/base/prose.h"

namespace backjump::ui {

Controller::Controller() {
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
            [this] { session_.setBreakpoints(breakpoints_.inForce()); });
    connect(&display_, &DisplayOptions::changed, this, [this] { cases_.setBases(display_.bases()); });
    connect(&session_, &Session::commandWaiting, &document_, &Document::expandNow);
    connect(&session_, &Session::failed, &requests_, &Requests::complain);
    connect(&inputs_, &Inputs::entered, this, [this] {
        openedMoment_.reset();
        if (document_.state() == Document::State::Ready)
            startRun();
    });
    connect(&session_, &Session::historyChanged, this, [this] {
        if (openedMoment_ && openedMoment_->isLoading)
            openedMoment_.reset();
    });
}

void Controller::open(const Workspace& workspace) {
    session_.wait();
    inputs_.load(workspace.inputs);
    selection_.offer({});
    display_.restore(workspace);
    openedMoment_ = {workspace.edits, workspace.step};
    shown_ = Shown::AnotherText;
    breakpoints_.restore(workspace.breakpoints);
    beside_.set(workspace.beside);
    document_.reset(workspace.text, workspace.edition);
}

Workspace Controller::workspace() const {
    Workspace result{document_.text(), document_.edition(), inputs_.values(), breakpoints_.saved()};
    result.beside = beside_.program();
    display_.saveTo(result);
    const Snapshot& snapshot = session_.snapshot();
    if (openedMoment_) {
        result.edits = openedMoment_->edits;
        result.step = openedMoment_->step;
    } else if (document_.matches(snapshot)) {
        result.edits = snapshot.history->edits();
        result.step = snapshot.step();
    }
    return result;
}

void Controller::visit(const Workspace& moment) {
    if (moment.text != document_.text()) {
        requests_.open(moment);
        return;
    }
    if (moment.beside)
        beside_.set(moment.beside);
    document_.setEdition(moment.edition);
    inputs_.load(moment.inputs);
    openedMoment_ = {moment.edits, moment.step};
    if (document_.state() == Document::State::Ready)
        startRun();
}

bool Controller::lacksProgram() const {
    return shown_ == Shown::AnotherText &&
           (document_.state() == Document::State::Faulty || document_.state() == Document::State::Cancelled);
}

QString Controller::obstacle() const {
    if (QString fault = inputs_.obstacle(); !fault.isEmpty())
        return fault;
    if (document_.state() == Document::State::Cancelled)
        return "You cancelled the expansion of the text into instructions.";
    if (document_.state() != Document::State::Faulty)
        return {};
    const auto& diagnostics = document_.compilation().diagnostics;
    const auto errors = std::ranges::count(diagnostics, Diagnostic::Severity::Error, &Diagnostic::severity);
    const Diagnostic& first =
        *std::ranges::find(diagnostics, Diagnostic::Severity::Error, &Diagnostic::severity);
    return QString::fromStdString("The program has " + countOf(errors, "error") + ". Line " +
                                  std::to_string(first.location.line) + ": " + endSentence(first.message) +
                                  (session_.snapshot() ? " The panels show the last version that ran." : ""));
}

void Controller::startRun() {
    const Program& program = document_.table()->program();
    const OpenedMoment moment = openedMoment_.value_or(OpenedMoment());
    const BitEdits usable = editsFor(program, moment.edits);
    if (usable.size() != moment.edits.size())
        requests_.complain("This file records bits that were changed by hand during the run. Some of those "
                           "changes were dropped, because the program no longer has their registers.");
    if (openedMoment_ && inputs_.values().size() > program.wordsIn(Bank::In).size())
        requests_.complain(QString::fromStdString(
            "There are " + countOf(inputs_.values().size(), "operand") + ", but the program has " +
            countOf(program.wordsIn(Bank::In).size(), "input word") + "."));
    // With an operand that does not fit, the program is shown at its start, but nothing may run.
    const bool runs = !inputs_.oversized();
    if (!runs)
        session_.block();
    if (openedMoment_)
        openedMoment_->isLoading = runs;
    shown_ = Shown::ThisText;
    session_.load(document_.table(), inputs_.values(), usable, runs ? moment.step : 0);
    if (!runs)
        session_.block();
    emit runStarted();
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
