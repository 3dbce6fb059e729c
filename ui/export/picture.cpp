#include "ui/export/picture.h"

#include "core/files/text_file.h"
#include "ui/export/svg.h"
#include "ui/views/exportable.h"

#include <QAbstractButton>
#include <QComboBox>
#include <QDockWidget>
#include <QFileInfo>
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
        writeAtomically(path, pngOf(drawingOf(widget)));
    } else if (suffix == "svg") {
        writeAtomically(path, SvgWriter().document(drawingOf(widget)));
    } else if (suffix == "pdf") {
        PdfPages pdf;
        pdf.add(drawingOf(widget));
        pdf.write(path);
    } else {
        throw FileError(path, "the name must end in .png, .svg, .pdf or .html");
    }
}

} // namespace backjump::ui
