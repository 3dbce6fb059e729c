#pragma once

#include <QWidget>

#include <functional>

namespace backjump::ui {

/// Whether a picture of the panel would leave out rows or columns.
bool hasRowsOutOfSight(const QWidget& panel);

/// Every row of the panel, on as many PDF pages as it takes. `goOn` hears what fraction is done, and if it
/// answers no, nothing is written. Throws FileError.
void exportWhole(QWidget& panel, const QString& path, const std::function<bool(double)>& goOn);

} // namespace backjump::ui
