#include "ui/export/whole_export.h"

#include "core/files/text_file.h"
#include "ui/controller/job.h"
#include "ui/export/picture.h"
#include "ui/views/exportable.h"

#include <QAbstractTextDocumentLayout>
#include <QCoreApplication>
#include <QFileInfo>
#include <QLayout>
#include <QPlainTextEdit>
#include <QScopeGuard>
#include <QScrollArea>
#include <QScrollBar>
#include <QTextBlock>

namespace backjump::ui {
namespace {

constexpr int mostPages = 5000;
constexpr int widestPage = 19'200; ///< 200 inches, past which PDF readers give up.

/// The largest on show holds the rows. A QScrollArea only wraps others.
QAbstractScrollArea* rowsOf(const QWidget& panel) {
    QAbstractScrollArea* rows = nullptr;
    for (QAbstractScrollArea* area : panel.findChildren<QAbstractScrollArea*>()) {
        if (area->isVisibleTo(&panel) && !area->isWindow() && !qobject_cast<QScrollArea*>(area) &&
            (!rows || area->height() > rows->height()))
            rows = area;
    }
    return rows;
}

/// How much larger the rows would have to be, for none to be cut at the side or left out.
QSize sizeLacking(const QAbstractScrollArea& rows) {
    const auto* editor = qobject_cast<const QPlainTextEdit*>(&rows);
    if (!editor) {
        const auto* view = dynamic_cast<const Exportable*>(&rows);
        return view ? view->sizeLacking() : QSize(rows.horizontalScrollBar()->maximum(), 0);
    }
    double longest = 0;
    for (QTextBlock block = editor->document()->begin(); block.isValid(); block = block.next()) {
        editor->document()->documentLayout()->blockBoundingRect(block); // Asking makes Qt lay the block out.
        longest = std::max(longest, block.layout()->lineAt(0).naturalTextWidth());
    }
    return {std::max(0, qCeil(longest) + 40 - editor->viewport()->width()), 0};
}

/// Some views fetch the rows in sight in the background.
void awaitRows(const QWidget& panel) {
    QCoreApplication::sendPostedEvents(nullptr, QEvent::LayoutRequest);
    while (std::ranges::any_of(panel.findChildren<Job*>(), &Job::running))
        QCoreApplication::processEvents(QEventLoop::WaitForMoreEvents | QEventLoop::ExcludeUserInputEvents);
}

/// Where the page after the one on show begins, if there is one. `end` is the scroll bar's own maximum.
std::optional<int> nextPage(const QAbstractScrollArea& rows, int exactStep, int end) {
    const QScrollBar& bar = *rows.verticalScrollBar();
    if (const auto* editor = qobject_cast<const QPlainTextEdit*>(&rows)) {
        const int height = editor->viewport()->height();
        const QTextCursor cut = editor->cursorForPosition({0, height});
        // The line at the edge is on this page if it fits whole, as the editor judges that.
        const bool fits = editor->cursorRect(cut).top() + editor->fontMetrics().height() - 1 <= height;
        if (fits && !cut.block().next().isValid())
            return std::nullopt;
        return std::max(bar.value() + 1, cut.blockNumber() + (fits ? 1 : 0));
    }
    if (bar.value() >= end)
        return std::nullopt;
    return exactStep > 0 ? bar.value() + exactStep
                         : std::min(end, bar.value() + std::max(1, bar.pageStep() * 2 / 3));
}

} // namespace

bool hasRowsOutOfSight(const QWidget& panel) {
    const QAbstractScrollArea* rows = rowsOf(panel);
    if (qobject_cast<const QPlainTextEdit*>(rows))
        return rows->verticalScrollBar()->maximum() > 0 || rows->horizontalScrollBar()->maximum() > 0;
    return rows && (rows->verticalScrollBar()->maximum() > 0 || !sizeLacking(*rows).isNull());
}

void exportWhole(QWidget& panel, const QString& path, const std::function<bool(double)>& goOn) {
    if (QFileInfo(path).suffix().toLower() != "pdf")
        throw FileError(path, "an export of every row may need several pages, so the name must end in .pdf");
    QAbstractScrollArea* rows = rowsOf(panel);
    if (!rows) {
        exportPicture(panel, path);
        return;
    }
    if (rows->property(shownInPart).toBool())
        throw FileError(path, "the text is too large for the editor, which holds only its start");
    QList<QWidget*> forms = panel.findChildren<QWidget*>();
    forms.removeIf(
        [&](QWidget* part) { return !part->property(notOnSlides).toBool() || !part->isVisibleTo(&panel); });
    QLayout& layout = *panel.parentWidget()->layout();
    auto* folding = dynamic_cast<Exportable*>(rows);
    auto* editor = qobject_cast<QPlainTextEdit*>(rows);
    QScrollBar& bar = *rows->verticalScrollBar();
    const auto putBack =
        qScopeGuard([&, size = panel.size(), top = bar.value(), left = rows->horizontalScrollBar()->value()] {
            std::ranges::for_each(forms, &QWidget::show);
            panel.resize(size);
            layout.setEnabled(true);
            if (folding)
                folding->setWhole(false);
            if (editor)
                editor->setCenterOnScroll(false);
            bar.setValue(top);
            rows->horizontalScrollBar()->setValue(left);
        });
    layout.setEnabled(false); // The layout would undo the resizing.
    std::ranges::for_each(forms, &QWidget::hide);
    if (folding)
        folding->setWhole(true);
    awaitRows(panel);
    const QSize size = panel.size() + sizeLacking(*rows);
    if (std::max(size.width(), size.height()) > widestPage)
        throw FileError(path, editor ? "a line is too long for any page: break it up"
                                     : "it is too large for any page");
    panel.resize(size);
    awaitRows(panel);
    const int exactStep = folding ? folding->setWhole(true) : 0;
    const int end = bar.maximum();
    if (end / std::max(1, bar.pageStep()) >= mostPages)
        throw FileError(path, QString("that would take more than the limit of %1 pages").arg(mostPages));
    // The last page begins where the one before ended, which is further than a scroll bar goes.
    if (editor)
        editor->setCenterOnScroll(true);

    PdfPages pdf;
    for (std::optional<int> top = 0; top; top = nextPage(*rows, exactStep, end)) {
        if (!goOn(static_cast<double>(std::min(*top, end)) / std::max(1, end)))
            return;
        rows->horizontalScrollBar()->setValue(0);
        // Twice, since rows that arrive set the range back.
        for (const bool waits : {true, false}) {
            bar.setMaximum(std::max(bar.maximum(), *top));
            bar.setValue(*top);
            if (waits)
                awaitRows(panel);
        }
        if (bar.value() != *top)
            throw FileError(path, "the rows changed while they were being exported");
        pdf.add(drawingOf(panel));
    }
    pdf.write(path);
}

} // namespace backjump::ui
