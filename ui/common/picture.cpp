#include "ui/common/picture.h"

#include "core/files/text_file.h"

#include <QBuffer>
#include <QFileDialog>
#include <QPainter>
#include <QPdfWriter>
#include <QSvgGenerator>

namespace backjump::ui {
namespace {

void paintInto(QPaintDevice& device, QWidget& widget) {
    QPainter painter(&device);
    // A card paints its own rounded background, and its corners should stay clear.
    widget.render(&painter, {}, {},
                  widget.isWindow() ? QWidget::DrawWindowBackground | QWidget::DrawChildren
                                    : QWidget::RenderFlags(QWidget::DrawChildren));
}

} // namespace

void exportPicture(QWidget& widget, const QString& path) {
    const QString suffix = QFileInfo(path).suffix().toLower();
    if (suffix != "png" && suffix != "svg" && suffix != "pdf")
        throw FileError(path, "the name must end in .png, .svg or .pdf");
    // Through memory, since Qt's writers do not notice a write that falls short.
    QBuffer picture;
    picture.open(QIODevice::WriteOnly);
    if (suffix == "png") {
        QImage image(widget.size() * 2, QImage::Format_ARGB32_Premultiplied);
        image.setDevicePixelRatio(2);
        image.fill(Qt::transparent);
        paintInto(image, widget);
        image.save(&picture, "PNG");
    } else if (suffix == "svg") {
        QSvgGenerator svg;
        svg.setOutputDevice(&picture);
        svg.setSize(widget.size());
        svg.setViewBox(widget.rect());
        svg.setResolution(96);
        svg.setTitle("Backjump");
        paintInto(svg, widget);
    } else {
        QPdfWriter pdf(&picture);
        pdf.setCreator("Backjump");
        pdf.setResolution(96);
        pdf.setPageSize(QPageSize(QSizeF(widget.size()) / 96, QPageSize::Inch, {}, QPageSize::ExactMatch));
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
