#pragma once

#include "ui/workbench/workbench.h"

#include <QScopeGuard>
#include <future>

namespace backjump::ui {

/// The window's panels, out of sight and on a run of their own, to be drawn at one step after another. So an
/// export leaves the user's window as it is. Its calls block, and keep the event loop going while they do.
class Offscreen : public Workbench {
public:
    /// `wanted` is asked while waiting. Once it says no, the call under way throws Cancelled.
    Offscreen(const Theme& theme, QSize size, Radix radix, std::function<bool()> wanted);

    /// Throws if it cannot run.
    void load(const Workspace& moment);
    const Snapshot& snapshot() { return controller().session().snapshot(); }
    void goTo(std::uint64_t step);
    /// The card of one panel, or else all that are on show.
    std::vector<Card*> cardsOf(std::optional<PanelId> panel);
    /// As beside a lesson's page that points at the panel.
    void arrangeBesideLesson(std::optional<PanelId> panel, bool hidesFuture);
    /// The same, with only the cards that a presentation of that page has room for.
    void arrangeAsFigure(std::optional<PanelId> panel, bool hidesFuture);
    /// Gives these cards a phone's width for good, and hides the others.
    void narrow(const std::vector<Card*>& cards, int width);

    /// `work(Progress&)` on another thread.
    template <class Work>
    auto inBackground(Work work) {
        Progress progress;
        std::packaged_task task([&] { return work(progress); });
        auto result = task.get_future();
        TaskQueue thread;
        thread.start([&task] { task(); });
        const auto stop = qScopeGuard([&] { progress.cancel(); });
        waitUntil([&] { return result.wait_for(std::chrono::milliseconds(10)) == std::future_status::ready; },
                  poll_);
        return result.get();
    }

private:
    Poll poll_;
};

} // namespace backjump::ui
