#include "ui/lessons/lesson_panel.h"

#include "ui/painting/text.h"
#include "ui/panels/panel_table.h"
#include "ui/theme/flat_style.h"
#include "ui/widgets/job_bar.h"

#include <QStackedLayout>

namespace backjump::ui {

LessonPanel::LessonPanel(Controller& controller, const Theme& theme, MomentOpener open)
    : controller_(controller), theme_(theme), open_(std::move(open)), faces_(new QStackedLayout(this)),
      text_(new MarkdownView(theme, "Lesson text")), exercise_(new ExerciseBox(controller, theme)),
      pageNumber_(headerNote(theme, "Lesson page")), answering_(this) {
    questionBox_ = makeQuestionBox();
    QPushButton* again = iconButton(theme, "restart", "Set up this page again");
    QPushButton* close = iconButton(theme, "close", "Close the lesson");
    next_->setProperty(FlatStyle::primary, true);
    QBoxLayout* layout = column(theme, {9, 3, 8},
                                {text_, questionBox_, exercise_, nullptr,
                                 row(theme, {3}, {previous_, again, nullptr, backToEditing_, next_})});
    layout->setStretch(0, 1);
    auto* player = new QWidget;
    player->setLayout(layout);
    faces_->addWidget(player);
    text_->hugText(); // The question follows it directly.
    card_ = new Card(theme, "lesson", "Lesson", {this, row(theme, {}, {pageNumber_, close})});
    card_->setFeatures(QDockWidget::DockWidgetMovable);

    connect(close, &QPushButton::clicked, this, &LessonPanel::finish);
    connect(backToEditing_, &QPushButton::clicked, this, &LessonPanel::finish);
    connect(again, &QPushButton::clicked, this,
            [this] { exercise_->isWorking() ? exercise_->startAgain() : turnTo(page_, true); });
    connect(previous_, &QPushButton::clicked, this, [this] { advance(Direction::Backward); });
    connect(next_, &QPushButton::clicked, this, [this] {
        if (page_ + 1 < lesson_.pages.size()) {
            turnTo(page_ + 1, false);
            return;
        }
        exercise_->notePage(0); // Someone who has finished comes back to the beginning.
        finish();
    });
    connect(exercise_, &ExerciseBox::textKept, this, &LessonPanel::textKept);
    connect(&answering_, &Job::failed, this, [this](const QString& cause) {
        verdict_->setText("This question of the lesson is at fault: " + cause);
        verdict_->show();
    });
}

QWidget* LessonPanel::makeQuestionBox() {
    QPushButton* check = textButton("Check");
    outcome_->setObjectName("Predicted outcome");
    outcome_->setAccessibleName("Predicted outcome");
    outcome_->setPlaceholderText("Your prediction");
    outcome_->addItems({"terminated", "inaction", "diverges"});
    outcome_->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Fixed);
    verdict_->setObjectName("Verdict");
    onTheme(theme_, prompt_, [this] { prompt_->setFont(theme_.sans(13, true)); });
    connect(check, &QPushButton::clicked, this, &LessonPanel::checkAnswer);
    connect(guess_, &QLineEdit::returnPressed, this, &LessonPanel::checkAnswer);
    auto* box = new QWidget;
    box->setLayout(column(theme_, {3, 0, 6},
                          {prompt_, row(theme_, {}, {guess_, outcome_, check}),
                           new JobBar(theme_, answering_, "", [this] { answering_.cancel(); }), verdict_}));
    return box;
}

void LessonPanel::openFile(const QString& path) {
    try {
        const Lesson lesson = readLesson(path, shownPanelNames());
        start(lesson);
        if (lesson_ == lesson && !builtInLessons().contains(path))
            path_ = path;
    } catch (const FileError& error) {
        emit controller_.problem(error.what());
    }
}

void LessonPanel::start(Lesson lesson, bool afresh) {
    if (!mayClose() || !open_(lesson.momentOf(0)))
        return;
    lesson_ = std::move(lesson);
    path_.clear();
    exercise_->openBook(lesson_, !afresh);
    setMode(Mode::Playing);
    page_ = std::min<std::size_t>(exercise_->answers().page, lesson_.pages.size() - 1);
    if (const Workspace resumed = exercise_->momentOf(lesson_, page_); resumed != lesson_.momentOf(0))
        open_(resumed);
    showText();
}

void LessonPanel::turnTo(std::size_t page, bool setsUp) {
    exercise_->keep();
    // A question is about the page's own run, so that run must be the one on show.
    const Lesson::Page& to = lesson_.pages[page];
    if ((setsUp || to.moment || to.question) && !open_(exercise_->momentOf(lesson_, page)))
        return;
    page_ = page;
    exercise_->notePage(page);
    showText();
}

void LessonPanel::showText() {
    answering_.cancel();
    const Lesson::Page& page = lesson_.pages[page_];
    text_->present(page.title, page.text);
    pageNumber_->setText(QString("page %1 of %2").arg(page_ + 1).arg(lesson_.pages.size()));
    pageNumber_->setToolTip(literalTip(lesson_.title));
    previous_->setEnabled(page_ > 0);
    next_->setText(page_ + 1 < lesson_.pages.size() ? "Next" : "Finish");
    questionBox_->setVisible(page.question.has_value());
    verdict_->hide();
    exercise_->end();
    exercise_->setVisible(page.exercise.has_value());
    controller_.setHidesFuture(page.hidesFuture());
    emit pageShown(page.exercise && page.panel.isEmpty() ? "source" : page.panel);
    if (page.exercise) {
        exercise_->begin(lesson_, page_);
        return;
    }
    if (!page.question) {
        next_->setFocus();
        return;
    }
    prompt_->setText(page.question->prompt);
    guess_->clear();
    outcome_->setCurrentIndex(-1);
    guess_->setVisible(!page.question->asksOutcome());
    outcome_->setVisible(page.question->asksOutcome());
    (page.question->asksOutcome() ? static_cast<QWidget*>(outcome_) : guess_)->setFocus();
}

void LessonPanel::advance(Direction direction) {
    if (direction == Direction::Backward && page_ > 0)
        turnTo(page_ - 1, true);
    else if (direction == Direction::Forward && lesson_.pages[page_].question && verdict_->isHidden())
        checkAnswer();
    else if (direction == Direction::Forward && page_ + 1 < lesson_.pages.size())
        turnTo(page_ + 1, false);
}

void LessonPanel::checkAnswer() {
    const Lesson::Question question = *lesson_.pages[page_].question;
    const Workspace moment = lesson_.momentOf(page_);
    const QString guess = (question.asksOutcome() ? outcome_->currentText() : guess_->text()).trimmed();
    answering_.start(
        [=](Progress& progress) { return answerTo(question, moment, progress); },
        [=, this](const Answer& answer) {
            const QString verdict = guess.isEmpty()                          ? "The answer: "
                                    : answer.matches(guess)                  ? "✓ Right: "
                                    : answer.matches(guess, question.within) ? "✓ Close: "
                                                                             : "✗ Not quite. The answer: ";
            verdict_->setText((verdict + qs(answer.value) + "\n" + question.explanation).trimmed());
            controller_.setHidesFuture(false);
            verdict_->show();
            Workspace shown = moment;
            shown.step = answer.step;
            controller_.visit(shown);
        });
}

void LessonPanel::finish() {
    if (mode_ == Mode::Previewing) {
        showEditor();
    } else if (mayClose()) {
        setMode(Mode::Closed);
        emit closed();
    }
}

} // namespace backjump::ui
