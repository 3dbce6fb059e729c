#include "core/debug/debugger.h"
#include "core/debug/loops.h"
#include "core/debug/narration.h"
#include "core/debug/operation_narration.h"
#include "core/files/lesson.h"
#include "core/language/compiler.h"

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

void read(const QByteArray& bytes, Progress& progress) {
    Workspace workspace;
    if (bytes.contains("backjump-lesson")) {
        workspace = parseLesson(bytes, "fuzz").momentOf(0);
    } else if (bytes.startsWith('{')) {
        workspace = parseWorkspace(bytes, "fuzz");
        require(parseWorkspace(serialise(workspace), "again") == workspace, "a workspace reads back");
    } else {
        workspace.text = decodeText(bytes, "fuzz");
    }
    const Compilation compilation = compile({"fuzz", workspace.text}, workspace.edition, progress);
    for (const Diagnostic& diagnostic : compilation.diagnostics)
        toString(diagnostic);
    require(compilation.program || !compilation.diagnostics.empty(), "a refusal has a reason");
    if (compilation.program && compilation.program->length() < 20'000)
        exercise(workspace, compilation.program, progress);
}

} // namespace

/// The input is a program, a workspace or a lesson, whichever it looks like.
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
