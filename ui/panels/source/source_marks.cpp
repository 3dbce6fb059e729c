#include "ui/panels/source/source_panel.h"

#include "core/machine/stepper.h"
#include "ui/painting/text.h"
#include "ui/panels/source/source_arrows.h"

#include <QTextBlock>
#include <set>

// What SourcePanel draws over the text.

namespace backjump::ui {

void SourcePanel::markRun(QList<QTextEdit::ExtraSelection>& selections,
                          std::map<int, CodeEditor::LineMarks>& marks) {
    const Snapshot& snapshot = controller_.session().snapshot();
    if (!snapshot || &snapshot.program() != currentProgram())
        return;
    const auto highlight = [&](SourceSpan span, const QColor& colour) -> CodeEditor::LineMarks& {
        selections.append({text_->cursorAt(file_, span.offset, span.end()), {}});
        selections.last().format.setBackground(colour);
        return marks[text_->cursorAt(file_, span.offset, span.offset).blockNumber()];
    };
    const FrameTree& frames = snapshot.program().frames();
    const Position position = snapshot.state().position;
    // While the run is in another file, the innermost call in this one stands for it.
    bool isPlaced = snapshot.program().span(position).file == file_;
    for (FrameId id = frames.innermost(position); id != rootFrame; id = frames[id].parent) {
        if (frames[id].site.file != file_)
            continue;
        const bool isCall = frames[id].kind == Frame::Kind::Call;
        const bool isCurrent = isCall && !std::exchange(isPlaced, true);
        CodeEditor::LineMarks& line = highlight(frames[id].site, isCurrent ? theme_.colours().currentRow
                                                                 : isCall  ? theme_.colours().well
                                                                           : Qt::transparent);
        line.current = line.current || isCurrent;
        QString& note = line.note;
        if (text_->bytesOf(file_).compare(frames[id].site.offset, frames[id].site.length, frames.label(id)) !=
            0)
            note = qs(frames.label(id)) + (note.isEmpty() ? "" : " › " + note);
    }
    if (const SourceSpan span = snapshot.program().span(position); span.file == file_) {
        CodeEditor::LineMarks& line = highlight(span, theme_.colours().currentRow);
        line.current = true;
        if (const std::string flat = toString(snapshot.program().at(position));
            text_->bytesOf(file_).compare(span.offset, span.length, flat) != 0)
            line.note += (line.note.isEmpty() ? "" : " › ") + qs(flat);
    }
}

void SourcePanel::markPaths(std::map<int, CodeEditor::LineMarks>& marks) {
    constexpr Position longestToSearch = 1U << 21;
    constexpr std::uint32_t mostBitsToRun = 16;
    const Program* program = currentProgram();
    const Snapshot& snapshot = controller_.session().snapshot();
    const auto select = [this](SourceSpan span) { return text_->cursorAt(file_, span.offset, span.end()); };
    std::vector<CodeEditor::Arrow> arrows;
    std::vector<QTextCursor> dimmed;
    if (!program || !snapshot || &snapshot.program() != program || text_->isPartial()) {
        editor_->setOverlay({}, {});
        return;
    }
    const Position current = snapshot.state().position;
    const bool followsCaret = lead_ == Lead::User && program->length() <= longestToSearch;
    const auto atCaret =
        followsCaret ? positionAtByte(*program, file_,
                                      SourceText::stretchOf(file_, editor_->textCursor()).begin, current)
                     : std::nullopt;
    for (const Position position : std::set{current, atCaret.value_or(current)}) {
        const Instruction& instruction = program->at(position);
        const MachineState& state = snapshot.state();
        const bool isNext = position == current && state.running() && instruction.isBasic();
        // Where a test leads may be just what a lesson is asking.
        if (isNext && controller_.display().hidesFuture())
            continue;
        const std::optional<SourceArrow> arrow = arrowFrom(
            *program, position, file_,
            isNext ? std::optional(state.values[program->cell(targetOf(*program, state, instruction))] != 0)
                   : std::nullopt);
        if (!arrow || controller_.session().racing())
            continue;
        const Colours& colours = theme_.colours();
        if (arrow->to)
            arrows.push_back({select(arrow->from), select(*arrow->to),
                              arrow->isFault    ? colours.bad
                              : arrow->backward ? colours.loop
                                                : colours.accent,
                              instruction.isBasic() && !isNext});
        if (arrow->isFault || (position == atCaret && !arrow->note.empty())) {
            CodeEditor::LineMarks& line = marks[select(arrow->from).blockNumber()];
            line.note = qs(arrow->note);
            line.noteIsFault = arrow->isFault;
        }
    }
    if (CaseRuns& runs = controller_.cases(); file_ == userFile && !controller_.display().hidesFuture()) {
        if (program->bankSize(Bank::In) <= mostBitsToRun)
            runs.want();
        for (const SourceSpan span : runs.isCurrent() ? runs.result()->unreached : std::vector<SourceSpan>())
            dimmed.push_back(select(span));
    }
    editor_->setOverlay(std::move(arrows), std::move(dimmed));
}

void SourcePanel::mark() {
    if (!isVisible() || editor_->document() != text_->documentOf(file_))
        return;
    QList<QTextEdit::ExtraSelection> selections;
    std::map<int, CodeEditor::LineMarks> marks;
    markRun(selections, marks);
    markPaths(marks);
    for (const auto& [line, note] : values_->notesFor(text_->isPartial() ? nullptr : currentProgram(), file_))
        marks[line - 1].values = qs(note.text);
    for (const SourceSpan span : file_ == userFile ? faults_ : std::vector<SourceSpan>()) {
        selections.append({text_->cursorAt(file_, span.offset, span.end()), {}});
        selections.last().format.setBackground(theme_.colours().badRow);
        selections.last().format.setForeground(theme_.colours().bad);
        selections.last().format.setProperty(QTextFormat::FullWidthSelection, span.length == 0);
    }
    for (const PlacedBreakpoint& placed : controller_.breakpoints().all()) {
        const auto* anchor = std::get_if<Anchor>(&placed.breakpoint.target);
        if (const Site* site = anchor ? &anchor->levels.back().site : nullptr;
            site && text_->idOf(*site) == file_)
            marks[text_->cursorAt(file_, site->begin, site->begin).blockNumber()].breakpoint = placed;
    }
    for (const Diagnostic& problem : problems_->problems()) {
        const SourceSpan span = problem.location.span;
        if (span.file != file_ || controller_.document().state() == Document::State::Stale)
            continue;
        const bool error = problem.severity == Diagnostic::Severity::Error;
        // Something missing at the end of a line has no text of its own, so the letter before it is marked.
        const bool atEnd =
            span.offset > 0 && (span.length == 0 || text_->bytesOf(file_)[span.offset] == '\n');
        selections.append({text_->cursorAt(file_, span.offset - (atEnd ? 1 : 0), span.end()), {}});
        QTextCharFormat& format = selections.last().format;
        format.setUnderlineStyle(error ? QTextCharFormat::WaveUnderline : QTextCharFormat::DashUnderline);
        format.setUnderlineColor(error ? theme_.colours().bad : theme_.colours().text);
        if (error)
            format.setBackground(theme_.colours().badRow);
    }
    editor_->setExtraSelections(selections);
    editor_->setMarks(std::move(marks));
}

} // namespace backjump::ui
