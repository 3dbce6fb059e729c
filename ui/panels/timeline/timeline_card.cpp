#include "ui/panels/timeline/timeline_card.h"

#include "ui/panels/timeline/timeline_view.h"
#include "ui/widgets/widgets.h"

#include <QToolTip>

namespace backjump::ui {
namespace {

void goToTypedStep(Session& session, QLineEdit* step, QWidget* view) {
    try {
        const Integer number(parseNumeral(step->text().remove(',').toStdString()));
        session.goTo(number.isSmall() ? number.small() : INT64_MAX);
        view->setFocus();
    } catch (const NumeralError& error) {
        markInvalid(step, true);
        QToolTip::showText(step->mapToGlobal(QPoint(0, step->height() / 2)), literalTip(error.what()), step);
    }
}

} // namespace

Card::Parts makeTimelineCard(Controller& controller, const Theme& theme) {
    Session& session = controller.session();
    auto* view = new TimelineView(controller, theme);
    QPushButton* zoomOut = iconButton(theme, "remove", "Zoom the timeline out");
    QPushButton* zoomIn = iconButton(theme, "add", "Zoom the timeline in");
    QPushButton* fit = iconButton(theme, "fit", "Show the whole run");
    QObject::connect(zoomOut, &QPushButton::clicked, view, [view] { view->zoom(4); });
    QObject::connect(zoomIn, &QPushButton::clicked, view, [view] { view->zoom(0.25); });
    QObject::connect(fit, &QPushButton::clicked, view, &TimelineView::showAll);

    QLabel* caption = headerNote(theme, "Step caption");
    caption->setText("  step");
    QLineEdit* step = field("Step");
    step->setAlignment(Qt::AlignRight);
    step->setToolTip("Type a step's number to go there");
    QLabel* total = headerNote(theme, "Steps in all");

    const auto show = [=, &controller, &session, &theme] {
        const History::Extent& extent = session.extent();
        const Snapshot& snapshot = session.snapshot();
        const bool repeats = extent.end && extent.end->outcome == Outcome::Diverges;
        total->setText(!snapshot || controller.display().hidesFuture()
                           ? ""
                           : QString(repeats      ? "of %1, then it repeats"
                                     : extent.end ? "of %1"
                                                  : "of %1 or more")
                                 .arg(groupedText(extent.known)));
        step->setFont(theme.sans(12));
        step->setFixedSize(textWidth(step->font(), groupedText(std::max<std::uint64_t>(extent.known, 999))) +
                               theme.px(22),
                           theme.px(24));
        if (!step->hasFocus() || !step->isModified()) {
            step->setText(snapshot ? groupedText(snapshot.step()) : "");
            markInvalid(step, false);
        }
    };
    onTheme(theme, step, show);
    QObject::connect(&session, &Session::snapshotChanged, step, show);
    QObject::connect(&session, &Session::extentChanged, step, show);
    QObject::connect(&controller.display(), &DisplayOptions::changed, step, [=, &controller] {
        // The whole run would give a question's answer away, so then the card keeps only the step.
        for (QWidget* part : std::initializer_list<QWidget*>{view, zoomOut, zoomIn, fit})
            part->setHidden(controller.display().hidesFuture());
        show();
    });
    onKey(step, Qt::Key_Return, [=, &session] { goToTypedStep(session, step, view); });
    onKey(step, Qt::Key_Escape, [=] {
        view->setFocus();
        show();
    });
    return {view, row(theme, {0, 0, 4}, {zoomOut, zoomIn, fit, caption, step, total})};
}

} // namespace backjump::ui
