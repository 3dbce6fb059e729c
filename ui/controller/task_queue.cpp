#include "ui/controller/task_queue.h"

namespace backjump::ui {

TaskQueue::TaskQueue() {
    setAutoDelete(false);
    pool_.setMaxThreadCount(1);
    pool_.setStackSize(32 << 20); // The deepest expansion that is allowed needs this much.
}

void TaskQueue::start(Task task) {
    const std::lock_guard lock(mutex_);
    tasks_.push_back(std::move(task));
    pool_.start(this);
}

void TaskQueue::sendBack(Task task) {
    const std::lock_guard lock(mutex_);
    replies_.push_back(std::move(task));
    QMetaObject::invokeMethod(this, "deliver", Qt::QueuedConnection);
}

void TaskQueue::waitForDone() {
    pool_.waitForDone();
    const std::lock_guard afterTheLastTask(mutex_);
}

void TaskQueue::run() {
    takeFirst(tasks_)();
    const std::lock_guard afterThisTask(mutex_);
}

void TaskQueue::deliver() {
    takeFirst(replies_)();
}

TaskQueue::Task TaskQueue::takeFirst(std::deque<Task>& tasks) {
    const std::lock_guard lock(mutex_);
    Task task = std::move(tasks.front());
    tasks.pop_front();
    return task;
}

} // namespace backjump::ui
