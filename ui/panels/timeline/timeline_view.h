#pragma once

#include "core/debug/timeline.h"
#include "ui/views/painted_view.h"

namespace backjump::ui {

/// The whole run from left to right. This file has the zoom and the input; timeline_paint.cpp draws.
class TimelineView : public PaintedView {
    Q_OBJECT

public:
    TimelineView(Controller& controller, const Theme& theme);

    /// Below 1 zooms in, about the current step.
    void zoom(double factor);
    void showAll();
    QSize sizeHint() const override { return {px(600), px(64)}; }
    QSize minimumSizeHint() const override { return {px(120), px(40)}; }

protected:
    void paint(Canvas& canvas) override;
    void arrange() override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    struct Window {
        std::uint64_t first = 0;
        std::uint64_t length = 1;
    };

    /// Successive samples that belong together.
    struct Band {
        QRectF rect;
        const Timeline::Sample* sample;
    };

    bool takesInput() const { return snapshot() && !controller().display().hidesFuture(); }
    std::uint64_t runLength() const {
        return std::max<std::uint64_t>({1, session().extent().known, snapshot().step()});
    }
    Window shown() const { return zoomed_.value_or(Window{0, runLength()}); }
    QRect track() const { return area().adjusted(px(11), px(8), -px(11), -px(6)); }
    double xOf(std::uint64_t step) const;
    std::uint64_t stepAt(double x) const;
    void zoomAbout(std::uint64_t step, double factor);
    void moveWindow(double first, std::uint64_t length);
    void fetch();

    /// Joins samples with equal keys, and leaves out those whose key is false.
    template <class KeyOf>
    std::vector<Band> bands(const QRect& lane, KeyOf keyOf) const;
    std::vector<Band> frameBands(const QRect& lane, std::size_t level) const;
    bool areTooThin(const std::vector<Band>& all) const { return std::ssize(all) * px(3) > track().width(); }
    void paintPasses(Canvas& canvas, const QRect& lane, Timeline::Pass Timeline::Sample::* which) const;
    void paintFrames(Canvas& canvas, const QRect& lane, std::size_t level) const;
    void paintInstructions(Canvas& canvas, const QRect& lane) const;
    void paintMarks(Canvas& canvas);
    void paintEdits(Canvas& canvas);

    std::optional<Window> zoomed_;
    std::optional<std::uint64_t> followedStep_;
    QStringList operations_; ///< In the order that they first occur, which gives each its tint.
    Timeline timeline_;
    std::vector<std::uint64_t> hits_;
    std::optional<TimelineQuery> hitsQuery_;
    QElapsedTimer sinceFetch_;
    Job sampling_;
    Job hitSearch_;
};

} // namespace backjump::ui
