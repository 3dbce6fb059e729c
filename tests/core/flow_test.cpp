#include "core/debug/operations.h"
#include "core/flow/edge_counter.h"
#include "core/machine/stepper.h"
#include "tests/support/programs.h"
#include "tests/support/suite.h"

#include <fmt/format.h>

namespace backjump::test {
namespace {

/// Random text with frames around parts of it, so that boxes are entered and left in every way.
std::string withFrames(const std::string& text, Random& random) {
    std::string result;
    const QStringList instructions = flat(text).split("; ");
    for (qsizetype first = 0; first < instructions.size();) {
        const qsizetype count = random.between(1, 6);
        const std::string part = instructions.mid(first, count).join("; ").toStdString();
        result += random.oneIn(2) ? part + "\n" : fmt::format("def F{0}() {{ {1} }}\nF{0}()\n", first, part);
        first += count;
    }
    return result;
}

} // namespace

class FlowTest : public QObject {
    Q_OBJECT

private slots:
    void theThreadLeadsWhereTheStepperGoes() {
        Random random(31);
        for (int trial = 0; trial < 300; ++trial) {
            const ProgramPtr program = build(randomProgram(random));
            const Thread thread = *threadOf(*program);
            MachineState state = initialState(*program, std::vector{random.bits(6)});
            Destination due = thread.start;
            while (state.running() && state.steps < 500) {
                const Instruction& instruction = program->at(state.position);
                if (instruction.isBasic()) {
                    QCOMPARE(due.position, state.position);
                    const bool content =
                        state.values[program->cell(targetOf(*program, state, instruction))] != 0;
                    const auto node =
                        std::ranges::find(thread.nodes, state.position, &Thread::Node::position);
                    QVERIFY(node != thread.nodes.end());
                    due = node->next[instruction.method().replyTo(content) ? 1 : 0].value();
                }
                step(*program, state);
            }
            if (!state.running())
                QCOMPARE(due.kind, state.status == Status::Terminated ? Destination::Kind::Terminated
                                                                      : Destination::Kind::Inaction);
        }
    }

    void edgesAreCountedAsTheyAreTaken() {
        Random random(32);
        const Progress progress;
        for (int trial = 0; trial < 200; ++trial) {
            const ProgramPtr program = build(withFrames(randomProgram(random), random));
            const FrameId frame =
                random.oneIn(2) ? rootFrame : random.between(0, program->frames().size() - 1);
            const FlowGraph graph = flowOf(*program, frame, program->frames()[frame].range.first, progress);
            const EdgeCounter counter(*program, graph);
            Replay replay = historyOf(program, {random.bits(6)})->replay();
            std::vector<std::uint64_t> counts(graph.edges.size());
            while (replay.before(120)) {
                const Position from = replay.state().position;
                const Instruction& instruction = program->at(from);
                const bool content =
                    instruction.isBasic() &&
                    replay.state().values[program->cell(targetOf(*program, replay.state(), instruction))] !=
                        0;
                const bool skipped = instruction.successor(from, content) == from + 2;
                for (std::size_t edge = 0; edge < graph.edges.size(); ++edge) {
                    counts[edge] +=
                        std::ranges::count_if(graph.edges[edge].ways, [&](const FlowGraph::Way& way) {
                            return way.position == from && way.skips.value_or(skipped) == skipped;
                        });
                }
                replay.step();
                QCOMPARE(counter.countsIn(graph, replay.runner(), progress), counts);
            }
        }
    }

    void aLargeFrameShowsANeighbourhoodThatHoldsStill() {
        const ProgramPtr program = build(flat("LMUL2(8)").toStdString());
        const Progress progress;
        for (Position position = 1; position <= program->length(); position += 7) {
            const FlowGraph graph = flowOf(*program, rootFrame, position, progress);
            QVERIFY(graph.shown.contains(position) && graph.nodes.size() < 100);
            QVERIFY(graph.shown == flowOf(*program, rootFrame, neighbourhoodOf(position), progress).shown);
        }
    }

    void anOperationIsACallWithNoLoopInIt() {
        const auto strides = [](const std::string& text) {
            Debugger debugger(historyOf(build(text), {3, 2}));
            QStringList names;
            while (debugger.runner().state().running()) {
                const Program& program = debugger.runner().program();
                const auto frame = operationAt(program, debugger.runner().state().position);
                names << (frame ? QString::fromStdString(program.frames().title(*frame).name) : ".");
                debugger.move(Move::Operation, Direction::Forward, {});
            }
            return names.join(' ');
        };
        QCOMPARE(strides("LMUL1(2)"), "MOV ZPAD SET . . SHL . ADD SHL MOV .");
        QCOMPARE(strides("aux:90.set:1; LMUL1(2)"), ". MOV ZPAD SET . . SHL . ADD SHL MOV .");
        QCOMPARE(strides("ADD(2, in:1, in:3, out:1); !"), "ADD .");
        QCOMPARE(strides("aux:90.set:1; LMUL3(1)"), ". MOV ZPAD MOV SET SET . . SHL SHR DEC TSTNZ MOV .");
    }
};

const bool flowSuite = suite<FlowTest>("flow");

} // namespace backjump::test

#include "flow_test.moc"
