#include "core/analysis/compare.h"
#include "core/analysis/shortest.h"
#include "core/files/text_file.h"
#include "core/rewrite/rewrite.h"
#include "tests/support/programs.h"
#include "tests/support/suite.h"

namespace backjump::test {
namespace {

std::vector<Instruction> replacementFrom(const std::string& text) {
    if (text.empty())
        return {};
    const ProgramPtr program = build(text);
    return {program->instructions().begin(), program->instructions().end()};
}

/// The text with `replacement` for what stands between « and », or else why that is refused.
QString rewritten(const QString& marked, const std::string& replacement, Position near = 1) {
    const std::string text = QString(marked).remove(u'«').remove(u'»').toStdString();
    const TextRange selected{userFile, marked.section(u'«', 0, 0).toStdString().size(),
                             marked.section(u'»', 0, 0).remove(u'«').toStdString().size()};
    const ProgramPtr program = build(text);
    Progress unwatched;
    const std::optional<PositionRange> range =
        rangeOfText(*program, Edition::Corrected, selected, near, unwatched);
    try {
        return range ? QString::fromStdString(rewrite(*program, Edition::Corrected,
                                                      {*range, replacementFrom(replacement)}, selected,
                                                      unwatched)
                                                  .text)
                     : "no instruction";
    } catch (const RewriteRefused& refusal) {
        return refusal.what();
    }
}

PositionRange rangeOfFrame(const Program& program, const std::string& label, int skipped = 0) {
    for (FrameId id = 0; id < program.frames().size(); ++id) {
        if (program.frames().label(id) == label && skipped-- == 0)
            return program.frames()[id].range;
    }
    throw std::runtime_error("there is no frame " + label);
}

} // namespace

class RewriteTest : public QObject {
    Q_OBJECT

private slots:
    void textThatIsUsedOnceIsReplaced() {
        QCOMPARE(rewritten("aux:1.set:1; «aux:2.set:0; aux:2.set:1»; !", "aux:2.set:1"),
                 "aux:1.set:1; aux:2.set:1; !");
        QCOMPARE(rewritten("aux:1.set:1; aux:2.s«et:0; au»x:2.set:1 // é\n!", "aux:2.set:1"),
                 "aux:1.set:1; aux:2.set:1 // é\n!");
        QCOMPARE(rewritten("word X = in:1 width 2; word y = out:1 width 1\n«MOV(1, X[1], y)»; !",
                           "out:1.set:0; +in:2.get; out:1.set:1"),
                 "word X = in:1 width 2; word y = out:1 width 1\ny.set:0; +X[1].get; y.set:1; !");
        QCOMPARE(rewritten("«for i in» 0..3 { aux:1.set:1 }\n!", "aux:1.set:1"), "aux:1.set:1\n!");
        QCOMPARE(rewritten("«#1; #1»\n!", ""), "\n!");
        QCOMPARE(rewritten("«let k = 1»\n!", ""), "no instruction");
    }

    void textThatDependsOnNStaysForOtherSizes() {
        QCOMPARE(rewritten("let n = 1; let k = 5\n«MOV(n, in:1, aux:1)»\n!",
                           "aux:1.set:0; +in:1.get; aux:1.set:1"),
                 "let n = 1; let k = 5\nif n == 1 { // shortened\n  aux:1.set:0; +in:1.get; aux:1.set:1\n} "
                 "else {\n  "
                 "MOV(n, in:1, aux:1)\n}\n!");
        QVERIFY(rewritten("let n = 2\ndef F() { (aux:1.set:1)^n }\n«F()»; !", "aux:1.set:1")
                    .contains("if n == 2 {"));
    }

    void whatIsDeclaredInBetweenStays() {
        QCOMPARE(
            rewritten("«#1\nlet k = 2\ndef F(r) { r.set:1 }\n#1; aux:1.set:1»\nF(aux:k); !", "aux:1.set:1"),
            "let k = 2\ndef F(r) { r.set:1 }\naux:1.set:1\nF(aux:k); !");
    }

    void gotosFollowAndTypedDistancesAreRefused() {
        QCOMPARE(
            rewritten("+in:1.get; goto end; «#1; +in:2.get; goto end»; out:1.set:1; end: !", "+in:2.get; #2"),
            "+in:1.get; goto end; +in:2.get; goto end; out:1.set:1; end: !");
        QCOMPARE(rewritten("+in:1.get\n#3\n«#1; out:1.set:1»; !", "out:1.set:1"),
                 "`#3` at position 2 (line 2) would land in the wrong place, and would have to become `#2`. "
                 "Write it as `goto` and a label, which adapt to the edit");
        QVERIFY(rewritten("«#1; aux:1.set:1»; +in:1.get; \\#3; !", "aux:1.set:1")
                    .startsWith("`\\#3` at position 4 (line 1) would land in the wrong place"));
        QCOMPARE(rewritten("+in:1.get; «#1»; out:1.set:1; !", ""),
                 "`+in:1.get` at position 1 (line 1) would skip another instruction");
    }

    void theMiddleMustNotBeEntered() {
        QCOMPARE(rewritten("+in:1.get; #2; «out:1.set:0; out:1.set:1»; !", "out:1.set:1"),
                 "`#2` at position 2 (line 1) jumps into the middle of these instructions, to position 4");
        QCOMPARE(rewritten("+in:1.get; «out:1.set:0; out:1.set:1»; !", "out:1.set:1"),
                 "`+in:1.get` at position 1 (line 1) can skip into the middle of these instructions, to "
                 "position 3");
        QVERIFY(rewritten("TSTNZ(1, in:1); «out:1.set:0; out:1.set:1»; !", "out:1.set:1")
                    .contains("of library/operations.pga) jumps into"));
        QCOMPARE(rewritten("+aux:1.set:1; «out:1.set:0; out:1.set:1»; !", "out:1.set:1"),
                 "+aux:1.set:1; out:1.set:1; !");
    }

    void sharedTextChangesOnlyWhereTheResultHolds() {
        const QString copy = "def F(s, d) {\n  «+s.get; #2; +d.set:0; d.set:1» // copy\n}\nF(in:1, aux:1); "
                             "F(aux:1, aux:1); F(aux:1, out:1); !";
        const QString general = rewritten(copy, "aux:1.set:0; +in:1.get; aux:1.set:1");
        QCOMPARE(general.section("\nF(", 0, 0),
                 "def F(s, d) {\n  if s != d { // shortened\n    d.set:0; +s.get; d.set:1\n  } else {\n"
                 "    +s.get; #2; +d.set:0; d.set:1 // copy\n  }\n}");
        QCOMPARE(build(general.toStdString())->length(), 3U + 4 + 3 + 1);
        QVERIFY(rewritten(copy, "", 5).contains("if s == d {"));
        QCOMPARE(
            rewritten("let n = 2\nfor i in 1..n { «aux:i.set:0; aux:i.set:(i % 2)» }\n!", "aux:2.set:0", 3),
            "let n = 2\nfor i in 1..n { if i == 2 && n == 2 { // shortened\n  aux:2.set:0\n} else {\n  "
            "aux:i.set:0; "
            "aux:i.set:(i % 2)\n} }\n!");
    }

    void noConditionIsWrittenThatCannotFail() {
        const QString words = "word X = in:1 width 2; word T = aux:1 width 2\n";
        QCOMPARE(
            rewritten(words + "for i in 0..1 { «#1; +X[i].get; T[i].set:1» }\n!", "+in:1.get; aux:1.set:1"),
            words + "for i in 0..1 { +X[i].get; T[i].set:1 }\n!");
        QCOMPARE(rewritten(words + "(«#1; +T[0].get; T[1].set:1»)^3; !", "+aux:1.get; aux:2.set:1"),
                 words + "(+T[0].get; T[1].set:1)^3; !");
        QVERIFY(rewritten(words + "def F(X) { «#1; +X[0].get; T[1].set:1» }\nF(in:1); !",
                          "+in:1.get; aux:2.set:1")
                    .contains("if X[0] != T[1] {"));
    }

    void aFrameOfTheLibraryIsChangedInACopy() {
        const ProgramPtr program = build("LMUL3(4)");
        const PositionRange adder = rangeOfFrame(*program, "ADD(8, T1, T3, T3)");
        const Splice column{
            {adder.first + 1, adder.first + 26},
            replacementFrom("+aux:1.get; +aux:2.get; #2; +aux:1.set:0; +aux:2.get; +aux:1.get; #5; "
                            "+aux:18.get; -aux:1.set:1; -aux:18.set:1; aux:18.set:0")};
        Progress unwatched;
        const Rewrite result = rewrite(*program, Edition::Corrected, column, {}, unwatched);
        QVERIFY(result.definition == "ADDBIT" && result.copiesDefinition && result.uses == 8);
        QCOMPARE(result.length, 362U - 8 * 15);
        // Also at another size, and for an adder whose sum goes elsewhere.
        const std::string copy = result.text.substr(0, result.text.rfind("LMUL3"));
        QCOMPARE(check(*build(copy + "LMUL3(5)"), unwatched).verdict, Verdict::Correct);
        QCOMPARE(flat(copy + "ADD(2, in:1, in:3, out:1)"), flat("ADD(2, in:1, in:3, out:1)"));

        const Splice across{{adder.first - 3, adder.first - 1}, replacementFrom("#1")};
        QVERIFY_THROWS_EXCEPTION(RewriteRefused,
                                 rewrite(*program, Edition::Corrected, across, {}, unwatched));
    }

    void aWholeProgramKeepsItsWordsAndExpects() {
        const ProgramPtr program = build("LMUL1(1)");
        Progress unwatched;
        const Splice whole{{1, program->length()}, findShortest(*program, {}, unwatched).instructions};
        const ProgramPtr after = build(rewrite(*program, Edition::Corrected, whole, {}, unwatched).text);
        QCOMPARE(after->length(), 5U);
        QVERIFY(after->findWord("O") && after->expectations().size() == 1);
        QCOMPARE(check(*after, unwatched).verdict, Verdict::Correct);
    }

    void noRewriteChangesTheFunction() {
        Random random(8);
        std::vector<std::string> texts{"LMUL1(2)", "LMUL2(2)", "LMUL3(2)", "KMUL(2)"};
        for (const char* name : {"recursive-maximum", "top-bit-first", "indexed-reverse"})
            texts.push_back(readTextFile(projectFile(QString("tests/programs/%1.pga").arg(name))));
        int made = 0;
        for (int round = 0; round < 250; ++round) {
            const ProgramPtr program =
                build(round % 3 == 0 ? randomProgram(random) : texts[round % texts.size()]);
            const Position first = random.between(1, program->length());
            const PositionRange range =
                random.oneIn(2)
                    ? program->frames()[program->frames().innermost(first)].range
                    : PositionRange{first, std::min(program->length(), first + random.between(1, 4))};
            Progress unwatched;
            try {
                requireOneWayIn(*program, range);
                const Shortest best = findShortest(fragmentOf(*program, range),
                                                   {.likeness = Likeness::Fragment,
                                                    .seconds = range.length() <= 5 ? 60.0 : 0,
                                                    .lengthToBeat = range.length()},
                                                   unwatched);
                const Rewrite result =
                    rewrite(*program, Edition::Corrected, {range, best.instructions}, {}, unwatched);
                QVERIFY2(!compare(*program, *build(result.text), unwatched,
                                  {.exhaustiveBits = 10, .samples = 256, .stepLimit = 10'000})
                              .witness,
                         result.text.c_str());
                ++made;
            } catch (const SearchRefused&) {
                continue;
            } catch (const RewriteRefused&) {
                continue;
            }
        }
        QVERIFY2(made >= 40, qPrintable(QString::number(made)));
    }
};

const bool rewriteSuite = suite<RewriteTest>("rewrite");

} // namespace backjump::test

#include "rewrite_test.moc"
