#include "core/course/lesson.h"
#include "core/debug/loops.h"
#include "core/debug/start_run.h"
#include "core/language/compiler.h"
#include "core/language/numerals.h"
#include "core/sequence/limits.h"

#include <QRegularExpression>

namespace backjump {
namespace {

/// The one numeral in `pass 2`, `T2[1] = 0b1` or `about 1,200 steps`, with its sign and without its grouping.
/// `1 0 1` can only be bits, and gives `101b`. resources/web/player.js has the same rules, for pages that
/// hold no judge, and tests/data/guesses.tsv tests both.
std::optional<QString> numeralIn(QString guess) {
    static const QRegularExpression denial(
        R"(\b(not|never|except|than|above|below|over|under|least|most|minus)\b|n['’]t\b|[<>≠≤≥]|!=)",
        QRegularExpression::CaseInsensitiveOption);
    // Digits that are part of a name, as in T2, in:1 and S[1], are no guess.
    static const QRegularExpression name(R"((?<!\w)\p{L}\w*(:\d+)*(\[\w*\])?)");
    static const QRegularExpression numeral(
        R"re(^[\s:~≈("']*(-?(?:\d{1,3}(?:[,\s]\d{3})+|\d\w*?|([01]+(?:\s+[01]+)+)b?))(?:\.0+)?(?:st|nd|rd|th)?[\s~.!?)"',]*$)re");
    static const QRegularExpression prefixed(R"(^\s*-?0([xX][\da-fA-F_\s]+|[bB][01_\s]+)$)");
    static const QRegularExpression grouping(R"([\s,_])");
    if (guess.contains(denial))
        return std::nullopt;
    guess = guess.section('=', -1).normalized(QString::NormalizationForm_KC).replace(u'−', '-');
    if (guess.contains(prefixed))
        return guess.remove(grouping);
    const QRegularExpressionMatch match = numeral.match(guess.replace(name, "~"));
    if (!match.hasMatch())
        return std::nullopt;
    return QString(match.capturedLength(2) > 0 ? match.captured(2) + 'b' : match.captured(1))
        .remove(grouping);
}

std::optional<BigInt> signedValue(const QString& numeral) {
    try {
        const bool negative = numeral.startsWith('-');
        const BigInt size = parseNumeral(numeral.sliced(negative ? 1 : 0).toStdString());
        return negative ? BigInt(-size) : size;
    } catch (const NumeralError&) {
        return std::nullopt;
    }
}

} // namespace

Answer::Fit Answer::fitOf(const QString& guess, std::uint64_t within) const {
    const std::optional<BigInt> wanted = signedValue(QString::fromStdString(value));
    if (!wanted)
        return guess.trimmed().compare(QString::fromStdString(value), Qt::CaseInsensitive) == 0 ? Fit::Right
                                                                                                : Fit::Wrong;
    const std::optional<QString> numeral = numeralIn(guess);
    const std::optional<BigInt> given = numeral ? signedValue(*numeral) : std::nullopt;
    if (given == wanted)
        return Fit::Right;
    if (readsRegisters && numeral &&
        signedValue("0b" + numeral->chopped(numeral->endsWith('b') ? 1 : 0)) == wanted)
        return Fit::RightAsBits;
    if (!given)
        return Fit::NoNumber;
    return abs(*given - *wanted) <= static_cast<unsigned long>(within) ? Fit::Close : Fit::Wrong;
}

bool Answer::matches(const QString& guess, std::uint64_t within) const {
    return fitOf(guess, within) <= Fit::Close;
}

Answer answerTo(const Lesson::Question& question, const Workspace& moment, Progress& progress) {
    Compilation compilation = compile({"lesson", moment.text}, moment.edition, progress);
    if (!compilation.program)
        throw CompileError(std::move(compilation.diagnostics));
    const Program& program = *compilation.program;
    const auto history =
        startRun(compilation.program, moment.inputs, editsFor(program, moment.edits), progress);
    const std::uint64_t limit = question.step.value_or(limits::defaultSteps);
    const RunEnd end = history->endWithin(limit, progress)
                           .value_or(RunEnd{question.step ? Outcome::Paused : Outcome::Limit, limit});
    if (question.asksOutcome())
        return {outcomeName(end.outcome), end.step};

    Replay replay = history->replay();
    history->seek(replay, end.step, progress);
    const std::vector<FrameId> unrolled = unrolledPasses(program);
    const Formula formula = compileCondition(program, question.value);
    return {formula.evaluate(RunInputs(replay.runner(), unrolled)).big().get_str(), end.step,
            std::ranges::count(formula.nodes, Formula::Node::Kind::Variable, &Formula::Node::kind) == 0};
}

} // namespace backjump
