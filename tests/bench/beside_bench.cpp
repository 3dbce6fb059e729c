#include "tests/bench/bench.h"
#include "ui/files/program_file.h"
#include "ui/window/main_window.h"

#include <QCoreApplication>
#include <fmt/format.h>

namespace backjump::bench {

void measureBeside() {
    ui::Theme theme;
    ui::MainWindow window{theme};
    window.resize(1920, 1080);
    window.show();
    window.present(window.size());
    Workspace both{"LMUL3(64)", Edition::Corrected, operands(64), {}, {}, 20'000};
    both.beside = {"LMUL2(64)"};
    const double opening = secondsOf([&] {
        window.file().startUntitled(both);
        window.settleWholeRun();
    });
    report("opening LMUL3(64) beside LMUL2(64), until they are matched",
           fmt::format("{:.0f} ms", 1e3 * opening));

    ui::Controller& controller = window.controller();
    for (const auto& [panel, name] :
         {std::pair{ui::PanelId::Sequence, "Sequence"}, {ui::PanelId::Formula, "Formula"}}) {
        window.panels().reveal(panel);
        window.settle();
        std::vector<double> seconds;
        for (int i = 0; i < 300; ++i) {
            const Direction direction = i % 3 == 2 ? Direction::Backward : Direction::Forward;
            seconds.push_back(secondsOf([&] {
                controller.session().move(Move::Step, direction);
                while (!window.settled())
                    QCoreApplication::processEvents(QEventLoop::WaitForMoreEvents);
                QCoreApplication::sendPostedEvents(nullptr, QEvent::LayoutRequest);
                QCoreApplication::sendPostedEvents(nullptr,
                                                   QEvent::UpdateRequest); // Paints what is still due.
            }));
            if (controller.beside().snapshots()[0].step() != controller.session().snapshot().step())
                throw std::runtime_error("the second program fell behind");
        }
        report(fmt::format("a step of both, painted in {} in Presentation at 1920×1080", name),
               fmt::format("{:.1f} ms, at worst {:.1f} ms", 1e3 * median(seconds),
                           1e3 * std::ranges::max(seconds)),
               under(1e3 * median(seconds), 16, "ms"));
    }
}

} // namespace backjump::bench
