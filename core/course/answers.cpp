#include "core/course/answers.h"

#include <QCryptographicHash>
#include <QJsonArray>
#include <QJsonObject>

namespace backjump {
namespace {

constexpr char answersFormat[] = "backjump-answers";
constexpr int answersVersion = 2;
constexpr std::size_t mostEntries = 20'000;

void putUnlessEmpty(QJsonObject& object, const QString& key, const QString& text) {
    if (!text.isEmpty())
        object[key] = text;
}

QJsonArray entriesToJson(const std::vector<Answers::Entry>& entries) {
    QJsonArray list;
    for (const Answers::Entry& entry : entries) {
        QJsonObject object{{"exercise", entry.exercise},
                           {"task", entry.task},
                           {"program", linesOf(entry.text)},
                           {"solved", entry.solved}};
        putUnlessEmpty(object, "id", entry.id);
        putUnlessEmpty(object, "written", entry.written);
        if (entry.lastSolved)
            object["last_solved"] = linesOf(*entry.lastSolved);
        list.append(object);
    }
    return list;
}

std::vector<Answers::Entry> entriesFrom(const JsonField& list) {
    std::vector<Answers::Entry> entries;
    for (const JsonField& field : list.items(mostEntries)) {
        field.allowOnly({"exercise", "task", "program", "solved", "id", "written", "last_solved"});
        entries.push_back({field["exercise"].text(), field["task"].text(""), programFrom(field["program"]),
                           field["solved"].flag(false), field["id"].text(""), field["written"].text("")});
        if (field["last_solved"].exists())
            entries.back().lastSolved = programFrom(field["last_solved"]);
    }
    return entries;
}

bool fitsVersion1(const Answers& answers) {
    return answers.lessonId.isEmpty() && answers.student.isEmpty() && answers.replaced.empty() &&
           std::ranges::all_of(answers.entries, [](const Answers::Entry& entry) {
               return entry.id.isEmpty() && entry.written.isEmpty() && !entry.lastSolved;
           });
}

} // namespace

const Answers::Entry* Answers::find(const QString& exercise) const {
    const auto found = std::ranges::find(entries, exercise, &Entry::exercise);
    return found == entries.end() ? nullptr : &*found;
}

void Answers::put(Entry entry) {
    const auto found = std::ranges::find(entries, entry.exercise, &Entry::exercise);
    (found == entries.end() ? entries.emplace_back() : *found) = std::move(entry);
}

QString exerciseName(const Lesson& lesson, std::size_t page) {
    const QString& title = lesson.pages[page].title;
    const auto earlier =
        std::ranges::count_if(std::span(lesson.pages).first(page), [&](const Lesson::Page& other) {
            return other.exercise && other.title == title;
        });
    return earlier == 0 ? title : title + QString(" (%1)").arg(earlier + 1);
}

QString taskDigest(const std::string& task) {
    return QCryptographicHash::hash(QByteArray::fromStdString(task).simplified(), QCryptographicHash::Sha256)
        .toHex()
        .first(16);
}

QString taskDigest(const Lesson::Exercise& exercise) {
    return exercise.digest.isEmpty() ? taskDigest(exercise.task) : exercise.digest;
}

QByteArray serialise(const Answers& answers) {
    QJsonObject top{{"format", answersFormat},
                    {"version", fitsVersion1(answers) ? 1 : answersVersion},
                    {"lesson", answers.lesson},
                    {"page", static_cast<qint64>(answers.page + 1)},
                    {"answers", entriesToJson(answers.entries)}};
    putUnlessEmpty(top, "lesson_id", answers.lessonId);
    putUnlessEmpty(top, "student", answers.student);
    if (!answers.replaced.empty())
        top["replaced"] = entriesToJson(answers.replaced);
    return jsonFile(top);
}

Answers parseAnswers(const QByteArray& bytes, const QString& fileName) {
    const JsonField top = JsonField::parse(bytes, fileName, answersFormat, answersVersion);
    top.allowOnly({"format", "version", "lesson", "page", "answers", "lesson_id", "student", "replaced"});
    return {
        top["lesson"].text(),        top["page"].exists() ? top["page"].number(1, largestJsonNumber) - 1 : 0,
        entriesFrom(top["answers"]), top["lesson_id"].text(""),
        top["student"].text(""),     entriesFrom(top["replaced"])};
}

Answers readAnswers(const QString& path) {
    return parseAnswers(readFile(path, limits::fileBytes), path);
}

} // namespace backjump
