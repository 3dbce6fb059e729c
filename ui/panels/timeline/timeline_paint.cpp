#include "ui/panels/timeline/timeline_view.h"

#include <QMenu>

namespace backjump::ui {
namespace {

/// Fills a band, and writes the first of the labels that fits.
void paintBand(Canvas& canvas, const QRectF& rect, const QColor& fill, const QStringList& labels,
               const TextStyle& style) {
    const double gap = rect.width() > 4 ? 1 : 0.25;
    canvas.fill(rect.adjusted(gap, 0, -gap, 0), fill, rect.width() > 8 ? 3 : 0);
    const int margin = style.alignment.testFlag(Qt::AlignHCenter) ? 2 : style.font.pixelSize() / 2;
    const QRect inner = rect.toRect().adjusted(margin, 0, -margin, 0);
    for (const QString& label : inner.width() > 6 ? labels : QStringList()) {
        if (textWidth(style.font, label) <= inner.width()) {
            canvas.text(inner, label, style);
            return;
        }
    }
}

} // namespace

template <class KeyOf>
std::vector<TimelineView::Band> TimelineView::bands(const QRect& lane, KeyOf keyOf) const {
    std::vector<Band> result;
    const auto& samples = timeline_.samples;
    for (std::size_t first = 0, end = 0; first < samples.size(); first = end) {
        const auto key = keyOf(samples[first]);
        for (end = first + 1; end < samples.size() && keyOf(samples[end]) == key;)
            ++end;
        const double left = std::max<double>(lane.left(), xOf(samples[first].step));
        const double right = std::min(lane.right() + 1.0,
                                      xOf(end < samples.size() ? samples[end].step : timeline_.query.last));
        if (key && right > left)
            result.push_back({QRectF(left, lane.top(), right - left, lane.height()), &samples[first]});
    }
    return result;
}

void TimelineView::paintPasses(Canvas& canvas, const QRect& lane,
                               Timeline::Pass Timeline::Sample::* which) const {
    const auto passes = bands(lane, [&](const Timeline::Sample& sample) {
        return (sample.*which).number == 0 ? std::nullopt : std::optional(sample.*which);
    });
    const TextStyle style{theme().sans(11), colours().loop};
    const bool dense = std::ssize(passes) * px(which == &Timeline::Sample::outer ? 36 : 14) > lane.width();
    // Passes too thin to see are drawn in groups, named by their first.
    const double least = dense ? px(110) : 0;
    for (auto first = passes.begin(); first != passes.end();) {
        auto last = first;
        const auto continues = [&](const Band& next) {
            return next.rect.left() - last->rect.right() < 1 &&
                   (next.sample->*which).number > (last->sample->*which).number;
        };
        while (last + 1 != passes.end() && last->rect.right() - first->rect.left() < least &&
               continues(last[1]))
            ++last;
        const bool opens =
            first->sample != timeline_.samples.data() && (first->sample[-1].*which).number == 0;
        const QString from = groupedText(dense && opens ? 1 : (first->sample->*which).number);
        const QString more = dense ? " …" : "";
        const QStringList labels{"pass " + from + more, from + more};
        const QRectF rect = first->rect.united(last->rect);
        paintBand(canvas, rect, colours().loopRow, labels, style);
        canvas.spot({rect.toRect(), labels[0],
                     [tip = QString(labels[0] + (dense ? "\nZoom in, with the wheel or +, to see more."
                                                       : ""))] { return QString(tip); }});
        first = last + 1;
    }
}

std::vector<TimelineView::Band> TimelineView::frameBands(const QRect& lane, std::size_t level) const {
    return bands(lane, [&](const Timeline::Sample& sample) {
        return std::optional(std::tuple(sample.frames[level], sample.outer, sample.inner));
    });
}

void TimelineView::paintFrames(Canvas& canvas, const QRect& lane, std::size_t level) const {
    const FrameTree& frames = program().frames();
    const Colours& c = colours();
    const auto all = frameBands(lane, level);
    if (areTooThin(all)) {
        paintBand(canvas, all.front().rect.united(all.back().rect), c.well,
                  {"Zoom in, with the wheel or +, to see the operations"},
                  {theme().sans(11), c.muted, Qt::AlignHCenter});
        return;
    }
    for (const Band& band : all) {
        const FrameId id = band.sample->frames[level];
        if (id == rootFrame) {
            paintBand(canvas, band.rect, c.well, {}, {});
            continue;
        }
        // A tint for each name, so that the eye finds the same operation in each pass.
        const QString name = qs(frames.title(id).name);
        const QColor tint = c.bands.at(std::max<qsizetype>(0, operations_.indexOf(name)) % c.bands.size());
        const QString label = qs(frames.label(id));
        const bool call = frames[id].kind == Frame::Kind::Call;
        paintBand(canvas, band.rect, band.sample->outer.number == 0 ? c.border : tint,
                  {call && band.rect.width() < px(260) ? name : label,
                   call ? name : QString::number(frames[id].ordinal)},
                  {theme().sans(11), c.text, Qt::AlignHCenter});
        canvas.spot({band.rect.toRect(), label, [label, purpose = qs(frames.title(id).purpose)] {
                         return (label + "\n" + purpose).trimmed();
                     }});
    }
}

void TimelineView::paintInstructions(Canvas& canvas, const QRect& lane) const {
    for (const Band& band :
         bands(lane, [](const Timeline::Sample& sample) { return std::optional(sample.step); })) {
        const QString text = qs(toString(program().at(band.sample->position)));
        const QString position = QString::number(band.sample->position);
        const bool roomy = static_cast<double>(shown().length) * px(96) <= lane.width();
        paintBand(canvas, band.rect, colours().well,
                  roomy ? QStringList{text, "at " + position} : QStringList{position},
                  {theme().mono(10.5), colours().text, Qt::AlignHCenter});
        canvas.spot(
            {band.rect.toRect(), text, [=, step = band.sample->step + 1] {
                 return QString("Step %1 executes %2 at position %3").arg(groupedText(step), text, position);
             }});
    }
}

void TimelineView::paint(Canvas& canvas) {
    if (controller().display().hidesFuture())
        return;
    const QRect whole = track();
    const auto& samples = timeline_.samples;
    const auto changes = [&](auto keyOf) { return std::ssize(bands(whole, keyOf)); };
    const bool hasPasses =
        std::ranges::any_of(samples, [](const auto& sample) { return sample.outer.number != 0; });
    const auto innerPasses = changes([](const auto& sample) {
        return sample.inner.number == 0 ? std::nullopt : std::optional(sample.inner);
    });
    const bool singleSteps = static_cast<double>(shown().length) * px(26) <= whole.width();
    const bool showsInner = innerPasses > 0 && innerPasses * px(14) < whole.width() && !singleSteps;
    const auto innerFrames = zoomed_ && !showsInner && !singleSteps
                                 ? changes([&](const auto& sample) { return sample.frames[1]; })
                                 : 0;
    const bool showsBits = innerFrames > 0 && innerFrames * px(16) < whole.width();
    // Where operations are too thin to see, the passes get their room.
    const bool showsFrames = (program().frames().size() > program().frames().top() + 1 || !singleSteps) &&
                             !(hasPasses && areTooThin(frameBands(whole, 0)));

    const int lanes = (hasPasses ? 1 : 0) + (showsInner ? 1 : 0) + (showsFrames ? 1 : 0) +
                      (singleSteps || showsBits ? 1 : 0);
    QRect rest = whole;
    auto take = [&, left = lanes](bool thin) mutable {
        const int share = (rest.height() + px(2)) / left-- - px(2);
        const QRect lane(rest.left(), rest.top(), rest.width(),
                         thin && left > 0 ? std::min(share, px(20)) : share);
        rest.setTop(lane.bottom() + 1 + px(2));
        return lane;
    };
    if (samples.empty())
        canvas.fill(whole, colours().well, 3);
    if (hasPasses)
        paintPasses(canvas, take(true), &Timeline::Sample::outer);
    if (showsInner)
        paintPasses(canvas, take(true), &Timeline::Sample::inner);
    if (showsFrames && !samples.empty())
        paintFrames(canvas, take(false), 0);
    if (singleSteps)
        paintInstructions(canvas, take(false));
    else if (showsBits)
        paintFrames(canvas, take(false), 1);
    paintMarks(canvas);
}

void TimelineView::paintMarks(Canvas& canvas) {
    const Colours& c = colours();
    const QRect whole = track();
    const auto visible = [&](std::uint64_t step) {
        return step >= shown().first && step - shown().first <= shown().length;
    };
    const auto markAt = [&](std::uint64_t step) {
        return QRectF(xOf(step) - px(3.5), px(0.5), px(7), px(7));
    };

    if (const auto& end = session().extent().end;
        end && end->outcome == Outcome::Diverges && end->cycleStart() < shown().first + shown().length) {
        const double left = std::max<double>(whole.left(), xOf(end->cycleStart()));
        const QRectF cycle(left, whole.top() - 1, std::max(3.0, whole.right() + 1 - left),
                           whole.height() + 2);
        canvas.outline(cycle, c.bad, 4, 1.6, Qt::DashLine);
        const QString text = "cycle of " + counted(end->period, "step") + ", for ever";
        const QFont font = theme().sans(11, true);
        const int width = textWidth(font, text) + px(12);
        const QRect label(whole.right() - width - px(2), whole.top() + px(2), width, px(16));
        canvas.fill(label, c.bad, 3);
        canvas.text(label, text, {font, c.onFill, Qt::AlignHCenter});
    }
    if (zoomed_) {
        const double scale = whole.width() / static_cast<double>(runLength());
        const QRectF rail(whole.left(), area().bottom() - px(3), whole.width(), px(3));
        canvas.fill(rail, c.well, 1.5);
        canvas.fill(QRectF(rail.left() + static_cast<double>(zoomed_->first) * scale, rail.top(),
                           std::max<double>(px(6), static_cast<double>(zoomed_->length) * scale),
                           rail.height()),
                    c.muted, 1.5);
    }
    for (const WhyTree::Row& row : controller().why().rows()) {
        if (const std::uint64_t step = row.stop(); row.line.position != 0 && visible(step)) {
            canvas.line({QPointF(xOf(step), px(4)), QPointF(xOf(step), whole.bottom())}, c.read, 1.4);
            canvas.fill(markAt(step), c.read, 1.5);
            canvas.spot({markAt(step).toRect(), QString("cause %1").arg(step),
                         [text = qs(row.line.text())] { return text; }, [=, this] { session().goTo(step); }});
        }
    }
    for (const std::uint64_t hit : hits_) {
        if (!visible(hit))
            continue;
        canvas.fill(markAt(hit), c.bad, 3.5);
        canvas.spot({markAt(hit).toRect(), QString("hit %1").arg(hit),
                     [hit] { return "A breakpoint stops at step " + groupedText(hit); },
                     [=, this] { session().goTo(hit); }});
    }
    if (const double x = xOf(snapshot().step()); visible(snapshot().step())) {
        canvas.line({QPointF(x, px(5)), QPointF(x, whole.bottom() + px(3))}, c.accent, 2);
        canvas.arrowHead({x, static_cast<double>(px(9))}, {0, 1}, 9, c.accent);
    }
    paintEdits(canvas);
}

void TimelineView::paintEdits(Canvas& canvas) {
    const BitEdits& edits = snapshot().history->edits();
    for (auto next = edits.begin(); next != edits.end();) {
        const BitEdit& edit = *next;
        // The bits of one word at one step are one edit, as when its value was typed.
        const Word* word = program().wordHolding(edit.reg);
        next = std::find_if(next + 1, edits.end(), [&](const BitEdit& other) {
            return other.step != edit.step || !word || !word->registers.contains(other.reg);
        });
        if (edit.step < shown().first || edit.step - shown().first > shown().length)
            continue;
        const QPointF centre(xOf(edit.step), track().bottom() - px(1));
        const double r = px(6);
        canvas.shape({centre + QPointF(-r, 0), centre + QPointF(0, -r), centre + QPointF(r, 0),
                      centre + QPointF(0, r)},
                     colours().written);
        const auto bits = std::to_address(next) - &edit;
        const QString what =
            (bits > 1 ? counted(bits, "bit") + " of " + qs(word->name)
                      : qs(program().describe(edit.reg)) + (edit.value ? " to 1" : " to 0")) +
            " at step " + groupedText(edit.step);
        canvas.spot({QRectF(centre - QPointF(r, r), centre + QPointF(r, r)).toRect(),
                     QString("edit %1").arg(edit.step),
                     [what] { return "You flipped " + what + ". Right-click to take it back."; },
                     [=, this] { session().goTo(edit.step); },
                     {},
                     [=, this](QMenu& menu) {
                         menu.addAction("&Take Back: " + what, this, [=, this] { session().takeBack(edit); });
                     }});
    }
}

} // namespace backjump::ui
