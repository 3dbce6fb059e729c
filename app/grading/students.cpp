#include "app/grading/students.h"

#include "core/files/path.h"

#include <QHash>
#include <QRegularExpression>
#include <QSet>

namespace backjump::grading {
namespace {

struct Owner {
    QString name;
    QString key;         ///< The same for all of one student's files
    QString distinction; ///< What tells two of one name apart
    std::size_t depth = 0;
};

QString nameOf(const PathPart& part) {
    return absolutePath(part.name).section('/', -1);
}

std::optional<Owner> namedByCourseSystem(const HandIn& handIn) {
    static const std::array<QRegularExpression, 4> patterns{
        // Moodle: Ada Lovelace_123456_assignsubmission_file_
        QRegularExpression(R"(^(?<name>.+?)_(?<id>\d+)_assignsubmission_)"),
        // Blackboard: Week 1_alovelace_attempt_2025-01-31-12-00-00_copy.pga
        QRegularExpression(R"(^.+_(?<id>(?<name>[^_]+))_attempt_\d{4}(-\d\d){5})"),
        // Brightspace: 12345-67890 - Ada Lovelace - Jan 31, 2025 1200 PM
        QRegularExpression(R"(^(?<id>\d+)-\d+ - (?<name>.+?) - )"),
        // Canvas: lovelaceada_LATE_12345_6789012_copy.pga
        QRegularExpression(R"(^(?<name>\p{Ll}[\p{Ll}'-]*)_(?:LATE_|late_)?(?<id>\d{3,})_\d{5,}_.)")};
    for (std::size_t depth = 0; depth < handIn.parts.size(); ++depth) {
        const QString name = shownPath(depth == 0 ? nameOf(handIn.parts[0]) : handIn.parts[depth].name);
        for (const QRegularExpression& pattern : patterns) {
            if (const QRegularExpressionMatch match = pattern.match(name); match.hasMatch())
                return Owner{match.captured("name"), match.captured("name") + "\n" + match.captured("id"),
                             match.captured("id"), depth};
        }
    }
    return std::nullopt;
}

using Group = std::vector<const HandIn*>;

/// How many different names there are at a depth of the paths that pass the test.
template <class Test>
qsizetype namesAt(const Group& group, std::size_t depth, Test test) {
    QSet<QString> names;
    for (const HandIn* handIn : group) {
        if (depth < handIn->parts.size() && test(handIn))
            names << handIn->parts[depth].name;
    }
    return names.size();
}

/// How deep the students lie in one path that was given.
std::size_t depthOfStudents(const Group& group, bool givenAlone) {
    const auto any = [](const HandIn*) { return true; };
    if (group[0]->parts[0].kind == PathPart::Kind::File || group[0]->state == HandIn::State::Refused)
        return 0;
    // A shell turns `handed-in/*` into a path for each student.
    if (!givenAlone && namesAt(group, 1, std::mem_fn(&HandIn::mayBeAnswer)) < 2)
        return 0;
    // An archive is often made of one folder, and a folder may hold just the download.
    std::size_t depth = 1;
    while (namesAt(group, depth, any) == 1) {
        const auto deeper =
            std::ranges::find_if(group, [&](auto* each) { return each->parts.size() > depth + 1; });
        if (deeper == group.end())
            break;
        const std::vector<PathPart>& parts = (*deeper)->parts;
        const bool zippedFolder =
            parts[depth - 1].kind == PathPart::Kind::Archive && parts[depth].kind == PathPart::Kind::Folder;
        const qsizetype holders = namesAt(group, depth + 1, [&](const HandIn* each) {
            return each->mayBeAnswer() && (zippedFolder || each->parts.size() > depth + 2);
        });
        if (holders < 2)
            break;
        ++depth;
    }
    return depth;
}

std::optional<Owner> ownerAt(const HandIn& handIn, std::size_t depth) {
    if (depth >= handIn.parts.size())
        return std::nullopt;
    const PathPart& part = handIn.parts[depth];
    const QString whole = depth == 0 ? nameOf(part) : part.name;
    const QString name = part.kind == PathPart::Kind::Folder ? whole : withoutSuffix(whole);
    const QString folder =
        absolutePath(
            HandIn{{handIn.parts.begin(), handIn.parts.begin() + static_cast<std::ptrdiff_t>(depth) + 1}}
                .path())
            .section('/', 0, -2);
    return Owner{shownPath(name), folder + "/" + name, shownPath(folder.section('/', -1)), depth};
}

} // namespace

std::vector<Student> studentsOf(const std::vector<HandIn>& handIns) {
    QHash<QString, Group> given;
    for (const HandIn& handIn : handIns) {
        if (handIn.state != HandIn::State::Ignored)
            given[handIn.parts[0].name].push_back(&handIn);
    }
    QHash<QString, std::size_t> depths;
    for (auto group = given.cbegin(); group != given.cend(); ++group)
        depths[group.key()] = depthOfStudents(*group, given.size() == 1);

    // Where a course system names the students, the folders and archives around them are nobody's.
    std::vector<std::optional<Owner>> named;
    QSet<QString> around;
    for (const HandIn& handIn : handIns) {
        named.push_back(namedByCourseSystem(handIn));
        for (HandIn outer{}; named.back() && outer.parts.size() < named.back()->depth; around << outer.path())
            outer.parts.push_back(handIn.parts[outer.parts.size()]);
    }

    std::vector<Student> students;
    std::vector<QString> distinctions;
    QHash<QString, std::size_t> indices;
    QHash<QString, int> namesakes;
    for (std::size_t index = 0; index < handIns.size(); ++index) {
        const HandIn& handIn = handIns[index];
        if (handIn.state == HandIn::State::Ignored)
            continue;
        std::size_t depth = depths[handIn.parts[0].name];
        for (HandIn outer{}; outer.parts.size() < handIn.parts.size();) {
            outer.parts.push_back(handIn.parts[outer.parts.size()]);
            depth = around.contains(outer.path()) ? std::max(depth, outer.parts.size()) : depth;
        }
        const std::optional<Owner> owner = named[index] ? named[index] : ownerAt(handIn, depth);
        if (!owner)
            continue;
        if (!indices.contains(owner->key)) {
            indices[owner->key] = students.size();
            students.push_back({owner->name});
            distinctions.push_back(owner->distinction);
            ++namesakes[owner->name];
        }
        students[indices[owner->key]].handIns.push_back(index);
    }
    QHash<QString, int> seen;
    for (std::size_t index = 0; index < students.size(); ++index) {
        QString& name = students[index].name;
        if (namesakes[name] > 1)
            name += " (" + distinctions[index] + ")";
        if (const int count = ++seen[name]; count > 1)
            name += " " + QString::number(count);
    }
    return students;
}

} // namespace backjump::grading
