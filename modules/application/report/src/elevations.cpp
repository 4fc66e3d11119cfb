#include "elevations.hpp"

#include "finding_words.hpp"

#include "thermarover/findings/probing.hpp"
#include "thermarover/painting/survey_painting.hpp"
#include "thermarover/project/plan_surfaces.hpp"

#include <QPainterPath>

namespace thermarover::report {
namespace {

/// Metres by which what belongs to a wall may lie before or behind its plane.
constexpr double wallDepth = 0.3;
constexpr double longestHalfWall = 30;

struct WallElevation {
    Pose3 T_view_scan;
    Box2 box; ///< Of the view's x and y.
    std::vector<const Finding*> findings;
};

Point2 inElevation(const WallElevation& wall, const Point3& point) {
    const auto [x, y, z] = wall.T_view_scan * point;
    return {x, y};
}

/// From corner to corner and from floor to ceiling where a plan says so, and otherwise as far as the model goes.
Box2 extentOfWall(const Project& project, const Scan& scan, const Finding& finding, const Pose3& T_view_scan) {
    const Floor* floor = floorOf(project, scan, finding);
    if (floor != nullptr && floor->plan && !scan.conditions.exterior) {
        const auto [x, y, z] = scan.T_map_scan * finding.inFront(wallDepth);
        const Point3 right = (scan.T_map_scan * T_view_scan.inverse()).rotate({1, 0, 0});
        const PlanSurfaces surfaces = PlanSurfaces::of(project, *floor, false);
        const auto reach = [&](double side) {
            return surfaces.wallAhead({x, y}, Point2{right[0], right[1]} * side, longestHalfWall)
                .value_or(finding.radius() + 1);
        };
        return {{-reach(-1), z - floor->elevation - floor->ceilingHeight}, {reach(1), z - floor->elevation}};
    }
    Box2 box = Box2{{0, 0}, {0, 0}}.grown(wallDepth);
    for (std::size_t vertex = 0; vertex < scan.mesh->size(); ++vertex) {
        const auto [x, y, z] = T_view_scan * scan.mesh->position(vertex);
        if (std::abs(z) < wallDepth && std::hypot(x, y) < longestHalfWall) {
            box.include({x, y});
        }
    }
    return box;
}

void paintElevation(QPainter& painter, const QRectF& room, const WallElevation& wall, const Scan& scan,
                    const ThermalDisplay& display, double pixelsAMetre) {
    const Grid<float> seen = temperaturesSeen(*scan.mesh, wall.T_view_scan, wall.box, 1 / pixelsAMetre);
    ValueRange range = rangeOf(seen.values(), 0.005);
    range = {std::floor(range.low), std::ceil(std::max(range.high, range.low + 1))};
    const ColourScale scale{range.low, range.high, display.palette};
    const QRectF frame(room.topLeft(), QSizeF(seen.width(), seen.height()));
    painter.drawImage(frame, pictureOf(seen, scale));
    const auto onPaper = [&](const Point3& point) {
        const Point2 place = (inElevation(wall, point) - wall.box.min) * pixelsAMetre;
        return frame.topLeft() + QPointF(place.x, place.y);
    };
    const double barLeft = std::max(frame.right(), frame.left() + pixelsAMetre + 30) + 12;
    const QPointF metre = frame.bottomLeft() + QPointF(0, 9);
    painter.drawLine(metre, metre + QPointF(pixelsAMetre, 0));
    painter.drawText(metre + QPointF(pixelsAMetre + 5, 4), metres(1, 0));
    painter.drawText(QPointF(barLeft, frame.top() + 9), display.unit());
    paintScaleBar(painter, {barLeft, frame.top() + 18, 11, room.height() - 26}, display.shown(scale));
    painter.setClipRect(frame);
    for (const Finding* finding : wall.findings) {
        QPolygonF corners;
        std::ranges::transform(finding->outline, std::back_inserter(corners), onPaper);
        paintOutline(painter, outlinePath(corners));
    }
    for (const Finding* finding : wall.findings) {
        QRectF label(onPaper(finding->centre) + QPointF(4, -20), QSizeF(24, 15));
        label.moveTo(std::min(label.left(), frame.right() - label.width()), std::max(label.top(), frame.top()));
        paintLabel(painter, label, QString::number(finding->number));
    }
}

void addElevation(Sheets& document, const Project& project, const Scan& scan, const WallElevation& wall) {
    constexpr Point2 largest{570, 380}; // Pixels, beside the colour scale.
    int ratio = 1000;
    for (const int usual : {500, 200, 100, 50, 20}) {
        if (const Point2 size = wall.box.size() * (Sheets::pixelsPerMetre / usual);
            size.x < largest.x && size.y < largest.y) {
            ratio = usual;
        }
    }
    const Finding& first = *wall.findings.front();
    QString name = Report::tr("Wall");
    if (const std::string facing = orientationOf(project, scan, first); !facing.empty()) {
        name = Report::tr("%1 to the %2").arg(name, OwnWording::of(text(facing)));
    }
    if (const Room* room = roomOf(project, scan, first); room != nullptr && !scan.conditions.exterior) {
        name.prepend(text(room->name) + ". ");
    }
    const double pixelsAMetre = Sheets::pixelsPerMetre / ratio;
    const double height = std::max(100.0, wall.box.size().y * pixelsAMetre + 18);
    document.makeRoom(height + 50);
    document.heading(QString("%1, 1:%2").arg(name).arg(ratio), 12);
    document.figure(height, [&](QPainter& painter, const QRectF& room) {
        paintElevation(painter, room, wall, scan, project.thermalDisplay, pixelsAMetre);
    });
}

} // namespace

void addElevations(Sheets& document, const Project& project, const Scan& scan, std::vector<const Finding*> findings) {
    constexpr double steepestWall = 0.3; // The vertical part of its normal.
    constexpr double sameWayCosine = 0.8;
    std::erase_if(findings, [&](const Finding* finding) {
        return std::abs(scan.T_map_scan.rotate(finding->normal)[2]) > steepestWall;
    });
    std::vector<WallElevation> walls;
    for (const Finding* finding : findings) {
        auto wall = std::ranges::find_if(walls, [&](const WallElevation& each) {
            return std::abs((each.T_view_scan * finding->centre)[2]) < wallDepth &&
                   each.T_view_scan.rotate(finding->normal)[2] < -sameWayCosine &&
                   each.box.contains(inElevation(each, finding->centre));
        });
        if (wall == walls.end()) {
            const auto [x, y, z] = scan.T_map_scan.rotate(finding->normal);
            const Point2 level = unit({x, y});
            const Pose3 pose = frontPoseOf(finding->centre, scan.T_map_scan.inverse().rotate({level.x, level.y, 0}),
                                           scan.T_map_scan.rotation[2]);
            wall = walls.insert(walls.end(), {pose, extentOfWall(project, scan, *finding, pose)});
        }
        wall->findings.push_back(finding);
    }
    if (walls.empty()) {
        return;
    }
    document.makeRoom(360);
    document.heading(Report::tr("Elevations"), 15);
    document.paragraph(Report::tr(
        "The scales hold when the report is printed at 100%. What has no colour of the scale was not seen."));
    for (const WallElevation& wall : walls) {
        addElevation(document, project, scan, wall);
    }
}

} // namespace thermarover::report
