#include "app/grading/course_systems.h"

#include "core/files/path.h"

#include <QHash>
#include <QRegularExpression>
#include <QSet>

namespace backjump::grading {
namespace {

using Owners = std::vector<std::optional<Owner>>;

/// Canvas comes last, since many a name of a person's own making looks like one of its.
constexpr std::array allSystems{CourseSystem::Moodle, CourseSystem::Blackboard, CourseSystem::Brightspace,
                                CourseSystem::Canvas};

/// Each stops at the first place that fits, since the student's own name for the file follows.
QRegularExpressionMatch matchOf(CourseSystem system, const QString& name) {
    static const std::array<QRegularExpression, allSystems.size()> patterns{
        QRegularExpression(R"(^(?<name>.+?)_(?<id>\d+)_assignsubmission_)"),
        // The user comes after the assignment, and both may have underscores.
        QRegularExpression(R"(^(?<id>(?<name>.+?_.+?))_attempt_\d{4}(-\d\d){5})"),
        QRegularExpression(R"(^(?<id>\d+)-\d+ - (?<name>.+?) ?- )"),
        QRegularExpression(R"(^(?|(?:LATE_)?(?<name>anon)_(?:LATE_)?(?<id>[A-Za-z\d]+))"
                           R"(|(?<name>[^\p{Lu}\s]*?)_(?:LATE_|late_)?(?<id>\d+)))"
                           R"(_(?:(?<upload>\d+)_(?<more>\d+_)?.|(?:text|link)\.html$))")};
    return patterns[static_cast<std::size_t>(system)].match(shownPath(name));
}

/// Until now each has `Assignment_user` as its name and id. A receipt begins with `Name: Ada Lovelace
/// (user)`, in the site's language. Without any, the assignment is what all the names begin with.
void findBlackboardUsers(Owners& owners, const std::vector<TopName>& names) {
    static const QRegularExpression firstLine(R"(^[^:：\n]*[:：]\s*(.+?)\s*\(([^()\n]+)\)\s*(\n|$))");
    QHash<QString, std::pair<QString, QString>> receipts;
    std::optional<QString> shared;
    QString assignment;
    for (std::size_t index = 0; index < owners.size(); ++index) {
        if (!owners[index])
            continue;
        const QString& both = owners[index]->id;
        const QRegularExpressionMatch line = firstLine.match(QString::fromUtf8(names[index].receipt));
        if (line.hasMatch() && both.endsWith('_' + line.captured(2))) {
            receipts[both] = {line.captured(1), line.captured(2)};
            assignment = both.chopped(line.capturedLength(2));
        }
        const QString before = shared.value_or(both);
        shared = both.first(std::ranges::mismatch(both, before).in1 - both.begin());
    }
    if (assignment.isEmpty() && shared)
        assignment = shared->first(shared->lastIndexOf('_') + 1);
    for (std::optional<Owner>& owner : owners) {
        if (!owner)
            continue;
        const QString user = owner->id.sliced(owner->id.startsWith(assignment) ? assignment.size() : 0);
        std::tie(owner->name, owner->id) = receipts.value(owner->id, {user, user});
    }
}

Owners ownersBy(CourseSystem system, const std::vector<TopName>& names) {
    Owners owners;
    for (const TopName& top : names) {
        const QRegularExpressionMatch match = matchOf(system, top.name);
        if (!match.hasMatch()) {
            owners.emplace_back();
            continue;
        }
        const QString id = match.captured("id");
        // The key keeps bytes that cannot be shown.
        QString key = top.name.mid(match.capturedStart("name"), match.capturedLength("name")) + '\n' + id;
        // In `lab_1_12347_6789014_a.pga` the 1 may belong to the name, since uploads have the longest
        // numbers.
        if (match.capturedLength("more") > match.capturedLength("upload"))
            key += '\n' + match.captured("upload");
        owners.push_back(
            Owner{system, key, match.capturedLength("name") > 0 ? match.captured("name") : id, id});
    }
    if (system == CourseSystem::Blackboard)
        findBlackboardUsers(owners, names);
    return owners;
}

/// `week_1_101_a.pga` and `week_1_102_a.pga` would be two files of one student of Canvas's. A real download
/// has several students, and a number of its own for each upload.
bool mayMergeStudents(const Owners& owners, const std::vector<TopName>& names) {
    QSet<QString> keys;
    QSet<QString> people;
    QSet<QString> uploads;
    bool joinsFiles = false;
    bool holdsFiles = false;
    bool repeatsUpload = false;
    for (std::size_t index = 0; index < owners.size(); ++index) {
        if (!owners[index])
            continue;
        const QString upload = matchOf(CourseSystem::Canvas, names[index].name).captured("upload");
        joinsFiles = joinsFiles || keys.contains(owners[index]->key);
        holdsFiles = holdsFiles || !names[index].isFile;
        repeatsUpload = repeatsUpload || (!upload.isEmpty() && uploads.contains(upload));
        keys << owners[index]->key;
        people << (owners[index]->name == "anon" ? owners[index]->key : owners[index]->name);
        uploads << upload;
    }
    return people.size() < 2 ? joinsFiles || holdsFiles : joinsFiles && repeatsUpload;
}

} // namespace

Naming namingOf(const std::vector<TopName>& names) {
    const auto voters =
        std::ranges::count_if(names, [](const TopName& top) { return !isContentsPage(top.name); });
    Naming best;
    std::ptrdiff_t mostNamed = voters / 2;
    Naming mixed{{}, Owners(names.size())};
    for (const CourseSystem system : allSystems) {
        const Owners owners = ownersBy(system, names);
        const auto named = std::ranges::count(owners, true, &std::optional<Owner>::has_value);
        const auto unnamed = std::ranges::count(mixed.owners, false, &std::optional<Owner>::has_value);
        if (system == CourseSystem::Canvas && mayMergeStudents(owners, names)) {
            if (2 * named > voters && named > 1)
                mixed.doubt = "The file names look like a Canvas download, but it is not certain which "
                              "belong to one student, so each file has its own row.";
            break;
        }
        if (named > mostNamed) {
            best = {system, owners};
            mostNamed = named;
        }
        for (std::size_t index = 0; index < names.size(); ++index) {
            if (!mixed.owners[index] && (system != CourseSystem::Canvas || named >= unnamed))
                mixed.owners[index] = owners[index];
        }
    }
    return best.system ? best : mixed;
}

bool isReceipt(const QString& name) {
    const QRegularExpressionMatch match = matchOf(CourseSystem::Blackboard, name.section('/', -1));
    return match.hasMatch() && name.section('/', -1).sliced(match.capturedEnd()) == ".txt";
}

bool isContentsPage(const QString& name) {
    return name == "index.html";
}

} // namespace backjump::grading
