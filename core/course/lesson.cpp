#include "core/course/lesson.h"

#include "core/course/answers.h"
#include "core/sequence/limits.h"

#include <QJsonArray>
#include <QJsonObject>
#include <QSet>
#include <QUuid>

namespace backjump {
namespace {

constexpr char lessonFormat[] = "backjump-lesson";
constexpr int lessonVersion = 4;

QString identityFrom(const JsonField& field, std::uint64_t version) {
    if (field.exists() && version < 3)
        field.reject("this field needs \"version\": 3");
    return field.text("");
}

Lesson::Question questionFrom(const JsonField& field) {
    field.allowOnly({"prompt", "value", "step", "explanation", "within"});
    Lesson::Question question{
        field["prompt"].text(), field["value"].text().toStdString(), {}, field["explanation"].text("")};
    if (field["step"].exists())
        question.step = field["step"].number(0, largestJsonNumber);
    if (field["within"].exists())
        question.within = field["within"].number(0, UINT32_MAX);
    return question;
}

bool aidFrom(const JsonField& field, std::uint64_t version) {
    if (field.exists() && version < 3)
        field.reject("this field needs \"version\": 3");
    return field.flag(true);
}

Lesson::Exercise exerciseFrom(const JsonField& page, std::uint64_t version) {
    const JsonField field = page["exercise"];
    if (version < 2)
        field.reject("an exercise needs \"version\": 2");
    if (page["question"].exists())
        field.reject("a page has an exercise or a question, not both");
    field.allowOnly({"task", "library", "backward_jumps", "id", "par", "digest"});
    Lesson::Exercise exercise{programFrom(field["task"]),
                              {field["library"].flag(true), field["backward_jumps"].flag(true)},
                              identityFrom(field["id"], version)};
    exercise.digest = identityFrom(field["digest"], version);
    if (field["par"].exists())
        exercise.par = static_cast<Position>(field["par"].number(1, limits::instructions));
    return exercise;
}

/// Without the fields that say nothing, since people edit these files.
QJsonObject terse(QJsonObject object, const QStringList& optional) {
    for (const QString& key : optional) {
        if (const QJsonValue value = object.value(key);
            value == QJsonValue(QString("")) || value == QJsonValue(0) || value == QJsonValue(QJsonArray()))
            object.remove(key);
    }
    return object;
}

QJsonObject pageToJson(const Lesson::Page& page) {
    QJsonObject json{{"title", page.title},
                     {"text", QJsonArray::fromStringList(page.text.split("\n\n"))},
                     {"panel", page.panel}};
    if (page.moment) {
        QJsonObject setup = momentToJson(*page.moment);
        setup["program"] = linesOf(page.moment->text);
        json["setup"] = terse(setup, {"inputs", "breakpoints", "edits", "step"});
    }
    if (page.question) {
        const auto& [prompt, value, step, explanation, within] = *page.question;
        QJsonObject question{{"prompt", prompt},
                             {"value", QString::fromStdString(value)},
                             {"explanation", explanation},
                             {"within", static_cast<qint64>(within)}};
        if (step)
            question["step"] = static_cast<qint64>(*step);
        json["question"] = terse(question, {"explanation", "within"});
    }
    if (page.exercise) {
        const Lesson::Exercise& exercise = *page.exercise;
        json["exercise"] = terse({{"task", linesOf(exercise.task)},
                                  {"library", exercise.rules.library},
                                  {"backward_jumps", exercise.rules.backwardJumps},
                                  {"id", exercise.id},
                                  {"par", qint64{exercise.par.value_or(0)}},
                                  {"digest", exercise.digest}},
                                 {"id", "par", "digest"});
    }
    return terse(json, {"panel"});
}

} // namespace

QByteArray serialise(const Lesson& lesson) {
    QJsonArray pages;
    int version = lesson.id.isEmpty() && lesson.aids == Lesson::Aids() ? 1 : 3;
    for (const Lesson::Page& page : lesson.pages) {
        pages << pageToJson(page);
        if (page.exercise || !(page.panel.isEmpty() || panelNames().contains(page.panel)))
            version = std::max(version, 2);
        if (const auto& exercise = page.exercise;
            exercise && (exercise->par || !exercise->id.isEmpty() || !exercise->digest.isEmpty()))
            version = std::max(version, 3);
        if (page.moment && needsSecondVersion(*page.moment))
            version = 4;
    }
    QJsonObject top = terse({{"format", lessonFormat},
                             {"version", version},
                             {"title", lesson.title},
                             {"pages", pages},
                             {"id", lesson.id}},
                            {"id"});
    if (!lesson.aids.hints)
        top["hints"] = false;
    if (!lesson.aids.shorten)
        top["shorten"] = false;
    return jsonFile(top);
}

QString newIdentity() {
    return QUuid::createUuid().toString(QUuid::Id128);
}

void identify(Lesson& lesson) {
    QSet<QString> taken;
    for (const Lesson::Page& page : lesson.pages) {
        if (page.exercise)
            taken << page.exercise->id;
    }
    for (Lesson::Page& page : lesson.pages) {
        if (page.exercise && page.exercise->id.isEmpty()) {
            // The digest is all that the answers written so far know of it, and the task may be about to
            // change.
            const QString digest = taskDigest(*page.exercise);
            page.exercise->id = taken.contains(digest) ? newIdentity() : digest;
            taken << digest;
        }
    }
    if (lesson.id.isEmpty() && !taken.isEmpty())
        lesson.id = newIdentity();
}

QStringList panelNames() {
    return {"sequence",       "source",      "registers", "loop",
            "multiplication", "explanation", "timeline",  "breakpoints"};
}

const Workspace& Lesson::momentOf(std::size_t page) const {
    while (!pages[page].moment)
        --page;
    return *pages[page].moment;
}

Lesson parseLesson(const QByteArray& bytes, const QString& fileName, const QStringList& panels) {
    const JsonField top = JsonField::parse(bytes, fileName, lessonFormat, lessonVersion);
    top.allowOnly({"format", "version", "title", "pages", "id", "hints", "shorten"});
    const std::uint64_t version = top["version"].number(1, lessonVersion);
    Lesson lesson{top["title"].text(), {}, identityFrom(top["id"], version)};
    lesson.aids = {aidFrom(top["hints"], version), aidFrom(top["shorten"], version)};
    QSet<QString> identities;
    for (const JsonField& field : top["pages"].items()) {
        field.allowOnly({"title", "text", "setup", "panel", "question", "exercise"});
        Lesson::Page page{field["title"].text(), field["text"].joined("\n\n")};
        if (field["setup"].exists() || lesson.pages.empty() || field["exercise"].exists())
            page.moment = momentFrom(field["setup"], {});
        if (page.moment)
            requireVersion(field["setup"], version, 4);
        if (field["panel"].exists())
            page.panel = panels.isEmpty() ? field["panel"].text() : panels.at(field["panel"].choice(panels));
        if (field["question"].exists())
            page.question = questionFrom(field["question"]);
        if (field["exercise"].exists())
            page.exercise = exerciseFrom(field, version);
        if (page.exercise && !page.exercise->id.isEmpty()) {
            if (identities.contains(page.exercise->id))
                field["exercise"]["id"].reject("an earlier exercise has this id: give each its own");
            identities << page.exercise->id;
        }
        lesson.pages.push_back(std::move(page));
    }
    if (lesson.pages.empty())
        top["pages"].reject("a lesson needs at least one page");
    return lesson;
}

Lesson readLesson(const QString& path, const QStringList& panels) {
    return parseLesson(readFile(path, limits::fileBytes), path, panels);
}

} // namespace backjump
