#include "structure.hpp"

#include "bands.hpp"
#include "fittings.hpp"

#include "thermarover/core/text.hpp"

#include <fmt/format.h>

namespace thermarover::drawing {
namespace {

/// Metres inside its door at which an exit is put.
constexpr double exitDepth = 0.6;

/// From the structure's pixels to the plan's own frame.
struct PlanFrame {
    double cell = 0;
    double height = 0; ///< Of the plan, in metres.

    Point2 operator()(Point2 pixel) const {
        return roundedToMillimetre(Point2{pixel.x * cell, height - pixel.y * cell});
    }
};

/// Gives the plan its doors. Those between two rooms are opened, and those to the outside stay shut and get an exit.
void addDoors(const std::vector<Doorway>& doorways, const PlanFrame& onPlan, Interior& interior, FloorPlan& plan) {
    const double cell = onPlan.cell;
    std::vector<Polyline> passages;
    for (const Doorway& doorway : doorways) {
        const cv::Mat* before = sideOf(interior, doorway.middle(), doorway.swingSide, cell);
        const cv::Mat* behind = sideOf(interior, doorway.middle(), -doorway.swingSide, cell);
        if ((before != &interior.floor && behind != &interior.floor) || (!doorway.swings && before != behind)) {
            continue;
        }
        const auto [first, second] = doorway.clearJambs(cell);
        plan.model.doors.push_back({.jambs = {onPlan(first), onPlan(second)},
                                    .operation = doorway.swings ? DoorOperation::Swing : DoorOperation::Sliding});
        if (before == behind) {
            const auto depthToFloor = [&](Point2 direction) {
                double depth = 2;
                while (!isSet(interior.floor, doorway.middle() + direction * depth)) {
                    ++depth;
                }
                return (depth + 1) * cell;
            };
            passages.push_back(
                passageOf(doorway, depthToFloor(-doorway.swingSide), depthToFloor(doorway.swingSide), cell));
        } else if (before == &interior.outside || behind == &interior.outside) {
            const Point2 inwards = before == &interior.floor ? doorway.swingSide : -doorway.swingSide;
            plan.exits.push_back(onPlan(doorway.middle() + inwards * (exitDepth / cell)));
        }
    }
    for (const Polyline& passage : passages) {
        fillRings(interior.floor, {passage}, 255);
        fillRings(interior.objects, {passage}, 0);
    }
}

/// Rooms that no lettering names are called after what is drawn in them.
void addFittings(const std::vector<Fitting>& fittings, const PlanFrame& onPlan, const Interior& interior,
                 FloorPlan& plan) {
    constexpr double largestNamedRoom = 30; // square metres; a hall with stairs in it is no stairwell
    const Parts rooms(interior.floor, Parts::Sides);
    for (const auto& [kind, pixel] : fittings) {
        const char* name = "Toilet";
        if (kind == Fitting::Kind::Stairs) {
            name = "Stairs";
            plan.model.landings.push_back({.kind = EdgeKind::Stairs, .position = onPlan(pixel)});
        } else if (kind == Fitting::Kind::Lift) {
            name = "Lift";
            plan.model.landings.push_back({.kind = EdgeKind::Elevator, .position = onPlan(pixel)});
        }
        if (rooms[rooms.at(pixel)].area * onPlan.cell * onPlan.cell < largestNamedRoom) {
            plan.labels.push_back({name, onPlan(pixel), PlanLabel::Kind::Guess});
        }
    }
}

cv::Mat shadesOf(const Interior& interior, double cell) {
    constexpr double rimWidth = 0.06; // metres of wall round a floor that has none
    constexpr double wallReach = 0.8; // metres from a floor within which its walls lie
    const cv::Mat fromFloor = distanceFrom(interior.floor);
    cv::Mat shades(interior.floor.size(), CV_8U, cv::Scalar(shade::unknown));
    shades.setTo(shade::glazing,
                 (fromFloor <= std::max(2.0, rimWidth / cell)) | (interior.glazing & (fromFloor < wallReach / cell)));
    shades.setTo(shade::wall, interior.walls & (fromFloor < wallReach / cell));
    shades.setTo(shade::floor, interior.floor);
    shades.setTo(shade::object, interior.objects & interior.floor);
    return shades;
}

void warnOfSeveralPlans(const cv::Mat& shades, Warnings& warnings) {
    constexpr double leastShare = 0.15; // of all that is built on
    const Parts buildings(shades != shade::unknown);
    const double whole = cv::countNonZero(buildings.labels());
    std::size_t count = 0;
    for (int part = 1; part < buildings.count(); ++part) {
        count += buildings[part].area > leastShare * whole ? 1 : 0;
    }
    if (count > 1) {
        warnings.push_back(
            fmt::format("The sheet holds {} that stand apart. If they are different floors, crop it to one.",
                        counted(count, "plan")));
    }
}

/// Walls are the lines that are long. Furniture is compact and stands alone.
void takeLinesAsWalls(Structure& structure) {
    // In metres.
    constexpr double arcEraserWidth = 0.1;
    constexpr double shortestLineWall = 1.2;
    constexpr double longestFurniture = 3;
    constexpr double widestWall = 0.45;
    constexpr double leastFurnitureFill = 0.6;
    const double cell = structure.cell;
    for (const CircularArc& swing : structure.swings) {
        drawLine(structure.lines, swing.points(), 0, std::max(3.0, arcEraserWidth / cell));
    }
    const cv::Mat lines = partsWhere(structure.lines | structure.walls, [&](const Blob& blob) {
        const bool furniture =
            blob.length * cell < longestFurniture && blob.breadth * cell > widestWall && blob.fill > leastFurnitureFill;
        return blob.length * cell > shortestLineWall && !furniture;
    });
    structure.walls |= closed(lines, bandClosingRadius / cell);
    structure.lines &= ~structure.walls;
}

/// One way to understand a drawing.
struct Reading {
    Structure structure; ///< With its doorways opened.
    std::vector<Doorway> doorways;
    Interior interior;

    Reading(Structure drawn, bool linesAreWalls) : structure(std::move(drawn)) {
        // Copies of a structure share their pixels, and the steps write into them.
        for (cv::Mat* mask : {&structure.walls, &structure.glazing, &structure.openings, &structure.lines}) {
            *mask = mask->clone();
        }
        if (linesAreWalls) {
            takeLinesAsWalls(structure);
            structure.kind = PictureKind::LineWalls;
        }
        doorways = openDoorways(structure);
        interior = interiorOf(structure, doorways);
        if (dropFreeStandingDoors()) {
            interior = interiorOf(structure, doorways);
        }
    }

    /// What has one floor on both sides and no solid wall at either end is a curve of some furniture.
    bool dropFreeStandingDoors() {
        constexpr double reach = 0.3; // metres
        const Parts floors(interior.floor, Parts::Sides);
        return 0 < std::erase_if(doorways, [&](const Doorway& doorway) {
                   const Point2 step = doorway.swingSide * (reach / 2 / structure.cell);
                   const Point2 beyond = doorway.along() * (reach / structure.cell);
                   const int floor = floors.at(doorway.middle() + step);
                   return floor != 0 && floor == floors.at(doorway.middle() - step) && !structure.swingsAreExact &&
                          interior.wallsAreCertain &&
                          shareAlong(structure.walls, doorway.jambs[0] - beyond, doorway.jambs[1] + beyond) == 0;
               });
    }

    std::ptrdiff_t innerDoors() const {
        return std::ranges::count_if(doorways, [&](const Doorway& doorway) {
            return sideOf(interior, doorway.middle(), doorway.swingSide, structure.cell) == &interior.floor &&
                   sideOf(interior, doorway.middle(), -doorway.swingSide, structure.cell) == &interior.floor;
        });
    }
};

/// Single lines are walls only if the solid and the double ones leave out most of the doors, and also much of the floor
/// or of the ink.
Reading bestReadingOf(const Structure& structure, Warnings& warnings) {
    constexpr double leastDoorShare = 0.25;
    constexpr double leastFloorShare = 0.7;
    constexpr double leastWallShare = 0.6; // of the area of the thin lines
    Reading judged(structure, structure.kind == PictureKind::LineWalls);
    const double enoughDoors = std::max(2.0, leastDoorShare * static_cast<double>(judged.doorways.size()));
    if (structure.kind != PictureKind::Drawing || static_cast<double>(judged.innerDoors()) >= enoughDoors ||
        cv::countNonZero(structure.lines) == 0) {
        return judged;
    }
    Reading lined(structure, true);
    const bool enclosed =
        cv::countNonZero(judged.interior.floor) >= leastFloorShare * cv::countNonZero(lined.interior.floor);
    const bool walled = cv::countNonZero(judged.interior.walls) >= leastWallShare * cv::countNonZero(structure.lines);
    if (enclosed && walled) {
        return judged;
    }
    warnings.emplace_back("No solid or double lines enclose the building, so all long lines are taken as walls.");
    return lined;
}

} // namespace

Structure blankStructure(cv::Size size, double cell) {
    const auto blank = [&] { return cv::Mat(cv::Mat::zeros(size, CV_8U)); };
    return {cell, blank(), blank(), blank(), blank(), blank(), blank()};
}

void completePlan(const Structure& drawn, FloorPlan& plan, Warnings& warnings) {
    const PlanFrame onPlan{drawn.cell, plan.shades.height() * plan.resolution};
    Reading reading = bestReadingOf(drawn, warnings);
    auto& [structure, doorways, interior] = reading;
    addFittings(findFittings(structure, doorways, interior), onPlan, interior, plan);
    addObjects(structure, doorways, interior);
    addDoors(doorways, onPlan, interior, plan);

    cv::Mat shades = shadesOf(interior, structure.cell);
    warnOfSeveralPlans(shades, warnings);
    cv::resize(shades, shades, shades.size() * cvRound(structure.cell / plan.resolution), 0, 0, cv::INTER_NEAREST);
    plan.shades = gridOf(shades(cv::Rect(0, 0, plan.shades.width(), plan.shades.height())));
}

} // namespace thermarover::drawing
