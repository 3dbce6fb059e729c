#pragma once

#include <QWidget>

namespace backjump::ui {

/// PNG at twice the size, or SVG or PDF with real text, by the path's suffix. Throws FileError.
void exportPicture(QWidget& widget, const QString& path);
/// Asks where, and then exports. Returns the error's message, if there is one.
QString exportPictureWithDialog(QWidget& widget, const QString& name);

/// The path that the user chose, with the chosen filter's suffix if they gave none. Empty if they cancelled.
QString askWhereToExport(QWidget& parent, const QString& name, const QStringList& filters);

} // namespace backjump::ui
