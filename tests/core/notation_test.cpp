#include "core/files/text_file.h"
#include "core/language/notation.h"
#include "tests/support/programs.h"
#include "tests/support/suite.h"

#include <QDir>

namespace backjump::test {
namespace {

/// With `_{…}` and `^{…}` as in TeX, and no spaces.
QString spelt(const std::vector<Notation::Term>& terms) {
    QString text;
    for (const Notation::Term& term : terms) {
        using Height = Notation::Run::Height;
        Height height = Height::Base;
        for (const Notation::Run& run : term.runs) {
            if (run.height != height)
                text += QString(height == Height::Base ? "" : "}") + (run.height == Height::Base      ? ""
                                                                      : run.height == Height::Lowered ? "_{"
                                                                                                      : "^{");
            height = run.height;
            text += run.face == Notation::Run::Face::Large ? "CONCAT" : QString::fromStdString(run.text);
        }
        text += height == Height::Base ? "" : "}";
    }
    return text.remove(' ');
}

std::vector<Notation> notationsOf(const std::string& text, Position position = 1,
                                  Edition edition = Edition::Corrected) {
    return Typesetter(build(text, edition)).around(position, Progress());
}

} // namespace

class NotationTest : public QObject {
    Q_OBJECT

private slots:
    void theMultipliersReadAsInThePaper() {
        const Notation looped = notationsOf("LMUL3(4)").front();
        QCOMPARE(spelt(looped.formula),
                 "LMUL3_{n}=MOV_{n}(I₁,T₁);ZPAD_{2n}^{n}(T₁);MOV_{n}(I₂,T₂);SET_{2n}(0,T₃);SET_{w}(n,T₄);"
                 "−T₂[0].get;#l₁;ADD_{2n}(T₁,T₃,T₃);SHL_{2n}^{1}(T₁,T₁);SHR_{n}^{1}(T₂,T₂);DEC_{w}(T₄,T₄);"
                 "TSTNZ_{w}(T₄);\\#l₂;MOV_{2n}(T₃,O);!");
        QCOMPARE(spelt(looped.where), "wheren=4,w=⌊log₂n⌋+1=3,l₁=len(ADD_{2n}(T₁,T₃,T₃))+1=210,l₂=281");
        QCOMPARE(spelt(looped.length), "len=16+4+16+8+3+2+209+29+13+18+10+1+32+1=362");
        QVERIFY(spelt(notationsOf("LMUL3(4)", 1, Edition::Printed).front().where).endsWith("=285"));

        const Notation equal = notationsOf("LMUL2(4)").front();
        QVERIFY(spelt(equal.formula).contains("SHR_{n}^{1}(T₂,T₂))^{n};MOV"));
        QCOMPARE(spelt(equal.length), "len=16+4+16+8+4·253+32+1=1,089");
    }

    void aLoopHasTheValuesOfThePassThatRuns() {
        const std::vector<Notation> nested = notationsOf("LMUL1(4)", 190);
        QVERIFY(spelt(nested.at(0).formula).contains(";CONCAT_{pass=1}^{n}(−I₂[pass−1].get;#l₁;"));
        QVERIFY(spelt(nested.at(0).where).contains(QRegularExpression("pass=2,l₁=.*=158$")));
        QCOMPARE(spelt(nested.at(1).formula),
                 "ADD_{n}(s₁,s₂,d)=c.set:0;CONCAT_{bit=0}^{n−1}(ADDBIT(s₁[bit],s₂[bit],d[bit]))");
        QCOMPARE(nested.at(2).range.length(), 26U);
    }

    void aTextOfTheUsersOwnIsTypeset() {
        const std::string text = "word X = aux width 4\nlet k = 2^(1+1) // four\ndef NONE() { }\n"
                                 "for i in k-1 downto 2 { if i == 3 { X[i].set:1 } else { #1; #1 } }\n"
                                 "NONE(); if k > 9 { ! }\n(-X[0].get)*";
        const Notation own = notationsOf(text).front();
        QCOMPARE(spelt(own.formula),
                 "CONCAT_{i=k−1}^{downto2}(ifi=3(X[i].set:1)else(#1;#1));(−X[0].get)^{ω}");
        QCOMPARE(spelt(own.where), "wherek=2^{1+1}=4,i=3");
        QCOMPARE(spelt(own.length), "len=3+3=6");
    }

    void aLongFlatTextIsCutShortAndSaysSo() {
        const Notation flat = notationsOf(QString("#1;").repeated(5000).toStdString() + "!", 4000).front();
        QVERIFY(spelt(flat.formula).endsWith("…4,000moreinstructions"));
        QCOMPARE(flat.formula.back().range->last, 5001U);
    }

    void theTermThatHoldsAPositionIsItsInstruction() {
        std::vector<std::string> texts{"LMUL1(3)", "LMUL2(3)", "LMUL4(5)", "LMUL5(4)", "KMUL(5)"};
        for (const char* folder : {"/resources/examples", "/tests/programs"}) {
            for (const QFileInfo& file : QDir(QString(SOURCE_DIR) + folder).entryInfoList({"*.pga"}))
                texts.push_back(readTextFile(file.filePath()));
        }
        Random random(3);
        for (const std::string& text : texts) {
            const ProgramPtr program = build(text);
            Typesetter typesetter(program);
            for (int trial = 0; trial < 12; ++trial) {
                const Position position = random.between(1, program->length());
                const std::vector<Notation> notations = typesetter.around(position, Progress());
                const std::vector<Notation::Term>& terms = notations.back().formula;
                const auto lit = std::ranges::find_if(terms, [&](const Notation::Term& term) {
                    return term.range && term.range->contains(position);
                });
                QVERIFY2(lit != terms.end() && lit->kind != Notation::Term::Kind::Call, text.c_str());
                const Instruction& instruction = program->at(position);
                QCOMPARE(lit->kind != Notation::Term::Kind::Plain, instruction.isJump());
                QCOMPARE(spelt({*lit}).startsWith('+'), instruction.test() == Test::Positive);
            }
        }
    }
};

const bool notationSuite = suite<NotationTest>("notation");

} // namespace backjump::test

#include "notation_test.moc"
