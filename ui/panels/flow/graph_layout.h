#pragma once

#include <QPolygonF>
#include <QRectF>

#include <vector>

namespace backjump::ui {

/// Boxes in ranks from the top down, and the curves between them, as Graphviz's dot places them.
struct GraphLayout {
    struct Link {
        std::size_t from = 0;
        std::size_t to = 0;
        bool upward = false;
        int weight = 1; ///< A heavier one is kept straighter.
    };
    struct Box {
        QSizeF size;
        bool hexagon = false;
        bool leftward = false; ///< Where it makes no difference, it stands left of the others.
    };

    std::vector<QRectF> boxes;
    std::vector<QPolygonF> links; ///< Each from the edge of one box to the edge of the other.
    QSizeF size;
};

/// Call on the main thread, before the first layout.
void prepareGraphLayout();
/// Safe on any thread. Throws std::runtime_error if Graphviz fails.
GraphLayout layOutGraph(const std::vector<GraphLayout::Box>& boxes,
                        const std::vector<GraphLayout::Link>& links, double rankGap);

/// The corners of a test's hexagon, closed.
QPolygonF hexagonIn(const QRectF& rect);

} // namespace backjump::ui
