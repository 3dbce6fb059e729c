#pragma once

#include "ui/painting/drawing.h"

#include <QBuffer>
#include <QPainter>
#include <QPdfWriter>
#include <QWidget>

namespace backjump::ui {

/// What the widget shows now. But for a whole window, that is without its buttons and scroll bars.
Drawing drawingOf(QWidget& widget);

/// A PDF with real text, each page the size of its drawing.
class PdfPages {
public:
    PdfPages();
    void add(const Drawing& page);
    /// Throws FileError.
    void write(const QString& path);

private:
    QBuffer bytes_; ///< Through memory, since Qt's writer does not notice a write that falls short.
    QPdfWriter writer_;
    QPainter painter_;
};

/// PNG at twice the size, or SVG or PDF with real text, by the path's suffix. Throws FileError.
void exportPicture(QWidget& widget, const QString& path);

} // namespace backjump::ui
