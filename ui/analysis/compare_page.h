#pragma once

#include "ui/analysis/analysis_page.h"
#include "ui/analysis/comparison_view.h"

#include <QComboBox>

namespace backjump::ui {

/// The same function? The same algorithm? If not, where do the two runs part?
class ComparePage : public AnalysisPage {
    Q_OBJECT

public:
    ComparePage(Controller& controller, const Theme& theme);

protected:
    void begin() override;

private:
    struct Findings;

    static Findings analyse(const std::array<Workspace, 2>& programs, const CheckOptions& options,
                            bool onOwnInput, Progress& progress);
    /// Finds where the two runs part.
    static void trace(Findings& findings, Progress& progress);
    std::array<QString, 2> namesOf(const Findings& findings) const;
    void sayVerdict(const Findings& findings, const QString& ofTheProof);
    void chooseOther(int index);
    Workspace other() const;
    void present(const Findings& findings, const QString& ofTheProof);

    QComboBox* other_ = new QComboBox;
    QComboBox* edition_ = new QComboBox;
    QComboBox* input_ = new QComboBox;
    QCheckBox* anyStart_ = anyStartBox();
    ComparisonView* view_;
    QPushButton* debug_ = textButton("Run them side by side");
    Workspace sideBySide_;
    std::optional<Workspace> fromFile_;
    bool chosen_ = false; ///< By the user. Until then, the other program is picked to suit this one.
};

} // namespace backjump::ui
