#include "ui/common/picture.h"

#include "core/files/text_file.h"
#include "ui/common/exportable.h"

#include <QAbstractButton>
#include <QBuffer>
#include <QComboBox>
#include <QDockWidget>
#include <QFileDialog>
#include <QMainWindow>
#include <QPainter>
#include <QPdfWriter>
#include <QScrollBar>
#include <QSvgGenerator>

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

void paintInto(QPaintDevice& device, QWidget& widget) {
    const bool wholeWindow = qobject_cast<QMainWindow*>(&widget) != nullptr;
    const int margin = marginOf(widget);
    QPainter painter(&device);
    if (margin > 0)
        painter.fillRect(widget.rect().adjusted(0, 0, 2 * margin, 2 * margin), widget.palette().base());
    showControls(widget, wholeWindow);
    // A card paints its own rounded background, and its corners should stay clear.
    widget.render(&painter, {margin, margin}, {},
                  wholeWindow ? QWidget::DrawWindowBackground | QWidget::DrawChildren
                              : QWidget::RenderFlags(QWidget::DrawChildren));
    showControls(widget, true);
}

} // namespace

void exportPicture(QWidget& widget, const QString& path) {
    const QString suffix = QFileInfo(path).suffix().toLower();
    if (suffix != "png" && suffix != "svg" && suffix != "pdf")
        throw FileError(path, "the name must end in .png, .svg or .pdf");
    // Through memory, since Qt's writers do not notice a write that falls short.
    QBuffer picture;
    const QSize size = widget.size() + QSize(2, 2) * marginOf(widget);
    picture.open(QIODevice::WriteOnly);
    if (suffix == "png") {
        QImage image(size * 2, QImage::Format_ARGB32_Premultiplied);
        image.setDevicePixelRatio(2);
        image.fill(Qt::transparent);
        paintInto(image, widget);
        image.save(&picture, "PNG");
    } else if (suffix == "svg") {
        QSvgGenerator svg;
        svg.setOutputDevice(&picture);
        svg.setSize(size);
        svg.setViewBox(QRect({}, size));
        svg.setResolution(96);
        svg.setTitle("Backjump");
        paintInto(svg, widget);
    } else {
        QPdfWriter pdf(&picture);
        pdf.setCreator("Backjump");
        pdf.setResolution(96);
        pdf.setPageSize(QPageSize(QSizeF(size) / 96, QPageSize::Inch, {}, QPageSize::ExactMatch));
        pdf.setPageMargins({});
        paintInto(pdf, widget);
    }
    writeAtomically(path, picture.data());
}

QString exportPictureWithDialog(QWidget& widget, const QString& name) {
    const QString path = askWhereToExport(*widget.window(), name,
                                          {"PNG image (*.png)", "SVG drawing (*.svg)", "PDF page (*.pdf)"});
    try {
        if (!path.isEmpty())
            exportPicture(widget, path);
        return {};
    } catch (const FileError& error) {
        return error.what();
    }
}

QString askWhereToExport(QWidget& parent, const QString& name, const QStringList& filters) {
    QFileDialog dialog(&parent, "Export");
    const auto takeSuffix = [&dialog](const QString& filter) {
        dialog.setDefaultSuffix(filter.section('.', -1).chopped(1));
    };
    QObject::connect(&dialog, &QFileDialog::filterSelected, &dialog, takeSuffix);
    dialog.setAcceptMode(QFileDialog::AcceptSave);
    dialog.setNameFilters(filters);
    takeSuffix(filters.first());
    dialog.selectFile(name);
    return dialog.exec() == QDialog::Accepted ? dialog.selectedFiles().at(0) : QString();
}

} // namespace backjump::ui
