#include "app/window/launch.h"

#include "app/usage_error.h"
#include "core/course/answers.h"
#include "core/files/path.h"
#include "core/language/operands.h"
#include "ui/analysis/analysis_window.h"
#include "ui/lessons/lessons.h"
#include "ui/panels/panel_table.h"
#include "ui/window/main_window.h"

#include <QCommandLineParser>
#include <QFileInfo>

namespace backjump::ui {
namespace {

UsageError misuse(const QString& flag, const QString& cause) {
    return UsageError(shownPath(flag + ": " + cause).toStdString());
}

QStringList exportable() {
    return panelNames() + AnalysisWindow::pageNames() + QStringList{"window", handoutExport};
}

QStringList lessonNames() {
    QStringList names;
    for (const QString& path : builtInLessons())
        names << lessonName(path);
    return names;
}

void addOptions(QCommandLineParser& parser) {
    parser.setApplicationDescription("A visual debugger for instruction sequences over Boolean registers.");
    parser.addPositionalArgument("FILE",
                                 "A program, a workspace or a lesson, or - for a program on standard input. "
                                 "An .answers file opens in its lesson, whose file you may name before it.",
                                 "[FILE]");
    parser.addOptions(
        {{{"h", "help"}, "Show this help."},
         {"version", "Show the version."},
         {"e", "The program's text, such as 'LMUL4(8)'.", "TEXT"},
         {"input", "The input words in the order declared, or by name: I1=13,I2=11.", "A,B"},
         {"printed", "Use the library as the paper prints it."},
         {"at", "Open at this step.", "STEP"},
         {"base", "Show values in decimal, hex, binary or signed.", "NAME"},
         {"watch", "Show an expression's value at every step, such as 'T3 + T1 * T2'. May be repeated.",
          "EXPRESSION"},
         {"lesson", "Start a lesson: " + lessonNames().join(", ") + ", or a file.", "NAME"},
         {"page", "Open the lesson at this page.", "N"},
         {"beside",
          "Run a second program beside the first: a file, a program's text, or 'printed' or 'corrected' for "
          "the same text with that edition of the library.",
          "SOURCE"},
         {"present", "Start in Presentation."},
         {"student-copy", "Write the lesson without its model answers to --output, and exit."},
         {"theme", "light or dark.", "NAME"},
         {"size", "The window's size, such as 1280x720.", "WxH"},
         {"export", "Write a picture and exit, with no display: " + exportable().join(", ") + ".", "PANEL"},
         {"whole", "With --export to PDF: every row of the panel, on as many pages as it takes."},
         {"steps", "With --export to HTML or PDF: a series of pictures, from step A to step B.", "A..B"},
         {"every", "With --export to HTML or PDF: a picture at every step, operation or pass.", "UNIT"},
         {{"o", "output"},
          "Where --export writes: a .png, .svg or .pdf picture, or an .html page that plays.",
          "FILE"}});
}

std::uint64_t stepFrom(const QString& flag, const QString& whole, qsizetype offset, const QString& item) {
    try {
        const Integer step(parseNumeral(item.toStdString()));
        return step.isWithin(0, largestJsonNumber) ? step.small() : largestJsonNumber;
    } catch (const NumeralError& error) {
        const std::size_t at = whole.left(offset).toStdString().size() + error.offset;
        throw CompileError(
            {{Diagnostic::Severity::Error, error.what(),
              locate({flag.toStdString(), whole.toStdString()}, SourceSpan::between(userFile, at, at + 1))}});
    }
}

QString lessonPathOf(const QString& name) {
    if (const qsizetype index = lessonNames().indexOf(name); index >= 0)
        return builtInLessons().at(index);
    if (!pathExists(name))
        throw misuse("--lesson", "there is no lesson or file '" + name + "': the lessons are " +
                                     lessonNames().join(", "));
    return name;
}

void readSource(const QCommandLineParser& parser, Launch& launch) {
    QStringList files = parser.positionalArguments();
    if (!files.isEmpty() && QFileInfo(files.back()).suffix().toLower() == answersSuffix) {
        launch.answersPath = files.takeLast();
        readAnswers(launch.answersPath); // A bad file is an error before any window opens.
        if (parser.isSet("e") || parser.isSet("export") || parser.isSet("student-copy"))
            throw misuse("backjump", "an .answers file can only be opened in the window: leave out `-e`, "
                                     "`--export` and `--student-copy`");
    }
    launch.studentCopy = parser.isSet("student-copy");
    std::vector<std::string> strays;
    for (const QString& file : files) {
        if (!pathExists(file))
            strays.push_back(file.toStdString());
    }
    if (parser.isSet("input"))
        requireCommas(parser.value("input").toStdString(), strays);
    if (files.size() + parser.values("e").size() + parser.values("lesson").size() > 1)
        throw misuse("backjump", "give only one thing to open: a file, `-e` or `--lesson`");
    const QString path = files.value(0);
    const bool wantsLesson = launch.studentCopy || !launch.answersPath.isEmpty();
    if (parser.isSet("lesson") || QFileInfo(path).suffix().toLower() == lessonSuffix ||
        (wantsLesson && !path.isEmpty())) {
        launch.lessonPath = lessonPathOf(path.isEmpty() ? parser.value("lesson") : path);
        launch.lesson = readLesson(launch.lessonPath, panelNames());
    } else if (parser.isSet("e"))
        launch.file.workspace.text = decodeText(bytesFromText(parser.value("e")), "-e");
    else if (path == "-")
        launch.file.workspace.text = readStandardInput();
    else if (!files.isEmpty())
        launch.file = readProgramOrWorkspace(path);
    else
        launch.file.workspace = firstWorkspace();
}

void readMoment(const QCommandLineParser& parser, Launch& launch) {
    Workspace& workspace = launch.file.workspace;
    if (parser.isSet("printed"))
        workspace.edition = Edition::Printed;
    if (parser.isSet("input")) {
        InputFlag flag = readInputFlag(parser.value("input").toStdString(), {"program", workspace.text},
                                       workspace.edition);
        workspace.inputs = std::move(flag.values);
        launch.warnings = std::move(flag.warnings);
    }
    if (parser.isSet("at"))
        workspace.step = stepFrom("--at", parser.value("at"), 0, parser.value("at"));
}

void readBaseAndWatches(const QCommandLineParser& parser, Launch& launch) {
    for (const auto& [radix, name] : namedBases) {
        if (parser.value("base") == name)
            launch.base = radix;
    }
    if (parser.isSet("base") && !launch.base)
        throw misuse("--base", "this must be decimal, hex, binary or signed");
    if (parser.isSet("watch") && (launch.lesson || !launch.answersPath.isEmpty()))
        throw misuse("--watch", "this cannot be used with a lesson, whose pages have their own watches: open "
                                "a program or a workspace");
    Workspace& workspace = launch.file.workspace;
    if (launch.base)
        workspace.base = launch.base;
    for (const QString& watch : parser.values("watch")) {
        if (watch.trimmed().isEmpty())
            throw misuse("--watch", "write an expression, such as 'T3 + T1 * T2'");
        workspace.watches.push_back(watch.simplified().toStdString());
    }
    if (workspace.watches.size() > mostWatches)
        throw misuse("--watch", QString("there can be at most %1 watches").arg(mostWatches));
}

void readBeside(const QCommandLineParser& parser, Launch& launch) {
    if (!parser.isSet("beside"))
        return;
    if (launch.lesson || !launch.answersPath.isEmpty() || parser.values("beside").size() > 1)
        throw misuse(
            "--beside",
            "give this flag only once, and not with a lesson, whose pages choose their own programs");
    Workspace& workspace = launch.file.workspace;
    const QString source = parser.value("beside");
    SecondProgram second{workspace.text, workspace.edition};
    if (pathExists(source) || source.endsWith(".pga") || source.endsWith(QString(".") + workspaceSuffix)) {
        const OpenedFile file = readProgramOrWorkspace(source);
        second = {file.workspace.text, file.isWorkspace ? file.workspace.edition : workspace.edition,
                  shownPath(QFileInfo(source).fileName()).toStdString()};
    } else if (source == editionName(Edition::Printed) || source == editionName(Edition::Corrected)) {
        second.edition = source == editionName(Edition::Printed) ? Edition::Printed : Edition::Corrected;
    } else {
        second.text = decodeText(bytesFromText(source), "--beside");
    }
    // The window has no editor for it, so a mistake in its text is shown here.
    Progress unwatched;
    if (second.text != workspace.text)
        measureLength({second.name.empty() ? "--beside" : second.name, second.text}, second.edition,
                      unwatched);
    workspace.beside = std::move(second);
}

/// Call when the rest is read.
void readLecture(const QCommandLineParser& parser, Launch& launch) {
    const bool handout = launch.exportedPanel == handoutExport;
    if (handout && (!launch.lesson || launch.moments || !launch.output.endsWith(".pdf", Qt::CaseInsensitive)))
        throw misuse("--export handout", "write it as `backjump --lesson NAME --export handout -o FILE.pdf`");
    launch.presents = parser.isSet("present");
    if (launch.presents && (handout || launch.moments || isWebPage(launch.output) || launch.studentCopy))
        throw misuse("--present", "this works only when the window is opened or exported as one picture");
    if (!parser.isSet("page"))
        return;
    if (!launch.lesson || !launch.answersPath.isEmpty() || handout || isWebPage(launch.output) ||
        launch.studentCopy)
        throw misuse("--page", "this works only when a lesson is opened, or one of its pages is exported as "
                               "a picture or slides");
    launch.page = std::size_t{parser.value("page").toUInt()} - 1;
    if (*launch.page >= launch.lesson->pages.size())
        throw misuse("--page", QString("there is no page '%1': write a number from 1 to %2")
                                   .arg(parser.value("page"), QString::number(launch.lesson->pages.size())));
}

void readLook(const QCommandLineParser& parser, Launch& launch) {
    if (parser.isSet("theme")) {
        if (parser.value("theme") != "light" && parser.value("theme") != "dark")
            throw misuse("--theme", "this must be light or dark");
        launch.theme = parser.value("theme") == "dark" ? Theme::Mode::Dark : Theme::Mode::Light;
    }
    if (parser.isSet("size")) {
        launch.size = QSize(parser.value("size").section('x', 0, 0).toInt(),
                            parser.value("size").section('x', 1).toInt());
        if (launch.size->expandedTo({640, 480}).boundedTo({7680, 4320}) != *launch.size)
            throw misuse("--size", "this must be from 640x480 to 7680x4320");
    }
    launch.exportedPanel = parser.value("export");
    launch.output = parser.value("output");
    launch.whole = parser.isSet("whole");
    if (launch.whole && (!panelNames().contains(launch.exportedPanel) ||
                         !launch.output.endsWith(".pdf", Qt::CaseInsensitive)))
        throw misuse("--whole",
                     "this needs --export with one of " + panelNames().join(", ") + ", and -o FILE.pdf");
    if (launch.studentCopy && (!launch.lesson || launch.output.isEmpty() || parser.isSet("export")))
        throw misuse("--student-copy", "write it as `backjump LESSON --student-copy -o FILE`");
    if (launch.studentCopy && isSameFile(launch.lessonPath, launch.output))
        throw misuse("--output",
                     "this would replace the lesson, and its model answers with it: name another file");
    if (!launch.studentCopy && parser.isSet("export") != parser.isSet("output"))
        throw misuse("backjump", "give both `--export PANEL` and `--output FILE`, or neither");
    if (parser.isSet("export") && !exportable().contains(launch.exportedPanel))
        throw misuse("--export", "there is no panel '" + launch.exportedPanel + "': the panels are " +
                                     exportable().join(", "));
}

void readMoments(const QCommandLineParser& parser, Launch& launch) {
    const bool web = isWebPage(launch.output);
    const bool chosen = parser.isSet("steps") || parser.isSet("every");
    if (!web && !chosen)
        return;
    if (launch.whole || !(web || launch.output.endsWith(".pdf", Qt::CaseInsensitive)))
        throw misuse("backjump",
                     "`--steps` and `--every` need `--export` to an .html or .pdf file, without `--whole`");
    if (AnalysisWindow::pageNames().contains(launch.exportedPanel))
        throw misuse("--export",
                     launch.exportedPanel +
                         " does not change during a run, so it can only be exported as one picture");
    if (!chosen)
        return;
    MomentChoice& choice = launch.moments.emplace();
    if (parser.isSet("every")) {
        const qsizetype index = MomentChoice::everyNames().indexOf(parser.value("every"));
        if (index < 0)
            throw misuse("--every", "this must be one of " + MomentChoice::everyNames().join(", "));
        choice.every = static_cast<MomentChoice::Every>(index);
    }
    if (!parser.isSet("steps"))
        return;
    const QString range = parser.value("steps");
    const qsizetype dots = range.indexOf("..");
    if (dots > 0)
        choice.first = stepFrom("--steps", range, 0, range.first(dots));
    if (dots >= 0 && dots + 2 < range.size())
        choice.last = stepFrom("--steps", range, dots + 2, range.sliced(dots + 2));
    if (dots < 0 || choice.last.value_or(choice.first) < choice.first)
        throw misuse("--steps", "write the first step and the last, as in 100..200");
}

} // namespace

Launch parseLaunch(const QStringList& arguments) {
    QCommandLineParser parser;
    addOptions(parser);
    if (!parser.parse(arguments))
        throw misuse("backjump", parser.errorText() + " See `backjump --help`.");
    if (parser.isSet("help") || parser.isSet("version"))
        return {parser.isSet("help") ? parser.helpText() : "backjump " BACKJUMP_VERSION "\n"};
    Launch launch;
    readSource(parser, launch);
    readMoment(parser, launch);
    readBaseAndWatches(parser, launch);
    readBeside(parser, launch);
    readLook(parser, launch);
    readMoments(parser, launch);
    readLecture(parser, launch);
    launch.isPlain = parser.positionalArguments().isEmpty() && !parser.isSet("e") && !parser.isSet("lesson");
    return launch;
}

} // namespace backjump::ui
