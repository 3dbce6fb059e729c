#pragma once

#include "ui/widgets/banner.h"

namespace backjump::ui {

struct FileKind {
    QString noun; ///< `Program`
    QString suffix;

    bool operator==(const FileKind&) const = default;
};

/// The file behind something that the user edits. It asks before their changes, or another writer's, are
/// lost.
class SavedFile : public QObject {
    Q_OBJECT

public:
    SavedFile(QWidget& window, Banner& banner, FileKind kind)
        : QObject(&window), window_(window), banner_(banner), kind_(std::move(kind)) {}

    const QString& path() const { return path_; }
    const FileKind& kind() const { return kind_; }
    /// Where a file dialog should begin.
    QString folder() const;
    /// As the subject of a sentence.
    virtual QString title() const = 0;
    /// Under which a recovered copy is offered.
    virtual QString recoveryTitle() const { return title(); }
    virtual bool modified() const = 0;
    /// Throws FileError.
    virtual QByteArray contents(const FileKind& kind) const = 0;

    // These say whether the file was written.
    bool save();
    bool saveAs(const FileKind& kind);
    bool saveTo(const QString& path, const FileKind& kind);
    /// Asks, if there are unsaved changes.
    bool mayDiscard();

signals:
    /// The title may be another, or whether it is modified.
    void changed();

protected:
    /// What to suggest as a name, without a suffix.
    virtual QString stem() const = 0;
    virtual void wasSaved(const QString& path, const FileKind& kind, const QByteArray& digest) = 0;
    /// `digest` is of the file as we last read or wrote it. Without one, the path is only suggested.
    void setFile(const QString& path, const FileKind& kind, const QByteArray& digest);
    Banner& banner() const { return banner_; }

private:
    QWidget& window_;
    Banner& banner_;
    QString path_;
    FileKind kind_;
    QByteArray digest_;
};

QByteArray digestOf(const QByteArray& bytes);
/// Empty if it cannot be read.
QByteArray digestOfFile(const QString& path);

} // namespace backjump::ui
