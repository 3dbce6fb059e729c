#include "tests/support/programs.h"
#include "tests/support/suite.h"

#include <QDir>

namespace backjump::test {

class WarningsTest : public QObject {
    Q_OBJECT

private slots:
    void saysWhatIsProbablyNotMeant_data() {
        QTest::addColumn<QString>("warning");
        const auto row = [](const char* text, const char* warning) { QTest::newRow(text) << warning; };
        row("word X = in:1 width 1; +in:2.get; #0; !",
            "1:24: warning: no word holds in:2, so it is always 0");
        row("word X = in:2 width 1; !\nexpect in:1:2 < 3", "2:1: warning: no word holds in:1");
        row("word Y = out:1 width 2; SET(3, 0, out:1); !", "1:25: warning: no word holds out:3");
        row("word Y = out:1 width 2; !; expect out:3 == 0", "1:28: warning: no word holds out:3");
        row("word A = in:1 width 1; word B = in:2 width 1; let differ = A != B; expect differ; !",
            "1:68: warning: this expect reads no register, so it always holds");
        row("expect 1 == 2; !", "so it never holds");
    }

    void saysWhatIsProbablyNotMeant() {
        QFETCH(QString, warning);
        const QString said = diagnosticsOf(QTest::currentDataTag());
        QVERIFY2(said.contains(warning) && said.count("warning:") == 1, qPrintable(said));
        QVERIFY(build(QTest::currentDataTag()));
    }

    void rightProgramsDrawNone() {
        std::vector<std::string> texts{"+in:7.get; out:9.set:1; !", "word T = aux:1 width 1; aux:5.set:1; !"};
        for (const char* name : {"LMUL1", "LMUL2", "LMUL3", "LMUL4", "LMUL5", "KMUL"}) {
            for (const int n : {1, 2, 3, 4, 5, 8, 17, 40})
                texts.push_back(fmt::format("{}({})", name, n));
        }
        for (const QFileInfo& each : QDir(projectFile("resources/examples")).entryInfoList({"*.pga"})) {
            QFile file(each.filePath());
            QVERIFY(file.open(QIODevice::ReadOnly));
            texts.push_back(file.readAll().toStdString());
        }
        QVERIFY(texts.size() > 55);
        for (const std::string& text : texts) {
            for (const Edition edition : {Edition::Corrected, Edition::Printed}) {
                const Compilation result = compile({"test", text}, edition);
                QVERIFY2(result.diagnostics.empty(),
                         (text + CompileError(result.diagnostics).what()).c_str());
            }
        }
    }
};

const bool warningsSuite = suite<WarningsTest>("warnings");

} // namespace backjump::test

#include "warnings_test.moc"
