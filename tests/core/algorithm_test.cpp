#include "core/analysis/same_function.h"
#include "tests/core/rewritings.h"
#include "tests/support/suite.h"

#include <fmt/format.h>

namespace backjump::test {
namespace {

std::vector<Rule> rulesBetween(const Program& first, const Program& second) {
    Progress unwatched;
    return proveSameAlgorithm(first, second, unwatched);
}

QString namesOf(const std::vector<Rule>& rules) {
    QStringList names;
    for (const Rule rule : rules)
        names << ruleName(rule);
    return names.join(' ');
}

std::set<Rule> rulesInSet(std::uint32_t bits) {
    std::set<Rule> rules;
    for (const Rule rule : {Rule::Exchange, Rule::Renumbering, Rule::Transposition, Rule::ForLoop}) {
        if ((bits >> (static_cast<int>(rule) - 1) & 1) != 0)
            rules.insert(rule);
    }
    return rules.empty() ? std::set{Rule::Behaviour} : rules;
}

} // namespace

class AlgorithmTest : public QObject {
    Q_OBJECT

private slots:
    void examples_data() {
        QTest::addColumn<QString>("first");
        QTest::addColumn<QString>("second");
        QTest::addColumn<QString>("rules");
        const auto row = [](const char* name, const char* first, const char* second, const char* rules) {
            QTest::newRow(name) << first << second << rules;
        };
        row("a test turned round", "+in:1.get; out:1.set:1; !", "-in:1.get; !; out:1.set:1; !", "behaviour");
        row("a repetition unfolded", "(in:1.get)*", "in:1.get; (in:1.get; in:1.get)*", "behaviour");
        row("kinds of inaction", "in:1.get", "in:1.get; #1; \\#1", "behaviour");
        row("a flag inverted", "aux:1.set:0; +in:1.get; aux:1.set:1; +aux:1.get; out:1.set:1; !",
            "aux:1.set:1; +in:1.get; aux:1.set:0; -aux:1.get; out:1.set:1; !", "exchange");
        row("a flag inverted that may be unset", "+in:1.get; aux:1.set:1; +aux:1.get; out:1.set:1; !",
            "+in:1.get; aux:1.set:0; -aux:1.get; out:1.set:1; !", "");
        row("a complemented flag inverted", "aux:1.set:0; +in:1.get; aux:1.com; +aux:1.i/0; out:1.set:1; !",
            "aux:1.set:1; +in:1.get; aux:1.com; +aux:1.c/1; out:1.set:1; !", "exchange");
        row("a flag inverted that is only looked at", "aux:1.0/i; +aux:1.get; out:1.set:1; !",
            "aux:1.1/i; -aux:1.get; out:1.set:1; !", "");
        row("a flag read as it is set", "+aux:1.i/0; out:1.set:1; !", "-aux:1.i/1; out:1.set:1; !", "");
        row("a complement moved past its read", "aux:1.com; MOV(1, aux:1, out:1); !",
            "MOV(1, aux:1, out:1); aux:1.com; !", "");
        row("a counter that complements", "(in:1.get)^4; !",
            "a: in:1.get; +aux:1.com; goto a; +aux:2.com; goto a; !", "for-loop");
        row("an output inverted", "out:1.set:0; !", "out:1.set:1; !", "");
        row("an index inverted", "aux:1.set:0; out:1(aux:1:1).set:1; !",
            "aux:1.set:1; out:1(aux:1:1).set:1; !", "");
        row("two registers made one", "aux:1.set:1; +aux:2.get; out:1.set:1; !",
            "aux:3.set:1; +aux:3.get; out:1.set:1; !", "");
        row("a register moved out of an index's reach", "aux:2.set:1; +aux:2(aux:9:1).get; out:1.set:1; !",
            "aux:5.set:1; +aux:2(aux:9:1).get; out:1.set:1; !", "");
        row("copies in another order", "MOV(4, in:1, out:1); MOV(4, in:5, out:5); !",
            "MOV(4, in:5, out:5); MOV(4, in:1, out:1); !", "transposition");
        row("a set moved past its read", "aux:1.set:1; MOV(1, aux:1, out:1); !",
            "MOV(1, aux:1, out:1); aux:1.set:1; !", "");
        row("a set moved past its index", "aux:1.set:1; out:1(aux:1:1).set:1; !",
            "out:1(aux:1:1).set:1; aux:1.set:1; !", "");
        row("a set put off for ever", "(in:1.get)*", "out:1.set:1; (in:1.get)*", "");
        row("a counter as an index", "MOV(3, in:1, out:1); !",
            "a: MOV(1, in:1(aux:1:2), out:1(aux:1:2)); INC(2, aux:1, aux:1); TSTNE(2, 3, aux:1); goto a; !",
            "for-loop");
        row("a loop under a test", "+in:1.get; !; (in:2.get)^3; !",
            "+in:1.get; !; a: in:2.get; INC(2, aux:1, aux:1); TSTNE(2, 3, aux:1); goto a; !", "for-loop");
        row("one pass too many", "(in:2.get)^2; !",
            "a: in:2.get; INC(2, aux:1, aux:1); TSTNE(2, 3, aux:1); goto a; !", "");
        row("a count too long to unwind", "(in:1.get)*", "a: in:1.get; INC(60, aux:1, aux:1); goto a", "");
        row("another way to multiply", "LMUL1(4)", "LMUL3(4)", "");
    }

    void examples() {
        QFETCH(QString, first);
        QFETCH(QString, second);
        const std::array programs{build(first.toStdString()), build(second.toStdString())};
        QTEST(namesOf(rulesBetween(*programs[0], *programs[1])), "rules");
        QTEST(namesOf(rulesBetween(*programs[1], *programs[0])), "rules");
    }

    void lmul3IsTheLoopOfLmul2() {
        const auto flatOnly = [](const std::string& call) {
            const ProgramPtr program = build(call);
            return Program({{program->instructions().begin(), program->instructions().end()}});
        };
        for (int n = 1; n <= 64; ++n)
            QCOMPARE(namesOf(rulesBetween(flatOnly(fmt::format("LMUL2({})", n)),
                                          flatOnly(fmt::format("LMUL3({})", n)))),
                     "for-loop");
    }

    void recognisesEveryCombinationOfRules() {
        for (std::uint32_t set = 0; set < 16; ++set) {
            const std::set<Rule> applied = rulesInSet(set);
            int neededAll = 0;
            for (std::uint32_t seed = 1; seed <= 10; ++seed) {
                Random random(1000 * set + seed);
                const auto [original, rewritten] = randomRewriting(random, applied, seed % 2 == 0);
                const std::vector<Rule> found = rulesBetween(Program({original}), Program({rewritten}));
                QVERIFY2(!found.empty(), qPrintable(QString("set %1, seed %2").arg(set).arg(seed)));
                neededAll += std::ranges::equal(found, applied) ? 1 : 0;
            }
            // Now and then a rewriting changes nothing, or another rule explains it too.
            QVERIFY2(neededAll >= 7, qPrintable(namesOf({applied.begin(), applied.end()})));
        }
    }

    void neverPassesAMutantThatChangesTheFunction() {
        int changed = 0;
        for (std::uint32_t seed = 1; seed <= 128; ++seed) {
            Random random(seed);
            const auto [original, rewritten] = randomRewriting(random, rulesInSet(seed % 16), seed > 64);
            const Program first({original});
            for (int trial = 0; trial < 12; ++trial) {
                const Program mutant({mutated(random, rewritten)});
                Progress unwatched;
                if (!analysis::compareFunctions(first, mutant, {}, unwatched, 1).witness)
                    continue;
                ++changed;
                // The proof must fail by itself, since a sampled comparison may miss the witness.
                QVERIFY2(rulesBetween(first, mutant).empty(), qPrintable(QString::number(seed)));
            }
        }
        QVERIFY(changed > 50);
    }

    void judgesEveryPairOfMethodsSoundly() {
        const auto around = [](const char* before, unsigned method, const char* sign, const char* after) {
            return build(fmt::format("{}; {}aux:1.{}; out:1.set:1; {}aux:1.get; out:2.set:1; !", before, sign,
                                     toString(Method::numbered(method)), after));
        };
        int same = 0;
        for (unsigned choice = 0; choice < 16 * 16 * 8; ++choice) {
            const bool isSet = (choice & 256) != 0;
            const ProgramPtr first =
                around(isSet ? "aux:1.set:0; +in:1.get; aux:1.set:1" : "+in:1.get; aux:1.set:1", choice % 16,
                       "+", "+");
            const ProgramPtr second =
                around(isSet ? "aux:1.set:1; +in:1.get; aux:1.set:0" : "+in:1.get; aux:1.set:0",
                       choice / 16 % 16, (choice & 512) != 0 ? "-" : "+", (choice & 1024) != 0 ? "-" : "+");
            if (rulesBetween(*first, *second).empty())
                continue;
            ++same;
            Progress unwatched;
            QVERIFY2(!analysis::compareFunctions(*first, *second, {}, unwatched, 1).witness,
                     qPrintable(flat(*second)));
        }
        QVERIFY(same >= 2 * 16);
    }

    void neverPassesAMutantOfTheMultiplier() {
        const ProgramPtr unwound = build("LMUL2(3)");
        const ProgramPtr looped = build("LMUL3(3)");
        Random random(1);
        int changed = 0;
        for (int trial = 0; trial < 300; ++trial) {
            const Program mutant(
                {mutated(random, {looped->instructions().begin(), looped->instructions().end()})});
            Progress unwatched;
            if (compare(*unwound, mutant, unwatched).witness) {
                ++changed;
                QVERIFY2(rulesBetween(*unwound, mutant).empty(), qPrintable(flat(mutant)));
            }
        }
        QVERIFY(changed > 100);
    }
};

const bool algorithmSuite = suite<AlgorithmTest>("algorithm");

} // namespace backjump::test

#include "algorithm_test.moc"
