#include "ui/views/breadcrumb.h"

#include "core/debug/loops.h"
#include "ui/widgets/widgets.h"

namespace backjump::ui {

std::vector<Crumb> crumbsOf(const Program& program, FrameId innermost, const Runner* runner) {
    constexpr std::size_t mostLoops = 4;
    const FrameTree& frames = program.frames();
    std::vector<Crumb> crumbs;
    for (FrameId id = innermost; id != rootFrame && id >= frames.top(); id = frames[id].parent)
        crumbs.insert(crumbs.begin(),
                      {qs(frames.label(id)), frames[id].range, id, qs(frames.title(id).purpose)});
    if (!runner || !frames[innermost].range.contains(runner->state().position))
        return crumbs;
    const std::vector<LoopId> loops = loopsRunningAt(program, runner->state().position);
    for (const LoopId loop : std::span(loops).first(std::min(loops.size(), mostLoops))) {
        const PositionRange span = program.loops()[loop].span;
        crumbs.push_back({"pass " + groupedText(runner->loops()[loop].pass),
                          span,
                          {},
                          QString("Of %1, from position %2 to %3")
                              .arg(qs(describeLoop(program, loop)))
                              .arg(span.first)
                              .arg(span.last)});
    }
    std::ranges::stable_sort(crumbs, std::greater(), [](const Crumb& crumb) { return crumb.range.length(); });
    return crumbs;
}

void paintCrumbs(Canvas& canvas, const Theme& theme, QRect rect, std::vector<Crumb> crumbs,
                 const std::function<void(const Crumb&)>& choose) {
    const QFont font = theme.sans(12);
    const Colours& colours = theme.colours();
    const int gap = theme.px(18);
    int needed = -gap;
    for (const Crumb& crumb : crumbs)
        needed += textWidth(font, crumb.text) + gap;
    // The innermost matter most.
    for (std::size_t i = 0; i + 1 < crumbs.size() && needed > rect.width(); ++i) {
        needed -= textWidth(font, crumbs[i].text) - textWidth(font, "…");
        crumbs[i].tip = std::exchange(crumbs[i].text, "…");
    }
    for (const Crumb& crumb : crumbs) {
        if (&crumb != crumbs.data())
            canvas.text(QRect(rect.left() - gap, rect.top(), gap, rect.height()), "›",
                        {font, colours.muted, Qt::AlignHCenter});
        const int width = canvas.text(rect, crumb.text, {font, crumb.frame ? colours.accent : colours.loop});
        canvas.spot({QRect(rect.left(), rect.top(), width, rect.height()), crumb.text,
                     [crumb] { return crumb.tip; }, [crumb, choose] { choose(crumb); }});
        rect.setLeft(rect.left() + width + gap);
    }
}

Breadcrumb::Breadcrumb(Controller& controller, const Theme& theme, QString caption)
    : PaintedView(controller, theme, "Frames"), caption_(std::move(caption)) {
    setFocusPolicy(Qt::NoFocus);
    onTheme(theme, this, [this] { setFixedHeight(px(22)); });
}

void Breadcrumb::paint(Canvas& canvas) {
    if (!snapshot())
        return;
    QRect rest = area().adjusted(px(11), 0, -px(15), 0);
    rest.setRight(rest.right() - px(8) -
                  canvas.text(rest, caption_, {theme().sans(11), colours().muted, Qt::AlignRight}));
    const FrameId innermost = program().frames().innermost(snapshot().state().position);
    paintCrumbs(canvas, theme(), rest, crumbsOf(program(), innermost, snapshot().runner.get()),
                [this](const Crumb& crumb) {
                    emit chosen(crumb.frame ? crumb.range.first : crumb.range.last, crumb.frame);
                });
}

} // namespace backjump::ui
