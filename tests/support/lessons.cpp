#include "tests/support/lessons.h"

#include "core/course/answer_store.h"

#include <fmt/format.h>

namespace backjump::test {

std::string taskOf(int number) {
    return fmt::format("word Y = out:1 width 8\nexpect Y == {0}\nSET(8, {0}, Y); !", number);
}

Lesson lessonOf(const QString& title, const std::vector<int>& tasks) {
    Lesson lesson{title};
    for (const int task : tasks)
        lesson.pages.push_back({QString("E%1").arg(lesson.pages.size() + 1),
                                {},
                                Workspace{"!\n"},
                                {},
                                {},
                                Lesson::Exercise{taskOf(task)}});
    return lesson;
}

RandomCourse::RandomCourse(unsigned seed) : random_(seed) {
    versions_.push_back({"My lesson", {newPage(), newPage(), newPage()}});
    if (below(2) == 0)
        identify(versions_[0]);
}

Lesson::Page RandomCourse::newPage() {
    Lesson::Page page = lessonOf({}, {++tasks_}).pages[0];
    page.title = QString("Exercise %1").arg(1 + below(3));
    page.text = QString::number(tasks_); // Backjump does not look at it, so it tells us which page this is.
    return page;
}

void RandomCourse::changeLesson() {
    Lesson lesson = versions_.back();
    const bool inEditor = !lesson.id.isEmpty() || below(8) == 0;
    if (inEditor)
        identify(lesson);
    auto& pages = lesson.pages;
    const auto place = pages.begin() + static_cast<std::ptrdiff_t>(below(pages.size()));
    switch (below(7)) {
    case 0: lesson.title = QString("Week %1").arg(below(3)); break;
    case 1: place->title = QString("Exercise %1").arg(1 + below(3)); break;
    case 2: place->exercise->task = taskOf(++tasks_); break;
    case 3: pages.insert(place, newPage())->exercise->id = inEditor ? newIdentity() : ""; break;
    case 4: pages.erase(place, place + (pages.size() > 1 ? 1 : 0)); break;
    case 5: std::swap(*place, pages[below(pages.size())]); break;
    default:
        std::ranges::reverse(pages);
        for (std::size_t page = 0; page < pages.size(); ++page)
            pages[page].title = QString("Exercise %1").arg(page + 1);
    }
    versions_.push_back(parseLesson(serialise(lesson), "lesson"));
}

const Lesson& RandomCourse::anyVersion() {
    return below(4) > 0 ? versions_.back() : versions_[below(versions_.size())];
}

std::string RandomCourse::type(const Lesson& lesson, std::size_t page) {
    typed_.push_back({fmt::format("//<{}>", typed_.size()), lesson, page});
    return typed_.back().text;
}

QString RandomCourse::faultIn(const QString& folder) const {
    std::vector<bool> found(typed_.size());
    for (const Lesson& lesson : versions_) {
        AnswerStore store(lesson, folder);
        store.refresh();
        for (std::size_t page = 0; page < lesson.pages.size(); ++page) {
            const auto shown = store.answerTo(page);
            std::string reachable = shown ? shown->entry.text : "";
            for (const AnswerStore::Stored& earlier : store.earlier(page))
                reachable += earlier.entry.text;
            const std::string& task = lesson.pages[page].exercise->task;
            bool answered = false;
            for (std::size_t index = 0; index < typed_.size(); ++index) {
                const Typed& typed = typed_[index];
                const Lesson::Page& into = typed.lesson.pages[typed.page];
                const QString text = QString::fromStdString(typed.text);
                if (shown && shown->entry.text.find(typed.text) != std::string::npos &&
                    into.text != lesson.pages[page].text)
                    return text + " has moved to another exercise";
                if (into.exercise->task != task)
                    continue;
                answered = found[index] = true;
                if (!shown || reachable.find(typed.text) == std::string::npos)
                    return text + " is lost";
            }
            if (shown && !answered && shown->doubt.isEmpty())
                return "a changed task goes unsaid";
        }
    }
    return std::ranges::count(found, false) == 0 ? "" : "an answer was not looked for";
}

} // namespace backjump::test
