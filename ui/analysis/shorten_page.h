#pragma once

#include "ui/analysis/analysis_page.h"
#include "ui/analysis/search_wording.h"
#include "ui/analysis/versions_view.h"
#include "ui/widgets/widgets.h"

#include <QComboBox>

namespace backjump::ui {

/// The shortest sequence for what is selected, beside the present one, and the edit that puts it in.
class ShortenPage : public AnalysisPage {
    Q_OBJECT

public:
    ShortenPage(Controller& controller, const Theme& theme);

protected:
    void begin() override;
    bool takeSelection() override;

private:
    struct Found {
        Shortest shortest;
        Version version;
    };
    /// The best so far, from the search's thread.
    class Mailbox;

    void search(const Piece& piece, const Version& present);
    void present(const Found& found, SearchStage stage);
    void planEdit(const Shortest& shortest);
    void offerEdit();
    void apply();

    QComboBox* methods_ = new QComboBox;
    QComboBox* aux_ = new QComboBox;
    QCheckBox* anyStart_ = anyStartBox();
    VersionsView* versions_;
    ProseLabel* editNote_ = new ProseLabel;
    QPushButton* apply_ = textButton("Apply");
    QWidget* footer_;
    QTimer poll_;

    std::optional<Selection::Range> selected_;
    Workspace selectedIn_; ///< The text and edition that `selected_` is of
    bool lostSelection_ = false;
    Piece piece_;
    ShortestOptions options_;
    std::shared_ptr<Mailbox> mailbox_;
    ProgramPtr shownVersion_;
    std::optional<Rewrite> edit_;
};

} // namespace backjump::ui
