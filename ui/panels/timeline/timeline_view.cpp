#include "ui/panels/timeline/timeline_view.h"

#include <QKeyEvent>

#include <cmath>

namespace backjump::ui {
namespace {

constexpr double fewestSteps = 8;

} // namespace

TimelineView::TimelineView(Controller& controller, const Theme& theme)
    : PaintedView(controller, theme, "Timeline"), sampling_(this), hitSearch_(this) {
    const auto forgetHits = [this] {
        hits_.clear();
        hitsQuery_.reset();
        hitSearch_.cancel();
    };
    connect(&session(), &Session::programChanged, this, [this] {
        zoomed_.reset();
        operations_.clear();
        // The first frames are enough: what comes later in a long program mostly repeats them.
        for (FrameId id = 1, seen = 0; snapshot() && id < program().frames().size() && seen < 200; ++seen) {
            const FrameTree& frames = program().frames();
            const bool operation = id > frames.top() && frames[id].kind == Frame::Kind::Call;
            if (operation && !operations_.contains(qs(frames.title(id).name)))
                operations_ << qs(frames.title(id).name);
            id = operation ? frames[id].subtreeEnd : id + 1;
        }
    });
    connect(&session(), &Session::historyChanged, this, [this, forgetHits] {
        timeline_ = {};
        sinceFetch_.start();
        sampling_.cancel();
        forgetHits();
    });
    connect(&controller.breakpoints(), &BreakpointList::changed, this, [this, forgetHits] {
        forgetHits();
        refresh();
    });
    connect(&controller.why(), &WhyTree::changed, viewport(), qOverload<>(&QWidget::update));
    connect(&session(), &Session::extentChanged, this, &TimelineView::refresh);
    connect(&session(), &Session::activityChanged, this, &TimelineView::refresh);
    connect(&controller.requests(), &Requests::actualSizeWanted, this, &TimelineView::showAll);
}

double TimelineView::xOf(std::uint64_t step) const {
    const auto offset = static_cast<double>(static_cast<std::int64_t>(step - shown().first));
    return std::clamp(track().left() + offset / static_cast<double>(shown().length) * track().width(), -100.0,
                      area().width() + 100.0);
}

std::uint64_t TimelineView::stepAt(double x) const {
    const double share = std::clamp((x - track().left()) / track().width(), 0.0, 1.0);
    return shown().first +
           static_cast<std::uint64_t>(std::round(share * static_cast<double>(shown().length)));
}

void TimelineView::moveWindow(double first, std::uint64_t length) {
    if (length >= runLength())
        zoomed_.reset();
    else
        zoomed_ = Window{static_cast<std::uint64_t>(
                             std::clamp(std::round(first), 0.0, static_cast<double>(runLength() - length))),
                         length};
    viewport()->update();
    fetch();
}

void TimelineView::zoomAbout(std::uint64_t step, double factor) {
    const auto before = static_cast<double>(shown().length);
    const double after =
        std::max(fewestSteps, factor < 1 ? std::floor(before * factor) : std::ceil(before * factor));
    const double share =
        std::clamp((static_cast<double>(step) - static_cast<double>(shown().first)) / before, 0.0, 1.0);
    moveWindow(static_cast<double>(step) - share * after, static_cast<std::uint64_t>(after));
}

void TimelineView::zoom(double factor) {
    if (takesInput())
        zoomAbout(snapshot().step(), factor);
}

void TimelineView::showAll() {
    zoomed_.reset();
    refresh();
}

void TimelineView::arrange() {
    const std::uint64_t step = snapshot().step();
    if (zoomed_) {
        const auto [first, length] = *zoomed_;
        const bool left =
            std::exchange(followedStep_, step) != step && (step < first || step > first + length);
        if (session().extent().end || left)
            moveWindow(left ? static_cast<double>(step) - static_cast<double>(length) / 2
                            : static_cast<double>(first),
                       length);
    }
    fetch();
}

void TimelineView::fetch() {
    // Both replay the run, so during a run at full speed they do so only now and then.
    if (!snapshot() || !isVisible() ||
        (session().flatOut() && sinceFetch_.isValid() && sinceFetch_.elapsed() < 1000))
        return;
    const Window window = shown();
    const TimelineQuery query{window.first, std::min(window.first + window.length, session().extent().known),
                              static_cast<std::uint32_t>(std::max(1, track().width()))};
    const HistoryPtr& history = snapshot().history;
    if (timeline_.query != query && !sampling_.running()) {
        sampling_.start(
            [history, query](Progress& progress) { return sampleTimeline(*history, query, progress); },
            [this](Timeline timeline) {
                timeline_ = std::move(timeline);
                sinceFetch_.start();
                refresh();
            });
    }
    // A slow condition must not keep a new view waiting, but a run that merely grows is no new view.
    const bool grew = hitsQuery_ && !zoomed_ && hitsQuery_->first == 0;
    if (hitsQuery_ == query || timeline_.query != query || (hitSearch_.running() && grew) ||
        controller().document().state() != Document::State::Ready ||
        &history->table() != controller().document().table().get())
        return;
    hitsQuery_ = query;
    hitSearch_.start([history, query, breakpoints = controller().breakpoints().all()](
                         Progress& progress) { return findHits(history, breakpoints, query, progress); },
                     [this](std::vector<std::uint64_t> hits) {
                         hits_ = std::move(hits);
                         refresh();
                     });
}

void TimelineView::mousePressEvent(QMouseEvent* event) {
    if (takesInput() && event->button() == Qt::LeftButton && !clickAt(event->pos()))
        session().goTo(stepAt(event->position().x()));
}

void TimelineView::mouseMoveEvent(QMouseEvent* event) {
    if (takesInput() && event->buttons().testFlag(Qt::LeftButton))
        session().goTo(stepAt(event->position().x()));
    else
        PaintedView::mouseMoveEvent(event);
}

void TimelineView::wheelEvent(QWheelEvent* event) {
    if (!takesInput())
        return;
    const QPointF notches = QPointF(event->angleDelta()) / 120;
    if (event->modifiers().testFlag(Qt::ShiftModifier) || std::abs(notches.x()) > std::abs(notches.y()))
        moveWindow(static_cast<double>(shown().first) -
                       (notches.x() + notches.y()) * std::max(1.0, static_cast<double>(shown().length) / 10),
                   shown().length);
    else
        zoomAbout(stepAt(event->position().x()), std::pow(0.66, notches.y()));
}

void TimelineView::keyPressEvent(QKeyEvent* event) {
    if (!takesInput())
        return;
    const std::uint64_t step = snapshot().step();
    const std::uint64_t stride = std::max<std::uint64_t>(1, shown().length / 400);
    switch (event->key()) {
    case Qt::Key_Left: session().goTo(step - std::min(step, stride)); break;
    case Qt::Key_Right: session().goTo(step + stride); break;
    case Qt::Key_Home: session().goTo(0); break;
    case Qt::Key_End: session().goTo(runLength()); break;
    case Qt::Key_Plus:
    case Qt::Key_Equal: zoom(0.5); break;
    case Qt::Key_Minus: zoom(2); break;
    case Qt::Key_0: showAll(); break;
    default: event->ignore();
    }
}

} // namespace backjump::ui
