#include "job_facts.hpp"

#include "thermarover/network/doorways.hpp"
#include "thermarover/painting/floor_painting.hpp"
#include "thermarover/painting/survey_painting.hpp"
#include "thermarover/painting/thermal_painting.hpp"
#include "thermarover/project/surveys.hpp"
#include "thermarover/work_orders/work_orders.hpp"

#include <algorithm>

namespace thermarover::work {
namespace {

/// Metres from which a viewer looks at a job, if the room allows it.
constexpr double viewingDistance = 2.5;
constexpr double eyeHeight = 1.6;

/// The piece of equipment at a point of a model, or else the nearest wall, window or column.
std::string elementAt(const FloorPlan& plan, Point2 point, double height, bool isOnWall) {
    constexpr double equipmentReach = 0.5; // Metres, as is the next.
    double least = 0.3;
    const Point2 own = plan.T_map_plan.inverse() * point;
    for (const PlanEquipment& equipment : plan.model.equipment) {
        if (std::hypot(distance(equipment.position, own), equipment.height - height) < equipmentReach) {
            return equipment.globalId;
        }
    }
    std::string nearest;
    for (const PlanSolid& solid : plan.model.solids) {
        for (Polyline ring : solid.outline) {
            ring.push_back(ring.front());
            if (const double away = distanceToLine(own, ring);
                isOnWall && away < least && height >= solid.bottom && height <= solid.top) {
                least = away;
                nearest = solid.globalId;
            }
        }
    }
    return nearest;
}

void addFindingFacts(JobFacts& job, const Project& project, const HeatLosses& losses) {
    const Scan& scan = *job.entry->lastFound().scan;
    const Finding& finding = job.entry->lastFound().finding;
    const Finding placed = moved(finding, scan.T_map_scan);
    job.severity = severityOf(project, scan, finding);
    job.loss = losses.of(scan, finding);
    job.target = placed.centre;
    const bool isOnWall = std::hypot(placed.normal[0], placed.normal[1]) > std::abs(placed.normal[2]);
    const Room* room = roomOf(project, scan, finding);
    // The eye comes nearer until it is in the finding's room.
    constexpr std::array distances{viewingDistance, 1.8, 1.2, 0.8};
    for (const double metres : distances) {
        job.eye = placed.inFront(isOnWall ? metres : std::min(metres, eyeHeight));
        if (room == nullptr || scan.conditions.exterior || insideRings({job.eye[0], job.eye[1]}, room->outline)) {
            break;
        }
    }
    if (const auto equipment = std::ranges::find(project.equipment, finding.equipment, &Equipment::name);
        equipment != project.equipment.end()) {
        job.globalId = equipment->globalId;
    }
    if (const Floor* floor = floorOf(project, scan, finding); job.globalId.empty() && floor != nullptr && floor->plan) {
        job.globalId =
            elementAt(*floor->plan, {job.target[0], job.target[1]}, job.target[2] - floor->elevation, isOnWall);
    }
    if (job.globalId.empty() && room != nullptr) {
        job.globalId = room->globalId;
    }
}

/// The stairs, ramp or lift that meet a floor near a point.
std::string landingAt(const Floor& floor, EdgeKind kind, Point2 point) {
    constexpr double reach = 1.5; // Metres.
    if (floor.plan) {
        for (const PlanLanding& landing : floor.plan->model.landings) {
            if (landing.kind == kind && distance(floor.plan->T_map_plan * landing.position, point) < reach) {
                return landing.globalId;
            }
        }
    }
    return {};
}

void addPlaceFacts(JobFacts& job, const Project& project) {
    const WorkOrder& order = *job.order;
    const Floor* floor = project.findFloor(order.floor);
    if (floor == nullptr) {
        job.eye = {0, -viewingDistance, 0};
        return;
    }
    Point2 towardsEye{0, -1};
    for (const Edge& lane : project.network.edges) {
        const auto isIt = [&](const LaneKey& key) {
            return std::minmax(key.first, key.second) == std::minmax(lane.from, lane.to);
        };
        if (std::ranges::none_of(order.barrier.lanes, isIt)) {
            continue;
        }
        towardsEye = unit(lane.path.front() - lane.path.back());
        if (const Door* door = doorOf(project.network, lane)) {
            job.globalId = door->globalId;
        } else if (job.globalId.empty()) {
            job.globalId = landingAt(*floor, lane.kind, lane.path.front());
        }
    }
    if (const Room* room = roomNear(project.network, order.floor, order.position);
        room != nullptr && job.globalId.empty()) {
        job.globalId = room->globalId;
    }
    const Point2 eye = order.position + towardsEye * (viewingDistance / 2);
    job.target = {order.position.x, order.position.y, floor->elevation + 1};
    job.eye = {eye.x, eye.y, floor->elevation + eyeHeight};
}

void paintJobOnPlan(QPainter& painter, const QRectF& area, const Project& project, const Floor& floor,
                    const JobFacts& job) {
    constexpr double surroundings = 5; // Metres.
    const Point2 place{job.target[0], job.target[1]};
    MapWindow window{.size = area.size()};
    window.fit(Box2{place, place}.grown(surroundings));
    painter.translate(area.topLeft());
    painter.setClipRect(QRectF({}, area.size()));
    Canvas canvas(painter, window, Colours::light());
    PlanPicture picture;
    const PlanLayers layers{.places = false};
    paintGround(canvas, {project, floor}, layers, picture);
    canvas.dot(place, 14, Qt::NoBrush, QPen(canvas.colours().danger, 3));
    canvas.badge(place, QString("J%1").arg(job.order->number), canvas.colours().danger, {0, -28});
    paintNames(canvas, {project, floor}, layers);
    canvas.scaleBar();
}

} // namespace

std::vector<JobFacts> factsOf(const Project& project, std::span<const WorkOrder* const> jobs) {
    const std::vector<RegisterEntry> entries = registerOf(project);
    const HeatLosses losses(project);
    std::vector<JobFacts> all;
    for (const WorkOrder* order : jobs) {
        JobFacts& job = all.emplace_back(JobFacts{.order = order, .place = placeOf(project, *order)});
        if (const auto entry = std::ranges::find(entries, order->finding, &RegisterEntry::number);
            entry != entries.end()) {
            job.entry = *entry;
            addFindingFacts(job, project, losses);
        } else {
            addPlaceFacts(job, project);
        }
    }
    return all;
}

Pose3 modelPoseOf(const Project& project, const std::string& floor) {
    const Floor* found = project.findFloor(floor);
    if (found == nullptr || !found->plan || !found->plan->model.placement) {
        return {};
    }
    const ModelPlacement& placement = *found->plan->model.placement;
    const Pose2 T_model_map = placement.T_model_plan * found->plan->T_map_plan.inverse();
    const Point2 x = directionAt(T_model_map.yaw);
    return {.rotation = {{{x.x, -x.y, 0}, {x.y, x.x, 0}, {0, 0, 1}}},
            .translation = {T_model_map.position.x, T_model_map.position.y, placement.elevation - found->elevation}};
}

QImage snapshotOf(const Project& project, const JobFacts& job) {
    constexpr double scaleWidth = 80;
    const Floor* floor = project.findFloor(job.order->floor);
    const QRectF thermogram(8, 32, job.entry ? 560 : 0, 420);
    QRectF plan(0, 32, floor != nullptr ? 440 : 0, 420);
    if (job.entry) {
        plan.moveLeft(thermogram.right() + scaleWidth);
    }
    QImage image(std::max(440, qRound(plan.right())), 460, QImage::Format_RGB32);
    image.fill(Qt::white);
    QPainter painter(&image);
    painter.setRenderHints(QPainter::Antialiasing | QPainter::SmoothPixmapTransform);
    QFont font("DejaVu Sans");
    font.setPixelSize(13);
    painter.setFont(font);
    QString caption = QString::fromStdString(job.order->simulated ? "Simulated. " + job.place : job.place).simplified();
    if (job.entry) {
        const ThermalDisplay& display = project.thermalDisplay;
        const ColourScale scale = scaleFor(job.entry->lastFound().finding, display.palette);
        const FindingPicture picture = pictureOf(project, job.entry->lastFound(), scale);
        const QRectF frame = paintFindingPicture(painter, thermogram, picture);
        paintScaleBar(painter, {frame.right() + 8, frame.top() + 8, 14, frame.height() - 16}, display.shown(scale));
        caption += QString(", %1 (%2)").arg(picture.caption, display.unit());
    }
    painter.drawText(8, 21, caption);
    if (floor != nullptr) {
        paintJobOnPlan(painter, plan, project, *floor, job);
    }
    painter.end();
    return image;
}

} // namespace thermarover::work
