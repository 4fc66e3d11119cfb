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

/// The zoom, in pixels per metre, above which each kind of text has space to be shown.
constexpr double zoomForTags = 9;
constexpr double zoomForPlaceNames = 12;
constexpr double zoomForDoorWidths = 30;

/// Marks shrink when the building is small on the screen, so that they do not run together.
double markScale(const Canvas& canvas) {
    return std::clamp(canvas.window().scale / 16, 0.65, 1.2);
}

void paintMarks(Canvas& canvas, const Floor& floor) {
    const Colours& colours = canvas.colours();
    for (const PlanMark& mark : floor.marks) {
        Polyline points;
        for (const Point2 point : mark.points) {
            points.push_back(floor.plan->T_map_plan * point);
        }
        if (mark.kind == PlanMark::Kind::KeepOut) {
            canvas.area({{points}}, QBrush(withAlpha(colours.danger, 170), Qt::DiagCrossPattern),
                        QPen(colours.danger, 1.5));
        } else if (mark.kind == PlanMark::Kind::Door && !points.empty()) {
            const Point2 depth = perpendicular(unit(points.back() - points.front())) * (mark.width / 2);
            canvas.area(
                {{{points.front() - depth, points.back() - depth, points.back() + depth, points.front() + depth}}},
                colours.floor);
        } else if (!points.empty()) {
            // A mark of a single point would not be drawn without some length.
            points.push_back(points.back() + Point2{1e-4, 0});
            const QColor& colour = mark.kind == PlanMark::Kind::Wall ? colours.wall : colours.floor;
            canvas.line(points, colour, std::max(1.0, mark.width * canvas.window().scale));
        }
    }
}

void paintLanes(Canvas& canvas, const FloorScene& scene, const QColor& colour, double weight) {
    const double scale = markScale(canvas) * weight;
    for (const FloorScene::Lane& lane : scene.lanes()) {
        const Edge& edge = *lane.edge;
        if (!lane.level()) {
            continue;
        }
        if (edge.kind == EdgeKind::Corridor || edge.kind == EdgeKind::Door) {
            canvas.line(edge.path, colour, 2 * scale);
        } else {
            canvas.line(edge.path, colour, 3.5 * scale, Qt::DotLine);
        }
        if (edge.oneWay) {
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

/// Under a place: its tags, and the floors that it leads to.
void paintPlaces(Canvas& canvas, const FloorScene& scene) {
    std::map<const Node*, QString> ways;
    for (const FloorScene::Lane& lane : scene.lanes()) {
        if (lane.level()) {
            continue;
        }
        if (const Floor* other = scene.project().findFloor(scene.farEnd(lane).floor)) {
            ways[&scene.nearEnd(lane)] += other->elevation > scene.floor().elevation ? u'↑' : u'↓';
        }
    }
    for (const Node* node : scene.nodes()) {
        QStringList words;
        for (const std::string& tag : node->tags) {
            words.append(QString::fromStdString(tag));
        }
        double down = 17;
        if (ways.contains(node)) {
            canvas.badge(node->position, ways[node], canvas.colours().faintText, {0, 19});
            down = 36;
        }
        if (!words.isEmpty() && canvas.window().scale > zoomForTags) {
            canvas.label(node->position, words.join(", "), canvas.colours().task, {0, down});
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
        roomNodes.insert(room.node);
        QPointF anchor = canvas.window().toScreen(room.centre);
        if (const Node* node = network.findNode(room.node)) {
            anchor = canvas.window().toScreen(node->position);
        }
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
            canvas.window().scale > zoomForPlaceNames) {
            canvas.label(node->position, QString::fromStdString(node->name), canvas.colours().faintText, {0, -15});
        }
    }
}

/// A grey for lanes that are only a background: lighter than the text in a light theme, and darker in a dark one.
QColor faintLaneColour(const Colours& colours) {
    const bool isLightTheme = colours.floor.lightness() > 128;
    return colours.faintText.lighter(isLightTheme ? 190 : 70);
}

/// A room that no lane leads into is hatched, and any other but a corridor is tinted.
void paintRooms(Canvas& canvas, const FloorScene& scene) {
    for (const Room& room : scene.project().network.rooms) {
        if (room.floor != scene.floor().id) {
            continue;
        }
        if (room.ignored) {
            canvas.area(room.outline, withAlpha(canvas.colours().outside, 170));
        } else if (room.node.empty()) {
            canvas.area(room.outline, QBrush(withAlpha(canvas.colours().caution, 130), Qt::BDiagPattern));
        } else if (!room.corridor) {
            canvas.area(room.outline, canvas.colours().room);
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

const Node& FloorScene::nearEnd(const Lane& lane) const {
    if (lane.from->floor == floor_.id) {
        return *lane.from;
    }
    return *lane.to;
}

const Node& FloorScene::farEnd(const Lane& lane) const {
    if (lane.from->floor == floor_.id) {
        return *lane.to;
    }
    return *lane.from;
}

Polyline FloorScene::pathOf(const Lane& lane) const {
    if (lane.level()) {
        return lane.edge->path;
    }
    return {nearEnd(lane).position};
}

const Allocation* FloorScene::tours() const {
    if (tours_ == nullptr && project_.allocation) {
        return &*project_.allocation;
    }
    return tours_;
}

void paintGround(Canvas& canvas, const FloorScene& scene, const PlanLayers& layers, PlanPicture& picture) {
    const Colours& colours = canvas.colours();
    if (scene.floor().plan) {
        picture.draw(canvas, scene.floor().plan.share(), layers.drawing);
        paintMarks(canvas, scene.floor());
    }
    if (layers.rooms) {
        paintRooms(canvas, scene);
    }
    if (layers.doors && scene.floor().plan) {
        for (const PlanEquipment& equipment : scene.floor().plan->model.equipment) {
            canvas.square(scene.floor().plan->T_map_plan * equipment.position, 6, colours.task);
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
    const Allocation* tours = nullptr;
    if (layers.tours) {
        tours = scene.tours();
        paintEarlierTours(canvas, scene, onlyTour);
    }
    if (layers.lanes) {
        if (layers.faintLanes || tours != nullptr || layers.landmarks || layers.reduced) {
            paintLanes(canvas, scene, faintLaneColour(canvas.colours()), 0.7);
        } else {
            paintLanes(canvas, scene, canvas.colours().lane, 1);
        }
    }
    if (layers.reduced) {
        const Network reduced = reducedNetwork(project.network);
        paintLanes(canvas, FloorScene(project, scene.floor(), reduced), canvas.colours().lane, 1.4);
    }
    if (tours != nullptr) {
        paintTours(canvas, scene, *tours, onlyTour);
    }
    if (layers.tasks) {
        paintStops(canvas, scene, tours, onlyTour);
    }
    if (layers.landmarks) {
        paintMarkers(canvas, scene);
    }
}

void paintNames(Canvas& canvas, const FloorScene& scene, const PlanLayers& layers) {
    if (layers.coverage) {
        paintCoverage(canvas, scene.project(), scene.floor(), currentCoverage(scene.project()));
    }
    if (layers.findings) {
        for (const Scan* scan : currentSurveys(scene.project())) {
            paintFindings(canvas, scene.project(), *scan, scene.project().findFloor(scene.floor().id));
        }
    }
    if (layers.places) {
        paintPlaces(canvas, scene);
    }
    if (layers.rooms) {
        paintRoomNames(canvas, scene, layers.places);
    }
    for (const Door& door : scene.project().network.doors) {
        if (layers.doors && door.floor == scene.floor().id && canvas.window().scale > zoomForDoorWidths) {
            canvas.label(door.centre(), QLocale().toString(door.width(), 'f', 2), canvas.colours().door);
        }
    }
}

} // namespace thermarover
