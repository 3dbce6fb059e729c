#include "ui/analysis/shorten_page.h"

#include <mutex>

namespace backjump::ui {
namespace {

/// A result, or the reason why there is none.
template <class Value>
using OrRefusal = std::variant<Value, QString>;

template <class Work>
OrRefusal<std::invoke_result_t<Work>> unlessRefused(const Work& work) {
    try {
        return work();
    } catch (const SearchRefused& refusal) {
        return QString(refusal.what());
    } catch (const RewriteRefused& refusal) {
        return QString(refusal.what());
    }
}

} // namespace

class ShortenPage::Mailbox {
public:
    void put(Found found) {
        const std::scoped_lock lock(mutex_);
        latest_ = std::move(found);
    }
    std::optional<Found> latest() const {
        const std::scoped_lock lock(mutex_);
        return latest_;
    }

private:
    mutable std::mutex mutex_;
    std::optional<Found> latest_;
};

ShortenPage::ShortenPage(Controller& controller, const Theme& theme)
    : AnalysisPage(controller, theme, "shorten"), versions_(new VersionsView(controller, theme)),
      footer_(row(theme, {0, 0, 16}, {editNote_, apply_})) {
    methods_->setObjectName("Methods");
    methods_->setAccessibleName("The methods to search with");
    methods_->addItems({"get and set", "get, set and com", "all sixteen methods"});
    aux_->setObjectName("Spare registers");
    aux_->setAccessibleName("Further auxiliary registers");
    aux_->addItems({"no spare register", "1 spare register", "2 spare registers", "3 spare registers"});
    editNote_->setObjectName("Edit note");
    static_cast<QBoxLayout*>(footer_->layout())->setStretch(0, 1);
    footer_->setProperty(notOnSlides, true);
    auto* body = new QWidget;
    QBoxLayout* layout = column(theme, {0, 0, 8}, {versions_, footer_, nullptr});
    layout->setStretch(0, 100);
    body->setLayout(layout);
    assemble({mutedLabel("Search with"), methods_, aux_, nullptr, anyStart_}, "Shorten again", body);

    connect(methods_, &QComboBox::activated, this, &AnalysisPage::start);
    connect(aux_, &QComboBox::activated, this, &AnalysisPage::start);
    connect(apply_, &QPushButton::clicked, this, &ShortenPage::apply);
    connect(&controller.document(), &Document::stateChanged, this, &ShortenPage::offerEdit);
    connect(&controller.document(), &Document::wasReset, this, [this] { selected_.reset(); });
    poll_.setInterval(250);
    connect(&job(), &Job::failed, &poll_, &QTimer::stop);
    connect(&poll_, &QTimer::timeout, this, [this] {
        if (const std::optional<Found> found = mailbox_->latest())
            present(*found, SearchStage::Searching);
    });
}

bool ShortenPage::takeSelection() {
    selectedIn_ = {controller().document().text(), controller().document().edition()};
    const std::optional<Selection::Range> selected = controller().selection().range();
    lostSelection_ = !selected && (lostSelection_ || selected_);
    return std::exchange(selected_, selected) != selected;
}

void ShortenPage::begin() {

    if (selectedIn_.text != subject().text || selectedIn_.edition != subject().edition)
        takeSelection();
    job().cancel();
    poll_.stop();
    edit_.reset();
    shownVersion_.reset();
    versions_->hide();
    footer_->hide();
    if (!controller().exercise().aids().shorten) {
        say("Shorten is switched off", "In this lesson you find the shorter program yourself.");
        return;
    }
    if (std::exchange(lostSelection_, false)) {
        say("Nothing is selected any more", "Select a call or some instructions, and press “Shorten again”. "
                                            "With nothing selected, it takes the whole program.");
        return;
    }
    const Snapshot& snapshot = controller().session().snapshot();
    using Prepared = std::pair<Piece, Version>;
    job().start(
        [subject = subject(), selected = selected_,
         near = snapshot ? snapshot.state().position : 1](Progress& progress) {
            return unlessRefused([&] {
                const Piece piece =
                    pieceOf(expandForAnalysis(subject, progress), subject.edition, selected, near, progress);
                return Prepared(piece, versionWith(piece, piece.instructions(), "Your version"));
            });
        },
        [this](const OrRefusal<Prepared>& outcome) {
            const auto* prepared = std::get_if<Prepared>(&outcome);
            anyStart_->setVisible(prepared != nullptr && prepared->first.isProgram);
            if (prepared)
                search(prepared->first, prepared->second);
            else
                say("This cannot be shortened on its own", sentenceFrom(std::get<QString>(outcome)),
                    Tone::Bad);
        });
}

void ShortenPage::search(const Piece& piece, const Version& present) {
    piece_ = piece;
    options_ = {.likeness = piece.isProgram ? Likeness::Function : Likeness::Fragment,
                .aux = static_cast<std::uint32_t>(aux_->currentIndex()),
                .methods = static_cast<SearchedMethods>(methods_->currentIndex()),
                .anyStart = anyStart_->isChecked(),
                .lengthToBeat = piece.range.length()};
    versions_->setVersion(0, present);
    say("Shortening " + piece.name() + "…", {});
    mailbox_ = std::make_shared<Mailbox>();
    poll_.start();
    whenCancelled([this] {
        poll_.stop();
        if (const std::optional<Found> found = mailbox_->latest())
            this->present(*found, SearchStage::Stopped);
        else
            say("Cancelled", {});
    });
    job().start(
        [piece, options = options_, mailbox = mailbox_](Progress& progress) {
            return unlessRefused([&] {
                std::optional<Found> best;
                const auto post = [&](const Shortest& shortest) {
                    const bool isNew = !best || best->shortest.instructions != shortest.instructions;
                    best = {shortest,
                            isNew ? versionWith(piece, shortest.instructions, "Found") : best->version};
                    mailbox->put(*best);
                };
                const ProgramPtr source =
                    piece.isProgram
                        ? piece.program
                        : std::make_shared<const Program>(fragmentOf(*piece.program, piece.range));
                post(findShortest(*source, options, progress, post));
                return *best;
            });
        },
        [this](const OrRefusal<Found>& outcome) {
            poll_.stop();
            if (const auto* found = std::get_if<Found>(&outcome))
                this->present(*found, SearchStage::Ended);
            else
                say("Shorten cannot work on " + piece_.name(),
                    sentenceFrom(std::get<QString>(outcome)) +
                        (piece_.range.length() == piece_.program->length()
                             ? " To shorten a part, select a call or some instructions first."
                             : ""),
                    Tone::Bad);
        });
}

void ShortenPage::present(const Found& found, SearchStage stage) {
    const SearchVerdict verdict = verdictOf(piece_, found.shortest, options_, stage);
    say(verdict.headline, verdict.detail, verdict.isGood ? Tone::Good : Tone::Plain);
    const Version version = found.shortest.length() <= piece_.range.length() ? found.version : Version();
    if (std::exchange(shownVersion_, version.program) != version.program || versions_->isHidden())
        versions_->setVersion(1, version);
    // The word joiner keeps a register's name on one line.
    versions_->setCaption(
        "Searched: " + qs(describeSearch(found.shortest, options_)).replace(":", ":\u2060") + ".");
    versions_->show();
    if (stage != SearchStage::Searching && found.shortest.length() < piece_.range.length())
        planEdit(found.shortest);
}

void ShortenPage::planEdit(const Shortest& shortest) {
    whenCancelled([] {}); // Cancelling the edit must not take back the search's result.
    job().start(
        [piece = piece_, edition = subject().edition,
         instructions = shortest.instructions](Progress& progress) {
            return unlessRefused([&] {
                Rewrite edit = rewrite(*piece.program, edition, {piece.range, instructions},
                                       piece.selectedText, progress);
                if (isTooLargeToEdit(piece.program->sources()[userFile].text) || isTooLargeToEdit(edit.text))
                    throw RewriteRefused(
                        "the text is too large for the editor, so the edit could not be undone");
                return edit;
            });
        },
        [this](const OrRefusal<Rewrite>& outcome) {
            footer_->show();
            if (const auto* edit = std::get_if<Rewrite>(&outcome)) {
                edit_ = *edit;
                offerEdit();
                return;
            }
            apply_->setEnabled(false);
            editNote_->setForegroundRole(QPalette::BrightText);
            editNote_->setProse(sentence("It cannot be applied: " + std::get<QString>(outcome)));
        });
}

void ShortenPage::offerEdit() {
    if (!edit_)
        return;
    const Document& document = controller().document();
    const bool fits = document.text() == subject().text && document.edition() == subject().edition;
    apply_->setEnabled(fits);
    editNote_->setForegroundRole(QPalette::WindowText);
    editNote_->setProse(fits ? describeRewrite(*edit_, piece_.program->length(), document.size())
                        : document.text() == edit_->text
                            ? "Applied. Undo in the editor takes it back."
                            : "The program has changed since. Shorten it again.");
}

void ShortenPage::apply() {
    // The editor must have the old text before the change, or it would have nothing to undo.
    controller().requests().showSource({});
    Document& document = controller().document();
    document.change(TextChange::between(document.text(), edit_->text));
    const std::size_t offset = edit_->offset;
    controller().requests().showSource(SourceSpan::between(userFile, offset, offset));
    emit findingOpened();
}

} // namespace backjump::ui
