#include "thermarover/project/marker_places.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace thermarover {
namespace {

/// Metres that one person measures with a tape.
constexpr double longestTape = 10;

struct WallSight {
    Point2 direction;
    double distance = infinity;
};

/// The tape runs over furniture.
WallSight wallAhead(const FloorPlan& plan, Point2 from, Point2 direction, double reach) {
    for (double travelled = 0; travelled < reach; travelled += plan.resolution / 2) {
        const std::uint8_t grey = plan.shadeAt(from + direction * travelled);
        if (!shade::isFree(grey) && !(plan.isInterpreted() && grey == shade::object)) {
            return {direction, travelled};
        }
    }
    return {direction};
}

/// The nearest wall that is met squarely: a tape that is swung a little to either side must be let out to stay on it.
/// The nearest point of all is often a door's jamb.
WallSight nearestSquareWall(const FloorPlan& plan, Point2 from) {
    constexpr int stepDegrees = 3;
    constexpr double swing = radians(12);
    WallSight best;
    double leastMisfit = infinity;
    for (int angle = 0; angle < 360; angle += stepDegrees) {
        const auto sightAt = [&](double turn) {
            return wallAhead(plan, from, directionAt(radians(angle) + turn), longestTape);
        };
        const WallSight sight = sightAt(0);
        const double expected = sight.distance / std::cos(swing);
        const double bend =
            std::abs(sightAt(swing).distance - expected) + std::abs(sightAt(-swing).distance - expected);
        // Of equally good directions, one along the plan's axes is taken.
        const double misfit = sight.distance + 10 * bend + (angle % 90 == 0 ? 0 : 5 * plan.resolution);
        if (misfit < leastMisfit) {
            leastMisfit = misfit;
            best = sight;
        }
    }
    return best;
}

std::string describeWall(const WallSight& sight) {
    std::string_view side = sight.direction.y > 0 ? "upper" : "lower";
    if (std::abs(sight.direction.x) > std::abs(sight.direction.y)) {
        side = sight.direction.x > 0 ? "right" : "left";
    }
    return fmt::format("{:.2f} m from the {} wall", sight.distance, side);
}

std::vector<std::string> wallsAround(const FloorPlan& plan, const Marker& marker) {
    constexpr double offWall = 0.15; // metres before a marker on a wall, from where the tape runs along it
    std::vector<std::string> parts;
    Point2 from = marker.position;
    Point2 first = directionAt(marker.facing);
    if (marker.mounting == Mounting::Wall) {
        from = from + first * offWall;
    } else if (const WallSight nearest = nearestSquareWall(plan, from); nearest.distance < infinity) {
        first = nearest.direction;
        parts.push_back(describeWall(nearest));
    }
    const WallSight second = std::ranges::min({wallAhead(plan, from, perpendicular(first), longestTape),
                                               wallAhead(plan, from, -perpendicular(first), longestTape)},
                                              {}, &WallSight::distance);
    if (second.distance < infinity) {
        parts.push_back(describeWall(second));
    }
    return parts;
}

std::optional<std::string> nearestDoorOf(const Network& network, const Marker& marker) {
    const Room* room = roomAt(network, marker.floor, marker.anchor);
    const auto awayOf = [&](const Door& door) {
        return room != nullptr && has(door.rooms, room->id) ? distance(door.centre(), marker.position) : infinity;
    };
    const auto door = std::ranges::min_element(network.doors, {}, awayOf);
    if (door == network.doors.end() || awayOf(*door) > longestTape) {
        return std::nullopt;
    }
    const Room* beyond = network.findRoom(door->rooms.front() == room->id ? door->rooms.back() : door->rooms.front());
    return fmt::format("{:.2f} m from the middle of the {}", awayOf(*door),
                       beyond == nullptr || beyond == room ? "outer door" : "door to " + beyond->name);
}

} // namespace

std::vector<std::string> describeMarkerPlaces(const Project& project) {
    std::map<std::string, std::shared_ptr<const FloorPlan>> plans;
    for (const Floor& floor : project.floors) {
        plans[floor.id] = mendedPlan(floor);
    }
    std::vector<std::string> places;
    for (const Marker& marker : project.markers.markers) {
        std::vector<std::string> parts;
        if (const auto& plan = plans[marker.floor]) {
            parts = wallsAround(*plan, marker);
        }
        if (const auto door = nearestDoorOf(project.network, marker)) {
            parts.push_back(*door);
        }
        places.push_back(fmt::to_string(fmt::join(parts, ", ")));
    }
    return places;
}

} // namespace thermarover
