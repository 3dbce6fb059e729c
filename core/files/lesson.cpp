#include "core/files/lesson.h"

#include "core/debug/loops.h"
#include "core/language/compiler.h"
#include "core/language/numerals.h"
#include "core/sequence/limits.h"

#include <QJsonArray>
#include <QJsonObject>

namespace backjump {
namespace {

constexpr char lessonFormat[] = "backjump-lesson";
constexpr int lessonVersion = 2;

QString paragraphsFrom(const JsonField& field) {
    if (field.isText() || !field.exists())
        return field.text();
    QStringList paragraphs;
    for (const JsonField& paragraph : field.items())
        paragraphs << paragraph.text();
    return paragraphs.join("\n\n");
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

Lesson::Exercise exerciseFrom(const JsonField& page, std::uint64_t version) {
    const JsonField field = page["exercise"];
    if (version < 2)
        field.reject("an exercise needs \"version\": 2");
    if (page["question"].exists())
        field.reject("a page has an exercise or a question, not both");
    field.allowOnly({"task", "library", "backward_jumps"});
    return {programFrom(field["task"]), {field["library"].flag(true), field["backward_jumps"].flag(true)}};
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
        json["exercise"] = QJsonObject{{"task", linesOf(page.exercise->task)},
                                       {"library", page.exercise->rules.library},
                                       {"backward_jumps", page.exercise->rules.backwardJumps}};
    }
    return terse(json, {"panel"});
}

} // namespace

QByteArray serialise(const Lesson& lesson) {
    QJsonArray pages;
    int version = 1;
    for (const Lesson::Page& page : lesson.pages) {
        pages << pageToJson(page);
        if (page.exercise || !(page.panel.isEmpty() || panelNames().contains(page.panel)))
            version = 2;
    }
    return jsonFile(
        {{"format", lessonFormat}, {"version", version}, {"title", lesson.title}, {"pages", pages}});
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
    top.allowOnly({"format", "version", "title", "pages"});
    Lesson lesson{top["title"].text()};
    for (const JsonField& field : top["pages"].items()) {
        field.allowOnly({"title", "text", "setup", "panel", "question", "exercise"});
        Lesson::Page page{field["title"].text(), paragraphsFrom(field["text"])};
        if (field["setup"].exists() || lesson.pages.empty() || field["exercise"].exists())
            page.moment = momentFrom(field["setup"], {});
        if (field["panel"].exists())
            page.panel = panels.isEmpty() ? field["panel"].text() : panels.at(field["panel"].choice(panels));
        if (field["question"].exists())
            page.question = questionFrom(field["question"]);
        if (field["exercise"].exists())
            page.exercise = exerciseFrom(field, top["version"].number(1, lessonVersion));
        lesson.pages.push_back(std::move(page));
    }
    if (lesson.pages.empty())
        top["pages"].reject("a lesson needs at least one page");
    return lesson;
}

Lesson readLesson(const QString& path, const QStringList& panels) {
    return parseLesson(readFile(path, limits::fileBytes), path, panels);
}

bool Answer::matches(const QString& guess, std::uint64_t within) const {
    try {
        return abs(parseNumeral(guess.toStdString()) - parseNumeral(value)) <=
               static_cast<unsigned long>(within);
    } catch (const NumeralError&) {
        return guess.trimmed().compare(QString::fromStdString(value), Qt::CaseInsensitive) == 0;
    }
}

Answer answerTo(const Lesson::Question& question, const Workspace& moment, Progress& progress) {
    Compilation compilation = compile({"lesson", moment.text}, moment.edition, progress);
    if (!compilation.program)
        throw CompileError(std::move(compilation.diagnostics));
    const Program& program = *compilation.program;
    History history(std::make_shared<const BlockTable>(compilation.program, progress),
                    initialState(program, moment.inputs), editsFor(program, moment.edits));
    const std::uint64_t limit = question.step.value_or(limits::defaultSteps);
    const RunEnd end = history.endWithin(limit, progress)
                           .value_or(RunEnd{question.step ? Outcome::Paused : Outcome::Limit, limit});
    if (question.asksOutcome())
        return {outcomeName(end.outcome), end.step};

    Replay replay = history.replay();
    history.seek(replay, end.step, progress);
    const std::vector<FrameId> unrolled = unrolledPasses(program);
    return {compileCondition(program, question.value)
                .evaluate(RunInputs(replay.runner(), unrolled))
                .big()
                .get_str(),
            end.step};
}

} // namespace backjump
