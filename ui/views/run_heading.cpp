#include "ui/views/run_heading.h"

namespace backjump::ui {

RunHeading::RunHeading(Controller& controller, const Theme& theme, const QString& objectName)
    : PaintedView(controller, theme, objectName) {
    setFocusPolicy(Qt::NoFocus);
    connect(&session(), &Session::extentChanged, this, &RunHeading::refresh);
    refresh();
}

void RunHeading::setTitle(const QString& title) {
    if (std::exchange(title_, title) != title)
        refresh();
}

void RunHeading::arrange() {
    setFixedHeight(px(title_.isEmpty() ? 20 : 38));
}

void RunHeading::paint(Canvas& canvas) {
    QRect line(px(11), 0, area().width() - px(22), px(20));
    const TextStyle strong{theme().sans(12.5, true), colours().text};
    const QString length = snapshot() ? "length " + groupedText(program().length()) : QString();
    if (title_.isEmpty()) {
        line.setLeft(line.left() + canvas.text(line, length, strong) + px(12));
    } else {
        const int taken = canvas.text(line, length, {strong.font, colours().accent, Qt::AlignRight});
        canvas.text(line.adjusted(0, 0, -taken - px(8), 0), title_, strong);
        line.translate(0, px(18));
    }
    if (!snapshot())
        return;
    const std::optional<RunEnd>& end = session().extent().end;
    const bool showsEnd = end && end->outcome != Outcome::Diverges && !controller().display().hidesFuture();
    const QString steps =
        "step " + groupedText(snapshot().step()) + (showsEnd ? " of " + groupedText(end->step) : "");
    const QString position = groupedText(snapshot().state().position);
    const QFont font = theme().sans(12);
    const QString whole = "position " + position + ", " + steps;
    canvas.text(line, textWidth(font, whole) <= line.width() ? whole : "at " + position + ", " + steps,
                {font, colours().muted});
}

} // namespace backjump::ui
