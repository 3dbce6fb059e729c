#include "ui/lessons/lessons.h"

#include "ui/lessons/lesson_editor.h"
#include "ui/lessons/lesson_player.h"
#include "ui/painting/text.h"
#include "ui/panels/panel_table.h"

namespace backjump::ui {

Lessons::Lessons(Workbench& window, ProgramFile& program, Banner& banner)
    : QObject(&window), window_(window), program_(program), draftFile_(new LessonFile(window, banner)) {
    window.panels().lessonCard()->setFeatures(QDockWidget::DockWidgetMovable);
    connect(draftFile_, &SavedFile::changed, this, &Lessons::showDraftState);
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
    connect(player_, &LessonPlayer::pageShown, this, [this](const QString& panel) {
        note_->setText(QString("page %1 of %2").arg(player_->page() + 1).arg(player_->lesson().pages.size()));
        note_->setToolTip(literalTip(player_->lesson().title));
        pointAt(panel);
    });
}

const Lesson* Lessons::lesson() const {
    const Lesson* current = hasDraft() ? &editor_->lesson() : player() ? &player_->lesson() : nullptr;
    return current && !current->pages.empty() ? current : nullptr;
}

void Lessons::setMode(Mode mode) {
    fillCard();
    player_->stop();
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
    note_->setText(!lesson() ? "" : draftFile_->modified() ? "not saved" : "saved");
    note_->setToolTip(literalTip(shownPath(draftFile_->path())));
}

void Lessons::openFile(const QString& path) {
    try {
        if (start(readLesson(path, panelNames())) && !builtInLessons().contains(path))
            path_ = path;
    } catch (const FileError& error) {
        window_.controller().requests().complain(error.what());
    }
}

bool Lessons::start(const Lesson& lesson, bool afresh) {
    if (!mayClose() || !program_.showLessonMoment(lesson.momentOf(0)))
        return false;
    path_.clear();
    setMode(Mode::Playing);
    player_->play(lesson, afresh);
    return true;
}

bool Lessons::write(const Lesson& lesson, const Lesson& saved, const QString& path) {
    if (!mayClose())
        return false;
    fillCard();
    if (!editor_) {
        faces_->addWidget(editor_ =
                              new LessonEditor(window_.controller(), window_.theme(), program_, *draftFile_));
        connect(editor_, &LessonEditor::pointedAt, this, &Lessons::pointAt);
        connect(editor_, &LessonEditor::previewWanted, this, &Lessons::preview);
    }
    setMode(Mode::Writing);
    editor_->edit(lesson);
    draftFile_->setDraft(&editor_->lesson(), saved, path);
    return true;
}

void Lessons::editThis() {
    if (mode_ == Mode::Previewing)
        close();
    else if (write(player_->lesson(), player_->lesson(), path_))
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
