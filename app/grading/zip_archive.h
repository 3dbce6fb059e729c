#pragma once

#include "core/files/text_file.h"

#include <memory>
#include <vector>

struct zip;

namespace backjump::grading {

/// A zip archive in memory. Nothing of it reaches the disk, so no name in it can do harm there.
/// Everything throws FileError.
class ZipArchive {
public:
    struct Entry {
        QStringList path; ///< Its folders and then its name
        std::uint64_t index = 0;
        std::uint64_t size = 0; ///< Unpacked, as the archive claims
        bool isFolder = false;
        bool isLink = false;
        bool encodingUnknown = false; ///< The path is not UTF-8, and is read as the zip format's own CP437.
    };

    static constexpr std::int64_t mostEntries = 10'000;
    static bool looksLikeOne(const QByteArray& bytes);

    ZipArchive(QByteArray bytes, QString name);
    /// By path.
    const std::vector<Entry>& entries() const { return entries_; }
    /// Never more bytes than the entry claims.
    QByteArray read(const Entry& entry) const;

private:
    QByteArray bytes_;
    QString name_;
    std::unique_ptr<zip, void (*)(zip*)> zip_;
    std::vector<Entry> entries_;
};

} // namespace backjump::grading
