#include "thermarover/building_jobs/door_editing.hpp"

#include "thermarover/building_jobs/floors.hpp"
#include "thermarover/core/text.hpp"

#include <fmt/format.h>

namespace thermarover {
namespace {

// In metres.
constexpr double probeStep = 0.02;
constexpr double thickestDoorWall = 1.2;
/// A wall is looked for this far round a click.
constexpr double doorClickReach = 0.6;
/// The stroke that walls a door up.
constexpr double wallingWidth = 0.12;

bool isWallAt(const FloorPlan& plan, Point2 point) {
    const std::uint8_t grey = plan.shadeAt(point);
    return shade::isObstacle(grey) && !(plan.isInterpreted() && grey == shade::object);
}

/// How far the wall at a point goes on in a direction.
double wallDepth(const FloorPlan& plan, Point2 from, Point2 direction, double most) {
    double depth = 0;
    while (depth < most && isWallAt(plan, from + direction * (depth + probeStep))) {
        depth += probeStep;
    }
    return depth;
}

std::shared_ptr<const FloorPlan> planToMend(const Project& project, const std::string& floor) {
    auto plan = mendedPlan(floorCalled(project, floor));
    if (!plan) {
        throw InputError(floorCalled(project, floor).name + " has no plan to put a door on",
                         "Give the floor a plan first.");
    }
    return plan;
}

std::optional<Point2> nearestWall(const FloorPlan& plan, Point2 point) {
    constexpr int directions = 32;
    for (double away = 0; away <= doorClickReach; away += probeStep) {
        for (int step = 0; step < directions; ++step) {
            const Point2 probe = point + directionAt(2 * std::numbers::pi * step / directions) * away;
            if (isWallAt(plan, probe)) {
                return probe;
            }
        }
    }
    return std::nullopt;
}

/// The direction of the line through a point that runs in wall for longest, gaps or not. Where a thick wall allows
/// several, the mean of them.
Point2 directionOfWall(const FloorPlan& plan, Point2 point) {
    constexpr int directions = 180;
    constexpr double reach = 1.6; // metres
    std::vector<int> hits(directions);
    for (int step = 0; step < directions; ++step) {
        for (double along = -reach; along <= reach; along += probeStep) {
            hits[step] += isWallAt(plan, point + directionAt(radians(step)) * along) ? 1 : 0;
        }
    }
    // Doubled angles, since a line has no sense.
    const int most = std::ranges::max(hits);
    const Point2 best = directionAt(2 * radians(static_cast<double>(std::ranges::max_element(hits) - hits.begin())));
    Point2 sum;
    for (int step = 0; step < directions; ++step) {
        if (const Point2 doubled = directionAt(2 * radians(step));
            hits[step] >= 0.97 * most && dot(doubled, best) > 0.5) {
            sum = sum + doubled;
        }
    }
    return directionAt(std::atan2(sum.y, sum.x) / 2);
}

Point2 middleOfWall(const FloorPlan& plan, Point2 point, Point2 along) {
    const Point2 across = perpendicular(along);
    return point + across * ((wallDepth(plan, point, across, thickestDoorWall) -
                              wallDepth(plan, point, -across, thickestDoorWall)) /
                             2);
}

} // namespace

const Door& doorCalled(const Network& network, std::string_view id) {
    const auto door = std::ranges::find(network.doors, id, &Door::id);
    if (door == network.doors.end()) {
        throw InputError("there is no door " + inQuotes(id), "The command \"rooms\" lists each room's doors.");
    }
    return *door;
}

void addDoor(Project& project, const std::string& floor, const std::array<Point2, 2>& jambs) {
    const double width = distance(jambs[0], jambs[1]);
    if (!(width >= narrowestDoorWidth - 1e-6 && width <= widestDoorWidth)) {
        throw InputError(fmt::format("the door would be {:.2f} m wide", width),
                         fmt::format("Give it a width from {} to {} m.", narrowestDoorWidth, widestDoorWidth));
    }
    const auto plan = planToMend(project, floor);
    const Point2 across = perpendicular(unit(jambs[1] - jambs[0]));
    double depth = wallingWidth;
    for (const double share : {0.25, 0.5, 0.75}) {
        for (const Point2 direction : {across, -across}) {
            // The line may have been drawn a little beside the wall.
            const Point2 start = jambs[0] + (jambs[1] - jambs[0]) * share + direction * wallingWidth;
            depth = std::max(depth, wallingWidth + wallDepth(*plan, start, direction, thickestDoorWall / 2));
        }
    }
    addMark(project, floor, {PlanMark::Kind::Door, {jambs[0], jambs[1]}, 2 * (depth + plan->resolution + probeStep)});
}

void addDoorNear(Project& project, const std::string& floor, Point2 point, double width) {
    const auto plan = planToMend(project, floor);
    const auto face = nearestWall(*plan, point);
    if (!face) {
        throw InputError(fmt::format("there is no wall within {} m of that point", doorClickReach),
                         "Choose a point on a wall.");
    }
    const Point2 roughly = directionOfWall(*plan, *face);
    const Point2 along = directionOfWall(*plan, middleOfWall(*plan, *face, roughly));
    const Point2 inWall = middleOfWall(*plan, *face, along);
    const Point2 centre = inWall + along * dot(point - inWall, along);
    addDoor(project, floor, {centre - along * (width / 2), centre + along * (width / 2)});
}

void wallUpDoor(Project& project, const std::string& door) {
    constexpr double frameWidth = 0.1; // metres by which the gap in the wall may reach beyond each jamb
    const Door old = doorCalled(project.network, door);
    const Point2 frame = unit(old.jambs[1] - old.jambs[0]) * frameWidth;
    addMark(project, old.floor, {PlanMark::Kind::Wall, {old.jambs[0] - frame, old.jambs[1] + frame}, wallingWidth});
}

void moveDoor(Project& project, const std::string& door, Point2 point) {
    const Door old = doorCalled(project.network, door);
    wallUpDoor(project, door);
    addDoorNear(project, old.floor, point, std::max(old.width(), narrowestDoorWidth));
}

void setDoorWidth(Project& project, const std::string& door, double width) {
    const Door old = doorCalled(project.network, door);
    const Point2 half = unit(old.jambs[1] - old.jambs[0]) * (width / 2);
    // A narrower door needs wall beside it, and stays the same door.
    if (const Point2 inset = unit(half) * (wallingWidth / 2); width < old.width()) {
        addMark(project, old.floor, {PlanMark::Kind::Wall, {old.jambs[0], old.centre() - half - inset}, wallingWidth});
        addMark(project, old.floor, {PlanMark::Kind::Wall, {old.jambs[1], old.centre() + half + inset}, wallingWidth});
    }
    addDoor(project, old.floor, {old.centre() - half, old.centre() + half});
}

} // namespace thermarover
