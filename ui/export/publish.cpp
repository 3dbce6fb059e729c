#include "ui/export/publish.h"

#include "ui/export/lesson_html.h"
#include "ui/export/web_exercises.h"
#include "ui/export/web_page.h"
#include "ui/painting/text.h"
#include "ui/panels/panel_table.h"

namespace backjump::ui {
namespace {

using Steps = std::vector<std::uint64_t>;

/// Each page of a lesson has a run, so each gets fewer moments than a run on its own.
constexpr std::size_t mostLessonMoments = 600;

QJsonObject momentJson(int film, std::uint64_t step) {
    return {{"film", film}, {"step", static_cast<qint64>(step)}};
}

/// Those within the steps, but for the first and the last.
Steps passesAmong(History& history, const Steps& steps, const Progress& progress) {
    const MomentChoice choice{steps.front(), steps.back(), MomentChoice::Every::Pass};
    const Steps passes = momentsOf(history, choice, MomentChoice::most, progress).value_or(Steps());
    return passes.size() > 2 ? Steps(passes.begin() + 1, passes.end() - 1) : Steps();
}

/// `LMUL3(4) with I1 = 13, I2 = 11`
QString runTitle(const QString& name, const Workspace& workspace, const Snapshot& snapshot) {
    const Program& program = snapshot.program();
    const FrameId top = program.frames().top();
    QStringList operands;
    for (const Word* word : program.wordsIn(Bank::In))
        operands << qs(word->name) + " = " +
                        valueText(readWord(program, snapshot.history->start(), word->registers),
                                  Radix::Decimal, 12);
    return (!name.isEmpty()    ? name
            : top == rootFrame ? "A run"
                               : qs(program.frames().label(top))) +
           (workspace.edition == Edition::Printed ? " as printed" : "") +
           (operands.isEmpty() || operands.size() > 4 ? "" : " with " + operands.join(", "));
}

/// As finely as fits, and always with the steps that pages go to.
Steps lessonSteps(History& history, const std::optional<MomentChoice>& asked, Steps needed,
                  const Progress& progress) {
    for (std::uint64_t& step : needed)
        step = std::min(step, history.explore(step, progress));
    std::optional<Steps> steps;
    if (asked) {
        MomentChoice within = *asked;
        within.first = std::min(within.first, history.explore(within.first, progress));
        steps = chooseMoments(history, within, progress);
    }
    for (const auto every :
         {MomentChoice::Every::Step, MomentChoice::Every::Operation, MomentChoice::Every::Pass}) {
        if (!steps)
            steps = momentsOf(history, {.every = every}, mostLessonMoments, progress);
    }
    if (steps)
        needed.insert(needed.end(), steps->begin(), steps->end());
    std::ranges::sort(needed);
    needed.erase(std::unique(needed.begin(), needed.end()), needed.end());
    return needed;
}

/// One film of a lesson, which all pages with the same run and the same look share.
struct FilmPlan {
    Workspace run; ///< At step 0
    QString panel;
    bool hidesFuture = false;
    Steps needed;
};

QJsonObject addToFilm(std::vector<FilmPlan>& films, Workspace moment, const QString& panel,
                      bool hidesFuture) {
    const std::uint64_t step = std::exchange(moment.step, 0);
    auto film = std::ranges::find_if(films, [&](const FilmPlan& each) {
        return each.run == moment && each.panel == panel && each.hidesFuture == hidesFuture;
    });
    if (film == films.end())
        film = films.insert(films.end(), {moment, panel, hidesFuture});
    film->needed.push_back(step);
    return momentJson(static_cast<int>(film - films.begin()), step);
}

/// An exercise's starting text need not expand. Its words can always be shown.
Workspace runnableStart(const Lesson::Page& page, Progress& progress) {
    Workspace moment = *page.moment;
    const Task task({"task", page.exercise->task}, moment.edition, {}, progress);
    moment.text.insert(0, task.declarationsLackedBy(moment.text));
    if (!compile({"start", moment.text}, moment.edition, progress).program)
        moment.text = task.assignment() + "!\n";
    return moment;
}

std::vector<FilmPlan> planFilms(const Lesson& lesson, WebPage& web, Progress& progress) {
    std::vector<FilmPlan> films;
    for (std::size_t number = 0; number < lesson.pages.size(); ++number) {
        const Lesson::Page& page = lesson.pages[number];
        try {
            Workspace moment = page.exercise ? runnableStart(page, progress) : lesson.momentOf(number);
            if (Compilation tried = compile({"setup", moment.text}, moment.edition, progress); !tried.program)
                throw CompileError(std::move(tried.diagnostics));
            QJsonObject json = addToFilm(films, moment, page.panel, page.hidesFuture());
            if (page.question) {
                const Answer answer = answerTo(*page.question, moment, progress);
                moment.step = answer.step;
                QJsonObject after = addToFilm(films, moment, page.panel, false);
                after["value"] = qs(answer.value);
                after["bits"] = answer.readsRegisters;
                after["within"] = static_cast<qint64>(page.question->within);
                json["answer"] = after;
            }
            web.addPage(json);
        } catch (const std::runtime_error& error) {
            throw FileError(QString("Page %1 of the lesson").arg(number + 1),
                            QString(error.what()).trimmed());
        }
    }
    return films;
}

} // namespace

void publishRunAsWebPage(const Workspace& workspace, const QString& name, const Publication& how) {
    double done = 0;
    Offscreen panels(how.theme, how.size, how.radix, [&] { return how.goOn(done); });
    panels.load(workspace);
    const QString title = runTitle(name, workspace, panels.snapshot());
    const auto [steps, passes] =
        panels.inBackground([&, history = panels.snapshot().history](Progress& progress) {
            const Steps chosen = chooseMoments(*history, how.moments.value_or(MomentChoice()), progress);
            return std::pair(chosen, passesAmong(*history, chosen, progress));
        });
    WebPage web;
    const int film =
        web.film(panels, panels.cardsOf(how.panel), steps, passes, [&](double part) { done = part; });
    web.addPage(momentJson(film, workspace.step));
    writeAtomically(how.path, web.html(title, {}, how.theme.colours()));
}

void publishLessonAsWebPage(const Lesson& lesson, const Publication& how) {
    double done = 0;
    const auto wanted = [&] { return how.goOn(done); };
    WebPage web;
    const std::vector<FilmPlan> films =
        Offscreen(how.theme, how.size, how.radix, wanted).inBackground([&](Progress& progress) {
            web.setExercises(webExercises(lesson, progress));
            return planFilms(lesson, web, progress);
        });
    for (double number = 0; const FilmPlan& film : films) {
        Offscreen panels(how.theme, how.size, how.radix, wanted);
        panels.load(film.run);
        const auto [steps, passes] =
            panels.inBackground([&, history = panels.snapshot().history](Progress& progress) {
                const Steps chosen = lessonSteps(*history, how.moments, film.needed, progress);
                return std::pair(chosen, passesAmong(*history, chosen, progress));
            });
        panels.arrangeBesideLesson(panelNamed(film.panel), film.hidesFuture);
        web.film(panels, panels.cardsOf(how.panel), steps, passes,
                 [&](double part) { done = (number + part) / static_cast<double>(films.size()); });
        ++number;
    }
    writeAtomically(how.path, web.html(lesson.title, lessonHtml(lesson), how.theme.colours()));
}

} // namespace backjump::ui
