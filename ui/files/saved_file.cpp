#include "ui/files/saved_file.h"

#include "core/files/workspace.h"
#include "ui/widgets/file_dialogs.h"

#include <QCryptographicHash>
#include <QDir>

namespace backjump::ui {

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

QString SavedFile::folder() const {
    return path_.isEmpty() ? QDir::currentPath() : QFileInfo(path_).path();
}

void SavedFile::setFile(const QString& path, const FileKind& kind, const QByteArray& digest) {
    path_ = path;
    kind_ = kind;
    digest_ = digest;
    emit changed();
}

bool SavedFile::mayDiscard() {
    if (!modified())
        return true;
    const auto answer = ask(window_, title() + " has changes that are not saved. Save them?",
                            QMessageBox::Save | QMessageBox::Discard | QMessageBox::Cancel);
    return answer == QMessageBox::Discard || (answer == QMessageBox::Save && save());
}

bool SavedFile::save() {
    if (digest_.isEmpty())
        return saveAs(kind_);
    const QByteArray onDisk = digestOfFile(path_);
    return (onDisk.isEmpty() || onDisk == digest_ ||
            ask(window_, title() + " was changed on disk since you opened it. Save over those changes?",
                QMessageBox::Save | QMessageBox::Cancel) == QMessageBox::Save) &&
           saveTo(path_, kind_);
}

bool SavedFile::saveAs(const FileKind& kind) {
    const QString path =
        askWhereToSave(window_, "Save " + kind.noun, folder() + "/" + stem() + "." + kind.suffix,
                       {QString("%1s (*.%2)").arg(kind.noun, kind.suffix)})
            .path;
    return !path.isEmpty() && saveTo(path, kind);
}

bool SavedFile::saveTo(const QString& path, const FileKind& kind) {
    try {
        const QByteArray bytes = contents(kind);
        writeAtomically(path, bytes);
        wasSaved(absolutePath(path), FileKind(kind), digestOf(bytes));
        return true;
    } catch (const FileError& error) {
        banner_.complain(error.what());
        return false;
    }
}

} // namespace backjump::ui
