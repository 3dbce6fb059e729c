#pragma once

#include <QMap>
#include <QString>

#include <vector>

namespace backjump::test {

/// A class's files under the names that a course system gives them, as its public descriptions have them.
struct Download {
    std::vector<std::pair<QString, QByteArray>> files;
    QMap<QString, bool> isRight; ///< For each student, by their id
};

/// From Moodle, Blackboard, Brightspace or Canvas, by the seed's remainder. Students share names, and some
/// give their files names that look like another system's, or like another student's.
Download randomDownload(unsigned seed, const QByteArray& right, const QByteArray& wrong);

} // namespace backjump::test
