#pragma once

#include "ui/widgets/widgets.h"

#include <QPlainTextEdit>

namespace backjump::ui {

/// Find and replace for an editor. A query with a capital in it matches case.
class FindBar : public QWidget {
public:
    FindBar(const Theme& theme, QPlainTextEdit& editor);
    void open(bool replaces);

private:
    QTextDocument::FindFlags flags() const;
    void find(bool backwards);
    void replace();
    void replaceAll();

    QPlainTextEdit& editor_;
    QLineEdit* query_ = field("Find in the source", "Find");
    QLineEdit* replacement_ = field("Replace with", "Replace with");
    QLabel* verdict_ = mutedLabel();
    QWidget* replaceRow_;
};

} // namespace backjump::ui
