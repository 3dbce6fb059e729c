#include "ui/analysis/shortening.h"

#include "ui/common/text.h"

namespace backjump::ui {

QString Piece::name() const {
    if (range.length() == program->length())
        return "the whole program";
    const FrameTree& frames = program->frames();
    const QString positions =
        range.length() == 1 ? "position " + groupedText(range.first)
                            : "positions " + groupedText(range.first) + " to " + groupedText(range.last);
    for (const FrameId id : frames.path(range.first)) {
        if (frames[id].range != range)
            continue;
        const FrameId parent = frames[id].parent;
        const bool needsParent = frames[id].kind == Frame::Kind::Pass && parent != rootFrame;
        return qs(frames.label(id)) + (needsParent ? " of " + qs(frames.label(parent)) : "");
    }
    return positions;
}

Piece pieceOf(ProgramPtr program, Edition edition, const std::optional<Controller::Extent>& extent,
              Position near, Progress& progress) {
    Piece piece{.range = {1, program->length()}};
    if (const auto* text = extent ? std::get_if<TextStretch>(&*extent) : nullptr) {
        const std::optional<PositionRange> range = rangeOfText(*program, edition, *text, near, progress);
        if (!range)
            throw RewriteRefused("no instruction of this program comes from the selected text");
        piece.range = *range;
        piece.selectedText = *text;
    } else if (extent) {
        piece.range = std::get<PositionRange>(*extent);
    }
    requireOneWayIn(*program, piece.range);
    piece.isProgram = piece.range.length() == program->length() &&
                      std::ranges::count(program->instructions(), Instruction::halt()) > 0 &&
                      (program->bankSize(Bank::Out) > 0 || !program->expectations().empty());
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

QString describeRewrite(const Rewrite& rewrite, Position lengthBefore) {
    const QString where = rewrite.definition.empty() ? "your text"
                          : rewrite.copiesDefinition
                              ? "a copy of " + qs(rewrite.definition) + " in your program"
                              : "your " + qs(rewrite.definition);
    return QString("Apply edits %1%2. The program goes from %3 instructions to %4%5.")
        .arg(where, rewrite.keepsOldText ? ", and keeps the old text for other cases" : "",
             groupedText(lengthBefore), groupedText(rewrite.length),
             rewrite.uses > 1 ? ", as " + groupedText(rewrite.uses) + " like pieces change" : "");
}

QString sentenceFrom(const QString& clause) {
    // A clause that begins with an instruction keeps its spelling.
    const bool beginsWithWord =
        std::ranges::all_of(clause.section(' ', 0, 0), [](QChar c) { return c.isLetter(); });
    return (beginsWithWord ? clause.first(1).toUpper() + clause.mid(1) : clause) + ".";
}

} // namespace backjump::ui
