#include "tests/bench/bench.h"
#include "tests/support/programs.h"
#include "ui/files/program_file.h"
#include "ui/views/painted_view.h"
#include "ui/window/main_window.h"

#include <QApplication>
#include <QFileInfo>
#include <QProcess>
#include <QScrollBar>
#include <QTemporaryDir>
#include <QTest>
#include <fmt/format.h>

namespace backjump::bench {
namespace {

/// The real window, with a timer that notes how long the event loop ever keeps it waiting.
class WatchedWindow {
public:
    WatchedWindow() {
        window.resize(1440, 900);
        window.file().startUntitled(ui::firstWorkspace());
        window.show();
        QTest::qWait(300);
        heartbeat_.setTimerType(Qt::PreciseTimer);
        QObject::connect(&heartbeat_, &QTimer::timeout, &heartbeat_,
                         [this] { longest_ = std::max(longest_, sinceBeat_.restart()); });
        heartbeat_.start(1);
        sinceBeat_.start();
    }

    void waitUntil(const std::function<bool()>& done) {
        while (!done())
            QCoreApplication::processEvents(QEventLoop::WaitForMoreEvents);
    }

    void settle() {
        waitUntil([this] { return window.settled(); });
    }

    void rest(int milliseconds) {
        const QDeadlineTimer deadline(milliseconds);
        waitUntil([&] { return deadline.hasExpired(); });
    }

    void scrubAndScroll() {
        test::Random random(2);
        QWidget* track = window.findChild<ui::PaintedView*>("Timeline")->viewport();
        QScrollBar* bar = window.findChild<ui::PaintedView*>("Sequence")->verticalScrollBar();
        for (int i = 0; i < 150; ++i) {
            QTest::mouseClick(
                track, Qt::LeftButton, {},
                QPoint(static_cast<int>(random.between(0, track->width())), track->height() / 2));
            rest(16);
            bar->setValue(static_cast<int>(random.between(0, bar->maximum())));
            rest(16);
        }
        settle();
    }

    void reportStall(const std::string& name) const {
        report("longest stall, running, scrubbing and scrolling " + name, fmt::format("{} ms", longest_),
               under(static_cast<double>(longest_), 50, "ms"));
    }

    ui::Theme theme;
    ui::MainWindow window{theme};

private:
    QTimer heartbeat_;
    QElapsedTimer sinceBeat_;
    qint64 longest_ = 0;
};

class PaintWatcher : public QObject {
public:
    bool eventFilter(QObject* /*watched*/, QEvent* event) override {
        if (event->type() == QEvent::Paint)
            QTimer::singleShot(0, qApp,
                               &QCoreApplication::quit); // After the whole window is painted and flushed.
        return false;
    }
};

/// The median of three, from the start of the program to its exit.
double secondsToRun(const QString& program, const QStringList& arguments, int status) {
    std::vector<double> seconds;
    while (seconds.size() < 3) {
        QProcess process;
        seconds.push_back(secondsOf([&] {
            process.start(program, arguments);
            process.waitForFinished(-1);
        }));
        if (process.exitStatus() != QProcess::NormalExit || process.exitCode() != status)
            throw std::runtime_error(process.readAllStandardError().toStdString());
    }
    return median(seconds);
}

} // namespace

void measureWindowRun() {
    WatchedWindow watched;
    ui::Controller& controller = watched.window.controller();
    watched.window.file().startUntitled({"LMUL3(4096)", Edition::Corrected, operands(4096)});
    controller.display().setWatches({"T3 + T1 * T2", "popcount(T3)", "pass + T4"});
    watched.settle();
    // On the backward jump, so that every pass has to judge its condition.
    const BlockTablePtr table = controller.document().table();
    controller.breakpoints().add(
        {.target = Anchor::atInstruction(table->program(), table->program().loops()[0].span.last),
         .condition = "T4 == 0"});

    const auto runInWindow = [&] {
        watched.rest(300);
        // New inputs make a new history, so nothing is known of the run beforehand.
        const double seconds = secondsOf([&] {
            controller.inputs().enter(operands(4096));
            controller.session().run(Direction::Forward);
            watched.waitUntil([&] { return controller.settled(); });
        });
        if (!controller.session().snapshot().end())
            throw std::runtime_error("the run stopped early");
        watched.settle();
        return seconds;
    };
    for (int round = 0; round < 7; ++round)
        runInWindow();
    watched.scrubAndScroll();
    watched.reportStall("LMUL3(4096)");
    report("peak memory of the window for that run", fmt::format("{:.0f} MiB", peakMebibytes()),
           under(peakMebibytes(), 150, "MiB"));

    // A shared machine's speed drifts from second to second, so each round is compared with its neighbour.
    std::vector<double> inWindow;
    std::vector<double> shares;
    for (int round = 0; round < 15; ++round) {
        watched.rest(300);
        const double alone =
            secondsOf([&] { runWithHistory(table, initialState(table->program(), operands(4096))); });
        inWindow.push_back(runInWindow());
        shares.push_back(100 * alone / inWindow.back());
    }
    report(
        "that run in the window, with a breakpoint never hit",
        fmt::format("{:.0f} ms, {:.0f}% of the command line's speed", 1e3 * median(inWindow), median(shares)),
        atLeast(median(shares), 80, "%"));
}

void measureWindowExpansion() {
    WatchedWindow watched;
    const double seconds = secondsOf([&] {
        watched.window.file().startUntitled({"LMUL2(256)", Edition::Corrected, operands(256)});
        watched.waitUntil([&] { return watched.window.controller().settled(); });
    });
    report("expanding LMUL2(256) in the window: time, peak memory",
           fmt::format("{:.2f} s, {:.0f} MiB", seconds, peakMebibytes()),
           both(under(seconds, 1.5, "s"), under(peakMebibytes(), 250, "MiB")));
    watched.window.controller().session().run(Direction::Forward);
    watched.settle();
    watched.scrubAndScroll();
    watched.reportStall("LMUL2(256)");
}

void measureWindowSha256() {
    WatchedWindow watched;
    const double seconds = secondsOf([&] {
        watched.window.openPath(test::projectFile("resources/examples/9-sha256.pga"));
        watched.settle();
    });
    watched.window.controller().display().setWatches({"a ^ e", "(a + b + c + d) % 2^32", "popcount(W)"});
    report("opening SHA-256, until its cases are shown", fmt::format("{:.2f} s", seconds),
           under(seconds, 2, "s"));
    watched.scrubAndScroll();
    watched.reportStall("SHA-256");
}

void paintFirstWindow() {
    ui::Theme theme;
    ui::MainWindow window{theme};
    window.restoreSettings();
    window.file().startUntitled(ui::firstWorkspace());
    while (!window.controller().settled())
        QCoreApplication::processEvents(QEventLoop::WaitForMoreEvents);
    PaintWatcher watcher;
    window.findChild<ui::PaintedView*>("Sequence")->viewport()->installEventFilter(&watcher);
    window.show();
    QCoreApplication::exec();
    std::puts("painted");
    std::fflush(stdout);
}

void measureClasswork() {
    const QTemporaryDir folder;
    const QString page = folder.filePath("run.html");
    const double exporting = secondsToRun(WINDOW_PATH, {"--export", "window", "-o", page}, 0);
    report("the web page of LMUL3(4), whole window", fmt::format("{:.1f} s", exporting),
           under(exporting, 5, "s"));
    report("  its size", fmt::format("{} KiB", QFileInfo(page).size() / 1024),
           under(static_cast<double>(QFileInfo(page).size()) / 1024, 1024, "KiB"));
    QFile::remove(page);

    writeAtomically(folder.filePath("task.pga"), "word A = in:1 width 4; word B = in:5 width 4\n"
                                                 "word S = out:1 width 4; expect S == (A + B) % 16");
    const std::array answers{"ADD(4, A, B, S); !", "MOV(4, A, S); !", "ADD(4, A, B, S", "(aux:1.set:1)*"};
    for (std::size_t i = 0; i < 300; ++i)
        writeAtomically(folder.filePath(QString("%1.pga").arg(i)), answers[i % answers.size()]);
    const double grading = secondsToRun(CLI_PATH, {"grade", folder.filePath("task.pga"), folder.path()}, 1);
    report("grade 300 small answers", fmt::format("{:.2f} s", grading), under(grading, 5, "s"));
}

} // namespace backjump::bench
