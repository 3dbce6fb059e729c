#pragma once

#include "ui/widgets/banner.h"

#include <QLockFile>
#include <QTimer>

namespace backjump::ui {

class Controller;
class CurrentFile;
class LessonPanel;

/// Keeps a copy of unsaved work, and offers the copies that crashed windows left. Nothing of such a copy
/// is used until the user asks for it, so a bad one cannot stop the program from starting.
class Recovery : public QObject {
    Q_OBJECT

public:
    /// Of the program's text.
    Recovery(Controller& controller, CurrentFile& file, Banner& banner, QObject* parent);
    /// Of the lesson being written.
    Recovery(LessonPanel& lessons, Banner& banner, QObject* parent);

    void offerLeftovers();
    /// The user has saved the work, or chosen to lose it.
    void discard();

private:
    struct Subject {
        QString suffix;
        std::function<QByteArray()> contents;
        /// Whether the copy is now in the window: the user may rather keep what is there. Throws FileError.
        std::function<bool(const QString& path)> restore;
    };

    Recovery(Subject subject, Banner& banner, QObject* parent);
    /// The name under which the work is offered again.
    void setTitle(const QString& title);
    void setUnsaved(bool unsaved);
    void write();
    void offer(const QString& path);
    void restore(const QString& path);

    Subject subject_;
    Banner& banner_;
    QString folder_;
    QString id_;
    QString path_;   ///< `id title.suffix`
    QLockFile lock_; ///< Held while this window lives, which tells other windows that its copy is not theirs.
    QTimer delay_;
};

} // namespace backjump::ui
