#include "ui/analysis/check_page.h"

namespace backjump::ui {
namespace {

class FaultSwatch : public QWidget {
public:
    FaultSwatch(const Theme& theme, Fault fault) : theme_(theme), fault_(fault) {
        onTheme(theme, this, [this] { setFixedSize(theme_.px(18), theme_.px(18)); });
    }

protected:
    void paintEvent(QPaintEvent* /*event*/) override {
        QPainter painter(this);
        Canvas canvas(painter, theme_);
        paintFault(canvas, theme_, rect(), fault_);
    }

private:
    const Theme& theme_;
    Fault fault_;
};

} // namespace

CheckPage::CheckPage(Controller& controller, const Theme& theme)
    : AnalysisPage(controller, theme, "check"), map_(new FailureMapView(controller, theme)) {
    findings_->setLayout(column(theme, {0, 6, 6}, {}));
    findings_->layout()->setAlignment(Qt::AlignTop);
    onTheme(theme, findings_, [this, &theme] { findings_->setFixedWidth(theme.px(290)); });
    auto* body = new QWidget;
    body->setLayout(box(QBoxLayout::LeftToRight, theme, {0, 0, 16}, {map_, findings_}));
    assemble(
        {mutedLabel("Does the program terminate, and meet its expect, on every input?"), nullptr, anyStart_},
        "Check again", body);
    connect(map_, &FailureMapView::chosen, this,
            [this](const Operands& operands, std::optional<Fault> fault) { debug(operands, fault, {}); });
}

void CheckPage::clearFindings() {
    qDeleteAll(findings_->findChildren<QWidget*>(Qt::FindDirectChildrenOnly));
}

void CheckPage::begin() {
    map_->setMap({});
    clearFindings();
    job().start(
        [subject = subject(),
         options = CheckOptions{.anyStart = anyStart_->isChecked()}](Progress& progress) {
            Findings findings{expandForAnalysis(subject, progress), options};
            findings.result = check(*findings.program, progress, options);
            if (!options.anyStart && !findings.result.counterexample)
                findings.zerosLeanedOn = zerosLeanedOn(*findings.program, progress);
            return findings;
        },
        [this](const Findings& findings) {
            const bool isOpen = findings.result.verdict == Verdict::Sampled;
            present(findings, isOpen ? " Looking for a proof…" : "");
            if (isOpen)
                prove(findings);
        });
}

void CheckPage::prove(const Findings& sampled) {
    whenCancelled([this, sampled] { sayVerdict(sampled, " The proof was cancelled."); });
    job().start(
        [sampled](Progress& progress) {
            Findings findings = sampled;
            findings.result = proveCheck(*sampled.program, sampled.result, progress, sampled.options);
            return findings;
        },
        [this](const Findings& findings) { present(findings, sentenceOn(findings.result.proof)); });
}

void CheckPage::sayVerdict(const Findings& findings, const QString& ofTheProof) {
    const Program& program = *findings.program;
    const CheckResult& result = findings.result;
    const QString name = nameOf(subject());
    const bool expects = !program.expectations().empty();
    const QString inputs =
        counted(result.inputs, result.startBits > 0 ? (result.exhaustive ? "start" : "sampled start")
                                                    : (result.exhaustive ? "input" : "sampled input"));
    QString remark;
    if (!result.exhaustive && result.proof != Proof::FoundInput)
        remark = QString(" With %1 bits to vary there are too many inputs, so edge cases and seeded random "
                         "ones were tried.")
                     .arg(result.inputBits + result.startBits);
    if (const std::uint64_t undecided = result.counts[Fault::Undecided])
        remark +=
            " " + groupedText(undecided) + " had not ended after " + counted(result.stepLimit, "step") + ".";
    const QString zeros = findings.zerosLeanedOn.empty()
                              ? QString()
                              : " It may lean on " +
                                    qs(describeRegisters(program, findings.zerosLeanedOn, 4)) +
                                    " starting at 0: try Any start.";

    if (result.verdict == Verdict::Wrong) {
        const QString example = describeValues(program.wordsIn(Bank::In), result.counterexample->operands) +
                                describeStart(program, result.counterexample->start);
        if (result.proof == Proof::FoundInput)
            say("✗ Fails on an input that the samples missed",
                "The proof found that " + name + " fails on " + example + "." + remark, Tone::Bad);
        else
            say("✗ Fails on " + groupedText(result.failures()) + " of " + inputs,
                "The lowest counterexample for " + name + " is " + example + "." + remark, Tone::Bad);
    } else if (result.verdict == Verdict::Correct) {
        const QString range = result.proved() ? "every value of its " + counted(result.inputBits, "input bit")
                              : result.inputs == 1 ? "its one input"
                                                   : "all " + inputs;
        say(QString(expects ? "✓ Correct" : "✓ Always halts") + (result.proved() ? ", by proof" : ""),
            "On " + range + (findings.options.anyStart ? ", from any start, " : ", ") + name +
                (expects ? " terminates and meets its expect." : " terminates (it has no expect).") + zeros,
            Tone::Good);
    } else {
        say("No failure in " + inputs, "That is no proof for " + name + "." + remark + ofTheProof + zeros);
    }
}

void CheckPage::present(const Findings& findings, const QString& ofTheProof) {
    sayVerdict(findings, ofTheProof);
    const CheckResult& result = findings.result;
    map_->setMap(result.map, findings.program->wordsIn(Bank::In).size() != 2
                                 ? "A map of the inputs needs a program with exactly two input words."
                             : result.startBits > 0
                                 ? "There is no map, since a run depends on more than its two operands."
                             : result.proof != Proof::NotTried
                                 ? "A proof has no map, since it does not run the inputs one by one."
                                 : "A map of the inputs needs two input words that do not overlap.");
    clearFindings();
    for (const Fault fault : allFaults) {
        if (result.counts[fault] > 0)
            addFinding(*findings.program, result, fault);
    }
}

void CheckPage::addFinding(const Program& program, const CheckResult& result, Fault fault) {
    const Operands operands = *result.lowest[fault];
    QPushButton* open = textButton("Debug " + describeValues(program.wordsIn(Bank::In), operands));
    open->setObjectName(QString("Debug ") + faultName(fault));
    const bool byProof = result.proof == Proof::FoundInput && fault != Fault::Undecided;
    open->setToolTip(byProof ? "The input that the proof found" : "The lowest input of this kind");
    const BitEdits start = editsToStartWith(program, result.lowestStarts[fault]);
    connect(open, &QPushButton::clicked, this, [=, this] { debug(operands, fault, start); });
    findings_->layout()->addWidget(
        row(theme(), {0, 3, 8},
            {new FaultSwatch(theme(), fault),
             plainLabel(faultTitle(fault) + (byProof ? "" : ": " + groupedText(result.counts[fault]))),
             nullptr}));
    findings_->layout()->addWidget(open);
}

void CheckPage::debug(const Operands& operands, std::optional<Fault> fault, const BitEdits& start) {
    // A failure opens at its end, where it shows. From there the user can go back.
    openFinding({subject().text,
                 subject().edition,
                 operands,
                 {},
                 start,
                 fault && fault != Fault::Undecided ? largestJsonNumber : 0});
}

} // namespace backjump::ui
