#include "ui/files/program_file.h"

#include "core/sequence/limits.h"

#include <QFileInfo>

namespace backjump::ui {

Workspace workspaceOfText(const std::string& text) {
    const QString path = ":/examples/openings.json";
    for (const JsonField& opening :
         JsonField::parse(readFile(path, limits::fileBytes), path, "backjump-examples", 1)["examples"]
             .items()) {
        if (readTextFile(":/examples/" + opening["program"].text()) == text) {
            Workspace workspace = momentFrom(opening, {});
            workspace.text = text;
            return workspace;
        }
    }
    return {text};
}

OpenedFile readProgramOrWorkspace(const QString& path) {
    const bool named = QFileInfo(path).suffix().compare(workspaceSuffix, Qt::CaseInsensitive) == 0;
    const QByteArray bytes = readFile(path, named ? largestWorkspaceBytes : limits::fileBytes);
    OpenedFile file{
        absolutePath(path), {}, named || bytes.left(64).trimmed().startsWith('{'), digestOf(bytes)};
    file.workspace =
        file.isWorkspace ? parseWorkspace(bytes, path) : workspaceOfText(decodeText(bytes, path));
    return file;
}

ProgramFile::ProgramFile(QWidget& window, Controller& controller, Banner& banner)
    : SavedFile(window, banner, programKind), controller_(controller), reading_(this), checking_(this) {
    // An editor may save in several moves, so the file is read once they are over.
    settle_.setSingleShot(true);
    settle_.setInterval(200);
    connect(&settle_, &QTimer::timeout, this, &ProgramFile::checkDisk);
    connect(&controller.document(), &Document::modifiedChanged, this, &SavedFile::changed);
    connect(&reading_, &Job::failed, &banner, &Banner::complain);
    connect(&checking_, &Job::failed, this, [this, &banner](const QString& cause) {
        banner.tell("disk",
                    "The file was changed or removed on disk, and cannot be reloaded. Your text in the "
                    "window is unchanged. " +
                        cause,
                    {}, true);
        controller_.document().markSaved({}, true);
    });
    connect(&controller.requests(), &Requests::workspaceWanted, this,
            [this](const Workspace& workspace) { startUntitled(workspace); });
}

void ProgramFile::watch(const QString& path, const QString& title, const FileKind& kind,
                        const QByteArray& digest) {
    title_ = shownPath(title);
    noticedDigest_ = digest;
    setFile(path, kind, digest);
    checking_.cancel();
    banner().withdraw("disk");
    banner().withdraw("error");
    delete std::exchange(watcher_, nullptr);
    if (!path.isEmpty() && isQtPath(path)) {
        // The folder too, since a file that is replaced is no longer the one that was watched.
        watcher_ = new QFileSystemWatcher({path, folder()}, this);
        connect(watcher_, &QFileSystemWatcher::fileChanged, this, [this] { awaitQuiet(true); });
        connect(watcher_, &QFileSystemWatcher::directoryChanged, this, [this] { awaitQuiet(false); });
        emit used(path);
    }
}

void ProgramFile::open(const QString& path) {
    reading_.start([path](Progress&) { return readProgramOrWorkspace(path); },
                   [this](OpenedFile file) {
                       if (!file.isWorkspace)
                           file.workspace.edition = controller_.document().edition();
                       adopt(file);
                   });
}

bool ProgramFile::adopt(const OpenedFile& file) {
    if (!mayDiscard())
        return false;
    emit leaving();
    controller_.open(file.workspace);
    controller_.document().markSaved(file.workspace.text, true);
    watch(file.path, QFileInfo(file.path).fileName(), file.isWorkspace ? workspaceKind : programKind,
          file.digest);
    emit opened();
    return true;
}

bool ProgramFile::startUntitled(const Workspace& workspace, const QString& title) {
    if (!mayDiscard())
        return false;
    emit leaving();
    controller_.open(workspace);
    watch({}, title, programKind, {});
    return true;
}

bool ProgramFile::restore(const QString& copy, const QString& title) {
    if (!startUntitled(readWorkspace(copy), title))
        return false;
    controller_.document().markSaved({}, true);
    controller_.requests().showPanel(PanelId::Source);
    return true;
}

void ProgramFile::noteKeptElsewhere() {
    if (path().isEmpty())
        controller_.document().markSaved(controller_.document().text(), false);
}

void ProgramFile::noteKeptNowhere() {
    if (path().isEmpty())
        controller_.document().markSaved({}, false);
}

QString ProgramFile::stem() const {
    const bool hasSuffix =
        title_.endsWith("." + programKind.suffix) || title_.endsWith("." + workspaceKind.suffix);
    return hasSuffix ? QFileInfo(title_).completeBaseName() : title_;
}

QByteArray ProgramFile::contents(const FileKind& kind) const {
    return kind == workspaceKind ? serialise(controller_.workspace())
                                 : QByteArray::fromStdString(controller_.document().text());
}

void ProgramFile::wasSaved(const QString& path, const FileKind& kind, const QByteArray& digest) {
    // A workspace saved from a program's file is a copy to hand out: the program's file stays current.
    if (kind == workspaceKind && !this->path().isEmpty() && !isWorkspace() &&
        QFileInfo(path) != QFileInfo(this->path())) {
        emit used(path);
        return;
    }
    controller_.document().markSaved(controller_.document().text(), true);
    watch(path, QFileInfo(path).fileName(), kind, digest);
    emit saved();
}

void ProgramFile::awaitQuiet(bool fileItself) {
    if (!settle_.isActive())
        patience_.setRemainingTime(1000);
    // What happens to other files in the folder is no reason to wait longer.
    if (!settle_.isActive() || (fileItself && !patience_.hasExpired()))
        settle_.start();
}

void ProgramFile::checkDisk() {
    if (!watcher_)
        return;
    if (checking_.running()) {
        settle_.start(); // Starting afresh each time, a large file would never be read to its end.
        return;
    }
    if (!watcher_->files().contains(path()) && QFile::exists(path()))
        watcher_->addPath(path());
    checking_.start(
        [path = path()](Progress&) { return digestOfFile(path); },
        [this](const QByteArray& digest) {
            if (std::exchange(noticedDigest_, digest) == digest)
                return;
            checking_.start(
                [path = path()](Progress&) { return readProgramOrWorkspace(path); },
                [this](const OpenedFile& file) {
                    if (!controller_.document().modified() && !isWorkspace() && !file.isWorkspace) {
                        reload(file);
                        banner().tell("disk", title_ + " was changed on disk, and has been reloaded.");
                        return;
                    }
                    banner().tell("disk", title_ + " was changed on disk.",
                                  {{"Reload", [=, this] { reload(file); }},
                                   {"Keep mine", [=, this] {
                                        setFile(path(), kind(), file.digest);
                                        controller_.document().markSaved(file.workspace.text, true);
                                    }}});
                });
        });
}

void ProgramFile::reload(const OpenedFile& file) {
    Document& document = controller_.document();
    if (file.isWorkspace) {
        adopt(file);
        return;
    }
    // As an edit, so that the breakpoints follow and Undo brings the old text back.
    document.change(TextChange::between(document.text(), file.workspace.text));
    document.markSaved(file.workspace.text, true);
    setFile(path(), kind(), file.digest);
}

} // namespace backjump::ui
