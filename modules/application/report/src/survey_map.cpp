#include "survey_map.hpp"

#include "wording.hpp"

#include "thermarover/painting/thermal_painting.hpp"
#include "thermarover/project/surveys.hpp"

#include <numeric>

namespace thermarover::report {
namespace {

/// A sample of the model's vertices, in the map frame.
std::vector<Point3> mapVerticesOf(const Scan& scan) {
    constexpr std::size_t samples = 200'000;
    std::vector<Point3> vertices;
    for (std::size_t vertex = 0; vertex < scan.mesh->size(); vertex += 1 + scan.mesh->size() / samples) {
        vertices.push_back(scan.T_map_scan * scan.mesh->position(vertex));
    }
    return vertices;
}

Box2 footprintOf(const Scan& scan) {
    Box2 box;
    for (const auto& [x, y, z] : mapVerticesOf(scan)) {
        box.include({x, y});
    }
    return box;
}

/// Without a plan, a slice through the model at half its height draws its walls.
void paintModelSlice(Canvas& canvas, const Scan& scan) {
    const std::vector<Point3> vertices = mapVerticesOf(scan);
    if (vertices.empty()) {
        return;
    }
    const auto [lowest, highest] = std::ranges::minmax(vertices, {}, [](const Point3& vertex) { return vertex[2]; });
    const double middle = std::midpoint(lowest[2], highest[2]);
    for (const auto& [x, y, z] : vertices) {
        if (std::abs(z - middle) < 2 * scan.voxel) {
            canvas.square({x, y}, 2, canvas.colours().text);
        }
    }
}

void paintStandpoints(Canvas& canvas, const Project& project, const Scan& scan) {
    // Metres. The images of a panorama share one ring.
    constexpr double sameStandpoint = 0.5;
    Polyline standpoints;
    for (const Shot* shot : shotsOf(project, scan)) {
        if (scan.handHeld) {
            paintPin(canvas, *shot, canvas.colours().text);
            continue;
        }
        const Point3 eye = (scan.T_map_scan * shot->T_scan_camera.value_or(Pose3{})).translation;
        const Point2 standpoint{eye[0], eye[1]};
        if (std::ranges::none_of(standpoints,
                                 [&](Point2 other) { return distance(other, standpoint) < sameStandpoint; })) {
            standpoints.push_back(standpoint);
            canvas.dot(standpoint, 4, Qt::white, QPen(canvas.colours().text, 1.5));
        }
    }
}

void paintNorth(Canvas& canvas, double north) {
    const QPointF middle(canvas.window().size.width() - 36, 38);
    const QPointF towards(std::sin(radians(north)), -std::cos(radians(north)));
    QPainter& painter = canvas.painter();
    painter.setPen(QPen(canvas.colours().text, 1.5));
    painter.drawLine(middle - 14 * towards, middle + 8 * towards);
    painter.drawText(QRectF(middle + 27 * towards - QPointF(10, 10), QSizeF(20, 20)), Qt::AlignCenter, Report::tr("N"));
    canvas.arrowHead(middle + 14 * towards, towards, canvas.colours().text, 8);
}

/// `floor` is null for a scan that is on no plan.
void addMapOf(Sheets& document, const Project& project, const Scan& scan, const Floor* floor, const Box2& box,
              double height) {
    const auto paint = [&](Canvas& canvas) {
        if (floor != nullptr) {
            paintFloor(canvas, FloorScene(project, *floor), {.rooms = true, .lanes = false, .places = false});
        } else {
            paintModelSlice(canvas, scan);
        }
        paintStandpoints(canvas, project, scan);
        paintFindings(canvas, project, scan, floor);
        if (project.report.north) {
            paintNorth(canvas, *project.report.north);
        }
    };
    document.map(box.grown(0.6), paint, height);
}

} // namespace

void addSurveyMap(Sheets& document, const Project& project, const Scan& scan, double height) {
    const Floor* floor = project.findFloor(scan.floor);
    Box2 box = footprintOf(scan);
    if (scan.handHeld && floor != nullptr) {
        // A few pictures do not show where in the building they are.
        box.include(boundsOf(project, *floor).min);
        box.include(boundsOf(project, *floor).max);
        for (const Shot* shot : shotsOf(project, scan)) {
            box.include({shot->T_scan_camera->translation[0], shot->T_scan_camera->translation[1]});
        }
    }
    addMapOf(document, project, scan, floor, box, height);
}

void addFindingMap(Sheets& document, const Project& project, const Scan& scan, const Finding& finding, double height) {
    Box2 box;
    if (const Room* room = roomOf(project, scan, finding); room != nullptr && !room->outline.empty()) {
        box = boundsOf(room->outline.front()).grown(1.5);
    } else {
        box = footprintOf(scan);
    }
    Scan withOneFinding = scan;
    withOneFinding.findings = {finding};
    addMapOf(document, project, withOneFinding, floorOf(project, scan, finding), box, height);
}

} // namespace thermarover::report
