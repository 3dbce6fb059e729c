#pragma once

#include "ui/common/painted_view.h"

namespace backjump::ui {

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
