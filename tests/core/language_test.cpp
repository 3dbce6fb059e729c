#include "core/files/text_file.h"
#include "core/language/numerals.h"
#include "core/language/operands.h"
#include "tests/support/programs.h"
#include "tests/support/suite.h"

#include <QStringEncoder>
#include <fmt/format.h>

namespace backjump::test {
namespace {

void addTextRow(const QString& text, const QString& expected) {
    QTest::newRow(qPrintable(text.left(70).simplified())) << text << expected;
}

void addTextColumns() {
    QTest::addColumn<QString>("text");
    QTest::addColumn<QString>("expected");
}

} // namespace

class LanguageTest : public QObject {
    Q_OBJECT

private slots:
    void expands_data() {
        addTextColumns();
        const QString all = "+in:1.get; #2; +out:1.set:0; out:1.set:1; -aux:5(aux:20:3).get; \\#3; !";
        addTextRow(all, all);
        addTextRow("+IN:1.GET; Aux:2.Set:1", "+in:1.get; aux:2.set:1");
        addTextRow("+ in : 1 . get ; \\ # 1 ; aux : 5 ( aux : 2 : 3 ) . set : 0",
                   "+in:1.get; \\#1; aux:5(aux:2:3).set:0");
        addTextRow("\n\n#1 // one\n\n!;\n", "#1; !");
        addTextRow("\u2212in:1.get\u00A0;\u202F#(2\u22173); !", "-in:1.get; #6; !");
        addTextRow("(#1; !)^2; (#3)^0", "#1; !; #1; !");
        addTextRow("(in:1.get; out:1.set:1)*", "in:1.get; out:1.set:1; \\#2");
        addTextRow("(in:1.get; out:1.set:1)ω", "in:1.get; out:1.set:1; \\#2");
        addTextRow("(in:1.get; out:1.set:1)^ω", "in:1.get; out:1.set:1; \\#2");
        addTextRow("(in:1.get; out:1.set:1)\u2217", "in:1.get; out:1.set:1; \\#2");
        addTextRow("(#1)³; (#2)^{1 + 1}; (!)¹⁰ // ten", "#1; #1; #1; #2; #2" + QString("; !").repeated(10));
        addTextRow("let n = 2; (!)ⁿ; #(n³ + 2^{n})", "!; !; #12");
        for (const char* forEver : {"^\\omega", "^{\\omega}", "**", "^{*}", "^𝜔"})
            addTextRow(QString("(in:1.get)") + forEver, "in:1.get; \\#1");
        addTextRow("+𝗂𝗇:𝟷.𝗀𝖾𝗍; let 𝑘₁ = 2; 𝐨ut:k1.𝗌𝖾𝗍:𝟶", "+in:1.get; out:2.set:0");
        addTextRow("word Y = out:₁₂ width ₂; +in:₁.get; Y[₀].set:₁; #₂", "+in:1.get; out:12.set:1; #2");
        addTextRow("out:1.set:T; out:1.set:F; out:1.set:true; out:1.set:False; if true && !false { ! }",
                   "out:1.set:1; out:1.set:0; out:1.set:1; out:1.set:0; !");
        addTextRow("let T = 0; let false = 1; out:1.set:T; out:1.set:false", "out:1.set:0; out:1.set:1");
        addTextRow("#1; in:1.get; out:1.set:1; \\\\#2", "#1; in:1.get; out:1.set:1; \\#2");
        addTextRow("(!; +in:1.get)*", "!; +in:1.get; \\#2; \\#2");
        addTextRow("#7; (!; #5; in:1.get)*", "#1; !; \\#1; in:1.get; \\#3");
        addTextRow("(+in:1.get; goto done)*; done: !", "+in:1.get; #2; \\#2; !");
        addTextRow("for i in 3 downto 2 { #i }; for i in 1..0 { ! }", "#3; #2");
        addTextRow("if 1 > 2 { #1 } else if 2 > 1 { #2 } else { #3 }", "#2");
        addTextRow("let k = 2\ndef F(r) { r[k].get }\nF(in:1)", "in:3.get");
        addTextRow("word i = aux:7 width 2; word T = aux:1 width 6; T[1](i).get", "aux:2(aux:7:2).get");
        addTextRow("#len(for i in 1..4 { (!)^i }); #len((+in:1.get)*); #len(LMUL2(4096))",
                   "#10; #3; #1073807361");
        addTextRow("#len(for i in 1..3 { for j in 1..3 { let k = len((!)^i); (!)^k } })", "#18");
        addTextRow("#(2^3^2 % 500 + -7 / 2); #(1 << 70 >> 68); #(6 & 3 == 2); #popcount(0xFF xor 0b1)",
                   "#8; #4; #1; #7");
        addTextRow("def MOV(n, s, d) { #n }\nDEC(1, aux:2, aux:4)",
                   "#1; -aux:4.get; #3; aux:4.set:0; #5; aux:4.set:1; #1; #1; #1");
        addTextRow("def F(k) { if k > 0 { F(k - 1) } else { ! } }\nF(199)", "!");
    }

    void expands() {
        QFETCH(QString, text);
        QTEST(flat(text.toStdString()), "expected");
        Progress progress;
        QCOMPARE(measureLength({"test", text.toStdString()}, Edition::Corrected, progress),
                 BigInt(build(text.toStdString())->length()));
    }

    void repetitionBehavesAsItsUnrolling() {
        Random random(8);
        for (int trial = 0; trial < 200; ++trial) {
            std::string body;
            for (std::uint32_t count = random.between(1, 6); count > 0; --count) {
                const std::string number = std::to_string(random.between(1, 9));
                const std::array<std::string, 5> choices{"#" + number, "+aux:1.get", "-aux:1.set:1",
                                                         "aux:1.set:0", "+out:" + number + ".set:0"};
                body += choices[random.between(0, 4)] + ";";
            }
            const std::string prefix =
                "aux:1.get; out:9.set:0; #" + std::to_string(random.between(1, 12)) + "; ";
            QCOMPARE(actionsOf(*build(fmt::format("{}({})*", prefix, body))),
                     actionsOf(*build(fmt::format("{}({})^2000", prefix, body))));
        }
    }

    void reports_data() {
        addTextColumns();
        addTextRow("!\n in:1.set:0", "test:2:2: `in:1` is an input register, and inputs cannot be set");
        addTextRow("out:1.get",
                   "test:1:1: `out:1` is an output register, and outputs cannot be read: keep the bit");
        addTextRow("+aux:0.get",
                   "test:1:2: there is no `aux:0`, since registers count from 1: write `aux:1`");
        addTextRow("aux:0", "write `aux:1`");
        addTextRow("+a; !", "test:1:1: `a` is not an instruction: name a register and what to do with it");
        addTextRow("reg:1.get", "write `in`, `out` or `aux`");
        addTextRow("aux:1.set:2", "write `set:0` or `set:1`");
        addTextRow("aux:1", "write `aux:1.get`");
        addTextRow("aux:1(in:1:2).get", "an index must be in auxiliary registers");
        addTextRow("out:1; !", "write `out:1.set:0` or `out:1.set:1`\n");
        addTextRow("word O = out:1 width 2; O[1]", "write `O[1].set:0` or `O[1].set:1`\n");
        addTextRow("+in:1; !", "write `in:1.get`\n");
        addTextRow("let i = 1; +in:i+1.get", "test:1:16: this needs brackets: write `in:(i+1)`");
        addTextRow("let n = 1; #n+1; !", "this needs brackets: write `#(n+1)`");
        addTextRow("\\#2 * max(1, 2) counting aux:1", "write `\\#(2 * max(1, 2))`");
        addTextRow("out:1.set:1-0", "write `set:(1-0)`");
        addTextRow("let n = 2; (!)^n-1", "write `^(n-1)`");
        addTextRow("word A = in:1+1 width 2; !", "write `in:(1+1)`");
        addTextRow("MOV(1, in:1+1, out:1)", "a calculated register number needs brackets");
        addTextRow("#2 +in:1.get", "expected `;`");
        addTextRow("#2 +x.get", "expected `;`");
        addTextRow("+\\mathsf{in}:1.get", "test:1:2: `\\mathsf` is LaTeX");
        addTextRow("\\mathsf{in}:1.get", "test:1:1: `\\mathsf` is LaTeX");
        addTextRow("LMUL_3(4)", "did you mean `LMUL3`?");
        addTextRow("LMUL_{3}(4)", "is LaTeX");
        addTextRow("(!)**3", "write `(P)^n`");
        addTextRow("let n = 2; (!)ⁿ⁻¹", "write a sum like `^(n - 1)`");
        addTextRow("#T", "`T` is not defined");
        addTextRow("SET(4, 0011, aux:1)",
                   "test:1:8: warning: 0011 is read as the decimal number 11: write 0b0011 if it is binary");
        addTextRow("\\#1 counting 0011", "a register such as `aux:2` is needed");
        addTextRow("LMUL2(4096)", "the largest n that fits is 723)");
        addTextRow("let n = 9000\nLMUL1(n)", "the largest n that fits is 863)");
        addTextRow("LMUL3(1000000)", "the largest n that fits is 174759)");
        addTextRow("LMUL4(1000000)", "the largest n that fits is 131071)");
        addTextRow("#-2", "write `\\#2`");
        addTextRow("##2", "jumps here take a distance");
        addTextRow("#2^3", "needs brackets");
        addTextRow("#1 !", "test:1:4: expected `;` or a new line");
        addTextRow("!; \\\\#1; !", "can only be the program's last");
        addTextRow("!; \\\\#2", "only 1 instruction comes before it");
        addTextRow("!; (\\#1)*", "cannot leave a repetition");
        addTextRow("é; !", "test:1:1: `é` has no meaning here");
        addTextRow("lmul3(4)", "did you mean `LMUL3`?");
        addTextRow("MOV(4)", "`MOV(n, s, d)` takes 3 arguments, not 1");
        addTextRow("def F() { G() }\n!", "test:1:11: there is no definition of `G`");
        addTextRow("def MOV(n) { ! }\nLMUL3(2)", "the library calls MOV with 3 arguments");
        addTextRow("LMUL3(0)", "test:1:1: LMUL3(0): n must be at least 1");
        addTextRow("goto end", "there is no label `end`");
        addTextRow("a: a: !", "already used");
        addTextRow("for i in 1..2 {\n!", "test:1:15: this `{` is never closed");
        addTextRow("#(1/0)", "division by zero");
        addTextRow("word A = in:1 width 4; MOV(5, A, out:1)", "A has no bit 4");
        addTextRow("// nothing", "the program has no instruction");
        addTextRow("#3; !", "test:1:1: warning: `#3` at position 1 jumps out of the sequence");
        addTextRow("(!)*; #1; !", "test:1:7: warning: this is never reached");
        addTextRow("LMUL2(1000000)", "the limit is 2^25 = 33,554,432");
        addTextRow("(!)^(2^25 + 1)", "the limit is 2^25 = 33,554,432");
        addTextRow("def F(n) { F(n) }\nF(1)", "nested more than 200 deep");
        addTextRow(QString(100'000, '(') + "!" + QString(100'000, ')'), "nested more than 200 deep");
        addTextRow("#" + QString(100'000, '(') + "1", "nested more than 200 deep");
        addTextRow("#(" + QString(100'000, '-') + "1)", "nested more than 200 deep");
        addTextRow("aux:1" + QString("[0]").repeated(100'000) + ".get", "nested more than 200 deep");
        addTextRow("for i in 1..10^12 { }; !", "units of work");
        addTextRow("(#1; #1)^(2^22); !", "the limit is 4194304 together");
        addTextRow("#(2^2^2^99)", "the limit is 4194304 bits");
        addTextRow("expect 2^2^2^99 > 0; !", "the limit is 4194304 bits");
        addTextRow("aux:" + QString(100, '9') + ".get", "limit of 1048576 registers");
        addTextRow("aux:2(aux:1:20).get", "limit of 1048576 registers");
    }

    void reports() {
        QFETCH(QString, text);
        QFETCH(QString, expected);
        const QString report = diagnosticsOf(text.toStdString());
        QVERIFY2(report.contains(expected), qPrintable(report));
        QCOMPARE(compile({"test", text.toStdString()}).program != nullptr, expected.contains("warning"));
    }

    void reportsSeveralErrorsAndNoneThatFollowsFromAnother() {
        QCOMPARE(compile({"test", "+a\nout:1.get\n#\n!"}).diagnostics.size(), 3U);
        QCOMPARE(compile({"test", "let k = x\n#k\nfor i in 1..9 { in:i.set:1 }\nSET(1, 5, aux:1)"})
                     .diagnostics.size(),
                 3U);
    }

    void anErrorInADefinitionShowsTheCalls() {
        QCOMPARE(diagnosticsOf("def F(r) { r.get }\ndef G(k) { F(out:k) }\nG(2)").section('\n', 1),
                 "  def F(r) { r.get }\n             ^~~~~\n  in F(out:2), at test:1:12\n  in G(2), at "
                 "test:2:12\n  in the program, at test:3:1\n");
    }

    void instructionsKeepTheirFramesAndSpans() {
        const ProgramPtr program = build("LMUL3(4)");
        const FrameTree& frames = program->frames();
        QCOMPARE(frames.label(frames.top()), "LMUL3(4)");
        const std::vector<FrameId> path = frames.path(134);
        QCOMPARE(path.size(), 2U);
        QCOMPARE(frames.label(path[0]), "ADD(8, T1, T3, T3)");
        QCOMPARE(frames.label(path[1]), "bit 3");
        const SourceSpan span = program->span(329);
        QCOMPARE(program->sources()[span.file].text.substr(span.offset, span.length),
                 "goto again counting T4");
    }

    void aLabelTellsABitFromItsWord() {
        const ProgramPtr program = build("word X = in:1 width 2; word c = aux:1 width 1\n"
                                         "def C(a, b) { a.get }\nC(X[0], c); C(X[1], c[0]); C(X, c)");
        QCOMPARE(program->frames().label(1), "C(X[0], c)");
        QCOMPARE(program->frames().label(2), "C(X[1], c)");
        QCOMPARE(program->frames().label(3), "C(X, c)");
    }

    void aBankWithNoWordGetsOne() {
        const ProgramPtr program =
            build("word X = aux:1 width 2; +in:3.get; out:2(X).set:1; !; expect out == 2 * in[2]");
        QCOMPARE(program->findWord("in")->registers.width, 3U);
        QCOMPARE(program->findWord("out")->registers.width, 5U);
        QVERIFY(!program->findWord("aux"));
        QVERIFY(meetsExpectations(*program, stepped(*program, {4})));
    }

    void flatOutputReadsBackAsTheSameSequence() {
        for (const char* call : {"LMUL1(3)", "LMUL2(3)", "LMUL3(5)", "LMUL4(9)"})
            QVERIFY(std::ranges::equal(build(flat(call).toStdString())->instructions(),
                                       build(call)->instructions()));
    }

    void decodesFilesAsPeopleSaveThem() {
        const QString text = "// café – “one”\n+in:1.get\n!\n";
        const auto encoded = [&](QStringConverter::Encoding encoding, bool mark) -> QByteArray {
            return QStringEncoder(encoding,
                                  mark ? QStringConverter::Flag::WriteBom : QStringConverter::Flag::Default)
                .encode(text);
        };
        for (const QByteArray& bytes :
             {encoded(QStringConverter::Utf8, true), encoded(QStringConverter::Utf16LE, true),
              encoded(QStringConverter::Utf16BE, true), encoded(QStringConverter::Utf16LE, false),
              encoded(QStringConverter::Utf16BE, false), encoded(QStringConverter::Utf32LE, true),
              text.toUtf8().replace("\n", "\r\n"), text.toUtf8().replace("\n", "\r"),
              QByteArray("// caf\xE9 \x96 \x93one\x94\n+in:1.get\n!\n")})
            QCOMPARE(QString::fromStdString(decodeText(bytes, "test")), text);
        QVERIFY_THROWS_EXCEPTION(FileError,
                                 decodeText(encoded(QStringConverter::Utf16LE, true).chopped(1), "test"));
        QVERIFY_THROWS_EXCEPTION(FileError, decodeText(QByteArray("\x7F"
                                                                  "ELF and then some\0\1",
                                                                  20),
                                                       "test"));
    }

    void readsOperands() {
        for (const char* text :
             {"1000", "1 000", "1_000", "1\u00A0000", " 0x3E8 ", "0X3_e8", "0b11 1110 1000", "01000"})
            QCOMPARE(parseNumeral(text), BigInt(1000));
        for (const char* text : {"", "-1", "1.5", "1,000", "0x", "0b12", "ff", "1e3"})
            QVERIFY_THROWS_EXCEPTION(NumeralError, parseNumeral(text));
        QVERIFY(parseOperands(*build("LMUL3(4)"), "0xD") == (std::vector<BigInt>{13, 0}));
        QVERIFY_THROWS_EXCEPTION(NumeralError, parseOperands(*build("LMUL3(4)"), "16"));
        QVERIFY_THROWS_EXCEPTION(NumeralError, parseOperands(*build("LMUL3(4)"), "1,2,3"));
        for (const char* list : {"I1=13,I2=11", " I2 = 0xB , I1=13", "13,I2=11", ",11,I1=13"})
            QVERIFY(readInputFlag(list, {"test", "LMUL3(4)"}, Edition::Corrected).values ==
                    (std::vector<BigInt>{13, 11}));
        QCOMPARE(readInputFlag("0011,99,1", {"test", "not a program"}, Edition::Corrected).warnings.size(),
                 1U);
    }

    void warnsOnlyWhereBinaryWouldDiffer() {
        for (const char* text : {"010", "0011", " 00 11", "0_10"})
            QVERIFY2(leadingZeroWarning(text), text);
        for (const char* text : {"", "0", "000", "0001", "1010", "012", "0b0011", "0x0011"})
            QVERIFY2(!leadingZeroWarning(text), text);
    }

private:
    static QStringList actionsOf(const Program& program) {
        QStringList actions;
        for (MachineState state = initialState(program); state.running() && actions.size() < 30;
             step(program, state)) {
            if (program.at(state.position).isBasic())
                actions << QString::fromStdString(toString(program.at(state.position)));
        }
        return actions;
    }
};

const bool languageSuite = suite<LanguageTest>("language");

} // namespace backjump::test

#include "language_test.moc"
