#pragma once

#include "ui/views/painted_view.h"

namespace backjump::ui {

struct Crumb {
    QString text;
    PositionRange range;
    std::optional<FrameId> frame; ///< Nothing for a loop's pass
    QString tip;
};

/// The frames down to `innermost`, outermost first. If the run is in that frame, with its loops' passes.
std::vector<Crumb> crumbsOf(const Program& program, FrameId innermost, const Runner* runner);
void paintCrumbs(Canvas& canvas, const Theme& theme, QRect rect, std::vector<Crumb> crumbs,
                 const std::function<void(const Crumb&)>& choose);

/// The frames and loop passes around the current instruction, outermost first.
class Breadcrumb : public PaintedView {
    Q_OBJECT

public:
    /// `caption` stands at the right end.
    Breadcrumb(Controller& controller, const Theme& theme, QString caption = {});
    QSize minimumSizeHint() const override { return {}; }

signals:
    /// With no frame, the crumb is a loop's pass, and the position is that of its jump.
    void chosen(backjump::Position position, std::optional<backjump::FrameId> frame);

protected:
    void paint(Canvas& canvas) override;
    bool needsRun() const override { return false; }

private:
    QString caption_;
};

} // namespace backjump::ui
