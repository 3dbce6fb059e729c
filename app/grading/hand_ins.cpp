#include "app/grading/hand_ins.h"

#include "app/grading/course_systems.h"
#include "app/grading/zip_archive.h"
#include "core/course/answers.h"

#include <QRegularExpression>

namespace backjump::grading {
namespace {

using State = HandIn::State;
using Kind = PathPart::Kind;
using Parts = std::vector<PathPart>;

constexpr qint64 largestArchive = 256 << 20;
constexpr std::size_t deepestArchive = 3;
/// What an archive may unpack, with those inside it. An inner one gets less, so that one student's cannot use
/// up the room of the class.
constexpr std::int64_t outerRoom = 1024 << 20;
constexpr std::int64_t innerRoom = 64 << 20;
/// Or else a great many empty files would cost nothing.
constexpr std::int64_t roomPerEntry = 4096;

const QRegularExpression& answerSuffixes() {
    static const QRegularExpression suffixes(R"(\.(pga|answers|backjump)(\.txt|\.json)?$)",
                                             QRegularExpression::CaseInsensitiveOption);
    return suffixes;
}

bool isNamedZip(const QString& name) {
    return name.endsWith(".zip", Qt::CaseInsensitive);
}

bool isWorthReading(const QString& name) {
    return !name.contains('.') || hasAnswerSuffix(name) || isReceipt(name);
}

bool isHidden(const QString& name) {
    return name.startsWith('.') || name == "__MACOSX";
}

Parts with(Parts parts, const QString& name, Kind kind) {
    parts.push_back({name, kind});
    return parts;
}

class Walk {
public:
    Walk(TeachersFiles own, const HandInVisitor& visit) : own_(std::move(own)), visit_(visit) {}

    void onDisk(const QString& path, Parts parts) {
        const bool given = parts.size() == 1;
        const QString name = parts.back().name;
        if (isFolder(path))
            parts.back().kind = Kind::Folder;
        // Any other name for the task is a student's doing: a symbolic link, or a hard one.
        const bool sameFile = isSameFile(path, own_.task);
        const bool isTask = sameFile && (absolutePath(path) == absolutePath(own_.task) ||
                                         (!isLink(path) && resolvedPath(path) == resolvedPath(own_.task)));
        if (!given && isHidden(name))
            tell(parts, State::Ignored, "it is hidden");
        else if ((!given && isTask) || isSameFile(path, own_.marks))
            tell(parts, State::Ignored, isTask ? "it is the task" : "it is the marks file");
        else if (sameFile && !isTask)
            tell(parts, State::Refused,
                 "It is only a symbolic link to the task's file, and so is not an answer.");
        else if (isFolder(path) && isLink(path) && !given)
            tell(parts, State::Skipped, "it is a link to a folder");
        else if (isFolder(path))
            folder(path, parts);
        else if (!given && !isWorthReading(name))
            skip(parts);
        else if (pathExists(path) && !isRegularFile(path)) // A pipe could keep the whole batch waiting.
            tell(parts, State::Refused, "It is not an ordinary file that can be read.");
        else
            file(parts,
                 [&] { return readFile(path, mayBeArchive(path) ? largestArchive : largestHandInBytes); });
    }

    void file(Parts parts, const std::function<QByteArray()>& read) {
        HandIn handIn{parts};
        std::optional<ZipArchive> zip;
        const auto began = std::chrono::steady_clock::now();
        try {
            handIn.bytes = read();
            if (mayBeArchive(parts.back().name) &&
                (isNamedZip(parts.back().name) || ZipArchive::looksLikeOne(handIn.bytes))) {
                if (room_.size() == deepestArchive)
                    throw FileError(
                        handIn.path(),
                        QString("archives inside archives are opened only %1 deep").arg(deepestArchive));
                zip.emplace(handIn.bytes, handIn.path());
                takeRoom(handIn.path(), zip->entries().size() * roomPerEntry);
            } else if (handIn.bytes.size() > largestHandInBytes) {
                throw tooLarge(handIn.path());
            }
        } catch (const FileError& error) {
            refuse(parts, error);
            return;
        } catch (const std::exception& error) {
            tell(parts, State::Refused, error.what());
            return;
        }
        handIn.readingTime = std::chrono::steady_clock::now() - began;
        if (isReceipt(parts.back().name)) {
            constexpr qsizetype roomForFirstLine = 500;
            visit_({parts, State::Receipt, "it is the course system's receipt",
                    handIn.bytes.left(roomForFirstLine)});
            return;
        }
        if (!zip) {
            visit_(handIn);
            return;
        }
        parts.back().kind = Kind::Archive;
        tell(parts, State::Opened);
        room_.push_back(room_.empty() ? outerRoom : innerRoom);
        for (const ZipArchive::Entry& entry : zip->entries())
            inArchive(*zip, entry, parts);
        room_.pop_back();
    }

private:
    static FileError tooLarge(const QString& path) {
        return {path, QString("the file is too large: the limit is %1 MiB").arg(largestHandInBytes >> 20)};
    }

    void tell(const Parts& parts, State state, const QString& reason = {}) { visit_({parts, state, reason}); }
    void refuse(const Parts& parts, const FileError& error) {
        visit_({parts, State::Refused, error.what(), {}, error.cause});
    }
    void skip(const Parts& parts) {
        tell(parts, State::Skipped, "its file type is neither an answer's nor a zip archive's");
    }

    void folder(const QString& path, const Parts& parts) {
        QStringList files;
        try {
            files = filesIn(path);
        } catch (const FileError& error) {
            refuse(parts, error);
            return;
        }
        tell(parts, State::Opened);
        for (const QString& each : files)
            onDisk(each, with(parts, each.section('/', -1), Kind::File));
    }

    void takeRoom(const QString& path, std::uint64_t bytes) {
        for (std::size_t level = room_.size(); level-- > 0;) {
            if (bytes > static_cast<std::uint64_t>(room_[level]))
                throw FileError(path, QString("its archive unpacks to more than the limit of %1 MiB")
                                          .arg((level == 0 ? outerRoom : innerRoom) >> 20));
        }
        for (std::int64_t& left : room_)
            left -= static_cast<std::int64_t>(bytes);
    }

    void inArchive(const ZipArchive& zip, const ZipArchive::Entry& entry, Parts parts) {
        for (const QString& name : entry.path)
            parts.push_back(
                {name, Kind::Folder, entry.encodingUnknown && name.toUtf8().size() > name.size()});
        if (!entry.isFolder)
            parts.back().kind = Kind::File;
        const QString name = entry.path.last();
        if (std::ranges::any_of(entry.path, isHidden)) {
            if (!entry.isFolder)
                tell(parts, State::Ignored, "it is hidden");
        } else if (entry.isFolder) {
            tell(parts, State::Opened);
        } else if (!isWorthReading(name)) {
            skip(parts);
        } else if (entry.isLink) {
            tell(parts, State::Refused, "It is a link, and holds no answer itself.");
        } else {
            file(parts, [&] {
                const QString path = HandIn{parts}.path();
                if (!mayBeArchive(name) && entry.size > largestHandInBytes)
                    throw tooLarge(path);
                if (entry.size > innerRoom)
                    throw FileError(
                        path, QString("the file is too large: the limit is %1 MiB").arg(innerRoom >> 20));
                takeRoom(path, entry.size);
                return zip.read(entry);
            });
        }
    }

    TeachersFiles own_;
    const HandInVisitor& visit_;
    std::vector<std::int64_t> room_; ///< What is left to each open archive, outermost first
};

} // namespace

QString HandIn::path() const {
    QString whole;
    for (const PathPart& part : parts)
        whole += (whole.isEmpty() || whole.endsWith('/') ? "" : "/") + part.name;
    return whole;
}

void forEachHandIn(const QStringList& paths, const TeachersFiles& own, const HandInVisitor& visit) {
    Walk walk(own, visit);
    for (const QString& path : paths)
        walk.onDisk(path, {{path}});
}

void forEachHandInOf(const QString& name, const QByteArray& bytes, const HandInVisitor& visit) {
    Walk({}, visit).file({{name}}, [&] { return bytes; });
}

bool hasAnswerSuffix(const QString& name) {
    return isNamedZip(name) || shownPath(name).contains(answerSuffixes());
}

bool mayBeArchive(const QString& path) {
    const QString name = path.section('/', -1);
    return isNamedZip(name) || !name.contains('.');
}

QString withoutSuffix(const QString& name) {
    const qsizetype known = shownPath(name).indexOf(answerSuffixes());
    const qsizetype dot = known >= 0 ? known : name.lastIndexOf('.');
    return dot > 0 ? name.first(dot) : name;
}

} // namespace backjump::grading
