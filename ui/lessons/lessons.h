#pragma once

#include "core/course/answers.h"
#include "ui/files/program_file.h"
#include "ui/lessons/lesson_file.h"
#include "ui/workbench/workbench.h"

#include <QStackedWidget>

namespace backjump::ui {

class LessonEditor;
class LessonPlayer;

/// The lesson that is open, if any. Its card holds the player or the editor.
class Lessons : public QObject {
    Q_OBJECT

public:
    Lessons(Workbench& window, ProgramFile& program, Banner& banner);

    /// The one being played or written, if it has a page.
    const Lesson* lesson() const;
    /// Null unless a lesson is being played or previewed.
    LessonPlayer* player() const {
        return mode_ == Mode::Playing || mode_ == Mode::Previewing ? player_ : nullptr;
    }
    /// Null unless it is on show.
    LessonEditor* editor() const { return mode_ == Mode::Writing ? editor_ : nullptr; }
    bool hasDraft() const { return mode_ == Mode::Writing || mode_ == Mode::Previewing; }
    LessonFile& draftFile() const { return *draftFile_; }

    /// Reports a bad file in the banner.
    void openFile(const QString& path);
    /// Shows them in their lesson: the open one, `lessonPath`, one beside the file or opened before, or a
    /// built-in one.
    void openAnswers(const QString& path, const QString& lessonPath = {});
    /// In the banner, if the last lesson that was opened was not finished.
    void offerToGoOn();
    /// What Ctrl+S does: it saves the answers or the draft, if the window's text is part of them, and
    /// otherwise the program.
    void save();
    void saveDraft(bool asksForName);
    void saveStudentCopy();
    /// A lesson with exercises goes on where the student left it, unless `afresh`.
    bool start(const Lesson& lesson, bool afresh = false);
    /// Opens the editor on it, and says so, unless the user would rather keep the draft that is there.
    bool write(const Lesson& lesson, const Lesson& saved = {}, const QString& path = {},
               const QByteArray& digest = {});
    void editThis();
    /// From a preview, only back to the editor.
    void close();
    /// Keeps a student's answer, and asks about an unsaved draft.
    bool mayClose();

signals:
    void modeChanged();

private:
    enum class Mode : std::uint8_t { Closed, Playing, Writing, Previewing };

    void fillCard();
    void setMode(Mode mode);
    void pointAt(const QString& panel);
    void preview();
    void showDraftState();
    bool makeRoomFor(const Lesson& lesson);
    void showAnswers(const Lesson& lesson, const Answers& answers, const QString& path);
    void rememberPage();
    void offerWhatIsNext();

    Workbench& window_;
    ProgramFile& program_;
    Banner& banner_;
    LessonFile* draftFile_;
    Mode mode_ = Mode::Closed;
    QString path_;      ///< Of the lesson being played, if it is the user's
    QByteArray digest_; ///< Of that file, unless it has comments, which saving over it would drop
    QString
        resumePath_; ///< Of the lesson being played, built-in ones too. Empty with someone else's answers.
    Job job_{this};
    // Made when first needed
    QStackedWidget* faces_ = nullptr;
    QLabel* note_ = nullptr;
    LessonPlayer* player_ = nullptr;
    LessonEditor* editor_ = nullptr;
};

/// The paths of the built-in lessons, in the order of the course.
QStringList builtInLessons();
/// `03-looping.lesson` is named `looping`.
QString lessonName(const QString& path);
/// Empty if the user cancelled.
QString askForLesson(QWidget& window);
void fillLessonMenu(QMenu& menu, Lessons& lessons);

} // namespace backjump::ui
