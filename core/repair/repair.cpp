#include "core/repair/repair.h"

#include "core/analysis/verdict.h"
#include "core/repair/advice.h"
#include "core/repair/instruction_search.h"
#include "core/repair/stages.h"
#include "core/repair/weights.h"
#include <algorithm>
#include <set>

namespace backjump {

namespace repairs {

namespace {

using Clock = SearchState::Clock;
using SizesTried = std::vector<std::pair<std::int64_t, bool>>;

/// About a second. Once there is a repair to offer, nobody wants to wait longer for a likelier one.
constexpr std::uint64_t workForABetterOne = 200'000'000;

bool asksAlike(const Program& a, const Program& b) {
    const auto sameNode = [](const Formula::Node& x, const Formula::Node& y) {
        return x.kind == y.kind && x.registers == y.registers && x.op == y.op &&
               x.constant.big() == y.constant.big();
    };
    const auto sameWord = [](const Word& x, const Word& y) {
        return x.name == y.name && x.registers == y.registers;
    };
    const auto declared = [](const Program& program) {
        std::vector<Word> words = program.words();
        std::erase_if(
            words, [](const Word& word) { return !word.declared && word.registers.first.bank != Bank::In; });
        return words;
    };
    return std::ranges::equal(declared(a), declared(b), sameWord) &&
           std::ranges::equal(a.expectations(), b.expectations(), [&](const Formula& x, const Formula& y) {
               return std::ranges::equal(x.nodes, y.nodes, sameNode);
           });
}

std::string trimmed(const std::string& piece) {
    const char* separators = " \t\r\n;";
    const std::size_t begin = std::min(piece.find_first_not_of(separators), piece.size());
    return piece.substr(begin, piece.find_last_not_of(separators) + 1 - begin);
}

class RepairSearch {
public:
    RepairSearch(const SourceFile& source, Edition edition, const RepairOptions& options, Progress& progress)
        : name_(source.name), edition_(edition), options_(options), caller_(progress),
          state_(progress, options.seconds) {
        working_.text = options.prelude + source.text;
        working_.own = {userFile, options.prelude.size(), working_.text.size()};
        compilation_ = compile({name_, working_.text, options.scope}, edition, progress);
        if (!compilation_.program)
            throw CompileError(std::move(compilation_.diagnostics));
        original_ = judged(compilation_.program);
        if (original_->expectations().empty() && !options.specification)
            throw CompileError({{Diagnostic::Severity::Error,
                                 "the program has no `expect`, so nothing says what is right: add one, such "
                                 "as `expect Y == X + 1`",
                                 locate(source, {})}});
        result_.text = source.text;
    }

    Repair run() {
        using enum Repair::Outcome;
        result_.result = {.verdict = Verdict::Sampled, .exhaustive = false};
        result_.terms = "The time ran out while the program was being checked.";
        const bool isChecked = state_.finishes([this] { checkOriginal(); });
        result_.failure = result_.terms;
        if (!result_.result.counterexample) {
            result_.outcome = isChecked && result_.result.counts == FaultCounts{} ? NothingToMend : Undecided;
            return result_;
        }
        state_.finishes([this] {
            studyFailure();
            if (!result_.untouched)
                searchLevels();
        });
        result_.tried = state_.tried;
        best_ ? takeBest() : nameSuspects();
        return result_;
    }

private:
    /// A text with some statement edits made, ready for more.
    struct Variant {
        Variant(ProgramPtr expansion, RepairSearch& owner)
            : own(std::move(expansion)), judged(owner.judged(own)),
              survey(*own, owner.edition_, owner.state_.progress()), search(survey, *judged, owner.state_) {}

        ProgramPtr own;
        ProgramPtr judged;
        Survey survey;
        InstructionSearch search;
        std::optional<Proposals> statementEdits; ///< Listed when they are first needed
    };

    struct Candidate {
        Proposals edits;
        ProgramPtr judged;
        CheckResult result;
        SizesTried otherSizes;
        double cost = 0;
        std::uint64_t steps = 0;
        bool idlesWordOrLoop = false;

        std::ptrdiff_t sizesFailed() const {
            return std::ranges::count(otherSizes, false, &SizesTried::value_type::second);
        }
        /// It need not hold at every size, since the program may be meant only for an even n, say.
        bool holdsWhenLarger() const { return otherSizes.empty() || otherSizes.back().second; }
        /// A repair that holds at only one n is a coincidence, however small it is.
        auto rank() const { return std::tuple(sizesFailed(), cost, steps); }
    };

    ProgramPtr judged(const ProgramPtr& own) const {
        const ProgramPtr& task = options_.specification;
        if (!task)
            return own;
        // An added call may use an auxiliary word of the answer's that no instruction names yet.
        std::vector<Word> words = task->words();
        for (const Word* word : own->wordsIn(Bank::Aux)) {
            if (word->declared && !task->findWord(word->name))
                words.push_back(*word);
        }
        return std::make_shared<const Program>(
            Program::Parts{.instructions = {own->instructions().begin(), own->instructions().end()},
                           .words = std::move(words),
                           .expectations = task->expectations()});
    }

    Compilation compiled(std::string text) {
        return compile({name_, std::move(text), options_.scope}, edition_, state_.progress());
    }

    /// Null if it has an error, breaks a rule or asks for something else.
    ProgramPtr expanded(const std::string& text) {
        ProgramPtr own = compiled(text).program;
        state_.spend(40 * (text.size() + (own ? own->length() : 0)));
        return own && (options_.specification || asksAlike(*own, *original_)) &&
                       (!options_.admits || options_.admits(*own))
                   ? own
                   : nullptr;
    }

    /// If the time runs out on the full check, the samples stand.
    CheckResult checked(const Program& program) {
        CheckResult result = check(program, state_.progress(), quickCheckOptions(program));
        CheckOptions full = options_.check;
        full.proveSeconds =
            std::min(std::max(std::chrono::duration<double>(state_.end() - Clock::now()).count() / 2, 0.1),
                     full.proveSeconds);
        if (result.verdict == Verdict::Sampled)
            state_.finishes([&] { result = check(program, state_.progress(), full); });
        return result;
    }

    void checkOriginal() {
        result_.result = checked(*original_);
        result_.terms =
            describeVerdict(*original_, result_.result, options_.check, state_.progress(), options_.bases)
                .message;
    }

    /// Chooses the inputs for the trials, and works out the advice while there is still time for it.
    void studyFailure() {
        const CheckResult& verdict = result_.result;
        state_.inputs = {verdict.lowest[Fault::Wrong].value_or(verdict.counterexample->operands)};
        CaseTable table = casesOf(*original_, state_.progress(), quickCheckOptions(*original_));
        std::vector<Case>& rows = table.rows;
        // Small inputs tell little, and a mixture of failing and passing ones tells most.
        for (std::size_t index = rows.size(), seed = 1; index > 1; --index)
            std::swap(rows[index - 1], rows[(seed = (seed * 48271) % 65537) % index]);
        std::uint64_t longest = 0;
        for (const Case& row : rows) {
            state_.inputs.push_back(row.operands);
            longest = std::max(longest, row.terminates() ? row.steps : 0);
        }
        const std::uint64_t length = original_->length();
        state_.stepLimit = std::max(16 * longest, std::min(256 * length, length + 4'000'000));

        columns_ = std::move(table.columns);
        failing_ =
            runCase(*original_, state_.inputs.front(), {}, options_.check.stepLimit, state_.progress());
        usage_ = usageOf(*compilation_.program, *original_, state_);
        const Advice advice =
            adviceOn(*compilation_.program, *original_, failing_, usage_, options_, state_.progress());
        result_.advice = advice.sentence;
        if (advice.site && working_.own.contains(TextRange::of(*advice.site)))
            result_.adviceSite = SourceSpan::between(userFile, advice.site->offset - working_.own.begin,
                                                     advice.site->end() - working_.own.begin);
        result_.untouched =
            options_.specification && std::ranges::none_of(original_->instructions(), &Instruction::isBasic);
    }

    void searchLevels() {
        if (options_.editsLibrary)
            working_.copyMisprints(compilation_);
        root_ = std::make_unique<Variant>(compiled(working_.text).program, *this);
        for (unsigned edits = 1; edits <= options_.edits && !best_; ++edits) {
            if (searchWith(edits) && !best_ && result_.searchedFully + 1 == edits)
                result_.searchedFully = edits;
        }
    }

    /// Tries exactly so many edits, and says whether every stage was finished.
    bool searchWith(unsigned edits) {
        // A single edit may take all the time. With more, a stage that is too large to finish must leave some
        // for the later ones, and a level for the next, which begins with slips again.
        const auto share = [edits](Clock::time_point last, bool isLast) {
            return isLast || edits == 1 ? last : Clock::now() + (last - Clock::now()) * 6 / 10;
        };
        const Clock::time_point levelEnd = share(state_.end(), edits == options_.edits);
        const std::vector<EditScope> stages = stagesFor(edits, working_);
        bool finished = true;
        for (const EditScope& stage : stages) {
            // Among several edits, a later stage is so large that only a plainly unmeant repair is worth it.
            if (edits == 1 ? isUnbeatenBy(stage.leastCost) : best_ && !best_->idlesWordOrLoop)
                continue;
            state_.stageEnd = share(levelEnd, &stage == &stages.back());
            finished = state_.finishes([&] { search(*root_, {}, edits, stage); }) && finished;
        }
        return finished;
    }

    bool isUnbeatenBy(double cost) const { return best_ && best_->holdsWhenLarger() && best_->cost < cost; }

    std::span<const Addition> additionsIn(const EditScope& scope) {
        if (scope.addsCalls && !additions_)
            additions_ = additionsFor(*root_->own, edition_, state_.progress());
        return scope.addsCalls ? *additions_ : std::span<const Addition>();
    }

    /// `earlier` are the statement edits that made the variant.
    void search(Variant& variant, const Proposals& earlier, unsigned edits, const EditScope& scope) {
        const auto joined = [&](const Proposals& more) {
            std::optional<Proposals> all = earlier;
            for (const Proposal& edit : more) {
                std::optional<Proposal> moved = undoShifts(edit, earlier);
                if (!moved || moved->parts.front().range.begin < scope.text.begin ||
                    moved->parts.front().range.begin > scope.text.end)
                    return std::optional<Proposals>();
                all->push_back(std::move(*moved));
            }
            return all;
        };
        EditScope shifted = scope;
        for (const TextEdit& part : partsOf(earlier))
            shifted.text.end += part.text.size();
        variant.search.run(edits, shifted, additionsIn(scope), [&](const Proposals& found) {
            if (const std::optional<Proposals> all = joined(found))
                consider(*all);
        });
        if (earlier.size() >= scope.expanded)
            return;
        if (!variant.statementEdits)
            variant.statementEdits = statementEditsOf(*variant.own, edition_, state_.progress());
        for (const Proposal& edit : *variant.statementEdits) {
            if (isUnbeatenBy(edit.cost))
                break;
            const std::optional<Proposals> all = scope.admits(edit.cost) ? joined({edit}) : std::nullopt;
            // Two statement edits are tried in the order of the text only.
            if (all && (earlier.empty() ||
                        all->back().parts.front().range.begin >= earlier.back().parts.front().range.begin))
                tryExpanding(variant, *all, edits, scope);
        }
    }

    void tryExpanding(const Variant& before, const Proposals& all, unsigned edits, const EditScope& scope) {
        const ProgramPtr own = expanded(applied(working_.text, partsOf(all)));
        if (!own || std::ranges::equal(own->instructions(), before.own->instructions()))
            return;
        if (edits > 1) {
            Variant next(own, *this);
            search(next, all, edits - 1, scope);
            return;
        }
        const ProgramPtr program = judged(own);
        if (Trials trials(*program, state_); trials.passAll(trials.translateAll()))
            consider(all);
    }

    /// Ranks edits that have passed the trials, and has `check` confirm them if they would be the best.
    void consider(const Proposals& edits) {
        Candidate candidate{edits};
        for (const Proposal& edit : edits)
            candidate.cost += edit.cost;
        if (isUnbeatenBy(candidate.cost))
            return;
        const std::string text = applied(working_.text, partsOf(edits));
        const ProgramPtr own = considered_.insert(text).second ? expanded(text) : nullptr;
        if (!own)
            return;
        candidate.judged = judged(own);
        if (!weighUsage(candidate, *own) || (best_ && best_->rank() <= candidate.rank()))
            return;

        candidate.result = checked(*candidate.judged);
        if (candidate.result.counterexample)
            state_.inputs.push_back(candidate.result.counterexample->operands);
        if (candidate.result.counts == FaultCounts{} && candidate.result.verdict != Verdict::Wrong) {
            state_.finishes([&] { candidate.otherSizes = tryOtherSizes(text); });
            if (edits.size() > 1 || candidate.holdsWhenLarger())
                state_.allowOnly(workForABetterOne);
            if (!best_ || candidate.rank() < best_->rank())
                best_ = std::move(candidate);
        }
        // A check costs about this much, and it is enough to make the state look at the clock.
        state_.spend(200'000);
    }

    /// False for a new call that only writes the answer over the program's own work, which is no repair.
    bool weighUsage(Candidate& candidate, const Program& own) {
        const Usage usage = usageOf(own, *candidate.judged, state_);
        const std::size_t loopsLost =
            usage_.loopsWritten - std::min(usage_.loopsWritten, usage.loopsRepeated);
        candidate.cost += weight::looseEnd * static_cast<double>(usage.looseEnds.size() + loopsLost);
        candidate.cost += weight::outputRewritten * static_cast<double>(usage.outputsRewritten);
        candidate.steps = usage.steps;
        candidate.idlesWordOrLoop = loopsLost > 0 || usage.idleWords > 0;
        return usage.looseEnds.size() <= usage_.looseEnds.size() ||
               std::ranges::count(candidate.edits, Proposal::Kind::NewCall, &Proposal::kind) == 0;
    }

    SizesTried tryOtherSizes(const std::string& text) {
        SizesTried sizes;
        // An edit can make a plain number of `let n = 1+2`, or a sum of a plain number.
        const std::optional<Outline::Size>& was = compilation_.outline.size;
        const std::optional<Outline::Size> size =
            was && !options_.specification ? compiled(text).outline.size : std::nullopt;
        if (!size)
            return sizes;
        for (const std::int64_t n :
             std::set{size->value - 1, size->value + 1, std::min(2 * size->value, size->value + 4)}) {
            const auto resized = [&](const std::string& whole, SourceSpan span) {
                return compiled(applied(whole, {{TextRange::of(span), std::to_string(n)}})).program;
            };
            // A size that the program never had is no test of the edit.
            if (n < 1 || !resized(working_.text, was->span))
                continue;
            const ProgramPtr program = resized(text, size->span);
            sizes.emplace_back(
                n,
                program && check(*program, state_.progress(), quickCheckOptions(*program)).failures() == 0);
        }
        return sizes;
    }

    void takeBest() {
        const std::vector<TextEdit> ordered = inTextOrder(partsOf(best_->edits));
        std::vector<TextEdit> moved = ordered;
        const SourceFile kept{name_, working_.keptFor(moved)};
        for (std::size_t index = 0; index < moved.size(); ++index) {
            const auto& [range, text] = moved[index];
            const WorkingText::Copy* copy = working_.copyAt(ordered[index].range.begin);
            result_.edits.push_back(
                {locate(kept, SourceSpan::between(userFile, range.begin, range.end)), range.in(kept.text),
                 text, text.empty() ? "remove " + trimmed(range.in(kept.text)) : "add " + trimmed(text),
                 copy ? copy->original.name : ""});
        }
        describeChanges(ordered);
        std::ranges::reverse(moved);
        result_.outcome = Repair::Outcome::Mended;
        result_.text = applied(kept.text, moved);
        result_.result = best_->result;
        result_.terms = describeVerdict(*best_->judged, best_->result, options_.check, caller_).message;
        result_.otherSizes = best_->otherSizes;
        result_.effect = describeEffect(
            *original_, columns_, failing_,
            runCase(*best_->judged, failing_.operands, {}, state_.stepLimit, caller_), options_.bases);
        result_.advice.clear();
        result_.adviceSite.reset();
    }

    /// `ordered` are the parts that the result's edits stand for.
    void describeChanges(const std::vector<TextEdit>& ordered) {
        const auto indexOf = [&](const TextEdit& part) {
            return std::ranges::find(ordered, part) - ordered.begin();
        };
        Proposals proposals = best_->edits;
        std::ranges::stable_sort(proposals, {},
                                 [&](const Proposal& edit) { return indexOf(edit.parts.front()); });
        for (const Proposal& proposal : proposals) {
            Repair::Edit& first = result_.edits[indexOf(proposal.parts.front())];
            Repair::Edit whole = first;
            whole.action = proposal.action;
            if (proposal.kind == Proposal::Kind::Move)
                whole.action +=
                    " on line " + std::to_string(result_.edits[indexOf(proposal.parts.back())].place.line);
            result_.changes.push_back(describeEdit(whole));
            if (proposal.parts.size() == 1 || (!first.old.empty() && !first.replacement.empty()))
                first.action = proposal.action;
        }
    }

    void nameSuspects() {
        constexpr std::size_t mostSuspects = 3;
        const SourceFile own{name_, result_.text};
        std::vector<std::size_t> order = root_ ? root_->search.order() : std::vector<std::size_t>();
        // Of equal suspects, the user's own are likelier than the library's.
        std::ranges::stable_sort(order, std::greater(), [this](std::size_t index) {
            return std::pair(root_->search.suspicionOf(index),
                             !working_.copyAt(root_->survey.slot(index).gap.beside.begin));
        });
        for (const std::size_t index : order) {
            if (result_.suspects.size() == mostSuspects || root_->search.suspicionOf(index) == 0)
                break;
            const Survey::Slot& slot = root_->survey.slot(index);
            const TextRange& range = slot.gap.beside;
            if (!slot.namesStatement || range.begin < working_.own.begin)
                continue;
            const WorkingText::Copy* copy = working_.copyAt(range.begin);
            const FileId file = copy ? copy->original.nameSpan.file : userFile;
            const std::size_t offset =
                copy ? range.begin - copy->range.begin - WorkingText::beforeCopy.size() + copy->original.begin
                     : range.begin - working_.own.begin;
            result_.suspects.push_back({locate(copy ? compilation_.program->sources()[file] : own,
                                               SourceSpan::between(file, offset, offset + range.size())),
                                        range.in(working_.text), copy ? copy->original.name : ""});
        }
    }

    std::string name_;
    Edition edition_;
    const RepairOptions& options_;
    Progress& caller_;
    SearchState state_;
    WorkingText working_;
    Compilation compilation_;
    ProgramPtr original_;
    CaseColumns columns_;
    Case failing_;
    Usage usage_; ///< Of the original
    std::optional<std::vector<Addition>> additions_;
    std::unique_ptr<Variant> root_;
    std::set<std::string> considered_;
    std::optional<Candidate> best_;
    Repair result_;
};

} // namespace

} // namespace repairs

Repair repair(const SourceFile& source, Edition edition, const RepairOptions& options, Progress& progress) {
    return repairs::RepairSearch(source, edition, options, progress).run();
}

} // namespace backjump
