#pragma once

#include "ui/widgets/widgets.h"

#include <QCheckBox>
#include <QPlainTextEdit>

namespace backjump::ui {

/// Find and replace for an editor. Until the user chooses, a query with a capital in it matches case.
class FindBar : public QWidget {
public:
    FindBar(const Theme& theme, QPlainTextEdit& editor);
    void open(bool replaces);

private:
    /// The next match from a place, which is the end of the last one. Null if there is none.
    QTextCursor match(int from, bool backwards = false) const;
    void find(bool backwards);
    void replace();
    void replaceAll();

    QPlainTextEdit& editor_;
    QLineEdit* query_ = field("Find in the source", "Find");
    QLineEdit* replacement_ = field("Replace with", "Replace with");
    QCheckBox* matchCase_ = new QCheckBox("Match case");
    QCheckBox* wholeWords_ = new QCheckBox("Whole words");
    bool caseIsChosen_ = false;
    QLabel* verdict_ = mutedLabel();
    QWidget* replaceRow_;
};

} // namespace backjump::ui
