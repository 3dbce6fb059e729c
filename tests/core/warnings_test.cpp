#include "core/course/lesson.h"
#include "core/language/numerals.h"
#include "tests/support/programs.h"
#include "tests/support/suite.h"

#include <QDir>

#include <fmt/format.h>

namespace backjump::test {

class WarningsTest : public QObject {
    Q_OBJECT

private slots:
    void saysWhatIsProbablyNotMeant_data() {
        QTest::addColumn<QString>("warning");
        const auto row = [](const char* text, const char* warning) { QTest::newRow(text) << warning; };
        row("word X = in:1 width 1; +in:2.get; #0; !",
            "1:24: warning: `in:2` is not part of any word, so it is always 0");
        row("word X = in:2 width 1; !\nexpect in:1:2 < 3", "2:1: warning: `in:1` is not part of any word");
        row("word Y = out:1 width 2; SET(3, 0, out:1); !", "1:25: warning: `out:3` is not part of any word");
        row("word Y = out:1 width 2; Y.set:1; !; expect out:3 == 0",
            "1:37: warning: `out:3` is not part of any word");
        row("word A = in:1 width 1; word B = in:2 width 1; let differ = A != B; expect differ; !",
            "1:68: warning: this `expect` reads no register, so it always holds");
        row("expect 1 == 2; !", "so it never holds");
        row("word X = aux width 4; aux:1.set:1; aux:2.set:1; expect X == 3; !",
            "1:1: warning: no instruction uses X. You gave it no address, so it got `aux:3…6`");
        row("word Y = out width 2; word T = aux width 2; SET(2, 1, T); !",
            "1:1: warning: nothing writes the output Y");
        row("word X = in width 2; X[1].get; !", "1:22: warning: `X[1].get` reads a bit, but nothing uses it");
        row("def F(k) {\nword S = aux width 1; S.set:1; if k > 0 { F(k-1) }; S.set:0 }; F(2); !",
            "2:1: warning: all calls of F share one word S, at `aux:2`");
        row("word K = aux width 2; word A = aux width 3; word B = aux width 2\nA(K).set:1; !",
            "2:1: warning: `A(K)` goes past the end of A and writes into B if K is 3: keep K below 3, or "
            "make A 4 bits wide");
        row("word K = aux width 2; word A = in width 2; word B = in width 2\nMOV(1, A(K), aux:9); !",
            "2:1: warning: `A(K)` goes past the end of A and reads B if K is 2");
    }

    void saysWhatIsProbablyNotMeant() {
        QFETCH(QString, warning);
        const QString said = diagnosticsOf(QTest::currentDataTag());
        QVERIFY2(said.contains(warning) && said.count("warning:") == 1, qPrintable(said));
        QVERIFY(build(QTest::currentDataTag()));
    }

    void aTaskNeedsNoInstruction() {
        Progress progress;
        const SourceFile task{"task", "word T = aux width 1; word Y = out width 1; expect Y == 1"};
        QVERIFY(compileSpecification(task, Edition::Corrected, progress).warnings.empty());
    }

    void aSubscriptAfterANumberIsNotOneOfItsDigits() {
        QVERIFY(!compile({"test", "#11₂"}).program);
        QVERIFY_THROWS_EXCEPTION(NumeralError, parseNumeral("11₂"));
    }

    void rightProgramsDrawNone() {
        std::vector<std::string> texts{
            "+in:7.get; out:9.set:1; !", "word T = aux:1 width 1; aux:5.set:1; !",
            "def F() { word S = aux width 1; S.set:1 }; F(); F(); !",
            "word K = aux width 2; word A = aux width 4; word B = aux width 1; A(K).set:1; B.set:1; !"};
        for (const QFileInfo& each : QDir(projectFile("resources/lessons")).entryInfoList({"*.lesson"})) {
            for (const Lesson::Page& page : readLesson(each.filePath(), {}).pages) {
                if (page.exercise)
                    texts.push_back(page.exercise->task);
            }
        }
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
