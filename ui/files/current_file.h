#pragma once

#include "ui/controller/controller.h"
#include "ui/widgets/banner.h"

#include <QDeadlineTimer>
#include <QFileSystemWatcher>

namespace backjump::ui {

/// A program or a workspace, as read from its file.
struct OpenedFile {
    QString path;
    Workspace workspace;
    bool isWorkspace = false;
    QByteArray digest;
};

/// A workspace by its suffix or its opening brace, and otherwise a program. Throws FileError.
OpenedFile readProgramOrWorkspace(const QString& path);

/// The file behind the window: opening, saving, asking before text is lost, and noticing other writers.
class CurrentFile : public QObject {
    Q_OBJECT

public:
    CurrentFile(QWidget& window, Controller& controller, Banner& banner);

    const QString& path() const { return path_; }
    bool isWorkspace() const { return isWorkspace_; }
    const QString& title() const { return title_; }
    /// Where a file dialog should begin.
    QString folder() const;

    /// Reads in the background.
    void open(const QString& path);
    // These two ask first if text would be lost, and say whether they went ahead.
    bool adopt(const OpenedFile& file);
    bool startUntitled(const Workspace& workspace, const QString& title = "Untitled");

    /// These say whether the file was written.
    bool save();
    bool saveAs(bool asWorkspace);
    bool saveTo(const QString& path, bool asWorkspace);
    /// Asks, if there is unsaved text.
    bool mayDiscard();
    /// The text is safe in a lesson or an answer. If it has no file of its own, it then counts as saved.
    void noteKeptElsewhere();

signals:
    void titleChanged();
    void used(const QString& path);
    /// The window is about to close, or to hold another program.
    void leaving();
    void opened();
    void saved();

private:
    void setFile(const QString& path, const QString& title, bool isWorkspace, const QByteArray& digest);
    void awaitQuiet(bool fileItself);
    void checkDisk();
    void reload(const OpenedFile& file);
    bool mayOverwriteChanges();

    QWidget& window_;
    Controller& controller_;
    Banner& banner_;
    QString path_;
    QString title_;
    bool isWorkspace_ = false;
    QByteArray digest_;        ///< Of the file as we last read or wrote it
    QByteArray noticedDigest_; ///< Of the change that the user was last told of
    QFileSystemWatcher* watcher_ = nullptr;
    QTimer settle_;
    QDeadlineTimer patience_; ///< With a file that never stops changing
    Job reading_;
    Job checking_;
};

} // namespace backjump::ui
