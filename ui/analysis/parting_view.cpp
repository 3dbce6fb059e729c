#include "ui/analysis/parting_view.h"

namespace backjump::ui {
namespace {

QString framesAt(const Program& program, Position position) {
    QStringList labels;
    for (const FrameId id : program.frames().path(position))
        labels << qs(program.frames().label(id));
    return labels.join(" › ");
}

} // namespace

void PartingView::setSides(std::optional<std::array<Side, 2>> sides) {
    sides_ = std::move(sides);
    refresh();
}

void PartingView::paint(Canvas& canvas) {
    if (!sides_)
        return;
    const int gap = px(12);
    const QRect left(0, 0, (area().width() - gap) / 2, area().height());
    paintSide(canvas, (*sides_)[0], (*sides_)[1], left);
    paintSide(canvas, (*sides_)[1], (*sides_)[0], left.translated(left.width() + gap, 0));
}

void PartingView::paintSide(Canvas& canvas, const Side& side, const Side& other, QRect rect) const {
    const Colours& c = colours();
    const Program& code = *side.program;
    canvas.outline(rect, c.border, 8);
    rect.adjust(px(12), px(6), -px(12), -px(6));
    auto nextLine = [&, top = rect.top()](int height) mutable {
        return QRect(rect.left(), std::exchange(top, top + height), rect.width(), height);
    };
    canvas.text(nextLine(px(22)), side.name, {theme().sans(13, true), c.text});
    canvas.text(nextLine(px(20)), framesAt(code, side.writes.position), {theme().sans(12), c.accent});

    const int height = px(19);
    const int wordLines = static_cast<int>(
        std::min<std::size_t>(std::max(code.words().size(), other.program->words().size()) + 1, 10) / 2);
    const auto room =
        static_cast<std::size_t>(std::max(0, (rect.height() - px(52)) / height - wordLines - 1));
    const auto paintWrite = [&](const RegisterWrite& write, bool parts) {
        const QRect line = nextLine(height);
        if (parts)
            canvas.fill(line.adjusted(-px(6), 0, px(6), 0), c.badRow, 4);
        const QColor colour = parts ? c.bad : c.muted;
        canvas.text(line, "step " + groupedText(write.step), {theme().sans(12, parts), colour});
        canvas.text(line.adjusted(px(100), 0, 0, 0), qs(toString(code.at(write.position))),
                    {theme().mono(12, parts), parts ? c.bad : c.text});
        canvas.text(line, qs(code.describe(write.reg)) + (write.value ? " ← 1" : " ← 0"),
                    {theme().mono(12, parts), colour, Qt::AlignRight});
    };
    for (const RegisterWrite& write :
         std::span(side.writes.agreeing).last(std::min(room, side.writes.agreeing.size())))
        paintWrite(write, false);
    if (side.writes.write)
        paintWrite(*side.writes.write, true);
    else
        canvas.text(nextLine(height), "No more writes, up to step " + groupedText(side.writes.step),
                    {theme().sans(12, true), c.bad});

    nextLine(px(8));
    QRect line;
    for (std::size_t i = 0; i < std::min<std::size_t>(code.words().size(), 10); ++i) {
        line = i % 2 == 0 ? nextLine(height).adjusted(0, 0, -rect.width() / 2, 0)
                          : line.translated(line.width(), 0);
        const Word& word = code.words()[i];
        const BigInt value = readWord(code, side.state, word.registers);
        const Word* twin = other.program->findWord(word.name);
        const bool differs = twin && twin->role == word.role &&
                             readWord(*other.program, other.state, twin->registers) != value;
        canvas.text(line, qs(word.name) + " = " + valueText(value, Radix::Decimal, 14),
                    {theme().mono(12, differs), differs ? c.bad : c.text});
    }
}

} // namespace backjump::ui
