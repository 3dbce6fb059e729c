#pragma once

#include "ui/controller/controller.h"

#include <QAction>
#include <QMenu>

namespace backjump::ui {

/// The commands of the Debug menu, each enabled exactly when it can do something.
class DebugActions : public QObject {
    Q_OBJECT

public:
    DebugActions(Controller& controller, QMenu& menu, QObject* parent);

    /// In the order of the tool bar, each with its short title.
    const std::vector<std::pair<QAction*, QString>>& buttons() const { return buttons_; }
    QAction* play() const { return play_; }

private:
    QAction* add(const QString& title, const QString& iconName, const QList<QKeySequence>& keys,
                 const QString& tip, std::optional<Direction> needs, std::function<void()> command);
    void addBreakpointActions();
    void runToCursor(Direction direction);
    void complainOfCursor();
    void updateEnabled();

    Controller& controller_;
    QMenu& menu_;
    QAction* play_ = nullptr;
    QAction* run_ = nullptr;
    QAction* pause_ = nullptr;
    QAction* takeBack_ = nullptr;
    std::vector<std::pair<QAction*, Direction>> moves_;
    std::vector<std::pair<QAction*, QString>> buttons_;
};

} // namespace backjump::ui
