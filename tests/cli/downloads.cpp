#include "tests/cli/downloads.h"

#include <QStringList>

#include <random>

namespace backjump::test {

Download randomDownload(unsigned seed, const QByteArray& right, const QByteArray& wrong) {
    enum System : std::uint8_t { Moodle, Blackboard, Brightspace, Canvas };
    std::mt19937 random(seed);
    const auto anyOf = [&](const QStringList& choices) {
        return choices[static_cast<qsizetype>(random() % choices.size())];
    };
    const auto system = static_cast<System>(seed % 4);
    const QString separator = anyOf({"/", ""}); // Moodle and Brightspace can give each student a folder.
    const QString assignment = anyOf({"Week 1", "Week_1", "Lab_2_final"});
    const bool anonymous = random() % 3 == 0;
    const QStringList ownNames{"a.pga",
                               "Week 1.pga",
                               "copy_2025_20250131_final.pga",
                               "2_3_a.pga",
                               "Student A_1_assignsubmission_file_a.pga",
                               "W_a_smith_attempt_2025-01-31-12-00-00_a.pga"};
    Download download;
    if (system == Brightspace)
        download.files.emplace_back("index.html", "<html>");
    unsigned upload = random() % 2 == 0 ? 30 : 6'789'000;
    for (unsigned student = 0, count = 3 + static_cast<unsigned>(random() % 6); student < count; ++student) {
        const QString name =
            anyOf({"Student A", "Student A", "Student B-C", "O'Student", "Group 1", "学生", "طالب"});
        const QString letter(QChar('a' + student));
        const QString id = system == Blackboard            ? letter + anyOf({"_smith", ".smith", "123"})
                           : system == Canvas && anonymous ? letter + anyOf({"B3x9", "77Q1"})
                                                           : QString::number(upload / 100 + student + 1);
        const bool isRight = download.isRight[id] = random() % 2 == 0;
        for (unsigned attempt = random() % 2 == 0 ? 1 : 2; attempt-- > 0;) {
            const QString late = anyOf({"", "LATE_"});
            QString front;
            if (system == Moodle) {
                front = QString("%1_%2_assignsubmission_file_%3%4").arg(name, id, separator).arg(attempt);
            } else if (system == Blackboard) {
                front = QString("%1_%2_attempt_2025-01-31-12-00-0%3").arg(assignment, id).arg(attempt);
                download.files.emplace_back(
                    front + ".txt",
                    QString("Name: %1 (%2)\nAssignment: %3\n").arg(name, id, assignment).toUtf8());
                front += '_';
            } else if (system == Brightspace) {
                front = QString("%1-67890 - %2 - Jan 31, 2025 120%3 PM").arg(id, name).arg(attempt) +
                        (separator.isEmpty() ? " - " : "/");
            } else {
                const QString plain = name.toLower().remove(' ') + (student == 0 ? "z" : "");
                front =
                    (anonymous ? late + "anon_" : plain + '_' + late) + id + QString("_%1_").arg(++upload);
            }
            download.files.emplace_back(front + anyOf(ownNames), isRight && attempt == 0 ? right : wrong);
        }
    }
    return download;
}

} // namespace backjump::test
