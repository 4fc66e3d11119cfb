#include "room_list.hpp"

#include "opencv_view.hpp"
#include "room_floor.hpp"

#include "thermarover/core/error.hpp"

#include <fmt/format.h>

namespace thermarover::floorplan {
namespace {

struct RegionExtent {
    cv::Rect box;
    double area = 0;
    Point2 centre; ///< Far from the walls and near the centroid, which itself may lie outside the room.
    double merit = -infinity;
};

std::vector<RegionExtent> measureRegions(const Space& space, const RoomMap& map) {
    std::vector<RegionExtent> extents(map.regions.size());
    for (int row = 0; row < map.labels.height(); ++row) {
        for (int column = 0; column < map.labels.width(); ++column) {
            if (const int region = map.labels(column, row); region != noRegion) {
                RegionExtent& extent = extents[region];
                extent.box |= cv::Rect(column, row, 1, 1);
                extent.area += space.cell * space.cell;
                const Point2 point = Point2{column + 0.5, row + 0.5} * space.cell;
                const double merit =
                    space.openness(column, row) - offCentrePenalty * distance(point, map.regions[region].centroid);
                if (merit > extent.merit) {
                    extent.merit = merit;
                    extent.centre = point;
                }
            }
        }
    }
    return extents;
}

std::vector<Polyline> outlineOf(const FloorPlan& plan, const Space& space, const RoomMap& map, int region,
                                cv::Rect box) {
    std::vector<std::vector<cv::Point>> contours;
    cv::findContours(matrixOf(map.labels)(box) == region, contours, cv::RETR_LIST, cv::CHAIN_APPROX_SIMPLE, box.tl());
    std::vector<Polyline> rings;
    for (auto& contour : contours) {
        cv::approxPolyDP(std::vector(contour), contour, 1.0, true);
        Polyline ring;
        for (const cv::Point corner : contour) {
            const Point2 point = space.centreOf(map.labels.indexOf(corner.x, corner.y));
            ring.push_back(roundedToMillimetre(plan.toMap(space.toPlanPixel(point))));
        }
        if (ring.size() > 2) {
            rings.push_back(std::move(ring));
        }
    }
    return rings;
}

std::string labelOf(const FloorPlan& plan, const Space& space, const RoomMap& map, int region) {
    for (const PlanLabel& label : plan.labels) {
        if (map.labels[space.cellAt(space.fromPlanPixel(plan.toPixel(plan.T_map_plan * label.position)))] == region) {
            return label.text;
        }
    }
    return {};
}

Grid<std::uint16_t> paintRooms(const FloorPlan& plan, const Space& space, const RoomMap& map,
                               const std::vector<int>& roomOfRegion) {
    Grid<std::uint16_t> image(plan.shades.width(), plan.shades.height());
    for (int row = std::max(0, space.firstRow); row < image.height(); ++row) {
        const int cellRow = (row - space.firstRow) / space.pixelsPerCell;
        for (int column = std::max(0, space.firstColumn); column < image.width(); ++column) {
            const int cellColumn = (column - space.firstColumn) / space.pixelsPerCell;
            if (map.labels.contains(cellColumn, cellRow) && map.labels(cellColumn, cellRow) != noRegion) {
                image(column, row) = static_cast<std::uint16_t>(roomOfRegion[map.labels(cellColumn, cellRow)] + 1);
            }
        }
    }
    return image;
}

/// Many rooms of a building have the same name, so the number goes before it.
std::string fullNameOf(const PlanRoom& room) {
    if (room.name.empty()) {
        return room.number;
    }
    if (room.number.empty() || room.number == room.name) {
        return room.name;
    }
    return room.number + " " + room.name;
}

/// A point inside an outline: the middle of its first stretch along the horizontal line through its middle.
Point2 pointWithin(const std::vector<Polyline>& outline) {
    const Point2 middle = boundsOf(outline.front()).centre();
    std::vector<double> crossings;
    for (const Polyline& ring : outline) {
        for (std::size_t i = 0; i < ring.size(); ++i) {
            const Point2 start = ring[i];
            const Point2 end = ring[(i + 1) % ring.size()];
            if ((start.y > middle.y) != (end.y > middle.y)) {
                crossings.push_back(std::lerp(start.x, end.x, (middle.y - start.y) / (end.y - start.y)));
            }
        }
    }
    if (crossings.size() < 2) {
        return middle;
    }
    std::ranges::sort(crossings);
    return {(crossings[0] + crossings[1]) / 2, middle.y};
}

void requireCountableRooms(const RoomMap& map) {
    if (map.regions.size() >= std::numeric_limits<std::uint16_t>::max()) {
        throw InputError(fmt::format("the plan falls into {} rooms", map.regions.size()), "Check its scale.");
    }
}

} // namespace

RoomList listRooms(const FloorPlan& plan, const Space& space, const RoomMap& found, const std::string& floor) {
    const RoomMap map{measuredFloors(space, found, !plan.isInterpreted()), found.regions};
    requireCountableRooms(map);
    const std::vector<RegionExtent> extents = measureRegions(space, map);
    std::vector<int> order;
    for (int region = 0; region < std::ssize(map.regions); ++region) {
        if (map.isRoom(region)) {
            order.push_back(region);
        }
    }
    // Rooms along one wall start at nearly the same height, and are read from the left.
    const auto sortKey = [&](int region) {
        return std::pair(std::lround(extents[region].box.y * space.cell / 2), extents[region].box.x);
    };
    std::stable_sort(order.begin(), order.end(), [&](int a, int b) { return sortKey(a) < sortKey(b); });

    RoomList list{.roomOfRegion = std::vector(map.regions.size(), -1)};
    int corridors = 0;
    int others = 0;
    for (const int index : order) {
        const Region& region = map.regions[index];
        std::string name = labelOf(plan, space, map, index);
        if (name.empty() && region.corridor) {
            name = fmt::format("Corridor {}", ++corridors);
        } else if (name.empty()) {
            name = fmt::format("Room {}", ++others);
        }
        list.roomOfRegion[index] = static_cast<int>(list.rooms.size());
        list.rooms.push_back({.id = fmt::format("r{}", list.rooms.size() + 1),
                              .name = std::move(name),
                              .floor = floor,
                              .area = std::round(extents[index].area * 100) / 100,
                              .centre = roundedToMillimetre(plan.toMap(space.toPlanPixel(extents[index].centre))),
                              .outline = outlineOf(plan, space, map, index, extents[index].box),
                              .corridor = region.corridor});
    }
    list.image = paintRooms(plan, space, map, list.roomOfRegion);
    return list;
}

RoomList listRoomsOfModel(const FloorPlan& plan, const Space& space, const RoomMap& map, const std::string& floor) {
    requireCountableRooms(map);
    const std::vector<RegionExtent> extents = measureRegions(space, map);
    RoomList list;
    int unnamed = 0;
    for (int index = 0; index < std::ssize(plan.model.rooms); ++index) {
        const PlanRoom& given = plan.model.rooms[index];
        Room room{.id = fmt::format("r{}", index + 1),
                  .name = fullNameOf(given),
                  .floor = floor,
                  .area = std::round(areaInside(given.outline) * 100) / 100,
                  .outline = given.outline,
                  .corridor = map.regions[index].corridor,
                  .number = given.number,
                  .globalId = given.globalId};
        if (room.name.empty()) {
            room.name = fmt::format("Room {}", ++unnamed);
        }
        for (Polyline& ring : room.outline) {
            for (Point2& point : ring) {
                point = roundedToMillimetre(plan.T_map_plan * point);
            }
        }
        room.centre = roundedToMillimetre(plan.toMap(space.toPlanPixel(extents[index].centre)));
        if (!map.isRoom(index) || !insideRings(room.centre, room.outline)) {
            room.centre = roundedToMillimetre(pointWithin(room.outline));
        }
        list.roomOfRegion.push_back(index);
        list.rooms.push_back(std::move(room));
    }
    list.image = paintRooms(plan, space, map, list.roomOfRegion);
    return list;
}

} // namespace thermarover::floorplan
