#include "rooms.hpp"

#include "gap.hpp"
#include "glimpses.hpp"
#include "halls.hpp"
#include "opencv_view.hpp"
#include "openings.hpp"
#include "wall_gaps.hpp"

#include "thermarover/core/disjoint_sets.hpp"

namespace thermarover::floorplan {
namespace {

constexpr double smallestRoomArea = 1.5;
constexpr double narrowestRoom = 0.9;

/// The more a gap looks like a hole in a wall, the less narrow it needs to be to count as a door.
bool separatesRooms(const Space& space, int pass, const Basin& first, const Basin& second) {
    constexpr double widestArchway = 3.2;
    const double width = 2 * space.openness[pass];
    const double narrowing = width / (2 * std::min(first.peak, second.peak));
    if (narrowing < 0.4 || width / (2 * std::max(first.peak, second.peak)) > 0.93) {
        return narrowing < 0.4;
    }
    const Gap gap = measureGap(space, space.centreOf(pass));
    if (gap.wallEnds == 2) {
        return width <= widestArchway ? gap.greaterWidening > 1.1 : narrowing < 0.6;
    }
    if (gap.wallEnds == 1 && width <= widestDoor) {
        return gap.greaterWidening > 1.2 && (narrowing < 0.9 || gap.greaterWidening > 1.5);
    }
    return gap.lesserWidening > 1.15 && narrowing < (width <= 1.3 ? 0.75 : width <= widestDoor ? 0.68 : 0.55);
}

bool tooSmallForRoom(const Basin& basin) {
    return basin.area < smallestRoomArea || 2 * basin.peak < narrowestRoom;
}

/// Joins basins across every pass that is no door, the widest first; then gives scraps to their neighbours,
/// and mends corridors that were cut where they are no narrower than elsewhere.
DisjointSets joinBasins(const Space& space, Watershed& shed) {
    DisjointSets sets(shed.basins.size());
    const auto joinWhere = [&](auto shouldJoin) {
        for (const Pass& pass : shed.passes) {
            const int first = sets.find(pass.first);
            const int second = sets.find(pass.second);
            Basin& kept = shed.basins[first];
            const Basin& absorbed = shed.basins[second];
            if (first != second && shouldJoin(pass.cell, kept, absorbed)) {
                kept.absorb(absorbed);
                sets.join(first, second);
            }
        }
    };
    joinWhere([&](int pass, const Basin& a, const Basin& b) { return !separatesRooms(space, pass, a, b); });
    joinWhere([](int, const Basin& a, const Basin& b) { return tooSmallForRoom(a) || tooSmallForRoom(b); });
    joinWhere([&](int pass, const Basin& a, const Basin& b) {
        const bool asWideAsBoth = 2 * space.openness[pass] > 0.9 * std::max(a.typicalWidth(), b.typicalWidth());
        return asWideAsBoth && measureGap(space, space.centreOf(pass)).wallEnds < 2;
    });
    return sets;
}

/// Numbers the joined basins that are large enough, in the watershed's labels, and returns them.
std::vector<Basin> numberRegions(Watershed& shed, DisjointSets& sets) {
    std::vector<Basin> regions;
    std::vector<int> regionOfBasin(shed.basins.size(), noRegion);
    for (int& label : shed.labels.values()) {
        if (label != noRegion) {
            const int root = sets.find(label);
            if (regionOfBasin[root] == noRegion && !tooSmallForRoom(shed.basins[root])) {
                regionOfBasin[root] = static_cast<int>(regions.size());
                regions.push_back(shed.basins[root]);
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
        dropped.push_back(2 * region.peak < 1.2 && region.area < 6);
    }
    for (const Opening& opening : map.openings) {
        dropped[opening.first] = dropped[opening.second] = false;
    }
    for (std::size_t region = 0; region < dropped.size(); ++region) {
        map.regions[region].ignored = map.regions[region].ignored || dropped[region];
    }
}

RoomMap describeRegions(const Space& space, Grid<int> labels, const std::vector<Basin>& regions) {
    RoomMap map{.labels = std::move(labels)};
    for (const Basin& basin : regions) {
        const double breadth = std::min(2 * basin.peak, 1.5 * basin.typicalWidth());
        map.regions.push_back(
            {.area = basin.area, .peak = basin.peak, .corridor = breadth < 5 && basin.area > 3.5 * breadth * breadth});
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

RoomMap findRooms(const Space& space, const WallAxes& axes) {
    const Space closed{.cell = space.cell, .shades = space.shades, .openness = opennessWithGapsClosed(space, axes)};
    Watershed shed = floodOpenness(closed);
    DisjointSets sets = joinBasins(closed, shed);
    std::vector<Basin> regions = numberRegions(shed, sets);
    splitCorridorsFromHalls(closed, shed.labels, regions);
    growIntoGaps(space, shed.labels);
    RoomMap map = describeRegions(space, std::move(shed.labels), regions);
    map.openings = findOpenings(space, axes, map.labels);
    markGlimpsedRegions(space, map);
    dropOutlinedFurniture(map);
    return map;
}

} // namespace thermarover::floorplan
