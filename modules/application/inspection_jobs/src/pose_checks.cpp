#include "thermarover/findings/probing.hpp"
#include "thermarover/inspection_jobs/pictures.hpp"

#include <fmt/format.h>

namespace thermarover {
namespace {

/// Nothing if the point is out of the picture.
std::optional<Point2> pixelShowing(const Shot& shot, const Pose3& T_camera_scan, const Point3& point) {
    const Point3 seen = T_camera_scan * point;
    const Point2 size = middleOf({shot.image.facts.width - 1, shot.image.facts.height - 1});
    // Farther from the axis, a lens's distortion folds back into the picture.
    if (std::hypot(seen[0], seen[1]) >= 1.5 * norm(size) / 2 / shot.camera.fx * seen[2] ||
        !Box2{{0, 0}, size}.contains(shot.camera.pixelOf(seen))) {
        return std::nullopt;
    }
    return shot.camera.pixelOf(seen);
}

/// Points on the lines where the walls in sight meet the floor, the ceiling and each other.
std::vector<Point3> edgesOnPlan(const PlanSurfaces& surfaces, Point2 eye, double top) {
    constexpr int directions = 900;
    constexpr int apart = 6;           // Directions between the points that a corner is told by.
    constexpr double leastBend = 0.06; // Metres.
    constexpr int dotsUp = 40;
    Polyline feet;
    for (int step = 0; step < directions; ++step) {
        const Point2 direction = directionAt(radians(360.0 * step / directions));
        if (const auto range = surfaces.wallAhead(eye, direction)) {
            feet.push_back(eye + direction * *range);
        }
    }
    const auto footAt = [&](int index) { return feet[(index + 2 * apart * feet.size()) % feet.size()]; };
    const auto bendAt = [&](int index) {
        return distanceToSegment(footAt(index), footAt(index - apart), footAt(index + apart));
    };
    std::vector<Point3> points;
    for (int index = 0; index < std::ssize(feet); ++index) {
        const bool isCorner =
            bendAt(index) > leastBend && bendAt(index) >= std::max(bendAt(index - 1), bendAt(index + 1));
        for (int dot = 0; dot <= dotsUp; dot += isCorner ? 1 : dotsUp) {
            points.push_back({feet[index].x, feet[index].y, top * dot / dotsUp});
        }
    }
    return points;
}

/// The points of a scan on level lines half a metre apart, but for those that others hide from the camera.
std::vector<Point3> contoursOfScan(const Scan& scan, const Shot& shot) {
    constexpr std::size_t samples = 1'000'000;
    constexpr double spacing = 0.5;
    constexpr double thickness = 0.02;
    constexpr double ownSurface = 1.1; // Times the least range of its cell.
    const int cell = 1 + shot.image.facts.width / 40;
    const Pose3 T_camera_scan = shot.T_scan_camera->inverse();
    Grid<double> nearest(1 + shot.image.facts.width / cell, 1 + shot.image.facts.height / cell, infinity);
    std::vector<std::tuple<Point3, int, double>> level;
    for (std::size_t index = 0; index < scan.cloud->size(); index += 1 + scan.cloud->size() / samples) {
        const Point3 point = scan.cloud->position(index);
        if (const auto pixel = pixelShowing(shot, T_camera_scan, point)) {
            const int at = nearest.indexOf(pixelAt(*pixel)[0] / cell, pixelAt(*pixel)[1] / cell);
            const double range = distance(point, shot.T_scan_camera->translation);
            nearest[at] = std::min(nearest[at], range);
            // The lines lie between the round heights, at which floors and ceilings would be filled.
            if (std::abs(std::remainder((scan.T_map_scan * point)[2] - spacing / 4, spacing)) < thickness / 2) {
                level.emplace_back(point, at, range);
            }
        }
    }
    std::vector<Point3> points;
    for (const auto& [point, at, range] : level) {
        if (range < ownSurface * nearest[at]) {
            points.push_back(point);
        }
    }
    return points;
}

bool hidesAPair(const Project& project, const Scan& scan, const Shot& shot) {
    const Point3 eye = shot.T_scan_camera->translation;
    if (!scan.handHeld) {
        constexpr double rayWidth = 0.02;
        return std::ranges::any_of(
            shot.pairs, [&](const auto& pair) { return !isInSight(*scan.cloud, eye, pair.first, rayWidth); });
    }
    constexpr double ownWall = 0.5; // Metres before a corner.
    const PlanSurfaces surfaces = surfacesOf(project, scan);
    return std::ranges::any_of(shot.pairs, [&](const auto& pair) {
        const Point2 way{pair.first[0] - eye[0], pair.first[1] - eye[1]};
        return surfaces.wallAhead({eye[0], eye[1]}, unit(way), norm(way) - ownWall).has_value();
    });
}

} // namespace

Warnings doubtsAboutPose(const Project& project, const Shot& shot) {
    const Scan* scan = project.findScan(shot.scan);
    if (scan == nullptr || !shot.T_scan_camera) {
        return {};
    }
    Warnings doubts;
    const auto doubt = [&](std::string_view what) {
        doubts.push_back(fmt::format("The camera of {} {}.", shot.name, what));
    };
    const Pose3& pose = *shot.T_scan_camera;
    const Point3 eye = pose.translation;
    const Point3 down =
        (scan->T_map_scan * pose * Pose3::about(2, radians(-90.0 * shot.quarterTurns))).rotate({0, 1, 0});
    if (down[2] > 0.5) {
        doubt("would be upside down");
    }
    if (hidesAPair(project, *scan, shot)) {
        doubt("would see one of the picked points through a wall or a thing");
    }
    if (scan->handHeld) {
        const PlanSurfaces surfaces = surfacesOf(project, *scan);
        if (surfaces.plan && surfaces.plan->shadeAt({eye[0], eye[1]}) <= shade::glazing) {
            doubt("would stand within a wall");
        } else if (!surfaces.hit(eye, pose.rotate({0, 0, 1}))) {
            doubt("looks at nothing of the plan, so its findings have no true place");
        }
        if (eye[2] < 0 || eye[2] > surfaces.ceiling.value_or(infinity)) {
            doubt("would be below the floor or above the ceiling");
        }
    } else if (!scan->conditions.exterior && !boundsOf(*scan->cloud).contains(eye)) {
        doubt("would stand outside all that was scanned");
    }
    return doubts;
}

Polyline overlayOf(const Project& project, const Shot& shot) {
    const Scan* scan = project.findScan(shot.scan);
    if (scan == nullptr || !shot.T_scan_camera) {
        return {};
    }
    std::vector<Point3> points;
    if (!scan->handHeld && scan->cloud) {
        points = contoursOfScan(*scan, shot);
    } else if (const Floor* floor = project.findFloor(scan->floor)) {
        const Point3 eye = shot.T_scan_camera->translation;
        points = edgesOnPlan(surfacesOf(project, *scan), {eye[0], eye[1]}, floor->ceilingHeight);
    }
    Polyline dots;
    const Pose3 T_camera_scan = shot.T_scan_camera->inverse();
    for (const Point3& point : points) {
        if (const auto pixel = pixelShowing(shot, T_camera_scan, point)) {
            dots.push_back(*pixel);
        }
    }
    return dots;
}

} // namespace thermarover
