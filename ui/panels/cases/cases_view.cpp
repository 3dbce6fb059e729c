#include "ui/panels/cases/cases_view.h"

#include "ui/painting/prose.h"
#include "ui/painting/text.h"
#include <QGuiApplication>
#include <QKeyEvent>

namespace backjump::ui {

namespace {

constexpr double bitWidth = 13;
constexpr double linkWidth = 62;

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

void CasesView::measureColumns() {
    lefts_ = {px(32)};
    const int letter = QFontMetrics(theme().mono(12.5)).horizontalAdvance('0');
    for (std::size_t column = 0; column < sheet_.headings.size(); ++column) {
        int width =
            std::min(textWidth(theme().sans(11.5, true), qs(sheet_.headings[column]).simplified()) + 2,
                     px(showsBits_ ? 220 : 110));
        for (const CaseSheet::Row& row : sheet_.rows) {
            const CaseCell& cell = row.cells[column];
            const int bits =
                cell.bits && showsBits_ ? px(8) + px(bitWidth) * static_cast<int>(cell.bits->width) : 0;
            width = std::max(width, static_cast<int>(qs(cell.text).size()) * letter + px(4) + bits);
        }
        lefts_.push_back(lefts_.back() + width + px(showsBits_ ? 14 : 10));
    }
}

void CasesView::fitColumns() {
    struct Fit {
        int letters;
        bool steps;
        bool bits;
    };
    for (const Fit fit :
         {Fit{20, true, true}, {14, false, true}, {14, false, false}, {9, false, false}, {6, false, false}}) {
        sheet_ = condensed(sheetOf(*result_->judged, result_->table, bases_, fit.letters), result_->table);
        if (!fit.steps && sheet_.headings.size() > 1 && sheet_.headings.back() == "steps")
            sheet_.headings.pop_back();
        showsBits_ = fit.bits;
        measureColumns();
        if (lefts_.back() + px(linkWidth) <= area().width() || forExport())
            return;
    }
}

/// The link stays in sight, whatever else has to scroll.
int CasesView::linkLeft() const {
    return std::min(lefts_.back() - horizontalScrollBar()->value(), area().width() - px(linkWidth));
}

std::size_t CasesView::rowCount() const {
    return sheet_.rows.size() - (showsExcused_ || sheet_.excused == sheet_.rows.size() ? 0 : sheet_.excused);
}

void CasesView::arrange() {
    if (isVisible() && !controller().display().hidesFuture())
        runs_.want();
    const bool isNew = std::exchange(result_, runs_.result()) != runs_.result();
    if (isNew) {
        parting_.clear();
        comparing_.cancel();
        sheet_ = {};
    }
    const bool isResized = std::exchange(laidOutFor_, {theme().scale(), area().width()}) != laidOutFor_;
    const bool isRespelt = std::exchange(bases_, controller().display().bases()) != bases_;
    if (result_ && (isNew || isResized || isRespelt))
        fitColumns();
    const bool shows = notice().isEmpty();
    horizontalScrollBar()->setRange(0,
                                    shows ? std::max(0, lefts_.back() + px(linkWidth) - area().width()) : 0);
    horizontalScrollBar()->setPageStep(area().width());
    horizontalScrollBar()->setSingleStep(px(20));
    verticalScrollBar()->setRange(0, shows ? std::max(0, static_cast<int>(rowCount()) - rowsInSight()) : 0);
    verticalScrollBar()->setPageStep(rowsInSight());
    if (isNew && shows && !sheet_.rows.empty() && !caseAt(0).passes()) {
        const std::optional<std::size_t> shown = shownRow();
        scrollTo(shown && !caseAt(*shown).passes() ? *shown : 0);
    }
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
    QStringList sentences{qs(sheet_.remark), qs(describeLeftOut(result_->table))};
    if (sheet_.excused > 0 && sheet_.excused < sheet_.rows.size())
        sentences << (showsExcused_ ? "Click here to hide the " : "Click here to list the ") +
                         qs(describeExcused(sheet_)) + ".";
    if (result_->judged->expectations().empty() && !result_->table.columns.words.empty())
        sentences << "Add an `expect` to say what the result should be.";
    return sentences.join(' ').simplified();
}

int CasesView::footerHeight() const {
    const QString text = footer();
    return text.isEmpty()
               ? 0
               : px(8) + Paragraph(theme(), text, theme().sans(12), area().width() - px(24)).height();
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
    for (std::size_t index = 0; index < rowCount(); ++index) {
        if (caseAt(index).operands == operands)
            return index;
    }
    return std::nullopt;
}

void CasesView::paint(Canvas& canvas) {
    if (const QString text = notice(); !text.isEmpty()) {
        paintNotice(canvas, text);
        return;
    }
    // The table of the text before stays while a line is half typed, but it must not pass for this text's.
    canvas.painter().setOpacity(runs_.isCurrent() ? 1 : 0.45);
    const int shift = horizontalScrollBar()->value();
    for (std::size_t column = 0; column < sheet_.headings.size(); ++column)
        canvas.text(
            QRect(lefts_[column] - shift, 0, lefts_[column + 1] - lefts_[column] - px(8), rowHeight()),
            qs(sheet_.headings[column]).simplified(), {theme().sans(11.5, true), colours().muted});
    canvas.line({QPointF(px(8), rowHeight() - 0.5), QPointF(area().width() - px(8), rowHeight() - 0.5)},
                colours().border);
    const std::optional<std::size_t> shown = shownRow();
    const auto first = static_cast<std::size_t>(verticalScrollBar()->value());
    for (std::size_t index = first; index < std::min(rowCount(), first + rowsInSight()); ++index)
        paintRow(canvas, index,
                 QRect(px(4), static_cast<int>(index - first + 1) * rowHeight() + 1, area().width() - px(8),
                       rowHeight() - 1),
                 shown);
    const QRect foot(px(12), area().height() - footerHeight(), area().width() - px(24), footerHeight());
    canvas.paragraph(
        foot, footer(),
        {theme().sans(12), parting_.isEmpty() ? colours().muted : colours().text, Qt::AlignVCenter});
    if (sheet_.excused > 0 && parting_.isEmpty())
        canvas.spot({foot, "excused", {}, [this] {
                         showsExcused_ = !showsExcused_;
                         refresh();
                         scrollTo(showsExcused_
                                      ? std::min(rowCount(), rowCount() - sheet_.excused + rowsInSight()) - 1
                                      : 0);
                     }});
}

void CasesView::paintRow(Canvas& canvas, std::size_t index, const QRect& rect,
                         std::optional<std::size_t> shown) {
    const Colours& c = colours();
    const Case& row = caseAt(index);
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
                 [result = result_, row, bases = bases_] {
                     return qs(describeCase(*result->judged, row, bases)) + "\nClick to debug it.";
                 },
                 [=, this] {
                     const bool second = (QGuiApplication::keyboardModifiers() &
                                          (Qt::ControlModifier | Qt::ShiftModifier)) != 0;
                     second&& shown&& shown != index ? compare(*shown, index) : debug(index);
                 }});
    for (std::size_t column = 0; column < sheet_.headings.size(); ++column) {
        const CaseCell& cell = sheet_.rows[index].cells[column];
        const QRect place(lefts_[column] - horizontalScrollBar()->value(), rect.top(),
                          lefts_[column + 1] - lefts_[column] - px(8), rect.height());
        const bool bad = cell.tone == CaseCell::Tone::Bad;
        canvas.text(place, qs(cell.text),
                    {theme().mono(12.5, bad), bad                                  ? c.bad
                                              : cell.tone == CaseCell::Tone::Muted ? c.muted
                                                                                   : c.text});
        if (cell.bits && showsBits_)
            paintBits(canvas, index, cell, place);
    }
    const bool asks = row.fault == Fault::Diverges || row.fault == Fault::Wrong;
    const bool compares = row.passes() && shown && !caseAt(*shown).passes();
    if (forExport() || !(asks || compares))
        return;
    const QRect link(linkLeft(), rect.top(), px(linkWidth - 4), rect.height());
    if (horizontalScrollBar()->maximum() > 0)
        canvas.fill(link.adjusted(-px(6), 0, px(8), 0), shown == index ? c.currentRow : c.card, 4);
    canvas.text(link, asks ? "Why?" : "Compare", {theme().sans(12), c.accent});
    canvas.spot(
        {link, QString(asks ? "why %1" : "compare %1").arg(index + 1),
         [asks] {
             return QString(
                 asks ? "Ask why this run goes wrong"
                      : "Go to the first test at which this run and the current run go different ways");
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
                        .inputs = result_->ownOperands(caseAt(index)),
                        .edits = editsToStartWith(*result_->own, caseAt(index).start),
                        .step = step});
}

void CasesView::debug(std::size_t index) {
    const Case& row = caseAt(index);
    if (runs_.isCurrent())
        visit(index, row.fault == Fault::Undecided ? 0 : row.steps);
    scrollTo(index);
}

void CasesView::askAbout(std::size_t index, std::optional<Register> bit) {
    if (runs_.isCurrent())
        controller().why().askOfNextRun(bit);
    debug(index);
}

void CasesView::compare(std::size_t first, std::size_t second) {
    comparing_.start(
        [result = result_, one = caseAt(first), other = caseAt(second)](Progress& progress) {
            return findPartingTest(*result->judged, one, other, progress);
        },
        [=, this](const std::optional<PartingTest>& parting) {
            if (!runs_.isCurrent())
                return;
            if (parting)
                visit(first, parting->steps);
            parting_ = parting ? qs(describePartingTest(*result_->judged, caseAt(first), caseAt(second),
                                                        *parting, bases_))
                               : "These two runs take the same path: every test goes the same way in both.";
            refresh();
        });
}

void CasesView::keyPressEvent(QKeyEvent* event) {
    const std::optional<std::size_t> shown = shownRow();
    const int key = event->key();
    const bool usable = rowCount() > 0 && notice().isEmpty();
    if (usable && (key == Qt::Key_Down || key == Qt::Key_Up)) {
        debug(!shown                ? 0
              : key == Qt::Key_Down ? std::min(*shown + 1, rowCount() - 1)
                                    : *shown - std::min<std::size_t>(*shown, 1));
    } else if (usable && shown && key == Qt::Key_Y) {
        askAbout(*shown, std::nullopt);
    } else if (usable && shown && key == Qt::Key_C) {
        std::size_t other = 0;
        while (other < rowCount() && caseAt(other).passes() == caseAt(*shown).passes())
            ++other;
        if (other < rowCount())
            compare(*shown, other);
    } else {
        PaintedView::keyPressEvent(event);
    }
}

} // namespace backjump::ui
