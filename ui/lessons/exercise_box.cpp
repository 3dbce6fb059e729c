#include "ui/lessons/exercise_box.h"

#include "ui/painting/text.h"
#include "ui/widgets/file_dialogs.h"
#include "ui/widgets/job_bar.h"

#include <QAccessible>

namespace backjump::ui {
namespace {

QString againstPar(Position length, std::optional<Position> par, bool counts) {
    const QString count = counted(length, "instruction");
    if (!par)
        return count + ".";
    if (!counts)
        return count + "; par is " + groupedText(*par) + ".";
    if (length == *par)
        return count + ", which is par.";
    return QString("%1, %2 %3 the par of %4.")
        .arg(count, groupedText(length > *par ? length - *par : *par - length),
             length > *par ? "over" : "under", groupedText(*par));
}

QString rulesText(TaskRules rules) {
    if (!rules.library)
        return rules.backwardJumps ? "No library calls." : "No library calls or backward jumps.";
    return rules.backwardJumps ? "" : "No backward jumps.";
}

} // namespace

ExerciseBox::ExerciseBox(Controller& controller, const Theme& theme, ProgramFile& program)
    : controller_(controller), theme_(theme), program_(program), judging_(this) {
    verdict_->setObjectName("Exercise verdict");
    detail_->setObjectName("Exercise detail");
    progress_->setObjectName("Exercises solved");
    QPushButton* save = textButton("Save answers…");
    save->setFlat(true);
    save->setToolTip("All your answers to this lesson, as one file to hand in");
    const auto stop = [this] {
        judging_.cancel();
        say("Not judged", "It is judged again when you change the text.", &Colours::muted);
    };
    setLayout(column(theme, {3, 0, 6},
                     {rules_, verdict_, detail_, new JobBar(theme, judging_, "", stop),
                      row(theme, {}, {debug_, nullptr}), row(theme, {}, {progress_, nullptr, save})}));
    onTheme(theme, this, [this] {
        verdict_->setFont(theme_.sans(15, true));
        say(verdict_->text(), detail_->text(), tone_);
    });

    pause_.setSingleShot(true);
    pause_.setInterval(300);
    connect(&pause_, &QTimer::timeout, this, &ExerciseBox::judge);
    connect(debug_, &QPushButton::clicked, this, &ExerciseBox::debugFailure);
    connect(save, &QPushButton::clicked, this, &ExerciseBox::saveAnswersAs);
    connect(&judging_, &Job::failed, this, [this](const QString& cause) {
        say("This exercise is at fault", cause.trimmed(), &Colours::bad);
    });
    Document& document = controller.document();
    connect(&document, &Document::textChanged, this, [this, &document] {
        if (!work_)
            return;
        work_->entry.text = document.text();
        work_->entry.solved = false;
        judging_.cancel();
        debug_->setEnabled(false);
        pause_.start();
    });
    connect(&document, &Document::wasReset, this, [this] {
        end();
        say("Another program is open", "Your answer is kept. Set up this page again to go on with it.",
            &Colours::muted);
    });
}

void ExerciseBox::guarded(const std::function<void()>& write) {
    try {
        write();
    } catch (const FileError& error) {
        controller_.requests().complain(
            QString("Your answers are not being kept, so save them. %1").arg(error.what()));
    }
}

void ExerciseBox::openBook(const Lesson& lesson, bool kept) {
    end();
    exercises_.clear();
    for (std::size_t page = 0; page < lesson.pages.size(); ++page) {
        if (lesson.pages[page].exercise)
            exercises_ << exerciseName(lesson, page);
    }
    book_ = AnswerBook(lesson.title);
    for (int attempt = 0; attempt < 2 && kept && !exercises_.isEmpty() && !book_.isKept(); ++attempt) {
        try {
            book_ = AnswerBook::kept(lesson.title);
        } catch (const FileError& error) {
            controller_.requests().complain(
                QString("Your earlier answers cannot be read. %1.").arg(error.what()));
        }
    }
}

void ExerciseBox::notePage(std::size_t page) {
    guarded([&] { book_.setPage(page); });
}

Workspace ExerciseBox::momentOf(const Lesson& lesson, std::size_t page) const {
    Workspace moment = lesson.momentOf(page);
    const Answers::Entry* own =
        lesson.pages[page].exercise ? answers().find(exerciseName(lesson, page)) : nullptr;
    return own && own->text != moment.text ? Workspace{own->text, moment.edition, moment.inputs} : moment;
}

void ExerciseBox::begin(const Lesson& lesson, std::size_t page) {
    const Lesson::Exercise& exercise = *lesson.pages[page].exercise;
    work_ = {exercise,
             lesson.momentOf(page).text,
             {exerciseName(lesson, page), taskDigest(exercise.task), controller_.document().text()}};
    const Answers::Entry* before = answers().find(work_->entry.exercise);
    work_->entry.solved = before && before->solved;
    edition_ = lesson.momentOf(page).edition;
    rules_->setText(rulesText(exercise.rules));
    rules_->setVisible(!rules_->text().isEmpty());
    say({}, {}, &Colours::muted);
    showProgress();
    // The caret goes to the last line that has anything on it, which in a starting text is where to write.
    const std::string& text = work_->entry.text;
    const std::size_t line = text.find_last_of('\n', text.find_last_not_of(" \t\n")) + 1;
    controller_.requests().showSource(SourceSpan::between(userFile, line, line));
    judge();
}

void ExerciseBox::keep() {
    if (!work_)
        return;
    const Answers::Entry* known = answers().find(work_->entry.exercise);
    guarded([&] {
        if (known ? *known != work_->entry || unwritten_
                  : work_->entry.text != work_->start || work_->entry.solved) {
            unwritten_ = true;
            book_.put(work_->entry);
            unwritten_ = false;
        }
        if (controller_.document().text() == work_->entry.text)
            program_.noteKeptElsewhere();
    });
}

void ExerciseBox::end() {
    keep();
    work_.reset();
    judged_.reset();
    pause_.stop();
    judging_.cancel();
}

void ExerciseBox::startAgain() {
    Document& document = controller_.document();
    if (document.text() != work_->start)
        document.change(TextChange::between(document.text(), work_->start));
}

void ExerciseBox::judge() {
    keep();
    judging_.start(
        [exercise = work_->exercise, text = work_->entry.text, edition = edition_](Progress& progress) {
            const Task task({"task", exercise.task}, edition, exercise.rules, progress);
            return Judged{task.judge({"answer", text}, {}, progress), task.par(),
                          task.declarationsLackedBy(text)};
        },
        [this](const Judged& judged) { showGrade(judged); });
}

void ExerciseBox::showGrade(const Judged& judged) {
    judged_ = judged;
    const Grade& grade = judged.grade;
    const bool wrong = grade.result && grade.result->counterexample;
    const QString length =
        grade.program ? againstPar(grade.program->length(), judged.par, !wrong) : QString();
    if (grade.correct())
        say("✓ Right on every input", length, &Colours::good);
    else if (wrong && work_->entry.text == work_->start)
        say("Your turn", qs(grade.message) + "\n" + length, &Colours::text);
    else if (wrong)
        say("✗ Not right yet", qs(grade.message) + "\n" + length, &Colours::bad);
    else
        say(grade.result ? "No fault found" : "It cannot be judged",
            (qs(grade.message) + "\n" + length).trimmed(), grade.result ? &Colours::text : &Colours::bad);
    debug_->setEnabled(true);
    debug_->parentWidget()->setVisible(wrong);
    work_->entry.solved = grade.result && grade.result->counts == FaultCounts{};
    keep();
    showProgress();
    QAccessibleEvent alert(verdict_, QAccessible::Alert);
    QAccessible::updateAccessibility(&alert);
}

void ExerciseBox::say(const QString& verdict, const QString& detail, QColor Colours::* tone) {
    if (verdict != verdict_->text())
        debug_->parentWidget()->hide();
    tone_ = tone;
    QPalette palette;
    palette.setColor(QPalette::WindowText, theme_.colours().*tone);
    verdict_->setPalette(palette);
    verdict_->setText(verdict);
    detail_->setText(detail);
}

void ExerciseBox::showProgress() {
    const auto solved = std::ranges::count_if(exercises_, [this](const QString& name) {
        const Answers::Entry* entry = answers().find(name);
        return entry && entry->solved;
    });
    progress_->setText(QString("%1 of %2 solved").arg(solved).arg(exercises_.size()));
}

void ExerciseBox::debugFailure() {
    const Grade grade = judged_->grade;
    Operands operands = grade.result->counterexample->operands;
    Document& document = controller_.document();
    // The student's own words may be in another order than the task's, or be missing.
    if (document.state() == Document::State::Ready)
        operands = operandsOf(document.table()->program(), inputRegistersOf(*grade.program, operands));
    else if (!judged_->declarations.empty())
        document.change({0, "", judged_->declarations});
    document.setEdition(edition_);
    controller_.inputs().enter(operands);
    say(verdict_->text(),
        detail_->text().section("\n\n", 0, 0) + "\n\nThat input is set up. Press Step to follow it.", tone_);
}

void ExerciseBox::saveAnswersAs() {
    keep();
    const QString path =
        askWhereToSave(*window(), "Save My Answers", fileNameFor(answers().lesson) + "." + answersSuffix,
                       {QString("Answers (*.%1)").arg(answersSuffix)})
            .path;
    try {
        if (!path.isEmpty())
            writeAtomically(path, serialise(answers()));
    } catch (const FileError& error) {
        controller_.requests().complain(error.what());
    }
}

} // namespace backjump::ui
