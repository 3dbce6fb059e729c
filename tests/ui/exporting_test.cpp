#include "tests/ui/driver.h"
#include "tests/ui/programs.h"
#include "ui/export/picture.h"
#include "ui/panels/panel_table.h"
#include "ui/workbench/panel_layout.h"

#include <QFileDialog>
#include <QSvgRenderer>
#include <QTemporaryDir>
#include <QXmlStreamReader>

namespace backjump::test {
namespace {

QImage onWhite(const QImage& image, QSize size) {
    QImage result(size, QImage::Format_RGB32);
    result.fill(Qt::white);
    QPainter(&result).drawImage(QPoint(),
                                image.scaled(size, Qt::IgnoreAspectRatio, Qt::SmoothTransformation));
    return result;
}

/// The pixels that are dark in one picture while all round the same place is light in the other. Programs
/// smooth their edges differently, but a stray or a missing mark shows.
int strayPixels(const QImage& a, const QImage& b) {
    const auto strays = [](const QImage& in, const QImage& other, int x, int y) {
        const int grey = qGray(in.pixel(x, y));
        for (int near = 0; near < 49; ++near) {
            if (grey > 140 || qGray(other.pixel(x + near % 7 - 3, y + near / 7 - 3)) < 225)
                return false;
        }
        return true;
    };
    int count = 0;
    for (int y = 3; y < a.height() - 3; ++y) {
        for (int x = 3; x < a.width() - 3; ++x)
            count += strays(a, b, x, y) || strays(b, a, x, y) ? 1 : 0;
    }
    return count;
}

QStringList textsInSvg(const QString& path) {
    QXmlStreamReader xml(readFile(path, 1 << 24));
    QStringList texts;
    while (!xml.atEnd()) {
        if (xml.readNext() == QXmlStreamReader::StartElement && xml.name() == u"text")
            texts << xml.readElementText();
    }
    return xml.hasError() ? QStringList{"ill-formed: " + xml.errorString()} : texts;
}

} // namespace

class ExportingTest : public QObject {
    Q_OBJECT

private slots:
    void otherProgramsDrawWhatTheScreenShows_data() {
        QTest::addColumn<QString>("tab");
        for (const char* tab : {"sequence", "source", "flow"})
            QTest::newRow(tab) << tab;
    }

    void otherProgramsDrawWhatTheScreenShows() {
        QFETCH(QString, tab);
        const QTemporaryDir folder;
        Driver ui({"LMUL3(16)", Edition::Corrected, {1300, 1100}, {}, {}, 1500});
        ui.theme.setMode(ui::Theme::Mode::Light);
        ui.waitUntil([&] { return ui.window.controller().session().extent().end.has_value(); });
        ui.window.panels().reveal(*ui::panelNamed(tab));
        ui.settle();
        ui.window.setFocus(); // Away from a caret, which blinks.
        const QImage screen = ui.window.grab().toImage();
        for (const char* name : {"w.png", "w.svg", "w.pdf"})
            ui::exportPicture(ui.window, folder.filePath(name));
        QCOMPARE(runProgram("rsvg-convert", {"w.svg", "-o", "svg.png"}, folder.path()).status, 0);
        QCOMPARE(
            runProgram("pdftoppm", {"-r", "96", "-png", "-singlefile", "w.pdf", "pdf"}, folder.path()).status,
            0);
        for (const char* name : {"w.png", "svg.png", "pdf.png"}) {
            const int strays = strayPixels(screen, onWhite(QImage(folder.filePath(name)), screen.size()));
            QVERIFY2(strays == 0, qPrintable(QString("%1 has %2 stray pixels").arg(name).arg(strays)));
        }
        QVERIFY(QSvgRenderer(folder.filePath("w.svg")).isValid());
        QVERIFY2(!readFile(folder.filePath("w.svg"), 1 << 24).contains("<image width=\"16\""),
                 "An icon is in pixels");
    }

    void controlCharactersLeaveSvgWellFormed() {
        const QTemporaryDir folder;
        Driver ui({"word X = aux:1 width 1 \"a\x01<b>\" // page\fbreak \xEF\xBF\xBF\n!"});
        for (const char* panel : {"source", "registers"}) {
            ui::Card* card = ui.window.panels().reveal(*ui::panelNamed(panel));
            ui.settle();
            ui::exportPicture(*card, folder.filePath("a.svg"));
            VERIFY_SHOWS(textsInSvg(folder.filePath("a.svg")).join(""), "a␁<b>");
        }
    }

    void wholeKeepsEveryRowOnce() {
        const QTemporaryDir folder;
        const Exit visible =
            runWindow({"-e", "(#1)^200; !", "--export", "sequence", "-o", "s.pdf"}, folder.path());
        VERIFY_SHOWS(visible.errors, "add `--whole`");
        QCOMPARE(runWindow({"--export", "sequence", "--whole", "-o", "s.pdf"}, folder.path()).errors, "");
        const QStringList pages = pdfPages(folder.filePath("s.pdf"));
        QVERIFY(pages.size() > 5);
        int next = 1;
        const QRegularExpression instruction(R"(^\s*(\d+)\s+([-+]?(in|out|aux):|\\?#|!))");
        for (const QString& line : pages.join('\n').split('\n')) {
            if (const auto match = instruction.match(line); match.hasMatch())
                QCOMPARE(match.captured(1).toInt(), next++);
        }
        QCOMPARE(next - 1, 83 * 4 + 9 * 2 + 12);
        VERIFY_SHOWS(runWindow({"--export", "source", "--whole", "-o", "s.svg"}).errors, "-o FILE.pdf");
    }

    void wholeRefusesATextThatIsShownInPart() {
        const QTemporaryDir folder;
        writeAtomically(folder.filePath("big.pga"), QByteArray("// padding\n").repeated(500'000) + "!");
        VERIFY_SHOWS(
            runWindow({"big.pga", "--export", "source", "--whole", "-o", "s.pdf"}, folder.path()).errors,
            "too large");
    }

    void theDialogOffersEveryRowAndThePanelStaysAsItWas() {
        const QTemporaryDir folder;
        std::string text;
        for (int line = 1; line <= 130; ++line)
            text += "#1 // line" + std::to_string(line) + (line == 77 ? std::string(150, '.') : "") + "end\n";
        Driver ui({text + "!"});
        const ui::Card* card = ui.window.panels().reveal(ui::PanelId::Source);
        ui.settle();
        const QSize size = card->size();
        ui.willChooseFile(folder.filePath("fig 1.2"), "PDF of every row");
        ui.chooseFromMenu({"File", "Export", "Picture of", "Sequence"});
        const QString pages = pdfPages(folder.filePath("fig 1.2.pdf")).join('\n');
        for (int line = 1; line <= 130; ++line)
            QCOMPARE(pages.count(QRegularExpression(QString(R"(line%1\.*end)").arg(line))), 1);
        QCOMPARE(card->size(), size);
    }

    void aNameWithADotGetsItsSuffix() {
        const QTemporaryDir folder;
        Driver ui({"!"});
        ui.willChooseFile(folder.filePath("fig 1.2"));
        ui.chooseFromMenu({"File", "Export", "Picture of", "Registers"});
        ui.willChooseFile(folder.filePath("exercise 1.2"));
        ui.chooseFromMenu({"File", "Save Program As"});
        ui.willChooseFile(folder.filePath("week 1.3"));
        ui.chooseFromMenu({"File", "Save Workspace As"});
        QCOMPARE(QDir(folder.path()).entryList(QDir::Files),
                 QStringList({"exercise 1.2.pga", "fig 1.2.png", "week 1.3.backjump"}));
    }

    void theAddedSuffixReplacesNoFileUnasked() {
        const QTemporaryDir folder;
        Driver ui({"!"});
        writeAtomically(folder.filePath("old 1.2.pga"), "#0");
        ui.willChooseFile(folder.filePath("old 1.2"), {}, [&] {
            ui.whenModal([&](QWidget& question) {
                question.close();
                ui.whenModal(&QWidget::close);
            });
        });
        ui.chooseFromMenu({"File", "Save Program As"});
        QCOMPARE(readFile(folder.filePath("old 1.2.pga"), 9), "#0");
    }

    void anyFileNameIsReadAndWritten() {
#ifdef Q_OS_WIN
        QSKIP("Windows takes only names that are Unicode.");
#endif
        const QTemporaryDir folder;
        // Through a shell, since QProcess cannot pass an argument that is not UTF-8.
        const QString script = R"sh(for name in :a.pga '[a]' "$(printf 'caf\351.pga')" \
            "$(printf '\357\273\277a.pga')" "$(printf '\351\357\273\277.pga')"; do
            echo '#1; #1; !' > "$name" && "$1" run "$name" &&
            "$0" "$name" --export sequence -o "$name.svg" &&
            grep -q '3 instructions' "$name.svg" && rm "$name" "$name.svg" || exit 1; done)sh";
        const Exit exit = runProgram("sh", {"-c", script, WINDOW_PATH, CLI_PATH}, folder.path());
        QCOMPARE(exit.errors, "");
        QCOMPARE(exit.status, 0);
        QVERIFY(filesIn(folder.path()).isEmpty());
    }

    void operandsGoByNameAndBinaryIsWarnedOf() {
        const QTemporaryDir folder;
        const Exit exit =
            runWindow({"--input", "I2=0011,I1=3", "--at", "999", "--export", "explanation", "-o", "a.svg"},
                      folder.path());
        VERIFY_SHOWS(exit.errors, "0b");
        QVERIFY(textsInSvg(folder.filePath("a.svg")).join("").contains("O = 33"));
        VERIFY_SHOWS(runWindow({"--input", "13", "11"}).errors, "comma");
    }

    void qtReadsItsOwnOptions() {
        const QTemporaryDir folder;
        const Exit exit =
            runWindow({"-platform", "offscreen", "-style", "fusion", "-session", "a_1", "-style=fusion", "-e",
                       "-in:1.get; !; !", "--export", "sequence", "-o", "s.svg"},
                      folder.path());
        QCOMPARE(exit.errors, "");
        QVERIFY(textsInSvg(folder.filePath("s.svg")).contains("-in:1.get"));
        VERIFY_SHOWS(runWindow({"-style", "none", "--export", "loop", "-o", "s.svg"}, folder.path()).errors,
                     "invalid style override");
    }
};

const bool exportingSuite = suite<ExportingTest>("exporting");

} // namespace backjump::test

#include "exporting_test.moc"
