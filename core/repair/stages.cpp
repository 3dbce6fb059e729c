#include "core/repair/stages.h"

#include "core/repair/weights.h"

namespace backjump::repairs {

std::vector<EditScope> stagesFor(unsigned edits, const WorkingText& working) {
    const TextRange& own = working.own;
    const TextRange copies{userFile, own.end + 1, working.text.size()};
    const TextRange all{userFile, own.begin, working.text.size()};

    // Most faults are slips, and slips are few. With one that has to be expanded they are still quick.
    const EditScope slips{.text = own, .costLimit = weight::slipLimit, .expanded = 1};
    // All that the first stage left out. One edit of any kind is few enough to try.
    const EditScope otherEdits{.text = own, .leastCost = weight::slipLimit, .expanded = 1, .addsCalls = true};
    // Wrong instructions in a text of the right length. Nothing is expanded, and nothing shifts.
    const EditScope wrongInstructions{.text = own, .onlyChanges = true};
    // A missing MOV, SET or loop step, with another or with a slip. The other calls are too many to combine.
    const EditScope missingCalls{
        .text = own, .costLimit = weight::commonLimit, .expanded = 1, .addsCalls = true};
    // Slips that each have to be expanded. These two stages seldom finish, so they come last.
    const EditScope statementSlips{.text = own, .costLimit = weight::slipLimit, .expanded = edits};
    const EditScope anything{.text = own, .expanded = edits};

    // A misprint is looked for only after the user's own text, which is what the user can be asked to change.
    // Misprints are wrong instructions, so those come before anything that has to be expanded.
    const EditScope misprintedInstructions{.text = all, .costLimit = weight::slipLimit};
    const auto in = [](const TextRange& text, EditScope stage) {
        stage.text = text;
        return stage;
    };

    std::vector<EditScope> stages =
        edits == 1 ? std::vector{slips, otherEdits}
                   : std::vector{slips, wrongInstructions, missingCalls, statementSlips, anything};
    if (working.copies.empty())
        return stages;
    if (edits == 1)
        stages.insert(stages.end(), {in(copies, slips), in(copies, otherEdits)});
    else
        stages.insert(stages.end(), {misprintedInstructions, in(all, wrongInstructions),
                                     in(all, statementSlips), in(all, anything)});
    return stages;
}

} // namespace backjump::repairs
