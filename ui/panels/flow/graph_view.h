#pragma once

#include "ui/panels/flow/flow_survey.h"
#include "ui/views/copyable.h"
#include "ui/views/painted_view.h"

namespace backjump::ui {

/// Shows a FlowDrawing under its breadcrumb, with zoom and a selection. A subclass says which frame to
/// draw and how to mark it. This file has the input; graph_paint.cpp draws.
class GraphView : public PaintedView, public Copyable {
    Q_OBJECT

public:
    GraphView(Controller& controller, const Theme& theme, const QString& name);

    /// With no selection, every node, in sight or not.
    QString selectedText() const override;
    int setWhole(bool whole) override;
    QSize sizeLacking() const override;

protected:
    using NodeIndex = FlowGraph::NodeIndex;

    struct NodeLook {
        QColor fill; ///< These three default to the node's own kind.
        QColor stroke;
        double strokeWidth = 1;
        QString note;  ///< Beside it
        QString badge; ///< One sign, on its corner
    };

    /// Asks for the drawing of a frame, which comes back through setDrawing().
    virtual void open(FrameId frame, Position near) = 0;
    virtual NodeLook lookOfNode(NodeIndex node) const = 0;
    virtual EdgeLook lookOfEdge(std::size_t /*edge*/) const { return EdgeLook::Plain; }
    /// One or two lines.
    virtual QStringList linesOfLoop(LoopId loop) const;
    /// The run whose passes the breadcrumb counts.
    virtual const Runner* runner() const { return nullptr; }
    /// The position that a fold opens at, if it holds it.
    virtual Position positionOfInterest() const { return 0; }
    virtual void selected() {}
    /// Over a node that is on screen.
    virtual void decorate(Canvas& /*canvas*/, NodeIndex /*node*/, const QRectF& /*rect*/) {}
    virtual void fillMenu(QMenu& /*menu*/, NodeIndex /*node*/) {}
    /// At the right of the breadcrumb. Returns the width that it took.
    virtual int paintHeaderNote(Canvas& canvas, const QRect& rect);

    const FlowDrawingPtr& drawing() const { return drawing_; }
    void setDrawing(FlowDrawingPtr drawing);
    void setFailure(const QString& cause);
    std::optional<NodeIndex> selection() const { return selection_; }
    /// Does not call selected().
    void setSelection(std::optional<NodeIndex> node);
    void bringIntoView(NodeIndex node);
    /// From the drawing to the viewport.
    QTransform toView() const;
    static QString spotName(const FlowGraph::Node& node);

    void paint(Canvas& canvas) override;
    void arrange() override;
    QString focusedSpot() const override;
    void keyPressEvent(QKeyEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseDoubleClickEvent(QMouseEvent* event) override;

private:
    void select(NodeIndex node);
    void activate(NodeIndex node);
    void leave();
    void moveSelection(QPointF direction);
    void zoomBy(double factor, QPointF about);
    void fit();
    int headerHeight() const { return px(22); }
    QRect field() const { return area().adjusted(0, headerHeight(), 0, 0); }
    double zoom() const;

    void paintHeader(Canvas& canvas);
    void paintEdge(Canvas& canvas, std::size_t index) const;
    void paintReply(Canvas& canvas, std::size_t index) const;
    void paintLoopLabel(Canvas& canvas, std::size_t index) const;
    void paintNode(Canvas& canvas, NodeIndex index);
    void paintArrow(Canvas& canvas, QPolygonF points, const QPen& pen, bool head) const;
    QPen penFor(EdgeLook look, bool loop) const;
    QString tipFor(const FlowGraph::Node& node) const;

    FlowDrawingPtr drawing_;
    QString failure_;
    std::optional<NodeIndex> selection_;
    std::optional<double> chosenZoom_; ///< Without it, the drawing is fitted.
    std::optional<QPoint> dragFrom_;
    std::optional<double> zoomOfExport_;
};

} // namespace backjump::ui
