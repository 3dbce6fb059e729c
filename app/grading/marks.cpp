#include "app/grading/marks.h"

namespace backjump::grading {

namespace {

/// Save answers suggests `Week 1 - Ada Lovelace` as the file's name.
bool isNameOf(const Student& student, const QString& signature) {
    return (" - " + student.name).endsWith(" - " + signature, Qt::CaseInsensitive);
}

} // namespace

QString csvText(QString text) {
    if (!text.isEmpty() && (QStringView(u"=+-@'").contains(text[0]) || text[0].isSpace()))
        text.prepend('\'');
    if (std::ranges::any_of(text, [](QChar letter) { return QStringView(u",;\"\t\r\n").contains(letter); }))
        text = '"' + text.replace('"', "\"\"") + '"';
    return text;
}

void MarkSheet::addHandIn(HandIn handIn, const Submissions& contents) {
    if (handIn.state != HandIn::State::Receipt)
        handIn.bytes.clear();
    handIn.signature = contents.student.simplified();
    handIns_.push_back(std::move(handIn));
    findings_.push_back({contents.doubts});
}

void MarkSheet::addVerdict(const Submission& submission, const Grade& grade) {
    // A plain right or wrong needs no remark. Any other 0 may need the teacher's eye.
    const bool plain =
        grade.correct() || (grade.result && grade.result->counterexample) || submission.unanswered;
    const QString message =
        submission.cause.isEmpty() ? QString::fromStdString(grade.message) : submission.cause + ".";
    QString remark = ((plain ? "" : message) + " " + submission.doubt).trimmed();
    if (!remark.isEmpty() && submission.refusal.empty() && assignments_.all.size() > 1)
        remark.prepend(*submission.assignment->exercise + ": ");
    findings_.back().marks.push_back(
        {submission.assignment, submission.refusal.empty(), grade.correct(), remark});
}

QString MarkSheet::rowOf(const Student& student) const {
    constexpr qsizetype mostRemarks = 30; // A spreadsheet's cell has a limit.
    std::vector<int> answers(assignments_.all.size());
    std::vector<bool> right(answers.size());
    QStringList remarks;
    for (const std::size_t index : student.handIns) {
        const HandIn& handIn = handIns_[index];
        const Findings& found = findings_[index];
        const QString file = shownPath(handIn.parts.back().name.section('/', -1));
        QStringList said = found.remarks;
        if (handIn.state == HandIn::State::Skipped)
            said << "Skipped, because " + handIn.reason + ".";
        if (!handIn.signature.isEmpty() && !isNameOf(student, handIn.signature))
            said << "Signed " + inQuotes(handIn.signature) + ".";
        for (const Mark& mark : found.marks) {
            if (!mark.remark.isEmpty())
                said << mark.remark;
            if (mark.answered) {
                const std::size_t column = mark.assignment - assignments_.all.data();
                ++answers[column];
                right[column] = right[column] || mark.right;
            }
        }
        if (!said.isEmpty())
            remarks << file + ": " + said.join(' ');
    }
    if (const qsizetype more = remarks.size() - mostRemarks; more > 0)
        remarks = remarks.first(mostRemarks) << QString("There are remarks on %1 more files.").arg(more);
    const int most = *std::ranges::max_element(answers);
    if (most == 0)
        remarks.prepend(remarks.isEmpty() ? "No answer was handed in." : "Nothing usable was handed in.");
    else if (most > 1)
        remarks.prepend("Several files answer the same task, and the best of them was counted.");

    QStringList row{csvText(student.name)};
    for (const bool mark : right)
        row << (mark ? "1" : "0");
    row << QString::number(std::ranges::count(right, true)) << csvText((student.doubts + remarks).join(' '))
        << csvText(student.id);
    return row.join(',');
}

QByteArray MarkSheet::csv() const {
    const Roster roster = rosterOf(handIns_);
    if (!roster.refusedDownload.isEmpty())
        throw FileError(roster.refusedDownload,
                        "it cannot be read, so no marks were written. Download it again");
    QStringList heading{"student"};
    for (const Assignment& assignment : assignments_.all)
        heading << csvText(assignment.exercise.value_or(task_));
    QStringList rows{(heading << "total" << "remarks" << "id").join(',')};
    for (const Student& student : roster.students)
        rows << rowOf(student);
    return "\xEF\xBB\xBF" + (rows.join("\r\n") + "\r\n").toUtf8();
}

} // namespace backjump::grading
