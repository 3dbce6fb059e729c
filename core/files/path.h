#pragma once

#include <QStringList>

/// A file's name is bytes, which need not be UTF-8, but Qt can name only those that are. So in our paths a
/// stray byte stands as one of the code units U+DC80 to U+DCFF, which no valid text has on its own.
namespace backjump {

QString textFromBytes(QByteArrayView bytes);
QByteArray bytesFromText(const QString& text);
/// Whether Qt's own classes can reach the file.
bool isQtPath(const QString& path);

/// A path that the user gave. Unlike Qt, we take none for a resource of the program's own.
QString userPath(const QString& path);
QString absolutePath(const QString& path);
bool pathExists(const QString& path);
bool isFolder(const QString& path);
bool isRegularFile(const QString& path);
bool isLink(const QString& path);
/// Whether two paths lead to one file, by links of either kind too.
bool isSameFile(const QString& a, const QString& b);
/// Absolute, with its symbolic links followed.
QString resolvedPath(const QString& path);
/// The files in a folder, by name. Throws FileError.
QStringList filesIn(const QString& folder);
/// With U+FFFD for each stray byte, to show or to print.
QString shownPath(QString path);

} // namespace backjump
