#pragma once

#include <QPlainTextEdit>

namespace backjump::ui {

struct TextReplacement {
    int position = 0;
    int length = 0;
    QString text;
};

/// They ascend and do not overlap. One Undo takes them all back.
void replaceEach(QTextDocument& document, const std::vector<TextReplacement>& replacements);

/// The keys that indent and comment lines. Tab still leaves the editor after Esc, and while the user is only
/// tabbing through the window.
class EditingKeys : public QObject {
public:
    explicit EditingKeys(QPlainTextEdit& editor);

    // These act on the selected lines, or else on the caret's.
    void toggleComment();
    void indent();
    void outdent();

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    std::vector<QTextBlock> selectedLines() const;
    void change(const std::vector<TextReplacement>& replacements);
    void lineUpWithOpeningBrace();

    QPlainTextEdit& editor_;
    bool tabLeaves_ = false;
};

} // namespace backjump::ui
