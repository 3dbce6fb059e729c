#include "ui/lessons/page_form.h"

#include "core/course/starting_text.h"
#include "ui/lessons/exercise_moment.h"
#include "ui/painting/text.h"
#include "ui/panels/panel_table.h"

#include <QRegularExpressionValidator>
#include <QScopedValueRollback>

namespace backjump::ui {
namespace {

template <class Widget>
Widget* named(Widget* widget, const QString& name) {
    widget->setObjectName(name);
    widget->setAccessibleName(name);
    return widget;
}

struct Trial {
    QString report;
    bool fault = false;
    std::optional<std::string> assignment;
};

Trial tryExercise(const Lesson::Exercise& exercise, Edition edition, Progress& progress) {
    const Task task({"task", exercise.task}, edition, exercise.rules, progress);
    QStringList sentences{task.par()
                              ? "The model answer has " + counted(*task.par(), "instruction") + "."
                              : "There is no model answer, so students will see no length to aim for."};
    for (const std::string& doubt : task.doubts({}, progress))
        sentences << qs(doubt);
    return {sentences.join(' '), sentences.size() > 1, task.assignment()};
}

Trial tryQuestion(const Lesson::Question& question, const Workspace& moment, Progress& progress) {
    if (question.value.empty())
        return {
            "Type what students should predict, such as T3. Backjump runs the program to find the answer.",
            true};
    const Answer answer = answerTo(question, moment, progress);
    return {"The answer will be " + qs(answer.value) + ", at step " + groupedText(answer.step) + "."};
}

} // namespace

PageForm::PageForm(Controller& controller, const Theme& theme)
    : controller_(controller), theme_(theme), momentNote_(headerNote(theme, "Page moment")), trying_(this) {
    named(text_, "Page text")->setPlaceholderText("Its text. Markdown works: **bold**, `code`, lists.");
    named(panel_, "Panel pointed at")->addItem("Points at nothing", QString());
    for (const Panel& panel : panelTable())
        panel_->addItem(panel.title, QString(panel.name));
    named(kind_, "Page kind")->addItems({"Asks nothing", "A question", "An exercise"});
    trial_->setObjectName("Page trial");
    QPushButton* take = textButton("Use this moment");
    take->setToolTip("Gives the page the program, the operands and the step that the window shows now");
    question_ = makeQuestionFields();
    exercise_ = makeExerciseFields();
    QBoxLayout* layout = column(theme, {0, 0, 5},
                                {title_, text_, row(theme, {}, {momentNote_, take}),
                                 row(theme, {}, {panel_, kind_}), question_, exercise_, trial_});
    layout->setStretch(1, 1);
    setLayout(layout);
    momentNote_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    take->setSizePolicy(QSizePolicy::Fixed, QSizePolicy::Fixed);
    for (QPlainTextEdit* edit : {text_, start_}) {
        edit->setTabChangesFocus(true);
        edit->setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Ignored);
        onTheme(theme, edit, [edit, &theme] {
            edit->setMinimumHeight(theme.px(54));
            // The style rounds only fields of one line.
            edit->setStyleSheet(QString("QPlainTextEdit { border: 1px solid %1; border-radius: %3px; "
                                        "padding: 2px; background: %4 }"
                                        "QPlainTextEdit:focus { border-color: %2 }")
                                    .arg(theme.colours().border.name(), theme.colours().accent.name(),
                                         QString::number(theme.px(6)), theme.colours().card.name()));
        });
        connect(edit, &QPlainTextEdit::textChanged, this, &PageForm::takeFields);
    }
    for (QLineEdit* edit : {title_, prompt_, value_, step_, within_, explanation_})
        connect(edit, &QLineEdit::textChanged, this, &PageForm::takeFields);
    for (QComboBox* box : {panel_, kind_}) {
        box->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
        connect(box, &QComboBox::currentIndexChanged, this, &PageForm::takeFields);
    }
    connect(kind_, &QComboBox::activated, this, [this] {
        if (kind() == Kind::Exercise)
            panel_->setCurrentIndex(panel_->findData("source"));
    });
    connect(take, &QPushButton::clicked, this, &PageForm::takeMoment);
    connect(&controller.document(), &Document::wasReset, this, [this] { showsMoment_ = false; });
    connect(&controller.document(), &Document::stateChanged, this, &PageForm::showState);
    connect(&trying_, &Job::failed, this, [this](const QString& cause) {
        report(cause.section('\n', 0, 0), true);
        emit tried();
    });
}

bool PageForm::hasEditedTask() const {
    return !isHidden() && page_.exercise && showsMoment_ && moment_.text != controller_.document().text();
}

void PageForm::takeMoment() {
    moment_ = controller_.workspace();
    showsMoment_ = true;
    takeFields();
    emit momentTaken();
}

QWidget* PageForm::makeQuestionFields() {
    for (QLineEdit* number : {step_, within_}) {
        const QRegularExpression digits(number == step_ ? "[0-9]{0,15}" : "[0-9]{0,9}");
        number->setValidator(new QRegularExpressionValidator(digits, number));
        onTheme(theme_, number, [=, this] { number->setFixedWidth(theme_.px(number == step_ ? 78 : 44)); });
    }
    value_->setToolTip(
        "An expression as in a breakpoint's condition, or the word “outcome” to ask how the run ends");
    step_->setToolTip("The step at which the value is taken");
    within_->setToolTip("How far off a guess may be, and still count as close");
    auto* box = new QWidget;
    box->setLayout(
        column(theme_, {0, 0, 5},
               {prompt_, row(theme_, {0, 0, 4}, {value_, mutedLabel("at"), step_, mutedLabel("±"), within_}),
                explanation_}));
    return box;
}

QWidget* PageForm::makeExerciseFields() {
    named(start_, "Starting text")->setLineWrapMode(QPlainTextEdit::NoWrap);
    onTheme(theme_, start_, [this] { start_->setFont(theme_.mono(11.5)); });
    for (QCheckBox* rule : {library_, backwardJumps_}) {
        named(rule, "Allow " + rule->text().toLower())->setToolTip("Whether a student's answer may use them");
        connect(rule, &QCheckBox::toggled, this, &PageForm::takeFields);
    }
    auto* box = new QWidget;
    box->setLayout(
        column(theme_, {0, 0, 4},
               {wrappingLabel("The program is the task. Students start from:", QPalette::PlaceholderText),
                start_, row(theme_, {}, {library_, backwardJumps_})}));
    static_cast<QBoxLayout*>(box->layout())->setStretchFactor(start_, 1);
    return box;
}

Workspace PageForm::momentToWorkOn(const Lesson::Page& page) {
    return page.exercise ? withOtherText(*page.moment, page.exercise->task) : *page.moment;
}

void PageForm::present(const Lesson::Page& page) {
    const QScopedValueRollback quiet(presenting_, true);
    page_ = page;
    moment_ = momentToWorkOn(page);
    showsMoment_ = moment_.text == controller_.document().text();
    const Lesson::Question question = page.question.value_or(Lesson::Question());
    const TaskRules rules = page.exercise ? page.exercise->rules : TaskRules();
    title_->setText(page.title);
    text_->setPlainText(page.text);
    panel_->setCurrentIndex(std::max(0, panel_->findData(page.panel)));
    kind_->setCurrentIndex(static_cast<int>(page.exercise   ? Kind::Exercise
                                            : page.question ? Kind::Question
                                                            : Kind::Plain));
    prompt_->setText(question.prompt);
    value_->setText(qs(question.value));
    step_->setText(question.step ? QString::number(*question.step) : "");
    within_->setText(question.within > 0 ? QString::number(question.within) : "");
    explanation_->setText(question.explanation);
    start_->setPlainText(page.exercise ? qs(page.moment->text) : "");
    assignment_.clear();
    presented_ = page.exercise.value_or(Lesson::Exercise{.id = newIdentity()});
    library_->setChecked(rules.library);
    backwardJumps_->setChecked(rules.backwardJumps);
    showState();
    tryOut();
}

void PageForm::focusTitle() {
    title_->setFocus();
    title_->selectAll();
}

void PageForm::takeFields() {
    if (presenting_)
        return;
    Lesson::Page page{title_->text(), text_->toPlainText(), moment_, panel_->currentData().toString()};
    if (kind() == Kind::Question) {
        page.question = {prompt_->text(), value_->text().trimmed().toStdString(),
                         step_->text().isEmpty() ? std::nullopt : std::optional(step_->text().toULongLong()),
                         explanation_->text(), within_->text().toULongLong()};
    } else if (kind() == Kind::Exercise) {
        // A student's copy keeps the par and the digest of one task, which hold for no other.
        page.exercise = moment_.text == presented_.task
                            ? presented_
                            : Lesson::Exercise{.task = moment_.text, .id = presented_.id};
        page.exercise->rules = {library_->isChecked(), backwardJumps_->isChecked()};
        page.moment = withOtherText(moment_, start_->toPlainText().toStdString());
    }
    const Lesson::Page before = std::exchange(page_, page);
    showState();
    if (page.question != before.question || page.exercise != before.exercise ||
        momentToWorkOn(page) != momentToWorkOn(before))
        tryOut();
    if (page != before)
        emit edited();
}

void PageForm::showState() {
    question_->setVisible(kind() == Kind::Question);
    exercise_->setVisible(kind() == Kind::Exercise);
    static_cast<QBoxLayout*>(layout())->setStretchFactor(exercise_, 2);
    const QString program = qs(moment_.text.substr(0, 200)).trimmed().section('\n', 0, 0);
    const bool changed = moment_.text != controller_.document().text();
    momentNote_->setText(changed ? "The program has changed"
                                 : "Step " + groupedText(moment_.step) + " of " + program);
    momentNote_->setForegroundRole(changed ? QPalette::Link : QPalette::PlaceholderText);
    momentNote_->setToolTip(literalTip(momentNote_->text()));
}

void PageForm::tryOut() {
    trying_.cancel();
    trial_->setVisible(kind() != Kind::Plain);
    if (kind() == Kind::Plain)
        return;
    report("Trying it…", false);
    trying_.start(
        [page = page_](Progress& progress) {
            return page.exercise ? tryExercise(*page.exercise, page.moment->edition, progress)
                                 : tryQuestion(*page.question, *page.moment, progress);
        },
        [this](const Trial& trial) {
            report(trial.report, trial.fault);
            if (trial.assignment)
                followAssignment(*trial.assignment);
            emit tried();
        });
}

void PageForm::followAssignment(const std::string& assignment) {
    const std::string before = std::exchange(assignment_, assignment);
    const std::string start = start_->toPlainText().toStdString();
    const std::string followed = start.empty()    ? startingText(assignment)
                                 : before.empty() ? start
                                                  : withAssignment(start, before, assignment);
    if (followed != start)
        start_->setPlainText(qs(followed));
}

void PageForm::report(const QString& text, bool fault) {
    trial_->setProse(text);
    trial_->setForegroundRole(fault ? QPalette::BrightText : QPalette::PlaceholderText);
}

} // namespace backjump::ui
