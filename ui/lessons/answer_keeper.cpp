#include "ui/lessons/answer_keeper.h"

#include "core/files/text_file.h"
#include "ui/widgets/file_dialogs.h"
#include <QInputDialog>
#include <QSettings>
#include <QStandardPaths>

namespace backjump::ui {

namespace {

constexpr char studentKey[] = "student";

QString answersFolder() {
    return QStandardPaths::writableLocation(QStandardPaths::AppLocalDataLocation) + "/answers";
}

} // namespace

void AnswerKeeper::open(const Lesson& lesson, bool kept) {
    store_ = AnswerStore(lesson, kept && !exercisesOf(lesson).empty() ? answersFolder() : QString());
    shownStudent_.reset();
    refresh();
}

void AnswerKeeper::show(const Lesson& lesson, const Answers& file) {
    store_ = AnswerStore::showing(lesson, file, answersFolder() + "/opened");
    shownStudent_ = file.student;
    refresh();
}

void AnswerKeeper::adoptShown() {
    const Answers shown = store_.toHandIn({});
    open(Lesson(store_.lesson()), true);
    change([&](AnswerStore& store) { store.adopt(shown); });
}

bool AnswerKeeper::change(const std::function<void(AnswerStore&)>& edit) {
    try {
        edit(store_);
        return true;
    } catch (const FileError& error) {
        requests_.complain(
            QString("Backjump cannot keep your answers for you, so use “Save answers” before you quit. %1")
                .arg(error.what()));
        return false;
    }
}

void AnswerKeeper::refresh() {
    try {
        store_.refresh();
    } catch (const FileError& error) {
        requests_.complain(QString("Your earlier answers cannot be read. %1.").arg(error.what()));
    }
}

std::vector<ExerciseKey> AnswerKeeper::unsolved() const {
    std::vector<ExerciseKey> exercises = store_.exercises();
    std::erase_if(exercises, [this](const ExerciseKey& exercise) {
        const auto answer = store_.answerTo(exercise.page);
        return answer && answer->entry.solved;
    });
    return exercises;
}

bool AnswerKeeper::askName(QWidget& window) {
    bool given = false;
    const QString name = QInputDialog::getText(
        &window, "Your Name", "Your name, to go in the answers that you hand in:", QLineEdit::Normal,
        QSettings().value(studentKey).toString(), &given);
    if (given)
        QSettings().setValue(studentKey, name.simplified());
    return given;
}

void AnswerKeeper::saveAs(QWidget& window) {
    if (!shownStudent_ && !QSettings().contains(studentKey) && !askName(window))
        return;
    const Answers answers = store_.toHandIn(shownStudent_.value_or(QSettings().value(studentKey).toString()));
    const QString stem =
        fileNameFor(answers.lesson) + (answers.student.isEmpty() ? "" : " - " + fileNameFor(answers.student));
    const QString path = askWhereToSave(window, "Save My Answers", stem + "." + answersSuffix,
                                        {QString("Answers (*.%1)").arg(answersSuffix)})
                             .path;
    try {
        if (!path.isEmpty())
            writeAtomically(path, serialise(answers));
    } catch (const FileError& error) {
        requests_.complain(error.what());
    }
}

} // namespace backjump::ui
