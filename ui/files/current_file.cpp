#include "ui/files/current_file.h"

#include "core/sequence/limits.h"
#include "ui/widgets/file_dialogs.h"

#include <QCryptographicHash>
#include <QDir>

namespace backjump::ui {
namespace {

QByteArray digestOf(const QByteArray& bytes) {
    return QCryptographicHash::hash(bytes, QCryptographicHash::Sha1);
}

QByteArray digestOfFile(const QString& path) {
    try {
        return digestOf(readFile(path, largestWorkspaceBytes));
    } catch (const FileError&) {
        return {};
    }
}

} // namespace

OpenedFile readProgramOrWorkspace(const QString& path) {
    const bool named = QFileInfo(path).suffix().compare(workspaceSuffix, Qt::CaseInsensitive) == 0;
    const QByteArray bytes = readFile(path, named ? largestWorkspaceBytes : limits::fileBytes);
    OpenedFile file{
        absolutePath(path), {}, named || bytes.left(64).trimmed().startsWith('{'), digestOf(bytes)};
    file.workspace = file.isWorkspace ? parseWorkspace(bytes, path) : Workspace{decodeText(bytes, path)};
    return file;
}

CurrentFile::CurrentFile(QWidget& window, Controller& controller, Banner& banner)
    : QObject(&window), window_(window), controller_(controller), banner_(banner), reading_(this),
      checking_(this) {
    // An editor may save in several moves, so the file is read once they are over.
    settle_.setSingleShot(true);
    settle_.setInterval(200);
    connect(&settle_, &QTimer::timeout, this, &CurrentFile::checkDisk);
    connect(&reading_, &Job::failed, &banner, &Banner::complain);
    connect(&checking_, &Job::failed, this, [this](const QString& cause) {
        banner_.tell("disk",
                     "The file was changed or removed on disk, and the window keeps its own text. " + cause,
                     {}, true);
        controller_.document().markSaved({}, true);
    });
    connect(&controller, &Controller::workspaceWanted, this,
            [this](const Workspace& workspace) { startUntitled(workspace); });
}

QString CurrentFile::folder() const {
    return path_.isEmpty() ? QDir::currentPath() : QFileInfo(path_).path();
}

void CurrentFile::setFile(const QString& path, const QString& title, bool isWorkspace,
                          const QByteArray& digest) {
    path_ = path;
    title_ = shownPath(title);
    isWorkspace_ = isWorkspace;
    digest_ = noticedDigest_ = digest;
    checking_.cancel();
    banner_.withdraw("disk");
    banner_.withdraw("error");
    delete std::exchange(watcher_, nullptr);
    if (!path.isEmpty() && isQtPath(path)) {
        // The folder too, since a file that is replaced is no longer the one that was watched.
        watcher_ = new QFileSystemWatcher({path, folder()}, this);
        connect(watcher_, &QFileSystemWatcher::fileChanged, this, [this] { awaitQuiet(true); });
        connect(watcher_, &QFileSystemWatcher::directoryChanged, this, [this] { awaitQuiet(false); });
        emit used(path);
    }
    emit titleChanged();
}

void CurrentFile::open(const QString& path) {
    reading_.start([path](Progress&) { return readProgramOrWorkspace(path); },
                   [this](OpenedFile file) {
                       if (!file.isWorkspace)
                           file.workspace.edition = controller_.document().edition();
                       adopt(file);
                   });
}

bool CurrentFile::adopt(const OpenedFile& file) {
    if (!mayDiscard())
        return false;
    emit leaving();
    controller_.open(file.workspace);
    controller_.document().markSaved(file.workspace.text, true);
    setFile(file.path, QFileInfo(file.path).fileName(), file.isWorkspace, file.digest);
    emit opened();
    return true;
}

bool CurrentFile::startUntitled(const Workspace& workspace, const QString& title) {
    if (!mayDiscard())
        return false;
    emit leaving();
    controller_.open(workspace);
    setFile({}, title, false, {});
    return true;
}

bool CurrentFile::mayDiscard() {
    if (!controller_.document().modified())
        return true;
    const auto answer = ask(window_, title_ + " has changes that are not saved. Save them?",
                            QMessageBox::Save | QMessageBox::Discard | QMessageBox::Cancel);
    return answer == QMessageBox::Discard || (answer == QMessageBox::Save && save());
}

void CurrentFile::noteKeptElsewhere() {
    if (path_.isEmpty())
        controller_.document().markSaved(controller_.document().text(), false);
}

bool CurrentFile::mayOverwriteChanges() {
    const QByteArray onDisk = digestOfFile(path_);
    return onDisk.isEmpty() || onDisk == digest_ ||
           ask(window_, title_ + " was changed on disk since you opened it. Save over those changes?",
               QMessageBox::Save | QMessageBox::Cancel) == QMessageBox::Save;
}

bool CurrentFile::save() {
    return path_.isEmpty() ? saveAs(false) : mayOverwriteChanges() && saveTo(path_, isWorkspace_);
}

bool CurrentFile::saveAs(bool asWorkspace) {
    const QString suffix = asWorkspace ? workspaceSuffix : "pga";
    QString name = title_;
    if (name.endsWith(".pga") || name.endsWith(QString(".") + workspaceSuffix))
        name = QFileInfo(name).completeBaseName();
    const QString path =
        askWhereToSave(window_, asWorkspace ? "Save Workspace" : "Save Program",
                       folder() + "/" + name + "." + suffix,
                       {QString("%1 (*.%2)").arg(asWorkspace ? "Workspaces" : "Programs", suffix)})
            .path;
    return !path.isEmpty() && saveTo(path, asWorkspace);
}

bool CurrentFile::saveTo(const QString& path, bool asWorkspace) {
    Document& document = controller_.document();
    const QByteArray bytes =
        asWorkspace ? serialise(controller_.workspace()) : QByteArray::fromStdString(document.text());
    try {
        writeAtomically(path, bytes);
    } catch (const FileError& error) {
        banner_.complain(error.what());
        return false;
    }
    // A workspace saved from a program's file is a copy to hand out: the program's file stays the current
    // one.
    if (asWorkspace && !path_.isEmpty() && !isWorkspace_ && QFileInfo(path) != QFileInfo(path_)) {
        emit used(path);
        return true;
    }
    document.markSaved(document.text(), true);
    setFile(absolutePath(path), QFileInfo(path).fileName(), asWorkspace, digestOf(bytes));
    emit saved();
    return true;
}

void CurrentFile::awaitQuiet(bool fileItself) {
    if (!settle_.isActive())
        patience_.setRemainingTime(1000);
    // What happens to other files in the folder is no reason to wait longer.
    if (!settle_.isActive() || (fileItself && !patience_.hasExpired()))
        settle_.start();
}

void CurrentFile::checkDisk() {
    if (!watcher_)
        return;
    if (checking_.running()) {
        settle_.start(); // Starting afresh each time, a large file would never be read to its end.
        return;
    }
    if (!watcher_->files().contains(path_) && QFile::exists(path_))
        watcher_->addPath(path_);
    checking_.start(
        [path = path_](Progress&) { return digestOfFile(path); },
        [this](const QByteArray& digest) {
            if (std::exchange(noticedDigest_, digest) == digest)
                return;
            checking_.start(
                [path = path_](Progress&) { return readProgramOrWorkspace(path); },
                [this](const OpenedFile& file) {
                    if (!controller_.document().modified() && !isWorkspace_ && !file.isWorkspace) {
                        reload(file);
                        banner_.tell("disk", title_ + " was changed on disk, and has been reloaded.");
                        return;
                    }
                    banner_.tell("disk", title_ + " was changed on disk.",
                                 {{"Reload", [=, this] { reload(file); }},
                                  {"Keep mine", [=, this] {
                                       digest_ = file.digest;
                                       controller_.document().markSaved(file.workspace.text, true);
                                   }}});
                });
        });
}

void CurrentFile::reload(const OpenedFile& file) {
    Document& document = controller_.document();
    if (file.isWorkspace) {
        adopt(file);
        return;
    }
    // As an edit, so that the breakpoints follow and Undo brings the old text back.
    document.change(TextChange::between(document.text(), file.workspace.text));
    document.markSaved(file.workspace.text, true);
    digest_ = file.digest;
}

} // namespace backjump::ui
