#pragma once

#include <QMessageBox>

namespace backjump::ui {

struct SaveChoice {
    QString path; ///< Empty if the user cancelled
    QString filter;
};

/// Each filter ends in one pattern, as `Programs (*.pga)` does. A name that has none of their suffixes gets
/// the chosen filter's, so `exercise 1.2` is `exercise 1.2.pga`. It asks before a file would be replaced.
SaveChoice askWhereToSave(QWidget& parent, const QString& title, const QString& suggestedPath,
                          const QStringList& filters);

/// The text is plain.
QMessageBox::StandardButton ask(QWidget& window, const QString& text, QMessageBox::StandardButtons buttons);
/// A title without the signs that some system bars from a file's name.
QString fileNameFor(QString title);

inline QString askWhereToExport(QWidget& parent, const QString& name, const QStringList& filters) {
    return askWhereToSave(parent, "Export", name, filters).path;
}

} // namespace backjump::ui
