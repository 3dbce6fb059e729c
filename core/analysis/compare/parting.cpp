#include "core/analysis/common/watched_run.h"
#include "core/analysis/compare.h"
#include "core/analysis/unshared_writes.h"
#include "core/base/prose.h"
#include "core/sequence/register_cover.h"

namespace backjump {
namespace {

/// The auxiliary registers that `program` can write and `other` cannot, a word or a part of one at a time.
std::vector<std::string> writtenOnlyBy(const Program& program, const Program& other,
                                       const Progress& progress) {
    constexpr std::size_t mostNamed = 4;
    const std::vector<bool> own = settableAux(program, progress);
    const std::vector<bool> others = settableAux(other, progress);
    const auto isUnshared = [&](std::uint32_t number) {
        return number <= own.size() && own[number - 1] && (number > others.size() || !others[number - 1]);
    };
    std::vector<std::string> names;
    for (std::uint32_t number = 1; number <= own.size() && names.size() <= mostNamed; ++number) {
        if (!isUnshared(number))
            continue;
        RegisterRange range{{Bank::Aux, number}};
        const Word* word = program.wordHolding(range.first);
        for (; isUnshared(number + 1) && program.wordHolding({Bank::Aux, number + 1}) == word; ++number)
            ++range.width;
        names.push_back(names.size() < mostNamed ? program.describe(range) : "others");
    }
    return names;
}

/// A run, as its writes to the registers that the other program has too.
class WriteStream {
public:
    WriteStream(const Program& program, const Program& other, const analysis::RunStart& start,
                std::uint64_t stepLimit, const Progress& progress)
        : program_(program), shared_(settableAux(other, progress)), run_(program, start),
          stepLimit_(stepLimit), progress_(progress) {
        shared_.resize(program.bankSize(Bank::Aux));
    }

    std::uint64_t steps() const { return run_.state().steps; }

    std::optional<RegisterWrite> next() {
        const MachineState& state = run_.state();
        while (state.running() && state.steps < stepLimit_ && !spinsIdly()) {
            progress_.throwIfCancelled();
            const Effect effect = run_.step();
            if (effect.kind != Effect::Kind::Write)
                continue;
            const Register reg = program_.registerAt(effect.cell);
            if (reg.bank == Bank::Out || shared_[reg.number - 1])
                return RegisterWrite{state.steps, state.previous, reg, state.values[effect.cell] != 0};
        }
        return std::nullopt;
    }

    void noteAgreeing(const RegisterWrite& write) {
        recent_[agreeing_++ % recent_.size()] = write;
        lastAgreeingStep_ = write.step;
    }

    bool repeats() const { return run_.period() != 0; }
    /// Whether the limit cut the run short while it was still writing.
    bool wasInterrupted() const {
        return run_.state().running() && !spinsIdly() && lastAgreeingStep_ > stepLimit_ / 2;
    }

    Parting::Side side(const std::optional<RegisterWrite>& write) const {
        Parting::Side result{{}, write, steps(), write ? write->position : run_.state().position};
        for (std::uint64_t i = agreeing_ - std::min<std::uint64_t>(agreeing_, recent_.size()); i < agreeing_;
             ++i)
            result.agreeing.push_back(recent_[i % recent_.size()]);
        return result;
    }

private:
    bool spinsIdly() const { return repeats() && steps() - lastAgreeingStep_ >= run_.period(); }

    const Program& program_;
    std::vector<bool> shared_;
    analysis::WatchedRun run_;
    std::uint64_t stepLimit_;
    const Progress& progress_;
    std::array<RegisterWrite, Parting::mostAgreeing> recent_;
    std::uint64_t agreeing_ = 0;
    std::uint64_t lastAgreeingStep_ = 0;
};

} // namespace

std::string describeUnsharedWrites(const std::array<ProgramPtr, 2>& programs,
                                   const std::array<std::string, 2>& names, const Progress& progress) {
    std::string text;
    for (const std::size_t side : {0, 1}) {
        if (const auto own = writtenOnlyBy(*programs[side], *programs[1 - side], progress); !own.empty())
            text += (text.empty() ? "This comparison ignores " : ", and ") + listInWords(own) +
                    ", which only " + names[side] + " can write";
    }
    return endSentence(text);
}

std::optional<Parting> findParting(const Program& first, const Program& second, const BigInt& input,
                                   Progress& progress, std::uint64_t stepLimit, const StartingOnes& start) {
    const double startingFraction = progress.fraction();
    WriteStream ours(first, second, {input, start}, stepLimit, progress);
    WriteStream theirs(second, first, {input, start}, stepLimit, progress);
    std::uint64_t enoughAgreeing = UINT64_MAX;
    for (std::uint64_t agreeing = 0; agreeing < enoughAgreeing; ++agreeing) {
        const std::optional<RegisterWrite> our = ours.next();
        const std::optional<RegisterWrite> their = theirs.next();
        if ((!our && !their) || (!our && ours.wasInterrupted()) || (!their && theirs.wasInterrupted()))
            return std::nullopt;
        if (!our || !their || our->reg != their->reg || our->value != their->value)
            return Parting{agreeing, {ours.side(our), theirs.side(their)}};
        ours.noteAgreeing(*our);
        theirs.noteAgreeing(*their);
        // Each stream now has a period of at most `agreeing` + 1 writes. Two periodic streams that agree for
        // the sum of their periods agree for ever (Fine and Wilf).
        if (ours.repeats() && theirs.repeats())
            enoughAgreeing = std::min(enoughAgreeing, 3 * (agreeing + 1) + 1);
        if (agreeing % 4096 == 0)
            progress.report(startingFraction + (1 - startingFraction) * static_cast<double>(ours.steps()) /
                                                   static_cast<double>(stepLimit));
    }
    return std::nullopt;
}

} // namespace backjump
