#include "ui/controller/document.h"

#include <QRegularExpression>

namespace backjump::ui {

bool isTooLargeToEdit(std::string_view text) {
    constexpr std::size_t largestEditable = 256 << 10;
    constexpr std::size_t longestEditableLine = 20'000;
    for (std::size_t start = 0; text.size() <= largestEditable && start < text.size();) {
        const std::size_t end = std::min(text.find('\n', start), text.size());
        if (end - start > longestEditableLine)
            return true;
        start = end + 1;
    }
    return text.size() > largestEditable;
}

Document::Document(QObject* parent) : QObject(parent), job_(this) {
    typingPause_.setSingleShot(true);
    typingPause_.setInterval(300);
    connect(&typingPause_, &QTimer::timeout, this, &Document::expandNow);
    connect(&job_, &Job::failed, this, [this](const QString& message) {
        compilation_ = {nullptr,
                        {{Diagnostic::Severity::Error, "expanding failed: " + message.toStdString()}}};
        setState(State::Faulty);
    });
}

void Document::setState(State state) {
    state_ = state;
    emit stateChanged();
}

void Document::reset(std::string text, Edition edition) {
    text_ = std::move(text);
    edition_ = edition;
    sizeSite_.reset();
    compilation_ = {};
    table_.reset();
    job_.cancel();
    markSaved(text_, false);
    setState(State::Stale);
    emit wasReset();
    expandNow();
}

void Document::apply(const TextChange& change) {
    job_.cancel();
    text_.replace(change.offset, change.removed.size(), change.added);
    if (sizeSite_ && sizeSite_->begin == change.offset &&
        sizeSite_->end == change.offset + change.removed.size())
        sizeSite_->end = change.offset + change.added.size();
    else
        sizeSite_.reset();
    emit textChanged(change);
    emit modifiedChanged();
    setState(State::Stale);
}

void Document::type(const TextChange& change) {
    apply(change);
    typingPause_.start();
}

void Document::change(const TextChange& change) {
    apply(change);
    expandNow();
}

void Document::setEdition(Edition edition) {
    if (std::exchange(edition_, edition) != edition)
        expandAgain();
}

void Document::setScope(ScopeFinder finder) {
    findScope_ = std::move(finder);
    expandAgain();
}

void Document::expandAgain() {
    job_.cancel();
    setState(State::Stale);
    expandNow();
}

std::optional<std::int64_t> Document::size() const {
    if (!sizeSite_)
        return std::nullopt;
    bool isNumber = false;
    const qint64 n =
        QByteArray(&text_[sizeSite_->begin], static_cast<qsizetype>(sizeSite_->end - sizeSite_->begin))
            .toLongLong(&isNumber);
    return isNumber ? std::optional<std::int64_t>(n) : std::nullopt;
}

void Document::setSize(std::int64_t n) {
    if (!sizeSite_ || size() == n)
        return;
    // Trying an example at another size is not writing a program.
    const bool staysUnmodified = !hasFile_ && !modified();
    change({sizeSite_->begin, text_.substr(sizeSite_->begin, sizeSite_->end - sizeSite_->begin),
            std::to_string(n)});
    if (staysUnmodified)
        markSaved(text_, false);
}

std::optional<int> Document::multiplier() const {
    static const QRegularExpression call(R"(^(\w+)\(\d+\)\s*$)");
    const QString name =
        text_.size() < 40 ? call.match(QString::fromStdString(text_)).captured(1) : QString();
    const auto found =
        std::ranges::find_if(allMultipliers, [&](const Multiplier& each) { return name == each.name; });
    return found == allMultipliers.end() ? std::nullopt
                                         : std::optional(static_cast<int>(found - allMultipliers.begin()));
}

void Document::expandNow() {
    typingPause_.stop();
    if (state_ == State::Cancelled)
        setState(State::Stale);
    if (state_ != State::Stale || job_.running())
        return;
    job_.start(
        [source = source(), edition = edition_, findScope = findScope_](Progress& progress) {
            Compilation compilation = compile(
                {source.name, source.text, findScope ? findScope(progress) : nullptr}, edition, progress);
            BlockTablePtr table = compilation.program
                                      ? std::make_shared<const BlockTable>(compilation.program, progress)
                                      : nullptr;
            return std::pair(std::move(compilation), std::move(table));
        },
        [this](std::pair<Compilation, BlockTablePtr> result) {
            std::tie(compilation_, table_) = std::move(result);
            const auto& size = compilation_.outline.size;
            sizeSite_ = size ? std::optional(Site{"", size->span.offset, size->span.end()}) : std::nullopt;
            state_ = table_ ? State::Ready : State::Faulty;
            if (table_)
                emit expanded();
            emit stateChanged();
        });
}

void Document::cancelExpansion() {
    if (!job_.running())
        return;
    job_.cancel();
    setState(State::Cancelled);
}

void Document::markSaved(std::string text, bool hasFile) {
    savedText_ = std::move(text);
    hasFile_ = hasFile;
    emit modifiedChanged();
}

} // namespace backjump::ui
