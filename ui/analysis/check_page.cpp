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
    assemble({mutedLabel("Does the program terminate, and meet its expect, on every input?"), nullptr},
             "Check again", body);
    connect(map_, &FailureMapView::chosen, this, &CheckPage::debug);
}

void CheckPage::begin() {
    map_->setMap({});
    qDeleteAll(findings_->findChildren<QWidget*>(Qt::FindDirectChildrenOnly));
    job().start(
        [subject = subject()](Progress& progress) {
            const ProgramPtr program = expandForAnalysis(subject, progress);
            return std::pair(program, check(*program, progress));
        },
        [this](const std::pair<ProgramPtr, CheckResult>& outcome) {
            present(*outcome.first, outcome.second);
        });
}

void CheckPage::present(const Program& program, const CheckResult& result) {
    const QString name = nameOf(subject());
    const bool expects = !program.expectations().empty();
    const QString passes = expects ? "terminates and meets its expect" : "terminates (it has no expect)";
    const QString inputs = counted(result.inputs, result.exhaustive ? "input" : "sampled input");
    QString remark = result.exhaustive ? QString()
                                       : QString(" With %1 input bits there are too many inputs, so edge "
                                                 "cases and seeded random ones were tried.")
                                             .arg(result.inputBits);
    if (const std::uint64_t undecided = result.counts[Fault::Undecided])
        remark +=
            " " + groupedText(undecided) + " had not ended after " + counted(result.stepLimit, "step") + ".";

    if (result.verdict == Verdict::Wrong) {
        say("✗ Fails on " + groupedText(result.failures()) + " of " + inputs,
            "The lowest counterexample for " + name + " is " +
                describeValues(program.wordsIn(Bank::In), result.counterexample->operands) + "." + remark,
            Tone::Bad);
    } else if (result.verdict == Verdict::Correct) {
        say(expects ? "✓ Correct" : "✓ Always halts",
            "On " + (result.inputs == 1 ? "its one input" : "all " + inputs) + ", " + name + " " + passes +
                ".",
            Tone::Good);
    } else {
        say("No failure in " + inputs, "That is no proof for " + name + "." + remark);
    }
    map_->setMap(result.map, "A map of the inputs needs a program with exactly two input words.");
    for (const Fault fault : allFaults) {
        if (result.counts[fault] > 0)
            addFinding(program, result, fault);
    }
}

void CheckPage::addFinding(const Program& program, const CheckResult& result, Fault fault) {
    const Operands operands = *result.lowest[fault];
    QPushButton* open = textButton("Debug " + describeValues(program.wordsIn(Bank::In), operands));
    open->setObjectName(QString("Debug ") + faultName(fault));
    open->setToolTip("The lowest input of this kind");
    connect(open, &QPushButton::clicked, this, [=, this] { debug(operands, fault); });
    findings_->layout()->addWidget(
        row(theme(), {0, 3, 8},
            {new FaultSwatch(theme(), fault),
             plainLabel(faultTitle(fault) + ": " + groupedText(result.counts[fault])), nullptr}));
    findings_->layout()->addWidget(open);
}

void CheckPage::debug(const Operands& operands, std::optional<Fault> fault) {
    // A failure opens at its end, where it shows. From there the user can go back.
    openFinding({subject().text,
                 subject().edition,
                 operands,
                 {},
                 {},
                 fault && fault != Fault::Undecided ? largestJsonNumber : 0});
}

} // namespace backjump::ui
