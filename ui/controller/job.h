#pragma once

#include "core/base/progress.h"
#include "ui/controller/task_queue.h"

#include <QObject>

#include <functional>
#include <memory>

namespace backjump::ui {

/// Background work of which only the latest matters: starting again cancels what was under way, and
/// its result is dropped. Each has a thread of its own, so a long check never holds up the timeline.
class Job : public QObject {
    Q_OBJECT

public:
    explicit Job(QObject* parent);
    ~Job() override;

    /// `work(Progress&)` runs on the job's thread, so it must own all that it uses. `done(result)` runs here.
    template <class Work, class Done>
    void start(Work work, Done done) {
        startTask(
            [work = std::move(work), done = std::move(done)](Progress& progress) -> std::function<void()> {
                return [result = std::make_shared<std::invoke_result_t<Work, Progress&>>(work(progress)),
                        done] { done(std::move(*result)); };
            });
    }
    void cancel();
    bool running() const { return progress_ != nullptr; }
    double fraction() const { return progress_ ? progress_->fraction() : 0; }

signals:
    void runningChanged();
    /// The work threw something other than Cancelled.
    void failed(const QString& message);

private:
    void startTask(std::function<std::function<void()>(Progress&)> task);

    std::shared_ptr<Progress> progress_;
    TaskQueue thread_;
};

} // namespace backjump::ui
