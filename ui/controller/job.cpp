#include "ui/controller/job.h"

namespace backjump::ui {

Job::Job(QObject* parent) : QObject(parent) {}

Job::~Job() {
    if (progress_)
        progress_->cancel();
    thread_.waitForDone();
}

void Job::cancel() {
    if (!progress_)
        return;
    std::exchange(progress_, nullptr)->cancel();
    emit runningChanged();
}

void Job::startTask(std::function<std::function<void()>(Progress&)> task) {
    if (progress_)
        progress_->cancel();
    progress_ = std::make_shared<Progress>();
    thread_.start([this, task = std::move(task), progress = progress_] {
        std::function<void()> deliver;
        try {
            progress->throwIfCancelled();
            deliver = task(*progress);
        } catch (const Cancelled&) {
            return;
        } catch (const std::exception& error) {
            deliver = [this, message = QString::fromUtf8(error.what())] { emit failed(message); };
        }
        thread_.sendBack([this, progress, deliver] {
            if (progress != progress_)
                return;
            progress_.reset();
            deliver();
            emit runningChanged();
        });
    });
    emit runningChanged();
}

} // namespace backjump::ui
