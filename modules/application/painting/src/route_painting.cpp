#include "thermarover/painting/route_painting.hpp"

#include "thermarover/core/text.hpp"
#include "thermarover/network/lane_filter.hpp"

#include <QCoreApplication>

namespace thermarover {
namespace {

struct Signs {
    Q_DECLARE_TR_FUNCTIONS(Signs)
};

/// Where the route leaves this floor, a badge names the floor on which it goes on.
void paintFloorChanges(Canvas& canvas, const FloorScene& scene, const Route& route, const QColor& colour) {
    const auto floorOf = [&](std::size_t node) -> const std::string& { return route.path[node].floor; };
    for (std::size_t node = 0; node < route.lanes.size(); ++node) {
        std::size_t landing = node + 1;
        while (landing < route.lanes.size() && floorOf(landing) != floorOf(landing + 1)) {
            ++landing;
        }
        const Floor* other = scene.project().findFloor(floorOf(landing));
        if (floorOf(node) == scene.floor().id && floorOf(node + 1) != floorOf(node) && other != nullptr) {
            canvas.badge(route.path[node].position, Signs::tr("To %1").arg(QString::fromStdString(other->name)),
                         colour);
        }
    }
}

} // namespace

void paintLegend(Canvas& canvas, const std::vector<LegendEntry>& entries, double top) {
    constexpr double rowHeight = 21;
    constexpr double signWidth = 54;
    if (entries.empty()) {
        return;
    }
    QPainter& painter = canvas.painter();
    double width = 0;
    for (const LegendEntry& entry : entries) {
        width = std::max(width, signWidth + QFontMetricsF(painter.font()).horizontalAdvance(entry.meaning) + 10);
    }
    const QRectF box(canvas.window().size.width() - width - 8, top, width,
                     rowHeight * static_cast<double>(entries.size()) + 6);
    canvas.coverCorner({width + 8, box.bottom()});
    painter.setPen(QPen(withAlpha(canvas.colours().faintText, 90), 1));
    painter.setBrush(withAlpha(canvas.colours().floor, 235));
    painter.drawRoundedRect(box, 4, 4);
    QRectF row(box.left() + signWidth, box.top() + 3, width - signWidth, rowHeight);
    for (const LegendEntry& entry : entries) {
        canvas.badge(canvas.window().toMap({box.left() + signWidth / 2, row.center().y()}), entry.sign, entry.colour);
        painter.setPen(canvas.colours().text);
        painter.drawText(row, Qt::AlignVCenter | Qt::TextSingleLine, entry.meaning);
        row.translate(0, rowHeight);
    }
}

void paintSegments(Canvas& canvas, const FloorScene& scene, const std::vector<FloorSegment>& segments,
                   const QColor& colour, double width) {
    for (const FloorSegment& segment : segments) {
        if (segment.floor == scene.floor().id) {
            canvas.line(segment.line, colour, width);
        }
    }
}

void paintRoute(Canvas& canvas, const FloorScene& scene, const Route& route, const QColor& colour,
                std::optional<double> travelled) {
    const Colours& colours = canvas.colours();
    const std::vector<FloorSegment> ahead = floorSegmentsOf(route, travelled.value_or(0));
    paintSegments(canvas, scene, floorSegmentsOf(route, 0, travelled.value_or(0)), withAlpha(colour, 80), 7);
    paintSegments(canvas, scene, ahead, colour, 8);
    for (const FloorSegment& segment : ahead) {
        if (segment.floor != scene.floor().id) {
            continue;
        }
        for (std::size_t point = 1; point < segment.line.size(); ++point) {
            canvas.arrowAlong(std::span(segment.line).subspan(point - 1, 2), textColourOn(colour), 3.6);
        }
    }
    for (const Barrier& doubt : route.unverified) {
        paintBarrier(canvas, scene, doubt, QStringLiteral("?"), colours.caution);
    }
    paintFloorChanges(canvas, scene, route, colour);
    const auto mark = [&](const Node& node, const QString& text, const QColor& background) {
        if (node.floor == scene.floor().id) {
            canvas.badge(node.position, text, background);
        }
    };
    if (!travelled) {
        mark(route.path.front(), Signs::tr("Start"), colours.text);
    }
    for (std::size_t stop = 0; stop < route.stops.size(); ++stop) {
        mark(route.path[route.stops[stop]], Signs::tr("Stop %1").arg(stop + 1), colours.text);
    }
    mark(route.path.back(), Signs::tr("Destination"), colours.danger);
}

void paintTraveller(Canvas& canvas, const FloorScene& scene, const FloorPose& pose) {
    if (pose.floor != scene.floor().id) {
        return;
    }
    canvas.dot(pose.position, 14, canvas.colours().lane, QPen(canvas.colours().floor, 2.5));
    if (pose.heading) {
        const QPointF centre = canvas.window().toScreen(pose.position);
        canvas.arrowHead(centre, canvas.window().toScreen(pose.position + directionAt(*pose.heading)) - centre,
                         textColourOn(canvas.colours().lane), 9);
    }
}

void paintBarrier(Canvas& canvas, const FloorScene& scene, const Barrier& barrier, const QString& sign,
                  const QColor& colour) {
    paintBarrierLanes(canvas, scene, barrier, colour);
    paintBarrierSign(canvas, scene, barrier, sign, colour);
}

void paintBarrierLanes(Canvas& canvas, const FloorScene& scene, const Barrier& barrier, const QColor& colour) {
    for (const FloorScene::Lane& lane : scene.lanes()) {
        if (isBlocked(*lane.edge, barrier.lanes)) {
            canvas.line(scene.pathOf(lane), colour, 4, Qt::DotLine);
        }
    }
}

void paintBarrierSign(Canvas& canvas, const FloorScene& scene, const Barrier& barrier, const QString& sign,
                      const QColor& colour) {
    std::vector<Point2> places;
    for (const FloorScene::Lane& lane : scene.lanes()) {
        if (isBlocked(*lane.edge, barrier.lanes)) {
            const Polyline path = scene.pathOf(lane);
            places.push_back(pointAlong(path, lengthOf(path) / 2));
        }
    }
    for (const Node* node : scene.nodes()) {
        if (node->id == barrier.node) {
            places.push_back(node->position);
        }
    }
    if (!places.empty()) {
        canvas.callout(places[places.size() / 2], sign, colour);
    }
}

LegendEntry landmarkOf(const std::string& tag) {
    const std::map<std::string, LegendEntry> usual{
        {place_tag::exit, {Signs::tr("Exit"), robotColour(2), Signs::tr("Exits")}},
        {place_tag::restroom, {Signs::tr("WC"), robotColour(0), Signs::tr("Restrooms")}},
        {place_tag::defibrillator, {Signs::tr("AED"), robotColour(1), Signs::tr("Defibrillators")}},
        {place_tag::shelter, {Signs::tr("Safe"), robotColour(6), Signs::tr("Shelters")}},
        {place_tag::charger, {Signs::tr("Plug"), robotColour(4), Signs::tr("Chargers")}}};
    if (usual.contains(tag)) {
        return usual.at(tag);
    }
    const QString name = QString::fromStdString(capitalised(tag)).replace('-', ' ');
    // Other tags share the two colours that the usual ones leave.
    const int colour = tag.size() % 2 == 0 ? 3 : 7;
    return {name.left(4).trimmed(), robotColour(colour), name};
}

void paintLandmarks(Canvas& canvas, const FloorScene& scene, const std::vector<std::string>& tags) {
    for (const Node* node : scene.nodes()) {
        double down = 0;
        for (const std::string& tag : node->tags) {
            if (has(tags, tag)) {
                const LegendEntry entry = landmarkOf(tag);
                down += 18;
                canvas.badge(node->position, entry.sign, entry.colour, {0, down});
            }
        }
    }
}

} // namespace thermarover
