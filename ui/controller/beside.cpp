#include "ui/controller/beside.h"

#include "core/analysis/check.h"
#include "ui/controller/controller.h"

namespace backjump::ui {
namespace {

/// Programs with as many input registers get the same bits, however their words divide them. Others get the
/// same numbers.
std::vector<BigInt> operandsFor(const Program& second, const History& first) {
    const Program& program = first.program();
    std::vector<BigInt> operands;
    for (const Word* word : program.wordsIn(Bank::In))
        operands.push_back(readWord(program, first.start(), word->registers));
    if (program.bankSize(Bank::In) == second.bankSize(Bank::In))
        return operandsOf(second, inputRegistersOf(program, operands));
    return operands;
}

QString editionSuffix(Edition edition) {
    return edition == Edition::Printed ? " as printed" : "";
}

QString nameOfText(const std::string& text, const QString& otherwise) {
    const QString call = text.size() <= 32 ? QString::fromStdString(text).trimmed() : QString();
    return call.isEmpty() || call.contains('\n') ? otherwise : call;
}

} // namespace

QString nameOf(const Workspace& program) {
    return nameOfText(program.text, "your program") + editionSuffix(program.edition);
}

Beside::Beside(Controller& first) : QObject(&first), first_(first) {
    connect(&first.document(), &Document::wasReset, this, [this] { firstSize_.reset(); });
    connect(&first.document(), &Document::expanded, this, &Beside::followSize);
    connect(&first.session(), &Session::historyChanged, this, &Beside::restart);
    connect(&first.session(), &Session::snapshotChanged, this, &Beside::lead);
    connect(&aligning_, &Job::failed, this, [this](const QString& cause) {
        failure_ = cause;
        first_.session().setLandmark({});
        emit moved();
    });
}

Beside::~Beside() = default;

void Beside::makeSecond() {
    second_ = std::make_unique<Controller>();
    second_->setParent(this); // So that whoever waits for the first controller's jobs finds these too.
    const auto lookAlike = [this] { second_->display().setHidesFuture(first_.display().hidesFuture()); };
    lookAlike();
    connect(&first_.display(), &DisplayOptions::changed, this, lookAlike);
    connect(&second_->document(), &Document::stateChanged, this, &Beside::restart);
    connect(&second_->session(), &Session::failed, &aligning_, &Job::failed);
    connect(&second_->session(), &Session::historyChanged, this, &Beside::align);
    connect(&second_->session(), &Session::snapshotChanged, this, &Beside::publishIfTogether);
}

std::optional<SecondProgram> Beside::program() const {
    if (!isSet_)
        return std::nullopt;
    return SecondProgram{second_->document().text(), second_->document().edition(), fileName_};
}

void Beside::set(const std::optional<SecondProgram>& program) {
    if (program == this->program())
        return;
    if (!second_)
        makeSecond();
    isSet_ = program.has_value();
    fileName_ = program ? program->name : "";
    snapshots_ = {};
    // A lone `!` takes the place of one that has gone, so that its memory is freed.
    second_->open(program ? Workspace{program->text, program->edition} : Workspace{"!"});
    emit chosen();
}

std::array<QString, 2> Beside::names() const {
    const Document& ours = first_.document();
    const Document& theirs = second_->document();
    const QString first = nameOfText(ours.text(), "this program");
    if (theirs.text() == ours.text() && ours.edition() != theirs.edition() &&
        nameOfText(ours.text(), {}).isEmpty())
        return {editionName(ours.edition()), editionName(theirs.edition())};
    const QString second = !fileName_.empty()             ? QString::fromStdString(fileName_)
                           : theirs.text() == ours.text() ? first
                                                          : nameOfText(theirs.text(), "the other program");
    const auto suffix = [&](const Document& document) {
        const bool contrasts = first == second && ours.edition() != theirs.edition();
        return contrasts && document.edition() == Edition::Corrected ? " corrected"
                                                                     : editionSuffix(document.edition());
    };
    return {first + suffix(ours), second + suffix(theirs)};
}

QString Beside::obstacle() const {
    if (!isSet_)
        return {};
    for (const Diagnostic& each : second_->document().compilation().diagnostics) {
        if (each.severity == Diagnostic::Severity::Error &&
            second_->document().state() != Document::State::Stale)
            return QString("line %1: %2").arg(each.location.line).arg(QString::fromStdString(each.message));
    }
    return failure_.isEmpty() ? second_->inputs().obstacle() : failure_;
}

bool Beside::settled() const {
    return !second_ || (second_->settled() && !aligning_.running());
}

void Beside::followSize() {
    const std::optional<std::int64_t> size = first_.document().size();
    const std::optional<std::int64_t> before = std::exchange(firstSize_, size);
    if (isSet_ && size && before && second_->document().size() == before)
        second_->document().setSize(*size);
}

void Beside::restart() {
    aligning_.cancel();
    alignment_.reset();
    failure_.clear();
    const Snapshot& now = first_.session().snapshot();
    const Document* document = isSet_ && now ? &second_->document() : nullptr;
    if (document && document->state() == Document::State::Ready) {
        const Program& program = document->table()->program();
        // What is flipped before the first step is part of the start, which the two share.
        BitEdits start = editsFor(program, now.history->edits());
        std::erase_if(start, [](const BitEdit& edit) { return edit.step > 0; });
        second_->visit(
            {document->text(), document->edition(), operandsFor(program, *now.history), {}, start});
    }
    if (document && obstacle().isEmpty()) {
        first_.session().awaitLandmark();
    } else {
        snapshots_ = {};
        first_.session().setLandmark({});
    }
    emit moved();
}

void Beside::align() {
    const Snapshot& ours = first_.session().snapshot();
    const Snapshot& theirs = second_->session().snapshot();
    if (!isSet_ || !ours || !second_->document().matches(theirs) || !obstacle().isEmpty())
        return;
    aligning_.start(
        [first = ours.history, second = theirs.history](Progress& progress) {
            return Alignment(*first, *second, progress);
        },
        [this](Alignment alignment) {
            const auto difference = alignment_.emplace(std::move(alignment)).difference();
            first_.session().setLandmark(difference ? std::optional(difference->step) : std::nullopt);
            lead();
        });
}

void Beside::lead() {
    const Snapshot& ours = first_.session().snapshot();
    if (!alignment_ || !ours)
        return;
    Session& follower = second_->session();
    if (const std::uint64_t step = alignment_->secondStepAt(ours.step());
        !follower.idle() || follower.snapshot().step() != step)
        follower.goTo(step);
    else
        publishIfTogether();
}

void Beside::publishIfTogether() {
    const Snapshot& ours = first_.session().snapshot();
    const Snapshot& theirs = second_->session().snapshot();
    if (!alignment_ || !ours || !theirs)
        return;
    const std::uint64_t wanted = alignment_->secondStepAt(ours.step());
    if (theirs.step() == wanted || (theirs.step() < wanted && theirs.end())) {
        snapshots_ = {ours, theirs};
        emit moved();
    }
}

} // namespace backjump::ui
