#include "modelled_rooms.hpp"

#include "opencv_view.hpp"

#include <fmt/format.h>

namespace thermarover::floorplan {
namespace {

/// Metres from the middle of a door within which a room lies on each side, however thick the wall.
constexpr double farthestDoorSide = 1;
/// Pixels by which a doorway can measure narrower on the plan than it is.
constexpr double widthLostToPixels = 3;

Point2 onGrid(const FloorPlan& plan, const Space& space, Point2 onPlan) {
    return space.fromPlanPixel(plan.toPixel(plan.T_map_plan * onPlan));
}

/// The id of the first room in a direction from a door, or an empty one.
std::string roomBeside(const Network& network, const Door& door, Point2 direction) {
    constexpr double stride = 0.05;
    for (int step = 1; step * stride <= farthestDoorSide; ++step) {
        const Point2 point = door.centre() + direction * (step * stride);
        const auto found = std::find_if(network.rooms.rbegin(), network.rooms.rend(),
                                        [&](const Room& room) { return insideRings(point, room.outline); });
        if (found != network.rooms.rend()) {
            return found->id;
        }
    }
    return {};
}

void passThroughDoor(Edge& lane, const Door& door, std::optional<bool> automatic, double pixel) {
    lane.kind = EdgeKind::Door;
    // The model's width is exact, unless something else along the lane is narrower.
    if (lane.width && *lane.width >= door.width() - widthLostToPixels * pixel) {
        lane.width = roundedToMillimetre(door.width());
    }
    if (automatic) {
        lane.flags = {*automatic ? lane_flag::automaticDoor : lane_flag::manualDoor};
    }
}

} // namespace

Grid<int> labelsOfModel(const FloorPlan& plan, const Space& space) {
    Grid<int> labels(space.shades.width(), space.shades.height(), noRegion);
    for (int room = 0; room < std::ssize(plan.model.rooms); ++room) {
        std::vector<std::vector<cv::Point>> rings;
        for (const Polyline& ring : plan.model.rooms[room].outline) {
            auto& cells = rings.emplace_back();
            for (const Point2 point : ring) {
                const auto [row, column] = std::div(space.cellAt(onGrid(plan, space, point)), labels.width());
                cells.emplace_back(column, row);
            }
        }
        cv::fillPoly(matrixOf(labels), rings, room);
    }
    matrixOf(labels).setTo(noRegion, matrixOf(space.openness) <= 0);
    return labels;
}

std::vector<Opening> openingsOfModel(const FloorPlan& plan, const Space& space, const Grid<int>& labels) {
    constexpr double besideDoor = 0.3; // Metres: beyond where the regions meet in the doorway.
    std::vector<Opening> openings;
    for (const PlanDoor& door : plan.model.doors) {
        const Point2 start = onGrid(plan, space, door.jambs[0]);
        const Point2 end = onGrid(plan, space, door.jambs[1]);
        const Point2 centre = (start + end) / 2;
        const Point2 through = perpendicular(unit(end - start));
        const auto [first, second] = std::minmax(
            {labels[space.cellAt(centre - through * besideDoor)], labels[space.cellAt(centre + through * besideDoor)]});
        if (first != noRegion && first != second && space.clearanceAt(centre) > 0) {
            openings.push_back({first, second, centre, through, distance(start, end), true});
        }
    }
    return openings;
}

void addModelDoors(Network& network, const FloorPlan& plan, const std::string& floor) {
    for (const PlanDoor& given : plan.model.doors) {
        Door door{.id = fmt::format("d{}", network.doors.size() + 1),
                  .floor = floor,
                  .jambs = {plan.T_map_plan * given.jambs[0], plan.T_map_plan * given.jambs[1]},
                  .operation = given.operation,
                  .globalId = given.globalId};
        for (Point2& jamb : door.jambs) {
            jamb = roundedToMillimetre(jamb);
        }
        const Point2 through = perpendicular(unit(door.jambs[1] - door.jambs[0]));
        for (const Point2 direction : {-through, through}) {
            if (std::string room = roomBeside(network, door, direction); !room.empty() && !has(door.rooms, room)) {
                door.rooms.push_back(std::move(room));
            }
        }
        for (Edge& lane : network.edges) {
            if (segmentsCross(lane.path.front(), lane.path.back(), door.jambs[0], door.jambs[1])) {
                passThroughDoor(lane, door, given.automatic, plan.resolution);
            }
        }
        network.doors.push_back(std::move(door));
    }
}

} // namespace thermarover::floorplan
