#pragma once

#include <QStringList>

#include <optional>
#include <vector>

/// How Moodle, Blackboard, Brightspace and Canvas name the files of a download. docs/grading.md has examples.
namespace backjump::grading {

enum class CourseSystem : std::uint8_t { Moodle, Blackboard, Brightspace, Canvas };

/// A file, folder or archive at the top of a download.
struct TopName {
    QString name;
    bool isFile = true;
    QByteArray receipt; ///< Its beginning, if it is one of Blackboard's receipts
};

struct Owner {
    CourseSystem system = CourseSystem::Moodle;
    QString key; ///< The same for one student's files, and for no other's
    QString name;
    QString id;
};

struct Naming {
    std::optional<CourseSystem> system;       ///< The one that fits the most, if that is more than half
    std::vector<std::optional<Owner>> owners; ///< One for each name
    QString doubt;                            ///< Why names that look like a system's were not read as such
};

/// Decides on one system for all the names. Only if none fits most of them is each name read alone.
Naming namingOf(const std::vector<TopName>& names);

bool isReceipt(const QString& name);
/// Brightspace adds a table of contents to a download.
bool isContentsPage(const QString& name);

} // namespace backjump::grading
