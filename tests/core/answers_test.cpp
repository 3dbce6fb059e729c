#include "core/course/answer_store.h"
#include "tests/support/lessons.h"
#include "tests/support/suite.h"

#include <QDir>
#include <QLockFile>
#include <QTemporaryDir>

namespace backjump::test {
namespace {

AnswerStore storeOf(const Lesson& lesson, const QTemporaryDir& folder) {
    AnswerStore store(lesson, folder.path());
    store.refresh();
    return store;
}

std::string shownBy(const AnswerStore& store, std::size_t page) {
    const auto stored = store.answerTo(page);
    return stored ? stored->entry.text : "nothing";
}

std::vector<std::string> earlierIn(const AnswerStore& store, std::size_t page) {
    std::vector<std::string> texts;
    for (const AnswerStore::Stored& stored : store.earlier(page))
        texts.push_back(stored.entry.text);
    std::ranges::sort(texts);
    return texts;
}

Answers answersTo(const Lesson& lesson) {
    AnswerStore store(lesson);
    for (const ExerciseKey& exercise : store.exercises())
        store.put(exercise.page, exercise.name.toStdString());
    return store.toHandIn({});
}

/// The text that each exercise gets, with a `?` if there is a doubt.
QString matchesOf(const Lesson& lesson, const Answers& answers) {
    QStringList texts;
    for (const auto& match : matchAnswers(lesson, answers).matches)
        texts << (match ? QString::fromStdString(answers.entries[match->entry].text) +
                              (match->doubt.isEmpty() ? "" : "?")
                        : "-");
    return texts.join(' ');
}

using Texts = std::vector<std::string>;

} // namespace

class AnswersTest : public QObject {
    Q_OBJECT

private slots:
    void theTaskOutranksTheTitle() {
        const Answers answers = answersTo(lessonOf("Week", {1, 2}));
        QCOMPARE(matchesOf(lessonOf("Week", {1, 2}), answers), "E1 E2");
        QCOMPARE(matchesOf(lessonOf("Week", {2, 1}), answers), "E2? E1?");
        QCOMPARE(matchesOf(lessonOf("Week", {3, 1, 2}), answers), "- E1? E2?");
        QCOMPARE(matchesOf(lessonOf("Week", {1, 3}), answers), "E1 E2?");
        QCOMPARE(matchesOf(lessonOf("Week", {2}), answers), "E2?");
        QCOMPARE(matchAnswers(lessonOf("Week", {2}), answers).doubts,
                 QStringList{"This lesson has no exercise for the answer to “E1”."});
        QCOMPARE(matchesOf(lessonOf("Next week", {3, 4}), answers), "- -");
        QCOMPARE(matchAnswers(lessonOf("Next week", {3, 4}), answers).doubts.first(),
                 "These answers were written for the lesson “Week”.");
    }

    void anIdentityOutlastsTitlesAndTasks() {
        Lesson lesson = lessonOf("Week", {1, 1, 2});
        const Answers before = answersTo(lesson);
        identify(lesson);
        const Answers answers = answersTo(lesson);
        std::swap(lesson.pages[0].exercise, lesson.pages[1].exercise);
        lesson.title = "Renamed";
        QCOMPARE(matchesOf(lesson, answers), "E2 E1 E3");
        QVERIFY(matchAnswers(lesson, answers).doubts.isEmpty());
        lesson.pages[2].title = "Another";
        lesson.pages[2].exercise->task = taskOf(3);
        QCOMPARE(matchesOf(lesson, answers), "E2 E1 E3?");
        QCOMPARE(matchesOf(lesson, before), "E1 E2 E3?");

        Lesson other = lessonOf("Week", {4, 5, 2});
        identify(other);
        QCOMPARE(matchesOf(other, answers), "- - E3");
        QVERIFY(matchAnswers(other, answers).doubts.first().contains("another lesson with the same title"));
    }

    void eachFormatOpensWholeAndIsWrittenAsItself() {
        for (const char* name : {"version-1.answers", "version-2.answers"}) {
            const Answers answers = readAnswers(QString(SOURCE_DIR "/tests/data/") + name);
            QVERIFY(parseAnswers(serialise(answers), "again") == answers);
            QVERIFY(serialise(answers).contains(QByteArray("\"version\": ") + name[8]));
        }
        const AnswerStore store =
            AnswerStore::showing(readLesson(SOURCE_DIR "/tests/data/version-3.lesson"),
                                 readAnswers(SOURCE_DIR "/tests/data/version-2.answers"), {});
        QCOMPARE(shownBy(store, 1), "-X.get; Y.set:1; #1; !");
        QCOMPARE(store.lastPage(), 1U);
        Lesson twice = lessonOf("Week", {1, 2});
        twice.pages[0].exercise->id = twice.pages[1].exercise->id = "same";
        QVERIFY_THROWS_EXCEPTION(FileError, parseLesson(serialise(twice), "twice"));
    }

    void whatAnEarlierReleaseStoredOpensWholeAndStays() {
        const QTemporaryDir folder;
        const QString name = "988f06b3635487bb.answers";
        const QByteArray bytes = readFile(SOURCE_DIR "/tests/data/stored-1/" + name, 1 << 20);
        writeAtomically(folder.filePath(name), bytes);
        const Answers old = parseAnswers(bytes, name);
        const Lesson lesson = readLesson(SOURCE_DIR "/resources/lessons/7-exercises.lesson");
        AnswerStore first = storeOf(lesson, folder);
        first.put(4, "new");
        const AnswerStore store = storeOf(lesson, folder);
        QCOMPARE(store.lastPage(), 2U);
        QCOMPARE(shownBy(store, 0), old.entries[0].text);
        QCOMPARE(shownBy(store, 1), old.entries[2].text);
        QCOMPARE(shownBy(store, 2), old.entries[1].text);
        QVERIFY(store.answerTo(0)->entry.solved && !store.answerTo(2)->entry.solved);
        QCOMPARE(store.answerTo(0)->doubt, "");
        QCOMPARE(store.toHandIn({}).entries.size(), 4U);
        QCOMPARE(readFile(folder.filePath(name), 1 << 20), bytes);
    }

    void twoLessonsWithOneTitleKeepTheirOwn() {
        const QTemporaryDir folder;
        storeOf(lessonOf("My lesson", {1}), folder).put(0, "first");
        AnswerStore second = storeOf(lessonOf("My lesson", {2}), folder);
        QCOMPARE(shownBy(second, 0), "nothing");
        QCOMPARE(second.earlier(0).at(0).doubt, "for another task");
        second.put(0, "second");
        QCOMPARE(shownBy(storeOf(lessonOf("My lesson", {1}), folder), 0), "first");
        const AnswerStore renamed = storeOf(lessonOf("Renamed", {3, 2}), folder);
        QCOMPARE(shownBy(renamed, 1), "second");
        QVERIFY(renamed.answerTo(1)->doubt.contains("“My lesson”"));
    }

    void nothingIsReplacedWithoutAWayBack() {
        const QTemporaryDir folder;
        const Lesson lesson = lessonOf("Week", {1, 2});
        AnswerStore one = storeOf(lesson, folder);
        AnswerStore two = storeOf(lesson, folder);
        one.put(0, "a");
        one.put(0, "ab", "a");
        QCOMPARE(earlierIn(one, 0), Texts{});
        two.put(0, "x");
        two.setSolved(0, "x", true);
        one.setSolved(0, "ab", true); // A late verdict does not bring its text back.
        QCOMPARE(shownBy(one, 0), "x");
        two.put(0, "", "x");
        two.put(0, "y", "");
        QCOMPARE(earlierIn(storeOf(lesson, folder), 0), Texts({"ab", "x"}));
        one.adopt(answersTo(lesson));
        two.refresh();
        QCOMPARE(shownBy(two, 0), "E1");
        QCOMPARE(earlierIn(two, 0), Texts({"ab", "x", "y"}));
        QCOMPARE(earlierIn(two, 1), Texts{});
    }

    void aFailedWriteIsMadeUpFor() {
        const QTemporaryDir folder;
        const Lesson lesson = lessonOf("Week", {1, 2});
        AnswerStore store = storeOf(lesson, folder);
        store.put(0, "a");
        const QString path = QDir(folder.path()).entryInfoList(QDir::Files).at(0).filePath();
        {
            QLockFile other(path + ".lock");
            QVERIFY(other.lock());
            QVERIFY_THROWS_EXCEPTION(FileError, store.put(0, "ab", "a"));
        }
        storeOf(lesson, folder).put(1, "b");
        store.refresh();
        QVERIFY(store.hasUnwritten() && shownBy(store, 0) == "ab");
        writeAtomically(path, "{");
        QVERIFY_THROWS_EXCEPTION(FileError, store.flush());
        QCOMPARE(QDir(folder.path()).entryList({"*.damaged"}).size(), 1);
        const AnswerStore later = storeOf(lesson, folder);
        QCOMPARE(shownBy(later, 0) + shownBy(later, 1), "abb");
    }

    void aFileOnShowIsKeptApart() {
        const QTemporaryDir folder;
        const Lesson lesson = lessonOf("Week", {1, 2});
        AnswerStore shown = AnswerStore::showing(lesson, answersTo(lesson), folder.path());
        shown.refresh();
        shown.setLastPage(1);
        shown.setSolved(0, "E1", true);
        QVERIFY(QDir(folder.path()).isEmpty());
        shown.put(0, "changed", "E1");
        AnswerStore again = AnswerStore::showing(lesson, answersTo(lesson), folder.path());
        again.refresh();
        QCOMPARE(shownBy(again, 0), "E1");
        QCOMPARE(earlierIn(again, 0), Texts{"changed"});
    }

    void theLessonOfAFileIsFound() {
        const QTemporaryDir folder;
        QStringList paths{folder.filePath("missing")};
        for (const Lesson& lesson :
             {lessonOf("Week", {3, 4}), lessonOf("Renamed", {2, 1}), lessonOf("Other", {5})})
            writeAtomically(paths.emplace_back(folder.filePath(lesson.title)), serialise(lesson));
        const Progress progress;
        QCOMPARE(findLessonFor(answersTo(lessonOf("Week", {1, 2})), paths, progress), paths[2]);
        QVERIFY(!findLessonFor(answersTo(lessonOf("Unknown", {7})), paths, progress));
    }

    void noAnswerIsLostOrMovedWhateverHappensToTheLesson() {
        for (unsigned seed = 1; seed <= 12; ++seed) {
            const QTemporaryDir folder;
            RandomCourse course(seed);
            std::array<std::optional<AnswerStore>, 2> windows;
            std::array<std::map<std::size_t, std::string>, 2> onShow;
            for (int turn = 0; turn < 40; ++turn) {
                const std::size_t which = course.below(2);
                std::optional<AnswerStore>& window = windows[which];
                if (course.below(3) == 0)
                    course.changeLesson();
                if (!window || course.below(3) == 0) {
                    window = storeOf(course.anyVersion(), folder);
                    onShow[which].clear();
                    for (const ExerciseKey& exercise : window->exercises()) {
                        if (const auto stored = window->answerTo(exercise.page))
                            onShow[which][exercise.page] = stored->entry.text;
                    }
                }
                const std::size_t page = course.below(window->lesson().pages.size());
                std::string& text = onShow[which][page];
                const bool goesOn = course.below(4) > 0;
                const std::string before =
                    std::exchange(text, (goesOn ? text : "") + course.type(window->lesson(), page));
                window->put(page, text, goesOn ? std::optional(before) : std::nullopt);
                QCOMPARE(shownBy(storeOf(window->lesson(), folder), page), text);
            }
            const QString fault = course.faultIn(folder.path());
            QVERIFY2(fault.isEmpty(), qPrintable(QString("seed %1: ").arg(seed) + fault));
        }
    }
};

const bool answersSuite = suite<AnswersTest>("answers");

} // namespace backjump::test

#include "answers_test.moc"
