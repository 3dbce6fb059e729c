#pragma once

#include "ui/panels/flow/graph_view.h"

namespace backjump::ui {

/// The Flow panel: the thread of the frame that the run is in, or of one that the user opened.
class FlowView : public GraphView {
    Q_OBJECT

public:
    FlowView(Controller& controller, const Theme& theme);

protected:
    void open(FrameId frame, Position near) override;
    NodeLook lookOfNode(NodeIndex node) const override;
    EdgeLook lookOfEdge(std::size_t edge) const override;
    QStringList linesOfLoop(LoopId loop) const override;
    const Runner* runner() const override { return snapshot().runner.get(); }
    Position positionOfInterest() const override { return snapshot().state().position; }
    void selected() override;
    void decorate(Canvas& canvas, NodeIndex node, const QRectF& rect) override;
    void fillMenu(QMenu& menu, NodeIndex node) override;
    int paintHeaderNote(Canvas& canvas, const QRect& rect) override;
    void keyPressEvent(QKeyEvent* event) override;
    void showEvent(QShowEvent* event) override;

private:
    FlowPlace placeOfRun() const;
    void follow();
    void fetch();
    void present(FlowSurvey survey);
    std::optional<Anchor> anchorOf(NodeIndex node) const;

    std::optional<FlowPlace> opened_;  ///< By the user. It stays until a move ends outside it.
    std::optional<Position> toSelect_; ///< In the drawing that is on its way
    FlowPlace fetchedPlace_;
    std::weak_ptr<const Runner> fetchedMoment_;
    FlowSurvey survey_;
    std::optional<NodeIndex> current_;
    Job job_;
};

} // namespace backjump::ui
