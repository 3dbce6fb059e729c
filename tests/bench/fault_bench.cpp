#include "core/files/text_file.h"
#include "core/repair/repair.h"
#include "core/why/explainer.h"
#include "tests/bench/bench.h"
#include "tests/support/beginners.h"
#include "tests/support/programs.h"
#include <QRegularExpression>
#include <QStringList>
#include <fmt/format.h>

namespace backjump::bench {

namespace {

using test::Random;

QString example(const QString& name) {
    return QString::fromStdString(readTextFile(test::projectFile(name)));
}

void timeWhy(const std::string& name, const std::string& text, const std::vector<BigInt>& inputs,
             const std::vector<std::string>& words, double mark) {
    const ProgramPtr program = test::build(text);
    const HistoryPtr history = test::historyOf(program, inputs);
    const std::uint64_t end = history->explore(UINT64_MAX, {});
    Random random(22);
    const Progress progress;
    const Bases decimal;
    std::vector<double> seconds;
    for (const std::string& word : words) {
        const RegisterRange registers = program->findWord(word)->registers;
        const WhyQuestion aboutBit{
            WhyQuestion::Kind::Bit, {registers.bit(random.between(0, registers.width - 1))}, end};
        for (std::optional question : {WhyQuestion{WhyQuestion::Kind::Word, registers, end}, aboutBit}) {
            std::optional<OriginFinder> finder;
            for (int depth = 0; depth < 4 && question; ++depth) {
                seconds.push_back(secondsOf([&] {
                    const std::vector<WhyLine> lines =
                        Explainer(finder ? *finder : finder.emplace(history, progress), decimal, progress)
                            .answer(*question)
                            .lines;
                    const auto count = static_cast<std::uint32_t>(lines.size());
                    question = count == 0 ? std::nullopt : lines[random.between(0, count - 1)].question();
                }));
            }
        }
    }
    const double worst = 1e3 * std::ranges::max(seconds);
    report("a level of Why at the end of " + name,
           fmt::format("{:.1f} ms, at worst {:.1f} ms", 1e3 * median(seconds), worst),
           under(worst, mark, "ms"));
}

/// Another instruction in the place of one of a flat text's.
QString withWrongInstruction(const QString& text, Random& random) {
    QStringList lines = text.split('\n');
    const auto anyLine = [&]() -> QString& {
        return lines[random.between(1, static_cast<std::uint32_t>(lines.size()) - 1)];
    };
    const QString other = random.oneIn(3) ? QString("#%1").arg(random.between(1, 12)) : QString(anyLine());
    anyLine() = other;
    return lines.join('\n');
}

/// A slip in the text after its last `expect`: a sign, a bit, a number, or two arguments.
QString withSlip(QString text, Random& random) {
    static const QRegularExpression place(
        R"([+-](?=\w+[\w\[\]()+-]*\.get)|(?<=set:)[01]|(?<![\w:])\d+|\b([A-Z]\w*), ([A-Z]\w*)\b|\bn\b)");
    text.remove(QRegularExpression("//.*"));
    QList<QRegularExpressionMatch> places;
    for (const QRegularExpressionMatch& match :
         place.globalMatch(text, text.indexOf('\n', text.lastIndexOf("expect"))))
        places << match;
    const QRegularExpressionMatch match =
        places[random.between(0, static_cast<std::uint32_t>(places.size()) - 1)];
    const QString old = match.captured();
    const QString slip =
        old == "+"   ? "-"
        : old == "-" ? "+"
        : old == "n" ? "(n-1)"
        : old.contains(',')
            ? match.captured(2) + ", " + match.captured(1)
            : QString::number(old == "0" || random.oneIn(2) ? old.toInt() + 1 : old.toInt() - 1);
    return text.replace(match.capturedStart(), old.size(), slip);
}

template <class Spoil>
void timeRepairs(const std::string& what, const QStringList& programs, unsigned edits, int count, Spoil spoil,
                 double percent, double seconds) {
    Random random(23);
    std::vector<double> times;
    int found = 0;
    while (std::ssize(times) < count) {
        const std::string text = spoil(programs[std::ssize(times) % programs.size()], random).toStdString();
        Progress progress;
        const ProgramPtr program = compile({"", text}).program;
        if (!program || !check(*program, progress).counterexample)
            continue;
        Repair result;
        times.push_back(
            secondsOf([&] { result = repair({"", text}, Edition::Corrected, {.edits = edits}, progress); }));
        found += result.outcome == Repair::Outcome::Mended && times.back() <= seconds ? 1 : 0;
    }
    report(what,
           fmt::format("{} of {}, in {:.3f} s, at worst {:.2f} s", found, count, median(times),
                       std::ranges::max(times)),
           Mark{fmt::format("{}% in {} s", percent, seconds), 100.0 * found >= percent * count});
}

void timeRepair(const std::string& what, const std::string& text, Edition edition,
                const RepairOptions& options) {
    Progress progress;
    Repair result;
    const double seconds = secondsOf([&] { result = repair({"", text}, edition, options, progress); });
    report(what, fmt::format("{} edits, in {:.1f} s", result.changes.size(), seconds),
           both({"mended", result.outcome == Repair::Outcome::Mended}, under(seconds, options.seconds, "s")));
}

} // namespace

void measureWhy() {
    const std::vector<std::string> words{"O", "T1", "T2", "T3", "c", "T4", "O", "T1", "T3"};
    timeWhy("LMUL3(4)", "LMUL3(4)", {13, 11}, words, 100);
    timeWhy("LMUL3(1024)", "LMUL3(1024)", operands(1024), words, 1000);
    timeWhy("SHA-256", example("resources/examples/9-sha256.pga").toStdString(), operands(512),
            {"H", "H", "e", "W"}, 1000);
}

void measureRepair() {
    QStringList small;
    for (const auto& [words, body] :
         {std::pair{"word A = in:1 width 1; word B = in:2 width 1; word S = out:1 width 1; word c = aux:1 "
                    "width 1; expect S + 2 * c == A + B",
                    "ADD(1, A, B, S); !"},
          {"word A = in:1 width 2; word B = in:3 width 2; word S = out:1 width 2; expect S == (A - B) % 4",
           "SUB(2, A, B, S); !"},
          {"word A = in:1 width 4; word B = in:5 width 4; word Y = out:1 width 1; expect Y == (A < B)",
           "TSTLT(4, A, B); Y.set:1; !"},
          {"word X = in:1 width 5; word p = aux:2 width 1; word Y = out:1 width 1; expect Y == popcount(X) % "
           "2",
           "p.set:0; for i in 0..4 { -X[i].get; #4; +p.get; +p.set:0; p.set:1 }; +p.get; Y.set:1; !"}})
        small << QString(words) + '\n' + test::flat(std::string(words) + "\n" + body).replace("; ", "\n");
    timeRepairs("one wrong instruction among 30", small, 2, 100, withWrongInstruction, 100, 0.2);
    timeRepairs(
        "two wrong instructions among 30", small, 2, 60,
        [](const QString& text, Random& random) {
            return withWrongInstruction(withWrongInstruction(text, random), random);
        },
        95, 10);

    const auto definitionOf = [](const QString& file, const QString& name) {
        const QString text = example("resources/library/" + file);
        const qsizetype begin = text.indexOf("def " + name + "(");
        return text.sliced(begin, text.indexOf("\n}\n", begin) + 3 - begin);
    };
    const QStringList looping{"LMUL3(8)\n" + definitionOf("multipliers.pga", "LMUL3") +
                                  definitionOf("operations.pga", "ADDBIT"),
                              example("resources/examples/8-division.pga").replace("let n = 6", "let n = 8"),
                              example("tests/programs/square-root.pga")};
    timeRepairs("one slip in a looping program of 16 input bits", looping, 2, 60, withSlip, 95, 10);

    timeRepair("LMUL2(4) as printed", "LMUL2(4)", Edition::Printed, {.seconds = 30});
    for (const QString name : {"TSTNZ", "LMUL3"})
        timeRepair("LMUL3(4) with the printed " + name.toStdString(),
                   (definitionOf("printed.pga", name) + "LMUL3(4)").toStdString(), Edition::Corrected,
                   {.edits = 3});
}

void measureBeginnersMistakes() {
    for (const bool heldOut : {false, true}) {
        std::vector<double> times;
        int meant = 0;
        int mended = 0;
        for (const test::BeginnersMistake& mistake : test::beginnersMistakes()) {
            if (mistake.heldOut != heldOut)
                continue;
            Progress progress;
            Repair found;
            times.push_back(
                secondsOf([&] { found = repair({"", mistake.written}, Edition::Corrected, {}, progress); }));
            mended += found.outcome == Repair::Outcome::Mended ? 1 : 0;
            meant +=
                found.outcome == Repair::Outcome::Mended && test::sameWork(found.text, mistake.meant) ? 1 : 0;
        }
        const std::string what = heldOut ? "held-out mistakes" : "mistakes used in tuning";
        report(what + ": the repair that was meant",
               fmt::format("{} of {}, and another for {}", meant, times.size(), mended - meant),
               atLeast(100.0 * meant / static_cast<double>(times.size()), 90, "per cent"));
        report(what + ": time",
               fmt::format("{:.2f} s, at worst {:.2f} s", median(times), std::ranges::max(times)),
               under(median(times), 1, "s"));
    }
}

} // namespace backjump::bench
