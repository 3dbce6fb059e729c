#include "tests/bench/bench.h"

#include <QApplication>
#include <QProcess>
#include <QStandardPaths>
#include <fmt/format.h>

#include <sys/resource.h>

namespace backjump::bench {

/// Ends a row, by which the first process knows of it.
constexpr const char* missedSign = " missed";

double median(std::vector<double> values) {
    std::ranges::sort(values);
    return values[values.size() / 2];
}

std::vector<BigInt> operands(std::uint32_t n) {
    gmp_randclass random(gmp_randinit_mt);
    random.seed(n);
    return {random.get_z_bits(n), random.get_z_bits(n)};
}

Mark under(double measured, double limit, std::string_view unit) {
    return {fmt::format("under {} {}", limit, unit), measured < limit};
}

Mark atLeast(double measured, double least, std::string_view unit) {
    return {fmt::format("{} {}", least, unit), measured >= least};
}

Mark both(const Mark& first, const Mark& second) {
    return {first.text + ", " + second.text, first.reached && second.reached};
}

void report(const std::string& what, const std::string& measured, const std::optional<Mark>& mark) {
    fmt::print("| {:<62} | {:<46} | {:<26} |{}\n", what, measured, mark ? mark->text : "",
               mark && !mark->reached ? missedSign : "");
    std::fflush(stdout);
}

double peakMebibytes() {
    rusage usage{};
    getrusage(RUSAGE_SELF, &usage);
#ifdef Q_OS_MACOS
    return static_cast<double>(usage.ru_maxrss) / 1024 / 1024;
#else
    return static_cast<double>(usage.ru_maxrss) / 1024;
#endif
}

namespace {

void measureStart() {
    std::vector<double> seconds;
    for (int round = 0; round < 7; ++round) {
        QProcess child;
        seconds.push_back(secondsOf([&] {
            child.start(QCoreApplication::applicationFilePath(), {"first-paint"});
            if (!child.waitForReadyRead())
                throw std::runtime_error("the window never painted");
        }));
        child.waitForFinished();
    }
    report("start to the first painted window", fmt::format("{:.0f} ms", 1e3 * median(seconds)),
           under(1e3 * median(seconds), 150, "ms"));
}

struct Part {
    const char* name;
    void (*measure)();
};

constexpr std::array parts{
    Part{"running", measureRunning},
    Part{"window", measureWindowRun},
    Part{"expansion", measureWindowExpansion},
    Part{"sha-256", measureWindowSha256},
    Part{"beside", measureBeside},
    Part{"start", measureStart},
    Part{"checking", measureChecking},
    Part{"widths", measureVectorWidths},
    Part{"flow", measureFlow},
    Part{"class", measureClasswork},
    Part{"proving", measureProving},
    Part{"abc", measureProvingBesideAbc},
    Part{"largest-proof", measureLargestProof},
    Part{"searching", measureSearching},
    Part{"why", measureWhy},
    Part{"repair", measureRepair},
    Part{"mistakes", measureBeginnersMistakes},
    Part{"reading", measureReading},
};

/// Passes the part's rows on as they come, and adds those that miss their marks. False if it failed.
bool runInOwnProcess(const Part& part, std::vector<std::string>& missed) {
    QProcess child;
    child.setProcessChannelMode(QProcess::ForwardedErrorChannel);
    child.start(QCoreApplication::applicationFilePath(), {"here", part.name});
    while (child.canReadLine() || child.waitForReadyRead(-1)) {
        if (!child.canReadLine())
            continue;
        const std::string row = child.readLine().trimmed().toStdString();
        fmt::print("{}\n", row);
        std::fflush(stdout);
        if (row.ends_with(missedSign))
            missed.push_back(row.substr(0, row.rfind(missedSign)));
    }
    child.waitForFinished(-1);
    if (child.error() == QProcess::UnknownError && child.exitCode() == 0)
        return true;
    missed.push_back(fmt::format("The part `{}` failed before all its figures were taken.", part.name));
    return false;
}

const Part& partNamed(const QString& name) {
    std::string names;
    for (const Part& part : parts) {
        if (name == part.name)
            return part;
        names += fmt::format(" {}", part.name);
    }
    throw std::runtime_error(fmt::format("there is no part {}. The parts are:{}", name.toStdString(), names));
}

int runBench(const QStringList& arguments) {
    const QString name = arguments.value(1);
    if (name == "first-paint") {
        paintFirstWindow();
        return 0;
    }
    if (name == "here") {
        partNamed(arguments.value(2)).measure();
        return 0;
    }
    const std::span<const Part> chosen =
        name.isEmpty() ? std::span<const Part>(parts) : std::span(&partNamed(name), 1);
    report("what", "measured", Mark{"to reach", true});
    std::vector<std::string> missed;
    int failures = 0;
    for (const Part& part : chosen)
        failures += runInOwnProcess(part, missed) ? 0 : 1;
    fmt::print("\n{}\n", missed.empty() ? "Every figure reaches its mark." : "These miss their marks:");
    for (const std::string& row : missed)
        fmt::print("{}\n", row);
    return failures;
}

} // namespace
} // namespace backjump::bench

int main(int argc, char** argv) {
    QStandardPaths::setTestModeEnabled(true); // The user's own settings stay out of it.
    const QApplication application(argc, argv);
    try {
        return backjump::bench::runBench(QCoreApplication::arguments());
    } catch (const std::exception& error) {
        std::fprintf(stderr, "%s\n", error.what());
        return 1;
    }
}
