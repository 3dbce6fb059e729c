#pragma once

#include "ui/window/current_file.h"

#include <QLockFile>

namespace backjump::ui {

/// Keeps a copy of unsaved text, and offers the copies that crashed windows left. Nothing of such a copy
/// is used until the user asks for it, so a bad one cannot stop the program from starting.
class Recovery : public QObject {
    Q_OBJECT

public:
    Recovery(Controller& controller, CurrentFile& file, Banner& banner, QObject* parent);

    void offerLeftovers();
    /// The user has saved the text, or chosen to lose it.
    void discard();

private:
    /// The name under which the text is offered again.
    void setTitle(const QString& title);
    void write();
    void offer(const QString& path);
    void restore(const QString& path);

    Controller& controller_;
    CurrentFile& file_;
    Banner& banner_;
    QString folder_;
    QString id_;
    QString path_;   ///< `id title.backjump`
    QLockFile lock_; ///< Held while this window lives, which tells other windows that its copy is not theirs.
    QTimer delay_;
};

} // namespace backjump::ui
