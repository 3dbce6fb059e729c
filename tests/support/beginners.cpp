#include "tests/support/beginners.h"

#include "core/analysis/cases.h"
#include "core/files/text_file.h"
#include "core/machine/stepper.h"
#include "core/sequence/sites.h"
#include "tests/support/programs.h"

#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>
#include <QMap>
#include <QRegularExpression>

namespace backjump::test {

namespace {

QStringList sortedStatements(const std::string& text) {
    static const QRegularExpression comment("//.*");
    static const QRegularExpression label(R"((?<![.\w])(\w+:)(?=\s|;|$))");
    static const QRegularExpression separator("[\n;{}]");
    static const QRegularExpression commuting(R"(^((?:ADD|AND|OR|XOR)\([^,]+),([^,]+),([^,]+),(.*))");
    QStringList statements = QString::fromStdString(text)
                                 .remove(comment)
                                 .replace(label, "\\1;")
                                 .remove(' ')
                                 .split(separator, Qt::SkipEmptyParts);
    for (QString& statement : statements) {
        if (const QRegularExpressionMatch call = commuting.match(statement);
            call.captured(2) > call.captured(3))
            statement.replace(commuting, R"(\1,\3,\2,\4)");
    }
    statements.sort();
    return statements;
}

/// For each input, how often each statement is entered.
std::vector<QMap<QString, int>> runCounts(const std::string& text) {
    const ProgramPtr program = build(text);
    std::vector<QString> beginning(program->length() + 1);
    for (Position position = 1; position <= program->length(); ++position) {
        const SourceSpan site = *ownSiteOf(*program, position);
        if (position == 1 || site != ownSiteOf(*program, position - 1))
            beginning[position] = sortedStatements(text.substr(site.offset, site.length)).front();
    }
    Progress progress;
    std::vector<QMap<QString, int>> counts;
    for (const Case& row : casesOf(*program, progress, quickCheckOptions(*program)).rows) {
        QMap<QString, int>& count = counts.emplace_back();
        for (MachineState state = initialState(*program, row.operands); state.steps < row.steps;
             step(*program, state))
            ++count[beginning[state.position]];
        count.remove({});
    }
    return counts;
}

} // namespace

std::vector<BeginnersMistake> beginnersMistakes() {
    const std::string file = readTextFile(projectFile("tests/data/beginners/mistakes.json"));
    const QJsonArray programs =
        QJsonDocument::fromJson(QByteArray::fromStdString(file)).object().value("programs").toArray();
    std::vector<BeginnersMistake> all;
    for (qsizetype index = 0; index < programs.size(); ++index) {
        const QJsonObject program = programs[index].toObject();
        const QString meant = program["text"].toVariant().toStringList().join('\n') + '\n';
        const QJsonArray mistakes = program["mistakes"].toArray();
        for (const QJsonValue mistake : mistakes) {
            all.push_back({(program["name"].toString() + ": " + mistake["kind"].toString()).toStdString(),
                           meant.toStdString(),
                           QString(meant)
                               .replace(mistake["right"].toString(), mistake["wrong"].toString())
                               .toStdString(),
                           index % 3 == 2});
        }
    }
    return all;
}

bool sameWork(const std::string& first, const std::string& second) {
    return sortedStatements(first) == sortedStatements(second) && runCounts(first) == runCounts(second);
}

} // namespace backjump::test
