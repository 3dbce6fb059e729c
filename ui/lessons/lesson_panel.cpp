#include "ui/lessons/lesson_panel.h"

#include "ui/common/job_bar.h"
#include "ui/common/text.h"
#include "ui/theme/flat_style.h"

#include <QDir>
#include <QFileDialog>
#include <QMenu>

namespace backjump::ui {

QStringList builtInLessons() {
    QStringList paths;
    for (const QFileInfo& file : QDir(":/lessons").entryInfoList(QDir::Files, QDir::Name))
        paths << file.filePath();
    return paths;
}

QString lessonName(const QString& path) {
    return QFileInfo(path).baseName().section('-', 1);
}

LessonPanel::LessonPanel(Controller& controller, const Theme& theme, Opener open)
    : controller_(controller), theme_(theme), open_(std::move(open)),
      text_(new MarkdownView(theme, "Lesson text")), pageNumber_(headerNote(theme, "Lesson page")),
      answering_(this) {
    questionBox_ = makeQuestionBox();
    QPushButton* again = iconButton(theme, "restart", "Set up this page again");
    QPushButton* close = iconButton(theme, "close", "Close the lesson");
    next_->setProperty(FlatStyle::primary, true);
    QBoxLayout* layout =
        column(theme, {9, 3, 8},
               {text_, questionBox_, nullptr, row(theme, {3}, {previous_, again, nullptr, next_})});
    layout->setStretch(0, 1);
    setLayout(layout);
    text_->hugText(); // The question follows it directly.
    card_ = new Card(theme, "lesson", "Lesson", {this, row(theme, {}, {pageNumber_, close})});
    card_->setFeatures(QDockWidget::DockWidgetMovable);

    connect(close, &QPushButton::clicked, this, &LessonPanel::finish);
    connect(again, &QPushButton::clicked, this, [this] { turnTo(page_, true); });
    connect(previous_, &QPushButton::clicked, this, [this] { advance(Direction::Backward); });
    connect(next_, &QPushButton::clicked, this,
            [this] { page_ + 1 < lesson_->pages.size() ? turnTo(page_ + 1, false) : finish(); });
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

void LessonPanel::fillMenu(QMenu& menu) {
    int number = 0;
    for (const QString& path : builtInLessons())
        menu.addAction(QString("&%1  %2").arg(++number).arg(readLesson(path).title), this,
                       [=, this] { openFile(path); });
    menu.addSeparator();
    menu.addAction("&Open a Lesson…", this, [this] {
        if (const QString path = QFileDialog::getOpenFileName(window(), "Open a Lesson", {},
                                                              "Lessons (*.lesson);;All files (*)");
            !path.isEmpty())
            openFile(path);
    });
    menu.addSeparator();
    const std::array whileOpen{
        menu.addAction("&Next Page", Qt::ALT | Qt::Key_Right, this, [this] { advance(Direction::Forward); }),
        menu.addAction("&Previous Page", Qt::ALT | Qt::Key_Left, this,
                       [this] { advance(Direction::Backward); }),
        menu.addAction("&Close the Lesson", this, &LessonPanel::finish)};
    for (QAction* action : whileOpen) {
        action->setEnabled(false);
        connect(this, &LessonPanel::pageShown, action, [action] { action->setEnabled(true); });
        connect(this, &LessonPanel::closed, action, [action] { action->setEnabled(false); });
    }
}

void LessonPanel::openFile(const QString& path) {
    try {
        start(readLesson(path));
    } catch (const FileError& error) {
        emit controller_.problem(error.what());
    }
}

void LessonPanel::start(Lesson lesson) {
    if (!open_(lesson.momentOf(0)))
        return;
    lesson_ = std::move(lesson);
    page_ = 0;
    showText();
}

void LessonPanel::turnTo(std::size_t page, bool setsUp) {
    // A question is about the page's own run, so that run must be the one on show.
    const Lesson::Page& to = lesson_->pages[page];
    if ((setsUp || to.moment || to.question) && !open_(lesson_->momentOf(page)))
        return;
    page_ = page;
    showText();
}

void LessonPanel::showText() {
    answering_.cancel();
    const Lesson::Page& page = lesson_->pages[page_];
    text_->present(page.title, page.text);
    pageNumber_->setText(QString("page %1 of %2").arg(page_ + 1).arg(lesson_->pages.size()));
    pageNumber_->setToolTip(literalTip(lesson_->title));
    previous_->setEnabled(page_ > 0);
    next_->setText(page_ + 1 < lesson_->pages.size() ? "Next" : "Finish");
    questionBox_->setVisible(page.question.has_value());
    verdict_->hide();
    controller_.setHidesFuture(page.question && page.panel != "timeline");
    emit pageShown(page.panel);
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
    else if (direction == Direction::Forward && lesson_->pages[page_].question && verdict_->isHidden())
        checkAnswer();
    else if (direction == Direction::Forward && page_ + 1 < lesson_->pages.size())
        turnTo(page_ + 1, false);
}

void LessonPanel::checkAnswer() {
    const Lesson::Question question = *lesson_->pages[page_].question;
    const Workspace moment = lesson_->momentOf(page_);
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
    answering_.cancel();
    lesson_.reset();
    controller_.setHidesFuture(false);
    emit closed();
}

} // namespace backjump::ui
