#include "thermarover/sample/sample_building.hpp"

namespace thermarover {
namespace {

// Lengths in metres.
constexpr double sampleResolution = 0.05;
constexpr double halfWall = 0.1;
constexpr double outerWall = 0.25;
constexpr double sampleMargin = 1;
constexpr std::uint8_t furnitureShade = 150;

template <typename Covers>
void paint(FloorPlan& plan, const Box2& box, std::uint8_t grey, Covers covers) {
    const Point2 first = plan.toPixel({box.min.x, box.max.y});
    const Point2 last = plan.toPixel({box.max.x, box.min.y});
    for (auto row = std::lround(first.y); row < std::lround(last.y); ++row) {
        for (auto column = std::lround(first.x); column < std::lround(last.x); ++column) {
            if (covers(plan.toMap({column + 0.5, row + 0.5}))) {
                plan.shades(static_cast<int>(column), static_cast<int>(row)) = grey;
            }
        }
    }
}

void paint(FloorPlan& plan, const Box2& box, std::uint8_t grey) {
    paint(plan, box, grey, [](Point2) { return true; });
}

/// The rectangles of one room run into each other without a wall.
bool isClearOfWalls(const SampleBuilding::Room& room, Point2 point) {
    const std::array<Point2, 4> corners{
        {{-halfWall, -halfWall}, {halfWall, -halfWall}, {-halfWall, halfWall}, {halfWall, halfWall}}};
    return std::all_of(corners.begin(), corners.end(), [&](Point2 corner) {
        return std::any_of(room.rectangles.begin(), room.rectangles.end(),
                           [&](const Box2& box) { return box.contains(point + corner); });
    });
}

Box2 doorway(const SampleBuilding::Room& room, const SampleBuilding::DrawnDoor& door) {
    const bool inSideWall = std::any_of(room.rectangles.begin(), room.rectangles.end(), [&](const Box2& box) {
        return box.min.x == door.centre.x || box.max.x == door.centre.x;
    });
    Point2 half{door.width / 2, halfWall};
    if (inSideWall) {
        std::swap(half.x, half.y);
    }
    return {door.centre - half, door.centre + half};
}

} // namespace

FloorPlan drawSampleFloor(const SampleBuilding::Floor& floor) {
    Box2 footprint;
    for (const SampleBuilding::Room& room : floor.rooms) {
        for (const Box2& box : room.rectangles) {
            footprint.include(box.min);
            footprint.include(box.max);
        }
    }
    const Box2 sheet = footprint.grown(sampleMargin);
    const Point2 pixels = sheet.size() / sampleResolution;
    FloorPlan plan{
        .shades = {static_cast<int>(std::lround(pixels.x)), static_cast<int>(std::lround(pixels.y)), shade::unknown},
        .resolution = sampleResolution,
        .T_map_plan = {sheet.min}};
    for (const SampleBuilding::Room& room : floor.rooms) {
        for (const Box2& box : room.rectangles) {
            paint(plan, box.grown(outerWall), shade::wall);
        }
    }
    for (const Point2 exit : floor.exits) {
        plan.exits.push_back(exit - sheet.min);
    }
    for (const SampleBuilding::Room& room : floor.rooms) {
        for (const Box2& box : room.rectangles) {
            paint(plan, box, shade::floor, [&](Point2 point) { return isClearOfWalls(room, point); });
        }
        for (const SampleBuilding::DrawnDoor& door : room.doors) {
            paint(plan, doorway(room, door), shade::floor);
        }
        for (const Box2& box : room.furniture) {
            paint(plan, box, furnitureShade, [&](Point2 point) { return plan.isFree(point); });
        }
        plan.labels.push_back({room.name, room.rectangles.front().centre() - sheet.min});
    }
    return plan;
}

} // namespace thermarover
