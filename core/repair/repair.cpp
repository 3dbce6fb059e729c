#include "core/repair/repair.h"

#include "core/analysis/cases.h"
#include "core/analysis/verdict.h"
#include "core/repair/instruction_search.h"
#include <algorithm>
#include <set>

namespace backjump {

namespace mending {

namespace {

using Clock = Ledger::Clock;

constexpr std::uint64_t trialsForABetterOne = 1'000'000;

Clock::time_point after(double seconds) {
    constexpr double longest = 1e8;
    return Clock::now() + std::chrono::duration_cast<Clock::duration>(
                              std::chrono::duration<double>(std::min(seconds, longest)));
}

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

class Mender {
public:
    Mender(const SourceFile& source, Edition edition, const RepairOptions& options, Progress& progress)
        : name_(source.name), edition_(edition), options_(options),
          ledger_{progress, Clock::now(), after(options.seconds), after(options.seconds)} {
        working_ = {options.prelude + source.text, options.prelude.size(),
                    options.prelude.size() + source.text.size()};
        compilation_ = compile({name_, working_.text, options_.scope}, edition, progress);
        if (!compilation_.program)
            throw CompileError(std::move(compilation_.diagnostics));
        original_ = judged(compilation_.program);
        if (original_->expectations().empty() && !options.specification)
            throw CompileError(
                {{Diagnostic::Severity::Error,
                  "there is no expect, so nothing says what is right: add one, such as expect Y == X + 1",
                  locate(source, {})}});
        result_.text = source.text;
    }

    Repair run() {
        result_.result = checked(*original_);
        result_.failure = result_.terms =
            describeVerdict(*original_, result_.result, options_.check, ledger_.progress).message;
        if (!result_.result.counterexample) {
            result_.outcome = Repair::Outcome::NothingToMend;
            return result_;
        }
        chooseInputs();
        if (options_.editsLibrary)
            working_.copyUsedDefinitions(compilation_);
        try {
            root_ = std::make_unique<Variant>(
                working_.text,
                compile({name_, working_.text, options_.scope}, edition_, ledger_.progress).program, *this);
            for (unsigned edits = 1; edits <= options_.edits && !best_; ++edits) {
                if (searchWith(edits) && !best_ && result_.searchedFully + 1 == edits)
                    result_.searchedFully = edits;
            }
        } catch (const TimeIsUp&) {
            root_.reset(); // There was not even time to see where the failing runs go.
        }
        result_.tried = ledger_.tried;
        best_ ? takeBest() : nameSuspects();
        return result_;
    }

private:
    /// A text with some statement edits made, ready for more.
    struct Variant {
        Variant(const std::string& text, ProgramPtr expansion, Mender& mender)
            : own(std::move(expansion)), judged(mender.judged(own)),
              survey(text, *own, mender.edition_, mender.ledger_.progress),
              search(survey, *judged, mender.ledger_) {}

        ProgramPtr own;
        ProgramPtr judged;
        Survey survey;
        InstructionSearch search;
    };

    struct Candidate {
        TextEdits edits;
        ProgramPtr judged;
        CheckResult result;
        std::vector<std::pair<std::int64_t, bool>> otherSizes;
        double cost = 0;

        std::ptrdiff_t sizesFailed() const {
            return std::ranges::count(otherSizes, false, &std::pair<std::int64_t, bool>::second);
        }
    };

    ProgramPtr judged(const ProgramPtr& own) const {
        const ProgramPtr& task = options_.specification;
        return !task ? own
                     : std::make_shared<const Program>(Program::Parts{
                           .instructions = {own->instructions().begin(), own->instructions().end()},
                           .words = task->words(),
                           .expectations = task->expectations()});
    }

    /// Null if it has an error, breaks a rule or asks for something else.
    ProgramPtr expanded(const std::string& text) {
        ProgramPtr own = compile({name_, text, options_.scope}, edition_, ledger_.progress).program;
        ledger_.spend(20 * (text.size() + (own ? own->length() : 0)));
        return own && (options_.specification || asksAlike(*own, *original_)) &&
                       (!options_.admits || options_.admits(*own))
                   ? own
                   : nullptr;
    }

    CheckResult checked(const Program& program) const {
        CheckOptions options = options_.check;
        options.proveSeconds = std::clamp(
            std::chrono::duration<double>(ledger_.end - Clock::now()).count() / 2, 0.1, options.proveSeconds);
        const CheckResult quick = check(program, ledger_.progress, quickCheckOptions(program));
        return quick.verdict == Verdict::Sampled ? check(program, ledger_.progress, options) : quick;
    }

    void chooseInputs() {
        ledger_.inputs = {result_.result.counterexample->operands};
        std::vector<Case> rows = casesOf(*original_, ledger_.progress, quickCheckOptions(*original_)).rows;
        // Small inputs tell little, and a mixture of failing and passing ones tells most.
        for (std::size_t index = rows.size(), seed = 1; index > 1; --index)
            std::swap(rows[index - 1], rows[(seed = (seed * 48271) % 65537) % index]);
        std::uint64_t longest = 0;
        for (const Case& row : rows) {
            ledger_.inputs.push_back(row.operands);
            longest = std::max(longest, row.terminates() ? row.steps : 0);
        }
        ledger_.stepLimit = std::max(16 * longest, 256 * std::uint64_t{original_->length()});
    }

    /// Says whether every stage was finished.
    bool searchWith(unsigned edits) {
        using enum EditScope::Kinds;
        const std::size_t begin = working_.ownBegin;
        const std::size_t end = working_.text.size();
        std::vector<EditScope> stages{{begin, working_.ownEnd, Slips},
                                      {begin, working_.ownEnd, Changes, false},
                                      {begin, working_.ownEnd, All}};
        if (!working_.copies.empty())
            stages.insert(stages.end(), {{begin, end, Slips, false},
                                         {begin, end, Changes, false},
                                         {begin, end, Slips},
                                         {begin, end, All}});
        if (edits == 1)
            std::erase_if(stages, [](const EditScope& scope) { return !scope.statements; });
        // A single edit may take all the time. Otherwise some is left for the later stages, which begin with
        // slips.
        const auto share = [](Clock::time_point last, bool isLast) {
            return isLast ? last : Clock::now() + (last - Clock::now()) * 6 / 10;
        };
        const Clock::time_point levelEnd = share(ledger_.end, edits == 1 || edits == options_.edits);
        bool finished = true;
        for (const EditScope& scope : stages) {
            if (best_ && (best_->sizesFailed() == 0 || scope.kinds == Slips || edits > 1))
                break;
            ledger_.stageEnd = share(levelEnd, edits == 1 || &scope == &stages.back());
            try {
                search(*root_, {}, edits, scope);
            } catch (const TimeIsUp&) {
                finished = false;
            }
        }
        return finished;
    }

    /// `earlier` are the statement edits that made the variant.
    void search(Variant& variant, const TextEdits& earlier, unsigned edits, const EditScope& scope) {
        const auto joined = [&](const TextEdits& more) {
            std::optional<TextEdits> all = earlier;
            for (const TextEdit& edit : more) {
                const std::optional<TextEdit> moved = undoShifts(edit, earlier);
                if (!moved || !scope.holds(moved->offset))
                    return std::optional<TextEdits>();
                all->push_back(*moved);
            }
            return all;
        };
        EditScope shifted = scope;
        for (const TextEdit& edit : earlier)
            shifted.end += edit.text.size();
        variant.search.run(edits, shifted, [&](const TextEdits& found) {
            if (const std::optional<TextEdits> all = joined(found))
                consider(*all);
        });
        if (!scope.statements)
            return;
        for (const TextEdit& edit : variant.survey.statementEdits()) {
            const std::optional<TextEdits> all = joined({edit});
            if (!all || !scope.admits(edit.cost) ||
                (!earlier.empty() && all->back().offset < earlier.back().offset))
                continue;

            const std::string text = applied(working_.text, *all);
            const ProgramPtr own = expanded(text);
            if (!own || std::ranges::equal(own->instructions(), variant.own->instructions()))
                continue;
            if (edits > 1) {
                Variant next(text, own, *this);
                search(next, *all, edits - 1, scope);
                continue;
            }
            const ProgramPtr program = judged(own);
            if (Trials trials(*program, ledger_); trials.passAll(trials.translateAll()))
                consider(*all);
        }
    }

    void consider(const TextEdits& edits) {
        Candidate candidate{edits};
        for (const TextEdit& edit : edits)
            candidate.cost += edit.cost;
        if (best_ && best_->sizesFailed() == 0 && best_->cost <= candidate.cost)
            return;
        const std::string text = applied(working_.text, edits);
        const ProgramPtr own = refuted_.contains(text) ? nullptr : expanded(text);
        if (!own)
            return;

        candidate.judged = judged(own);
        candidate.result = checked(*candidate.judged);
        if (candidate.result.counterexample)
            ledger_.inputs.push_back(candidate.result.counterexample->operands);
        if (candidate.result.counts != FaultCounts{} || candidate.result.verdict == Verdict::Wrong) {
            refuted_.insert(text);
        } else {
            candidate.otherSizes = tryOtherSizes(text);
            if (!best_ || std::pair(candidate.sizesFailed(), candidate.cost) <
                              std::pair(best_->sizesFailed(), best_->cost))
                best_ = std::move(candidate);
            // Among several edits there are too many choices to look at them all for a better one.
            if (edits.size() > 1)
                ledger_.mostTried = std::min(ledger_.mostTried, ledger_.tried + trialsForABetterOne);
        }
        ledger_.spend(UINT32_MAX);
    }

    std::vector<std::pair<std::int64_t, bool>> tryOtherSizes(const std::string& text) const {
        std::vector<std::pair<std::int64_t, bool>> sizes;
        const std::optional<Outline::Size> size =
            options_.specification
                ? std::nullopt
                : compile({name_, text, options_.scope}, edition_, ledger_.progress).outline.size;
        if (!size)
            return sizes;
        for (const std::int64_t n :
             std::set{size->value - 1, size->value + 1, std::min(2 * size->value, size->value + 4)}) {
            const auto resized = [&](std::string whole, SourceSpan span) {
                return compile({name_, whole.replace(span.offset, span.length, std::to_string(n)),
                                options_.scope},
                               edition_, ledger_.progress)
                    .program;
            };
            // A size that the program never had is no test of the edit.
            if (n < 1 || !resized(working_.text, compilation_.outline.size->span))
                continue;
            const ProgramPtr program = resized(text, size->span);
            sizes.emplace_back(
                n, program && check(*program, ledger_.progress, quickCheckOptions(*program)).failures() == 0);
        }
        return sizes;
    }

    void takeBest() {
        const TextEdits ordered = sorted(best_->edits);
        TextEdits moved = ordered;
        const SourceFile kept{name_, working_.keptFor(moved)};
        for (std::size_t index = 0; index < moved.size(); ++index) {
            const TextEdit& edit = moved[index];
            const WorkingText::Copy* copy = working_.copyAt(ordered[index].offset);
            result_.edits.push_back({locate(kept, SourceSpan::between(userFile, edit.offset, edit.end())),
                                     kept.text.substr(edit.offset, edit.length), edit.text, edit.action,
                                     copy ? copy->original.name : ""});
        }
        std::ranges::reverse(moved);
        result_.outcome = Repair::Outcome::Mended;
        result_.text = applied(kept.text, moved);
        result_.result = best_->result;
        result_.terms =
            describeVerdict(*best_->judged, best_->result, options_.check, ledger_.progress).message;
        result_.otherSizes = best_->otherSizes;
    }

    void nameSuspects() {
        constexpr std::size_t mostSuspects = 3;
        const SourceFile own{name_, result_.text};
        std::vector<std::size_t> slots = root_ ? root_->search.order() : std::vector<std::size_t>();
        // Of equal suspects, the user's own are likelier than the library's.
        std::ranges::stable_sort(slots, std::greater(), [this](std::size_t slot) {
            return std::pair(root_->search.suspicionOf(slot),
                             !working_.copyAt(root_->survey.places()[slot].span.offset));
        });
        for (const std::size_t slot : slots) {
            const Survey::Slot& place = root_->survey.places()[slot];
            if (result_.suspects.size() == mostSuspects || root_->search.suspicionOf(slot) == 0)
                break;
            if (place.kind != Survey::Slot::Kind::Change)
                continue;
            const WorkingText::Copy* copy = working_.copyAt(place.span.offset);
            const FileId file = copy ? copy->original.nameSpan.file : userFile;
            const std::size_t offset =
                copy ? place.span.offset - copy->begin - WorkingText::beforeCopy.size() + copy->original.begin
                     : place.span.offset - working_.ownBegin;
            result_.suspects.push_back({locate(copy ? compilation_.program->sources()[file] : own,
                                               SourceSpan::between(file, offset, offset + place.span.length)),
                                        working_.text.substr(place.span.offset, place.span.length),
                                        copy ? copy->original.name : ""});
        }
    }

    std::string name_;
    Edition edition_;
    const RepairOptions& options_;
    Ledger ledger_;
    WorkingText working_;
    Compilation compilation_;
    ProgramPtr original_;
    std::unique_ptr<Variant> root_;
    std::set<std::string> refuted_;
    std::optional<Candidate> best_;
    Repair result_;
};

} // namespace

} // namespace mending

Repair repair(const SourceFile& source, Edition edition, const RepairOptions& options, Progress& progress) {
    return mending::Mender(source, edition, options, progress).run();
}

} // namespace backjump
