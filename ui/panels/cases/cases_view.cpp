#include "ui/panels/cases/cases_view.h"

#include "ui/painting/text.h"
#include <QGuiApplication>
#include <QKeyEvent>

namespace backjump::ui {

namespace {

constexpr int mostLettersOfAValue = 14;
constexpr double bitWidth = 13;
constexpr double linkWidth = 66;

} // namespace

CasesView::CasesView(Controller& controller, const Theme& theme)
    : PaintedView(controller, theme, "Cases"), runs_(controller.cases()), comparing_(this) {
    connect(&runs_, &CaseRuns::changed, this, &CasesView::refresh);
    connect(&controller.inputs(), &Inputs::entered, this, [this] {
        parting_.clear();
        refresh();
    });
}

int CasesView::setWhole(bool /*whole*/) {
    return rowsInSight();
}

QString CasesView::focusedSpot() const {
    return QString("row %1").arg(shownRow().value_or(0) + 1);
}

void CasesView::takeResult() {
    result_ = runs_.result();
    radix_ = controller().display().radix();
    laidOutAt_ = theme().scale();
    cells_.clear();
    if (!result_)
        return;
    headings_.clear();
    for (const std::string& heading : caseHeadings(*result_->judged, result_->table.columns))
        headings_ << qs(heading).simplified();
    const auto spelt = [this](const BigInt& value) {
        return valueText(value, radix_, mostLettersOfAValue).toStdString();
    };
    for (const Case& row : result_->table.rows)
        cells_.push_back(caseCells(result_->table.columns, row, spelt));
    lefts_ = {px(34)};
    const QFontMetrics metrics(theme().mono(12.5));
    for (qsizetype column = 0; column < headings_.size(); ++column) {
        int width = std::min(textWidth(theme().sans(11.5, true), headings_[column]) + 2, px(220));
        for (const std::vector<CaseCell>& row : cells_) {
            const CaseCell& cell = row[column];
            width = std::max(width,
                             static_cast<int>(qs(cell.text).size()) * metrics.horizontalAdvance('0') + px(4) +
                                 (cell.bits ? px(8) + px(bitWidth) * static_cast<int>(cell.bits->width) : 0));
        }
        lefts_.push_back(lefts_.back() + width + px(14));
    }
}

void CasesView::arrange() {
    if (isVisible() && !controller().display().hidesFuture())
        runs_.want();
    const bool isNew = result_ != runs_.result();
    if (isNew) {
        parting_.clear();
        comparing_.cancel();
    }
    if (isNew || radix_ != controller().display().radix() || laidOutAt_ != theme().scale())
        takeResult();
    const bool shows = notice().isEmpty();
    horizontalScrollBar()->setRange(0,
                                    shows ? std::max(0, lefts_.back() + px(linkWidth) - area().width()) : 0);
    horizontalScrollBar()->setPageStep(area().width());
    horizontalScrollBar()->setSingleStep(px(20));
    verticalScrollBar()->setRange(0,
                                  shows ? std::max(0, static_cast<int>(cells_.size()) - rowsInSight()) : 0);
    verticalScrollBar()->setPageStep(rowsInSight());
    if (!isNew || !shows)
        return;
    const std::vector<Case>& rows = result_->table.rows;
    const auto failing = std::ranges::find_if_not(rows, &Case::passes);
    const std::optional<std::size_t> shown = shownRow();
    if (failing != rows.end())
        scrollTo(shown && !rows[*shown].passes() ? *shown : failing - rows.begin());
}

QString CasesView::notice() const {
    if (controller().display().hidesFuture())
        return "The cases are hidden until you have answered.";
    if (result_)
        return {};
    if (!runs_.obstacle().isEmpty())
        return runs_.obstacle();
    return controller().lacksProgram() ? "Nothing is running." : "Running the inputs…";
}

QString CasesView::footer() const {
    if (!parting_.isEmpty() || !result_)
        return parting_;
    if (result_->judged->expectations().empty() && !result_->table.columns.words.empty())
        return (qs(describeLeftOut(result_->table)) + " Add an expect, to say what is wanted.").trimmed();
    return qs(describeLeftOut(result_->table));
}

int CasesView::footerHeight() const {
    const QString text = footer();
    return text.isEmpty()
               ? 0
               : px(8) + QFontMetrics(theme().sans(12))
                             .boundingRect(QRect(0, 0, area().width() - px(24), 1), Qt::TextWordWrap, text)
                             .height();
}

int CasesView::rowsInSight() const {
    return std::max(1, (area().height() - footerHeight()) / rowHeight() - 1);
}

std::optional<std::size_t> CasesView::shownRow() const {
    if (!result_ || !runs_.isCurrent())
        return std::nullopt;
    Operands entered = controller().inputs().values();
    entered.resize(result_->own->wordsIn(Bank::In).size());
    const Operands operands = operandsOf(*result_->judged, inputRegistersOf(*result_->own, entered));
    const auto found = std::ranges::find(result_->table.rows, operands, &Case::operands);
    return found == result_->table.rows.end()
               ? std::nullopt
               : std::optional<std::size_t>(found - result_->table.rows.begin());
}

void CasesView::paint(Canvas& canvas) {
    if (const QString text = notice(); !text.isEmpty()) {
        paintNotice(canvas, text);
        return;
    }
    // The table of the text before stays while a line is half typed, but it must not pass for this text's.
    canvas.painter().setOpacity(runs_.isCurrent() ? 1 : 0.45);
    const int shift = horizontalScrollBar()->value();
    for (qsizetype column = 0; column < headings_.size(); ++column)
        canvas.text(
            QRect(lefts_[column] - shift, 0, lefts_[column + 1] - lefts_[column] - px(10), rowHeight()),
            headings_[column], {theme().sans(11.5, true), colours().muted});
    canvas.line({QPointF(px(8), rowHeight() - 0.5), QPointF(area().width() - px(8), rowHeight() - 0.5)},
                colours().border);
    const std::optional<std::size_t> shown = shownRow();
    const auto first = static_cast<std::size_t>(verticalScrollBar()->value());
    for (std::size_t index = first; index < std::min(cells_.size(), first + rowsInSight()); ++index)
        paintRow(canvas, index,
                 QRect(px(4), static_cast<int>(index - first + 1) * rowHeight() + 1, area().width() - px(8),
                       rowHeight() - 1),
                 shown);
    canvas.paragraph(
        QRect(px(12), area().height() - footerHeight(), area().width() - px(24), footerHeight()), footer(),
        {theme().sans(12), parting_.isEmpty() ? colours().muted : colours().text, Qt::AlignVCenter});
}

void CasesView::paintRow(Canvas& canvas, std::size_t index, const QRect& rect,
                         std::optional<std::size_t> shown) {
    const Colours& c = colours();
    const Case& row = result_->table.rows[index];
    const bool fails = row.fault && row.fault != Fault::Undecided;
    if (shown == index || (isHovered(rect) && !forExport()))
        canvas.fill(rect, shown == index ? c.currentRow : c.well, 4);
    canvas.text(QRect(rect.left() - horizontalScrollBar()->value(), rect.top(), px(28), rect.height()),
                fails          ? "✗"
                : row.passes() ? "✓"
                               : "?",
                {theme().sans(12.5),
                 fails          ? c.bad
                 : row.passes() ? c.good
                                : c.muted,
                 Qt::AlignHCenter});
    canvas.spot({rect, QString("row %1").arg(index + 1),
                 [result = result_, index] {
                     return qs(describeCase(*result->judged, result->table.rows[index])) +
                            "\nClick to debug it.";
                 },
                 [=, this] {
                     const bool second = (QGuiApplication::keyboardModifiers() &
                                          (Qt::ControlModifier | Qt::ShiftModifier)) != 0;
                     second&& shown&& shown != index ? compare(*shown, index) : debug(index);
                 }});
    for (std::size_t column = 0; column < cells_[index].size(); ++column) {
        const CaseCell& cell = cells_[index][column];
        const QRect place(lefts_[column] - horizontalScrollBar()->value(), rect.top(),
                          lefts_[column + 1] - lefts_[column] - px(10), rect.height());
        const bool bad = cell.tone == CaseCell::Tone::Bad;
        canvas.text(place, qs(cell.text),
                    {theme().mono(12.5, bad), bad                                  ? c.bad
                                              : cell.tone == CaseCell::Tone::Muted ? c.muted
                                                                                   : c.text});
        if (cell.bits)
            paintBits(canvas, index, cell, place);
    }
    const bool asks = row.fault == Fault::Diverges || row.lowestWrongBit;
    const bool compares = row.passes() && shown && !result_->table.rows[*shown].passes();
    if (forExport() || !(asks || compares))
        return;
    const QRect link(lefts_.back() - horizontalScrollBar()->value() - px(4), rect.top(), px(linkWidth),
                     rect.height());
    canvas.text(link, asks ? "Why?" : "Compare", {theme().sans(12), c.accent});
    canvas.spot({link, QString(asks ? "why %1" : "compare %1").arg(index + 1),
                 [asks] {
                     return QString(asks ? "Ask why this run goes wrong"
                                         : "Go to the first test at which this run and the one on show part");
                 },
                 [=, this] { asks ? askAbout(index, std::nullopt) : compare(*shown, index); }});
}

void CasesView::paintBits(Canvas& canvas, std::size_t index, const CaseCell& cell, const QRect& rect) {
    for (std::uint32_t bit = 0; bit < cell.bits->width; ++bit) {
        const QRect box(rect.right() - px(bitWidth) * static_cast<int>(bit + 1), rect.top() + px(3),
                        px(bitWidth) - 1, rect.height() - px(6));
        const bool wrong = bitOf(cell.wrongBits, bit);
        canvas.fill(box, wrong ? colours().bad : colours().well, 3);
        canvas.text(box, bitOf(cell.value, bit) ? "1" : "0",
                    {theme().mono(11), wrong ? colours().onFill : colours().muted, Qt::AlignHCenter});
        const Register reg = cell.bits->bit(bit);
        if (wrong)
            canvas.spot({box, qs(toString(reg)) + QString(" of %1").arg(index + 1),
                         [name = qs(result_->judged->describe(reg))] {
                             return name + " is wrong. Click to ask why.";
                         },
                         [=, this] { askAbout(index, reg); }});
    }
}

void CasesView::scrollTo(std::size_t index) {
    const int row = static_cast<int>(index);
    verticalScrollBar()->setValue(std::clamp(verticalScrollBar()->value(), row - rowsInSight() + 1, row));
}

void CasesView::visit(std::size_t index, std::uint64_t step) {
    const Document& document = controller().document();
    parting_.clear();
    controller().visit({.text = document.text(),
                        .edition = document.edition(),
                        .inputs = result_->ownOperands(result_->table.rows[index]),
                        .step = step});
}

void CasesView::debug(std::size_t index) {
    const Case& row = result_->table.rows[index];
    if (runs_.isCurrent())
        visit(index, row.fault == Fault::Undecided ? 0 : row.steps);
    scrollTo(index);
}

void CasesView::askAbout(std::size_t index, std::optional<Register> bit) {
    if (runs_.isCurrent())
        controller().inquiry().askOfNextRun(bit);
    debug(index);
}

void CasesView::compare(std::size_t first, std::size_t second) {
    comparing_.start(
        [=, result = result_](Progress& progress) {
            return findPartingTest(*result->judged, result->table.rows[first], result->table.rows[second],
                                   progress);
        },
        [=, this](const std::optional<PartingTest>& parting) {
            if (!runs_.isCurrent())
                return;
            const std::vector<Case>& rows = result_->table.rows;
            if (parting)
                visit(first, parting->steps);
            parting_ = parting
                           ? qs(describePartingTest(*result_->judged, rows[first], rows[second], *parting))
                           : "These two runs take one path: no test tells their inputs apart.";
            refresh();
        });
}

void CasesView::keyPressEvent(QKeyEvent* event) {
    const std::optional<std::size_t> shown = shownRow();
    const int key = event->key();
    const bool usable = !cells_.empty() && notice().isEmpty();
    if (usable && (key == Qt::Key_Down || key == Qt::Key_Up)) {
        debug(!shown                ? 0
              : key == Qt::Key_Down ? std::min(*shown + 1, cells_.size() - 1)
                                    : *shown - std::min<std::size_t>(*shown, 1));
    } else if (usable && shown && key == Qt::Key_Y) {
        askAbout(*shown, std::nullopt);
    } else if (usable && shown && key == Qt::Key_C) {
        const std::vector<Case>& rows = result_->table.rows;
        if (const auto other = std::ranges::find(rows, !rows[*shown].passes(), &Case::passes);
            other != rows.end())
            compare(*shown, other - rows.begin());
    } else {
        PaintedView::keyPressEvent(event);
    }
}

} // namespace backjump::ui
