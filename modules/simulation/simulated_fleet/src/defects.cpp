#include "thermarover/floorplan/room_walls.hpp"
#include "thermarover/simulated_fleet/simulated_fleet.hpp"

#include <algorithm>
#include <random>

namespace thermarover {
namespace simulated {
namespace {

enum class DefectKind { Damp, HotSocket, ThermalBridge, MissingInsulation, None };

/// One room in two is sound.
DefectKind randomDefectKind(std::mt19937& random) {
    using enum DefectKind;
    constexpr std::array kinds{Damp, HotSocket, ThermalBridge, MissingInsulation, None, None, None, None};
    return kinds[random() % kinds.size()];
}

/// The pieces of a room's walls that are in plain view, and straight and closed for some way to either side.
std::vector<WallFace> freeWallsOf(const Room& room, const FloorPlan& plan) {
    constexpr double step = 0.25;          // Metres.
    constexpr double furnitureDepth = 0.4; // Metres.
    constexpr std::size_t eitherSide = 4;
    constexpr double straightWallCosine = 0.99; // A wall that bends by less than 8 degrees is straight.
    const std::vector<WallFace> faces = wallFacesOf(room, &plan, step);
    std::vector<WallFace> free;
    for (std::size_t at = eitherSide; at + eitherSide < faces.size(); ++at) {
        const WallFace& before = faces[at - eitherSide];
        const WallFace& after = faces[at + eitherSide];
        const bool isBehindFurniture = !plan.isFree(faces[at].middle + faces[at].inward * furnitureDepth);
        if (!isBehindFurniture && dot(before.inward, after.inward) > straightWallCosine &&
            distance(before.middle, after.middle) <= 2 * eitherSide * step) {
            free.push_back(faces[at]);
        }
    }
    return free;
}

bool isRepaired(const Site& site, const std::string& floor, Point2 place) {
    constexpr double reach = 0.5; // Metres.
    return site.repairs.contains(floor) &&
           std::ranges::any_of(site.repairs.at(floor), [&](Point2 repair) { return distance(repair, place) < reach; });
}

/// `age` is the month of the room's cycle of six. Nothing while the wall is sound.
std::optional<SimulatedDefect> defectOf(DefectKind kind, int age) {
    if (kind == DefectKind::Damp && age < 5) {
        const double half = 0.2 * std::pow(1.3, age);
        return SimulatedDefect{.centre = {0, 0, 0.9}, .halfWidth = 1.2 * half, .halfHeight = half, .kelvin = -3.5};
    }
    if (kind == DefectKind::HotSocket && age < 3) {
        return SimulatedDefect{.centre = {0, 0, 0.8}, .halfWidth = 0.1, .halfHeight = 0.1, .kelvin = 17};
    }
    if (kind == DefectKind::ThermalBridge) {
        return SimulatedDefect{.centre = {0, 0, 1.2}, .halfWidth = 0.16, .halfHeight = 0.7, .kelvin = -4};
    }
    if (kind == DefectKind::MissingInsulation) {
        return SimulatedDefect{.centre = {0, 0, 1.5}, .halfWidth = 0.3, .halfHeight = 0.35, .kelvin = -3};
    }
    return std::nullopt;
}

} // namespace
} // namespace simulated

std::vector<SimulatedDefect> simulatedDefects(const Site& site, double time) {
    using namespace simulated;
    constexpr double month = 30 * 86400;
    constexpr double smallestRoom = 8; // Square metres.
    std::vector<SimulatedDefect> defects;
    for (const Room& room : site.network.rooms) {
        if (room.corridor || room.area < smallestRoom || !site.plans.contains(room.floor)) {
            continue;
        }
        std::seed_seq letters(room.name.rbegin(), room.name.rend());
        std::mt19937 random(letters);
        const DefectKind kind = randomDefectKind(random);
        const auto age = static_cast<int>((static_cast<std::uint64_t>(std::max(time, 0.0) / month) + random()) % 6);
        auto defect = defectOf(kind, age);
        const std::vector<WallFace> walls = freeWallsOf(room, *site.plans.at(room.floor));
        if (defect && !walls.empty()) {
            const WallFace& wall = walls[random() % walls.size()];
            defect->floor = room.floor;
            defect->room = room.name;
            defect->centre = {wall.middle.x, wall.middle.y, defect->centre[2]};
            defect->inward = wall.inward;
            if (!isRepaired(site, room.floor, wall.middle)) {
                defects.push_back(*defect);
            }
        }
    }
    return defects;
}

} // namespace thermarover
