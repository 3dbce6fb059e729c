#include "ui/lessons/lesson_player.h"

#include "ui/painting/prose.h"
#include "ui/painting/text.h"
#include "ui/theme/flat_style.h"
#include "ui/widgets/job_bar.h"

namespace backjump::ui {

LessonPlayer::LessonPlayer(Controller& controller, const Theme& theme, ProgramFile& program)
    : controller_(controller), theme_(theme), program_(program),
      text_(new MarkdownView(theme, "Lesson text")), exercise_(new ExerciseBox(controller, theme, program)),
      answering_(this) {
    questionBox_ = makeQuestionBox();
    QPushButton* again = iconButton(theme, "restart", "Set up this page again");
    next_->setProperty(FlatStyle::primary, true);
    QBoxLayout* layout = column(theme, {9, 3, 8},
                                {text_, questionBox_, exercise_, nullptr,
                                 row(theme, {3}, {previous_, again, nullptr, backToEditing_, next_})});
    layout->setStretch(0, 1);
    setLayout(layout);
    text_->hugText(); // No gap should open between the text and its question.

    connect(backToEditing_, &QPushButton::clicked, this, &LessonPlayer::finished);
    connect(again, &QPushButton::clicked, this,
            [this] { exercise_->isWorking() ? exercise_->startAgain() : turnTo(page_, true); });
    connect(exercise_, &ExerciseBox::resumeWanted, this, [this] { turnTo(page_); });
    connect(previous_, &QPushButton::clicked, this, [this] { advance(Direction::Backward); });
    connect(next_, &QPushButton::clicked, this, [this] {
        if (page_ + 1 < lesson_.pages.size()) {
            turnTo(page_ + 1, false);
            return;
        }
        // Someone who has finished comes back to what is left, or else to the beginning.
        exercise_->keep();
        const std::vector<ExerciseKey> left = exercise_->answers().unsolved();
        noteLastPage(left.empty() ? 0 : left.front().page);
        emit finished();
        if (backToEditing_->isHidden())
            emit completed();
    });
    connect(&answering_, &Job::failed, this, [this](const QString& cause) {
        verdict_->setText("This question has an error: " + withoutBackquotes(cause));
        verdict_->show();
    });
}

QWidget* LessonPlayer::makeQuestionBox() {
    QPushButton* check = textButton("Check");
    outcome_->setObjectName("Predicted outcome");
    outcome_->setAccessibleName("Predicted outcome");
    outcome_->setPlaceholderText("Your prediction");
    outcome_->addItems({"terminated", "inaction", "diverges"});
    outcome_->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Fixed);
    verdict_->setObjectName("Verdict");
    onTheme(theme_, prompt_, [this] { prompt_->setFont(theme_.sans(13, true)); });
    connect(check, &QPushButton::clicked, this, &LessonPlayer::checkAnswer);
    connect(guess_, &QLineEdit::returnPressed, this, &LessonPlayer::checkAnswer);
    auto* box = new QWidget;
    box->setLayout(column(theme_, {3, 0, 6},
                          {prompt_, row(theme_, {}, {guess_, outcome_, check}),
                           new JobBar(theme_, answering_, "", [this] { answering_.cancel(); }), verdict_}));
    return box;
}

void LessonPlayer::play(const Lesson& lesson, bool afresh) {
    lesson_ = lesson;
    exercise_->answers().open(lesson_, !afresh);
    resumeAt(exercise_->answers().store().lastPage());
}

void LessonPlayer::showAnswers(const Lesson& lesson, const Answers& answers) {
    lesson_ = lesson;
    exercise_->answers().show(lesson_, answers);
    const AnswerStore& store = exercise_->answers().store();
    const auto first = std::ranges::find_if(
        store.exercises(), [&](const ExerciseKey& each) { return store.answerTo(each.page).has_value(); });
    resumeAt(first == store.exercises().end() ? 0 : first->page);
}

void LessonPlayer::adoptShownAnswers() {
    exercise_->end();
    exercise_->answers().adoptShown();
    turnTo(page_);
}

void LessonPlayer::resumeAt(std::size_t page) {
    backToEditing_->hide();
    page_ = std::min(page, lesson_.pages.size() - 1);
    if (const Workspace resumed = exercise_->momentOf(page_); resumed != lesson_.momentOf(0))
        program_.showLessonMoment(resumed);
    showText();
}

void LessonPlayer::noteLastPage(std::size_t page) {
    exercise_->answers().change([page](AnswerStore& store) { store.setLastPage(page); });
}

void LessonPlayer::preview(const Lesson& draft, std::size_t page) {
    lesson_ = draft;
    page_ = page;
    exercise_->answers().open(lesson_, false);
    backToEditing_->show();
    showText();
}

void LessonPlayer::stop() {
    answering_.cancel();
    exercise_->end();
    controller_.display().setHidesFuture(false);
}

void LessonPlayer::turnTo(std::size_t page, bool setsUp) {
    exercise_->keep();
    exercise_->answers().refresh();
    // A question is about the page's own run, so that run must be the one on show.
    const Lesson::Page& to = lesson_.pages[page];
    if ((setsUp || to.moment || to.question) && !program_.showLessonMoment(exercise_->momentOf(page)))
        return;
    page_ = page;
    noteLastPage(page);
    showText();
}

void LessonPlayer::showText() {
    answering_.cancel();
    const Lesson::Page& page = lesson_.pages[page_];
    text_->present(page.title, page.text);
    previous_->setEnabled(page_ > 0);
    next_->setText(page_ + 1 < lesson_.pages.size() ? "Next" : "Finish");
    questionBox_->setVisible(page.question.has_value());
    verdict_->hide();
    exercise_->end();
    exercise_->setVisible(page.exercise.has_value());
    controller_.display().setHidesFuture(page.hidesFuture());
    emit pageShown(page.exercise && page.panel.isEmpty() ? "source" : page.panel);
    if (page.exercise) {
        exercise_->begin(page_);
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

void LessonPlayer::advance(Direction direction) {
    if (direction == Direction::Backward && page_ > 0)
        turnTo(page_ - 1, true);
    else if (direction == Direction::Forward && lesson_.pages[page_].question && verdict_->isHidden())
        checkAnswer();
    else if (direction == Direction::Forward && page_ + 1 < lesson_.pages.size())
        turnTo(page_ + 1, false);
}

void LessonPlayer::checkAnswer() {
    const Lesson::Question question = *lesson_.pages[page_].question;
    const Workspace moment = lesson_.momentOf(page_);
    const QString guess = (question.asksOutcome() ? outcome_->currentText() : guess_->text()).trimmed();
    answering_.start(
        [=](Progress& progress) { return answerTo(question, moment, progress); },
        [=, this](const Answer& answer) {
            const Answer::Fit fit = answer.fitOf(guess, question.within);
            if (fit == Answer::Fit::NoNumber && !guess.isEmpty()) {
                verdict_->setText("Give one number, such as 5 or 0b101.");
                verdict_->show();
                return;
            }
            const QString verdict = guess.isEmpty()                   ? "The answer: "
                                    : fit == Answer::Fit::Right       ? "✓ Right: "
                                    : fit == Answer::Fit::RightAsBits ? "✓ Right, as bits. In decimal: "
                                    : fit == Answer::Fit::Close       ? "✓ Close: "
                                                                      : "✗ Not quite. The answer: ";
            verdict_->setText((verdict + qs(answer.value) + "\n" + question.explanation).trimmed());
            controller_.display().setHidesFuture(false);
            verdict_->show();
            Workspace shown = moment;
            shown.step = answer.step;
            controller_.visit(shown);
        });
}

} // namespace backjump::ui
