#pragma once

#include "ui/toolbar/debug_actions.h"
#include "ui/toolbar/program_bar.h"

namespace backjump::ui {

/// The program bar, the stepping buttons and the speed. Short of room, the buttons lose their titles,
/// and then move to a second line.
class ToolStrip : public QWidget {
    Q_OBJECT

public:
    ToolStrip(Controller& controller, const Theme& theme, const DebugActions& actions);

    ProgramBar& programBar() { return *programBar_; }
    QSize minimumSizeHint() const override { return {0, QWidget::minimumSizeHint().height()}; }
    /// A presentation gets a way out, and a button that shows and hides the program bar.
    void setPresenting(bool presenting);
    /// A lesson needs the bar's room, so a presentation of one starts without it.
    void setInLesson(bool inLesson);

signals:
    void leaveWanted();

protected:
    bool event(QEvent* event) override;

private:
    struct Button {
        QPushButton* widget;
        QAction* action;
        QString title;
    };

    QWidget* makeSpeedControl();
    bool isTitled(const Button& button, int untitled) const;
    int widthOf(const Button& button, int untitled) const;
    void showButtons();
    void fit();

    Session& session_;
    const Theme& theme_;
    const DebugActions& actions_;
    ProgramBar* programBar_;
    QWidget* transport_;
    QWidget* speed_;
    QPushButton* showsBar_ = textButton("Program");
    QWidget* forPresenting_;
    bool inLesson_ = false;
    std::vector<Button> buttons_;
    int untitled_ = 0; ///< How many buttons, from the right, show an icon alone.
};

} // namespace backjump::ui
