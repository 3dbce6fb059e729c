#include "ui/lessons/lessons.h"

#include "core/course/student_copy.h"
#include "core/files/path.h"
#include "core/files/text_file.h"
#include "ui/files/recent_files.h"
#include "ui/lessons/lesson_editor.h"
#include "ui/lessons/lesson_player.h"
#include "ui/painting/text.h"
#include "ui/panels/panel_table.h"
#include "ui/widgets/file_dialogs.h"

#include <QDir>
#include <QJsonDocument>
#include <QSettings>

namespace backjump::ui {

namespace {

constexpr char lessonTopic[] = "lesson";
constexpr char unfinishedKey[] = "unfinishedLesson";

/// Where the lesson of an answers file may be, likeliest first.
QStringList lessonsNear(const QString& answersPath) {
    QStringList paths;
    const QDir folder = QFileInfo(answersPath).dir();
    for (const QDir& each : {folder, QDir(folder.filePath(".."))}) {
        for (const QFileInfo& file :
             each.entryInfoList({QString("*.") + lessonSuffix}, QDir::Files, QDir::Time))
            paths << file.filePath();
    }
    return paths + recentFiles().filter(QString(".") + lessonSuffix, Qt::CaseInsensitive) + builtInLessons();
}

} // namespace

Lessons::Lessons(Workbench& window, ProgramFile& program, Banner& banner)
    : QObject(&window), window_(window), program_(program), banner_(banner),
      draftFile_(new LessonFile(window, banner)) {
    window.panels().lessonCard()->setFeatures(QDockWidget::DockWidgetMovable);
    connect(draftFile_, &SavedFile::changed, this, &Lessons::showDraftState);
    connect(&window.controller().document(), &Document::stateChanged, this, &Lessons::showDraftState);
    connect(&job_, &Job::failed, &banner, &Banner::complain);
}

void Lessons::fillCard() {
    if (faces_)
        return;
    const Theme& theme = window_.theme();
    faces_ = new QStackedWidget;
    note_ = headerNote(theme, "Lesson page");
    faces_->addWidget(player_ = new LessonPlayer(window_.controller(), theme, program_));
    QPushButton* closeButton = iconButton(theme, "close", "Close the lesson");
    window_.panels().lessonCard()->fill({faces_, row(theme, {}, {note_, closeButton})});
    connect(closeButton, &QPushButton::clicked, this, &Lessons::close);
    connect(player_, &LessonPlayer::finished, this, &Lessons::close);
    connect(player_, &LessonPlayer::completed, this, &Lessons::offerWhatIsNext);
    connect(player_, &LessonPlayer::pageShown, this, [this](const QString& panel) {
        note_->setText(QString("page %1 of %2").arg(player_->page() + 1).arg(player_->lesson().pages.size()));
        note_->setToolTip(literalTip(player_->lesson().title));
        pointAt(panel);
        rememberPage();
    });
}

const Lesson* Lessons::lesson() const {
    const Lesson* current = hasDraft() ? &editor_->lesson() : player() ? &player_->lesson() : nullptr;
    return current && !current->pages.empty() ? current : nullptr;
}

void Lessons::setMode(Mode mode) {
    fillCard();
    player_->stop();
    banner_.withdraw(lessonTopic);
    mode_ = mode;
    faces_->setCurrentIndex(mode == Mode::Writing ? 1 : 0);
    if (!hasDraft())
        draftFile_->setDraft(nullptr);
    showDraftState();
    emit modeChanged();
}

void Lessons::pointAt(const QString& panel) {
    window_.panels().setLesson(true, panelNamed(panel));
    emit modeChanged();
}

void Lessons::showDraftState() {
    if (mode_ != Mode::Writing)
        return;
    note_->setText(!lesson()                  ? ""
                   : draftFile_->modified()   ? "not saved"
                   : editor_->hasEditedTask() ? "task not saved"
                                              : "saved");
    note_->setToolTip(literalTip(shownPath(draftFile_->path())));
}

void Lessons::openFile(const QString& path) {
    try {
        const QByteArray bytes = readFile(path, limits::fileBytes);
        if (!start(parseLesson(bytes, path, panelNames())))
            return;
        resumePath_ = QFileInfo(path).absoluteFilePath();
        rememberPage();
        if (builtInLessons().contains(path))
            return;
        const bool hasComments =
            (bytes.contains("//") || bytes.contains("/*")) && QJsonDocument::fromJson(bytes).isNull();
        digest_ = hasComments ? QByteArray() : digestOf(bytes);
        emit program_.used(path_ = QFileInfo(path).absoluteFilePath());
    } catch (const FileError& error) {
        window_.controller().requests().complain(error.what());
    }
}

void Lessons::rememberPage() {
    if (mode_ == Mode::Playing && !resumePath_.isEmpty())
        QSettings().setValue(unfinishedKey, QStringList{resumePath_, player_->lesson().title,
                                                        QString::number(player_->page())});
}

void Lessons::offerToGoOn() {
    QSettings settings;
    const QStringList left = settings.value(unfinishedKey).toStringList();
    // Someone who lets the offer pass is not asked at every start.
    settings.remove(unfinishedKey);
    if (left.size() != 3 || !QFileInfo::exists(left[0]))
        return;
    const auto goOn = [this, path = left[0], page = left[2].toUInt()] {
        openFile(path);
        // The lesson may have lost pages since.
        if (player() && resumePath_ == path && page != player_->page() && page < lesson()->pages.size())
            player_->turnTo(page);
    };
    banner_.tell(lessonTopic,
                 QString("You left the lesson %1 on page %2.")
                     .arg(inQuotes(left[1]), QString::number(left[2].toUInt() + 1)),
                 {{"Go on with it", goOn}});
}

void Lessons::openAnswers(const QString& path, const QString& lessonPath) {
    struct Found {
        Answers answers;
        std::optional<Lesson> lesson;
    };
    const auto open = mode_ == Mode::Playing ? std::optional(player_->lesson()) : std::nullopt;
    job_.start(
        [=, candidates = lessonsNear(path), panels = panelNames()](Progress& progress) {
            Found found{readAnswers(path)};
            if (!lessonPath.isEmpty())
                found.lesson = readLesson(lessonPath, panels);
            else if (open && !ofAnotherLesson(*open, found.answers) &&
                     matchAnswers(*open, found.answers).count() > 0)
                found.lesson = open;
            else if (const auto best = findLessonFor(found.answers, candidates, progress))
                found.lesson = readLesson(*best, panels);
            return found;
        },
        [this, path](const Found& found) {
            if (found.lesson) {
                showAnswers(*found.lesson, found.answers, path);
                return;
            }
            const auto choose = [this, path] {
                if (const QString chosen = askForLesson(window_); !chosen.isEmpty())
                    openAnswers(path, chosen);
            };
            banner_.tell(lessonTopic,
                         QString("These are answers to the lesson %1, which was not found in their folder.")
                             .arg(inQuotes(found.answers.lesson)),
                         {{"Choose the lesson…", choose}});
        });
}

void Lessons::showAnswers(const Lesson& lesson, const Answers& answers, const QString& path) {
    if (!makeRoomFor(lesson))
        return;
    player_->showAnswers(lesson, answers);
    const QString whose = answers.student.isEmpty() ? "" : " by " + inQuotes(answers.student);
    const QStringList news =
        QStringList{QString("You are looking at the answers%1 in %2. Your own answers are unchanged.")
                        .arg(whose, shownPath(QFileInfo(path).fileName()))} +
        matchAnswers(lesson, answers).doubts;
    banner_.tell(lessonTopic, news.join(' '),
                 {{"Make them my answers", [this] { player_->adoptShownAnswers(); }}});
}

void Lessons::offerWhatIsNext() {
    QSettings().remove(unfinishedKey);
    const Lesson finished = player_->lesson();
    const std::vector<ExerciseKey> left = player_->exercise().answers().unsolved();
    QString news = QString("That was the last page of %1.").arg(inQuotes(finished.title));
    std::vector<Banner::Offer> offers;
    if (!left.empty()) {
        news += QString(" %1 left to solve.").arg(counted(left.size(), "exercise"));
        offers.emplace_back("Go to the first", [this, page = left.front().page] {
            setMode(Mode::Playing);
            player_->turnTo(page);
        });
    }
    const QStringList course = builtInLessons();
    for (qsizetype index = 0; index + 1 < course.size(); ++index) {
        if (readLesson(course[index], panelNames()) != finished)
            continue;
        news += QString(" Next is %1.").arg(inQuotes(readLesson(course[index + 1], panelNames()).title));
        offers.emplace_back("Start the next lesson", [this, next = course[index + 1]] { openFile(next); });
    }
    if (!offers.empty())
        banner_.tell(lessonTopic, news, std::move(offers));
}

void Lessons::save() {
    if (mode_ == Mode::Playing && player_->exercise().isWorking())
        player_->exercise().saveAnswersAs();
    else if (hasDraft() && lesson() && program_.path().isEmpty())
        saveDraft(false);
    else
        program_.save();
}

void Lessons::saveDraft(bool asksForName) {
    editor_->prepareToSave([=, this] {
        if (hasDraft() && lesson())
            asksForName ? draftFile_->saveAs(lessonKind) : draftFile_->save();
    });
}

void Lessons::saveStudentCopy() {
    const Lesson original = *lesson();
    const QString path = askWhereToSave(window_, "Save a Student's Copy",
                                        fileNameFor(original.title) + " (students)." + lessonSuffix,
                                        {QString("Lessons (*.%1)").arg(lessonSuffix)})
                             .path;
    if (path.isEmpty())
        return;
    if (isSameFile(path, hasDraft() ? draftFile_->path() : path_)) {
        banner_.complain(
            "The copy would replace the lesson, and its model answers with it. Give it another name.");
        return;
    }
    job_.start(
        [=](Progress& progress) {
            const StudentCopy copy = studentCopyOf(original, progress);
            writeAtomically(path, serialise(copy.lesson));
            return copy.warnings;
        },
        [this, path](const QStringList& warnings) {
            banner_.tell(
                lessonTopic,
                (QStringList{
                     QString("The student's copy is in %1.").arg(shownPath(QFileInfo(path).fileName()))} +
                 warnings)
                    .join(' '));
        });
}

bool Lessons::start(const Lesson& lesson, bool afresh) {
    if (!makeRoomFor(lesson))
        return false;
    player_->play(lesson, afresh);
    return true;
}

bool Lessons::makeRoomFor(const Lesson& lesson) {
    if (!mayClose() || !program_.showLessonMoment(lesson.momentOf(0)))
        return false;
    path_.clear();
    resumePath_.clear();
    digest_.clear();
    setMode(Mode::Playing);
    return true;
}

bool Lessons::write(const Lesson& lesson, const Lesson& saved, const QString& path,
                    const QByteArray& digest) {
    if (!mayClose())
        return false;
    fillCard();
    if (!editor_) {
        faces_->addWidget(editor_ = new LessonEditor(window_.controller(), window_.theme(), program_));
        connect(editor_, &LessonEditor::edited, draftFile_, &SavedFile::changed);
        connect(editor_, &LessonEditor::saveWanted, this, [this] { saveDraft(false); });
        connect(editor_, &LessonEditor::pointedAt, this, &Lessons::pointAt);
        connect(editor_, &LessonEditor::previewWanted, this, &Lessons::preview);
        connect(editor_, &LessonEditor::edited, this, &Lessons::modeChanged);
    }
    setMode(Mode::Writing);
    editor_->edit(lesson);
    // The editor adds ids to an old lesson, which should not count as an unsaved change.
    draftFile_->setDraft(&editor_->lesson(), saved == lesson ? editor_->lesson() : saved, path, digest);
    if (!path.isEmpty() && digest.isEmpty())
        banner_.tell(lessonTopic, "This lesson's file has comments, and saving would remove them. So Save "
                                  "will ask you for a file name.");
    return true;
}

void Lessons::editThis() {
    if (mode_ == Mode::Previewing)
        close();
    else if (write(player_->lesson(), player_->lesson(), path_, digest_))
        editor_->turnTo(player_->page());
}

void Lessons::preview() {
    if (!program_.showLessonMoment(editor_->lesson().momentOf(editor_->page())))
        return;
    setMode(Mode::Previewing);
    player_->preview(editor_->lesson(), editor_->page());
}

bool Lessons::mayClose() {
    if (player_)
        player_->exercise().keep();
    return draftFile_->mayDiscard();
}

void Lessons::close() {
    if (mode_ == Mode::Previewing) {
        setMode(Mode::Writing);
        editor_->turnTo(player_->page());
    } else if (mayClose()) {
        setMode(Mode::Closed);
        window_.panels().setLesson(false);
    }
}

} // namespace backjump::ui
