#pragma once

#include "ui/files/saved_file.h"

#include <QLockFile>
#include <QSet>
#include <QTimer>
#include <optional>

namespace backjump::ui {

/// Keeps a copy of unsaved work, and offers the copies that crashed windows left. Nothing of such a copy
/// is used until the user asks for it, so a bad one cannot stop the program from starting.
class Recovery : public QObject {
    Q_OBJECT

public:
    /// Whether the copy is now in the window: the user may rather keep what is there. Throws FileError.
    using Restore = std::function<bool(const QString& path, const QString& title)>;

    /// `kind` is that of the copies.
    Recovery(SavedFile& file, FileKind kind, Restore restore, Banner& banner);

    void offerLeftovers();
    /// The user has saved the work, or chosen to lose it.
    void discard();

private:
    void follow();
    void write();
    void offer(const QString& path);
    void restore(const QString& path);

    SavedFile& file_;
    FileKind kind_;
    Restore restore_;
    Banner& banner_;
    QString folder_;
    QString id_;
    QString path_;   ///< `id title.suffix`
    QLockFile lock_; ///< Held while this window lives, which tells other windows that its copy is not theirs.
    QTimer delay_;
    QTimer heartbeat_;
    std::optional<QSet<QString>> offered_; ///< Nothing until offerLeftovers()
};

} // namespace backjump::ui
