#include "ui/panels/source/find_bar.h"

namespace backjump::ui {

FindBar::FindBar(const Theme& theme, QPlainTextEdit& editor) : editor_(editor) {
    QPushButton* close = iconButton(theme, "close", "Close");
    QPushButton* one = textButton("Replace");
    QPushButton* all = textButton("Replace all");
    replaceRow_ = row(theme, {}, {replacement_, one, all});
    setLayout(column(theme, {8, 4, 4}, {row(theme, {}, {query_, verdict_, close}), replaceRow_}));
    hide();

    const auto closeBar = [this] {
        editor_.setFocus();
        hide();
    };
    connect(close, &QPushButton::clicked, this, closeBar);
    onKey(query_, Qt::Key_Escape, closeBar);
    onKey(replacement_, Qt::Key_Escape, closeBar);
    onKey(query_, Qt::Key_Return, [this] { find(false); });
    onKey(query_, Qt::SHIFT | Qt::Key_Return, [this] { find(true); });
    onKey(replacement_, Qt::Key_Return, [this] { replace(); });
    connect(one, &QPushButton::clicked, this, &FindBar::replace);
    connect(all, &QPushButton::clicked, this, &FindBar::replaceAll);
    connect(query_, &QLineEdit::textEdited, this, [this] {
        QTextCursor cursor = editor_.textCursor();
        cursor.setPosition(cursor.selectionStart());
        editor_.setTextCursor(cursor);
        find(false);
    });
}

void FindBar::open(bool replaces) {
    if (const QString selected = editor_.textCursor().selectedText();
        !selected.isEmpty() && !selected.contains(QChar::ParagraphSeparator))
        query_->setText(selected);
    replaceRow_->setVisible(replaces && !editor_.isReadOnly());
    verdict_->clear();
    show();
    query_->setFocus();
    query_->selectAll();
}

QTextDocument::FindFlags FindBar::flags() const {
    return query_->text() == query_->text().toLower() ? QTextDocument::FindFlags()
                                                      : QTextDocument::FindCaseSensitively;
}

void FindBar::find(bool backwards) {
    const QTextDocument::FindFlags how = backwards ? flags() | QTextDocument::FindBackward : flags();
    const QTextDocument& document = *editor_.document();
    QTextCursor found = document.find(query_->text(), editor_.textCursor(), how);
    if (found.isNull())
        found = document.find(query_->text(), backwards ? document.characterCount() - 1 : 0, how);
    const bool missing = found.isNull() && !query_->text().isEmpty();
    verdict_->setText(missing ? "Not found" : "");
    markInvalid(query_, missing);
    if (!found.isNull())
        editor_.setTextCursor(found);
}

void FindBar::replace() {
    const Qt::CaseSensitivity sensitivity = flags() ? Qt::CaseSensitive : Qt::CaseInsensitive;
    if (!editor_.isReadOnly() && !query_->text().isEmpty() &&
        editor_.textCursor().selectedText().compare(query_->text(), sensitivity) == 0)
        editor_.insertPlainText(replacement_->text());
    find(false);
}

void FindBar::replaceAll() {
    if (editor_.isReadOnly())
        return;
    QTextDocument* document = editor_.document();
    // Each replacement is reported on its own, so breakpoints between them stay put; undo takes all back at
    // once.
    constexpr int mostReportedSingly = 200;
    QTextCursor whole(document);
    int count = 0;
    for (QTextCursor found = document->find(query_->text(), 0, flags()); !found.isNull();
         found = document->find(query_->text(), found, flags())) {
        if (count == mostReportedSingly)
            whole.joinPreviousEditBlock();
        count++ == 0 ? found.beginEditBlock() : found.joinPreviousEditBlock();
        found.insertText(replacement_->text());
        found.endEditBlock();
    }
    if (count > mostReportedSingly)
        whole.endEditBlock();
    verdict_->setText(QString("%1 replaced").arg(count));
}

} // namespace backjump::ui
