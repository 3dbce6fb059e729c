#include "ui/lessons/exercise_box.h"

#include "core/course/starting_text.h"
#include "core/language/compiler.h"
#include "ui/lessons/exercise_moment.h"
#include "ui/painting/text.h"
#include "ui/widgets/file_dialogs.h"
#include "ui/widgets/job_bar.h"

#include <QAccessible>
#include <QDateTime>
#include <QMenu>

namespace backjump::ui {
ExerciseBox::ExerciseBox(Controller& controller, const Theme& theme, ProgramFile& program)
    : controller_(controller), theme_(theme), program_(program), answers_(controller.requests()),
      judging_(this) {
    verdict_->setObjectName("Exercise verdict");
    detail_->setObjectName("Exercise detail");
    progress_->setObjectName("Exercises solved");
    QPushButton* save = textButton("Save answers…");
    save->setFlat(true);
    earlier_->setFlat(true);
    earlier_->setToolTip("Your earlier answers to this exercise");
    save->setToolTip("All your answers to this lesson, as one file to hand in");
    const auto stop = [this] {
        judging_.cancel();
        say("Not judged", "It is judged again when you change the text.", &Colours::muted);
    };
    setLayout(column(theme, {3, 0, 6},
                     {rules_, verdict_, detail_, new JobBar(theme, judging_, "", stop),
                      row(theme, {}, {debug_, nullptr}), row(theme, {}, {redeclare_, nullptr}),
                      row(theme, {}, {resume_, nullptr}),
                      row(theme, {0, 0, 0}, {progress_, nullptr, earlier_, save})}));
    onTheme(theme, this, [this] {
        verdict_->setFont(theme_.sans(15, true));
        say(verdict_->text(), detail_->prose(), tone_);
    });

    pause_.setSingleShot(true);
    pause_.setInterval(300);
    connect(&pause_, &QTimer::timeout, this, &ExerciseBox::judge);
    connect(debug_, &QPushButton::clicked, this, &ExerciseBox::debugFailure);
    connect(save, &QPushButton::clicked, this, &ExerciseBox::saveAnswersAs);
    connect(redeclare_, &QPushButton::clicked, this,
            [this] { replaceText(std::string(*judged_->redeclared)); });
    connect(resume_, &QPushButton::clicked, this, &ExerciseBox::resumeWanted);
    connect(earlier_, &QPushButton::clicked, this, &ExerciseBox::offerEarlier);
    connect(&judging_, &Job::failed, this, [this](const QString& cause) {
        say("This exercise has an error", cause.trimmed(), &Colours::bad);
    });
    Document& document = controller.document();
    connect(&document, &Document::textChanged, this, [this, &document] {
        if (!work_)
            return;
        work_->text = document.text();
        work_->doubt.clear();
        judging_.cancel();
        debug_->setEnabled(false);
        redeclare_->setEnabled(false);
        pause_.start();
    });
    connect(&controller.exercise(), &CurrentExercise::changed, this, [this, &document] {
        document.setScope([terms = controller_.exercise().terms()](Progress& progress) {
            try {
                return terms ? terms->task(progress).scope() : nullptr;
            } catch (const CompileError&) {
                return std::shared_ptr<const TaskScope>(); // The error is shown when the answer is judged.
            }
        });
    });
    connect(&document, &Document::wasReset, this, [this] {
        end();
        say("Another program is open", "Your answer is kept.", &Colours::muted);
        resume_->parentWidget()->show();
    });
}

Workspace ExerciseBox::momentOf(std::size_t page) const {
    const Lesson& lesson = answers_.store().lesson();
    const Workspace& moment = lesson.momentOf(page);
    const auto own = lesson.pages[page].exercise ? answers_.store().answerTo(page) : std::nullopt;
    return own && own->entry.text != moment.text ? withOtherText(moment, own->entry.text) : moment;
}

void ExerciseBox::begin(std::size_t page) {
    const Lesson& lesson = answers_.store().lesson();
    const Workspace& moment = lesson.momentOf(page);
    const std::string& text = controller_.document().text();
    const auto own = answers_.store().answerTo(page);
    work_ = {page,        {*lesson.pages[page].exercise, moment.edition, lesson.aids},
             moment.text, text,
             text,        own ? own->doubt : QString()};
    controller_.exercise().set(work_->terms);
    rules_->setProse(qs(describeRules(work_->terms.exercise.rules)));
    rules_->setVisible(!rules_->prose().isEmpty());
    say({}, {}, &Colours::muted);
    showProgress();
    const std::size_t place = placeForInstructions(text);
    controller_.requests().showSource(SourceSpan::between(userFile, place, place));
    judge();
}

void ExerciseBox::keep() {
    if (!work_)
        return;
    const bool kept = answers_.change([this](AnswerStore& store) {
        if (work_->text != work_->kept)
            store.put(work_->page, work_->text, std::exchange(work_->kept, work_->text));
        else if (store.hasUnwritten())
            store.flush();
    });
    if (kept && controller_.document().text() == work_->text)
        program_.noteKeptElsewhere();
}

void ExerciseBox::end() {
    keep();
    work_.reset();
    controller_.exercise().set(std::nullopt);
    judged_.reset();
    pause_.stop();
    judging_.cancel();
}

void ExerciseBox::replaceText(const std::string& text) {
    keep();
    work_->kept = text;
    answers_.change([&](AnswerStore& store) { store.put(work_->page, text); });
    Document& document = controller_.document();
    document.change(TextChange::between(document.text(), text));
    showProgress();
}

void ExerciseBox::startAgain() {
    if (work_->text != work_->start &&
        ask(*window(), "Start this exercise again? Your answer stays under “Earlier…”.",
            QMessageBox::Yes | QMessageBox::Cancel) == QMessageBox::Yes &&
        work_)
        replaceText(work_->start);
}

void ExerciseBox::offerEarlier() {
    keep();
    auto* menu = new QMenu(this);
    menu->setAttribute(Qt::WA_DeleteOnClose);
    menu->setToolTipsVisible(true);
    for (const auto& [entry, doubt] : answers_.store().earlier(work_->page)) {
        const QDateTime when = QDateTime::fromString(entry.written, Qt::ISODate).toLocalTime();
        const QString title =
            (when.isValid() ? QLocale().toString(when, QLocale::ShortFormat) : "An earlier answer") +
            (entry.solved ? ", solved" : "") + (doubt.isEmpty() ? "" : ", perhaps for another task");
        menu->addAction(title, this,
                        [this, text = entry.text] {
                            if (work_)
                                replaceText(text);
                        })
            ->setToolTip(literalTip(qs(entry.text).left(600)));
    }
    menu->popup(earlier_->mapToGlobal(earlier_->rect().bottomLeft()));
}

ExerciseBox::Judged ExerciseBox::judgeText(const CurrentExercise::Terms& terms, const std::string& text,
                                           Progress& progress) {
    const Task task = terms.task(progress);
    Judged judged{text, task.judge({"answer", text}, {.prove = true, .proveSeconds = 20}, progress),
                  task.par() ? task.par() : terms.exercise.par};
    if (!judged.grade.program)
        return judged;
    if (const ProgramPtr own = compile({"answer", text}, terms.edition, progress).program; !own)
        judged.redeclared = task.declarationsLackedBy(text) + text;
    else if (showsAnotherTask(*own, task.program()))
        judged.redeclared = withAssignment(text, {}, task.assignment());
    if (judged.redeclared == text)
        judged.redeclared.reset();
    return judged;
}

void ExerciseBox::judge() {
    keep();
    judging_.start([terms = work_->terms,
                    text = work_->text](Progress& progress) { return judgeText(terms, text, progress); },
                   [this](const Judged& judged) { showGrade(judged); });
}

void ExerciseBox::showGrade(const Judged& judged) {
    judged_ = judged;
    const Grade& grade = judged.grade;
    const bool wrong = grade.result && grade.result->counterexample;
    if (wrong)
        controller_.cases().addCounterexample(*grade.program, *grade.result->counterexample);
    const QString length =
        grade.program ? qs(describeAgainstPar(grade.program->length(), judged.par, !wrong)) : QString();
    QStringList detail{work_->doubt, grade.correct() ? "" : qs(grade.message), length};
    if (judged.redeclared)
        detail << "The `word` lines in your text differ from the task's. Your answer was judged with the "
                  "task's words.";
    detail.removeAll(QString());
    if (grade.correct())
        say("✓ Right on every input", detail.join('\n'), &Colours::good);
    else if (wrong && work_->text == work_->start)
        say("Your turn", detail.join('\n'), &Colours::text);
    else if (wrong)
        say("✗ Not right yet", detail.join('\n'), &Colours::bad);
    else if (grade.result)
        say("No failure found, but not proved right", detail.join('\n'), &Colours::text);
    else
        say("It cannot be judged", detail.join('\n'), &Colours::bad);
    for (const auto& [button, offered] :
         {std::pair(debug_, wrong), std::pair(redeclare_, judged.redeclared.has_value())}) {
        button->setEnabled(true);
        button->parentWidget()->setVisible(offered);
    }

    answers_.change([&](AnswerStore& store) {
        if (grade.correct() && !store.answerTo(work_->page))
            store.put(work_->page, work_->text); // The starting text was right as it stood.
        store.setSolved(work_->page, work_->text, grade.correct());
    });
    showProgress();
    QAccessibleEvent alert(verdict_, QAccessible::Alert);
    QAccessible::updateAccessibility(&alert);
}

void ExerciseBox::say(const QString& verdict, const QString& detail, QColor Colours::* tone) {
    if (verdict != verdict_->text()) {
        for (const QPushButton* button : {debug_, redeclare_, resume_})
            button->parentWidget()->hide();
    }
    earlier_->setEnabled(isWorking());
    tone_ = tone;
    QPalette palette;
    palette.setColor(QPalette::WindowText, theme_.colours().*tone);
    verdict_->setPalette(palette);
    verdict_->setText(verdict);
    detail_->setProse(detail);
}

void ExerciseBox::showProgress() {
    const std::size_t all = answers_.store().exercises().size();
    progress_->setText(QString("%1 of %2 solved").arg(all - answers_.unsolved().size()).arg(all));
    earlier_->setVisible(!answers_.store().earlier(work_->page).empty());
}

void ExerciseBox::debugFailure() {
    const Grade grade = judged_->grade;
    Operands operands = grade.result->counterexample->operands;
    Document& document = controller_.document();
    // The student's own words may be in another order than the task's.
    if (document.state() == Document::State::Ready)
        operands = operandsOf(document.table()->program(), inputRegistersOf(*grade.program, operands));
    document.setEdition(work_->terms.edition);
    controller_.inputs().enter(operands);
    say(verdict_->text(),
        detail_->prose().section("\n\n", 0, 0) + "\n\nThat input is set up. Press Step to follow it.", tone_);
}

bool ExerciseBox::settleWithOtherWindows() {
    showProgress();
    const auto stored = answers_.store().answerTo(work_->page);
    if (!stored || stored->entry.text == work_->text)
        return true;
    const auto choice = work_->text == work_->start
                            ? QMessageBox::No
                            : ask(*window(),
                                  "Another window has changed your answer to this exercise. Hand in the text "
                                  "shown here?\n\nChoose No to hand in the other window's text instead. "
                                  "Either way, the other text is kept under “Earlier…”.",
                                  QMessageBox::Yes | QMessageBox::No | QMessageBox::Cancel);
    if (choice == QMessageBox::Cancel || !work_)
        return false;
    replaceText(choice == QMessageBox::Yes ? std::string(work_->text) : stored->entry.text);
    if (judged_)
        answers_.change([&](AnswerStore& store) {
            store.setSolved(work_->page, judged_->text, judged_->grade.correct());
        });
    return true;
}

void ExerciseBox::saveAnswersAs() {
    keep();
    answers_.refresh();
    if (!work_ || settleWithOtherWindows())
        answers_.saveAs(*window());
}

} // namespace backjump::ui
