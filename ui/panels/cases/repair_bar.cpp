#include "ui/panels/cases/repair_bar.h"

#include "ui/painting/text.h"
#include "ui/views/exportable.h"
#include "ui/widgets/job_bar.h"

namespace backjump::ui {

RepairBar::RepairBar(Controller& controller, const Theme& theme) : controller_(controller), job_(this) {
    finding_->setObjectName("Fault found");
    remark_->setObjectName("Fault remark");
    button_->setProperty(notOnSlides, true);
    apply_->setProperty(notOnSlides, true);
    apply_->setSizePolicy(QSizePolicy::Fixed, QSizePolicy::Fixed);
    apply_->setToolTip("Make this change in your text. Undo takes it back");
    setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Maximum);
    setLayout(column(
        theme, {12, 2, 2},
        {row(theme, {}, {finding_, apply_}), remark_, new JobBar(theme, job_, "", [this] { forget(); })}));
    onTheme(theme, this, [this, &theme] {
        finding_->setFont(theme.sans(13, true));
        remark_->setFont(theme.sans(12));
        button_->setFixedHeight(theme.px(26));
    });
    connect(button_, &QPushButton::clicked, this, &RepairBar::goOn);
    connect(apply_, &QPushButton::clicked, this, [this] {
        Document& document = controller_.document();
        document.change(TextChange::between(document.text(), std::string(found_->repair.text)));
    });
    connect(&job_, &Job::failed, this,
            [this](const QString& cause) { say("The search for a fix failed", cause.section('\n', 0, 0)); });
    connect(&controller.document(), &Document::textChanged, this, &RepairBar::forget);
    connect(&controller.document(), &Document::stateChanged, this, &RepairBar::forget);
    connect(&controller.exercise(), &CurrentExercise::changed, this, &RepairBar::forget);
    connect(&controller.cases(), &CaseRuns::changed, this, &RepairBar::offer);
    connect(&controller.display(), &DisplayOptions::changed, this, &RepairBar::offer);
    forget();
}

void RepairBar::forget() {
    job_.cancel();
    found_.reset();
    if (std::exchange(shown_, Shown::Nothing) != Shown::Nothing)
        controller_.requests().markFaults({});
    hide();
    offer();
}

void RepairBar::offer() {
    const CaseRuns& runs = controller_.cases();
    const bool fails = runs.isCurrent() && runs.result()->table.result.counterexample &&
                       !runs.result()->judged->expectations().empty();
    button_->setText(!controller_.exercise().isSet() ? "Find the fault"
                     : shown_ == Shown::Nothing      ? "Hint"
                                                     : "Another hint");
    button_->setEnabled(!job_.running());
    button_->setVisible(fails && shown_ != Shown::Change && controller_.exercise().aids().hints &&
                        !controller_.display().hidesFuture());
}

void RepairBar::say(const QString& finding, const QString& remark) {
    finding_->setProse(finding);
    remark_->setProse(remark);
    remark_->setVisible(!remark.isEmpty());
    apply_->setVisible(shown_ == Shown::Change && found_ && !found_->repair.edits.empty());
    show();
    offer();
}

void RepairBar::goOn() {
    const CaseRuns::ResultPtr cases = controller_.cases().result();
    const auto failing = std::ranges::find_if(
        cases->table.rows, [](const Case& row) { return row.fault && row.fault != Fault::Undecided; });
    const bool hints = controller_.exercise().isSet();
    if (hints && shown_ == Shown::Nothing && failing != cases->table.rows.end()) {
        const Document& document = controller_.document();
        controller_.visit(
            {.text = document.text(), .edition = document.edition(), .inputs = cases->ownOperands(*failing)});
        shown_ = Shown::Case;
        say(qs(describeCase(*cases->judged, *failing, controller_.display().bases())),
            "That input is set up. Press Step to follow it.");
        return;
    }
    shown_ = hints && shown_ != Shown::Lines ? Shown::Lines : Shown::Change;
    found_ ? present() : search();
}

void RepairBar::search() {
    const Document& document = controller_.document();
    job_.start(
        [source = document.source(), edition = document.edition(), bases = controller_.display().bases(),
         terms = controller_.exercise().terms()](Progress& progress) {
            RepairOptions options =
                terms ? terms->task(progress).hintOptions(source.text, RepairOptions().seconds)
                      : RepairOptions();
            options.bases = bases;
            Found found{repair(source, terms ? terms->edition : edition, options, progress)};
            found.remark = qs(describeSearch(found.repair, options));
            return found;
        },
        [this](Found found) {
            found_ = std::move(found);
            present();
        });
    say("Looking for the fault…", {});
}

void RepairBar::present() {
    const Repair& repair = found_->repair;
    if (repair.edits.empty()) {
        shown_ = Shown::Change;
        if (repair.untouched)
            say(qs(repair.advice), {});
        else if (repair.outcome == Repair::Outcome::NoneFound)
            say("No fix was found", qs(repair.advice));
        else
            say("No fix was looked for", qs(repair.terms));
    } else if (shown_ == Shown::Lines) {
        say(qs(describeLines(repair)),
            sentence(counted(repair.changes.size(), "edit") + " there would fix it"));
    } else {
        QStringList lines;
        for (const std::string& change : repair.changes)
            lines << qs(change);
        say(lines.join('\n'), found_->remark);
    }
    markPlaces(shown_ == Shown::Change);
}

void RepairBar::markPlaces(bool exactly) {
    const std::string& text = controller_.document().text();
    std::vector<SourceSpan> spans;
    if (found_->repair.adviceSite)
        spans.push_back(*found_->repair.adviceSite);
    for (const Repair::Edit& edit : found_->repair.edits) {
        const SourceSpan span = edit.place.span;
        // An empty span marks its whole line.
        if (edit.copiedDefinition.empty() && span.end() <= text.size())
            spans.push_back(exactly ? span : SourceSpan::between(userFile, span.offset, span.offset));
    }
    controller_.requests().markFaults(spans);
    if (spans.empty())
        return;
    const std::size_t offset = spans.front().offset;
    const std::size_t caret = exactly || offset == 0 ? offset : text.rfind('\n', offset - 1) + 1;
    controller_.requests().showSource(SourceSpan::between(userFile, caret, caret));
}

} // namespace backjump::ui
