#include "ui/lessons/lesson_file.h"

#include "ui/widgets/file_dialogs.h"

namespace backjump::ui {

bool LessonFile::save(QWidget& window, const Lesson& lesson, bool asksWhere) {
    QString path = path_;
    // The dialog asks before it replaces what someone else has written.
    if (asksWhere || written_.isEmpty() ||
        (pathExists(path) && readFile(path, limits::fileBytes) != written_)) {
        const QString suggested = path.isEmpty() ? fileNameFor(lesson.title) + "." + lessonSuffix : path;
        path = askWhereToSave(window, "Save Lesson", suggested, {QString("Lessons (*.%1)").arg(lessonSuffix)})
                   .path;
    }
    if (path.isEmpty())
        return false;
    const QByteArray bytes = serialise(lesson);
    if (static_cast<std::uint64_t>(bytes.size()) > limits::fileBytes)
        throw FileError(path, QString("the lesson is past the limit of %1 MiB").arg(limits::fileBytes >> 20));
    writeAtomically(path, bytes);
    saved_ = lesson;
    path_ = path;
    written_ = bytes;
    return true;
}

bool LessonFile::mayDiscard(QWidget& window, const Lesson& lesson) {
    if (!lacks(lesson))
        return true;
    const auto answer = ask(window, "The lesson has changes that are not saved. Save them?",
                            QMessageBox::Save | QMessageBox::Discard | QMessageBox::Cancel);
    return answer == QMessageBox::Discard || (answer == QMessageBox::Save && save(window, lesson, false));
}

} // namespace backjump::ui
