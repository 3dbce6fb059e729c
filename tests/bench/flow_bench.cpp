#include "tests/bench/bench.h"
#include "tests/support/programs.h"
#include "ui/files/program_file.h"
#include "ui/views/painted_view.h"
#include "ui/window/main_window.h"
#include "ui/workbench/panel_layout.h"

#include <QApplication>
#include <fmt/format.h>

namespace backjump::bench {
namespace {

/// Tests and sets, with a jump after each test to anywhere later.
std::string tangleOf(std::uint32_t nodes, std::uint32_t seed) {
    test::Random random(seed);
    std::string text;
    for (std::uint32_t left = nodes / 2; left > 0; --left)
        text += fmt::format("+aux:{}.get; #{}; aux:{}.set:1\n", random.between(1, 9),
                            3 * random.between(1, left) - 1, random.between(1, 9));
    return text + "!";
}

/// From choosing the tab until the graph has been laid out and painted.
double secondsToShowFlow(const Workspace& workspace) {
    ui::Theme theme;
    ui::MainWindow window{theme};
    const auto settle = [&] {
        for (QCoreApplication::processEvents(); !window.settled();)
            QCoreApplication::processEvents(QEventLoop::WaitForMoreEvents);
    };
    window.resize(1440, 900);
    window.file().startUntitled(workspace);
    window.show();
    settle();
    ui::PaintedView& flow = *window.findChild<ui::PaintedView*>("Flow");
    const double seconds = secondsOf([&] {
        window.panels().reveal(ui::PanelId::Flow);
        settle();
        flow.viewport()->repaint();
    });
    if (!flow.shownText().contains('?'))
        throw std::runtime_error("Flow shows no test");
    return seconds;
}

} // namespace

void measureFlow() {
    const auto measure = [](const std::string& what, const std::function<Workspace(std::uint32_t)>& make) {
        std::vector<double> seconds(7);
        for (std::uint32_t round = 0; round < seconds.size(); ++round)
            seconds[round] = secondsToShowFlow(make(round));
        report(what,
               fmt::format("{:.0f} ms, at worst {:.0f} ms", 1e3 * median(seconds),
                           1e3 * std::ranges::max(seconds)),
               under(1e3 * std::ranges::max(seconds), 100, "ms"));
    };
    measure("Flow of 200 nodes with random jumps",
            [](std::uint32_t round) { return Workspace{tangleOf(200, round)}; });
    const std::string adder = test::flat("LMUL3(4)").toStdString();
    measure("Flow of LMUL3(4) typed in flat", [&](std::uint32_t) { return Workspace{adder}; });
    const std::string million = test::flat("LMUL2(125)").toStdString();
    measure("Flow in a flat program of a million instructions", [&](std::uint32_t round) {
        return Workspace{.text = million, .inputs = {(BigInt(1) << 250) - 1}, .step = 1 + 40'000 * round};
    });
}

} // namespace backjump::bench
