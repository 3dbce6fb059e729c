#include "tests/ui/driver.h"
#include "tests/ui/programs.h"
#include "ui/analysis/analysis_window.h"
#include "ui/lessons/lesson_player.h"
#include "ui/lessons/lessons.h"
#include "ui/panels/panel_table.h"

#include <QScrollBar>
#include <QSettings>
#include <QTemporaryDir>

namespace backjump::test {
namespace {

/// What a view shortens, or writes past its sides. A row that scrolling would bring in does not count.
QStringList cutIn(ui::PaintedView& view) {
    const ui::Transcript transcript = view.transcript();
    QStringList cut;
    for (const ui::Transcript::Piece& piece : transcript.pieces) {
        if (piece.isCut || piece.rect.left() < 0 || piece.rect.right() > view.viewport()->width())
            cut << view.objectName() + " cuts " + transcript.text.mid(piece.offset, piece.length);
    }
    return cut;
}

/// All that is wrong with how the page on show fits the window.
QStringList misfitsIn(Driver& ui, ui::PanelId pointedAt) {
    QStringList faults;
    const ui::Card& card = *ui.window.panels().card(pointedAt);
    for (const QWidget* part : card.findChildren<QWidget*>()) {
        if (part->isVisible() && !part->isWindow() && !part->size().isEmpty() &&
            !part->parentWidget()->rect().contains(part->geometry()))
            faults << part->objectName() + part->metaObject()->className() + " sticks out";
    }
    for (ui::PaintedView* view : card.findChildren<ui::PaintedView*>()) {
        // A graph is larger than its view, and is panned.
        if (view->isVisible() && pointedAt != ui::PanelId::Flow)
            faults << cutIn(*view);
        if (view->isVisible() && pointedAt == ui::PanelId::Multiplication && !view->sizeLacking().isNull())
            faults << "the multiplication lacks room";
    }
    if (const auto rows = ui.shown("Loop").count(QRegularExpression("\n\\d+ "));
        pointedAt == ui::PanelId::Loop && rows < 3 && ui.view("Loop").verticalScrollBar()->maximum() > 0)
        faults << QString("Loop has %1 rows").arg(rows);

    if (ui.find("timeline").isVisible() && ui.find("timeline").height() > ui.window.height() / 4)
        faults << "the timeline takes the room of the page";

    const Snapshot& now = ui.window.controller().session().snapshot();
    if (!now)
        return faults;
    if (const QString running = ui::qs(toString(now.program().at(now.state().position)));
        ui.view("Sequence").isVisible() && !ui.shown("Sequence").contains(running))
        faults << "Sequence does not show " + running;
    faults << cutIn(ui.view("Words"));
    if (ui.view("Words").verticalScrollBar()->maximum() > 0)
        faults << "a word is out of sight";
    for (const Word& word : now.program().words()) {
        if (anyWritten(now.program(), now.state(), word.registers) &&
            !ui.shown("Words").contains(
                ui::qs(readWord(now.program(), now.state(), word.registers).get_str())))
            faults << ui::qs(word.name) + "'s value is cut";
    }
    return faults;
}

QString unspaced(const QString& text) {
    return QString(text).remove(' ');
}

} // namespace

class LectureTest : public QObject {
    Q_OBJECT

private slots:
    void cleanup() { QSettings().clear(); }

    void theFormulaLightsTheRunningTermAndOpensACall() {
        Driver ui;
        ui.press(Qt::CTRL | Qt::Key_U);
        VERIFY_SHOWS(unspaced(ui.shown("Formula")), "l₂=281");
        ui.clickSpot("Formula", "call at 319 depth 0");
        VERIFY_SHOWS(unspaced(ui.shown("Formula")), "TSTNZn(s)=");
        ui.press(Qt::Key_Left);
        VERIFY_SHOWS(unspaced(ui.shown("Formula")), "DECn(s,d)=");
        ui.type("Step", "150");
        ui::PaintedView& view = ui.view("Formula");
        QCOMPARE(view.spotRect("running term"), view.spotRect("call at 50 depth 0"));
        VERIFY_SHOWS(unspaced(ui.shown("Formula")), "bit=3");
        ui.type("n", "8");
        VERIFY_SHOWS(unspaced(ui.shown("Formula")), "l₂=545");
    }

    void aFormulaWrapsAndIsExportedWhole() {
        Driver ui(
            {"def LONG(n) { MOV(n + n + n + n + n + n + n + n + n + n + n + n + n + n, in:1, aux:1) }\n" +
             QString("LONG(1); out:1.set:1\n").repeated(120).toStdString() + "out:77.set:0; !"});
        ui.window.resize(1000, 700);
        ui.press(Qt::CTRL | Qt::Key_U);
        ui.press(Qt::Key_Right);
        VERIFY_SHOWS(unspaced(ui.shown("Formula")), "LONGn=");
        QCOMPARE(cutIn(ui.view("Formula")), QStringList());
        const QTemporaryDir folder;
        ui.willChooseFile(folder.filePath("formula.svg"), "SVG");
        ui.chooseFromMenu({"File", "Export", "Picture of", "Sequence"});
        QCOMPARE(readFile(folder.filePath("formula.svg"), 1 << 24).count(">LONG<"), 121);
        QCOMPARE(runWindow({"--export", "formula", "-o", folder.filePath("formula.pdf")}).status, 0);
        VERIFY_SHOWS(pdfPages(folder.filePath("formula.pdf")).at(0), "281");
    }

    void passMovesOneRoundItsJumpAndTheOtherDown() {
        Driver ui;
        ui.chooseFromMenu({"View", "Run Beside It", "LMUL2(4)"});
        ui.press(Qt::Key_F8);
        ui.press(Qt::Key_F8);
        QCOMPARE(ui.shown("Run heading"), "LMUL3(4) length 362\nposition 48, step 128 of 376");
        QCOMPARE(ui.shown("Second heading"), "LMUL2(4) length 1,089\nposition 298, step 111 of 324");
        QCOMPARE(ui.label("Together"), "Both runs make the same changes to the registers that they share, so "
                                       "they move together from change to change.");
        ui.press(Qt::SHIFT | Qt::Key_F8);
        VERIFY_SHOWS(ui.shown("Second sequence"), "45 -aux:10.get");

        const auto ratio = [&] {
            return qRound(1.0 * ui.view("Second length bar").spotRect("length").height() /
                          ui.view("Length bar").spotRect("length").height());
        };
        QCOMPARE(ratio(), 3);
        ui.type("n", "8");
        QCOMPARE(ratio(), 6);
        ui.type("I1", "200");
        ui.press(Qt::Key_F5);
        QCOMPARE(ui.line("Explanation", "✓").left(10), "✓ O = 2200");
        QVERIFY(ui.window.controller().beside().snapshots()[1].end());

        QVERIFY(!ui.shown("Words").contains("′"));
        ui.choose("Program", "LMUL4");
        VERIFY_SHOWS(ui.shown("Words"), "\nT2′"); // Only LMUL2 shifts its multiplier.
        QCOMPARE(ui.label("Together"),
                 "The runs change their registers in different ways, so both move one loop pass at a time.");
        ui.type("n", "1000");
        VERIFY_SHOWS(ui.label("Together"), "The second program cannot run: line 1: the program would have");
        ui.type("n", "8");
        VERIFY_SHOWS(ui.shown("Second heading"), "LMUL2(8) length 4,225");
        ui.chooseFromMenu({"View", "Run Beside It", "Nothing"});
        QVERIFY(!ui.view("Second sequence").isVisible() && ui.find("multiplication").isVisible());
    }

    void runStopsWhereThePrintedAdderGoesWrong() {
        Driver ui(CommandLine{{"-e", "LMUL2(4)", "--input", "3,3", "--beside", "printed"}});
        ui.press(Qt::Key_F5);
        const QString stop = "They first differ here: c is 0 on the left, and 1 on the right.";
        QCOMPARE(ui.label("Together"), stop);
        QVERIFY(ui.line("Words", "c ").contains(" 0 0") && ui.line("Words", "c′").endsWith(" 1 1"));
        QCOMPARE(ui.shown("Words").count("′"), 1);
        ui.press(Qt::Key_F5);
        VERIFY_SHOWS(ui.shown("Explanation"), "O = 9");
        ui.press(Qt::SHIFT | Qt::Key_F5);
        QCOMPARE(ui.label("Together"), stop);
    }

    void theSecondProgramIsSavedAndExported() {
        const QTemporaryDir folder;
        writeAtomically(folder.filePath("other.pga"), "let n = 4\nLMUL1(n)\n");
        Driver ui;
        ui.willChooseFile(folder.filePath("other.pga"));
        ui.chooseFromMenu({"View", "Run Beside It", "A File"});
        ui.type("n", "5");
        const QByteArray saved = serialise(ui.window.controller().workspace());
        QVERIFY(parseWorkspace(saved, "saved").beside ==
                SecondProgram({"let n = 5\nLMUL1(n)\n", Edition::Corrected, "other.pga"}));
        QVERIFY_THROWS_EXCEPTION(
            FileError, parseWorkspace(QByteArray(saved).replace("\"version\": 2", "\"version\": 1"), "old"));

        const QString picture = folder.filePath("both.svg");
        QCOMPARE(runWindow({QString(SOURCE_DIR) + "/tests/data/beside.backjump", "--export", "sequence", "-o",
                            picture})
                     .status,
                 0);
        VERIFY_SHOWS(readFile(picture, 1 << 22), ">position 298, step 111 of 324<");
    }

    void aFlagThatIsMisusedSaysSo() {
        const std::vector<std::pair<QStringList, QString>> refusals{
            {{"--beside", "LMUL9(4)"}, "--beside:1:1:"},
            {{"--beside", "missing.pga"}, "cannot be opened"},
            {{"--lesson", "adding", "--beside", "!"}, "whose pages choose their own"},
            {{"--lesson", "adding", "--page", "6"}, "a number from 1 to 5"},
            {{"--lesson", "adding", "--page", "0"}, "a number from 1 to 5"},
            {{"--page", "1"}, "only when a lesson is opened"},
            {{"--export", "handout", "-o", "x.pdf"}, "--lesson NAME --export handout"}};
        for (const auto& [arguments, message] : refusals) {
            const Exit exit = runWindow(arguments);
            VERIFY_SHOWS(exit.errors, message);
            QCOMPARE(exit.status, 2);
        }
    }

    void theProgramIsChangedWithoutLeavingThePresentation() {
        Driver ui(CommandLine{{"--lesson", "looping", "--page", "2", "--present", "--size", "1920x1080"}});
        QCOMPARE(ui.label("Lesson page").left(6), "page 2");
        VERIFY_SHOWS(ui.shown("Run heading"), "length 841");
        ui.click("Program bar");
        ui.choose("Program", "LMUL4");
        ui.type("n", "64");
        VERIFY_SHOWS(ui.shown("Run heading"), "length 205");
        QVERIFY(!ui.find("Menus").isVisible());
        ui.click("Leave (Esc)");
        QVERIFY(ui.find("Menus").isVisible() && ui.find("Program").isVisible());
    }

    void analysisFitsLargeType() {
        Driver ui(CommandLine{{"--present", "--size", "1920x1080"}});
        for (const Qt::Key key : {Qt::Key_K, Qt::Key_M, Qt::Key_L, Qt::Key_J})
            ui.press(Qt::CTRL | key);
        const QSize needed = ui.window.analysis().minimumSizeHint();
        QVERIFY2(needed.width() <= 1920 * 92 / 100 && needed.height() <= 1080 * 92 / 100,
                 qPrintable(QDebug::toString(needed)));
    }

    void everyPageOfEveryLessonFits_data() {
        QTest::addColumn<QSize>("screen");
        QTest::addColumn<bool>("presents");
        for (const QSize size : {QSize(1366, 768), QSize(1920, 1080)}) {
            QTest::addRow("%d", size.width()) << size << false;
            QTest::addRow("%d, presenting", size.width()) << size << true;
        }
    }

    void everyPageOfEveryLessonFits() {
        QFETCH(QSize, screen);
        QFETCH(bool, presents);
        Driver ui;
        ui.window.controller().session().setLookAhead(100'000);
        ui.window.resize(screen);
        if (presents)
            ui.window.present(screen);
        QStringList faults;
        for (const QString& path : ui::builtInLessons()) {
            const Lesson lesson = readLesson(path, ui::panelNames());
            ui.window.lessons().start(lesson, true);
            for (std::size_t number = 0; number < lesson.pages.size(); ++number) {
                const Lesson::Page& page = lesson.pages[number];
                ui.window.lessons().player()->turnTo(number);
                for (int answered = 0; answered <= (page.question ? 1 : 0); ++answered) {
                    answered == 1 ? ui.click("Check") : ui.settle();
                    QCOMPARE(ui.window.size(), screen);
                    for (const QString& fault : misfitsIn(ui, *ui::panelNamed(page.panel)))
                        faults << QString("%1, page %2: ").arg(ui::lessonName(path)).arg(number + 1) + fault;
                }
            }
        }
        faults.removeDuplicates();
        QVERIFY2(faults.isEmpty(), qPrintable(faults.join('\n')));
    }

    void aHandoutHasEveryPageAndItsAnswersLast() {
        const QTemporaryDir folder;
        const QString path = folder.filePath("handout.pdf");
        QCOMPARE(runWindow({"--lesson", "halting", "--export", "handout", "-o", path}).status, 0);
        VERIFY_SHOWS(QString(runProgram("pdfinfo", {path}).output), "(A4)");
        QStringList sheets = pdfPages(path);
        const QString answers = sheets.takeLast();
        const QString pages =
            sheets.join(' ').simplified().normalized(QString::NormalizationForm_KC); // No ligatures
        for (const Lesson::Page& page :
             readLesson(ui::builtInLessons().filter("halting").at(0), ui::panelNames()).pages) {
            VERIFY_SHOWS(pages, page.title);
            if (page.question) {
                VERIFY_SHOWS(pages, page.question->prompt);
                VERIFY_SHOWS(answers, page.question->explanation.left(9));
                QVERIFY(!pages.contains(page.question->explanation));
            }
        }
        VERIFY_SHOWS(answers, "diverges");
        VERIFY_SHOWS(pages, "Registers");
    }

    void aHandoutLeavesOutModelAnswers() {
        const QTemporaryDir folder;
        Driver ui;
        ui.theme.setMode(ui::Theme::Mode::Dark);
        Lesson lesson = readLesson(ui::builtInLessons().filter("exercises").at(0), ui::panelNames());
        lesson.pages.resize(1);
        lesson.pages.push_back({"Ours", QString("A long text.\n\n").repeated(60) + "The end.",
                                Workspace{lesson.pages[0].exercise->task}, "source"});
        ui.window.lessons().start(lesson, true);
        ui.willChooseFile(folder.filePath("handout.pdf"));
        ui.chooseFromMenu({"File", "Export", "Lesson as Handout"});
        const QString text = pdfPages(folder.filePath("handout.pdf")).join(' ').simplified();
        VERIFY_SHOWS(text, "expect Y == X");
        VERIFY_SHOWS(text, "The end.");
        QCOMPARE(text.count("A long text."), 60);
        QVERIFY(!text.contains("+X.get; Y.set:1") && ui.theme.mode() == ui::Theme::Mode::Dark);
    }
};

const bool lectureSuite = suite<LectureTest>("lecture");

} // namespace backjump::test

#include "lecture_test.moc"
