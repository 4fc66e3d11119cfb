#include "thermarover/floorplan/network_builder.hpp"

#include "alignment.hpp"
#include "modelled_rooms.hpp"
#include "room_list.hpp"
#include "tidying.hpp"
#include "tracing.hpp"
#include "trail_choice.hpp"

#include "thermarover/core/disjoint_sets.hpp"
#include "thermarover/core/text.hpp"
#include "thermarover/floorplan/room_words.hpp"
#include "thermarover/network/graph.hpp"

#include <fmt/format.h>
#include <tbb/parallel_invoke.h>

namespace thermarover {
namespace floorplan {
namespace {

/// The sketch's spots, the largest connected part first and each part from the top left.
std::vector<int> spotsInReadingOrder(const Sketch& sketch) {
    DisjointSets parts(sketch.spots().size());
    for (const Sketch::Stroke& stroke : sketch.strokes()) {
        if (!stroke.removed) {
            parts.join(stroke.start, stroke.end);
        }
    }
    std::vector<int> order;
    std::vector<int> sizes(sketch.spots().size());
    for (int spot = 0; spot < std::ssize(sketch.spots()); ++spot) {
        if (!sketch.spots()[spot].removed) {
            order.push_back(spot);
            ++sizes[parts.find(spot)];
        }
    }
    const auto sortKey = [&](int spot) {
        const Point2 position = sketch.positionOf(spot);
        return std::tuple(-sizes[parts.find(spot)], parts.find(spot), std::lround(position.y / 2), position.x);
    };
    std::stable_sort(order.begin(), order.end(), [&](int a, int b) { return sortKey(a) < sortKey(b); });
    return order;
}

/// Measures between points of a space on the plan's own pixels, since a coarser cell takes up to its size off a door.
class WidthGauge {
public:
    WidthGauge(const FloorPlan& plan, const Space& space) : space_(space) {
        if (space.pixelsPerCell > 1) {
            const Point2 size = Point2{1.0 * space.shades.width(), 1.0 * space.shades.height()} * space.cell;
            pixels_ = spaceOfPixels(plan, {space.toPlanPixel({}), space.toPlanPixel(size)});
        }
    }

    double leastClearWidth(Point2 start, Point2 end) const {
        if (!pixels_) {
            return space_.leastClearWidth(start, end);
        }
        return pixels_->leastClearWidth(pixels_->fromPlanPixel(space_.toPlanPixel(start)),
                                        pixels_->fromPlanPixel(space_.toPlanPixel(end)));
    }

private:
    const Space& space_;
    std::optional<Space> pixels_;
};

std::vector<Door> doorsOf(const Sketch& sketch, const WidthGauge& gauge, const FloorPlan& plan, const RoomList& list,
                          const std::string& floor) {
    const Space& space = sketch.space();
    const RoomMap& rooms = sketch.rooms();
    std::vector<Door> doors;
    for (const Opening& opening : rooms.openings) {
        if (opening.door && !opening.given && rooms.isRoom(opening.first) && rooms.isRoom(opening.second)) {
            const Point2 step = opening.through * space.cell;
            const double width =
                std::max(opening.width, gauge.leastClearWidth(opening.centre - step, opening.centre + step));
            const auto jamb = [&](double side) {
                return roundedToMillimetre(plan.toMap(
                    space.toPlanPixel(opening.centre + perpendicular(opening.through) * (side * width / 2))));
            };
            doors.push_back(
                {fmt::format("d{}", doors.size() + 1),
                 floor,
                 {jamb(-1), jamb(1)},
                 {list.rooms[list.roomOfRegion[opening.first]].id, list.rooms[list.roomOfRegion[opening.second]].id}});
        }
    }
    return doors;
}

bool passesDoor(const RoomMap& rooms, Point2 start, Point2 end) {
    return std::any_of(rooms.openings.begin(), rooms.openings.end(), [&](const Opening& opening) {
        const Point2 jamb = perpendicular(opening.through) * (opening.width / 2);
        return opening.door && rooms.isRoom(opening.first) && rooms.isRoom(opening.second) &&
               segmentsCross(start, end, opening.centre - jamb, opening.centre + jamb);
    });
}

Network networkOf(const Sketch& sketch, const FloorPlan& plan, const RoomList& list, const std::string& floor) {
    const WidthGauge gauge(plan, sketch.space());
    Network network{.rooms = list.rooms};
    std::vector<std::size_t> nodeOfSpot(sketch.spots().size());
    for (const int index : spotsInReadingOrder(sketch)) {
        const Sketch::Spot& spot = sketch.spots()[index];
        nodeOfSpot[index] = network.nodes.size();
        Node node{.id = fmt::format("n{}", network.nodes.size() + 1),
                  .position = roundedToMillimetre(plan.toMap(sketch.space().toPlanPixel(spot.position))),
                  .floor = floor,
                  .kind = node_kind::ofDegree(spot.strokes.size())};
        if (spot.room != noRegion) {
            Room& room = network.rooms[list.roomOfRegion[spot.room]];
            room.node = node.id;
            node.kind = node_kind::room;
            node.name = room.name;
            if (namesToilet(room.name)) {
                node.tags = {place_tag::restroom};
            }
        }
        network.nodes.push_back(std::move(node));
    }
    for (const Sketch::Stroke& stroke : sketch.strokes()) {
        if (!stroke.removed) {
            const Point2 start = sketch.positionOf(stroke.start);
            const Point2 end = sketch.positionOf(stroke.end);
            Edge edge = straightEdge(network.nodes[nodeOfSpot[stroke.start]], network.nodes[nodeOfSpot[stroke.end]]);
            edge.width = std::round(gauge.leastClearWidth(start, end) * 100) / 100;
            if (passesDoor(sketch.rooms(), start, end)) {
                edge.kind = EdgeKind::Door;
            }
            network.edges.push_back(std::move(edge));
        }
    }
    network.doors = doorsOf(sketch, gauge, plan, list, floor);
    addModelDoors(network, plan, floor);
    return network;
}

Warnings warningsAbout(const Network& network, double robotRadius) {
    Warnings warnings;
    std::vector<std::string> closed;
    for (const Room& room : network.rooms) {
        if (room.node.empty()) {
            closed.push_back(room.name);
        }
    }
    if (!closed.empty()) {
        warnings.push_back(fmt::format("A robot of radius {} m cannot get into {}: {}.", robotRadius,
                                       counted(closed.size(), "room"), listed(closed)));
    }
    const std::vector<int> parts = Graph(network).parts();
    if (const int last = *std::max_element(parts.begin(), parts.end()); last > 0) {
        warnings.push_back(fmt::format("The network has {} parts with no way between them for this robot.", last + 1));
    }
    return warnings;
}

[[noreturn]] void refuseCrampedPlan(const Space& space, double robotRadius) {
    const float widest = *std::max_element(space.clearance.values().begin(), space.clearance.values().end());
    throw InputError(
        fmt::format(
            "the plan has no room that a robot of radius {} m fits in; its widest free space is {:.2f} m across",
            robotRadius, std::max(0.0F, 2 * widest)),
        "Check the plan's scale and the robot's radius.");
}

} // namespace
} // namespace floorplan

BuiltNetwork buildNetwork(const FloorPlan& plan, const std::string& floor, const NetworkOptions& options,
                          const Progress& progress) {
    using namespace floorplan;
    const double radius = options.robotRadius;
    if (!(radius >= smallestRobotRadius && radius <= largestRobotRadius)) {
        throw InputError(fmt::format("the robot's radius is {} m", radius),
                         fmt::format("Give one from {} to {} m.", smallestRobotRadius, largestRobotRadius));
    }
    progress.report(0, "Measuring the floor");
    const Space space = prepareSpace(plan, radius);
    const WallAxes axes(space);

    progress.report(0.25, "Finding rooms");
    RoomMap rooms;
    RoomList list;
    Skeleton skeleton;
    tbb::parallel_invoke(
        [&] {
            if (plan.model.rooms.empty()) {
                rooms = findRooms(plan, space, axes);
                list = listRooms(plan, space, rooms, floor);
            } else {
                rooms = roomsOfModel(plan, space);
                list = listRoomsOfModel(plan, space, rooms, floor);
            }
        },
        [&] { skeleton = findSkeleton(space, radius); });
    markCrampedVertices(skeleton, space, rooms.labels);
    const std::vector<int> roomVertices = chooseRoomVertices(skeleton, space, rooms);
    if (std::all_of(roomVertices.begin(), roomVertices.end(), [](int vertex) { return vertex < 0; })) {
        refuseCrampedPlan(space, radius);
    }

    progress.report(0.65, "Choosing ways");
    const Trails trails = chooseTrails(skeleton, space, rooms, roomVertices, progress);

    progress.report(0.85, "Drawing lanes");
    Sketch sketch(space, rooms, radius);
    traceTrails(skeleton, trails, roomVertices, sketch);
    alignStrokes(sketch, axes);
    tidySketch(sketch);

    BuiltNetwork built{networkOf(sketch, plan, list, floor), std::move(list.image)};
    built.warnings = warningsAbout(built.network, radius);
    progress.report(1);
    return built;
}

} // namespace thermarover
