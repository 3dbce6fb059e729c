#pragma once

#include "core/analysis/verdict.h"
#include "ui/analysis/analysis_page.h"
#include "ui/analysis/failure_map_view.h"

namespace backjump::ui {

/// Is it right, and does it halt, on every input?
class CheckPage : public AnalysisPage {
    Q_OBJECT

public:
    CheckPage(Controller& controller, const Theme& theme);

protected:
    void begin() override;

private:
    struct Findings {
        ProgramPtr program;
        CheckOptions options;
        CheckResult result;
        VerdictText verdict;
        QString zerosUsed;
    };

    void present(const Findings& findings, const QString& ofTheProof);
    void clearFindings();
    void addFinding(const Program& program, const CheckResult& result, Fault fault);
    void debug(const Operands& operands, std::optional<Fault> fault, const BitEdits& start);

    QCheckBox* anyStart_ = anyStartBox();
    FailureMapView* map_;
    QWidget* findings_ = new QWidget;
};

} // namespace backjump::ui
