#include "core/files/lesson.h"

#include "core/debug/loops.h"
#include "core/language/compiler.h"
#include "core/language/numerals.h"
#include "core/sequence/limits.h"

namespace backjump {
namespace {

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

} // namespace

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
    const JsonField top = JsonField::parse(bytes, fileName, "backjump-lesson", 1);
    top.allowOnly({"format", "version", "title", "pages"});
    Lesson lesson{top["title"].text()};
    for (const JsonField& field : top["pages"].items()) {
        field.allowOnly({"title", "text", "setup", "panel", "question"});
        Lesson::Page page{field["title"].text(), paragraphsFrom(field["text"])};
        if (field["setup"].exists() || lesson.pages.empty())
            page.moment = momentFrom(field["setup"], {});
        if (field["panel"].exists())
            page.panel = panels.at(field["panel"].choice(panels));
        if (field["question"].exists())
            page.question = questionFrom(field["question"]);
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
