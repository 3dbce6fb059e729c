#pragma once

#include <QObject>
#include <QThreadPool>
#include <deque>
#include <functional>
#include <mutex>

namespace backjump::ui {

/// One thread that runs tasks in order, and the way back from it. All that crosses goes through a standard
/// mutex, since ThreadSanitizer cannot see the locks inside Qt.
class TaskQueue : public QObject, private QRunnable {
    Q_OBJECT

public:
    using Task = std::function<void()>;

    TaskQueue();
    ~TaskQueue() override { waitForDone(); }

    void start(Task task);
    /// From a task: has `task` run on the thread that made the queue, unless the queue is gone by then.
    void sendBack(Task task);
    void waitForDone();

private:
    void run() override;
    Q_INVOKABLE void deliver();
    Task takeFirst(std::deque<Task>& tasks);

    std::mutex mutex_;
    std::deque<Task> tasks_;
    std::deque<Task> replies_;
    QThreadPool pool_;
};

} // namespace backjump::ui
