#include "ui/workbench/workbench.h"

#include <QCoreApplication>

namespace backjump::ui {
namespace {

/// Notices the events by which one piece of work leads to the next.
class WorkWatcher : public QObject {
public:
    bool sawWork = true;

    bool eventFilter(QObject* /*watched*/, QEvent* event) override {
        const QEvent::Type type = event->type();
        sawWork =
            sawWork || type == QEvent::MetaCall || type == QEvent::LayoutRequest || type == QEvent::Resize;
        return false;
    }
};

} // namespace

Workbench::Workbench(const Theme& theme)
    : theme_(theme), panels_(new PanelLayout(*this, controller_, theme)) {}

Workbench::~Workbench() {
    // The children use the controller, which as a member would go before them.
    for (QObject* part : controller_.children() + QObjectList{&controller_})
        part->disconnect();
    hide();
    qDeleteAll(panels_->cards());
    delete menuWidget();
}

bool Workbench::settled() const {
    return controller_.settled() && !panels_->isRefitting() &&
           std::ranges::none_of(findChildren<Job*>() + controller_.findChildren<Job*>(), [](const Job* job) {
               return job->running() && !qobject_cast<Session*>(job->parent());
           });
}

void Workbench::waitUntil(const std::function<bool()>& done, const Poll& poll) {
    QTimer heartbeat; // It wakes the loop when no other event comes.
    heartbeat.start(10);
    for (QCoreApplication::processEvents(); poll(), !done();
         QCoreApplication::processEvents(QEventLoop::WaitForMoreEvents)) {
    }
}

void Workbench::settle(const Poll& poll) {
    WorkWatcher watcher;
    qApp->installEventFilter(&watcher);
    // A result may change a layout, and that may start more work. It is over after one quiet turn of the
    // loop.
    while (watcher.sawWork || !settled()) {
        waitUntil([this] { return settled(); }, poll);
        watcher.sawWork = false;
        QCoreApplication::processEvents();
    }
}

void Workbench::settleWholeRun(const Poll& poll) {
    settle(poll);
    if (controller_.document().state() == Document::State::Faulty)
        throw CompileError(controller_.document().compilation().diagnostics);
    if (const QString obstacle = controller_.obstacle(); !obstacle.isEmpty())
        throw std::runtime_error("The program cannot run: " + obstacle.toStdString());
    const Beside& beside = controller_.beside();
    if (const QString obstacle = beside.obstacle(); !obstacle.isEmpty())
        throw std::runtime_error("The second program cannot run: " + obstacle.toStdString());
    waitUntil(
        [&] {
            return !controller_.session().exploring() &&
                   !(beside.isSet() && beside.second()->session().exploring());
        },
        poll);
    settle(poll);
}

} // namespace backjump::ui
