#pragma once

#include <QStringList>

/// A file's name is bytes, which need not be UTF-8, but Qt can name only those that are. So in our paths a
/// stray byte stands as one of the code units U+DC80 to U+DCFF, which no valid text has on its own. Only
/// filesIn() throws. The tests of a path return false if the file cannot be reached.
namespace backjump {

/// These two convert between the bytes of a name and such a path, and lose nothing.
QString textFromBytes(QByteArrayView bytes);
QByteArray bytesFromText(const QString& text);
/// Whether Qt's own classes can reach the file.
bool isQtPath(const QString& path);

/// Returns a user's path with `./` before a leading `:`, so that Qt does not take it for a resource.
QString userPath(const QString& path);
QString absolutePath(const QString& path);
bool pathExists(const QString& path);
bool isFolder(const QString& path);
bool isRegularFile(const QString& path);
bool isLink(const QString& path);
/// Whether two paths lead to one file, which they may do through symbolic or hard links.
bool isSameFile(const QString& a, const QString& b);
/// Returns the absolute path, with its symbolic links followed.
QString resolvedPath(const QString& path);
/// Returns the sorted paths of all that is in a folder, other folders too. Throws FileError.
QStringList filesIn(const QString& folder);
/// Returns the path with U+FFFD for each stray byte, to show or to print.
QString shownPath(QString path);

} // namespace backjump
