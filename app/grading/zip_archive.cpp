#include "app/grading/zip_archive.h"

#include <QScopeGuard>
#include <zip.h>

namespace backjump::grading {
namespace {

bool isSymbolicLink(zip_t* archive, std::uint64_t index) {
    constexpr zip_uint32_t typeBits = 0170000;
    constexpr zip_uint32_t linkType = 0120000;
    zip_uint8_t system = 0;
    zip_uint32_t attributes = 0;
    return zip_file_get_external_attributes(archive, index, 0, &system, &attributes) == 0 &&
           system == ZIP_OPSYS_UNIX && (attributes >> 16 & typeBits) == linkType;
}

} // namespace

bool ZipArchive::looksLikeOne(const QByteArray& bytes) {
    return bytes.startsWith("PK\3\4") || bytes.startsWith("PK\5\6");
}

ZipArchive::ZipArchive(QByteArray bytes, QString name)
    : bytes_(std::move(bytes)), name_(std::move(name)), zip_(nullptr, zip_discard) {
    zip_error_t error;
    zip_error_init(&error);
    const auto tidyUp = qScopeGuard([&] { zip_error_fini(&error); });
    if (zip_source_t* source = zip_source_buffer_create(bytes_.constData(), bytes_.size(), 0, &error)) {
        zip_.reset(zip_open_from_source(source, ZIP_RDONLY, &error));
        if (!zip_)
            zip_source_free(source);
    }
    if (!zip_ || bytes_.isEmpty())
        throw FileError(name_, QString("the archive is damaged or cut short (%1)")
                                   .arg(zip_ ? "It is empty" : zip_error_strerror(&error)));
    const zip_int64_t count = zip_get_num_entries(zip_.get(), 0);
    if (count > mostEntries)
        throw FileError(name_, QString("the archive has more than the limit of %1 files").arg(mostEntries));

    for (std::uint64_t index = 0; index < static_cast<std::uint64_t>(count); ++index) {
        zip_stat_t status;
        if (zip_stat_index(zip_.get(), index, ZIP_FL_ENC_GUESS, &status) != 0 || !status.name)
            throw FileError(name_, QString("the archive is damaged (%1)").arg(zip_strerror(zip_.get())));
        QString whole = textFromBytes(status.name);
        const bool encodingUnknown =
            qstrcmp(status.name, zip_get_name(zip_.get(), index, ZIP_FL_ENC_RAW)) != 0 ||
            whole != shownPath(whole);
        // Some of Windows's tools write its own separator. But in Shift-JIS, GBK and Big5 that byte can also
        // be the second half of a letter.
        for (qsizetype at = 0; at < whole.size(); ++at) {
            if (whole[at] == '\\' && (!encodingUnknown || at == 0 || whole[at - 1].unicode() < 0x80))
                whole[at] = '/';
        }
        QStringList path = whole.split('/', Qt::SkipEmptyParts);
        path.removeIf([](const QString& part) { return part == "." || part == ".."; });
        if (!path.isEmpty())
            entries_.push_back({path, index, status.size, whole.endsWith('/'),
                                isSymbolicLink(zip_.get(), index), encodingUnknown});
    }
    std::ranges::stable_sort(entries_, [](const Entry& a, const Entry& b) { return a.path < b.path; });
}

QByteArray ZipArchive::read(const Entry& entry) const {
    const QString place = name_ + "/" + entry.path.join('/');
    const std::unique_ptr<zip_file_t, int (*)(zip_file_t*)> file(zip_fopen_index(zip_.get(), entry.index, 0),
                                                                 zip_fclose);
    if (!file)
        throw FileError(place, QString("it cannot be unpacked (%1)").arg(zip_strerror(zip_.get())));
    // One byte more, so that the library comes to the end, where it tests the checksum.
    QByteArray bytes(static_cast<qsizetype>(entry.size) + 1, Qt::Uninitialized);
    qsizetype done = 0;
    for (zip_int64_t count = 1; count > 0 && done < bytes.size(); done += count) {
        count = zip_fread(file.get(), bytes.data() + done, bytes.size() - done);
        if (count < 0)
            throw FileError(place, QString("it is damaged (%1)").arg(zip_file_strerror(file.get())));
    }
    if (done != bytes.size() - 1)
        throw FileError(place, "it is damaged (its size is not what the archive says)");
    bytes.truncate(done);
    return bytes;
}

} // namespace backjump::grading
