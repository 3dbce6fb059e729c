#include "ui/lessons/lesson_file.h"

#include "ui/widgets/file_dialogs.h"

#include <QFileInfo>

namespace backjump::ui {

void LessonFile::setDraft(const Lesson* draft, Lesson saved, const QString& path, const QByteArray& digest) {
    draft_ = draft;
    saved_ = std::move(saved);
    setFile(path, lessonKind, digest);
}

QString LessonFile::recoveryTitle() const {
    return "the lesson " + fileNameFor(draft_->title).left(39);
}

QString LessonFile::stem() const {
    return path().isEmpty() ? fileNameFor(draft_->title) : QFileInfo(path()).completeBaseName();
}

QByteArray LessonFile::contents(const FileKind& /*kind*/) const {
    QByteArray bytes = serialise(*draft_);
    if (static_cast<std::uint64_t>(bytes.size()) > limits::fileBytes)
        throw FileError(title(),
                        QString("it is too large: the limit is %1 MiB").arg(limits::fileBytes >> 20));
    return bytes;
}

void LessonFile::wasSaved(const QString& path, const FileKind& /*kind*/, const QByteArray& digest) {
    saved_ = *draft_;
    setFile(path, lessonKind, digest);
}

} // namespace backjump::ui
