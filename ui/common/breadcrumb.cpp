#include "ui/common/breadcrumb.h"

#include "core/debug/loops.h"
#include "ui/common/widgets.h"

namespace backjump::ui {
namespace {

struct Crumb {
    QString text;
    PositionRange range;
    std::optional<FrameId> frame;
    QString tip;
};

std::vector<Crumb> crumbsOf(const Runner& runner) {
    constexpr std::size_t mostLoops = 4;
    const Program& program = runner.program();
    const FrameTree& frames = program.frames();
    std::vector<FrameId> path = frames.path(runner.state().position);
    if (frames.top() != rootFrame)
        path.insert(path.begin(), frames.top());
    std::vector<Crumb> crumbs;
    crumbs.reserve(path.size() + mostLoops);
    for (const FrameId id : path)
        crumbs.push_back({qs(frames.label(id)), frames[id].range, id, qs(frames.title(id).purpose)});
    const std::vector<LoopId> loops = loopsAround(program, runner.state().position);
    for (const LoopId loop : std::span(loops).first(std::min(loops.size(), mostLoops))) {
        const PositionRange span = program.loops()[loop].span;
        crumbs.push_back({"pass " + groupedText(runner.loops()[loop].pass),
                          span,
                          {},
                          QString("Of the loop from %1 to %2").arg(span.first).arg(span.last)});
    }
    std::ranges::stable_sort(crumbs, std::greater(), [](const Crumb& crumb) { return crumb.range.length(); });
    return crumbs;
}

} // namespace

Breadcrumb::Breadcrumb(Controller& controller, const Theme& theme, QString caption)
    : PaintedView(controller, theme, "Frames"), caption_(std::move(caption)) {
    setFocusPolicy(Qt::NoFocus);
    onTheme(theme, this, [this] { setFixedHeight(px(22)); });
}

void Breadcrumb::paint(Canvas& canvas) {
    if (!snapshot())
        return;
    const QFont font = theme().sans(12);
    QRect rest = area().adjusted(px(11), 0, -px(15), 0);
    rest.setRight(rest.right() - px(8) -
                  canvas.text(rest, caption_, {theme().sans(11), colours().muted, Qt::AlignRight}));

    std::vector<Crumb> crumbs = crumbsOf(*snapshot().runner);
    const int gap = px(18);
    int needed = -gap;
    for (const Crumb& crumb : crumbs)
        needed += textWidth(font, crumb.text) + gap;
    // The innermost matter most.
    for (std::size_t i = 0; i + 1 < crumbs.size() && needed > rest.width(); ++i) {
        needed -= textWidth(font, crumbs[i].text) - textWidth(font, "…");
        crumbs[i].tip = std::exchange(crumbs[i].text, "…");
    }
    for (const Crumb& crumb : crumbs) {
        if (&crumb != crumbs.data())
            canvas.text(QRect(rest.left() - gap, 0, gap, rest.height()), "›",
                        {font, colours().muted, Qt::AlignHCenter});
        const int width =
            canvas.text(rest, crumb.text, {font, crumb.frame ? colours().accent : colours().loop});
        canvas.spot({QRect(rest.left(), 0, width, rest.height()), crumb.text, [crumb] { return crumb.tip; },
                     [crumb, this] {
                         emit chosen(crumb.frame ? crumb.range.first : crumb.range.last, crumb.frame);
                     }});
        rest.setLeft(rest.left() + width + gap);
    }
}

} // namespace backjump::ui
