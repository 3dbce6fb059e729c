#pragma once

#include "core/analysis/compare.h"
#include "ui/panels/flow/graph_view.h"

namespace backjump::ui {

/// The graph of one of two programs, marked with what matches the other's or with where their runs part.
class ComparedFlow : public GraphView {
    Q_OBJECT

public:
    struct Subject {
        QString name;
        ProgramPtr program;
        std::vector<InstructionMatch> matches; ///< Its own positions first, in order.
        Snapshot parting;                      ///< Just before the write that differs, if there is one.
        std::optional<FrameId> frame;          ///< To begin with, in place of the top.
    };

    ComparedFlow(Controller& controller, const Theme& theme, const QString& name);

    /// Each then marks the partners of what is selected in the other, and opens the frames that it opens.
    static void pair(ComparedFlow& first, ComparedFlow& second);
    void setSubject(Subject subject);

protected:
    bool needsRun() const override { return false; }
    void open(FrameId frame, Position near) override;
    NodeLook lookOfNode(NodeIndex node) const override;
    EdgeLook lookOfEdge(std::size_t edge) const override;
    const Runner* runner() const override { return subject_.parting.runner.get(); }
    Position positionOfInterest() const override {
        return subject_.parting ? subject_.parting.state().position : 0;
    }
    void selected() override;
    int paintHeaderNote(Canvas& canvas, const QRect& rect) override;

private:
    std::span<const InstructionMatch> matchesIn(PositionRange range) const;
    void draw(FlowPlace place);

    Subject subject_;
    ComparedFlow* other_ = nullptr;
    std::vector<Position> partners_; ///< Of the other's selection, in order
    std::vector<EdgeLook> edges_;
    Job job_;
};

} // namespace backjump::ui
