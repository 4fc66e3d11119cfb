#include "thermarover/building_jobs/room_editing.hpp"

#include "room_numbers.hpp"

#include "thermarover/building_jobs/floors.hpp"
#include "thermarover/building_model/areas.hpp"
#include "thermarover/core/text.hpp"
#include "thermarover/floorplan/measuring.hpp"
#include "thermarover/floorplan/placing.hpp"
#include "thermarover/network/room_access.hpp"

#include <fmt/format.h>

namespace thermarover {
namespace {

using bim::Shape;

/// Square metres. What is left of a room is dropped if it is smaller, and no smaller room can be made.
constexpr double smallestRoomPart = 0.3;
/// Metres. The outlines of two rooms with nothing between them are up to twice this apart.
constexpr double halfSeam = 0.06;

Room& roomWithId(Network& network, const std::string& id) {
    Room* room = network.findRoom(id);
    if (room == nullptr) {
        throw InputError("there is no room " + inQuotes(id), "Choose another.");
    }
    return *room;
}

Shape stripAlong(Point2 start, Point2 end, double halfWidth) {
    const Point2 aside = perpendicular(unit(end - start)) * halfWidth;
    return {{start - aside, end - aside, end + aside, start + aside}};
}

/// The points of a grid over the shape that lie in it, those far from its edge first.
Polyline innerPointsOf(const Shape& shape) {
    constexpr int steps = 16;
    std::vector<Polyline> edges = shape;
    Box2 box;
    for (Polyline& ring : edges) {
        ring.push_back(ring.front());
        std::ranges::for_each(ring, [&](Point2 point) { box.include(point); });
    }
    std::multimap<double, Point2> byDepth;
    for (int cell = 0; cell < steps * steps; ++cell) {
        const auto [row, column] = std::div(cell, steps);
        const Point2 point = box.min + Point2{box.size().x * (column + 0.5), box.size().y * (row + 0.5)} / steps;
        double depth = infinity;
        for (const Polyline& ring : edges) {
            depth = std::min(depth, distanceToLine(point, ring));
        }
        if (insideRings(point, shape)) {
            constexpr double offCentrePenalty = 0.05;
            byDepth.emplace(offCentrePenalty * distance(point, box.centre()) - depth, roundedToMillimetre(point));
        }
    }
    Polyline points;
    for (const auto& [depth, point] : byDepth) {
        points.push_back(point);
    }
    return points;
}

/// Leaves a room's place in the network as a plain one.
void releaseNode(Project& project, Room& room) {
    if (Node* node = project.network.findNode(room.node); node != nullptr && node->kind == node_kind::room) {
        node->kind = node_kind::end;
        node->name.clear();
        std::erase(project.round.tasks, node->id);
    }
    room.node.clear();
}

/// Gives a room a new outline, and a place within it if its own now lies outside.
void reshape(Project& project, const std::string& id, const Shape& outline) {
    Network& network = project.network;
    Room& room = roomWithId(network, id);
    const Polyline inner = innerPointsOf(outline);
    room.outline = outline;
    room.area = std::round(areaInside(outline) * 100) / 100;
    room.centre = inner.empty() ? outline.front().front() : inner.front();
    if (const Node* node = network.findNode(room.node); node != nullptr && insideRings(node->position, outline)) {
        return;
    }
    const bool wasTask = has(project.round.tasks, room.node);
    releaseNode(project, room);
    const auto plan = markedPlan(*project.findFloor(room.floor));
    for (const Point2 point : inner) {
        const auto added = addConnectedNode(network, plan.get(), project.networkOptions.robotRadius, room.floor, point);
        if (added && network.findNode(*added)->kind != node_kind::room) {
            Node& node = nodeOf(network, *added);
            node.kind = node_kind::room;
            node.name = room.name;
            room.node = node.id;
            if (wasTask) {
                project.round.tasks.push_back(node.id);
            }
            return;
        }
    }
}

std::string addRoom(Project& project, const std::string& floor, const Shape& outline) {
    Room room{.id = IdSource("r").avoiding(project.network.rooms).avoiding(project.built.rooms).next(),
              .name = RoomNumbers({&project.network, &project.built}).nextName(false),
              .floor = floor};
    // Two names stood in the room that it is cut from.
    if (const auto& plan = project.findFloor(floor)->plan) {
        const auto name = std::ranges::find_if(plan->labels, [&](const PlanLabel& label) {
            return label.kind == PlanLabel::Kind::Name && insideRings(plan->T_map_plan * label.position, outline);
        });
        if (name != plan->labels.end()) {
            room.name = name->text;
        }
    }
    project.network.rooms.push_back(room);
    reshape(project, room.id, outline);
    return room.id;
}

void reassignDoors(Network& network, const std::string& floor) {
    for (Door& door : network.doors) {
        if (door.floor == floor) {
            door.rooms = roomsBeside(network, door);
        }
    }
}

/// The pieces that are large enough for rooms, the largest first.
std::vector<Shape> roomPiecesOf(const Shape& shape) {
    std::vector<Shape> pieces = bim::piecesOf(shape);
    std::erase_if(pieces, [](const Shape& piece) { return areaInside(piece) < smallestRoomPart; });
    std::ranges::sort(pieces, std::greater(), [](const Shape& piece) { return areaInside(piece); });
    return pieces;
}

/// Where the room's name is written, or else its place.
Point2 heartOf(const Project& project, const Room& room) {
    if (const auto& plan = project.findFloor(room.floor)->plan) {
        for (const PlanLabel& label : plan->labels) {
            if (label.text == room.name && insideRings(plan->T_map_plan * label.position, room.outline)) {
                return plan->T_map_plan * label.position;
            }
        }
    }
    const Node* node = project.network.findNode(room.node);
    return node != nullptr ? node->position : room.centre;
}

} // namespace

void mergeRooms(Project& project, const std::vector<std::string>& rooms) {
    constexpr double halfDoorwayDepth = 0.4; // metres
    Network& network = project.network;
    if (std::set(rooms.begin(), rooms.end()).size() < 2) {
        throw InputError("there is only one room to merge", "Choose two or more.");
    }
    const std::string floor = roomWithId(network, rooms.front()).floor;
    std::vector<Shape> parts;
    for (const std::string& id : rooms) {
        if (roomWithId(network, id).floor != floor) {
            throw InputError("the rooms lie on different floors", "Choose rooms of one floor.");
        }
        parts.push_back(bim::grownBy(roomWithId(network, id).outline, halfSeam));
    }
    const auto liesBetween = [&](const Door& door) {
        return door.rooms.size() == 2 && has(rooms, door.rooms[0]) && has(rooms, door.rooms[1]);
    };
    for (const Door& door : network.doors) {
        if (liesBetween(door)) {
            parts.push_back(stripAlong(door.jambs[0], door.jambs[1], halfDoorwayDepth));
        }
    }
    const Shape outline = bim::grownBy(bim::unionOf(parts), -halfSeam);
    if (outline.empty() || roomPiecesOf(outline).size() > 1) {
        throw InputError("the rooms do not adjoin, or a wall without a door lies between them",
                         "Add a door or erase the wall, and build the network again.");
    }
    // A door that was only guessed from a narrow place goes with the rooms' border. A drawn one is still there.
    std::erase_if(network.doors, [&](const Door& door) {
        return liesBetween(door) && door.operation == DoorOperation::Unknown && door.globalId.empty();
    });
    bool anyTask = false;
    for (const std::string& id : std::set(rooms.begin(), rooms.end())) {
        anyTask = anyTask || has(project.round.tasks, roomWithId(network, id).node);
        if (id != rooms.front()) {
            deleteRoom(project, id);
        }
    }
    reshape(project, rooms.front(), outline);
    if (const std::string node = roomWithId(network, rooms.front()).node;
        anyTask && !node.empty() && !has(project.round.tasks, node)) {
        project.round.tasks.push_back(node);
    }
    reassignDoors(network, floor);
}

std::string splitRoom(Project& project, const std::string& room, Point2 start, Point2 end) {
    constexpr double halfCut = 0.001; // metres
    const Room whole = roomWithId(project.network, room);
    // The line is drawn on only as far as it must be, so that it spares the other arm of a bent room.
    std::vector<Shape> pieces;
    for (double beyond = 0.3; beyond < 200 && pieces.size() < 2 && start != end; beyond *= 2) {
        const Point2 step = unit(end - start) * beyond;
        pieces = roomPiecesOf(bim::differenceOf(whole.outline, stripAlong(start - step, end + step, halfCut)));
    }
    if (pieces.size() < 2) {
        throw InputError("the line does not cut " + whole.name + " in two",
                         "Draw it across the room, from wall to wall.");
    }
    const Point2 heart = heartOf(project, whole);
    const auto kept = std::ranges::find_if(pieces, [&](const Shape& piece) { return insideRings(heart, piece); });
    const Shape cutOff = kept == pieces.begin() + 1 ? pieces[0] : pieces[1];
    pieces.erase(std::ranges::find(pieces, cutOff));
    reshape(project, room, bim::unionOf(pieces));
    std::string added = addRoom(project, whole.floor, cutOff);
    roomWithId(project.network, added).department = whole.department;
    reassignDoors(project.network, whole.floor);
    return added;
}

std::string outlineRoom(Project& project, const std::string& floor, const Polyline& corners) {
    constexpr double leastAgreement = 0.5; // of the area of both together
    constexpr double halfSliver = 0.2;     // metres; what a line that was drawn by hand leaves along a wall
    const std::string floorId = floorCalled(project, floor).id;
    const Shape outline = bim::unionOf({{corners}});
    const double area = areaInside(outline);
    if (area < smallestRoomPart) {
        throw InputError("the outline encloses next to nothing",
                         "Give three corners or more, in their order round the room.");
    }
    std::string outlined;
    for (const Room& other : std::vector(project.network.rooms)) {
        const double shared = other.floor == floorId ? areaInside(bim::intersectionOf(other.outline, outline)) : 0;
        if (shared > leastAgreement * (area + other.area - shared)) {
            outlined = other.id;
        } else if (shared > 0) {
            const Shape rest =
                bim::grownBy(bim::grownBy(bim::differenceOf(other.outline, outline), -halfSliver), halfSliver);
            if (areaInside(rest) < smallestRoomPart) {
                deleteRoom(project, other.id);
            } else {
                reshape(project, other.id, rest);
            }
        }
    }
    if (outlined.empty()) {
        outlined = addRoom(project, floorId, outline);
    } else {
        reshape(project, outlined, outline);
    }
    reassignDoors(project.network, floorId);
    return outlined;
}

void deleteRoom(Project& project, const std::string& room) {
    releaseNode(project, roomWithId(project.network, room));
    std::erase_if(project.network.rooms, [&](const Room& other) { return other.id == room; });
    for (Door& door : project.network.doors) {
        std::erase(door.rooms, room);
    }
}

void renameRoom(Network& network, const std::string& room, const std::string& name) {
    if (trimmed(name).empty()) {
        throw InputError("the name is empty", "Give the room a name.");
    }
    Room& renamed = roomWithId(network, room);
    renamed.name = trimmed(name);
    if (Node* node = network.findNode(renamed.node); node != nullptr && node->kind == node_kind::room) {
        node->name = renamed.name;
    }
}

void ignoreRoom(Project& project, const std::string& room, bool ignored) {
    Room& changed = roomWithId(project.network, room);
    changed.ignored = ignored;
    if (ignored) {
        std::erase(project.round.tasks, changed.node);
    }
}

bool matchesSearch(const Room& room, std::string_view search) {
    const std::string facts = foldedCase(fmt::format("{} {} {} {}", room.number, room.name, room.use, room.department));
    return std::ranges::all_of(
        splitWords(search), [&](std::string_view word) { return facts.find(foldedCase(word)) != std::string::npos; });
}

} // namespace thermarover
