#include "core/files/trace_export.h"

#include "core/files/text_file.h"

#include <QIODevice>
#include <fmt/format.h>

namespace backjump {
namespace {

class BufferedOutput {
public:
    explicit BufferedOutput(QIODevice& device) : device_(device) {}

    template <class... Arguments>
    void print(fmt::format_string<Arguments...> format, Arguments&&... arguments) {
        fmt::format_to(std::back_inserter(buffer_), format, std::forward<Arguments>(arguments)...);
        if (buffer_.size() > 1 << 16)
            flush();
    }

    void flush() {
        if (!writeFully(device_, QByteArrayView(buffer_.data(), std::ssize(buffer_))))
            throw FileError("The export cannot be written", device_.errorString());
        buffer_.clear();
    }

private:
    QIODevice& device_;
    fmt::memory_buffer buffer_;
};

/// What happened at one step: an instruction's effect, or an edit of the user's.
struct Event {
    std::uint64_t step = 0;
    Position position = 0; ///< 0 for an edit
    Effect effect;
};

template <class Visit>
void forEachEvent(const History& history, std::uint64_t lastStep, Progress& progress, Visit visit) {
    const Program& program = history.program();
    MachineState state = history.start();
    auto edit = history.edits().begin();
    while (true) {
        for (; edit != history.edits().end() && edit->step == state.steps; ++edit) {
            const Cell cell = program.cell(edit->reg);
            writeWord(program, state, {edit->reg}, edit->value ? 1 : 0);
            visit(Event{state.steps,
                        0,
                        {.kind = Effect::Kind::Write, .cell = cell, .changed = true, .after = edit->value}},
                  state);
        }
        if (state.steps == lastStep || !state.running())
            return;
        const bool fresh =
            program.at(state.position).writes() &&
            state.written[program.cell(targetOf(program, state, program.at(state.position)))] == 0;
        Effect effect = step(program, state);
        effect.changed = effect.changed || fresh;
        visit(Event{state.steps, state.previous, effect}, state);
        if (state.steps % 256 == 0)
            progress.report(static_cast<double>(state.steps) / static_cast<double>(lastStep));
    }
}

const char* accessOf(const Instruction& instruction) {
    if (instruction.writes())
        return instruction.reads() ? "read-write" : "write";
    return instruction.reads() ? "read" : "";
}

void writeCsv(const History& history, std::uint64_t lastStep, BufferedOutput& out, Progress& progress) {
    const Program& program = history.program();
    out.print("step,position,instruction,access,register,name,bit\r\n");
    forEachEvent(history, lastStep, progress, [&](const Event& event, const MachineState&) {
        if (event.position == 0) {
            out.print("{},,,edit,", event.step);
        } else {
            // A spreadsheet would take a leading + or - for the start of a formula.
            const Instruction& instruction = program.at(event.position);
            out.print("{},{},{}{},{},", event.step, event.position,
                      instruction.test() == Test::None ? "" : "'", toString(instruction),
                      accessOf(instruction));
        }
        if (event.effect.cell == noCell) {
            out.print(",,\r\n");
            return;
        }
        const Register reg = program.registerAt(event.effect.cell);
        out.print("{},{},{:d}\r\n", toString(reg), program.describe(reg), event.effect.after);
    });
}

void writeVcd(const History& history, std::uint64_t lastStep, BufferedOutput& out, Progress& progress) {
    const Program& program = history.program();
    const std::vector<Word>& words = program.words();
    out.print("$version Backjump " BACKJUMP_VERSION
              " $end\n$comment One time unit is one step. $end\n$timescale 1 ns $end\n"
              "$scope module machine $end\n$var integer 32 p position $end\n$scope module words $end\n");
    for (std::size_t i = 0; i < words.size(); ++i) {
        const std::uint32_t width = words[i].registers.width;
        out.print("$var reg {} w{} {}{} $end\n", width, i, words[i].name,
                  width > 1 ? fmt::format(" [{}:0]", width - 1) : "");
    }
    out.print("$upscope $end\n$upscope $end\n$enddefinitions $end\n#0\n$dumpvars\nb1 p\n");

    std::string bits;
    const auto dump = [&](std::size_t index, const MachineState& state) {
        const RegisterRange& range = words[index].registers;
        bits.clear();
        for (Cell cell = program.cell(range.last()) + 1; cell-- > program.cell(range.first);)
            bits += state.written[cell] == 0 ? 'x' : state.values[cell] != 0 ? '1' : '0';
        out.print("{}{}{}w{}\n", range.width > 1 ? "b" : "", bits, range.width > 1 ? " " : "", index);
    };
    for (std::size_t i = 0; i < words.size(); ++i)
        dump(i, history.start());
    out.print("$end\n");

    forEachEvent(history, lastStep, progress, [&](const Event& event, const MachineState& state) {
        if (event.position != 0)
            out.print("#{}\nb{:b} p\n", event.step, state.position);
        for (std::size_t i = 0; event.effect.changed && i < words.size(); ++i) {
            if (words[i].registers.contains(program.registerAt(event.effect.cell)))
                dump(i, state);
        }
    });
}

/// Only instructions, names and numbers come here, which have no other special characters.
std::string forLatex(std::string_view text) {
    std::string result;
    for (const char letter : text) {
        if (letter == '_')
            result += "\\_"; // Only the typewriter font has it under its own code.
        else if (letter == '\\' || letter == '#')
            result += fmt::format("\\symbol{{{}}}", static_cast<int>(letter));
        else
            result += letter;
    }
    return result;
}

} // namespace

void exportTrace(const History& history, std::uint64_t lastStep, TraceFormat format, QIODevice& device,
                 Progress& progress) {
    BufferedOutput out(device);
    (format == TraceFormat::Csv ? writeCsv : writeVcd)(history, lastStep, out, progress);
    out.flush();
}

void exportListing(const Program& program, QIODevice& device, Progress& progress) {
    BufferedOutput out(device);
    out.print("\\documentclass{{article}}\n\\usepackage{{longtable}}\n\\begin{{document}}\n\\begin{{"
              "longtable}}{{rll}}\n"
              "position & instruction & register or target \\\\ \\hline\n\\endhead\n");
    const FrameTree& frames = program.frames();
    FrameId nextFrame = 1;
    for (Position position = 1; position <= program.length(); ++position) {
        progress.report(static_cast<double>(position) / program.length());
        for (; nextFrame < frames.size() && frames[nextFrame].range.first == position; ++nextFrame) {
            if (frames[nextFrame].kind == Frame::Kind::Call)
                out.print("& \\multicolumn{{2}}{{l}}{{\\textit{{{}}}}} \\\\*\n",
                          forLatex(frames.label(nextFrame)));
        }
        const Instruction& instruction = program.at(position);
        const std::string remark = instruction.isJump()
                                       ? fmt::format("$\\to {}$", instruction.successor(position))
                                   : instruction.isBasic() ? forLatex(program.describeOperand(instruction))
                                                           : "";
        out.print("{} & \\texttt{{{}}} & {} \\\\\n", position, forLatex(toString(instruction)), remark);
    }
    out.print("\\end{{longtable}}\n\\end{{document}}\n");
    out.flush();
}

} // namespace backjump
