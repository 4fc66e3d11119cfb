#include "thermarover/painting/floor_painting.hpp"

#include "thermarover/core/text.hpp"
#include "thermarover/network/reduction.hpp"
#include "thermarover/painting/survey_painting.hpp"
#include "thermarover/painting/thermal_painting.hpp"
#include "thermarover/project/surveys.hpp"

#include <QCoreApplication>
#include <QLocale>
#include <unordered_map>

namespace thermarover {
namespace {

/// Marks shrink when the building is small on the screen, so that they do not run together.
double markScale(const Canvas& canvas) {
    return std::clamp(canvas.window().scale / 16, 0.65, 1.2);
}

void paintMarks(Canvas& canvas, const Floor& floor) {
    const Colours& colours = canvas.colours();
    for (const PlanMark& mark : floor.marks) {
        Polyline points = mark.points;
        std::transform(points.begin(), points.end(), points.begin(),
                       [&](Point2 point) { return floor.plan->T_map_plan * point; });
        if (mark.kind == PlanMark::Kind::KeepOut) {
            canvas.area({{points}}, QBrush(withAlpha(colours.danger, 170), Qt::DiagCrossPattern),
                        QPen(colours.danger, 1.5));
        } else if (!points.empty()) {
            points.push_back(points.back() + Point2{1e-4, 0});
            canvas.line(points, mark.kind == PlanMark::Kind::Wall ? colours.wall : colours.floor,
                        std::max(1.0, mark.width * canvas.window().scale));
        }
    }
}

void paintLanes(Canvas& canvas, const FloorScene& scene, const QColor& colour, double weight) {
    const double scale = markScale(canvas) * weight;
    for (const FloorScene::Lane& lane : scene.lanes()) {
        const Edge& edge = *lane.edge;
        if (lane.level()) {
            const bool climbs = edge.kind != EdgeKind::Corridor && edge.kind != EdgeKind::Door;
            canvas.line(edge.path, colour, (climbs ? 3.5 : 2) * scale, climbs ? Qt::DotLine : Qt::SolidLine);
        }
        if (lane.level() && edge.oneWay) {
            canvas.arrowAlong(edge.path, colour, 6);
        }
    }
    for (const Node* node : scene.nodes()) {
        if (node->name.empty()) {
            canvas.dot(node->position, 3 * scale, colour);
        } else {
            canvas.dot(node->position, 4.2 * scale, canvas.colours().floor, QPen(colour, 2 * scale));
        }
    }
}

void paintMarkers(Canvas& canvas, const FloorScene& scene) {
    const Colours& colours = canvas.colours();
    for (const Marker& marker : scene.project().markers.markers) {
        if (marker.floor == scene.floor().id) {
            canvas.line({{marker.anchor, marker.position}}, colours.marker, 1);
            canvas.square(marker.position, 7 * markScale(canvas), colours.marker);
        }
    }
    for (const Marker& marker : scene.project().markers.markers) {
        if (marker.floor == scene.floor().id) {
            for (const QPointF shift : {QPointF(13, -11), QPointF(-13, 11), QPointF(13, 11), QPointF(-13, -11)}) {
                if (canvas.label(marker.position, QString::number(marker.id), colours.marker, shift)) {
                    break;
                }
            }
        }
    }
}

/// Under a node: its tags, and the floors that it leads to.
void paintPlaces(Canvas& canvas, const FloorScene& scene) {
    std::map<const Node*, QString> ways;
    for (const FloorScene::Lane& lane : scene.lanes()) {
        const auto [here, there] =
            lane.from->floor == scene.floor().id ? std::pair(lane.from, lane.to) : std::pair(lane.to, lane.from);
        if (const Floor* other = lane.level() ? nullptr : scene.project().findFloor(there->floor)) {
            ways[here] += other->elevation > scene.floor().elevation ? u'↑' : u'↓';
        }
    }
    for (const Node* node : scene.nodes()) {
        QStringList words;
        for (const std::string& tag : node->tags) {
            words.append(QString::fromStdString(tag));
        }
        if (ways.contains(node)) {
            canvas.badge(node->position, ways[node], canvas.colours().faintText, {0, 19});
        }
        if (!words.isEmpty() && canvas.window().scale > 9) {
            canvas.label(node->position, words.join(", "), canvas.colours().task,
                         {0, ways.contains(node) ? 36.0 : 17.0});
        }
    }
}

void paintRoomNames(Canvas& canvas, const FloorScene& scene, bool placesToo) {
    const Network& network = scene.project().network;
    const QFontMetricsF metrics(canvas.painter().font());
    std::set<std::string_view> roomNodes;
    for (const Room& room : network.rooms) {
        if (room.floor != scene.floor().id || room.outline.empty() ||
            !canvas.window().shows(boundsOf(room.outline.back()))) {
            continue;
        }
        // A name is only written where it fits, so zooming in shows more of them.
        const QString name = QString::fromStdString(room.name);
        const double half = 0.42 * metrics.horizontalAdvance(name);
        const Node* node = network.findNode(room.node);
        roomNodes.insert(room.node);
        const QPointF anchor = canvas.window().toScreen(node != nullptr ? node->position : room.centre);
        const auto inside = [&](QPointF shift) {
            return insideRings(canvas.window().toMap(anchor + shift), room.outline);
        };
        for (const double down : {-17.0, 17.0}) {
            if (inside({-half, down}) && inside({half, down}) &&
                canvas.label(canvas.window().toMap(anchor), name, canvas.colours().faintText, {0, down})) {
                break;
            }
        }
    }
    for (const Node* node : scene.nodes()) {
        if (placesToo && !node->name.empty() && node->kind != node_kind::room && !roomNodes.contains(node->id) &&
            canvas.window().scale > 12) {
            canvas.label(node->position, QString::fromStdString(node->name), canvas.colours().faintText, {0, -15});
        }
    }
}

} // namespace

FloorScene::FloorScene(const Project& project, const Floor& floor, const Network& network)
    : project_(project), floor_(floor) {
    std::unordered_map<std::string_view, const Node*> byId(network.nodes.size());
    for (const Node& node : network.nodes) {
        byId.emplace(node.id, &node);
        if (node.floor == floor.id) {
            nodes_.push_back(&node);
        }
    }
    for (const Edge& edge : network.edges) {
        if (const Lane lane{&edge, byId.at(edge.from), byId.at(edge.to)};
            lane.from->floor == floor.id || lane.to->floor == floor.id) {
            lanes_.push_back(lane);
        }
    }
}

void paintGround(Canvas& canvas, const FloorScene& scene, const PlanLayers& layers, PlanPicture& picture) {
    const Colours& colours = canvas.colours();
    if (scene.floor().plan) {
        picture.draw(canvas, scene.floor().plan.data, layers.drawing);
        paintMarks(canvas, scene.floor());
    }
    for (const Room& room : scene.project().network.rooms) {
        if (layers.rooms && room.floor == scene.floor().id && (room.node.empty() || !room.corridor)) {
            canvas.area(room.outline,
                        room.node.empty() ? QBrush(withAlpha(colours.caution, 130), Qt::BDiagPattern) : colours.room);
        }
    }
    for (const Door& door : scene.project().network.doors) {
        if (layers.doors && door.floor == scene.floor().id) {
            canvas.line(door.jambs, colours.door, 2.5);
        }
    }
}

void paintNetwork(Canvas& canvas, const FloorScene& scene, const PlanLayers& layers, int onlyTour) {
    const Project& project = scene.project();
    const bool tours = layers.tours && scene.tours() != nullptr;
    if (layers.tours) {
        paintEarlierTours(canvas, scene, onlyTour);
    }
    if (layers.lanes) {
        const bool background = layers.faintLanes || tours || layers.landmarks || layers.reduced;
        paintLanes(canvas, scene,
                   background ? canvas.colours().faintText.lighter(canvas.colours().floor.lightness() > 128 ? 190 : 70)
                              : canvas.colours().lane,
                   background ? 0.7 : 1);
    }
    if (layers.reduced) {
        const Network reduced = reducedNetwork(project.network);
        paintLanes(canvas, FloorScene(project, scene.floor(), reduced), canvas.colours().lane, 1.4);
    }
    if (tours) {
        paintTours(canvas, scene, *scene.tours(), onlyTour);
    }
    if (layers.tasks) {
        paintStops(canvas, scene, tours ? scene.tours() : nullptr, onlyTour);
    }
    if (layers.landmarks) {
        paintMarkers(canvas, scene);
    }
}

void paintNames(Canvas& canvas, const FloorScene& scene, const PlanLayers& layers) {
    if (layers.coverage) {
        paintCoverage(canvas, scene.project(), scene.floor(), currentCoverage(scene.project()));
    }
    for (const Scan* scan : layers.findings ? currentSurveys(scene.project()) : std::vector<const Scan*>{}) {
        paintFindings(canvas, scene.project(), *scan, scene.project().findFloor(scene.floor().id));
    }
    if (layers.places) {
        paintPlaces(canvas, scene);
    }
    if (layers.rooms) {
        paintRoomNames(canvas, scene, layers.places);
    }
    for (const Door& door : scene.project().network.doors) {
        if (layers.doors && door.floor == scene.floor().id && canvas.window().scale > 30) {
            canvas.label(door.centre(), QLocale().toString(door.width(), 'f', 2), canvas.colours().door);
        }
    }
}

} // namespace thermarover
