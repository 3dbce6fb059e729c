#include "ui/lessons/answer_book.h"

#include <QCryptographicHash>
#include <QDateTime>
#include <QDir>
#include <QStandardPaths>

namespace backjump::ui {

AnswerBook AnswerBook::kept(const QString& lessonTitle) {
    AnswerBook book(lessonTitle);
    book.path_ =
        QStandardPaths::writableLocation(QStandardPaths::AppLocalDataLocation) + "/answers/" +
        QCryptographicHash::hash(lessonTitle.toUtf8(), QCryptographicHash::Sha256).toHex().first(16) + "." +
        answersSuffix;
    book.read();
    return book;
}

void AnswerBook::read() {
    try {
        if (QFile::exists(path_))
            answers_ = parseAnswers(readFile(path_, limits::fileBytes), path_);
    } catch (const FileError& error) {
        const QString aside = QString("%1.%2.damaged").arg(path_).arg(QDateTime::currentMSecsSinceEpoch());
        if (!QFile::rename(path_, aside))
            throw;
        throw FileError(error.what(), "the file is kept as " + QFileInfo(aside).fileName());
    }
}

void AnswerBook::change(const std::function<void(Answers&)>& edit) {
    edit(answers_);
    if (!isKept())
        return;
    // Another window may have answered another exercise meanwhile.
    read();
    edit(answers_);
    QDir().mkpath(QFileInfo(path_).path());
    writeAtomically(path_, serialise(answers_));
}

void AnswerBook::put(const Answers::Entry& entry) {
    change([&](Answers& answers) { answers.put(entry); });
}

void AnswerBook::setPage(std::size_t page) {
    if (page != answers_.page)
        change([&](Answers& answers) { answers.page = page; });
}

} // namespace backjump::ui
