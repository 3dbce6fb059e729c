#include "ui/lessons/lesson_editor.h"
#include "ui/lessons/lesson_panel.h"
#include "ui/painting/text.h"

#include <QStackedLayout>

namespace backjump::ui {

void LessonPanel::makeEditor() {
    editor_ = new LessonEditor(controller_, theme_, open_);
    faces_->addWidget(editor_);
    connect(editor_, &LessonEditor::edited, this, &LessonPanel::showDraftState);
    connect(editor_, &LessonEditor::pointedAt, this, &LessonPanel::pageShown);
    connect(editor_, &LessonEditor::textKept, this, &LessonPanel::textKept);
    connect(editor_, &LessonEditor::previewWanted, this, &LessonPanel::preview);
    connect(editor_, &LessonEditor::saveWanted, this, [this] { saveDraft(false); });
    onKey(editor_, QKeySequence::Save, [this] { saveDraft(false); });
}

const Lesson* LessonPanel::lesson() const {
    const Lesson& current = hasDraft() ? editor_->lesson() : lesson_;
    return mode_ == Mode::Closed || current.pages.empty() ? nullptr : &current;
}

bool LessonPanel::hasUnsavedDraft() const {
    return hasDraft() && draftFile_.lacks(editor_->lesson());
}

bool LessonPanel::mayClose() {
    exercise_->keep();
    try {
        return !hasDraft() || draftFile_.mayDiscard(*window(), editor_->lesson());
    } catch (const FileError& error) {
        emit controller_.problem(error.what());
        return false;
    }
}

void LessonPanel::setMode(Mode mode) {
    mode_ = mode;
    answering_.cancel();
    exercise_->end();
    controller_.setHidesFuture(false);
    faces_->setCurrentIndex(mode == Mode::Writing ? 1 : 0);
    backToEditing_->setVisible(mode == Mode::Previewing);
    showDraftState();
}

void LessonPanel::showDraftState() {
    if (mode_ == Mode::Writing) {
        pageNumber_->setText(!lesson() ? "" : hasUnsavedDraft() ? "not saved" : "saved");
        pageNumber_->setToolTip(literalTip(shownPath(draftFile_.path())));
    }
    emit draftChanged();
}

bool LessonPanel::write(const Lesson& lesson, LessonFile file) {
    if (!mayClose())
        return false;
    if (!editor_)
        makeEditor();
    draftFile_ = std::move(file);
    setMode(Mode::Writing);
    editor_->edit(lesson);
    showDraftState();
    return true;
}

void LessonPanel::preview() {
    const Lesson& draft = editor_->lesson();
    if (!open_(draft.momentOf(editor_->page())))
        return;
    lesson_ = draft;
    page_ = editor_->page();
    exercise_->openBook(lesson_, false);
    setMode(Mode::Previewing);
    showText();
}

void LessonPanel::showEditor() {
    setMode(Mode::Writing);
    editor_->turnTo(page_);
}

void LessonPanel::saveDraft(bool asksWhere) {
    try {
        if (lesson())
            draftFile_.save(*window(), editor_->lesson(), asksWhere);
    } catch (const FileError& error) {
        emit controller_.problem(error.what());
    }
    showDraftState();
}

} // namespace backjump::ui
