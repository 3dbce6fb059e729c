#include "ui/export/picture.h"

#include "core/files/text_file.h"
#include "ui/export/svg.h"
#include "ui/views/exportable.h"

#include <QAbstractButton>
#include <QAbstractScrollArea>
#include <QComboBox>
#include <QDockWidget>
#include <QFileInfo>
#include <QLayout>
#include <QMainWindow>
#include <QScrollBar>

namespace backjump::ui {
namespace {

/// A window or a card has an edge of its own. Anything else gets a margin and a background.
int marginOf(const QWidget& widget) {
    return widget.isWindow() || qobject_cast<const QDockWidget*>(&widget) ? 0 : 16;
}

/// Buttons and scroll bars mean nothing on a slide. They keep their room, but are not painted.
void showControls(QWidget& widget, bool shown) {
    for (QWidget* part : widget.findChildren<QWidget*>() + QWidgetList{&widget}) {
        if (qobject_cast<QAbstractButton*>(part) || qobject_cast<QComboBox*>(part) ||
            qobject_cast<QScrollBar*>(part) || part->property(notOnSlides).toBool())
            part->setUpdatesEnabled(shown);
        else if (auto* view = dynamic_cast<Exportable*>(part))
            view->setForExport(!shown);
    }
}

/// As drawingOf(), but a card grows for a view that must not be cut.
Drawing pictureOf(QWidget& widget) {
    int lacking = 0;
    for (const QAbstractScrollArea* view : widget.findChildren<QAbstractScrollArea*>()) {
        if (view->property(wholeInPictures).toBool() && view->isVisibleTo(&widget))
            lacking = std::max(lacking, view->verticalScrollBar()->maximum());
    }
    if (lacking == 0 || !qobject_cast<QDockWidget*>(&widget))
        return drawingOf(widget);
    const QSize size = widget.size();
    QLayout& layout = *widget.parentWidget()->layout();
    layout.setEnabled(false); // The layout would undo the resizing.
    widget.resize(size + QSize(0, lacking));
    Drawing drawing = drawingOf(widget);
    widget.resize(size);
    layout.setEnabled(true);
    return drawing;
}

QByteArray pngOf(const Drawing& drawing) {
    QImage image(drawing.size * 2, QImage::Format_ARGB32_Premultiplied);
    image.setDevicePixelRatio(2);
    image.fill(Qt::transparent);
    {
        QPainter painter(&image);
        drawing.paint(painter);
    }
    QBuffer png;
    image.save(&png, "PNG");
    return png.data();
}

} // namespace

Drawing drawingOf(QWidget& widget) {
    const bool wholeWindow = qobject_cast<QMainWindow*>(&widget) != nullptr;
    const int margin = marginOf(widget);
    const QSize size = widget.size() + QSize(2, 2) * margin;
    Recorder recorder(size);
    {
        QPainter painter(&recorder);
        if (margin > 0)
            painter.fillRect(QRect({}, size), widget.palette().base());
        showControls(widget, wholeWindow);
        // A card paints its own rounded background, and its corners should stay clear.
        widget.render(&painter, {margin, margin}, {},
                      wholeWindow ? QWidget::DrawWindowBackground | QWidget::DrawChildren
                                  : QWidget::RenderFlags(QWidget::DrawChildren));
        showControls(widget, true);
    }
    return recorder.take();
}

PdfPages::PdfPages() : writer_(&bytes_) {
    bytes_.open(QIODevice::WriteOnly);
    writer_.setCreator("Backjump");
    writer_.setResolution(96);
}

void PdfPages::add(const Drawing& page) {
    writer_.setPageSize(QPageSize(QSizeF(page.size) / 96, QPageSize::Inch, {}, QPageSize::ExactMatch));
    writer_.setPageMargins({});
    painter_.isActive() ? writer_.newPage() : painter_.begin(&writer_);
    page.paint(painter_);
}

void PdfPages::write(const QString& path) {
    painter_.end();
    writeAtomically(path, bytes_.data());
}

void exportPicture(QWidget& widget, const QString& path) {
    const QString suffix = QFileInfo(path).suffix().toLower();
    if (suffix == "png") {
        writeAtomically(path, pngOf(pictureOf(widget)));
    } else if (suffix == "svg") {
        writeAtomically(path, SvgWriter().document(pictureOf(widget)));
    } else if (suffix == "pdf") {
        PdfPages pdf;
        pdf.add(pictureOf(widget));
        pdf.write(path);
    } else {
        throw FileError(path, "the name must end in .png, .svg, .pdf or .html");
    }
}

} // namespace backjump::ui
