#include "ui/files/recovery.h"

#include "ui/files/current_file.h"
#include "ui/lessons/lesson_panel.h"
#include "ui/panels/panel_table.h"
#include "ui/widgets/file_dialogs.h"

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

Recovery::Recovery(Subject subject, Banner& banner, QObject* parent)
    : QObject(parent), subject_(std::move(subject)), banner_(banner),
      folder_(QStandardPaths::writableLocation(QStandardPaths::AppLocalDataLocation) + "/recovery"),
      id_(QUuid::createUuid().toString(QUuid::Id128)), lock_(lockPath(folder_, id_)) {
    setTitle("Untitled");
    delay_.setSingleShot(true);
    delay_.setInterval(1000);
    connect(&delay_, &QTimer::timeout, this, &Recovery::write);
}

Recovery::Recovery(Controller& controller, CurrentFile& file, Banner& banner, QObject* parent)
    : Recovery({workspaceSuffix, [&controller] { return serialise(controller.workspace()); },
                [&controller, &file](const QString& path) {
                    if (!file.startUntitled(readWorkspace(path), titleIn(path)))
                        return false;
                    controller.document().markSaved({}, true);
                    emit controller.panelWanted("source");
                    return true;
                }},
               banner, parent) {
    connect(&file, &CurrentFile::titleChanged, this, [this, &file] { setTitle(file.title()); });
    connect(&controller.document(), &Document::modifiedChanged, this,
            [this, &controller] { setUnsaved(controller.document().modified()); });
}

Recovery::Recovery(LessonPanel& lessons, Banner& banner, QObject* parent)
    : Recovery({lessonSuffix, [&lessons] { return serialise(*lessons.lesson()); },
                [&lessons](const QString& path) {
                    return lessons.write(readLesson(path, shownPanelNames()), LessonFile());
                }},
               banner, parent) {
    connect(&lessons, &LessonPanel::draftChanged, this, [this, &lessons] {
        if (lessons.hasUnsavedDraft())
            setTitle("the lesson " + fileNameFor(lessons.lesson()->title).left(39));
        setUnsaved(lessons.hasUnsavedDraft());
    });
}

void Recovery::setUnsaved(bool unsaved) {
    // Not restarted by each key, or steady typing would never be kept.
    if (!unsaved)
        discard();
    else if (!delay_.isActive())
        delay_.start();
}

void Recovery::setTitle(const QString& title) {
    // Only the end of a long name, which would otherwise not fit beside the id.
    const QString old =
        std::exchange(path_, folder_ + "/" + id_ + " " + title.right(50) + "." + subject_.suffix);
    if (!old.isEmpty())
        QFile::rename(old, path_);
}

void Recovery::write() {
    try {
        QDir().mkpath(folder_);
        if (!lock_.isLocked())
            lock_.tryLock();
        writeAtomically(path_, subject_.contents());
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
    for (const QFileInfo& file :
         QDir(folder_).entryInfoList({"*." + subject_.suffix}, QDir::Files, QDir::Time | QDir::Reversed)) {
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
        if (!subject_.restore(path)) {
            offer(path);
            return;
        }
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
