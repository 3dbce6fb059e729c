#include "ui/analysis/shortening.h"

#include "core/analysis/check.h"
#include "ui/painting/text.h"

namespace backjump::ui {

QString Piece::name() const {
    if (range.length() == program->length())
        return "the whole program";
    const FrameTree& frames = program->frames();
    QString pass;
    for (const FrameId id : frames.path(range.first)) {
        const Frame& frame = frames[id];
        if (frame.range == range && frame.kind == Frame::Kind::Call)
            return qs(frames.label(id));
        if (frame.range == range && frames[frame.parent].kind == Frame::Kind::Call)
            pass = qs(frames.label(id) + " of " + frames.label(frame.parent));
        else if (frame.range == range)
            pass = QString("one copy (%1) of the block on line %2")
                       .arg(qs(frames.label(id)))
                       .arg(locate(program->sources()[frame.site.file], frame.site).line);
    }
    if (!pass.isEmpty())
        return pass;
    return range.length() == 1 ? "position " + groupedText(range.first)
                               : "positions " + groupedText(range.first) + " to " + groupedText(range.last);
}

Piece pieceOf(ProgramPtr program, Edition edition, const std::optional<Selection::Range>& selected,
              Position near, Progress& progress) {
    Piece piece{.range = {1, program->length()}};
    if (const auto* text = selected ? std::get_if<TextRange>(&*selected) : nullptr) {
        const std::optional<PositionRange> range = rangeOfText(*program, edition, *text, near, progress);
        if (!range)
            throw RewriteRefused("no instruction of this program comes from the selected text");
        piece.range = *range;
        piece.selectedText = *text;
    } else if (selected) {
        piece.range = std::get<PositionRange>(*selected);
    }
    requireOneWayIn(*program, piece.range);
    piece.isProgram = piece.range.length() == program->length() &&
                      std::ranges::count(program->instructions(), Instruction::halt()) > 0 &&
                      (program->bankSize(Bank::Out) > 0 || !program->expectations().empty());
    if (piece.isProgram && program->bankSize(Bank::In) <= ShortestOptions::mostRegisters)
        piece.missesExpect = check(*program, progress).counts[Fault::Wrong] > 0;
    piece.program = std::move(program);
    return piece;
}

Version versionWith(const Piece& piece, std::span<const Instruction> instructions, const QString& title) {
    if (instructions.empty())
        return {nullptr, title};
    Program::Parts parts{
        .instructions = spliced(*piece.program,
                                std::array{Splice{piece.range, {instructions.begin(), instructions.end()}}})};
    std::ranges::copy_if(piece.program->words(), std::back_inserter(parts.words), &Word::declared);
    const Frame root{.range = {1, static_cast<Position>(parts.instructions.size())}, .subtreeEnd = 2};
    const Frame own{
        .range = {piece.range.first, piece.range.first + static_cast<Position>(instructions.size()) - 1},
        .subtreeEnd = 2,
        .title = 1,
        .kind = Frame::Kind::Call};
    parts.frames = FrameTree({root, own}, {{}, {title.toStdString(), title.toStdString()}});
    return {std::make_shared<const Program>(std::move(parts)), title};
}

} // namespace backjump::ui
