#pragma once

#include "core/analysis/check.h"
#include "ui/controller/controller.h"
#include "ui/widgets/widgets.h"

#include <QCheckBox>

namespace backjump::ui {

/// What the analyses share: a background job with progress and Cancel, a verdict, and findings that
/// open in the debugger. Each expands its own copy of the text, so the user can go on editing meanwhile.
class AnalysisPage : public QWidget {
    Q_OBJECT

public:
    enum class Tone : std::uint8_t { Plain, Good, Bad };

    AnalysisPage(Controller& controller, const Theme& theme, const QString& name);

    /// Unless it has a result for the text in the debugger already.
    void startIfStale();
    void start();
    void cancel();
    void say(const QString& headline, const QString& detail, Tone tone = Tone::Plain);
    /// The part that is worth a slide: all but the controls.
    QWidget& picture() { return *result_; }

signals:
    void findingOpened();

protected:
    /// Starts the job on subject(), and clears what the last run showed.
    virtual void begin() = 0;
    /// For a page that works on a part of the program: takes up what is selected, and says if that is new.
    virtual bool takeSelection() { return false; }
    /// What to do if the work is cancelled, for a page that has a part of the answer by now.
    void whenCancelled(std::function<void()> keepPart) { whenCancelled_ = std::move(keepPart); }
    /// Shows what the samples found. If that leaves the question open, goes on to `prove(findings,
    /// progress)`. `present(findings, remark)` is told how the proof stands.
    template <class Findings, class Prove, class Present>
    void presentAndProve(const Findings& sampled, bool isOpen, const Prove& prove, const Present& present) {
        present(sampled, isOpen ? " Looking for a proof…" : "");
        if (!isOpen)
            return;
        whenCancelled([=] { present(sampled, " The proof was cancelled."); });
        job_.start([=](Progress& progress) { return prove(sampled, progress); },
                   [=](const Findings& findings) { present(findings, ""); });
    }
    /// A box for CheckOptions::anyStart, which starts the page again.
    QCheckBox* anyStartBox();
    /// The text and edition that were in the debugger at the start.
    const Workspace& subject() const { return subject_; }
    void openFinding(const Workspace& moment);
    /// Puts the page together: the controls, then the verdict, then the body.
    void assemble(std::initializer_list<QWidget*> controls, const QString& startTitle, QWidget* body);

    Controller& controller() const { return controller_; }
    const Theme& theme() const { return theme_; }
    Job& job() { return job_; }

private:
    void colourHeadline();

    Controller& controller_;
    const Theme& theme_;
    Workspace subject_;
    std::function<void()> whenCancelled_;
    bool finished_ = false;
    Tone tone_ = Tone::Plain;
    QWidget* result_ = new QWidget;
    QLabel* headline_ = wrappingLabel();
    ProseLabel* detail_ = new ProseLabel;
    Job job_;
};

/// Throws CompileError and Cancelled.
ProgramPtr expandForAnalysis(const Workspace& program, Progress& progress);
/// `I1 = 3, I2 = 3`
QString describeValues(const std::vector<const Word*>& words, const std::vector<BigInt>& values);

} // namespace backjump::ui
