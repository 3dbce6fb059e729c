#include "ui/panels/panel_table.h"

#include "ui/panels/breakpoints/breakpoints_panel.h"
#include "ui/panels/cases/cases_card.h"
#include "ui/panels/explanation/explanation_card.h"
#include "ui/panels/flow/flow_view.h"
#include "ui/panels/formula/formula_view.h"
#include "ui/panels/loop/loop_view.h"
#include "ui/panels/multiplication/multiplication_view.h"
#include "ui/panels/registers/registers_card.h"
#include "ui/panels/sequence/sequence_panel.h"
#include "ui/panels/source/source_panel.h"
#include "ui/panels/timeline/timeline_card.h"
#include "ui/panels/why/why_card.h"

namespace backjump::ui {
namespace {

template <class Content>
Card::Parts contentAlone(Controller& controller, const Theme& theme) {
    return {new Content(controller, theme)};
}

} // namespace

std::span<const Panel> panelTable() {
    using enum PanelId;
    using enum Panel::Side;
    using enum Panel::Shown;
    static constexpr auto table = std::to_array<Panel>({
        {Sequence,
         "sequence",
         "Sequence",
         Qt::Key_1,
         contentAlone<SequencePanel>,
         Tab,
         {},
         Always,
         "Up and Down select a row. Hold Shift to select several. Right and Left unfold and fold. Enter "
         "follows a jump, and Backspace returns. Space toggles a breakpoint. The Menu key lists more "
         "commands."},
        {Source,
         "source",
         "Source",
         Qt::Key_2,
         contentAlone<SourcePanel>,
         Tab,
         {},
         Always,
         "Ctrl+Space completes a name. F9 toggles a breakpoint on the caret's line. Ctrl+/ toggles comments, "
         "and Tab and Shift+Tab indent. Esc and then Tab leaves the editor."},
        {Flow,
         "flow",
         "Flow",
         Qt::Key_8,
         contentAlone<FlowView>,
         Tab,
         {},
         Always,
         "The arrows select. Enter opens a box, Backspace closes it, and Home shows the running instruction. "
         "Space toggles a breakpoint. Plus and Minus zoom, and 0 shows the whole graph."},
        {Formula,
         "formula",
         "Formula",
         Qt::Key_U,
         contentAlone<FormulaView>,
         Tab,
         {},
         Always,
         "Right and Left go through the calls, and show each one's definition."},
        {Registers, "registers", "Registers", Qt::Key_3, makeRegistersCard, Right, Sequence, Always,
         "The arrows choose a bit. Y asks why, Space flips it, W goes to its last write and C to its next "
         "change. Move right from bit 0 to choose the word's value. There, Y asks why, Enter changes it, and "
         "Space shows all digits of a wide word. The Menu key lists more commands."},
        {Loop, "loop", "Loop", Qt::Key_4, makeLoopCard, Below, Registers, GivenRoom,
         "Up and Down go to another pass. Left and Right choose the loop."},
        {Multiplication, "multiplication", "Long multiplication", Qt::Key_5, contentAlone<MultiplicationView>,
         Right, Loop, GivenRoom},
        {Explanation, "explanation", "Explanation", Qt::Key_unknown, makeExplanationCard, Bottom},
        {Timeline, "timeline", "Timeline", Qt::Key_6, makeTimelineCard, Below, Explanation, UnlessPresenting,
         "Left, Right, Home and End move. Plus and Minus zoom, and 0 shows the whole run."},
        {Breakpoints, "breakpoints", "Breakpoints", Qt::Key_7, makeBreakpointsCard, Below, Sequence,
         OnRequest,
         "Space turns the chosen breakpoint on or off, Enter shows its place, and Delete removes it."},
        {Cases, "cases", "Cases", Qt::Key_9, makeCasesCard, Right, Multiplication, GivenRoom,
         "Up and Down go to another input. Y asks why it goes wrong, and C goes to where its run first "
         "differs from one that passes."},
        {Why, "why", "Why", Qt::Key_I, makeWhyCard, Right, Cases, GivenRoom,
         "Up and Down select. Right and Left open and close. Enter goes to the line's step, and Backspace "
         "returns."},
    });
    static_assert(std::ranges::all_of(
        table, [](const Panel& panel) { return &table[static_cast<std::size_t>(panel.id)] == &panel; }));
    return table;
}

std::optional<PanelId> panelNamed(const QString& name) {
    const qsizetype index = panelNames().indexOf(name);
    return index < 0 ? std::nullopt : std::optional(static_cast<PanelId>(index));
}

QStringList panelNames() {
    QStringList names;
    for (const Panel& panel : panelTable())
        names << panel.name;
    return names;
}

} // namespace backjump::ui
