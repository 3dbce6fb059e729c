#include "ui/analysis/analysis_page.h"

#include "ui/painting/text.h"
#include "ui/widgets/job_bar.h"

#include <QRegularExpression>

namespace backjump::ui {

AnalysisPage::AnalysisPage(Controller& controller, const Theme& theme, const QString& name)
    : controller_(controller), theme_(theme), job_(this) {
    setObjectName(name);
    headline_->setObjectName("Headline");
    detail_->setObjectName("Detail");
    detail_->setTextInteractionFlags(Qt::TextSelectableByMouse);
    onTheme(theme, headline_, [this] { colourHeadline(); });
    connect(&job_, &Job::failed, this, [this](const QString& message) {
        say("This cannot be analysed",
            message.section('\n', 0, 0).replace(QRegularExpression("^program:(\\d+):\\d+"), "Line \\1"),
            Tone::Bad);
    });
}

void AnalysisPage::assemble(std::initializer_list<QWidget*> controls, const QString& startTitle,
                            QWidget* body) {
    QPushButton* again = textButton(startTitle);
    again->setToolTip("Analyse the program that is in the debugger now");
    connect(again, &QPushButton::clicked, this, [this] {
        takeSelection();
        start();
    });
    QWidget* bar = row(theme_, {}, controls);
    bar->layout()->addWidget(again);
    QBoxLayout* layout =
        column(theme_, {0, 0, 8},
               {headline_, detail_, new JobBar(theme_, job_, "Working", [this] { cancel(); }), body});
    layout->setStretchFactor(body, 1);
    result_->setLayout(layout);
    setLayout(column(theme_, {0, 0, 8}, {bar, result_}));
}

QCheckBox* AnalysisPage::anyStartBox() {
    auto* box = new QCheckBox("Any start");
    box->setObjectName("Any start");
    box->setToolTip("Let the output and auxiliary registers start with any content, and not only with 0");
    connect(box, &QCheckBox::toggled, this, &AnalysisPage::start);
    return box;
}

void AnalysisPage::startIfStale() {
    const Document& document = controller_.document();
    if (takeSelection() || subject_.text != document.text() || subject_.edition != document.edition() ||
        !(finished_ || job_.running()))
        start();
}

void AnalysisPage::start() {
    subject_ = {controller_.document().text(), controller_.document().edition(),
                controller_.inputs().values()};
    say("Working on " + nameOf(subject_) + "…", {});
    finished_ = false;
    whenCancelled([this] { say("Cancelled", {}); });
    begin();
}

void AnalysisPage::cancel() {
    if (!job_.running())
        return;
    job_.cancel();
    std::exchange(whenCancelled_, [] {})();
    finished_ = false;
}

void AnalysisPage::say(const QString& headline, const QString& detail, Tone tone) {
    finished_ = true;
    tone_ = tone;
    headline_->setText(headline);
    detail_->setProse(detail);
    detail_->setVisible(!detail.isEmpty());
    colourHeadline();
}

void AnalysisPage::colourHeadline() {
    const Colours& colours = theme_.colours();
    QPalette tinted;
    tinted.setColor(QPalette::WindowText, tone_ == Tone::Good  ? colours.good
                                          : tone_ == Tone::Bad ? colours.bad
                                                               : colours.text);
    headline_->setPalette(tinted);
    headline_->setFont(theme_.sans(17, true));
}

void AnalysisPage::openFinding(const Workspace& moment) {
    controller_.visit(moment);
    emit findingOpened();
}

ProgramPtr expandForAnalysis(const Workspace& program, Progress& progress) {
    Compilation compilation = compile({"program", program.text}, program.edition, progress);
    std::erase_if(compilation.diagnostics,
                  [](const Diagnostic& each) { return each.severity != Diagnostic::Severity::Error; });
    if (!compilation.program)
        throw CompileError(std::move(compilation.diagnostics));
    return compilation.program;
}

QString describeValues(const std::vector<const Word*>& words, const std::vector<BigInt>& values) {
    constexpr std::size_t mostShown = 4;
    QStringList parts;
    for (std::size_t i = 0; i < std::min({words.size(), values.size(), mostShown}); ++i)
        parts << qs(words[i]->name) + " = " + valueText(values[i], Radix::Decimal, 14);
    return parts.isEmpty() ? "no registers" : parts.join(", ") + (words.size() > mostShown ? ", …" : "");
}

} // namespace backjump::ui
