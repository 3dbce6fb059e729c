#include "ui/window/recovery.h"

#include <QDateTime>
#include <QDir>
#include <QStandardPaths>
#include <QUuid>

namespace backjump::ui {

namespace {

QString lockPath(const QString& folder, const QString& fileName) {
    return folder + "/" + fileName.section(' ', 0, 0) + ".lock";
}

QString titleIn(const QString& path) {
    const QString title = QFileInfo(path).completeBaseName().section(' ', 1);
    return title.isEmpty() ? "Untitled" : title;
}

} // namespace

Recovery::Recovery(Controller& controller, CurrentFile& file, Banner& banner, QObject* parent)
    : QObject(parent), controller_(controller), file_(file), banner_(banner),
      folder_(QStandardPaths::writableLocation(QStandardPaths::AppLocalDataLocation) + "/recovery"),
      id_(QUuid::createUuid().toString(QUuid::Id128)), lock_(lockPath(folder_, id_)) {
    setTitle("Untitled");
    connect(&file, &CurrentFile::titleChanged, this, [this] { setTitle(file_.title()); });
    delay_.setSingleShot(true);
    delay_.setInterval(1000);
    connect(&delay_, &QTimer::timeout, this, &Recovery::write);
    connect(&controller.document(), &Document::modifiedChanged, this, [this] {
        // Not restarted by each key, or steady typing would never be kept.
        if (!controller_.document().modified())
            discard();
        else if (!delay_.isActive())
            delay_.start();
    });
}

void Recovery::setTitle(const QString& title) {
    // Only the end of a long name, which would otherwise not fit beside the id.
    const QString old =
        std::exchange(path_, folder_ + "/" + id_ + " " + title.right(50) + "." + workspaceSuffix);
    if (!old.isEmpty())
        QFile::rename(old, path_);
}

void Recovery::write() {
    try {
        QDir().mkpath(folder_);
        if (!lock_.isLocked())
            lock_.tryLock();
        writeAtomically(path_, serialise(controller_.workspace()));
    } catch (const FileError& error) {
        banner_.tell("recovery failure",
                     QString("Your unsaved text would not survive a crash, so save it. %1").arg(error.what()),
                     {}, true);
    }
}

void Recovery::discard() {
    delay_.stop();
    QFile::remove(path_);
}

void Recovery::offerLeftovers() {
    for (const QFileInfo& file : QDir(folder_).entryInfoList({QString("*.") + workspaceSuffix}, QDir::Files,
                                                             QDir::Time | QDir::Reversed)) {
        QLockFile owner(lockPath(folder_, file.fileName()));
        owner.setStaleLockTime(0); // Only a dead process's lock is stale, however old it is.
        if (owner.tryLock())
            offer(file.filePath());
    }
}

void Recovery::offer(const QString& path) {
    const QString when = QLocale().toString(QFileInfo(path).lastModified(), QLocale::ShortFormat);
    banner_.tell(path,
                 "Backjump stopped with unsaved text in " + titleIn(path) + ", last changed " + when + ".",
                 {{"Restore", [=, this] { restore(path); }}, {"Discard", [=] { QFile::remove(path); }}});
}

void Recovery::restore(const QString& path) {
    try {
        if (!file_.startUntitled(readWorkspace(path), titleIn(path))) {
            offer(path);
            return;
        }
        controller_.document().markSaved({}, true);
        emit controller_.panelWanted("source");
        write();
        if (QFile::exists(path_))
            QFile::remove(path);
    } catch (const FileError& error) {
        const QString kept = path + ".damaged";
        QFile::rename(path, kept);
        banner_.complain(QString("The unsaved text cannot be restored. %1. The file is kept as %2.")
                             .arg(error.what(), QFileInfo(kept).fileName()));
    }
}

} // namespace backjump::ui
