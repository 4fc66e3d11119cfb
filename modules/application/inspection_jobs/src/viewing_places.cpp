#include "viewing_places.hpp"

#include "thermarover/building_jobs/network_editing.hpp"
#include "thermarover/floorplan/measuring.hpp"

namespace thermarover {
namespace {

/// Returns the id of the new place, or nothing if a robot cannot stand there or no lane can lead there, or
/// the place is there for something else.
std::optional<std::string> addViewingPlace(Project& project, const Room& room, Point2 position, const std::string& name,
                                           const char* tag) {
    const auto plan = markedPlan(*project.findFloor(room.floor));
    if (const Room* there = roomAt(project.network, room.floor, position);
        there == nullptr || there->id != room.id ||
        (plan && !isDrivable(*plan, position, position, standingRoomOf(project)))) {
        return {};
    }
    Project changed = project;
    Node& node = nodeOf(changed.network, addStop(changed, room.floor, position));
    const std::string id = node.id;
    if (std::ranges::none_of(changed.network.edges,
                             [&](const Edge& lane) { return lane.from == id || lane.to == id; })) {
        return {};
    }
    // Each thing gets a task of its own, so that it is done, missed and shown by its own name.
    if (node.name != name && (!node.name.empty() || id == room.node || has(project.round.tasks, id))) {
        return {};
    }
    node.name = name;
    if (!has(node.tags, tag)) {
        node.tags.emplace_back(tag);
    }
    project.network = std::move(changed.network);
    return id;
}

/// The positions from which a level camera has the target in view, the best first.
Polyline viewpointsOf(const CaptureTarget& target, Point2 facing, const Room& room) {
    // Metres: the height of a camera on a mast, and by how much that differs between robots.
    constexpr double cameraHeight = 0.9;
    constexpr double mastsDiffer = 0.3;
    // What a narrow lens sees above and below its own height, in metres for each metre of distance.
    constexpr double steepestSight = 0.35;
    // Metres from the target.
    constexpr double nearest = 1.5;
    // The horizontal part of a unit normal from which a surface is a wall.
    constexpr double leastFacingOfWall = 0.5;
    const double needed = std::max(nearest, (std::abs(target.height - cameraHeight) + mastsDiffer) / steepestSight);
    Point2 inward = facing;
    if (norm(facing) <= leastFacingOfWall) {
        // A floor or a ceiling is looked at from the middle of the room.
        inward = room.centre - target.position;
    }
    Polyline places;
    for (const double share : {1.0, 1.3, 0.8, 0.6}) {
        for (const double turn : {0, 25, -25, 50, -50}) {
            places.push_back(Pose2{target.position, std::atan2(inward.y, inward.x) + radians(turn)} *
                             Point2{share * needed, 0});
        }
    }
    return places;
}

} // namespace

std::string placeToSee(Project& project, const Room& room, const CaptureTarget& target, Point2 facing,
                       const std::string& name, const char* tag) {
    // Adding a place replaces the network that the room is part of.
    const Room kept = room;
    std::string own = kept.node;
    for (const Point2 place : viewpointsOf(target, facing, kept)) {
        if (auto added = addViewingPlace(project, kept, place, name, tag)) {
            return std::move(*added);
        }
    }
    return own;
}

} // namespace thermarover
