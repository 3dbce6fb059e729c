#include "app/grading/students.h"

#include "app/grading/course_systems.h"
#include "core/course/answer_matching.h"

#include <QHash>
#include <QRegularExpression>
#include <QSet>

namespace backjump::grading {
namespace {

/// A file, folder or archive, with all that lies in it. The root holds the paths that were given.
struct Place {
    PathPart part{{}, PathPart::Kind::Folder};
    QString name;
    QString folder; ///< The absolute path of what holds it
    std::vector<Place> inside;
    std::vector<std::size_t> handIns;
    QHash<QString, QString> signatures; ///< The names inside its answers, by their lower case
    QByteArray receipt;
    bool holdsAnswer = false;
    bool isRefused = false;

    bool isFile() const { return part.kind == PathPart::Kind::File; }
    QString stem() const { return part.kind == PathPart::Kind::Folder ? name : withoutSuffix(name); }
    bool holdsSeveralAnswers() const { return std::ranges::count_if(inside, &Place::holdsAnswer) > 1; }
};

Place treeOf(const std::vector<HandIn>& handIns) {
    constexpr std::size_t deepest = 32; // An archive's paths could otherwise use up the stack.
    Place root;
    for (std::size_t index = 0; index < handIns.size(); ++index) {
        const HandIn& handIn = handIns[index];
        Place* place = &root;
        for (std::size_t depth = 0;
             handIn.state != HandIn::State::Ignored && depth < std::min(handIn.parts.size(), deepest);
             ++depth) {
            const PathPart& part = handIn.parts[depth];
            // An archive can hold two files of one name.
            const bool isNew = depth + 1 == handIn.parts.size() && part.kind != PathPart::Kind::Folder;
            if (isNew || place->inside.empty() || place->inside.back().part != part) {
                const QString path = depth == 0 ? absolutePath(part.name)
                                                : place->folder + '/' + place->name + '/' + part.name;
                place->inside.push_back({part, path.section('/', -1), path.section('/', 0, -2)});
            }
            place = &place->inside.back();
            place->handIns.push_back(index);
            place->holdsAnswer = place->holdsAnswer || handIn.mayBeAnswer();
            if (!handIn.signature.isEmpty())
                place->signatures.insert(handIn.signature.toCaseFolded(), handIn.signature);
        }
        place->receipt = handIn.bytes;
        place->isRefused = handIn.state == HandIn::State::Refused;
    }
    return root;
}

Naming namingIn(const Place& place) {
    std::vector<TopName> names;
    names.reserve(place.inside.size());
    for (const Place& each : place.inside)
        names.push_back({each.name, each.isFile(), each.receipt});
    return namingOf(names);
}

/// Whether a course system named two students or more, somewhere in it.
bool holdsDownload(const Place& place) {
    QSet<QString> ids;
    for (const std::optional<Owner>& owner : namingIn(place).owners) {
        if (owner)
            ids << owner->id;
    }
    return ids.size() > 1 || std::ranges::any_of(place.inside, holdsDownload);
}

/// Of what is alone in its folder or archive: whether it only wraps the students.
bool isWrapper(const Place& place) {
    const std::optional<CourseSystem> system = namingIn(place).system;
    return place.holdsSeveralAnswers() ||
           (system && (system != CourseSystem::Canvas || place.part.kind == PathPart::Kind::Archive)) ||
           (place.inside.size() == 1 && isWrapper(place.inside[0]));
}

/// `Week 1.answers` for `Week 1 (2).answers`, as a browser numbers its downloads.
QString withoutCopyNumber(const Place& place) {
    static const QRegularExpression number(R"( ?\(\d+\)$)");
    return shownPath(place.stem()).remove(number) + place.name.sliced(place.stem().size());
}

class RosterMaker {
public:
    explicit RosterMaker(const std::vector<HandIn>& handIns) : root_(treeOf(handIns)) {}

    Roster make() {
        divide(root_, {});
        // Beside other students, an archive that cannot be read is one student's.
        if (roster_.students.size() > 1 && !refusedBesideDownload_)
            roster_.refusedDownload.clear();
        tellNamesakesApart();
        return roster_;
    }

private:
    /// Each thing in `download` is a student, or holds more of them.
    void divide(const Place& download, const QString& doubt) {
        const Naming naming = namingIn(download);
        QHash<QString, int> copies;
        for (const Place& place : download.inside)
            ++copies[withoutCopyNumber(place)];
        for (std::size_t index = 0; index < download.inside.size(); ++index) {
            const Place& place = download.inside[index];
            const std::optional<Owner>& owner = naming.owners[index];
            if (owner && (owner->system != CourseSystem::Canvas || !holdsDownload(place))) {
                // Canvas's names are too like others to be trusted from one download to the next.
                const QString scope = owner->system == CourseSystem::Canvas ? place.folder : QString();
                add(place, scope + '\n' + owner->key, {owner->name, owner->id}, owner->id);
            } else if (const std::optional<QString> innerDoubt = reasonToLookInto(place, download)) {
                divide(place, *innerDoubt);
            } else if (naming.system != CourseSystem::Brightspace || !isContentsPage(place.name)) {
                const QString odd = "Its name does not follow the pattern of the other names in this "
                                    "download, so it has a row of its own.";
                addByPlace(place, copies[withoutCopyNumber(place)] > 1,
                           {doubt, naming.system ? odd : naming.doubt});
                noteIfRefused(place, download);
            }
        }
    }

    /// Nothing if it is one student's. Otherwise a doubt for the students in it, which may be empty.
    std::optional<QString> reasonToLookInto(const Place& place, const Place& around) const {
        const bool given = &around == &root_;
        const bool alone = around.inside.size() == 1;
        if (place.isFile() || place.isRefused)
            return std::nullopt;
        if ((given && alone) || holdsDownload(place))
            return QString();
        const QString quoted = inQuotes(shownPath(place.name));
        // A shell turns `handed-in/*` into a path for each student, but two sections are two paths too.
        if (given ? place.holdsSeveralAnswers() : alone && isWrapper(place)) {
            const bool mayBeOnes =
                place.part.kind == PathPart::Kind::Folder && around.part.kind == PathPart::Kind::Folder &&
                place.signatures.size() < 2 && std::ranges::all_of(place.inside, &Place::isFile);
            return mayBeOnes ? "Each file in " + quoted +
                                   " has its own row, though they may all be from one student."
                             : "";
        }
        if (place.signatures.size() > 1)
            return "The answers in " + quoted +
                   " were saved under different students' names, so each has its own row.";
        return std::nullopt;
    }

    void addByPlace(const Place& place, bool isCopy, QStringList doubts) {
        const QString folder = shownPath(place.folder.section('/', -1));
        const bool isNumbered = withoutCopyNumber(place) != shownPath(place.name);
        const QString key = isCopy ? QString::number(place.handIns[0]) : place.folder + '/' + place.stem();
        if ((isCopy || isNumbered) && place.signatures.size() == 1) {
            const Student student{*place.signatures.cbegin(), {}, doubts};
            signed_ << student.name;
            add(place, key, student, shownPath(place.name));
            return;
        }
        if (isNumbered)
            doubts << "Neither the file's name nor its content says which student it is from.";
        add(place, key, {shownPath(place.stem()), {}, doubts}, folder);
    }

    void add(const Place& place, const QString& key, Student found, const QString& distinction) {
        if (!indices_.contains(key)) {
            indices_[key] = roster_.students.size();
            roster_.students.push_back({found.name, found.id});
            distinctions_.push_back(distinction);
        }
        if (place.part.encodingUnknown || shownPath(place.name) != place.name)
            found.doubts << "The encoding of this name is unknown, so it may be shown wrongly.";
        Student& student = roster_.students[indices_[key]];
        student.handIns.insert(student.handIns.end(), place.handIns.begin(), place.handIns.end());
        student.doubts << found.doubts;
        student.doubts.removeAll(QString());
        student.doubts.removeDuplicates();
    }

    void noteIfRefused(const Place& place, const Place& around) {
        if (!place.isRefused || !mayBeArchive(place.name) || refusedBesideDownload_)
            return;
        roster_.refusedDownload = place.part.name;
        refusedBesideDownload_ = std::ranges::any_of(around.inside, holdsDownload);
    }

    void tellNamesakesApart() {
        QHash<QString, int> namesakes;
        QHash<QString, int> twins;
        for (const Student& student : roster_.students) {
            ++namesakes[student.name];
            ++twins[student.name + '\n' + student.id];
        }
        QSet<QString> taken;
        for (std::size_t index = 0; index < roster_.students.size(); ++index) {
            auto& [name, id, doubts, handIns] = roster_.students[index];
            if (twins[name + '\n' + id] > 1 && (!id.isEmpty() || signed_.contains(name)))
                doubts << "Another row has the same name, and may be from the same student.";
            const QString distinct = namesakes[name] > 1 ? name + " (" + distinctions_[index] + ")" : name;
            name = distinct;
            for (int count = 2; taken.contains(name); ++count)
                name = distinct + ' ' + QString::number(count);
            taken << name;
        }
    }

    Place root_;
    Roster roster_;
    std::vector<QString> distinctions_; ///< For each student, what tells them from another of their name
    QHash<QString, std::size_t> indices_;
    QSet<QString> signed_; ///< The names that were taken from inside files
    bool refusedBesideDownload_ = false;
};

} // namespace

Roster rosterOf(const std::vector<HandIn>& handIns) {
    return RosterMaker(handIns).make();
}

} // namespace backjump::grading
