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
    QBoxLayout* layout = box(QBoxLayout::LeftToRight, theme, {0, 0, 16}, {map_, findings_, nullptr});
    layout->setStretch(0, 100);
    body->setLayout(layout);
    assemble({mutedLabel("Does the program terminate with the expected result on every input?"), nullptr,
              anyStart_},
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
        [subject = subject(), bases = controller().display().bases(),
         options = CheckOptions{.anyStart = anyStart_->isChecked()}](Progress& progress) {
            Findings findings{expandForAnalysis(subject, progress), options};
            findings.result = check(*findings.program, progress, options);
            findings.verdict = describeVerdict(*findings.program, findings.result, options, progress, bases);
            if (const std::vector<Register> zeros = options.anyStart || findings.result.counterexample
                                                        ? std::vector<Register>()
                                                        : startingZerosUsed(*findings.program, progress);
                !zeros.empty())
                findings.zerosUsed =
                    " " + qs(describeZerosUsed(*findings.program, zeros)) + ". Tick “Any start” to find out.";
            return findings;
        },
        [this](const Findings& sampled) {
            const auto prove = [bases = controller().display().bases()](Findings findings,
                                                                        Progress& progress) {
                findings.result = proveCheck(*findings.program, findings.result, progress, findings.options);
                findings.verdict =
                    describeVerdict(*findings.program, findings.result, findings.options, progress, bases);
                return findings;
            };
            presentAndProve(sampled, sampled.result.verdict == Verdict::Sampled, prove,
                            std::bind_front(&CheckPage::present, this));
        });
}

void CheckPage::present(const Findings& findings, const QString& ofTheProof) {
    const CheckResult& result = findings.result;
    const Tone tone = result.verdict == Verdict::Wrong     ? Tone::Bad
                      : result.verdict == Verdict::Correct ? Tone::Good
                                                           : Tone::Plain;
    say((tone == Tone::Bad    ? "✗ "
         : tone == Tone::Good ? "✓ "
                              : "") +
            qs(findings.verdict.title),
        qs(findings.verdict.detail) + ofTheProof + (tone == Tone::Bad ? "" : findings.zerosUsed) +
            " The program checked is " + nameOf(subject()) + ".",
        tone);
    if (result.counterexample && subject().text == controller().document().text())
        controller().cases().addCounterexample(*findings.program, *result.counterexample);
    // A proof runs no inputs, so it has nothing to put on a map.
    map_->setMap(result.proved() ? std::nullopt : result.map);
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
    open->setToolTip(byProof ? "The input that the proof found" : "The lowest input that fails in this way");
    const BitEdits start = editsToStartWith(program, result.lowestStarts[fault]);
    connect(open, &QPushButton::clicked, this, [=, this] { debug(operands, fault, start); });
    findings_->layout()->addWidget(
        row(theme(), {0, 3, 8},
            {new FaultSwatch(theme(), fault), wrappingLabel(qs(describeCount(result, fault)))}));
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
