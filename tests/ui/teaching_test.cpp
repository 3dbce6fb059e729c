#include "tests/ui/driver.h"
#include "tests/ui/programs.h"
#include "ui/lessons/lessons.h"
#include "ui/panels/panel_table.h"
#include "ui/workbench/panel_layout.h"

#include <QAccessible>
#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>
#include <QMenuBar>
#include <QSettings>
#include <QSvgRenderer>
#include <QTemporaryDir>
#include <QTextBlock>
#include <QTextBrowser>

#include <cmath>

namespace backjump::test {
namespace {

/// WCAG 2's contrast ratio.
double contrast(const QColor& a, const QColor& b) {
    const auto luminance = [](const QColor& colour) {
        const auto linear = [](double part) {
            return part <= 0.04045 ? part / 12.92 : std::pow((part + 0.055) / 1.055, 2.4);
        };
        return 0.2126 * linear(colour.redF()) + 0.7152 * linear(colour.greenF()) +
               0.0722 * linear(colour.blueF()) + 0.05;
    };
    return std::max(luminance(a) / luminance(b), luminance(b) / luminance(a));
}

} // namespace

class TeachingTest : public QObject {
    Q_OBJECT

private slots:
    void everyLessonPlaysThrough_data() {
        QTest::addColumn<QStringList>("answers");
        // What the text of each page leads a reader to answer.
        QTest::newRow("instructions") << QStringList{"5", "3", "4", "inaction", "2"};
        QTest::newRow("adding") << QStringList{"1", "0", "1", "0", "30"};
        QTest::newRow("looping") << QStringList{"39", "2", "3", "143", "376"};
        QTest::newRow("indexing") << QStringList{"5", "8", "39", "804"};
        QTest::newRow("halting") << QStringList{"terminated", "diverges", "1"};
        QTest::newRow("faults") << QStringList{"25", "1", "330", "diverges", "4", "143"};
        QTest::newRow("shorter") << QStringList{"3", "5", "1126", "11"};
        QCOMPARE(ui::builtInLessons().size(), 8); // The exercises have tests of their own.
    }

    void everyLessonPlaysThrough() {
        QFETCH(QStringList, answers);
        const QString path = ui::builtInLessons().filter(QTest::currentDataTag()).at(0);
        const Lesson lesson = readLesson(path, ui::panelNames());
        Driver ui;
        ui.chooseFromMenu({"Lessons", QString::number(ui::builtInLessons().indexOf(path) + 1)});
        for (const Lesson::Page& page : lesson.pages) {
            VERIFY_SHOWS(ui.find<QTextBrowser>("Lesson text").toPlainText(), page.title);
            QCOMPARE(ui.step().toULongLong(), page.moment->step);
            QVERIFY(ui.window.panels().card(*ui::panelNamed(page.panel))->isVisible() &&
                    ui.window.panels().card(*ui::panelNamed(page.panel))->isPointedAt());
            if (page.question && page.question->asksOutcome()) {
                ui.choose("Predicted outcome", answers.takeFirst());
                ui.click("Check");
            } else if (page.question) {
                ui.type("Prediction", "12345");
                VERIFY_SHOWS(ui.label("Verdict"), "Not quite. The answer: " + answers.first() + "\n");
                ui.type("Prediction", answers.takeFirst());
            }
            QCOMPARE(ui.label("Verdict").startsWith("✓ Right"), page.question.has_value());
            ui.click("Next");
        }
        QVERIFY(answers.isEmpty());
        QVERIFY(ui.find("lesson").isHidden());
        // The looping lesson ends on two programs, which leave room for Loop alone.
        QVERIFY(ui.window.controller().beside().isSet()
                    ? ui.find("loop").isVisible()
                    : ui.find("multiplication").isVisible() != ui.find("cases").isVisible());
    }

    void anOpenQuestionHidesTheFutureAndTakesACloseGuess() {
        Driver ui;
        ui.chooseFromMenu({"Lessons", "3"});
        for (int page = 1; page < 6; ++page)
            ui.click("Next");
        QVERIFY(!(ui.label("Steps in all") + ui.shown("Timeline") + ui.shown("Loop"))
                     .contains(QRegularExpression("376|pass 4|104")));
        ui.type("Prediction", "350");
        VERIFY_SHOWS(ui.label("Verdict"), "✓ Close: 376");
        QCOMPARE(ui.label("Steps in all"), "of 376");
    }

    void aStrangersTextStaysText() {
        const QTemporaryDir folder;
        const QString tag = "<img src=x><b>&amp;";
        const QJsonObject page{
            {"title", tag},
            {"text", "<b>x</b>"},
            {"setup", QJsonObject{{"program", "word X = aux:1 width 1 \"" + tag + "\"; !"}}}};
        writeAtomically(
            folder.filePath("own.lesson"),
            QJsonDocument(
                {{"format", "backjump-lesson"}, {"version", 1}, {"title", "T"}, {"pages", QJsonArray{page}}})
                .toJson());
        Driver ui;
        ui.willChooseFile(folder.filePath("own.lesson"));
        ui.chooseFromMenu({"Lessons", "Open a Lesson"});
        QCOMPARE(ui.find<QTextBrowser>("Lesson text").toPlainText(), tag + "\n<b>x</b>");
        ui.willChooseFile(folder.filePath("registers.svg"));
        ui.chooseFromMenu({"File", "Export", "Picture of", "Registers"});
        QVERIFY(QSvgRenderer(folder.filePath("registers.svg")).isValid());
        VERIFY_SHOWS(readFile(folder.filePath("registers.svg"), 1 << 22), tag.toHtmlEscaped());
    }

    void markdownKeepsItsMeaning() {
        Driver ui;
        ui.window.lessons().start({"T", {{"", "_soft_ ~~gone~~ ![a carry chain](x.png)", Workspace{"!"}}}});
        const QTextDocument* text = ui.find<QTextBrowser>("Lesson text").document();
        QCOMPARE(text->toPlainText(), "soft gone [a carry chain]");
        QVERIFY(text->find("soft").charFormat().fontItalic() &&
                !text->find("soft").charFormat().fontUnderline());
        QVERIFY(text->find("gone").charFormat().fontStrikeOut());
    }

    void aLessonOfFormatVersion1Opens() {
        const Lesson lesson = readLesson(SOURCE_DIR "/tests/data/version-1.lesson");
        QCOMPARE(lesson.pages.size(), 3U);
        QCOMPARE(lesson.pages[0].text, "One paragraph, with // and /* in it */,]\n\nAnd **another**.");
        Driver ui;
        ui.window.lessons().start(lesson);
        ui.settle();
        const Workspace shown = ui.window.controller().workspace();
        QVERIFY(shown.text == "// The printed multiplier\nLMUL3(4)" && shown.edition == Edition::Printed);
        QVERIFY(shown.step == 50 && shown.edits.size() == 1 && shown.breakpoints.size() == 1);
        QVERIFY(ui.window.panels().card(ui::PanelId::Registers)->isPointedAt());
        ui.type("Prediction", "13");
        QCOMPARE(ui.label("Verdict"), "✓ Close: 11\nIt was given.");
        ui.click("Next");
        QCOMPARE(ui.step(), "60");
        ui.click("Next");
        ui.click("Check");
        QCOMPARE(ui.label("Verdict"), "The answer: inaction");
    }

    void everyPaintedPanelIsATextToAScreenReader() {
        Driver ui;
        for (ui::PaintedView* view : ui.window.findChildren<ui::PaintedView*>()) {
            const QAccessibleTextInterface* text =
                QAccessible::queryAccessibleInterface(view)->textInterface();
            QVERIFY(text && (!view->isVisible() || text->characterCount() > 0));
            QCOMPARE(text->text(0, text->characterCount()), view->shownText());
        }
        ui.press(Qt::CTRL | Qt::Key_1);
        ui.press(Qt::Key_End);
        const QAccessibleTextInterface* rows =
            QAccessible::queryAccessibleInterface(&ui.view("Sequence"))->textInterface();
        int begin = 0;
        int end = 0;
        QCOMPARE(rows->textAtOffset(rows->cursorPosition(), QAccessible::LineBoundary, &begin, &end),
                 "362 !");
        QCOMPARE(rows->offsetAtPoint(rows->characterRect(begin).center()), begin);
    }

    void aClickerDrivesThePresentation() {
        Driver ui;
        ui.press(Qt::CTRL | Qt::SHIFT | Qt::Key_P);
        QVERIFY(ui.window.isFullScreen() && !ui.find("Menus").isVisible() &&
                !ui.find("timeline").isVisible());
        for (const Qt::Key key :
             {Qt::Key_PageDown, Qt::Key_PageDown, Qt::Key_PageDown, Qt::Key_PageUp, Qt::Key_F11})
            ui.press(key);
        ui.press(Qt::Key_Escape);
        QCOMPARE(ui.step(), "3");
        QVERIFY(!ui.window.isFullScreen() && ui.find("Menus").isVisible() && ui.find("timeline").isVisible());
    }

    void zoomThemeAndLayoutAreRemembered() {
        int normal = 0;
        {
            Driver ui(ui::firstWorkspace(), true);
            normal = ui.view("Sequence").spotRect("instruction 1").height();
            ui.press(Qt::CTRL | Qt::Key_Plus);
            ui.press(Qt::CTRL | Qt::Key_Plus);
            ui.chooseFromMenu({"View", "Theme", "Dark"});
            ui.chooseFromMenu({"View", "Loop"});
            QVERIFY(ui.window.close());
        }
        Driver ui(ui::firstWorkspace(), true);
        QSettings().clear();
        QCOMPARE(ui.view("Sequence").spotRect("instruction 1").height(), normal * 12 / 10);
        QCOMPARE(ui.window.grab().toImage().pixelColor(2, 200), ui::Colours::dark().window);
        QVERIFY(ui.find("loop").isHidden());
        ui.chooseFromMenu({"View", "Reset Layout"});
        QVERIFY(ui.find("loop").isVisible());
    }

    void everyTextColourStandsOutFromEveryBackground() {
        for (const ui::Colours& c : {ui::Colours::light(), ui::Colours::dark()}) {
            for (const QColor& band : {c.bands[0], c.bands[1], c.bands[2], c.border})
                QVERIFY(contrast(c.text, band) >= 4.5);
            for (const QColor& text :
                 {c.text, c.muted, c.accent, c.loop, c.read, c.written, c.good, c.bad, c.one}) {
                for (const QColor& ground :
                     {c.window, c.card, c.well, c.currentRow, c.loopRow, c.goodRow, c.badRow, c.onFill})
                    QVERIFY2(contrast(text, ground) >= 4.5, qPrintable(text.name() + " on " + ground.name()));
            }
        }
    }

    void nothingIsClippedAt1280By720() {
        Driver ui;
        ui.window.resize(1280, 720);
        ui.chooseFromMenu({"View", "Reset Layout"});
        ui.type("Step", "150");
        QCOMPARE(ui.window.size(), QSize(1280, 720));
        for (const QWidget* widget : ui.window.findChildren<QWidget*>()) {
            if (widget->isVisible() && !widget->isWindow() && !widget->size().isEmpty())
                QVERIFY2(widget->parentWidget()->rect().contains(widget->geometry()),
                         qPrintable(widget->objectName() + widget->metaObject()->className()));
        }
        QCOMPARE(ui.line("Words", "T2"), "T2 multiplier bits left 0 1 0 1 5 aux:10…13");
        VERIFY_SHOWS(ui.shown("Words"), "O product");
        VERIFY_SHOWS(ui.shown("Loop"), "4 1 104 1 39 93");
        QCOMPARE(ui.shown("Long multiplication").count('\n'), 6);
    }

    void theLayoutKeepsItsProportions() {
        Driver ui;
        ui.settle();
        const QSize timeline = ui.find("timeline").size();
        const QSize registers = ui.find("registers").size();
        ui.window.resize(1920, 1200);
        QTRY_VERIFY(ui.find("timeline").width() > timeline.width() &&
                    ui.find("timeline").height() == timeline.height());
        ui.window.resize(1440, 900);
        for (const Qt::Key key : {Qt::Key_Plus, Qt::Key_Plus, Qt::Key_Plus, Qt::Key_0})
            ui.press(Qt::CTRL | key);
        QTRY_COMPARE(ui.find("registers").size(), registers);
    }

    void panelsWorkFromTheKeyboardAndSpeak() {
        Driver ui;
        ui.press(Qt::CTRL | Qt::Key_3);
        for (const Qt::Key key : {Qt::Key_Down, Qt::Key_Left, Qt::Key_Space})
            ui.press(key);
        const QAccessibleInterface* words = QAccessible::queryAccessibleInterface(&ui.view("Words"));
        QCOMPARE(words->text(QAccessible::Name), "Words");
        VERIFY_SHOWS(words->text(QAccessible::Value), "I1 multiplicand 1 1 1 1 13 → 15");
        ui.press(Qt::CTRL | Qt::Key_1);
        for (const Qt::Key key : {Qt::Key_End, Qt::Key_Up, Qt::Key_Space, Qt::Key_F5})
            ui.press(key);
        VERIFY_SHOWS(ui.shown("Explanation"), "Breakpoint 1 at position 330");
        ui.press(Qt::Key_F1);
        VERIFY_SHOWS(ui.find<QTextBrowser>("Keys text").toPlainText(), "Shift+F11\nStep Out");
        VERIFY_SHOWS(ui.find<QTextBrowser>("Keys text").toPlainText(), "F6 or Esc\nPause\n");
        ui.chooseFromMenu({"Help", "The Language"});
        VERIFY_SHOWS(ui.find<QTextBrowser>("The language text").toPlainText(), "TSTNE(n, k, s)");
    }

    void theRunIsExportedInTheBackground() {
        const QTemporaryDir folder;
        Driver ui;
        ui.willChooseFile(folder.filePath("run"));
        ui.chooseFromMenu({"File", "Export", "Run as CSV"});
        QCOMPARE(readFile(folder.filePath("run.csv"), 1 << 20).count('\n'), 377);
    }

    void picturesAreExportedWithNoDisplay() {
        const QTemporaryDir folder;
        for (const char* name : {"loop.png", "loop.svg", "loop.pdf"})
            QCOMPARE(runWindow({"-e", "LMUL3(4)", "--input", "13,11", "--at", "150", "--export", "loop", "-o",
                                folder.filePath(name)})
                         .status,
                     0);
        QVERIFY(QImage(folder.filePath("loop.png")).width() > 600);
        VERIFY_SHOWS(readFile(folder.filePath("loop.svg"), 1 << 22), ">Pass 2 of 4<");
        VERIFY_SHOWS(QString::fromLatin1(readFile(folder.filePath("loop.pdf"), 1 << 22)), "/FontDescriptor");

        const Exit source =
            runWindow({"--at", "150", "--export", "source", "-o", folder.filePath("source.svg")});
        VERIFY_SHOWS(source.errors, "only the rows that fit the panel");
        const QString drawing = readFile(folder.filePath("source.svg"), 1 << 22);
        // A line near the position, since the system's font decides how many are in sight.
        VERIFY_SHOWS(drawing, "Adds the bits a and b");
        QVERIFY2(!drawing.contains("the new carry to"), "The end of a long line spills over the card's edge");

        QCOMPARE(runWindow({"--version"}).status, 0);
        const std::vector<std::pair<QStringList, QString>> refusals{
            {{"--input", "1,x"}, "--input:1:3:"},
            {{"--lesson", "none"}, "the lessons are instructions"},
            {{"missing.pga"}, "cannot be opened"},
            {{"-e", "#x", "--export", "loop", "-o", "x.png"}, ":1:2: `x` is not defined"},
            {{"--export", "loop", "-o", "x.gif"}, "must end in .png"}};
        for (const auto& [arguments, message] : refusals) {
            const Exit exit = runWindow(arguments);
            VERIFY_SHOWS(exit.errors, message);
            QCOMPARE(exit.status, 2);
        }
    }
};

const bool teachingSuite = suite<TeachingTest>("teaching");

} // namespace backjump::test

#include "teaching_test.moc"
