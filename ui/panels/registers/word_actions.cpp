#include "ui/panels/registers/word_view.h"
#include "ui/widgets/widgets.h"

#include <QClipboard>
#include <QGuiApplication>
#include <QKeyEvent>
#include <QMenu>

namespace backjump::ui {

void WordView::choose(const Word& word) {
    chosenWord_ = &word;
    select(std::nullopt);
}

Spot WordView::spotOf(const Word& word, const QRect& rect) {
    const auto tip = [this, &word] {
        const bool written = anyWritten(program(), snapshot().state(), word.registers);
        return QString("%1%2, %3 in %4\n%5\nDouble-click to type a value. Right-click for its base.")
            .arg(qs(word.name), word.role.empty() ? "" : ", " + qs(word.role), counted(widthOf(word), "bit"),
                 qs(toString(word.registers)),
                 written ? qs(bases().spell(word, valueOf(word), 400)) : "Not yet written");
    };
    return {rect,
            qs(word.name),
            tip,
            [this, &word] { choose(word); },
            [this, &word] { startTyping(word); },
            [this, &word](QMenu& menu) { fillWordMenu(menu, word); }};
}

void WordView::fillWordMenu(QMenu& menu, const Word& word) {
    choose(word);
    const QString name = literalLabel(qs(word.name));
    menu.addAction("Wh&y Is " + name + " " + qs(bases().spell(word, valueOf(word), 19)) + "?\tY", this,
                   [this, &word] { askWhy(word); });
    menu.addAction("&Set Its Value…\tEnter", this, [this, &word] { startTyping(word); })
        ->setEnabled(snapshot().state().running());
    menu.addAction("&Copy Value", this, [this, &word] {
        QGuiApplication::clipboard()->setText(qs(bases().spell(word, valueOf(word))));
    });
    menu.addSeparator();
    QMenu* shownIn = menu.addMenu("Show " + name + " &In");
    const auto own = bases().own.find(word.name);
    const auto offer = [&](const QString& title, std::optional<Radix> radix) {
        QAction* action = shownIn->addAction(
            title, this, [this, &word, radix] { controller().display().setBaseOf(word.name, radix); });
        action->setCheckable(true);
        action->setChecked(own == bases().own.end() ? !radix : radix == own->second);
    };
    offer("the base of the other words", std::nullopt);
    for (const auto& [radix, title] : namedBases)
        offer(title, radix);
    if (widthOf(word) > widestShownWhole)
        menu.addAction(isOpen(word) ? "Show Its &Bits\tSpace" : "Show All Its &Digits\tSpace", this,
                       [this, &word] { toggleOpen(word); });
}

void WordView::askWhy(const Word& word) {
    controller().why().askAboutWord(word.registers);
}

void WordView::toggleOpen(const Word& word) {
    opened_[word.name] = !isOpen(word);
    refresh();
}

void WordView::startTyping(const Word& word) {
    choose(word);
    if (!snapshot().state().running()) {
        controller().requests().complain("The run has ended. Step back to give " + qs(word.name) +
                                         " another value.");
        return;
    }
    if (session().running())
        session().pause();
    const QRect row = spotRect(qs(word.name));
    const int left = std::max(geometry_.bits,
                              std::min(geometry_.value, geometry_.why - px(widthOf(word) > 32 ? 400 : 110)));
    typed_->setFont(theme().mono(12));
    typed_->setGeometry(left, std::max(0, row.top() + (geometry_.rowHeight - px(24)) / 2),
                        geometry_.why + px(6) - left, px(24));
    // Any limit makes a number that is slow to write in decimal go to hex.
    typed_->setText(qs(bases().spell(word, valueOf(word), INT_MAX - 1)));
    typed_->setAccessibleName("Value of " + qs(word.name));
    typed_->selectAll();
    markInvalid(typed_, false);
    typed_->show();
    typed_->setFocus();
}

void WordView::finishTyping() {
    const Word& word = *chosenWord_;
    try {
        const BigInt value = parseValueOf(word, typed_->text().toStdString());
        if (const auto problem = whyTooWide(word, value))
            throw NumeralError(*problem, 0);
        session().setWord(word.registers, value);
        setFocus();
    } catch (const NumeralError& error) {
        markInvalid(typed_, true);
        controller().requests().complain(sentence(qs(word.name) + " was not changed: " + error.what()));
    }
}

QString WordView::selectedText() const {
    const Word* word = chosenWord();
    return word ? qs(bases().spell(*word, valueOf(*word))) : BitView::selectedText();
}

QString WordView::focusedSpot() const {
    return chosenWord() ? qs(chosenWord()->name) : BitView::focusedSpot();
}

void WordView::keyPressEvent(QKeyEvent* event) {
    const int key = event->key();
    const Word* word = selection() ? program().wordHolding(*selection()) : chosenWord_;
    const bool enters = key == Qt::Key_Return || key == Qt::Key_Enter || key == Qt::Key_F2;
    const bool asks = key == Qt::Key_Y || key == Qt::Key_Question;
    if (word && enters) {
        startTyping(*word);
    } else if (word && asks && (chosenWord() || event->keyCombination() == (Qt::SHIFT | Qt::Key_Y))) {
        askWhy(*word);
    } else if (word && key == Qt::Key_Right &&
               selection().value_or(word->registers.first) == word->registers.first) {
        choose(*word); // The value stands to the right of bit 0.
    } else if (chosenWord() && (key == Qt::Key_Up || key == Qt::Key_Down)) {
        const auto row = std::ranges::find(words_, word) - words_.begin() + (key == Qt::Key_Down ? 1 : -1);
        choose(*words_[std::clamp<std::ptrdiff_t>(row, 0, std::ssize(words_) - 1)]);
        scrollToRow(chosenWord_, widthOf(*chosenWord_) - 1);
    } else if (chosenWord() && key == Qt::Key_Left) {
        select(word->registers.first);
        scrollTo(word->registers.first);
    } else if (chosenWord() && key == Qt::Key_Space) {
        toggleOpen(*word);
    } else {
        BitView::keyPressEvent(event);
    }
}

} // namespace backjump::ui
