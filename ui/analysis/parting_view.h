#pragma once

#include "core/analysis/compare.h"
#include "ui/views/painted_view.h"

namespace backjump::ui {

/// Two runs side by side, at the first write where they part.
class PartingView : public PaintedView {
    Q_OBJECT

public:
    struct Side {
        QString name;
        ProgramPtr program;
        Parting::Side writes;
        MachineState state; ///< At the parting
    };

    PartingView(Controller& controller, const Theme& theme)
        : PaintedView(controller, theme, "Runs side by side") {}
    void setSides(std::optional<std::array<Side, 2>> sides);

protected:
    void paint(Canvas& canvas) override;
    bool needsRun() const override { return false; }

private:
    void paintSide(Canvas& canvas, const Side& side, const Side& other, QRect rect) const;

    std::optional<std::array<Side, 2>> sides_;
};

} // namespace backjump::ui
