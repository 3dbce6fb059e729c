#pragma once

#include "ui/views/painted_view.h"

namespace backjump::ui {

/// A sequence's length, and the position and step of its run.
class RunHeading : public PaintedView {
public:
    RunHeading(Controller& controller, const Theme& theme, const QString& objectName);
    /// With the program's name, it takes two lines.
    void setTitle(const QString& title);
    QSize minimumSizeHint() const override { return {}; }

protected:
    void paint(Canvas& canvas) override;
    bool needsRun() const override { return false; }
    void arrange() override;

private:
    QString title_;
};

} // namespace backjump::ui
