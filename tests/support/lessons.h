#pragma once

#include "core/course/lesson.h"

#include <random>

namespace backjump::test {

/// Its model answer sets Y to the number.
std::string taskOf(int number);
/// With the exercises E1, E2 and so on, and no identities.
Lesson lessonOf(const QString& title, const std::vector<int>& tasks);

/// A lesson that its teacher keeps changing, and a record of what a student typed into which version.
class RandomCourse {
public:
    explicit RandomCourse(unsigned seed);

    std::size_t below(std::size_t bound) { return random_() % bound; }
    /// Renames, reorders, inserts, removes or changes a task, by hand or as the editor does.
    void changeLesson();
    /// Mostly the newest.
    const Lesson& anyVersion();
    /// A comment that is typed nowhere else.
    std::string type(const Lesson& lesson, std::size_t page);
    /// What is wrong with the answers stored in a folder, if anything: one is lost, or is shown for another
    /// exercise than it was typed into, or for a changed task with no word of that.
    QString faultIn(const QString& folder) const;

private:
    struct Typed {
        std::string text;
        Lesson lesson;
        std::size_t page = 0;
    };

    Lesson::Page newPage();

    std::mt19937 random_;
    int tasks_ = 0;
    std::vector<Lesson> versions_;
    std::vector<Typed> typed_;
};

} // namespace backjump::test
