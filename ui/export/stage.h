#pragma once

#include "core/files/lesson.h"
#include "ui/controller/controller.h"
#include "ui/widgets/card.h"

#include <QMainWindow>
#include <QScopeGuard>

#include <future>

namespace backjump::ui {

class PanelLayout;

/// The window's panels, out of sight and on a run of their own, to be drawn at one step after another. So an
/// export leaves the user's window as it is. Its calls block, and keep the event loop going while they do.
class Stage {
public:
    /// `wanted` is asked while waiting. Once it says no, the call under way throws Cancelled.
    Stage(const Theme& theme, QSize size, Radix radix, std::function<bool()> wanted);
    ~Stage();

    /// Throws CompileError or FileError if it cannot run.
    void open(const Workspace& moment);
    const Snapshot& snapshot() { return controller_.session().snapshot(); }
    void goTo(std::uint64_t step);

    /// The card of one panel, or those of `window`.
    std::vector<Card*> show(const QString& panel);
    /// The cards beside a lesson's page that points at the panel.
    std::vector<Card*> showBesideLesson(const QString& panel, bool hidesFuture);
    /// Gives these cards a phone's width for good, and hides the others.
    void narrow(const std::vector<Card*>& cards, int width);

    /// `work(Progress&)` on another thread.
    template <class Work>
    auto inBackground(Work work) {
        Progress progress;
        auto result = std::async(std::launch::async, [&] { return work(progress); });
        const auto stop = qScopeGuard([&] { progress.cancel(); });
        waitUntil(
            [&] { return result.wait_for(std::chrono::milliseconds(10)) == std::future_status::ready; });
        return result.get();
    }

private:
    std::vector<Card*> dressedCards();
    void waitUntil(const std::function<bool()>& done);
    void settle();

    std::function<bool()> wanted_;
    Controller controller_;
    std::unique_ptr<QMainWindow> window_ = std::make_unique<QMainWindow>();
    PanelLayout* panels_ = nullptr;
    QTimer heartbeat_; ///< Ends a wait that no event would.
};

} // namespace backjump::ui
