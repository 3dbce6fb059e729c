#include "ui/panels/loop/loop_view.h"

#include <QScrollBar>

#include <numeric>

namespace backjump::ui {
namespace {

/// Most numbers still read in this many letters, and those that do not have a tooltip.
constexpr int fewestLetters = 5;
constexpr int mostLetters = 41;

} // namespace

QString LoopView::cellText(const Word& word, const Reading& reading, int letters) const {
    return reading.value           ? qs(controller().display().bases().spell(word, *reading.value, letters))
           : reading.error.empty() ? "—"
                                   : "?";
}

LoopView::Remark LoopView::remarkOn(const PassTable& table, const PassTable::Row& row) const {
    const Key key = model_.focus();
    const bool midway = key && row.state.position != model_.span(key).first;
    const bool last = key && row.pass == table.passes && table.complete && !table.endless && totals(key);
    if ((midway || last) && row.changesNothing)
        return {"only tests", "This pass changes nothing, and only tests whether to go on. "};
    if (midway)
        return {"partial", "It is only part of a pass, since the run jumps into the middle of the loop. "};
    return {};
}

std::vector<LoopView::Column> LoopView::columnsOf(const LoopModel::Passes& table,
                                                  const LoopModel::Facts& facts) const {
    const int letter = textWidth(theme().mono(12.5), "0");
    std::vector<Column> columns;
    for (std::size_t i = 0; i < facts.columns.size(); ++i) {
        Column column{i, qs(facts.columns[i].word.name),
                      totals(model_.focus()) && model_.isSameInEveryPass(i)};
        qsizetype letters = 1;
        for (const std::vector<Reading>& row : table.readings)
            letters = std::max(letters, cellText(facts.columns[i].word, row[i], mostLetters).size());
        const int heading = std::min(textWidth(theme().sans(11.5), column.heading), px(130)) +
                            (column.same ? textWidth(theme().sans(11, true), "same") + px(6) : 0);
        column.least =
            std::max(heading + px(4), std::min(static_cast<int>(letters), fewestLetters) * letter) + letter;
        column.width = std::max(column.least, static_cast<int>(letters + 1) * letter);
        columns.push_back(column);
    }
    return columns;
}

int LoopView::passWidth(const PassTable& table) const {
    return std::max(px(34), textWidth(theme().mono(12.5), "0") *
                                static_cast<int>(QString::number(table.passes).size()));
}

int LoopView::remarkWidth(const PassTable& table) const {
    const bool any =
        std::ranges::any_of(table.rows, [&](const auto& row) { return !remarkOn(table, row).tag.isEmpty(); });
    return any ? textWidth(theme().sans(11), "only tests") + px(8) : 0;
}

int LoopView::stepsWidth(const PassTable& table) const {
    const auto digits = QString::number(table.rows.empty() ? 0 : table.rows[0].steps.value_or(0)).size();
    return std::max(px(48), textWidth(theme().mono(12.5), "0") * static_cast<int>(digits + 2));
}

QSize LoopView::sizeLacking() const {
    const LoopModel::Facts* facts = model_.listed().empty() ? nullptr : model_.facts(model_.focus());
    const LoopModel::Passes* table = facts ? model_.table(model_.focus()) : nullptr;
    if (!table)
        return {0, 0};
    const int wanted = passWidth(*table) + remarkWidth(*table) +
                       total(columnsOf(*table, *facts), &Column::least) + stepsWidth(*table);
    return {std::max(0, wanted + px(22) - area().width()), 0};
}

int LoopView::total(const std::vector<Column>& columns, int Column::* width) {
    return std::accumulate(columns.begin(), columns.end(), 0,
                           [=](int sum, const Column& each) { return sum + each.*width; });
}

void LoopView::fit(std::vector<Column>& columns, const LoopModel::Facts& facts, int room) {
    // The user has asked for the watches, so the words give way first.
    while (!columns.empty() && total(columns, &Column::least) > room) {
        const auto word = std::find_if(columns.rbegin(), columns.rend(), [&](const Column& each) {
            return facts.columns[each.index].kind == PassColumn::Kind::Word;
        });
        columns.erase((word == columns.rend() ? columns.end() : word.base()) - 1);
    }
    const int least = total(columns, &Column::least);
    const int wanted = total(columns, &Column::width);
    for (Column& column : columns)
        column.width = wanted <= room
                           ? column.width + (room - wanted) / static_cast<int>(columns.size())
                           : column.least + (column.width - column.least) * (room - least) / (wanted - least);
}

void LoopView::paintHeadings(Canvas& canvas, QRect rest, const std::vector<Column>& columns,
                             int height) const {
    for (const Column& column : columns) {
        const QRect cell(rest.left() + px(6), rest.top(), column.width - px(6), rowHeight());
        rest.setLeft(cell.right() + 1);
        const int mark =
            column.same
                ? px(6) + canvas.text(cell, "same", {theme().sans(11, true), colours().good, Qt::AlignRight})
                : 0;
        canvas.text(cell.adjusted(0, 0, -mark, 0), column.heading,
                    {theme().sans(11.5), column.same ? colours().text : colours().muted, Qt::AlignRight});
        if (column.same)
            canvas.outline(
                QRect(cell.left() + px(1), cell.top() + px(2), cell.width() + px(5), height - px(2)),
                colours().good, 5);
        canvas.spot({cell, "column " + column.heading, [column] {
                         return column.heading +
                                (column.same ? " is the same at the start of every pass of this run." : "");
                     }});
    }
}

void LoopView::paintTable(Canvas& canvas, const QRect& rect, const LoopModel::Passes& table,
                          const LoopModel::Facts& facts) const {
    const int letter = textWidth(theme().mono(12.5), "0");
    const QRect passes(rect.left(), rect.top(), passWidth(table), rowHeight());
    const QRect steps(rect.right() + 1 - stepsWidth(table), rect.top(), stepsWidth(table), rowHeight());
    const int remarks = remarkWidth(table);
    std::vector<Column> columns = columnsOf(table, facts);
    fit(columns, facts, steps.left() - passes.right() - 1 - remarks);

    int bottom = rect.top() + rowHeight();
    const std::uint64_t current = model_.pass(model_.focus());
    for (int i = 0; i < visibleRows(); ++i) {
        const PassTable::Row* row = table.row(verticalScrollBar()->value() + 1 + i);
        if (!row || (controller().display().hidesFuture() && row->pass > current))
            continue;
        const int down = (i + 1) * rowHeight();
        const QRect band(rect.left() - px(6), rect.top() + down, rect.width() + px(12), rowHeight());
        const bool running = row->pass == current && model_.isInside(model_.focus());
        if (running || isHovered(band))
            canvas.fill(band, running ? colours().loopRow : colours().well, 5);
        const TextStyle style{theme().mono(12.5, running),
                              row->pass <= current ? colours().text : colours().muted, Qt::AlignRight};
        const Remark remark = remarkOn(table, *row);
        canvas.text(passes.translated(0, down), QString::number(row->pass), style);
        canvas.text(QRect(passes.right() + px(8), band.top(), remarks, rowHeight()), remark.tag,
                    {theme().sans(11), colours().muted});
        canvas.text(steps.translated(0, down), row->steps ? QString::number(*row->steps) : "…", style);
        canvas.spot({band, QString("pass %1").arg(row->pass),
                     [start = row->start, remark] {
                         return "The values when this pass starts, at step " + groupedText(start) + ". " +
                                remark.sentence + "Click to go there.";
                     },
                     [this, start = row->start] { session().goTo(start); }});
        int left = passes.right() + 1 + remarks;
        for (const Column& column : columns) {
            const PassColumn& shown = facts.columns[column.index];
            const Reading& reading = table.readings[row - table.rows.data()][column.index];
            const QRect cell(std::exchange(left, left + column.width), band.top(), column.width, rowHeight());
            const QString text = cellText(shown.word, reading, column.width / letter - 1);
            canvas.text(cell, text, style);
            if (text.contains("…") || !reading.error.empty())
                canvas.spot({cell, {}, [this, word = shown.word, reading] {
                                 return qs(word.name + ": ") +
                                        (reading.value ? cellText(word, reading, 400) : qs(reading.error));
                             }});
        }
        bottom = band.bottom() + 1;
    }
    const TextStyle heading{theme().sans(11.5), colours().muted, Qt::AlignRight};
    canvas.text(passes, "pass", heading);
    canvas.text(steps, "steps", heading);
    paintHeadings(canvas, rect.adjusted(passes.width() + remarks, 0, 0, 0), columns, bottom - rect.top());
    const QString hint = "Values at the start of each pass. Click a row to go there.";
    if (!forExport() && rect.bottom() - bottom >= px(20) && textWidth(heading.font, hint) <= rect.width())
        canvas.text(QRect(rect.left(), rect.bottom() - px(20), rect.width(), px(20)), hint,
                    {heading.font, colours().muted});
}

QString LoopView::selectedText() const {
    if (!snapshot() || model_.listed().empty())
        return {};
    const LoopModel::Passes* table = model_.table(model_.focus());
    const LoopModel::Facts* facts = model_.facts(model_.focus());
    const PassTable::Row* row = table && facts ? table->row(model_.pass(model_.focus())) : nullptr;
    if (!row)
        return {};
    QStringList cells;
    for (auto reading = table->readings[row - table->rows.data()].begin();
         const PassColumn& column : facts->columns)
        cells << qs(column.word.name) + " = " + cellText(column.word, *reading++, INT_MAX);
    if (row->steps)
        cells << counted(*row->steps, "step");
    return QString("pass %1: ").arg(row->pass) + cells.join(", ");
}

} // namespace backjump::ui
