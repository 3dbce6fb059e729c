#pragma once

#include "ui/theme/theme.h"

#include <QDockWidget>

namespace backjump::ui {

/// A dockable panel drawn as a rounded card, with a title and the panel's own controls in its header.
class Card : public QDockWidget {
    Q_OBJECT

public:
    struct Parts {
        QWidget* content = nullptr;
        QWidget* controls = nullptr; ///< At the right of the header
        QWidget* heading = nullptr;  ///< In place of the title
        QWidget* middle = nullptr;   ///< Takes the rest of the header
        bool closeButton = false;
        /// If not 0, the card has this height and no header, and so cannot be moved or closed.
        double bareHeight = 0;
    };

    Card(const Theme& theme, const QString& name, const QString& title);

    /// Once.
    void fill(Parts parts);

    /// Rings the card, for a lesson that talks about it.
    void setPointedAt(bool pointedAt);
    bool isPointedAt() const { return pointedAt_; }

signals:
    void exportWanted();

protected:
    void paintEvent(QPaintEvent* event) override;
    void contextMenuEvent(QContextMenuEvent* event) override;

private:
    const Theme& theme_;
    bool pointedAt_ = false;
};

} // namespace backjump::ui
