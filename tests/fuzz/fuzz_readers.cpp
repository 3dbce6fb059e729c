#include "app/grading/marks.h"
#include "core/analysis/shortest.h"
#include "core/course/answer_store.h"
#include "core/course/starting_text.h"
#include "core/course/student_copy.h"
#include "core/debug/debugger.h"
#include "core/debug/loops.h"
#include "core/debug/narration.h"
#include "core/debug/operation_narration.h"
#include "core/debug/start_run.h"
#include "core/language/compiler.h"
#include "core/repair/repair.h"
#include "core/rewrite/rewrite.h"
#include "core/why/why.h"

#include <chrono>
#include <cstdio>
#include <future>
#include <thread>

namespace {

using namespace backjump;

void require(bool holds, const char* what) {
    if (holds)
        return;
    std::fprintf(stderr, "Broken: %s\n", what);
    std::abort();
}

void exercise(const Workspace& workspace, const ProgramPtr& program, Progress& progress) {
    require(measureLength({"fuzz", workspace.text}, workspace.edition, progress) == program->length(),
            "len is the length");
    std::string listing;
    for (const Instruction& instruction : program->instructions())
        listing += toString(instruction) + ";";
    const ProgramPtr again = compile({"listing", listing}).program;
    require(again && std::ranges::equal(again->instructions(), program->instructions()),
            "a listing reads back");

    const auto table = std::make_shared<const BlockTable>(program);
    MachineState state = initialState(*program, workspace.inputs);
    Runner runner(table, state);
    runner.runTo(3000);
    stepUntil(*program, state, 3000);
    require(runner.state() == state, "the fast runner agrees with the stepper");
    checkExpectations(*program, state);
    if (state.running())
        explainNext(*program, state);
    if (const auto call = narratedCallAt(*program, state.position))
        explainOperation(*program, *call, state, state.position);
    if (!program->loops().empty())
        counterOf(*program, 0);
    const std::vector<PositionRange> here{{state.position, state.position}};
    const std::vector<PositionRange> found =
        Anchor::atInstruction(*program, state.position).resolve(*program);
    require(found == here, "an anchor finds its instruction");

    Replay(table, initialState(*program), editsFor(*program, workspace.edits)).runTo(100, progress);
    for (const auto& [breakpoint, positions] : workspace.breakpoints) {
        place(*program, breakpoint);
        if (const auto* anchor = std::get_if<Anchor>(&breakpoint.target); anchor && positions)
            anchorFor(*program, anchor->kind, *positions);
    }
}

/// The search runs its own result on the stepper, and throws what nothing here catches if the two disagree.
void shorten(const Program& program, Edition edition, std::size_t seed, Progress& progress) {
    const auto first = static_cast<Position>(1 + seed % program.length());
    const PositionRange range{first, std::min(program.length(), first + static_cast<Position>(seed % 5))};
    try {
        requireOneWayIn(program, range);
        const Shortest best = findShortest(fragmentOf(program, range),
                                           {.likeness = Likeness::Fragment, .seconds = 0.01}, progress);
        const Rewrite edit = rewrite(program, edition, {range, best.instructions}, {}, progress);
        require(measureLength({"edited", edit.text}, edition, progress) == edit.length,
                "an edit gives the length that it promises");
    } catch (const SearchRefused&) {  // NOLINT(bugprone-empty-catch): refusing a piece is a right answer
    } catch (const RewriteRefused&) { // NOLINT(bugprone-empty-catch)
    }
}

void explain(const Workspace& workspace, const ProgramPtr& program, Progress& progress) {
    constexpr std::uint64_t mostSteps = 2000;
    if (program->cellCount() == 0)
        return;
    const auto history = startRun(program, workspace.inputs, editsFor(*program, workspace.edits), progress);
    const RunEnd end = history->endWithin(mostSteps, progress).value_or(RunEnd{Outcome::Limit, mostSteps});
    OriginFinder finder(history, progress);
    if (end.outcome == Outcome::Diverges)
        askWhyItGoesOn(finder, end, progress);
    const Register reg = program->registerAt(static_cast<Cell>(workspace.text.size() % program->cellCount()));
    for (const WhyLine& line : askWhy(finder, {reg, end.step}, progress).lines) {
        require(line.step <= end.step, "a cause comes before what it explains");
        if (line.opens)
            require(!askWhy(finder, *line.opens, progress).head.text().empty(), "a cause can be opened");
    }
}

void mend(const Workspace& workspace, Progress& progress) {
    const RepairOptions brief{.seconds = 0.03,
                              .check = {.exhaustiveBits = 6, .samples = 64, .stepLimit = 1000, .threads = 1}};
    const Repair found = repair({"fuzz", workspace.text}, workspace.edition, brief, progress);
    describeSearch(found, brief);
    if (found.outcome != Repair::Outcome::Mended)
        return;
    const ProgramPtr mended = compile({"mended", found.text}, workspace.edition, progress).program;
    require(mended && check(*mended, progress, brief.check).failures() == 0,
            "a repair's text passes the check");
}

void grade(const Lesson::Exercise& exercise, const Workspace& answer, Progress& progress) {
    const CheckOptions brief{.exhaustiveBits = 6, .samples = 64, .stepLimit = 1000, .threads = 1};
    try {
        const Task task({"task", exercise.task}, answer.edition, exercise.rules, progress);
        if (task.par() > 2000U)
            return;
        require(!task.judge({"answer", answer.text}, brief, progress).message.empty(),
                "a grade has a reason");
        const std::string start = withAssignment(answer.text, "", task.assignment());
        require(placeForInstructions(start) <= start.size(), "the caret is in the text");
    } catch (const CompileError&) { // NOLINT(bugprone-empty-catch): refusing a task is a right answer
    }
}

Lesson twoExercises() {
    Lesson lesson{"Version 3", {}, "week"};
    for (const char* name : {"Copy", "Invert"})
        lesson.pages.push_back(
            {name, {}, Workspace{"!"}, {}, {}, Lesson::Exercise{std::string("! //") + name, {}, name}});
    return lesson;
}

void openAnswers(const Answers& answers) {
    const Matching matching = matchAnswers(twoExercises(), answers);
    require(matching.count() + matching.leftOver.size() == answers.entries.size(),
            "no answer is dropped or used twice");
    const AnswerStore store = AnswerStore::showing(twoExercises(), answers, {});
    for (std::size_t page = 0; page < matching.matches.size(); ++page) {
        const auto& match = matching.matches[page];
        require(!match || store.answerTo(page)->entry.text == answers.entries[match->entry].text,
                "the window shows what is graded");
        store.earlier(page);
    }
}

void readArchive(const QByteArray& bytes) {
    using namespace grading;
    static const Assignments assignments = assignmentsOf(twoExercises(), Edition::Corrected, {});
    MarkSheet marks(assignments, "task");
    forEachHandInOf("class.zip", bytes, [&](const HandIn& handIn) {
        const Submissions contents =
            handIn.mayBeAnswer() ? submissionsIn(handIn, assignments) : Submissions();
        require(!handIn.mayBeAnswer() || !contents.all.empty(), "a file has a row");
        marks.addHandIn(handIn, contents);
        for (const Submission& submission : contents.all)
            marks.addVerdict(submission, {.message = submission.refusal});
    });
    marks.csv();
}

void read(const QByteArray& bytes, Progress& progress) {
    if (bytes.startsWith("PK")) {
        readArchive(bytes);
        return;
    }
    Workspace workspace;
    if (bytes.contains("backjump-lesson")) {
        const Lesson lesson = parseLesson(bytes, "fuzz");
        require(parseLesson(serialise(lesson), "again") == lesson, "a lesson reads back");
        workspace = lesson.momentOf(0);
        if (lesson.pages[0].exercise)
            grade(*lesson.pages[0].exercise, workspace, progress);
        Lesson identified = lesson;
        identify(identified);
        require(parseLesson(serialise(identified), "again") == identified, "identities read back");
        const Lesson copy = studentCopyOf(lesson, progress).lesson;
        require(std::ranges::equal(exercisesOf(copy), exercisesOf(lesson), {}, &ExerciseKey::task,
                                   &ExerciseKey::task),
                "a student's copy has the same tasks");
    } else if (bytes.contains("backjump-answers")) {
        const Answers answers = parseAnswers(bytes, "fuzz");
        require(parseAnswers(serialise(answers), "again") == answers, "answers read back");
        openAnswers(answers);
        return;
    } else if (bytes.startsWith('{')) {
        workspace = parseWorkspace(bytes, "fuzz");
        require(parseWorkspace(serialise(workspace), "again") == workspace, "a workspace reads back");
    } else {
        require(bytesFromText(textFromBytes(bytes)) == bytes, "a file's name keeps its bytes");
        workspace.text = decodeText(bytes, "fuzz");
        Answer{"5", 0, true}.fitOf(QString::fromStdString(workspace.text));
    }
    const Compilation compilation = compile({"fuzz", workspace.text}, workspace.edition, progress);
    for (const Diagnostic& diagnostic : compilation.diagnostics)
        toString(diagnostic);
    require(compilation.program || !compilation.diagnostics.empty(), "a refusal has a reason");
    if (compilation.program && compilation.program->length() < 20'000) {
        exercise(workspace, compilation.program, progress);
        explain(workspace, compilation.program, progress);
        if (!compilation.program->expectations().empty())
            mend(workspace, progress);
        shorten(*compilation.program, workspace.edition, workspace.text.size(), progress);
    }
}

} // namespace

/// The input is a program, a workspace, a lesson, answers or a zip archive, whichever it looks like.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    Progress progress;
    std::promise<void> finished;
    // A few letters may rightly ask for seconds of expanding. The fuzzer's time is better spent elsewhere.
    const std::jthread watchdog([&progress, end = finished.get_future()] {
        if (end.wait_for(std::chrono::milliseconds(150)) == std::future_status::timeout)
            progress.cancel();
    });
    try {
        read(QByteArray(reinterpret_cast<const char*>(data), static_cast<qsizetype>(size)), progress);
    } catch (const FileError&) { // NOLINT(bugprone-empty-catch): refusing a file is a right answer
    } catch (const Cancelled&) { // NOLINT(bugprone-empty-catch)
    }
    finished.set_value();
    return 0;
}
