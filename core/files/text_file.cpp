#include "core/files/text_file.h"

#include "core/files/binary_stream.h"
#include "core/sequence/limits.h"

#include <QFile>
#include <QSaveFile>
#include <QScopeGuard>
#include <QStringDecoder>
#include <QUuid>

#include <filesystem>

#ifndef _WIN32
#include <unistd.h>
#endif

namespace backjump {
namespace {

/// Our notation is ASCII, so UTF-16 with no byte-order mark has a zero in most of its even or odd bytes.
std::optional<QStringConverter::Encoding> unmarkedUtf16(const QByteArray& bytes) {
    const qsizetype pairs = std::min<qsizetype>(bytes.size(), 4096) / 2;
    std::array<qsizetype, 2> zeros{};
    for (qsizetype i = 0; i < 2 * pairs; ++i)
        zeros[i % 2] += bytes[i] == 0 ? 1 : 0;
    if (std::max(zeros[0], zeros[1]) * 3 <= pairs || std::min(zeros[0], zeros[1]) * 8 > pairs)
        return std::nullopt;
    return zeros[1] > zeros[0] ? QStringConverter::Utf16LE : QStringConverter::Utf16BE;
}

QString fromWindows1252(QByteArrayView bytes) {
    // It differs from Latin-1 only at 0x80 to 0x9F. Qt 6.4 has no converter for it without ICU.
    static constexpr std::u16string_view high = u"€\uFFFD‚ƒ„…†‡ˆ‰Š‹Œ\uFFFDŽ\uFFFD\uFFFD‘’“”•–—˜™š›œ\uFFFDžŸ";
    QString text = QString::fromLatin1(bytes);
    for (QChar& letter : text) {
        if (letter.unicode() >= 0x80 && letter.unicode() < 0xA0)
            letter = high[letter.unicode() - 0x80];
    }
    return text;
}

/// Line by line, since one pasted comment may be in another encoding than the rest.
QString fromUtf8OrWindows1252(QByteArrayView bytes) {
    if (bytes.isValidUtf8())
        return QString::fromUtf8(bytes);
    QString text;
    while (!bytes.isEmpty()) {
        const qsizetype end = bytes.indexOf('\n');
        const QByteArrayView line = bytes.first(end < 0 ? bytes.size() : end + 1);
        text += line.isValidUtf8() ? QString::fromUtf8(line) : fromWindows1252(line);
        bytes = bytes.sliced(line.size());
    }
    return text;
}

QByteArray readAll(QIODevice& device, const QString& name, qint64 mostBytes) {
    QByteArray bytes;
    std::vector<char> chunk(1 << 16);
    for (qint64 count = 0; (count = device.read(chunk.data(), std::ssize(chunk))) != 0;) {
        if (count < 0)
            throw FileError(name, "cannot be read: " + device.errorString());
        if (bytes.append(chunk.data(), count).size() > mostBytes)
            throw FileError(name, QString("the file is too large: the limit is %1 MiB").arg(mostBytes >> 20));
    }
    return bytes;
}

using CFile = std::unique_ptr<std::FILE, int (*)(std::FILE*)>;

/// For a path that Qt cannot name. The file is open for as long as the result lives.
CFile openByBytes(QFile& file, const QByteArray& path, const char* mode) {
    CFile stream(std::fopen(path.constData(), mode), std::fclose);
    const QIODevice::OpenMode direction = mode[0] == 'r' ? QIODevice::ReadOnly : QIODevice::WriteOnly;
    if (stream && !file.open(fileno(stream.get()), direction | QIODevice::Unbuffered))
        stream.reset();
    return stream;
}

bool syncToDisk(int descriptor) {
#ifdef _WIN32
    return _commit(descriptor) == 0;
#else
    return fsync(descriptor) == 0 || errno == EINVAL; // Some file systems have nothing to sync.
#endif
}

/// A pipe or a device is there to be written into. Replacing it would cut off whoever reads it.
void writeInto(const QString& path, const std::function<void(QIODevice&)>& write) {
    QFile file;
    const CFile stream = openByBytes(file, bytesFromText(path), "wb");
    if (!stream)
        throw FileError(path, "cannot be written: " + qt_error_string());
    write(file);
    if (file.error() != QFileDevice::NoError)
        throw FileError(path, "cannot be written: " + file.errorString());
}

/// What QSaveFile does, for a path that Qt cannot name.
void replaceByBytes(const QString& path, const std::function<void(QIODevice&)>& write) {
    namespace fs = std::filesystem;
    std::error_code error;
    const fs::path target = fs::weakly_canonical(bytesFromText(path).toStdString(), error);
    const fs::path fresh = target.parent_path() / QUuid::createUuid().toString(QUuid::Id128).toStdString();
    const auto fail = [&](const QString& cause) { throw FileError(path, "cannot be written: " + cause); };
    const auto tidyUp = qScopeGuard([&] { fs::remove(fresh, error); });
    QFile file;
    const CFile stream = openByBytes(file, QByteArray::fromStdString(fresh.string()), "wbx");
    if (!stream)
        fail(qt_error_string());
    write(file);
    if (file.error() != QFileDevice::NoError)
        fail(file.errorString());
    // Otherwise a power cut could leave the new name on an empty file.
    if (!syncToDisk(file.handle()))
        fail(qt_error_string());
    if (const fs::file_status old = fs::status(target, error); fs::exists(old))
        fs::permissions(fresh, old.permissions(), error);
    fs::rename(fresh, target, error);
    if (error)
        fail(QString::fromStdString(error.message()));
}

} // namespace

QByteArray readFile(const QString& path, qint64 mostBytes) {
    if (isFolder(path))
        throw FileError(path, "this is a folder, not a file");
    if (!isQtPath(path)) {
        QFile file;
        const CFile stream = openByBytes(file, bytesFromText(path), "rb");
        if (!stream)
            throw FileError(path, "cannot be opened: " + qt_error_string());
        return readAll(file, path, mostBytes);
    }
    QFile file(path.startsWith(":/") ? path : userPath(path));
    if (!file.open(QIODevice::ReadOnly))
        throw FileError(path, "cannot be opened: " + file.errorString());
    return readAll(file, path, mostBytes);
}

std::string decodeText(const QByteArray& bytes, const QString& name) {
    std::optional<QStringConverter::Encoding> encoding = QStringConverter::encodingForData(bytes);
    if (!encoding)
        encoding = unmarkedUtf16(bytes);
    QString text;
    if (encoding && encoding != QStringConverter::Utf8) {
        QStringDecoder decoder(*encoding, QStringConverter::Flag::Stateless);
        text = decoder.decode(bytes);
        const bool wide = *encoding >= QStringConverter::Utf32;
        if (decoder.hasError() || bytes.size() % (wide ? 4 : 2) != 0 || !text.isValidUtf16())
            throw FileError(name, QString("this %1 text is damaged or cut short: save it again as UTF-8")
                                      .arg(wide ? "UTF-32" : "UTF-16"));
    } else {
        text = fromUtf8OrWindows1252(QByteArrayView(bytes).sliced(encoding ? 3 : 0));
    }

    text.replace("\r\n", "\n");
    for (const char16_t lineEnd : {u'\r', u'\u0085', u'\u2028', u'\u2029'})
        text.replace(QChar(lineEnd), '\n');
    if (const qsizetype zero = text.indexOf(QChar(0)); zero >= 0) {
        const QStringView before = QStringView(text).first(zero);
        throw FileError(
            QString("%1:%2:%3")
                .arg(name, QString::number(before.count('\n') + 1),
                     QString::number(zero - before.lastIndexOf('\n'))),
            "this file has a zero byte, so it is not a text file: save the program as plain text");
    }
    return text.toStdString();
}

std::string readTextFile(const QString& path) {
    return decodeText(readFile(path, limits::fileBytes), path);
}

std::string readStandardInput() {
    return decodeText(readStandardInputBytes(), "<stdin>");
}

QByteArray readStandardInputBytes() {
    makeBinary(stdin);
    QFile input;
#ifdef _WIN32
    const int source = fileno(stdin); // Given the stream, Qt would take the end of a pipe for an error.
#else
    std::FILE* const source = stdin;
#endif
    if (!input.open(source, QIODevice::ReadOnly))
        throw FileError("<stdin>", "cannot be read: " + input.errorString());
    return readAll(input, "<stdin>", limits::fileBytes);
}

bool writeFully(QIODevice& device, QByteArrayView bytes) {
    // A disk that fills up takes part of a write with no error. Only the next attempt gets one.
    while (!bytes.isEmpty()) {
        const qint64 written = device.write(bytes.data(), bytes.size());
        if (written <= 0)
            return false;
        bytes = bytes.sliced(written);
    }
    return true;
}

void writeAtomically(const QString& path, const std::function<void(QIODevice&)>& write) {
    if (pathExists(path) && !isRegularFile(path) && !isFolder(path)) {
        writeInto(path, write);
        return;
    }
    // QSaveFile works from the absolute path, so the current folder's name counts too.
    if (!isQtPath(absolutePath(path))) {
        replaceByBytes(absolutePath(path), write);
        return;
    }
    QSaveFile file(userPath(path));
    const auto fail = [&] {
        throw FileError(path, "cannot be written: " + file.errorString() +
                                  (pathExists(path) ? ". The old file is unchanged" : ""));
    };
    if (!file.open(QIODevice::WriteOnly))
        fail();
    write(file);
    // Qt 6.4 commits even if the last buffer could not be written, so that is checked first.
    if (!file.flush() || file.error() != QFileDevice::NoError || !file.commit())
        fail();
}

void writeAtomically(const QString& path, const QByteArray& bytes) {
    writeAtomically(path, [&](QIODevice& file) { writeFully(file, bytes); });
}

} // namespace backjump
