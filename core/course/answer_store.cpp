#include "core/course/answer_store.h"

#include <QCryptographicHash>
#include <QDateTime>
#include <QDir>
#include <QLockFile>

#include <ranges>
#include <set>

namespace backjump {
namespace {

QString fileNamedAfter(const QByteArray& key) {
    return QCryptographicHash::hash(key, QCryptographicHash::Sha256).toHex().first(16) + "." + answersSuffix;
}

/// Where a release that knew lessons only by their titles kept the answers. It can go on doing so.
QString fileOfVersion1(const Lesson& lesson) {
    return fileNamedAfter(lesson.title.toUtf8());
}

/// Nothing if it is damaged. Then it is moved out of the way, and `damage` says so.
std::optional<Answers> readOrSetAside(const QString& path, QStringList& damage) {
    const QByteArray bytes = readFile(path, limits::fileBytes);
    try {
        return parseAnswers(bytes, path);
    } catch (const FileError& error) {
        const QString aside =
            QString("%1.%2.damaged").arg(path, QString::number(QDateTime::currentMSecsSinceEpoch()));
        if (!QFile::rename(path, aside))
            throw;
        damage << error.what() + (": the damaged file is kept as " + QFileInfo(aside).fileName());
        return std::nullopt;
    }
}

void tellOf(const QStringList& damage) {
    if (!damage.isEmpty())
        throw FileError("Earlier answers cannot be read", damage.join(". "));
}

/// A write takes milliseconds, so a lock that is seconds old was left by a crash, perhaps of another host.
void takeTurn(QLockFile& lock, const QString& path) {
    lock.setStaleLockTime(5000);
    if (!lock.tryLock(500))
        throw FileError(path, lock.error() == QLockFile::LockFailedError ? "another window is writing it"
                                                                         : "its folder cannot be written");
}

void setAside(Answers& answers, const Answers::Entry& entry) {
    std::erase_if(answers.replaced, [&](const Answers::Entry& old) {
        return old.text == entry.text && old.task == entry.task && old.id == entry.id &&
               (!old.lastSolved || old.lastSolved == entry.lastSolved);
    });
    answers.replaced.push_back(entry);
}

} // namespace

AnswerStore::AnswerStore(Lesson lesson, const QString& folder)
    : lesson_(std::move(lesson)), exercises_(exercisesOf(lesson_)),
      own_{.lesson = lesson_.title, .lessonId = lesson_.id}, present_(exercises_.size()) {
    if (!folder.isEmpty() && !exercises_.empty())
        path_ =
            folder + "/" +
            fileNamedAfter((lesson_.id.isEmpty() ? "title\n" + lesson_.title : "id\n" + lesson_.id).toUtf8());
}

AnswerStore AnswerStore::showing(Lesson lesson, const Answers& answers, const QString& folder) {
    AnswerStore store(std::move(lesson));
    store.showsFile_ = true;
    if (!folder.isEmpty())
        store.path_ = folder + "/" + fileNamedAfter(serialise(answers));
    // The change stays unwritten, so that looking at someone's answers creates no file.
    store.unwritten_.push_back(store.adopting(answers));
    store.unwritten_.back()(store.own_);
    store.rematch();
    return store;
}

void AnswerStore::readOwn(QStringList& damage) {
    const std::optional<Answers> read = pathExists(path_) ? readOrSetAside(path_, damage) : std::nullopt;
    hasOwnFile_ = read.has_value();
    if (!read)
        return; // The file is gone, so this window's answers are the only copy.
    own_ = *read;
    own_.lesson = lesson_.title;
    own_.lessonId = lesson_.id;
    for (const Change& edit : unwritten_)
        edit(own_);
}

void AnswerStore::refresh() {
    if (!isKept())
        return;
    QStringList damage;
    others_.clear();
    const QFileInfo own(path_);
    for (const QFileInfo& file :
         showsFile_ ? QFileInfoList()
                    : own.dir().entryInfoList({QString("*.") + answersSuffix}, QDir::Files, QDir::Time)) {
        try {
            if (file.fileName() == fileOfVersion1(lesson_)) {
                if (auto answers = readOrSetAside(file.filePath(), damage))
                    others_.push_back(std::move(*answers));
            } else if (file.fileName() != own.fileName()) {
                others_.push_back(readAnswers(file.filePath()));
            }
        } catch (const FileError& error) {
            if (file.fileName() == fileOfVersion1(lesson_))
                damage << error.what(); // Other damaged files are reported when their own lessons open.
        }
    }
    std::ranges::stable_partition(others_,
                                  [&](const Answers& other) { return other.lesson == lesson_.title; });
    readOwn(damage);
    rematch();
    tellOf(damage);
}

void AnswerStore::rematch() {
    std::ranges::fill(present_, std::nullopt);
    const auto takeFrom = [&](const Answers& answers, AnswerMatch::By weakest) {
        if (ofAnotherLesson(lesson_, answers))
            return;
        const Matching matching = matchAnswers(lesson_, answers);
        for (std::size_t index = 0; index < exercises_.size(); ++index) {
            const auto& match = matching.matches[index];
            if (present_[index] || !match || match->by > weakest)
                continue;
            Stored& stored = present_[index].emplace(Stored{answers.entries[match->entry], match->doubt});
            stored.entry.solved = stored.entry.solved && match->by == AnswerMatch::By::Task;
            if (answers.lesson != lesson_.title)
                stored.doubt =
                    ("This answer comes from the lesson " + inQuotes(answers.lesson) + ". " + stored.doubt)
                        .trimmed();
            for (const Stored& doubted : adopted_) {
                if (doubted.entry.text == stored.entry.text &&
                    doubted.entry.exercise == stored.entry.exercise)
                    stored.doubt = doubted.doubt;
            }
        }
    };
    takeFrom(own_, AnswerMatch::By::Identity);
    for (const auto weakest : {AnswerMatch::By::Task, AnswerMatch::By::Identity}) {
        for (const Answers& other : others_)
            takeFrom(other, weakest);
    }
}

std::size_t AnswerStore::indexOf(std::size_t page) const {
    return std::ranges::find(exercises_, page, &ExerciseKey::page) - exercises_.begin();
}

std::optional<AnswerStore::Stored> AnswerStore::answerTo(std::size_t page) const {
    return present_.at(indexOf(page));
}

std::vector<AnswerStore::Stored> AnswerStore::earlier(std::size_t page) const {
    const ExerciseKey& exercise = exercises_.at(indexOf(page));
    std::set<std::string> listed{lesson_.momentOf(page).text};
    if (const auto present = answerTo(page))
        listed.insert(present->entry.text);
    std::vector<Stored> found;
    const auto consider = [&](const Answers& answers, const Answers::Entry& entry) {
        const bool elsewhere = std::ranges::any_of(exercises_, [&](const ExerciseKey& other) {
            return other.page != page && other.task == entry.task &&
                   (exercise.task != entry.task || (!other.id.isEmpty() && other.id == entry.id));
        });
        const bool byTitle = answers.lesson == lesson_.title && entry.exercise == exercise.name &&
                             (entry.id.isEmpty() || exercise.id.isEmpty());
        const bool sameTask = entry.task == exercise.task;
        const bool sameExercise = !entry.id.isEmpty() && entry.id == exercise.id;
        if (!sameExercise && (elsewhere || !(sameTask || byTitle || sharesIdentity(exercise, entry))))
            return;
        const QString doubt = !sameTask                         ? "for another task"
                              : answers.lesson != lesson_.title ? "from " + inQuotes(answers.lesson)
                                                                : "";
        if (listed.insert(entry.text).second)
            found.push_back({entry, doubt});
        if (entry.lastSolved && listed.insert(*entry.lastSolved).second)
            found.push_back(
                {{entry.exercise, entry.task, *entry.lastSolved, true, entry.id, entry.written}, doubt});
    };
    const auto considerAll = [&](const Answers& answers) {
        for (const auto* list : {&answers.entries, &answers.replaced}) {
            for (const auto& entry : std::views::reverse(*list))
                consider(answers, entry);
        }
    };
    considerAll(own_);
    std::ranges::for_each(others_, considerAll);
    std::ranges::stable_sort(found, std::greater(), [](const Stored& each) { return each.entry.written; });
    return found;
}

std::size_t AnswerStore::lastPage() const {
    const bool inherits = !hasOwnFile_ && !hasUnwritten() && !others_.empty() &&
                          others_[0].lesson == lesson_.title && !ofAnotherLesson(lesson_, others_[0]);
    return std::min<std::size_t>((inherits ? others_[0] : own_).page, lesson_.pages.size() - 1);
}

Answers AnswerStore::toHandIn(const QString& student) const {
    Answers answers{.lesson = lesson_.title, .page = lastPage(), .lessonId = lesson_.id, .student = student};
    for (std::size_t index = 0; index < exercises_.size(); ++index) {
        if (const auto& stored = present_[index]) {
            // It still names the task that it was written for, so that whoever grades it is told of a change.
            const Answers::Entry& entry = stored->entry;
            answers.entries.push_back({exercises_[index].name, entry.task, entry.text, entry.solved,
                                       exercises_[index].id.isEmpty() ? entry.id : exercises_[index].id});
        }
    }
    return answers;
}

AnswerStore::Change AnswerStore::putting(Answers::Entry entry, std::size_t page,
                                         std::optional<std::string> typedOver) const {
    return [entry = std::move(entry), typedOver = std::move(typedOver), lesson = lesson_, page,
            index = indexOf(page)](Answers& answers) {
        Answers::Entry fresh = entry;
        // An answer to what the task used to be stays where it is: that lesson may be opened again.
        if (const auto match = matchAnswers(lesson, answers).matches[index];
            match && match->by == AnswerMatch::By::Task) {
            const Answers::Entry old = answers.entries[match->entry];
            answers.entries.erase(answers.entries.begin() + static_cast<std::ptrdiff_t>(match->entry));
            const bool untouched = old.text == lesson.momentOf(page).text && !old.lastSolved;
            if (old.text == fresh.text || old.text == typedOver)
                fresh.lastSolved = old.solved && old.text != fresh.text ? old.text : old.lastSolved;
            else if (!untouched)
                setAside(answers, old);
        }
        if (fresh.solved)
            fresh.lastSolved.reset();
        answers.entries.push_back(std::move(fresh));
    };
}

void AnswerStore::put(std::size_t page, const std::string& text,
                      const std::optional<std::string>& typedOver) {
    const ExerciseKey& exercise = exercises_.at(indexOf(page));
    change(putting({exercise.name, exercise.task, text, false, exercise.id,
                    QDateTime::currentDateTimeUtc().toString(Qt::ISODateWithMs)},
                   page, typedOver));
}

void AnswerStore::setSolved(std::size_t page, const std::string& text, bool solved) {
    const std::optional<Stored> present = answerTo(page);
    if (!present || present->entry.text != text || present->entry.solved == solved)
        return;
    const ExerciseKey& exercise = exercises_[indexOf(page)];
    const Change mark = putting(
        {exercise.name, exercise.task, text, solved, exercise.id, present->entry.written}, page, text);
    const Change unlessOvertaken = [=, lesson = lesson_, index = indexOf(page)](Answers& answers) {
        const auto match = matchAnswers(lesson, answers).matches[index];
        if (!match || match->by != AnswerMatch::By::Task || answers.entries[match->entry].text == text)
            mark(answers);
    };
    change(unlessOvertaken, showsFile_ && hasUnwritten());
}

void AnswerStore::setLastPage(std::size_t page) {
    if (page != lastPage())
        change([page](Answers& answers) { answers.page = page; }, showsFile_ && hasUnwritten());
}

AnswerStore::Change AnswerStore::adopting(const Answers& answers) {
    const Matching matching = matchAnswers(lesson_, answers);
    std::vector<Change> edits;
    for (std::size_t index = 0; index < exercises_.size(); ++index) {
        const auto& match = matching.matches[index];
        if (!match)
            continue;
        const ExerciseKey& exercise = exercises_[index];
        Answers::Entry entry = answers.entries[match->entry];
        if (present_[index] && entry.text == lesson_.momentOf(exercise.page).text)
            continue; // A page that was never begun does not push work aside.
        entry = {
            exercise.name, exercise.task, entry.text,      entry.solved && match->by == AnswerMatch::By::Task,
            exercise.id,   entry.written, entry.lastSolved};
        if (!match->doubt.isEmpty())
            adopted_.push_back({entry, match->doubt});
        edits.push_back(putting(entry, exercise.page, {}));
    }
    return [edits, answers, leftOver = matching.leftOver](Answers& own) {
        for (const Change& edit : edits)
            edit(own);
        // Answers that match no exercise are kept, since another version of the lesson may have one. They go
        // first because a later entry wins, and they must not displace the student's own.
        for (const std::size_t index : leftOver) {
            if (std::ranges::find(own.entries, answers.entries[index]) == own.entries.end())
                own.entries.insert(own.entries.begin(), answers.entries[index]);
        }
        for (const Answers::Entry& entry : answers.replaced)
            setAside(own, entry);
        own.page = answers.page;
    };
}

void AnswerStore::adopt(const Answers& answers) {
    change(adopting(answers));
}

void AnswerStore::change(const Change& edit, bool canWait) {
    if (!hasOwnFile_ && !hasUnwritten() && !lesson_.pages.empty())
        own_.page = lastPage();
    edit(own_);
    rematch();
    if (!isKept())
        return;
    unwritten_.push_back(edit);
    if (!canWait)
        flush();
}

void AnswerStore::flush() {
    if (!isKept() || !hasUnwritten())
        return;
    QDir().mkpath(QFileInfo(path_).path());
    QLockFile lock(path_ + ".lock");
    takeTurn(lock, path_);
    QStringList damage;
    readOwn(damage);
    rematch();
    const QByteArray bytes = serialise(own_);
    if (static_cast<std::uint64_t>(bytes.size()) > limits::fileBytes)
        throw FileError(
            path_, QString("the answers are too large: the limit is %1 MiB").arg(limits::fileBytes >> 20));
    writeAtomically(path_, bytes);
    unwritten_.clear();
    hasOwnFile_ = true;
    tellOf(damage);
}

} // namespace backjump
