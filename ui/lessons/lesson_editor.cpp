#include "ui/lessons/lesson_editor.h"

#include "core/course/answer_matching.h"
#include "ui/theme/flat_style.h"
#include "ui/widgets/file_dialogs.h"

#include <QScrollArea>

namespace backjump::ui {

LessonEditor::LessonEditor(Controller& controller, const Theme& theme, ProgramFile& program)
    : controller_(controller), program_(program), up_(iconButton(theme, "up", "Move this page earlier")),
      down_(iconButton(theme, "down", "Move this page later")),
      hint_(new ProseLabel(
          "Open or write a program, and go to the step that you want to talk about. Then add a page.\n\nFor "
          "an exercise, write its `word` lines, an `expect` and your model answer.",
          QPalette::PlaceholderText)),
      form_(new PageForm(controller, theme)) {
    QPushButton* add = textButton("Add a page here");
    add->setProperty(FlatStyle::primary, true);
    QPushButton* remove = iconButton(theme, "delete", "Remove this page");
    pages_->setObjectName("Pages");
    pages_->setAccessibleName("Pages");
    pages_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    pageRow_ = row(theme, {0, 0, 2}, {pages_, up_, down_, remove});
    aidsRow_ = row(theme, {}, {mutedLabel("Every exercise offers"), hints_, shorten_, nullptr});
    for (QCheckBox* aid : {hints_, shorten_}) {
        aid->setObjectName("Offer " + aid->text());
        connect(aid, &QCheckBox::clicked, this, [this] {
            lesson_.aids = {hints_->isChecked(), shorten_->isChecked()};
            emit edited();
        });
    }
    putBack_->setFlat(true);
    hint_->setAlignment(Qt::AlignTop);
    auto* sheet = new QWidget;
    sheet->setLayout(column(theme, {0, 0, 0}, {hint_, form_, aidsRow_}));
    auto* scroll = new QScrollArea;
    scroll->setWidget(sheet);
    sheet->setAutoFillBackground(false);
    scroll->viewport()->setAutoFillBackground(false);
    scroll->setWidgetResizable(true);
    scroll->setFrameShape(QFrame::NoFrame);
    scroll->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    setLayout(
        column(theme, {11, 3, 5},
               {title_, pageRow_, putBack_, scroll, row(theme, {0, 0, 5}, {add, nullptr, preview_, save_})}));
    onTheme(theme, title_, [this, &theme] { title_->setFont(theme.sans(13, true)); });

    connect(add, &QPushButton::clicked, this, &LessonEditor::addPageHere);
    connect(remove, &QPushButton::clicked, this, &LessonEditor::removePage);
    connect(up_, &QPushButton::clicked, this, [this] { movePage(-1); });
    connect(down_, &QPushButton::clicked, this, [this] { movePage(1); });
    connect(preview_, &QPushButton::clicked, this, &LessonEditor::previewWanted);
    connect(save_, &QPushButton::clicked, this, &LessonEditor::saveWanted);
    onKey(this, QKeySequence::Save, [this] { save_->click(); });
    connect(pages_, &QComboBox::activated, this, [this](int index) { turnTo(index); });
    connect(putBack_, &QPushButton::clicked, this, [this] {
        const auto [place, page] = removed_.back();
        removed_.pop_back();
        page_ = std::min(place, lesson_.pages.size());
        pinMoment(page_);
        lesson_.pages.insert(lesson_.pages.begin() + static_cast<std::ptrdiff_t>(page_), page);
        if (PageForm::momentToWorkOn(page).text == controller_.document().text())
            program_.noteKeptElsewhere();
        turnTo(page_);
        emit edited();
    });
    connect(title_, &QLineEdit::textEdited, this, [this](const QString& title) {
        lesson_.title = title;
        emit edited();
    });
    connect(form_, &PageForm::momentTaken, &program, &ProgramFile::noteKeptElsewhere);
    connect(form_, &PageForm::edited, this, [this] {
        if (lesson_.pages.empty())
            return; // The form was still trying the last page when it was removed.
        Lesson::Page page = form_->page();
        if (!lesson_.pages[page_].moment && !page.exercise && page.moment == lesson_.momentOf(page_))
            page.moment.reset(); // It still goes on from the page before.
        const bool points = page.panel != lesson_.pages[page_].panel;
        lesson_.pages[page_] = page;
        identify(lesson_);
        listPages();
        if (points)
            emit pointedAt(page.panel);
        emit edited();
    });
}

void LessonEditor::edit(Lesson lesson) {
    lesson_ = std::move(lesson);
    identify(lesson_);
    removed_.clear();
    title_->setText(lesson_.title);
    hints_->setChecked(lesson_.aids.hints);
    shorten_->setChecked(lesson_.aids.shorten);
    page_ = 0;
    turnTo(0);
    title_->setFocus();
    title_->selectAll();
}

void LessonEditor::prepareToSave(const std::function<void()>& save) {
    // The edit may as well be the beginning of the next exercise, so it is not taken unasked.
    const auto choice = !hasEditedTask() ? QMessageBox::No
                                         : ask(*window(),
                                               "You have edited the program. Save it as the task of " +
                                                   inQuotes(lesson_.pages[page_].title) +
                                                   "?\n\nChoose No to save the lesson with the old task.",
                                               QMessageBox::Yes | QMessageBox::No | QMessageBox::Cancel);
    if (choice == QMessageBox::No) {
        save();
    } else if (choice == QMessageBox::Yes) {
        connect(form_, &PageForm::tried, this, save, Qt::SingleShotConnection);
        form_->takeMoment();
    }
}

Lesson::Page LessonEditor::pinned(std::size_t page) const {
    Lesson::Page copy = lesson_.pages[page];
    copy.moment = lesson_.momentOf(page);
    return copy;
}

void LessonEditor::pinMoment(std::size_t page) {
    if (page < lesson_.pages.size())
        lesson_.pages[page] = pinned(page);
}

void LessonEditor::turnTo(std::size_t page) {
    if (page < lesson_.pages.size() && program_.showLessonMoment(PageForm::momentToWorkOn(pinned(page))))
        page_ = page;
    showPage();
}

void LessonEditor::showPage() {
    const bool any = !lesson_.pages.empty();
    hint_->setVisible(!any);
    form_->setVisible(any);
    pageRow_->setVisible(any);
    putBack_->setVisible(!removed_.empty());
    preview_->setEnabled(any);
    save_->setEnabled(any);
    listPages();
    if (any)
        form_->present(pinned(page_));
    emit pointedAt(any ? lesson_.pages[page_].panel : QString());
}

void LessonEditor::listPages() {
    aidsRow_->setVisible(page_ < lesson_.pages.size() && lesson_.pages[page_].exercise);
    pages_->clear();
    for (const Lesson::Page& page : lesson_.pages)
        pages_->addItem(QString("%1 of %2   ").arg(pages_->count() + 1).arg(lesson_.pages.size()) +
                        page.title);
    pages_->setCurrentIndex(static_cast<int>(page_));
    up_->setEnabled(page_ > 0);
    down_->setEnabled(page_ + 1 < lesson_.pages.size());
}

void LessonEditor::addPageHere() {
    page_ = lesson_.pages.empty() ? 0 : page_ + 1;
    pinMoment(page_);
    lesson_.pages.insert(lesson_.pages.begin() + static_cast<std::ptrdiff_t>(page_),
                         {QString("Page %1").arg(lesson_.pages.size() + 1), {}, controller_.workspace()});
    showPage();
    form_->focusTitle();
    emit edited();
    program_.noteKeptElsewhere();
}

void LessonEditor::movePage(int by) {
    const std::size_t upper = by < 0 ? page_ - 1 : page_;
    for (const std::size_t page : {upper, upper + 1, upper + 2})
        pinMoment(page);
    std::swap(lesson_.pages[upper], lesson_.pages[upper + 1]);
    page_ += by;
    listPages();
    emit edited();
}

void LessonEditor::removePage() {
    pinMoment(page_ + 1);
    removed_.emplace_back(page_, pinned(page_));
    lesson_.pages.erase(lesson_.pages.begin() + static_cast<std::ptrdiff_t>(page_));
    page_ -= page_ > 0 ? 1 : 0;
    // With no page to turn to, the removed page's text stays in the editor as its only copy.
    if (lesson_.pages.empty())
        program_.noteKeptNowhere();
    turnTo(page_);
    emit edited();
}

} // namespace backjump::ui
