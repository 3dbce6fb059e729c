#pragma once

#include "ui/controller/controller.h"
#include "ui/files/saved_file.h"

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

/// With the operands and the base that it opens on, if it is the text of an example.
Workspace workspaceOfText(const std::string& text);
/// A workspace by its suffix or its opening brace, and otherwise a program. Throws FileError.
OpenedFile readProgramOrWorkspace(const QString& path);

inline const FileKind programKind{"Program", "pga"};
inline const FileKind workspaceKind{"Workspace", workspaceSuffix};

/// The file behind the window's text. It also opens files, and notices other writers.
class ProgramFile : public SavedFile {
    Q_OBJECT

public:
    ProgramFile(QWidget& window, Controller& controller, Banner& banner);

    bool isWorkspace() const { return kind() == workspaceKind; }
    QString title() const override { return title_; }
    bool modified() const override { return controller_.document().modified(); }
    QByteArray contents(const FileKind& kind) const override;

    /// Reads in the background.
    void open(const QString& path);
    // These ask first if text would be lost, and say whether they went ahead.
    bool adopt(const OpenedFile& file);
    bool startUntitled(const Workspace& workspace, const QString& title = "Untitled");

    bool showLessonMoment(const Workspace& moment) { return startUntitled(moment, "Lesson"); }
    /// Throws FileError.
    bool restore(const QString& copy, const QString& title);
    /// The text is safe in a lesson or an answer. If it has no file of its own, it then counts as saved.
    void noteKeptElsewhere();
    /// Takes that back, so that the user is asked before the text is replaced.
    void noteKeptNowhere();

signals:
    void used(const QString& path);
    /// The window is about to close, or to hold another program.
    void leaving();
    void opened();
    void saved();

protected:
    QString stem() const override;
    void wasSaved(const QString& path, const FileKind& kind, const QByteArray& digest) override;

private:
    void watch(const QString& path, const QString& title, const FileKind& kind, const QByteArray& digest);
    void awaitQuiet(bool fileItself);
    void checkDisk();
    void reload(const OpenedFile& file);

    Controller& controller_;
    QString title_;
    QByteArray noticedDigest_; ///< Of the change that the user was last told of
    QFileSystemWatcher* watcher_ = nullptr;
    QTimer settle_;
    QDeadlineTimer patience_; ///< With a file that never stops changing
    Job reading_;
    Job checking_;
};

} // namespace backjump::ui
