#include "core/files/text_file.h"
#include "tests/cli/cli.h"
#include "tests/support/suite.h"

#include <QDir>
#include <QJsonArray>
#include <QTemporaryDir>

#include <filesystem>

namespace backjump::test {

/// File names as each system's users type them.
class PathsTest : public QObject {
    Q_OBJECT

    QTemporaryDir folder_;

    QString program(const QString& name, const QByteArray& text = "LMUL3(2)") {
        QDir().mkpath(QFileInfo(folder_.filePath(name)).path());
        writeAtomically(folder_.filePath(name), text);
        return QDir::toNativeSeparators(folder_.filePath(name));
    }

    QStringList gradedFiles(const QString& path) {
        QStringList files;
        const QJsonObject result = runCli({"grade", program("task.pga"), path, "--json"}).json();
        for (const auto& row : result.value("submissions").toArray())
            files << row.toObject().value("file").toString().remove(folder_.path());
        return files;
    }

private slots:
    void aNameInAnyScriptIsReadWrittenAndShown() {
        for (const QString name : {"Иван", "José María", "李"}) {
            const QString circuit = folder_.filePath(name + ".aig");
            QCOMPARE(runCli({"circuit", program(name + ".pga"), "-o", circuit}).status, 0);
            QVERIFY(QFileInfo::exists(circuit));
            const QString error = runCli({"run", program(name + ".pga", "nonsense")}).err;
            QVERIFY2(error.contains(name + ".pga:1:"), qPrintable(error));
        }
    }

    void aPathIsSplitAtTheSystemsSeparator() {
        QCOMPARE(gradedFiles(program("week.1/a.pga")), QStringList{"/week.1/a.pga"});
    }

    void aBackslashIsALetterOfAName() {
#ifdef Q_OS_WIN
        QSKIP("Windows allows no backslash in a name.");
#endif
        QCOMPARE(gradedFiles(program("a\\b.pga")), QStringList{"/a\\b.pga"});
    }

    void aLinkIsKnownUnderAnyName() {
#ifndef Q_OS_LINUX
        QSKIP("Other systems take only names that are Unicode.");
#endif
        const QString target = program("target.pga");
        QVERIFY(!isLink(target) && !isLink(folder_.path()) && !isLink(target + ".missing"));
        for (const QByteArray name : {"/link", "/link\xFF"}) {
            for (const QString& to : {target, folder_.path(), target + ".missing"}) {
                const QByteArray link = folder_.path().toUtf8() + name;
                std::filesystem::create_symlink(to.toStdString(), link.toStdString());
                QVERIFY(isLink(textFromBytes(link)));
                std::filesystem::remove(link.toStdString());
            }
        }
    }

    void wildcardsAreExpandedOnlyWhereTheShellDoesNot() {
        for (const char* name : {"class/b [2].pga", "class/a [2].pga", "class/c 2.pga"})
            program(name);
        const QStringList files = gradedFiles(QDir::toNativeSeparators(folder_.filePath("cl?ss/* [2].pga")));
#ifdef Q_OS_WIN
        QCOMPARE(files, QStringList({"/class/a [2].pga", "/class/b [2].pga"}));
#else
        QCOMPARE(files, QStringList{"/cl?ss/* [2].pga"});
#endif
    }

    void aProgramsTextIsNeverAPattern() { QVERIFY(runCli({"run", "-e", "*"}).err.startsWith("-e:1:1:")); }
};

const bool pathsSuite = suite<PathsTest>("paths");

} // namespace backjump::test

#include "paths_test.moc"
