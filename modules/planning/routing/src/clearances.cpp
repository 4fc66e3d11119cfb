#include "clearances.hpp"

#include "thermarover/core/text.hpp"
#include "thermarover/network/doorways.hpp"

#include <fmt/format.h>

namespace thermarover::routing {
namespace {

/// Metres by which an outline that was traced on a plan's pixels may be too small.
constexpr double outlineTolerance = 0.05;

/// From a door straight across the room on one side of it. Nothing if there is no room, or if another opens behind it.
std::optional<std::pair<const Room*, double>> depthBefore(const Network& network, const Door& door, Point2 outwards) {
    // Metres.
    constexpr double step = 0.01;
    constexpr double thickestWall = 0.6;
    constexpr double deepest = 2.5;
    const auto at = [&](int steps) { return door.centre() + outwards * (steps * step); };
    const Room* room = roomAt(network, door.floor, door.centre() + outwards * thickestWall);
    if (room == nullptr) {
        return std::nullopt;
    }
    int last = static_cast<int>(thickestWall / step);
    int first = last;
    while (first > 0 && insideRings(at(first - 1), room->outline)) {
        --first;
    }
    while (last * step < deepest && insideRings(at(last + 1), room->outline)) {
        ++last;
    }
    const auto isOpposite = [&](const Door& other) {
        return other.floor == door.floor && &other != &door && distance(other.centre(), at(last)) < other.width() / 2;
    };
    if (roomAt(network, door.floor, at(last + 3)) != nullptr && std::ranges::none_of(network.doors, isOpposite)) {
        return std::nullopt;
    }
    return std::pair(room, (last - first + 1) * step);
}

/// The diameter of the largest circle in a room, or `enough` if that fits.
double widestCircleIn(const Room& room, double enough) {
    constexpr double step = 0.04; // Metres.
    std::vector<Polyline> rings = room.outline;
    Box2 box{room.centre, room.centre};
    for (Polyline& ring : rings) {
        for (const Point2 corner : ring) {
            box = {{std::min(box.min.x, corner.x), std::min(box.min.y, corner.y)},
                   {std::max(box.max.x, corner.x), std::max(box.max.y, corner.y)}};
        }
        if (!ring.empty()) {
            ring.push_back(ring.front());
        }
    }
    double widest = 0;
    for (int row = 0; row * step < box.size().y && widest < enough; ++row) {
        for (int column = 0; column * step < box.size().x; ++column) {
            const Point2 point = box.min + Point2{column * step, row * step};
            double clear = infinity;
            for (const Polyline& ring : rings) {
                clear = std::min(clear, distanceToLine(point, ring));
            }
            if (2 * clear > widest && insideRings(point, room.outline)) {
                widest = 2 * clear;
            }
        }
    }
    return std::min(widest, enough);
}

/// The shorter and the longer side of the smallest rectangle round a room that lies along one of its walls.
Point2 sidesOf(const Room& room) {
    Point2 smallest{infinity, infinity};
    const Polyline& ring = room.outline.front();
    for (std::size_t corner = 1; corner < ring.size(); ++corner) {
        const Point2 along = unit(ring[corner] - ring[corner - 1]);
        const auto extent = [&](Point2 axis) {
            const auto [least, most] = std::ranges::minmax(ring, {}, [&](Point2 point) { return dot(point, axis); });
            return dot(most - least, axis);
        };
        const Point2 sides{extent(along), extent(perpendicular(along))};
        if (sides.x > 0 && sides.x * sides.y < smallest.x * smallest.y) {
            smallest = {std::min(sides.x, sides.y), std::max(sides.x, sides.y)};
        }
    }
    return smallest;
}

/// The car's own sides, or else those of its shaft, which it cannot exceed.
std::optional<Point2> carOf(const Network& network, const Edge& lift) {
    const auto& measures = lift.attributes;
    if (measures.contains(lane_attribute::cabinWidth) && measures.contains(lane_attribute::cabinDepth)) {
        const auto [shorter, longer] =
            std::minmax(measures.at(lane_attribute::cabinWidth), measures.at(lane_attribute::cabinDepth));
        return Point2{shorter, longer};
    }
    const Node& stop = *network.findNode(lift.from);
    const Room* shaft = roomAt(network, stop.floor, stop.position);
    if (shaft == nullptr || shaft->outline.empty() || shaft->corridor) {
        return std::nullopt;
    }
    return sidesOf(*shaft) + Point2{outlineTolerance, outlineTolerance};
}

void findTightDoors(Audit& audit, const Network& network, Units units, const std::set<const Room*>& shafts) {
    std::set<const Door*> judged;
    for (const Edge& lane : network.edges) {
        const Door* door = doorOf(network, lane);
        if (door == nullptr || has(lane.flags, lane_flag::automaticDoor) || !judged.insert(door).second) {
            continue;
        }
        const Point2 across = perpendicular(unit(door->jambs[1] - door->jambs[0]));
        std::vector<std::string> depths;
        for (const Point2 side : {across, -across}) {
            const auto depth = depthBefore(network, *door, side);
            if (depth && !shafts.contains(depth->first) && depth->second + outlineTolerance < audit.profile.doorSpace) {
                depths.push_back(fmt::format("{} in {}", formatSize(depth->second, units), depth->first->name));
            }
        }
        if (!depths.empty()) {
            audit.tightSpots.push_back(
                {.lanes = {keyOf(lane)},
                 .objection = fmt::format("has a clear depth of {} where {} is needed", listed(depths),
                                          formatSize(audit.profile.doorSpace, units))});
        }
    }
}

} // namespace

void findTightSpots(Audit& audit, const Network& network, Units units) {
    const Profile& profile = audit.profile;
    const auto size = [&](double metres) { return formatSize(metres, units); };
    std::set<const Room*> shafts;
    std::set<std::string> stops;
    for (const Edge& lane : network.edges) {
        if (lane.kind != EdgeKind::Elevator) {
            continue;
        }
        // A lift has a lane for each storey.
        const bool isNew = !stops.contains(lane.from) && !stops.contains(lane.to);
        for (const Node* stop : {network.findNode(lane.from), network.findNode(lane.to)}) {
            stops.insert(stop->id);
            shafts.insert(roomAt(network, stop->floor, stop->position));
        }
        if (const auto car = carOf(network, lane);
            isNew && car && (car->x < profile.carWidth || car->y < profile.carDepth)) {
            audit.tightSpots.push_back(
                {.lanes = {keyOf(lane)},
                 .objection = fmt::format("has a car of at most {} by {} where {} by {} is needed", size(car->x),
                                          size(car->y), size(profile.carWidth), size(profile.carDepth))});
        }
    }
    for (RoomAccess& access : audit.rooms) {
        const Room* room = network.findRoom(access.room);
        if (!access.isRestroom || room == nullptr || room->outline.empty() || profile.turningSpace <= 0) {
            continue;
        }
        if (const double circle = widestCircleIn(*room, profile.turningSpace);
            circle + outlineTolerance < profile.turningSpace) {
            access.cramped = true;
            audit.tightSpots.push_back(
                {.node = access.node,
                 .objection = fmt::format("has {} to turn round where {} is needed",
                                          size(std::round(circle * 100) / 100), size(profile.turningSpace))});
        }
    }
    if (profile.doorSpace > 0) {
        findTightDoors(audit, network, units, shafts);
    }
}

} // namespace thermarover::routing
