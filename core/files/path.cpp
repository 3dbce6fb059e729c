#include "core/files/path.h"

#include "core/files/text_file.h"

#include <QDir>
#include <QStringDecoder>

#include <filesystem>

namespace backjump {
namespace {

constexpr char16_t strayBase = 0xDC00;

bool isStray(const QString& text, qsizetype at) {
    return text[at].unicode() >= strayBase + 0x80 && text[at].unicode() <= strayBase + 0xFF &&
           (at == 0 || !text[at - 1].isHighSurrogate());
}

/// QString::fromUtf8 would drop a leading U+FEFF, which in a name is a character like any other.
QString wholeText(QByteArrayView utf8) {
    return QStringDecoder(QStringDecoder::Utf8, QStringDecoder::Flag::ConvertInitialBom).decode(utf8);
}

std::filesystem::path nativePath(const QString& path) {
    return isQtPath(path) ? QFileInfo(path).filesystemFilePath()
                          : std::filesystem::path(bytesFromText(path).toStdString());
}

QString fromNative(const std::filesystem::path& path) {
    const std::u8string bytes = path.generic_u8string();
    return textFromBytes(std::string(bytes.begin(), bytes.end()));
}

} // namespace

QString textFromBytes(QByteArrayView bytes) {
    if (bytes.isValidUtf8())
        return wholeText(bytes);
    QString text;
    while (!bytes.isEmpty()) {
        const qsizetype most = std::min<qsizetype>(4, bytes.size());
        qsizetype length = 1;
        while (length <= most && !bytes.first(length).isValidUtf8())
            ++length;
        const bool stray = length > most;
        text +=
            stray ? QString(QChar(strayBase + static_cast<uchar>(bytes[0]))) : wholeText(bytes.first(length));
        bytes = bytes.sliced(stray ? 1 : length);
    }
    return text;
}

QByteArray bytesFromText(const QString& text) {
    QByteArray bytes;
    qsizetype done = 0;
    for (qsizetype at = 0; at < text.size(); ++at) {
        if (isStray(text, at)) {
            bytes += text.mid(done, at - done).toUtf8() + static_cast<char>(text[at].unicode() - strayBase);
            done = at + 1;
        }
    }
    return bytes + text.mid(done).toUtf8();
}

bool isQtPath(const QString& path) {
    return path.isValidUtf16();
}

QString userPath(const QString& path) {
    return path.startsWith(':') ? "./" + path : path;
}

QString absolutePath(const QString& path) {
    std::error_code error;
    return QDir::cleanPath(fromNative(std::filesystem::absolute(nativePath(path), error)));
}

bool pathExists(const QString& path) {
    std::error_code error;
    return std::filesystem::exists(nativePath(path), error);
}

bool isFolder(const QString& path) {
    std::error_code error;
    return std::filesystem::is_directory(nativePath(path), error);
}

bool isRegularFile(const QString& path) {
    std::error_code error;
    return std::filesystem::is_regular_file(nativePath(path), error);
}

bool isLink(const QString& path) {
    // MinGW's standard library knows no links, so Qt is asked wherever it can name the file.
    if (isQtPath(path)) {
        const QFileInfo file(userPath(path));
        return file.isSymbolicLink() || file.isJunction();
    }
    std::error_code error;
    return std::filesystem::is_symlink(nativePath(path), error);
}

bool isSameFile(const QString& a, const QString& b) {
    std::error_code error;
    return std::filesystem::equivalent(nativePath(a), nativePath(b), error);
}

QString resolvedPath(const QString& path) {
    std::error_code error;
    return fromNative(std::filesystem::weakly_canonical(nativePath(absolutePath(path)), error));
}

QStringList filesIn(const QString& folder) {
    std::error_code error;
    QStringList paths;
    for (std::filesystem::directory_iterator entry(nativePath(folder), error), end; !error && entry != end;
         entry.increment(error))
        paths << fromNative(entry->path());
    if (error)
        throw FileError(folder, "cannot be read: " + QString::fromStdString(error.message()));
    paths.sort();
    return paths;
}

QString shownPath(QString path) {
    for (qsizetype at = 0; at < path.size(); ++at) {
        if (isStray(path, at))
            path[at] = QChar::ReplacementCharacter;
    }
    return path;
}

} // namespace backjump
