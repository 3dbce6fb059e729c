#pragma once

#include "ui/toolbar/edition_box.h"
#include "ui/toolbar/operand_fields.h"

namespace backjump::ui {

/// Chooses the program, n, the operands and the edition.
class ProgramBar : public QWidget {
    Q_OBJECT

public:
    ProgramBar(Controller& controller, const Theme& theme);
    /// What to call a program that is not one of the library's multipliers.
    void setOwnTitle(const QString& title);

signals:
    void openWanted();

private:
    void showDocument();
    void commitSize();

    Controller& controller_;
    QComboBox* program_ = new QComboBox;
    QLabel* sizeLabel_ = mutedLabel(" n");
    QLineEdit* size_ = field("n");
    QPushButton* random_;
    QComboBox* edition_ = new EditionBox(controller_.document());
    QString ownTitle_;
    QTimer typingPause_;
};

} // namespace backjump::ui
