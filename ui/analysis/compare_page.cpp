#include "ui/analysis/compare_page.h"
#include "core/analysis/unshared_writes.h"
#include "core/analysis/verdict.h"
#include "core/debug/start_run.h"

#include <QFileDialog>

namespace backjump::ui {
namespace {

constexpr int sameTextItem = static_cast<int>(allMultipliers.size());
constexpr int fileItem = sameTextItem + 1;

} // namespace

struct ComparePage::Findings {
    std::array<Workspace, 2> moments;
    std::array<ProgramPtr, 2> programs;
    CheckOptions options;
    bool onOwnInput = false;
    Comparison comparison;
    StartingOnes start;           ///< Of the two runs on show.
    std::optional<BigInt> traced; ///< Their input
    std::optional<std::array<PartingView::Side, 2>> sides;
    std::array<Snapshot, 2> beforeParting;
    std::uint64_t agreeingWrites = 0;
    std::string leftOut; ///< A sentence on the writes that were not compared, with %1 and %2 for the names
};

ComparePage::ComparePage(Controller& controller, const Theme& theme)
    : AnalysisPage(controller, theme, "compare"), view_(new ComparisonView(controller, theme)) {
    other_->setObjectName("Other program");
    other_->setAccessibleName("The other program");
    for (const Multiplier& multiplier : allMultipliers)
        other_->addItem(QString("%1(n)").arg(multiplier.name));
    other_->addItems({"the same text", "a file…"});
    edition_->setObjectName("Other edition");
    edition_->setAccessibleName("Its edition");
    edition_->addItems({"corrected", "printed"});
    input_->setObjectName("Traced input");
    input_->setAccessibleName("The input of the two runs");
    input_->addItems({"where they differ", "the debugger's operands"});
    auto* body = new QWidget;
    body->setLayout(column(theme, {0, 0, 8}, {view_, row(theme, {0, 0, 12}, {debug_, nullptr})}));
    assemble({mutedLabel("Compare with"), other_, edition_, mutedLabel("  Show runs on"), input_, nullptr,
              anyStart_},
             "Compare again", body);

    connect(other_, &QComboBox::activated, this, &ComparePage::chooseOther);
    connect(edition_, &QComboBox::activated, this, [this] {
        chosen_ = true;
        start();
    });
    connect(input_, &QComboBox::activated, this, &AnalysisPage::start);
    connect(debug_, &QPushButton::clicked, this, [this] { openFinding(sideBySide_); });
}

void ComparePage::chooseOther(int index) {
    chosen_ = true;
    if (index == sameTextItem)
        edition_->setCurrentIndex(controller().document().edition() == Edition::Printed ? 0 : 1);
    if (index == fileItem) {
        const QString path =
            QFileDialog::getOpenFileName(this, "Compare With", {}, "Programs (*.pga);;All files (*)");
        try {
            if (!path.isEmpty())
                fromFile_ = Workspace{readTextFile(path)};
        } catch (const FileError& error) {
            say("This cannot be analysed", error.what(), Tone::Bad);
            return;
        }
        if (!fromFile_)
            other_->setCurrentIndex(sameTextItem);
    }
    start();
}

Workspace ComparePage::other() const {
    const int index = other_->currentIndex();
    const std::string text = index == fileItem && fromFile_ ? fromFile_->text
                             : index >= sameTextItem
                                 ? subject().text
                                 : std::string(allMultipliers[index].name) + "(" +
                                       std::to_string(controller().document().size().value_or(4)) + ")\n";
    return {text, static_cast<Edition>(edition_->currentIndex())};
}

ComparePage::Findings ComparePage::analyse(const std::array<Workspace, 2>& programs,
                                           const CheckOptions& options, bool onOwnInput, Progress& progress) {
    Findings findings{programs,
                      {expandForAnalysis(programs[0], progress), expandForAnalysis(programs[1], progress)},
                      options,
                      onOwnInput};
    findings.comparison = compare(*findings.programs[0], *findings.programs[1], progress, options);
    trace(findings, progress);
    return findings;
}

void ComparePage::trace(Findings& findings, Progress& progress) {
    const Program& first = *findings.programs[0];
    Operands own = findings.moments[0].inputs;
    own.resize(first.wordsIn(Bank::In).size());
    const std::optional<BigInt> input =
        findings.onOwnInput ? inputRegistersOf(first, own) : findings.comparison.partingInput;
    findings.traced = input;
    if (!input)
        return;

    if (findings.comparison.witness && !findings.onOwnInput)
        findings.start = findings.comparison.witness->start;
    const std::optional<Parting> parting = findParting(first, *findings.programs[1], *input, progress,
                                                       findings.options.stepLimit, findings.start);
    findings.leftOut = describeUnsharedWrites(findings.programs, {"%1", "%2"}, progress);
    std::array<PartingView::Side, 2> sides;
    for (std::size_t i = 0; i < 2; ++i) {
        const ProgramPtr& program = findings.programs[i];
        Workspace& moment = findings.moments[i];
        moment.inputs = operandsOf(*program, *input);
        std::vector<Register> ones = onesOutsideWords(*program, *input);
        ones.insert(ones.end(), findings.start.begin(), findings.start.end());
        moment.edits = editsToStartWith(*program, ones);
        moment.step = parting ? parting->sides[i].step : 0;
        if (!parting)
            continue;
        Debugger debugger(startRun(program, moment.inputs, moment.edits, progress));
        debugger.goTo(moment.step - (parting->sides[i].write ? 1 : 0), progress);
        findings.beforeParting[i] = debugger.snapshot();
        debugger.goTo(moment.step, progress);
        sides[i] = {nameOf(moment), program, parting->sides[i], debugger.runner().state()};
    }
    findings.sides.reset();
    if (parting) {
        // Side by side, they open where their words first differ, which may be before both have written.
        const Alignment together(*findings.beforeParting[0].history, *findings.beforeParting[1].history,
                                 progress);
        if (together.difference())
            findings.moments[0].step = together.difference()->step;
        findings.sides = std::move(sides);
        findings.agreeingWrites = parting->agreeingWrites;
    }
}

void ComparePage::begin() {
    if (!chosen_) {
        // The paper's own pair is LMUL2 and LMUL3. A printed program is best compared with its repair.
        const auto own = controller().document().multiplier();
        const bool printed = subject().edition == Edition::Printed;
        const bool unrollable = controller().document().size().value_or(4) <= 128;
        other_->setCurrentIndex(printed ? sameTextItem : own != 2 ? 2 : unrollable ? 1 : 3);
        edition_->setCurrentIndex(0);
    }
    view_->setContent({});
    debug_->hide();
    job().start(
        [programs = std::array{subject(), other()},
         options = CheckOptions{.anyStart = anyStart_->isChecked()}, own = input_->currentIndex() == 1](
            Progress& progress) { return analyse(programs, options, own, progress); },
        [this](const Findings& sampled) {
            const auto prove = [](Findings findings, Progress& progress) {
                findings.comparison = proveComparison(*findings.programs[0], *findings.programs[1],
                                                      findings.comparison, progress, findings.options);
                if (findings.comparison.witness)
                    trace(findings, progress);
                return findings;
            };
            presentAndProve(sampled, sampled.comparison.function == FunctionVerdict::Sampled, prove,
                            std::bind_front(&ComparePage::present, this));
        });
}

std::array<QString, 2> ComparePage::namesOf(const Findings& findings) const {
    return {nameOf(findings.moments[0]),
            other_->currentIndex() == fileItem ? "the file" : nameOf(findings.moments[1])};
}

void ComparePage::sayVerdict(const Findings& findings, const QString& ofTheProof) {
    const Comparison& result = findings.comparison;
    const auto& [first, second] = findings.programs;
    const auto [firstName, secondName] = namesOf(findings);
    const char* noun = result.startBits > 0
                           ? (result.exhaustive ? "starting state" : "sampled starting state")
                           : (result.exhaustive ? "input" : "sampled input");

    QStringList sentences;
    if (const std::optional<Witness>& witness = result.witness) {
        const auto [firstResult, secondResult] = describeResults(*first, *second, *witness);
        sentences << QString("On %1, %2 %3, but %4 %5.")
                         .arg(qs(describeInput(*first, witness->input, witness->start)), firstName,
                              qs(firstResult), secondName, qs(secondResult))
                  << (result.proof == Proof::FoundInput
                          ? "The proof found this input, which was not among those sampled."
                          : "They differ on " + groupedText(result.differences) + " of " +
                                counted(result.inputs, noun) + ".");
    } else {
        const QString range = result.proved() ? "every input, by proof"
                                              : (result.function == FunctionVerdict::Same ? "all " : "") +
                                                    counted(result.inputs - result.undecided, noun);
        sentences << QString("The two programs, %1 and %2, agree %3on %4.")
                             .arg(firstName, secondName,
                                  findings.options.anyStart && result.function == FunctionVerdict::Same
                                      ? "from any starting state "
                                      : "",
                                  range) +
                         ofTheProof;
        if (const std::string_view reason = whyUnproved(result.proof); !reason.empty())
            sentences << "Not proved: " + qs(std::string(reason)) + ".";
    }
    QStringList rules;
    for (const Rule rule : result.rules)
        rules << ruleSummary(rule);
    if (result.algorithm == AlgorithmVerdict::Same)
        sentences << "They are the same algorithm by these rules of the paper: " + rules.join("; ") + ".";
    else if (result.algorithm == AlgorithmVerdict::Unknown)
        sentences
            << "They may still be the same algorithm, but no way was found to turn one into the other by "
               "changing jumps, renaming or inverting registers, swapping instructions or unrolling loops.";

    const bool same = result.algorithm == AlgorithmVerdict::Same;
    const QString function =
        result.function == FunctionVerdict::Same ? "Same function" : "No difference in the samples";
    say(result.witness
            ? "✗ Different functions"
            : (same ? "✓ " : "") + function + (same ? ", same algorithm" : ", perhaps another algorithm"),
        sentences.join(' '),
        result.witness ? Tone::Bad
        : same         ? Tone::Good
                       : Tone::Plain);
}

void ComparePage::present(const Findings& findings, const QString& ofTheProof) {
    sayVerdict(findings, ofTheProof);
    sideBySide_ = findings.moments[0];
    sideBySide_.beside = {findings.moments[1].text, findings.moments[1].edition};
    const Comparison& result = findings.comparison;
    const auto& [first, second] = findings.programs;
    const auto [firstName, secondName] = namesOf(findings);
    const bool same = result.algorithm == AlgorithmVerdict::Same;
    const QString input = qs(describeInput(*first, findings.traced.value_or(0), findings.start));
    const QString leftOut =
        findings.leftOut.empty()
            ? ""
            : " " + qs(findings.leftOut).replace("%1", firstName).replace("%2", secondName);
    std::vector<InstructionMatch> reversed;
    for (const auto& [own, other] : findings.sides ? std::vector<InstructionMatch>() : result.matches)
        reversed.emplace_back(other, own);
    std::ranges::sort(reversed);
    view_->setContent(
        {{{{firstName, first, reversed.empty() ? reversed : result.matches, findings.beforeParting[0]},
           {secondName, second, reversed, findings.beforeParting[1]}}},
         findings.sides,
         findings.sides ? "On " + input + ", the runs first differ after " +
                              counted(findings.agreeingWrites, "matching write") +
                              ". ✗ marks the write that differs." + leftOut
         : findings.traced ? "On " + input + ", the two runs write the same bits in the same order." + leftOut
         : same            ? ""
                           : "No input was found on which the two runs differ."});
    debug_->show();
}

} // namespace backjump::ui
