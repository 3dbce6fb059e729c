#include "core/files/answers.h"

#include <QCryptographicHash>
#include <QJsonArray>
#include <QJsonObject>

namespace backjump {
namespace {

constexpr char answersFormat[] = "backjump-answers";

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

QByteArray serialise(const Answers& answers) {
    QJsonArray entries;
    for (const auto& [exercise, task, text, solved] : answers.entries)
        entries.append(QJsonObject{
            {"exercise", exercise}, {"task", task}, {"program", linesOf(text)}, {"solved", solved}});
    return jsonFile({{"format", answersFormat},
                     {"version", 1},
                     {"lesson", answers.lesson},
                     {"page", static_cast<qint64>(answers.page + 1)},
                     {"answers", entries}});
}

Answers parseAnswers(const QByteArray& bytes, const QString& fileName) {
    const JsonField top = JsonField::parse(bytes, fileName, answersFormat, 1);
    top.allowOnly({"format", "version", "lesson", "page", "answers"});
    Answers answers{top["lesson"].text(),
                    top["page"].exists() ? top["page"].number(1, largestJsonNumber) - 1 : 0};
    for (const JsonField& field : top["answers"].items()) {
        field.allowOnly({"exercise", "task", "program", "solved"});
        answers.entries.push_back({field["exercise"].text(), field["task"].text(""),
                                   programFrom(field["program"]), field["solved"].flag(false)});
    }
    return answers;
}

} // namespace backjump
