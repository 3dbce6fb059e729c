#pragma once

#include "ui/controller/document.h"
#include "ui/controller/session.h"

namespace backjump::ui {

/// The operands of the run, and what is wrong with them.
class Inputs : public QObject {
    Q_OBJECT

public:
    Inputs(const Document& document, Session& session, QObject* parent);

    /// In the order declared. There may be more or fewer than the program has words.
    const std::vector<BigInt>& values() const { return values_; }
    /// Those of a moment that is being opened, which starts its own run.
    void load(std::vector<BigInt> values);
    void enter(std::vector<BigInt> values);
    /// The user is typing n or an operand, so commands wait for the new run.
    void awaitEntry();
    /// What they typed is no number. Nothing runs until enter().
    void refuse(const QString& reason);
    /// The first input word whose value does not fit it. Nothing runs until there is none.
    std::optional<std::size_t> oversized() const;
    /// Why they cannot be run, or empty.
    QString obstacle() const;

signals:
    void entered();

private:
    const Document& document_;
    Session& session_;
    std::vector<BigInt> values_;
    QString refusal_;
};

} // namespace backjump::ui
