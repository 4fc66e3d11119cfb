#include "modelled_rooms.hpp"

#include "thermarover/network/room_access.hpp"

#include <fmt/format.h>

namespace thermarover::floorplan {
namespace {

/// A doorway can measure narrower on the plan than it is, by the larger of so many pixels and so many metres.
constexpr double pixelsLostInDoorway = 3;
constexpr double metresLostInDoorway = 0.08;
/// Metres from a door: beyond where two regions meet in it.
constexpr double besideDoor = 0.3;

Point2 onGrid(const FloorPlan& plan, const Space& space, Point2 onPlan) {
    return space.fromPlanPixel(plan.toPixel(plan.T_map_plan * onPlan));
}

Opening openingOf(const FloorPlan& plan, const Space& space, const PlanDoor& door) {
    const Point2 start = onGrid(plan, space, door.jambs[0]);
    const Point2 end = onGrid(plan, space, door.jambs[1]);
    return {.centre = (start + end) / 2,
            .through = perpendicular(unit(end - start)),
            .width = distance(start, end),
            .door = true,
            .given = true};
}

void passThroughDoor(Edge& lane, const Door& door, std::optional<bool> automatic, double pixel) {
    lane.kind = EdgeKind::Door;
    // The model's width is exact, unless something else along the lane is narrower.
    if (lane.width && *lane.width >= door.width() - std::max(pixelsLostInDoorway * pixel, metresLostInDoorway)) {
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

void shutModelDoors(const FloorPlan& plan, const Space& space, cv::Mat& walls) {
    constexpr double frameWidth = 0.15; // Metres by which the gap in the wall may reach beyond each jamb.
    const auto cellOf = [&](Point2 point) {
        const auto [row, column] = std::div(space.cellAt(point), walls.cols);
        return cv::Point(column, row);
    };
    for (const PlanDoor& door : plan.model.doors) {
        const Opening opening = openingOf(plan, space, door);
        const Point2 half = perpendicular(opening.through) * (opening.width / 2 + frameWidth);
        cv::line(walls, cellOf(opening.centre - half), cellOf(opening.centre + half), 255, 1, cv::LINE_4);
    }
}

std::vector<int> cellsBesideModelDoors(const FloorPlan& plan, const Space& space) {
    std::vector<int> cells;
    for (const PlanDoor& door : plan.model.doors) {
        const Opening opening = openingOf(plan, space, door);
        cells.push_back(space.cellAt(opening.centre - opening.through * besideDoor));
        cells.push_back(space.cellAt(opening.centre + opening.through * besideDoor));
    }
    return cells;
}

void addOpeningsOfModel(const FloorPlan& plan, const Space& space, RoomMap& map) {
    for (const PlanDoor& door : plan.model.doors) {
        Opening opening = openingOf(plan, space, door);
        std::erase_if(map.openings, [&](const Opening& found) {
            return !found.given && distance(found.centre, opening.centre) < opening.width / 2 + besideDoor;
        });
        const int before = map.labels[space.cellAt(opening.centre - opening.through * besideDoor)];
        const int behind = map.labels[space.cellAt(opening.centre + opening.through * besideDoor)];
        opening.first = std::min(before, behind);
        opening.second = std::max(before, behind);
        if (opening.first != noRegion && before != behind && space.clearanceAt(opening.centre) > 0) {
            map.openings.push_back(opening);
        }
    }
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
        door.rooms = roomsBeside(network, door);
        for (Edge& lane : network.edges) {
            if (segmentsCross(lane.path.front(), lane.path.back(), door.jambs[0], door.jambs[1])) {
                passThroughDoor(lane, door, given.automatic, plan.resolution);
            }
        }
        network.doors.push_back(std::move(door));
    }
}

} // namespace thermarover::floorplan
