#pragma once

#include "ui/panels/sequence/sequence_view.h"
#include "ui/widgets/widgets.h"

namespace backjump::ui {

/// The sequence with its breadcrumb, and a bar to find a text or go to a position.
class SequencePanel : public QWidget {
    Q_OBJECT

public:
    SequencePanel(Controller& controller, const Theme& theme, const Session* leader = nullptr);

    void startFind() { openBar(false); }
    void startGoTo() { openBar(true); }

private:
    void openBar(bool goesToPosition);
    void submit(Direction direction);
    void say(const QString& text, bool fault);

    Controller& controller_;
    SequenceView* view_;
    QLineEdit* query_ = field("Find in the sequence");
    QLabel* verdict_ = mutedLabel();
    QWidget* bar_;
    bool goesToPosition_ = false;
    Job search_;
};

} // namespace backjump::ui
