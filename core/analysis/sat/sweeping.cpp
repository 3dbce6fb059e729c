#include "core/analysis/sat/sweeping.h"

#include "core/analysis/common/scramble.h"
#include "core/analysis/sat/window_proof.h"

#include <algorithm>
#include <bit>

namespace backjump::analysis {
namespace {

/// A word for the constant and for each input: 64 inputs to simulate.
using Patterns = std::vector<std::uint64_t>;

struct Question {
    std::unique_ptr<Aig> aig;
    Wire target = zeroWire;
};

Wire renamedWire(const std::vector<Wire>& renamed, Wire wire) {
    return renamed[Aig::nodeOf(wire)] ^ (wire & 1);
}

std::vector<Wire> inputsUnchanged(const Aig& aig) {
    std::vector<Wire> renamed(aig.size());
    for (Aig::Node node = 0; node < aig.firstGate(); ++node)
        renamed[node] = Aig::wireOf(node);
    return renamed;
}

Question withOnlyWhatIsNeeded(const Aig& aig, Wire target) {
    const std::vector<bool> needed = aig.coneOf({&target, 1});
    auto copy = std::make_unique<Aig>(aig.inputCount(), aig.effort());
    std::vector<Wire> renamed = inputsUnchanged(aig);
    for (Aig::Node node = aig.firstGate(); node < aig.size(); ++node) {
        if (needed[node])
            renamed[node] =
                copy->both(renamedWire(renamed, aig[node].low), renamedWire(renamed, aig[node].high));
    }
    return {std::move(copy), renamedWire(renamed, target)};
}

/// Uniform words, and dense and sparse ones, which make the long carries.
std::vector<Patterns> randomPatterns(const Aig& aig) {
    std::vector<Patterns> words;
    for (const int bias : {0, 0, 0, 0, 1, -1, 2, -2, 4, -4}) {
        Patterns word(aig.firstGate());
        for (Aig::Node node = 1; node < word.size(); ++node) {
            const std::uint64_t stream = scramble(words.size(), node);
            word[node] = stream;
            for (int more = 0; more < std::abs(bias); ++more)
                word[node] =
                    bias > 0 ? word[node] | scramble(stream, more) : word[node] & scramble(stream, more);
        }
        words.push_back(std::move(word));
    }
    return words;
}

/// One round: copies a circuit gate by gate, and uses for each an earlier equal if it can prove one.
class Sweep {
public:
    /// With no conflicts allowed, it does without the solver. Inputs that told gates apart join `patterns`.
    Sweep(const Question& question, std::vector<Patterns>& patterns, int mostConflicts)
        : source_(*question.aig), target_(question.target), patterns_(patterns),
          mostConflicts_(mostConflicts), memory_(source_.effort(), bytesPerNode * source_.size()),
          signatures_(source_.size()), renamed_(inputsUnchanged(source_)),
          result_(source_.inputCount(), source_.effort()), solver_(result_, Solver::Use::ManyQuestions) {
        for (Aig::Node node = 0; node < source_.firstGate(); ++node)
            copies_.push_back({node, Aig::wireOf(node)});
    }

    /// Stops early if it comes across an input that sets the target.
    std::optional<Assignment> run() {
        for (const Patterns& word : patterns_)
            simulate(word);
        formClasses();
        for (Aig::Node node = source_.firstGate(); node < source_.size() && !found_; ++node) {
            if (copyMakesNewGate(node) && !mergesNearby(node))
                mergeBySolver(node);
        }
        return found_;
    }

    Question result() const { return withOnlyWhatIsNeeded(result_, renamedWire(renamed_, target_)); }

private:
    /// A node of the result.
    struct Copy {
        Aig::Node original;
        Wire replacement; ///< What it was merged into, or itself.
    };

    static constexpr std::size_t bytesPerNode = 64;

    /// A node and its inverse get one signature: each is taken in the sense in which the first input gives 0.
    void simulate(const Patterns& word) {
        values_.assign(word.begin(), word.end());
        source_.simulate(values_);
        for (std::size_t node = senses_.size(); node < values_.size(); ++node)
            senses_.push_back(static_cast<std::uint8_t>(values_[node] & 1));
        for (std::size_t node = 0; node < values_.size(); ++node)
            signatures_[node] =
                scramble(signatures_[node], values_[node] ^ (0 - std::uint64_t{senses_[node]}));
        if (const std::uint64_t lanes = valueOf(values_, target_); lanes != 0 && !found_) {
            found_.emplace();
            for (Aig::Node node = 1; node < word.size(); ++node)
                found_->push_back((word[node] >> std::countr_zero(lanes) & 1) != 0);
        }
    }

    void formClasses() {
        std::vector<std::pair<std::uint64_t, Aig::Node>> sorted(source_.size());
        for (Aig::Node node = 0; node < source_.size(); ++node)
            sorted[node] = {signatures_[node], node};
        std::ranges::sort(sorted);
        source_.effort().spend(sorted.size());
        placesOfAlike_.resize(sorted.size());
        for (std::uint32_t place = 0, first = 0; place < sorted.size(); ++place) {
            first = sorted[place].first == sorted[first].first ? first : place;
            placesOfAlike_[sorted[place].second] = {first, place};
            byClass_.push_back(sorted[place].second);
        }
    }

    /// The earlier nodes that began with the same signature, ascending.
    std::span<const Aig::Node> earlierAlike(Aig::Node node) const {
        return {byClass_.begin() + placesOfAlike_[node].first,
                byClass_.begin() + placesOfAlike_[node].second};
    }

    /// Simulates it with 63 neighbours, since what is rare is often rare nearby. Only it is kept.
    void learn(const Assignment& inputs) {
        if (lessons_ % 64 == 0) {
            patterns_.emplace_back(source_.firstGate());
            memory_.resize(bytesPerNode * source_.size() + 8 * patterns_.size() * source_.firstGate());
        }
        Patterns word(source_.firstGate());
        for (std::size_t index = 0; index < inputs.size(); ++index) {
            word[index + 1] = inputs[index] ? UINT64_MAX : 0;
            patterns_.back()[index + 1] |= word[index + 1] & std::uint64_t{1} << lessons_ % 64;
        }
        for (unsigned lane = 1; lane < 64; ++lane)
            word[1 + scramble(lessons_, lane) % inputs.size()] ^= std::uint64_t{1} << lane;
        ++lessons_;
        simulate(word);
    }

    bool copyMakesNewGate(Aig::Node node) {
        const Wire wire =
            result_.both(renamedWire(renamed_, source_[node].low), renamedWire(renamed_, source_[node].high));
        const bool isNew = copies_.size() < result_.size();
        if (isNew)
            copies_.push_back({node, wire});
        const Copy& copy = copies_[Aig::nodeOf(wire)];
        renamed_[node] = copy.replacement ^ (wire & 1);
        if (!isNew && copy.original >= source_.firstGate())
            lastPartner_ = copy.original;
        return isNew;
    }

    Wire inSenseOf(Aig::Node node, Aig::Node other) const {
        return renamed_[other] ^ senses_[node] ^ senses_[other];
    }

    void merge(Aig::Node node, Aig::Node other) {
        const Wire wire = renamed_[node];
        renamed_[node] = inSenseOf(node, other);
        copies_[Aig::nodeOf(wire)] = {other, renamed_[node] ^ (wire & 1)};
        if (other >= source_.firstGate())
            lastPartner_ = other;
    }

    bool mergesNearby(Aig::Node node) {
        const auto merges = [&](Aig::Node other) {
            if (signatures_[other] != signatures_[node] ||
                !areEqualNearby(result_, renamed_[node], inSenseOf(node, other)))
                return false;
            merge(node, other);
            return true;
        };
        // Rare signals all look alike. Two circuits tend to go about things in one order, so beside the first
        // and the latest, those near the last partner are tried.
        constexpr std::ptrdiff_t reach = 4;
        const std::span alike = earlierAlike(node);
        const auto count = std::ssize(alike);
        const auto near = std::ranges::lower_bound(alike, lastPartner_) - alike.begin();
        const std::span nearby(alike.begin() + std::max<std::ptrdiff_t>(near - reach, 0),
                               alike.begin() + std::min(near + reach, count));
        return count > 0 && (std::ranges::any_of(nearby, merges) ||
                             (count > std::ssize(nearby) && (merges(alike.front()) || merges(alike.back()))));
    }

    void mergeBySolver(Aig::Node node) {
        for (const Aig::Node other : mostConflicts_ > 0 ? earlierAlike(node) : std::span<const Aig::Node>()) {
            source_.effort().spend();
            if (signatures_[other] != signatures_[node])
                continue;
            const Wire ours = renamed_[node];
            const Wire theirs = inSenseOf(node, other);
            Satisfiable differ = solver_.canHold(ours, theirs ^ 1, mostConflicts_);
            if (differ == Satisfiable::No)
                differ = solver_.canHold(ours ^ 1, theirs, mostConflicts_);
            if (differ == Satisfiable::No)
                merge(node, other);
            if (differ == Satisfiable::Yes)
                learn(solver_.assignment());
            if (differ != Satisfiable::Yes || found_)
                return;
        }
    }

    const Aig& source_;
    Wire target_;
    std::vector<Patterns>& patterns_;
    int mostConflicts_;
    Effort::Lease memory_;
    std::uint64_t lessons_ = 0;
    std::optional<Assignment> found_;

    // By node of the source
    std::vector<std::uint64_t> values_;
    std::vector<std::uint64_t> signatures_;
    std::vector<std::uint8_t> senses_;
    std::vector<std::pair<std::uint32_t, std::uint32_t>> placesOfAlike_; ///< In byClass_.
    std::vector<Wire> renamed_;

    std::vector<Aig::Node> byClass_;
    Aig::Node lastPartner_ = 0;
    Aig result_;
    std::vector<Copy> copies_;
    CircuitSolver solver_;
};

} // namespace

std::optional<Assignment> findInputThatSets(const Aig& aig, Wire target) {
    if (target == zeroWire)
        return std::nullopt;
    Question question = withOnlyWhatIsNeeded(aig, target);
    std::vector<Patterns> patterns = randomPatterns(aig);
    for (int conflicts = 0;; conflicts = std::clamp(8 * conflicts, 200, 1 << 24)) {
        auto sweep = std::make_unique<Sweep>(question, patterns, conflicts);
        if (std::optional<Assignment> found = sweep->run())
            return found;
        Question smaller = sweep->result();
        sweep.reset();
        question = std::move(smaller);
        if (question.target == zeroWire)
            return std::nullopt;
        CircuitSolver solver(*question.aig, Solver::Use::OneQuestion);
        solver.require(question.target);
        const Satisfiable answer = solver.canHold(oneWire, oneWire, 1000 + 40 * conflicts);
        if (answer != Satisfiable::Unknown)
            return answer == Satisfiable::Yes ? std::optional(solver.assignment()) : std::nullopt;
    }
}

} // namespace backjump::analysis
