#include "tests/support/programs.h"
#include "tests/ui/driver.h"
#include "ui/panels/flow/flow_survey.h"

#include <QApplication>
#include <QClipboard>
#include <QPlainTextEdit>
#include <QTextBlock>

namespace backjump::test {
namespace {

void showFlow(Driver& ui) {
    ui.press(Qt::CTRL | Qt::Key_8);
}

QString crumbs(Driver& ui) {
    return ui.shown("Flow").section('\n', 0, 0);
}

/// The spot of the node that is filled as the next.
bool isMarked(Driver& ui, const QString& spot) {
    const QRect rect = ui.view("Flow").spotRect(spot);
    return !rect.isEmpty() &&
           ui.view("Flow").viewport()->grab().toImage().pixelColor(rect.center().x(), rect.top() + 3) ==
               ui.window.theme().colours().currentRow;
}

/// `T1[3] ? 0`, for each edge of the frame that has the look.
QStringList edgesThatAre(ui::EdgeLook look, Driver& ui) {
    const Snapshot& now = ui.window.controller().session().snapshot();
    const Position position = now.state().position;
    const ui::FlowSurvey survey =
        ui::surveyFlow(now, {now.program().frames().innermost(position), position}, nullptr, {});
    const ui::FlowDrawing& drawing = *survey.sheet->drawing;
    QStringList edges;
    for (std::size_t i = 0; i < survey.edges.size(); ++i) {
        const FlowGraph::Edge& edge = drawing.graph.edges[i];
        if (survey.edges[i] == look)
            edges << drawing.nodes[edge.from].caption + (!edge.reply ? "" : *edge.reply ? " 1" : " 0");
    }
    return edges;
}

} // namespace

class GraphsTest : public QObject {
    Q_OBJECT

private slots:
    void theTopIsBoxesAndABackwardEdge() {
        Driver ui;
        showFlow(ui);
        QCOMPARE(crumbs(ui), "LMUL3(4)");
        QVERIFY(isMarked(ui, "box 1"));
        for (const char* text : {"ZPAD(8, 4, T1)", "T2[0] ?", "TSTNZ(3, T4)", "terminated", "not begun"})
            VERIFY_SHOWS(ui.shown("Flow"), text);
        const QRect add = ui.view("Flow").spotRect("box 50");
        ui.press(Qt::Key_F8);
        ui.press(Qt::Key_F8);
        VERIFY_SHOWS(ui.shown("Flow"), "T4 = 3");
        QCOMPARE(crumbs(ui), "LMUL3(4) › pass 2");
        QVERIFY(isMarked(ui, "node 48"));
        QCOMPARE(ui.view("Flow").spotRect("box 50"), add);
    }

    void aStepLightsThePathOfThisEntry() {
        Driver ui;
        showFlow(ui);
        ui.type("Step", "150");
        QCOMPARE(crumbs(ui), "LMUL3(4) › pass 2 › ADD(8, T1, T3, T3) › bit 3");
        QVERIFY(isMarked(ui, "node 134") && !isMarked(ui, "node 129"));
        QVERIFY(!ui.shown("Flow").contains('#'));
        QCOMPARE(edgesThatAre(ui::EdgeLook::Lit, ui), QStringList{"T1[3] ? 1"});
        QCOMPARE(edgesThatAre(ui::EdgeLook::Plain, ui), (QStringList{"T3[3] ? 0", "c ? 0", "T3[3] ← 1"}));
        ui.press(Qt::Key_F11);
        QVERIFY(isMarked(ui, "node 145")); // The jump before it has vanished.
        QCOMPARE(edgesThatAre(ui::EdgeLook::Lit, ui), (QStringList{"T1[3] ? 1", "T3[3] ? 1"}));
    }

    void thePrintedAdderNeverClearsTheCarry() {
        Driver ui({"LMUL3(4)", Edition::Corrected, {13, 11}, {}, {}, 40});
        showFlow(ui);
        VERIFY_SHOWS(ui.shown("Flow"), "c ← 0");
        ui.choose("Edition", "printed");
        ui.type("Step", "40");
        VERIFY_SHOWS(ui.shown("Flow"), "c ← 1");
        QVERIFY(!ui.shown("Flow").contains("c ← 0"));
    }

    void boxesOpenAndTheBreadcrumbLeadsOut() {
        Driver ui({"LMUL3(2048)"});
        showFlow(ui);
        const PositionRange add = ui.window.controller().document().table()->program().loops()[0].span;
        ui.clickSpot("Flow", QString("box %1").arg(add.first + 2));
        VERIFY_SHOWS(ui.shown("Flow"), "bit 3\nbit 4 … bit 4095\nSHL(4096, 1, T1, T1)");
        ui.clickSpot("Flow", QString("box %1").arg(add.first + 3 + 4 * 26));
        VERIFY_SHOWS(crumbs(ui), "bit 4 back to the run");
        ui.clickSpot("Flow", QString("node %1").arg(add.first + 3 + 5 * 26));
        VERIFY_SHOWS(ui.shown("Flow"), "T1[5] ?");
        ui.clickSpot("Flow", "LMUL3(2048)");
        QCOMPARE(crumbs(ui), "LMUL3(2048)");
        ui.press(Qt::Key_F11);
        QCOMPARE(crumbs(ui), "LMUL3(2048)"); // The user's choice holds while the run is inside it.
        ui.press(Qt::Key_Home);
        QCOMPARE(crumbs(ui), "LMUL3(2048) › MOV(2048, I1, T1) › bit 0");
    }

    void itWorksFromTheKeyboard() {
        Driver ui;
        showFlow(ui);
        for (const Qt::Key key : {Qt::Key_Down, Qt::Key_Down, Qt::Key_Return, Qt::Key_Down, Qt::Key_Space})
            ui.press(key);
        ui.press(Qt::CTRL | Qt::Key_C);
        QCOMPARE(QGuiApplication::clipboard()->text(), "T1[5] ← 0");
        ui.press(Qt::Key_Backspace);
        QCOMPARE(crumbs(ui), "LMUL3(4)");
        const int width = ui.view("Flow").spotRect("box 17").width();
        ui.press(Qt::Key_Minus);
        QVERIFY(ui.view("Flow").spotRect("box 17").width() < width);
        ui.press(Qt::Key_0);
        QCOMPARE(ui.view("Flow").spotRect("box 17").width(), width);
        ui.press(Qt::Key_F5);
        VERIFY_SHOWS(ui.shown("Explanation"), "Breakpoint 1 at position 18.");
    }

    void theSelectionIsSharedAndTakesABreakpoint() {
        Driver ui({"+in:1.get\n#3\nSET(2, 1, out:1)\nout:3.set:1\n#0\n"});
        showFlow(ui);
        VERIFY_SHOWS(ui.shown("Flow"), "inaction");
        ui.clickSpot("Flow", "node 5");
        ui.press(Qt::CTRL | Qt::Key_1);
        ui.press(Qt::CTRL | Qt::Key_C);
        QCOMPARE(QGuiApplication::clipboard()->text(), "out:3.set:1");
        ui.press(Qt::Key_Up);
        ui.press(Qt::CTRL | Qt::Key_2);
        QCOMPARE(ui.find<QPlainTextEdit>("Source text").textCursor().block().text(), "SET(2, 1, out:1)");
        ui.press(Qt::Key_Up);
        ui.press(Qt::Key_Up);
        showFlow(ui);
        ui.press(Qt::CTRL | Qt::Key_C);
        QCOMPARE(QGuiApplication::clipboard()->text(), "in:1 ?");
        ui.clickSpot("Flow", "gutter node 5");
        ui.press(Qt::Key_F5);
        QVERIFY(isMarked(ui, "node 5"));
        ui.press(Qt::Key_F5);
        QVERIFY(isMarked(ui, "node 0"));
    }

    void aLongFlatProgramShowsWhereTheRunIs() {
        Driver ui({flat("LMUL2(8)").toStdString(), Edition::Corrected, {0xffff}});
        showFlow(ui);
        for (const char* step : {"900", "30"}) {
            ui.type("Step", step);
            while (ui.window.controller()
                       .session()
                       .snapshot()
                       .program()
                       .at(ui.window.controller().session().snapshot().state().position)
                       .isJump())
                ui.press(Qt::Key_F11);
            VERIFY_SHOWS(crumbs(ui), "positions ");
            QVERIFY(isMarked(
                ui, QString("node %1").arg(ui.window.controller().session().snapshot().state().position)));
        }
    }

    void anyProgramIsDrawnWithNoNodeOnAnother() {
        Random random(41);
        for (int trial = 0; trial < 60; ++trial) {
            const ui::FlowDrawingPtr drawing = ui::drawFlow(build(randomProgram(random)), rootFrame, 1, {});
            for (const ui::FlowDrawing::Node& node : drawing->nodes)
                QCOMPARE(
                    std::ranges::count_if(
                        drawing->nodes, [&](const auto& other) { return other.rect.intersects(node.rect); }),
                    1);
            for (std::size_t i = 0; i < drawing->edges.size(); ++i) {
                const FlowGraph::Edge& edge = drawing->graph.edges[i];
                const auto label = drawing->edges[i].label;
                const QPointF end =
                    label ? drawing->labels[*label].onward.last() : drawing->edges[i].points.last();
                QVERIFY(drawing->nodes[edge.from]
                            .rect.adjusted(-3, -3, 3, 3)
                            .contains(drawing->edges[i].points.first()));
                QVERIFY(drawing->nodes[edge.to].rect.adjusted(-3, -3, 3, 3).contains(end));
            }
        }
    }

    void anEditWhileItIsOnShowIsFollowed() {
        Driver ui;
        showFlow(ui);
        ui.clickSpot("Flow", "box 50");
        ui.press(Qt::CTRL | Qt::Key_P, false);
        ui.type("n", "1");
        QCOMPARE(crumbs(ui), "LMUL3(1)");
    }

    void compareShowsWhatMatched() {
        Driver ui;
        ui.press(Qt::CTRL | Qt::Key_M);
        VERIFY_SHOWS(ui.shown("First graph"), "✓\nSHR(4, 1, T2, T2)\n");
        VERIFY_SHOWS(ui.shown("First graph"), "DEC(3, T4, T4) no match");
        VERIFY_SHOWS(ui.shown("Second graph"), "✓\npass 4");
        ui.clickSpot("First graph", "box 50");
        VERIFY_SHOWS(ui.shown("Second graph"), "LMUL2(4) › pass 1 › ADD(8, T1, T3, T3)");
    }

    void compareShowsWhereTheRunsPart() {
        Driver printed({"LMUL1(3)", Edition::Printed});
        printed.press(Qt::CTRL | Qt::Key_M);
        VERIFY_SHOWS(printed.shown("First graph"), "as printed");
        VERIFY_SHOWS(printed.shown("Second graph"), "✗\nc ← 1 c ← 0");
    }
};

const bool graphsSuite = suite<GraphsTest>("graphs");

} // namespace backjump::test

#include "graphs_test.moc"
