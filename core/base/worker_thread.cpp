#include "core/base/worker_thread.h"

#ifdef _WIN32
#include <thread>
#else
#include <pthread.h>
#endif

namespace backjump {

#ifdef _WIN32
/// A thread gets as much stack as the main one.
struct WorkerThread::Native {
    explicit Native(std::packaged_task<void()>& work) : thread(std::ref(work)) {}
    void join() { thread.join(); }

    std::thread thread;
};
#else
struct WorkerThread::Native {
    explicit Native(std::packaged_task<void()>& work) {
        const auto run = [](void* task) -> void* {
            (*static_cast<std::packaged_task<void()>*>(task))();
            return nullptr;
        };
        pthread_attr_t attributes;
        pthread_attr_init(&attributes);
        pthread_attr_setstacksize(&attributes, stackBytes);
        const int error = pthread_create(&thread, &attributes, run, &work);
        pthread_attr_destroy(&attributes);
        if (error != 0)
            throw std::system_error(error, std::generic_category(), "a thread cannot be started");
    }
    void join() const { pthread_join(thread, nullptr); }

    pthread_t thread{};
};
#endif

WorkerThread::WorkerThread(std::function<void()> work)
    : work_(std::move(work)), done_(work_.get_future()), native_(std::make_unique<Native>(work_)) {}

WorkerThread::~WorkerThread() {
    native_->join();
}

bool WorkerThread::waitFor(std::chrono::milliseconds time) const {
    return done_.wait_for(time) == std::future_status::ready;
}

} // namespace backjump
