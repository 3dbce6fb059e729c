#pragma once

#include "core/files/path.h"

#include <QByteArray>
#include <QString>

#include <functional>
#include <stdexcept>
#include <string>

class QIODevice;

namespace backjump {

/// Reports a file that cannot be read, understood or written. The message names the file and the cause.
struct FileError : std::runtime_error {
    FileError(const QString& place, const QString& why)
        : std::runtime_error(shownPath(place + ": " + why).toStdString()), cause(shownPath(why)) {}
    QString cause; ///< The message without its place
};

// All of these but writeFully() throw FileError.

/// Returns the file's bytes. It throws once there are more than `mostBytes`, without reading the rest.
QByteArray readFile(const QString& path, qint64 mostBytes);

/// Returns UTF-8 with `\n` line ends, from UTF-8, UTF-16, UTF-32 or Windows-1252 with any line ends. It
/// throws for a zero byte, or for damaged UTF-16 or UTF-32. `name` is only for that message.
std::string decodeText(const QByteArray& bytes, const QString& name);
/// These read at most limits::fileBytes, and the first two decode what they read with decodeText().
std::string readTextFile(const QString& path);
std::string readStandardInput();
QByteArray readStandardInputBytes();

/// Writes all the bytes, which QIODevice::write() may not. Returns false on an error, which the device keeps.
bool writeFully(QIODevice& device, QByteArrayView bytes);

/// The file is replaced whole or not at all: on any failure, or if `write` throws, the old one stays.
/// A pipe or a device is written into, and stays what it is.
void writeAtomically(const QString& path, const std::function<void(QIODevice&)>& write);
void writeAtomically(const QString& path, const QByteArray& bytes);

} // namespace backjump
