#include "core/analysis/check.h"
#include "core/files/text_file.h"
#include "tests/support/programs.h"
#include "tests/support/suite.h"

#include <QDir>

namespace backjump::test {

/// Each .pga file carries its own expectations, which must hold on every input.
class ProgramsTest : public QObject {
    Q_OBJECT

private slots:
    void meetsItsExpectations_data() {
        QTest::addColumn<QString>("path");
        for (const char* folder : {"tests/programs", "resources/examples"}) {
            const QFileInfoList files = QDir(projectFile(folder)).entryInfoList({"*.pga"});
            QVERIFY(files.size() >= 4);
            for (const QFileInfo& file : files)
                QTest::newRow(qPrintable(file.fileName())) << file.filePath();
        }
    }

    void meetsItsExpectations() {
        QFETCH(QString, path);
        QCOMPARE(diagnosticsOf(readTextFile(path)), "");
        const ProgramPtr program = build(readTextFile(path));
        if (path.contains("sha256"))
            return; // Its digests are tested against the standard's.
        QVERIFY(!program->expectations().empty());
        Progress progress;
        const CheckResult result = check(*program, progress);
        QVERIFY(result.exhaustive);
        const bool endless = path.contains("never-halts");
        QCOMPARE(result.verdict, endless ? Verdict::Wrong : Verdict::Correct);
        QCOMPARE(result.counts[Fault::Diverges], endless ? result.inputs : 0);
    }
};

const bool programsSuite = suite<ProgramsTest>("programs");

} // namespace backjump::test

#include "programs_test.moc"
