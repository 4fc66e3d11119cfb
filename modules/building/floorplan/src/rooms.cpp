#include "rooms.hpp"

#include "gap.hpp"
#include "glimpses.hpp"
#include "halls.hpp"
#include "modelled_rooms.hpp"
#include "opencv_view.hpp"
#include "openings.hpp"
#include "wall_gaps.hpp"

#include "thermarover/core/disjoint_sets.hpp"

#include <set>

namespace thermarover::floorplan {
namespace {

// In metres and square metres.
constexpr double smallestRoomArea = 1.5;
constexpr double narrowestRoom = 0.9;
constexpr double widestSingleDoor = 1.3;
constexpr double widestArchway = 3.2;
constexpr double widestCorridor = 5;
constexpr double widestOutlinedFurniture = 1.2;
constexpr double largestOutlinedFurniture = 6;
/// A region is a corridor if it is this many times as long as it is wide.
constexpr double leastCorridorElongation = 3.5;

// A pass's narrowing is its width over that of the room beside it. These limits are empirical.
constexpr double certainDoorNarrowing = 0.4; // of the narrower room; below it, any gap is a door
constexpr double noDoorNarrowing = 0.93;     // of the wider room; above it, no gap is
constexpr double wideArchwayNarrowing = 0.6; // between two wall ends that are farther apart than an archway's

/// The narrowing below which a gap is a door even without wall ends. The wider it is, the more it must stand out.
double plainDoorNarrowing(double width) {
    if (width <= widestSingleDoor) {
        return 0.75;
    }
    if (width <= widestDoor) {
        return 0.68;
    }
    return 0.55;
}

/// The more a gap looks like a hole in a wall, the less narrow it needs to be to count as a door.
bool separatesRooms(const Space& space, int pass, const Basin& first, const Basin& second) {
    const double width = 2 * space.openness[pass];
    const double narrowing = width / (2 * std::min(first.peak, second.peak));
    if (narrowing < certainDoorNarrowing) {
        return true;
    }
    if (width / (2 * std::max(first.peak, second.peak)) > noDoorNarrowing) {
        return false;
    }
    const Gap gap = measureGap(space, space.centreOf(pass));
    if (gap.wallEnds == 2 && width > widestArchway) {
        return narrowing < wideArchwayNarrowing;
    }
    // Between wall ends the floor need widen on one side only, and the less so the more of them there are.
    // These are ratios of widths.
    constexpr double twoEndsWidening = 1.1;
    constexpr double oneEndWidening = 1.5;
    constexpr double oneEndWideningIfNarrowed = 1.2;
    constexpr double oneEndNarrowing = 0.9;
    if (gap.wallEnds == 2) {
        return gap.greaterWidening > twoEndsWidening;
    }
    if (gap.wallEnds == 1 && width <= widestDoor) {
        return gap.greaterWidening > oneEndWidening ||
               (gap.greaterWidening > oneEndWideningIfNarrowed && narrowing < oneEndNarrowing);
    }
    return gap.lesserWidening > slightWidening && narrowing < plainDoorNarrowing(width);
}

/// Where the doors are drawn, a place without one divides rooms only if it is a doorway in all but the leaf.
bool isBareDoorway(const Space& space, const WallAxes& axes, int pass) {
    constexpr double mostSlant = radians(20);
    const Gap gap = measureGap(space, space.centreOf(pass));
    return 2 * space.openness[pass] <= widestSingleDoor && axes.snap(gap.across, mostSlant) &&
           (gap.wallEnds == 2 || gap.lesserWidening > strongWidening || gap.greaterWidening > 2 * strongWidening);
}

/// Whether the drawing shows doors as a rule. One that has a swing here and there leaves most of them out.
bool showsItsDoors(const FloorPlan& plan, const Space& space) {
    constexpr double mostAreaPerDoor = 80; // Square metres. Schools with large classrooms have about 50.
    const double area = cv::countNonZero(matrixOf(space.openness) > 0) * space.cell * space.cell;
    return area < mostAreaPerDoor * static_cast<double>(plan.model.doors.size());
}

bool tooSmallForRoom(const Basin& basin) {
    return basin.area < smallestRoomArea || 2 * basin.peak < narrowestRoom;
}

/// Joins basins across every pass that is no door, the widest first; then gives scraps to their neighbours,
/// and mends corridors that were cut where they are no narrower than elsewhere.
DisjointSets joinBasins(const Space& space, const WallAxes& axes, bool doorsAreDrawn, Watershed& watershed) {
    DisjointSets sets(watershed.basins.size());
    const auto joinWhere = [&](auto shouldJoin) {
        for (const Pass& pass : watershed.passes) {
            const int first = sets.find(pass.first);
            const int second = sets.find(pass.second);
            Basin& kept = watershed.basins[first];
            const Basin& absorbed = watershed.basins[second];
            if (first != second && shouldJoin(pass.cell, kept, absorbed)) {
                kept.absorb(absorbed);
                sets.join(first, second);
            }
        }
    };
    joinWhere([&](int pass, const Basin& a, const Basin& b) {
        return !separatesRooms(space, pass, a, b) || (doorsAreDrawn && !isBareDoorway(space, axes, pass));
    });
    joinWhere([](int, const Basin& a, const Basin& b) { return tooSmallForRoom(a) || tooSmallForRoom(b); });
    joinWhere([&](int pass, const Basin& a, const Basin& b) {
        constexpr double leastWidthShare = 0.9; // of the wider basin; a narrower pass is a constriction
        const bool asWideAsBoth =
            2 * space.openness[pass] > leastWidthShare * std::max(a.typicalWidth(), b.typicalWidth());
        return asWideAsBoth && measureGap(space, space.centreOf(pass)).wallEnds < 2;
    });
    return sets;
}

/// Numbers the joined basins that are large enough or have a door, in the watershed's labels, and returns them.
std::vector<Basin> numberRegions(Watershed& watershed, DisjointSets& sets, const std::vector<int>& cellsAtDoors) {
    constexpr double smallestRoomWithDoor = 0.4; // Square metres: a cupboard for coats.
    std::set<int> withDoor;
    for (const int cell : cellsAtDoors) {
        if (watershed.labels[cell] != noRegion) {
            withDoor.insert(sets.find(watershed.labels[cell]));
        }
    }
    const auto isRoom = [&](int root) {
        const Basin& basin = watershed.basins[root];
        return !tooSmallForRoom(basin) || (basin.area >= smallestRoomWithDoor && withDoor.contains(root));
    };
    std::vector<Basin> regions;
    std::vector<int> regionOfBasin(watershed.basins.size(), noRegion);
    for (int& label : watershed.labels.values()) {
        if (label != noRegion) {
            const int root = sets.find(label);
            if (regionOfBasin[root] == noRegion && isRoom(root)) {
                regionOfBasin[root] = static_cast<int>(regions.size());
                regions.push_back(watershed.basins[root]);
            }
            label = regionOfBasin[root];
        }
    }
    return regions;
}

/// Gives the floor that belongs to no region, such as the lines across doors, to the nearest one that it adjoins.
void growIntoGaps(const Space& space, Grid<int>& labels) {
    const auto offsets = neighbourOffsets(labels);
    const auto unclaimed = [&](int cell) { return labels[cell] == noRegion && space.openness[cell] > 0; };
    std::vector<std::pair<int, int>> claims;
    const auto claimAround = [&](int cell) {
        for (int side = 0; side < 8; side += 2) {
            if (unclaimed(cell + offsets[side])) {
                claims.emplace_back(cell + offsets[side], labels[cell]);
            }
        }
    };
    for (int cell = 0; cell < labels.size(); ++cell) {
        if (labels[cell] != noRegion && space.openness[cell] > 0) {
            claimAround(cell);
        }
    }
    for (std::size_t next = 0; next < claims.size(); ++next) {
        if (const auto [cell, region] = claims[next]; unclaimed(cell)) {
            labels[cell] = region;
            claimAround(cell);
        }
    }
}

/// The inside of a desk or cupboard that is drawn as an outline is no room.
void dropOutlinedFurniture(RoomMap& map) {
    std::vector<bool> dropped;
    for (const Region& region : map.regions) {
        dropped.push_back(2 * region.peak < widestOutlinedFurniture && region.area < largestOutlinedFurniture);
    }
    for (const Opening& opening : map.openings) {
        dropped[opening.first] = false;
        dropped[opening.second] = false;
    }
    for (std::size_t region = 0; region < dropped.size(); ++region) {
        if (dropped[region]) {
            map.regions[region].ignored = true;
        }
    }
}

/// Where the doors are drawn, an area with no way in and no name is a yard, a light well or a shaft.
void dropYards(const FloorPlan& plan, const Space& space, RoomMap& map) {
    std::set<int> rooms;
    for (const Opening& opening : map.openings) {
        rooms.insert({opening.first, opening.second});
    }
    for (const int cell : cellsBesideModelDoors(plan, space)) {
        rooms.insert(map.labels[cell]);
    }
    const auto regionAt = [&](Point2 point) {
        return map.labels[space.cellAt(space.fromPlanPixel(plan.toPixel(plan.T_map_plan * point)))];
    };
    for (const PlanLabel& label : plan.labels) {
        if (label.kind != PlanLabel::Kind::Note) {
            rooms.insert(regionAt(label.position));
        }
    }
    for (const Point2 point : plan.model.besideAddedWalls) {
        rooms.insert(regionAt(point));
    }
    for (int region = 0; region < std::ssize(map.regions); ++region) {
        map.regions[region].ignored = !rooms.contains(region);
    }
}

RoomMap describeRegions(const Space& space, Grid<int> labels, const std::vector<Basin>& regions) {
    RoomMap map{.labels = std::move(labels)};
    for (const Basin& basin : regions) {
        const double breadth = std::min(2 * basin.peak, 1.5 * basin.typicalWidth());
        const bool corridor = breadth < widestCorridor && basin.area > leastCorridorElongation * breadth * breadth;
        map.regions.push_back({.area = basin.area, .peak = basin.peak, .corridor = corridor});
    }
    for (int cell = 0; cell < map.labels.size(); ++cell) {
        if (map.labels[cell] != noRegion) {
            Region& region = map.regions[map.labels[cell]];
            region.centroid = region.centroid + space.centreOf(cell) * (space.cell * space.cell / region.area);
            region.bounds.include(space.centreOf(cell));
        }
    }
    return map;
}

} // namespace

RoomMap findRooms(const FloorPlan& plan, const Space& space, const WallAxes& axes) {
    const bool doorsAreDrawn = showsItsDoors(plan, space);
    cv::Mat walls = matrixOf(space.openness) < 0;
    if (!doorsAreDrawn) {
        closeWallGaps(space, axes, walls);
    }
    shutModelDoors(plan, space, walls);
    const Space closed{.cell = space.cell, .shades = space.shades, .openness = distanceToBlocked(~walls, space.cell)};
    Watershed watershed = floodOpenness(closed);
    DisjointSets sets = joinBasins(closed, axes, doorsAreDrawn, watershed);
    std::vector<Basin> regions = numberRegions(watershed, sets, cellsBesideModelDoors(plan, space));
    splitCorridorsFromHalls(closed, watershed.labels, regions);
    growIntoGaps(space, watershed.labels);
    RoomMap map = describeRegions(space, std::move(watershed.labels), regions);
    map.openings = findOpenings(space, axes, map.labels);
    addOpeningsOfModel(plan, space, map);
    if (!plan.isInterpreted()) {
        markGlimpsedRegions(space, map);
    }
    if (doorsAreDrawn) {
        dropYards(plan, space, map);
    } else {
        dropOutlinedFurniture(map);
    }
    return map;
}

RoomMap roomsOfModel(const FloorPlan& plan, const Space& space) {
    Grid<int> labels = labelsOfModel(plan, space);
    growIntoGaps(space, labels);
    std::vector<Basin> regions(plan.model.rooms.size());
    for (int cell = 0; cell < labels.size(); ++cell) {
        if (labels[cell] != noRegion) {
            regions[labels[cell]].addCell(space.openness[cell], space.cell * space.cell);
        }
    }
    RoomMap map = describeRegions(space, std::move(labels), regions);
    for (Region& region : map.regions) {
        region.ignored = region.area == 0;
    }
    map.given = true;
    addOpeningsOfModel(plan, space, map);
    return map;
}

} // namespace thermarover::floorplan
