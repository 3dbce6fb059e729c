#include "ui/panels/sequence/instruction_look.h"
#include "ui/panels/sequence/jump_arrows.h"
#include "ui/panels/sequence/sequence_view.h"
#include "ui/views/breakpoint_mark.h"
#include "ui/views/motion_marks.h"

#include <QGuiApplication>
#include <QScrollBar>

namespace backjump::ui {
namespace {

constexpr double laneWidth = 9;
constexpr double markWidth = 24;

/// Five letters at most, so that the column keeps its width.
QString shortCount(std::uint64_t count) {
    if (count < 100'000)
        return QString::number(count);
    const char* unit = "kMGTPE";
    for (count /= 1000; count >= 10'000; count /= 1000)
        ++unit;
    return QString::number(count) + *unit;
}

} // namespace

SequenceView::Columns SequenceView::columns() const {
    Columns result{};
    // In a narrow card, the instructions come before the arrows.
    const bool narrow = area().width() < px(380);
    result.lanes = narrow ? 2 : 4;
    result.indent = px(narrow ? 6 : 14);
    result.laneRight = px((leader_ ? 4 : markWidth) + result.lanes * laneWidth + (narrow ? 0 : 6));
    result.positionRight =
        result.laneRight + px(4) + textWidth(theme().mono(11), QString::number(program().length()));
    result.text = result.positionRight + px(narrow ? 6 : 10);
    result.countRight = area().width() - px(4);
    result.countLeft = result.countRight - textWidth(theme().mono(11), "00000");
    result.note =
        std::min(result.text + px(250), std::max(result.text + px(150), result.countLeft - px(112)));
    return result;
}

void SequenceView::paint(Canvas& canvas) {
    const Columns layout = columns();
    const int first = std::min(verticalScrollBar()->value(), rows_->count() - 1);
    const int last = std::min(rows_->count() - 1, first + visibleRows() - 1);
    const int current = rows_->indexOf(snapshot().state().position);
    for (int index = first; index <= last; ++index)
        paintRow(canvas, index, QRect(0, (index - first) * rowHeight(), area().width(), rowHeight()), layout,
                 index == current);
    if (const auto stretch = selectedStretch()) {
        const auto [top, bottom] = std::minmax(
            {rows_->indexOf(*selectedFrom_), rows_->indexOf(*selection_), rows_->indexOf(stretch->last)});
        const auto yOf = [&](int row) {
            return (std::clamp(row, first - 1, last + 2) - first) * rowHeight();
        };
        canvas.outline(
            QRect(QPoint(layout.laneRight, yOf(top)), QPoint(area().right() - 1, yOf(bottom + 1) - 1)),
            hasFocus() ? colours().accent : colours().line, 4);
    }
    paintArrows(canvas, first, last, layout);
}

void SequenceView::paintRow(Canvas& canvas, int index, const QRect& rect, const Columns& columns,
                            bool current) {
    const Row row = rows_->at(index);
    const Colours& c = colours();
    const auto between = [&](int left, int right) {
        return QRect(left, rect.top(), right - left, rect.height());
    };
    if (const auto stretch = selectedStretch(); stretch && stretch->contains(row.range)) {
        canvas.fill(between(columns.laneRight, rect.right()), c.well);
    }
    if (current) {
        canvas.fill(rect, c.currentRow);
        canvas.fill(between(0, px(3)), c.accent);
    }
    if (selection_ && !selectedStretch() && rows_->indexOf(*selection_) == index)
        canvas.outline(between(columns.laneRight, rect.right()), hasFocus() ? c.accent : c.line, 4);
    canvas.text(between(0, columns.positionRight), QString::number(row.range.first),
                {theme().mono(11), c.muted, Qt::AlignRight});
    canvas.spot(
        {rect, spotName(row), [=, this] { return tipFor(row); },
         [=, this] { select(index, QGuiApplication::keyboardModifiers().testFlag(Qt::ShiftModifier)); },
         [=, this] {
             row.frame ? toggleFold(*row.frame)
                       : controller().requests().showSource(program().span(row.range.first));
         },
         [=, this](QMenu& menu) { fillMenu(menu, row); }});

    int left = columns.text + columns.indent * std::min(row.depth, 8);
    QString text;
    QColor colour = c.text;
    if (row.frame) {
        const bool open = rows_->isOpen(*row.frame);
        const QPointF centre(left + px(4), QRectF(rect).center().y());
        const QPointF direction = open ? QPointF(0, 1) : QPointF(1, 0);
        canvas.arrowHead(centre + direction * px(3), direction, 6, c.muted);
        canvas.spot({between(left - px(6), left + px(14)), "fold " + spotName(row), {}, [=, this] {
                         toggleFold(*row.frame);
                     }});
        left += std::max(columns.indent, px(11));
        text = qs(program().frames().label(*row.frame));
    } else {
        const Instruction& instruction = program().at(row.range.first);
        text = qs(toString(instruction));
        colour = colourOf(instruction, c);
    }
    // Of the rows that begin at one position, the outermost has its labels.
    if (index == 0 || rows_->at(index - 1).range.first != row.range.first) {
        for (const CodeLabel& label : program().labelsAt(row.range.first))
            left += canvas.text(between(left, left + std::max(0, columns.countLeft - left) / 3),
                                qs(label.name) + ":", {theme().mono(13), c.muted}) +
                    px(7);
    }
    // Rather than be cut, a long text takes the room of the count, and then smaller type.
    const int room = columns.countRight - left;
    QFont font = theme().mono(13, current);
    for (int size = 12; size >= 9 && theme().shaped(font, text).width > room; --size)
        font = theme().mono(size, current);
    const int right = left + canvas.text(between(left, columns.countRight), text, {font, colour}) + px(10);

    const std::uint64_t runs = runsOf(row);
    QString count = runs == 0 ? QString() : shortCount(runs);
    if (right - px(4) + theme().shaped(theme().mono(11), count).width > columns.countRight)
        count.clear();
    const int countWidth = canvas.text(between(columns.countLeft, columns.countRight), count,
                                       {theme().mono(11), c.muted, Qt::AlignRight});
    const QRect noteRect = between(std::max(columns.note, right), columns.countRight - countWidth - px(6));
    if (const QString note = noteFor(row, current); textWidth(theme().sans(11.5), note) <= noteRect.width()) {
        const int width = canvas.text(noteRect, note, {theme().sans(11.5), current ? c.text : c.muted});
        if (targetOfJump(row))
            canvas.spot({between(noteRect.left(), noteRect.left() + width), "target of " + spotName(row),
                         [] { return QString("Click to follow the jump. Backspace returns."); },
                         [=, this] { followJump(row); }});
    }

    if (!leader_)
        paintBreakpoint(canvas, row, between(0, columns.laneRight));
}

void SequenceView::paintBreakpoint(Canvas& canvas, const Row& row, const QRect& rect) {
    const BreakpointList& breakpoints = controller().breakpoints();
    const bool hides = row.frame && !rows_->isOpen(*row.frame) && breakpoints.anyWithin(row.range);
    const QPointF centre(px(markWidth / 2 + 1), QRectF(rect).center().y());
    const QString tip =
        paintBreakpointPlace(canvas, theme(), centre, breakpoints.at(row.range), hides, isHovered(rect));
    canvas.spot({rect, "gutter " + spotName(row), [tip] { return QString(tip); },
                 [=, this] { controller().toggleBreakpoint(anchorOf(row)); }});
}

void SequenceView::paintArrows(Canvas& canvas, int first, int last, const Columns& columns) const {
    const Position selected = selection_ && !selection_->frame ? selection_->range.first : 0;
    const auto yOf = [&](int row) {
        return (std::clamp(row, first - 1, last + 2) - first + 0.5) * rowHeight();
    };
    for (const JumpArrow& arrow :
         layOutArrows(program(), snapshot().state(), *rows_, first, last, selected, columns.lanes)) {
        using Kind = JumpArrow::Kind;
        const QColor colour = arrow.kind == Kind::Backward ? colours().loop
                              : arrow.kind == Kind::Active ? colours().accent
                                                           : colours().line;
        const double width = arrow.kind == Kind::Backward ? 2 : arrow.kind == Kind::Active ? 1.6 : 1;
        const double right = columns.laneRight;
        const double x = right - px(13 + arrow.lane * laneWidth) + (arrow.kind == Kind::Idle ? 0.5 : 0);
        const double shift = arrow.kind == Kind::Idle ? 0.5 : 0;
        const auto yAt = [&](int row) { return row > last ? area().height() + px(10) : yOf(row) + shift; };
        const QPolygonF points{{right - px(2), yAt(arrow.fromRow)},
                               {x, yAt(arrow.fromRow)},
                               {x, yAt(arrow.toRow)},
                               {right - px(5), yAt(arrow.toRow)}};
        canvas.line(points, colour, width);
        canvas.arrowHead({right, yAt(arrow.toRow)}, {1, 0}, 5 + width, colour);
        const Motion& motion = controller().motion();
        if (const auto loop = motion.jumpingLoop();
            loop && arrow.kind == Kind::Backward && !forExport() &&
            rows_->indexOf(program().loops()[*loop].span.last) == arrow.fromRow)
            paintTravellingJump(canvas, theme(), motion, *loop, points);
    }
}

QString SequenceView::noteFor(const Row& row, bool current) const {
    if (row.frame)
        return row.depth == 0 || program().frames()[*row.frame].kind == Frame::Kind::Call
                   ? counted(row.range.length(), "instruction")
                   : QString();
    const Instruction& instruction = program().at(row.range.first);
    QString note = noteOn(program(), row.range.first);
    if (current && instruction.isBasic() && snapshot().state().running()) {
        const Register target = targetOf(program(), snapshot().state(), instruction);
        if (instruction.isIndexed() || instruction.reads())
            note = qs(program().describe(target));
        if (instruction.reads())
            note += QString(" = %1").arg(snapshot().state().values[program().cell(target)]);
    }
    return note;
}

std::uint64_t SequenceView::runsOf(const Row& row) const {
    std::uint64_t runs = snapshot().runner->runCount(row.range.first);
    for (auto [side, end] = entrances_.equal_range(row.frame.value_or(rootFrame)); side != end; ++side)
        runs = std::max(runs, snapshot().runner->runCount(side->second));
    return runs;
}

QString SequenceView::tipFor(const Row& row) const {
    const QString runs = counted(runsOf(row), "time");
    if (!row.frame) {
        const Instruction& instruction = program().at(row.range.first);
        const QString operand =
            instruction.isBasic() ? ", on " + qs(program().describeOperand(instruction)) : QString();
        return QString("Position %1%2. Executed %3 so far.")
            .arg(QString::number(row.range.first), operand, runs);
    }
    const FrameTree& frames = program().frames();
    FrameId described = *row.frame;
    while (frames[described].kind == Frame::Kind::Pass)
        described = frames[described].parent;
    QStringList lines{qs(frames.label(*row.frame))};
    if (described != *row.frame && described != rootFrame)
        lines[0] += " of " + qs(frames.label(described));
    if (!frames.title(described).purpose.empty())
        lines << qs(frames.title(described).purpose);
    const auto side = entrances_.find(*row.frame);
    lines << QString("Positions %1 to %2. ").arg(row.range.first).arg(row.range.last) +
                 (side == entrances_.end()
                      ? QString("Started %1 so far.").arg(runs)
                      : QString("Entered at least %2 so far. A jump or a skip can also land in the middle of "
                                "these instructions, at position %1.")
                            .arg(groupedText(side->second), runs));
    return lines.join('\n');
}

} // namespace backjump::ui
