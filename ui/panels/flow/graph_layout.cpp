#include "ui/panels/flow/graph_layout.h"

#include <QCoreApplication>
#include <QLibrary>
#include <QLineF>

#include <gvc.h>

#include <algorithm>
#include <array>
#include <memory>
#include <mutex>
#include <numeric>
#include <stdexcept>

// It is in libgvc, but not in the headers that are installed.
extern "C" void gv_fixLocale(int set); // NOLINT(readability-identifier-naming)
#ifdef Q_OS_WIN
extern "C" gvplugin_library_t gvplugin_dot_layout_LTX_library;
#endif

namespace backjump::ui {
namespace {

constexpr double pointsPerInch = 72;
constexpr int piecesPerCurve = 10;

/// With dot alone. Graphviz's own search for plugins would load a text renderer that is not needed.
GVC_t* makeGraphvizContext() {
#ifdef Q_OS_WIN
    static const std::array<lt_symlist_t, 2> linkedIn{
        {{"gvplugin_dot_layout_LTX_library", &gvplugin_dot_layout_LTX_library}, {}}};
    return gvContextPlugins(linkedIn.data(), 0);
#else
    for (const QString& folder :
         {QCoreApplication::applicationDirPath() + "/../lib", QString(GRAPHVIZ_PLUGIN_FOLDER)}) {
        const QFunctionPointer plugin = QLibrary::resolve(
            folder + "/libgvplugin_dot_layout", GRAPHVIZ_PLUGIN_VERSION, "gvplugin_dot_layout_LTX_library");
        if (!plugin)
            continue;
        static const std::array<lt_symlist_t, 2> plugins{
            {{"gvplugin_dot_layout_LTX_library", reinterpret_cast<void*>(plugin)}, {}}};
        return gvContextPlugins(plugins.data(), 0);
    }
    return gvContext();
#endif
}

std::string& graphvizMessages() {
    static std::string messages;
    return messages;
}

void setAttribute(void* object, QByteArray name, QByteArray value) {
    QByteArray unset("");
    agsafeset(object, name.data(), value.data(), unset.data());
}

QByteArray inches(double points) {
    return QByteArray::number(points / pointsPerInch, 'f', 4);
}

QPolygonF pointsAlong(const bezier& curve, double height) {
    const auto at = [&](std::size_t i) { return QPointF(curve.list[i].x, height - curve.list[i].y); };
    QPolygonF points{at(0)};
    for (std::size_t i = 0; i + 3 < static_cast<std::size_t>(curve.size); i += 3) {
        for (int piece = 1; piece <= piecesPerCurve; ++piece) {
            const double t = static_cast<double>(piece) / piecesPerCurve;
            const double u = 1 - t;
            points << u * u * u * at(i) + 3 * u * u * t * at(i + 1) + 3 * u * t * t * at(i + 2) +
                          t * t * t * at(i + 3);
        }
    }
    return points;
}

/// Dot clips a curve at the box, which for a hexagon may leave it in an empty corner.
void reachHexagon(QPointF& end, const QRectF& box) {
    const QPolygonF corners = hexagonIn(box);
    const QLineF inward(end, box.center());
    for (qsizetype i = 0; i + 1 < corners.size(); ++i) {
        if (QPointF crossing;
            inward.intersects({corners[i], corners[i + 1]}, &crossing) == QLineF::BoundedIntersection)
            end = crossing;
    }
}

} // namespace

QPolygonF hexagonIn(const QRectF& rect) {
    const double slant = rect.height() * 0.42;
    const double middle = rect.center().y();
    return {
        {rect.left(), middle},  {rect.left() + slant, rect.top()},     {rect.right() - slant, rect.top()},
        {rect.right(), middle}, {rect.right() - slant, rect.bottom()}, {rect.left() + slant, rect.bottom()},
        {rect.left(), middle}};
}

void prepareGraphLayout() {
    // Graphviz counts these calls, and calls setlocale() only for the first. So no layout will, on its
    // thread.
    static std::once_flag once;
    std::call_once(once, gv_fixLocale, 1);
}

GraphLayout layOutGraph(const std::vector<GraphLayout::Box>& boxes,
                        const std::vector<GraphLayout::Link>& links, double rankGap) {
    // Graphviz keeps its working state in globals.
    static std::mutex mutex;
    const std::scoped_lock lock(mutex);
    static GVC_t* const context = makeGraphvizContext();
    graphvizMessages().clear();
    agseterr(AGERR);
    agseterrf([](char* message) { // NOLINT(readability-non-const-parameter): Graphviz's type
        graphvizMessages() += message;
        return 0;
    });

    const std::unique_ptr<Agraph_t, int (*)(Agraph_t*)> graph(
        agopen(QByteArray("flow").data(), Agdirected, nullptr), agclose);
    setAttribute(graph.get(), "ranksep", inches(rankGap));
    setAttribute(graph.get(), "nodesep", inches(14));
    // Dot cannot be cancelled, so on a large graph its searches are cut short.
    if (boxes.size() > 60) {
        setAttribute(graph.get(), "mclimit", "0.2");
        setAttribute(graph.get(), "nslimit", "3");
    }
    // Dot begins with each rank in the order that its nodes were made.
    std::vector<std::size_t> order(boxes.size());
    std::iota(order.begin(), order.end(), 0);
    std::stable_partition(order.begin(), order.end(), [&](std::size_t i) { return boxes[i].leftward; });
    std::vector<Agnode_t*> nodes(boxes.size());
    for (const std::size_t i : order) {
        const GraphLayout::Box& box = boxes[i];
        Agnode_t* node = nodes[i] = agnode(graph.get(), QByteArray::number(qulonglong{i}).data(), 1);
        setAttribute(node, "shape", "box");
        setAttribute(node, "label", "");
        setAttribute(node, "fixedsize", "true");
        setAttribute(node, "width", inches(box.size.width()));
        setAttribute(node, "height", inches(box.size.height()));
    }
    std::vector<Agedge_t*> edges;
    for (const GraphLayout::Link& link : links) {
        const auto [upper, lower] =
            link.upward ? std::pair(link.to, link.from) : std::pair(link.from, link.to);
        Agedge_t* edge = edges.emplace_back(agedge(graph.get(), nodes[upper], nodes[lower], nullptr, 1));
        setAttribute(edge, "dir", "none");
        setAttribute(edge, "weight", QByteArray::number(link.weight));
    }
    // It returns 0 whatever dot did, so only a message tells of a failure.
    if (gvLayout(context, graph.get(), "dot") != 0 || !graphvizMessages().empty())
        throw std::runtime_error("Graphviz says “" +
                                 QString::fromStdString(graphvizMessages()).simplified().toStdString() + "”");
    const boxf bounds = reinterpret_cast<Agraphinfo_t*>(graph->base.data)->bb;
    GraphLayout layout{.size = {bounds.UR.x, bounds.UR.y}};
    for (std::size_t i = 0; i < boxes.size(); ++i) {
        const pointf centre = reinterpret_cast<Agnodeinfo_t*>(nodes[i]->base.data)->coord;
        layout.boxes.emplace_back(QPointF(), boxes[i].size).moveCenter({centre.x, bounds.UR.y - centre.y});
    }
    for (std::size_t i = 0; i < links.size(); ++i) {
        const GraphLayout::Link& link = links[i];
        const QRectF& from = layout.boxes[link.from];
        const QRectF& to = layout.boxes[link.to];
        const splines* curves = reinterpret_cast<Agedgeinfo_t*>(edges[i]->base.data)->spl;
        QPolygonF points =
            curves ? pointsAlong(curves->list[0], bounds.UR.y) : QPolygonF{from.center(), to.center()};
        if (curves && link.upward)
            std::ranges::reverse(points);
        if (boxes[link.from].hexagon)
            reachHexagon(points.first(), from);
        if (boxes[link.to].hexagon)
            reachHexagon(points.last(), to);
        layout.links.push_back(std::move(points));
    }
    gvFreeLayout(context, graph.get());
    return layout;
}

} // namespace backjump::ui
