#include "thermarover/core/text.hpp"
#include "thermarover/project/plan_surfaces.hpp"
#include "thermarover/project/surveys.hpp"

#include <fmt/format.h>

namespace thermarover {
namespace {

/// Metres in front of a finding at which its room is looked for.
constexpr double justInFront = 0.2;
constexpr double wellInFront = 0.5;

/// A finding on a wall lies on the very edge of its room, and one above a cupboard outside it.
const Room* roomFacedBy(const Project& project, const Scan& scan, const Finding& finding, const std::string& floor) {
    for (const double metres : {justInFront, wellInFront}) {
        const auto [x, y, z] = scan.T_map_scan * finding.inFront(metres);
        if (const Room* room = roomAt(project.network, floor, {x, y})) {
            return room;
        }
    }
    const auto [x, y, z] = scan.T_map_scan * finding.inFront(wellInFront);
    double least = 1; // Metres. A room that is farther away is not the finding's.
    const Room* nearest = nullptr;
    for (const Room& room : project.network.rooms) {
        if (room.floor != floor) {
            continue;
        }
        for (Polyline ring : room.outline) {
            ring.push_back(ring.front());
            if (const double away = distanceToLine({x, y}, ring); away < least) {
                least = away;
                nearest = &room;
            }
        }
    }
    return nearest;
}

/// The height in the map of the ground under a finding: that of its floor, or else of the scan's lowest points.
double groundLevelOf(const Project& project, const Scan& scan, const Finding& finding) {
    if (const Floor* floor = floorOf(project, scan, finding)) {
        return floor->elevation;
    }
    constexpr std::size_t samples = 5000;
    constexpr double strayShare = 0.02;
    std::vector<float> heights;
    for (std::size_t point = 0; point < scan.cloud->size(); point += 1 + scan.cloud->size() / samples) {
        heights.push_back(static_cast<float>((scan.T_map_scan * scan.cloud->position(point))[2]));
    }
    return rangeOf(heights, strayShare).low;
}

/// The model's equipment, window or column at a point of a floor, in ordinary words. Empty if there is none.
std::string elementAt(const FloorPlan& plan, Point2 point, double height) {
    // In metres: half the size of usual equipment, and how far a surface that was measured may lie from its model.
    constexpr double equipmentReach = 0.5;
    constexpr double surfaceTolerance = 0.2;
    const Point2 own = plan.T_map_plan.inverse() * point;
    for (const PlanEquipment& equipment : plan.model.equipment) {
        if (std::hypot(distance(equipment.position, own), equipment.height - height) < equipmentReach) {
            return equipment.kind;
        }
    }
    for (const PlanSolid& solid : plan.model.solids) {
        if (solid.kind == PlanSolid::Kind::Wall || height < solid.bottom || height > solid.top) {
            continue;
        }
        for (Polyline ring : solid.outline) {
            ring.push_back(ring.front());
            if (distanceToLine(own, ring) < surfaceTolerance) {
                return capitalised(planSolidKindNames(solid.kind));
            }
        }
    }
    return {};
}

bool isOnWall(const Scan& scan, const Finding& finding) {
    constexpr double steepestHorizontal = 0.7; // The vertical part of a normal that is about 45 degrees from upright.
    return std::abs(scan.T_map_scan.rotate(finding.normal)[2]) <= steepestHorizontal;
}

/// Whether another wall stands just beside a finding's middle.
bool isInCorner(const PlanSurfaces& surfaces, const Finding& placed) {
    constexpr double cornerWidth = 0.3;
    const Point3 before = placed.inFront(justInFront);
    const Point2 along = unit(perpendicular({placed.normal[0], placed.normal[1]}));
    return std::ranges::any_of(std::array{along, along * -1}, [&](Point2 direction) {
        return surfaces.wallAhead({before[0], before[1]}, direction, cornerWidth).has_value();
    });
}

} // namespace

const Floor* floorOf(const Project& project, const Scan& scan, const Finding& finding) {
    const Floor* placedOn = project.findFloor(scan.floor);
    if (placedOn == nullptr || scan.followsRegister()) {
        return placedOn;
    }
    // The air in front of a finding decides: that under a slab belongs to the floor below, that over it to the one
    // above.
    const double height = (scan.T_map_scan * finding.inFront(justInFront))[2];
    for (auto floor = project.floors.rbegin(); floor != project.floors.rend(); ++floor) {
        if (floor->elevation > height) {
            continue;
        }
        if (floor->elevation == placedOn->elevation) {
            return placedOn;
        }
        if (roomFacedBy(project, scan, finding, floor->id) != nullptr) {
            return &*floor;
        }
    }
    return placedOn;
}

const Room* roomOf(const Project& project, const Scan& scan, const Finding& finding) {
    const Floor* floor = floorOf(project, scan, finding);
    if (floor == nullptr) {
        return nullptr;
    }
    return roomFacedBy(project, scan, finding, floor->id);
}

SurfacePlace placeOf(const Project& project, const Scan& scan, const Finding& finding) {
    constexpr double highestFloor = 0.15; // Metres.
    constexpr double lowestCeiling = 2;   // Metres.
    const auto [x, y, z] = scan.T_map_scan * finding.centre;
    const double height = std::max(0.0, z - groundLevelOf(project, scan, finding));
    if (isOnWall(scan, finding)) {
        const Floor* floor = floorOf(project, scan, finding);
        const std::string element = floor != nullptr && floor->plan ? elementAt(*floor->plan, {x, y}, height) : "";
        return {element.empty() ? "Wall" : element, height};
    }
    if (height < highestFloor) {
        return {"Floor"};
    }
    if (scan.T_map_scan.rotate(finding.normal)[2] < 0 && height > lowestCeiling) {
        return {"Ceiling", height};
    }
    return {"Level surface", height};
}

std::string describePlace(const Project& project, const Scan& scan, const Finding& finding) {
    const auto [surface, height] = placeOf(project, scan, finding);
    if (!height) {
        return surface;
    }
    return fmt::format("{}, {:.1f} m up", surface, *height);
}

std::string orientationOf(const Project& project, const Scan& scan, const Finding& finding) {
    constexpr std::array names{"north", "north-east", "east", "south-east",
                               "south", "south-west", "west", "north-west"};
    if (!project.report.north || !isOnWall(scan, finding)) {
        return {};
    }
    const Point3 normal = scan.T_map_scan.rotate(finding.normal);
    double bearing = std::atan2(normal[0], normal[1]) - radians(*project.report.north);
    if (!scan.conditions.exterior) {
        bearing += radians(180);
    }
    return names.at((std::lround(bearing / radians(45)) % 8 + 8) % 8);
}

CategoryProposal categoryOf(const Project& project, const Scan& scan, const Finding& finding) {
    const Finding placed = moved(finding, scan.T_map_scan);
    FindingSetting setting{.conditions = conditionsAt(project, scan, finding)};
    if (finding.category) {
        return categoryOf(placed, setting);
    }
    setting.groundLevel = groundLevelOf(project, scan, finding);
    if (const Floor* floor = floorOf(project, scan, finding); floor != nullptr && floor->plan) {
        setting.ceilingHeight = floor->ceilingHeight;
        setting.element =
            elementAt(*floor->plan, {placed.centre[0], placed.centre[1]}, placed.centre[2] - setting.groundLevel);
        setting.inCorner = isOnWall(scan, finding) && isInCorner({floor->plan.share(), {}, std::nullopt}, placed);
    }
    return categoryOf(placed, setting);
}

} // namespace thermarover
