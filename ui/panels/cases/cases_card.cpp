#include "ui/panels/cases/cases_card.h"

#include "ui/painting/text.h"
#include "ui/panels/cases/cases_view.h"
#include "ui/panels/cases/repair_bar.h"
#include "ui/widgets/job_bar.h"
#include "ui/widgets/widgets.h"

namespace backjump::ui {

Card::Parts makeCasesCard(Controller& controller, const Theme& theme) {
    CaseRuns& runs = controller.cases();
    QLabel* verdict = headerNote(theme, "Cases verdict");
    const auto showVerdict = [=, &runs, &controller] {
        const bool known = runs.isCurrent() && !controller.display().hidesFuture();
        verdict->setText(known ? qs(runs.result()->verdict.title) : "");
        verdict->setToolTip(known ? proseTip(qs(runs.result()->verdict.message)) : "");
    };
    QObject::connect(&runs, &CaseRuns::changed, verdict, showVerdict);
    QObject::connect(&controller.display(), &DisplayOptions::changed, verdict, showVerdict);
    auto* running = new JobBar(theme, runs.job(), "", [&runs] { runs.cancel(); });
    auto* repairBar = new RepairBar(controller, theme);
    auto* view = new CasesView(controller, theme);
    auto* content = new QWidget;
    content->setLayout(column(theme, {0, 0, 0}, {repairBar, view}));
    content->setFocusProxy(view);
    return {content, row(theme, {}, {verdict, running, repairBar->button()})};
}

} // namespace backjump::ui
