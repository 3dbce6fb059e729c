#include "ui/files/recovery.h"

#include "core/files/text_file.h"
#include "ui/painting/text.h"

#include <QDateTime>
#include <QDir>
#include <QStandardPaths>
#include <QUuid>

namespace backjump::ui {

namespace {

using namespace std::chrono_literals;
/// No one can ask another host whether a process lives, so each window touches its lock this often.
constexpr auto heartbeat = 30s;
constexpr auto staleAfter = 4 * heartbeat;

QString lockPath(const QString& folder, const QString& fileName) {
    return folder + "/" + fileName.section(' ', 0, 0) + ".lock";
}

QString titleIn(const QString& path) {
    const QString title = QFileInfo(path).completeBaseName().section(' ', 1);
    return title.isEmpty() ? "Untitled" : title;
}

} // namespace

Recovery::Recovery(SavedFile& file, FileKind kind, Restore restore, Banner& banner)
    : QObject(&file), file_(file), kind_(std::move(kind)), restore_(std::move(restore)), banner_(banner),
      folder_(QStandardPaths::writableLocation(QStandardPaths::AppLocalDataLocation) + "/recovery"),
      id_(QUuid::createUuid().toString(QUuid::Id128)), lock_(lockPath(folder_, id_)) {
    connect(&file, &SavedFile::changed, this, &Recovery::follow);
    delay_.setSingleShot(true);
    delay_.setInterval(1000);
    connect(&delay_, &QTimer::timeout, this, &Recovery::write);
    connect(&heartbeat_, &QTimer::timeout, this, [this] {
        if (QFile lock(lock_.fileName()); lock_.isLocked() && lock.open(QIODevice::ReadOnly))
            lock.setFileTime(QDateTime::currentDateTimeUtc(), QFileDevice::FileModificationTime);
        if (offered_)
            offerLeftovers();
    });
    heartbeat_.start(heartbeat);
}

void Recovery::follow() {
    if (!file_.modified()) {
        discard();
        return;
    }
    // Only the end of a long name, which would otherwise not fit beside the id.
    const QString old = std::exchange(path_, folder_ + "/" + id_ + " " + file_.recoveryTitle().right(50) +
                                                 "." + kind_.suffix);
    if (!old.isEmpty() && old != path_)
        QFile::rename(old, path_);
    // Not restarted by each key, or steady typing would never be kept.
    if (!delay_.isActive())
        delay_.start();
}

void Recovery::write() {
    try {
        QDir().mkpath(folder_);
        if (!lock_.isLocked())
            lock_.tryLock();
        writeAtomically(path_, file_.contents(kind_));
    } catch (const FileError& error) {
        banner_.tell("recovery failure",
                     QString("Backjump cannot keep a recovery copy of your text, so save it yourself. %1")
                         .arg(error.what()),
                     {}, true);
    }
}

void Recovery::discard() {
    delay_.stop();
    if (!path_.isEmpty())
        QFile::remove(path_);
}

void Recovery::offerLeftovers() {
    if (!offered_)
        offered_.emplace();
    for (const QFileInfo& file :
         QDir(folder_).entryInfoList({"*." + kind_.suffix}, QDir::Files, QDir::Time | QDir::Reversed)) {
        if (file.fileName().startsWith(id_) || offered_->contains(file.filePath()))
            continue;
        QLockFile owner(lockPath(folder_, file.fileName()));
        owner.setStaleLockTime(staleAfter); // A dead process of this host is known at once.
        if (!owner.tryLock())
            continue;
        offered_->insert(file.filePath());
        offer(file.filePath());
    }
}

void Recovery::offer(const QString& path) {
    const QString when = QLocale().toString(QFileInfo(path).lastModified(), QLocale::ShortFormat);
    banner_.tell(
        path, "Backjump last stopped before you had saved " + titleIn(path) + ", last changed " + when + ".",
        {{"Restore", [=, this] { restore(path); }}, {"Discard", [=] { QFile::remove(path); }}});
}

void Recovery::restore(const QString& path) {
    try {
        if (!restore_(path, titleIn(path))) {
            offer(path);
            return;
        }
        write();
        if (QFile::exists(path_))
            QFile::remove(path);
    } catch (const FileError& error) {
        const QString kept = path + ".damaged";
        QFile::rename(path, kept);
        banner_.complain(QString("The unsaved text cannot be restored. %1 The file is kept as %2.")
                             .arg(sentence(error.what()), QFileInfo(kept).fileName()));
    }
}

} // namespace backjump::ui
