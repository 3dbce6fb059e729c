#include "ui/controller/inputs.h"

#include "core/base/prose.h"
#include "core/language/numerals.h"

namespace backjump::ui {

Inputs::Inputs(const Document& document, Session& session, QObject* parent)
    : QObject(parent), document_(document), session_(session) {
    connect(&document, &Document::expanded, this, [this] { refusal_.clear(); });
}

void Inputs::load(std::vector<BigInt> values) {
    values_ = std::move(values);
    refusal_.clear();
}

void Inputs::enter(std::vector<BigInt> values) {
    load(std::move(values));
    emit entered();
}

void Inputs::awaitEntry() {
    if (document_.state() == Document::State::Ready)
        session_.wait();
}

void Inputs::refuse(const QString& reason) {
    refusal_ = reason;
    session_.block();
}

std::optional<std::size_t> Inputs::oversized() const {
    if (document_.state() != Document::State::Ready)
        return std::nullopt;
    const std::vector<const Word*> words = document_.table()->program().wordsIn(Bank::In);
    for (std::size_t i = 0; i < std::min(words.size(), values_.size()); ++i) {
        if (whyTooWide(*words[i], values_[i]))
            return i;
    }
    return std::nullopt;
}

QString Inputs::obstacle() const {
    if (!refusal_.isEmpty())
        return QString::fromStdString(endSentence("An operand cannot be read: " + refusal_.toStdString()));
    const auto index = oversized();
    return !index
               ? QString()
               : QString::fromStdString(
                     *whyTooWide(*document_.table()->program().wordsIn(Bank::In)[*index], values_[*index]) +
                     ". Only its low bits are shown.");
}

} // namespace backjump::ui
