#include "ui/export/whole_export.h"

#include "core/files/text_file.h"
#include "ui/export/picture.h"
#include "ui/views/exportable.h"

#include <QAbstractTextDocumentLayout>
#include <QFileInfo>
#include <QPlainTextEdit>
#include <QScopeGuard>
#include <QScrollBar>
#include <QTextBlock>

namespace backjump::ui {
namespace {

constexpr int mostPages = 5000;
constexpr int widestPage = 19'200; ///< 200 inches, past which PDF readers give up.

/// The largest on show, which is the one that holds the rows.
QAbstractScrollArea* rowsOf(const QWidget& panel) {
    QAbstractScrollArea* rows = nullptr;
    for (QAbstractScrollArea* area : panel.findChildren<QAbstractScrollArea*>()) {
        if (area->isVisibleTo(&panel) && !area->isWindow() && (!rows || area->height() > rows->height()))
            rows = area;
    }
    return rows;
}

/// How much wider the rows would have to be, for none to be cut at the side.
int widthLacking(const QAbstractScrollArea& rows) {
    const auto* editor = qobject_cast<const QPlainTextEdit*>(&rows);
    if (!editor)
        return 0;
    double longest = 0;
    for (QTextBlock block = editor->document()->begin(); block.isValid(); block = block.next()) {
        editor->document()->documentLayout()->blockBoundingRect(block); // Lays it out.
        longest = std::max(longest, block.layout()->lineAt(0).naturalTextWidth());
    }
    return std::max(0, qCeil(longest) + 40 - editor->viewport()->width());
}

/// Where the page after the one on show begins, if there is one. `end` is the scroll bar's own maximum.
std::optional<int> nextPage(const QAbstractScrollArea& rows, int exactStep, int end) {
    const QScrollBar& bar = *rows.verticalScrollBar();
    if (const auto* editor = qobject_cast<const QPlainTextEdit*>(&rows)) {
        const int height = editor->viewport()->height();
        const QTextCursor cut = editor->cursorForPosition({0, height});
        if (!cut.block().next().isValid() && editor->cursorRect(cut).bottom() < height - 1)
            return std::nullopt;
        return std::max(bar.value() + 1, cut.blockNumber());
    }
    if (bar.value() >= end)
        return std::nullopt;
    return exactStep > 0 ? bar.value() + exactStep
                         : std::min(end, bar.value() + std::max(1, bar.pageStep() * 2 / 3));
}

} // namespace

bool hasRowsOutOfSight(const QWidget& panel) {
    const QAbstractScrollArea* rows = rowsOf(panel);
    return rows && rows->verticalScrollBar()->maximum() > 0;
}

void exportWhole(QWidget& panel, const QString& path, const std::function<bool(double)>& goOn) {
    if (QFileInfo(path).suffix().toLower() != "pdf")
        throw FileError(path, "every row may take several pages, so the name must end in .pdf");
    QAbstractScrollArea* rows = rowsOf(panel);
    if (!rows) {
        exportPicture(panel, path);
        return;
    }
    if (rows->property(shownInPart).toBool())
        throw FileError(path, "the text is too large for the editor, which holds only its start");
    auto* folding = dynamic_cast<Exportable*>(rows);
    auto* editor = qobject_cast<QPlainTextEdit*>(rows);
    QScrollBar& bar = *rows->verticalScrollBar();
    const auto putBack =
        qScopeGuard([&, size = panel.size(), top = bar.value(), left = rows->horizontalScrollBar()->value()] {
            panel.resize(size);
            if (folding)
                folding->setWhole(false);
            if (editor)
                editor->setCenterOnScroll(false);
            bar.setValue(top);
            rows->horizontalScrollBar()->setValue(left);
        });
    const int exactStep = folding ? folding->setWhole(true) : 0;
    const QSize size = panel.size() + QSize(widthLacking(*rows), 0);
    const int end = bar.maximum();
    if (size.width() > widestPage)
        throw FileError(path, "a line is too long for any page: break it up");
    if (end / std::max(1, bar.pageStep()) >= mostPages)
        throw FileError(path, QString("that would be past the limit of %1 pages").arg(mostPages));
    // The last page begins where the one before ended, which is further than a scroll bar goes.
    if (editor)
        editor->setCenterOnScroll(true);

    PdfPages pdf;
    for (std::optional<int> top = 0; top; top = nextPage(*rows, exactStep, end)) {
        if (!goOn(static_cast<double>(std::min(*top, end)) / std::max(1, end)))
            return;
        panel.resize(size);
        if (editor)
            rows->horizontalScrollBar()->setValue(0);
        bar.setMaximum(std::max(bar.maximum(), *top));
        bar.setValue(*top);
        if (bar.value() != *top)
            throw FileError(path, "the rows changed while they were being exported");
        pdf.add(drawingOf(panel));
    }
    pdf.write(path);
}

} // namespace backjump::ui
