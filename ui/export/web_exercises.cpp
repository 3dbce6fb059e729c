#include "ui/export/web_exercises.h"

#include "core/course/answer_matching.h"
#include "core/course/starting_text.h"
#include "core/course/student_copy.h"
#include "core/files/text_file.h"
#include "ui/painting/text.h"
#include <QCoreApplication>
#include <QDir>
#include <QJsonArray>
#include <fmt/format.h>
#include <fmt/ranges.h>

namespace backjump::ui {

namespace {

/// Where it is installed, or else where `./dev web` leaves it.
std::optional<QDir> judgeFolder() {
    const QDir programs(QCoreApplication::applicationDirPath());
    const QString chosen = qEnvironmentVariable("BACKJUMP_JUDGE");
    for (const QString& path : chosen.isEmpty() ? QStringList{"../share/backjump", "judge", "../../judge"}
                                                : QStringList{QDir(chosen).absolutePath()}) {
        if (QDir folder(programs.filePath(path)); folder.exists("judge.wasm") && folder.exists("judge.js"))
            return folder;
    }
    return std::nullopt;
}

/// The operations on words, without the multipliers and their parts.
QJsonArray libraryReference() {
    const Compilation compilation = compile({"", "!"});
    QJsonArray rows;
    for (const Outline::Definition& definition : compilation.outline.definitions) {
        const std::string& file = compilation.program->sources()[definition.nameSpan.file].name;
        if (file.ends_with("/operations.pga") || file.ends_with("/logic.pga"))
            rows << QJsonArray{
                qs(fmt::format("{}({})", definition.name, fmt::join(definition.parameters, ", "))),
                qs(definition.purpose)};
    }
    return rows;
}

} // namespace

QJsonObject webExercises(const Lesson& lesson, Progress& progress) {
    const std::optional<QDir> folder = judgeFolder();
    if (!folder || exercisesOf(lesson).empty())
        return {};
    const Lesson copy = studentCopyOf(lesson, progress).lesson;
    QJsonArray exercises;
    for (const ExerciseKey& key : exercisesOf(copy)) {
        const Lesson::Exercise& exercise = *copy.pages[key.page].exercise;
        const Workspace& start = copy.momentOf(key.page);
        exercises << QJsonObject{
            {"page", static_cast<qint64>(key.page)},
            {"name", key.name},
            {"id", key.id},
            {"digest", key.task},
            {"task", qs(exercise.task)},
            {"edition", editionName(start.edition)},
            {"library", exercise.rules.library},
            {"backwardJumps", exercise.rules.backwardJumps},
            {"rules", qs(describeRules(exercise.rules))},
            {"par", exercise.par ? QString::number(*exercise.par) : ""},
            {"start", qs(start.text)},
            {"caret", qs(start.text.substr(0, placeForInstructions(start.text))).size()}};
    }
    constexpr qint64 largest = 32 << 20;
    constexpr int lengthBytes = 4; // Qt puts the length before the zlib stream.
    return {{"title", lesson.title},
            {"id", lesson.id},
            {"hints", lesson.aids.hints},
            {"exercises", exercises},
            {"library", libraryReference()},
            {"worker", QString::fromUtf8(readFile(folder->filePath("judge.js"), largest)) + "\n" +
                           qs(readTextFile(":/web/worker.js"))},
            {"judge", QString::fromLatin1(qCompress(readFile(folder->filePath("judge.wasm"), largest), 9)
                                              .sliced(lengthBytes)
                                              .toBase64())}};
}

QString missingJudgeNews(const Lesson& lesson) {
    return exercisesOf(lesson).empty() || judgeFolder()
               ? QString()
               : "The page shows the exercises but cannot judge answers, because this build of Backjump "
                 "lacks the judge for web pages. Use one of Backjump's packages, or run ./dev web in its "
                 "source folder, and export again.";
}

} // namespace backjump::ui
