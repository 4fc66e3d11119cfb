#include "thermarover/airflow/room_shape.hpp"

#include "thermarover/core/disjoint_sets.hpp"
#include "thermarover/core/error.hpp"
#include "thermarover/core/grid.hpp"
#include "thermarover/spatial/algebra.hpp"

#include <algorithm>

namespace thermarover {
namespace {

/// `box` is in the map frame turned by `yaw`.
AirGrid gridRound(const Box2& box, double yaw, double floor, double height, double cellSize) {
    const auto cells = [&](double length) {
        return static_cast<int>(std::clamp(std::round(length / cellSize), 2.0, 1e6));
    };
    return {{cells(box.size().x), cells(box.size().y), cells(height)},
            {box.size().x, box.size().y, height},
            Pose3::about(2, yaw) * Pose3{.translation = {box.min.x, box.min.y, floor}}};
}

Point2 footOf(const AirGrid& grid, const Index3& cell) {
    const Point3 point = grid.T_map_grid * grid.positionOf(cell);
    return {point[0], point[1]};
}

/// Joins the cells of air that touch across these sides.
DisjointSets spacesOf(const AirGrid& grid, std::initializer_list<int> sides) {
    DisjointSets spaces(grid.air().size());
    for (const Index3& cell : grid.air()) {
        for (const int side : sides) {
            if (const int next = grid.numberOf(beyond({cell, side})); next >= 0) {
                spaces.join(grid.numberOf(cell), next);
            }
        }
    }
    return spaces;
}

/// A scanner does not see the top of a cupboard, which is known by its sides round a place where no floor is seen.
void fillCupboards(AirGrid& grid, const Grid<char>& floorSeen) {
    DisjointSets spaces = spacesOf(grid, {1, 3});
    std::vector<int> votes(grid.air().size());
    for (const Index3& cell : grid.air()) {
        votes[spaces.find(grid.numberOf(cell))] += floorSeen(cell[0], cell[1]) != 0 ? 4 : -1;
    }
    grid.setAir(
        [&](const Index3& cell) { return grid.numberOf(cell) >= 0 && votes[spaces.find(grid.numberOf(cell))] > 0; });
}

/// A solver cannot take air that is cut off from the rest.
void keepLargestSpace(AirGrid& grid) {
    if (grid.air().size() < 8) {
        throw NoSolution("the room has hardly any air at this cell size", "Take smaller cells, or another room.");
    }
    DisjointSets spaces = spacesOf(grid, {1, 3, 5});
    std::vector<int> sizes(grid.air().size());
    for (int cell = 0; cell < std::ssize(sizes); ++cell) {
        ++sizes[spaces.find(cell)];
    }
    const auto largest = std::ranges::max_element(sizes) - sizes.begin();
    grid.setAir(
        [&](const Index3& cell) { return grid.numberOf(cell) >= 0 && spaces.find(grid.numberOf(cell)) == largest; });
}

std::vector<Point3> pointsOn(const Patch& patch, const Pose3& pose, double spacing) {
    std::vector<Point3> points;
    for (const Tile& tile : patch.tiles) {
        const auto steps = [&](int axis) { return 1 + static_cast<int>((tile.max[axis] - tile.min[axis]) / spacing); };
        for (int step = 0; step < steps(0) * steps(1); ++step) {
            const auto [second, first] = std::div(step, steps(0));
            points.push_back(pose * pointOf(vectorOf(patch.centre) +
                                            vectorOf(patch.axes[0]) *
                                                std::lerp<double>(tile.min[0], tile.max[0], (first + 0.5) / steps(0)) +
                                            vectorOf(patch.axes[1]) * std::lerp<double>(tile.min[1], tile.max[1],
                                                                                        (second + 0.5) / steps(1))));
        }
    }
    return points;
}

/// The grid between the largest floor and ceiling. Its sides are those of the two together, moved onto walls nearby.
AirGrid gridOfPatches(const std::vector<Patch>& patches, const std::vector<PatchKind>& kinds, const Pose3& T_map_scan,
                      double cellSize, std::span<const Polyline> outline) {
    const auto largest = [&](PatchKind kind) -> const Patch& {
        const auto found = std::ranges::find(kinds, kind);
        if (found == kinds.end()) {
            throw NoSolution("the scan's patches have no " + patchKindNames(kind),
                             "Check which axis is up, or take a room of the plan.");
        }
        return patches[found - kinds.begin()];
    };
    const Point3 across = T_map_scan.rotate(largest(PatchKind::Wall).normal);
    const double yaw = std::remainder(std::atan2(across[1], across[0]), radians(90));
    const Pose3 T_turned_scan = Pose3::about(2, -yaw) * T_map_scan;
    Box2 box;
    for (std::size_t index = 0; index < patches.size(); ++index) {
        for (const Point3& point : kinds[index] == PatchKind::Ceiling
                                       ? pointsOn(patches[index], T_turned_scan, cellSize / 2)
                                       : std::vector<Point3>()) {
            if (outline.empty() || insideRings(Pose2{{}, yaw} * Point2{point[0], point[1]}, outline)) {
                box.include({point[0], point[1]});
            }
        }
    }
    const double floor = (T_map_scan * largest(PatchKind::Floor).centre)[2];
    const double ceiling = (T_map_scan * largest(PatchKind::Ceiling).centre)[2];
    if (box.empty() || std::min({box.size().x, box.size().y, ceiling - floor}) < 0.5) {
        throw NoSolution("the scan shows no room there", "Choose another room, or another scan.");
    }
    // The largest come first, and so have the last word.
    for (std::size_t index = patches.size(); index-- > 0;) {
        const Point3 normal = T_turned_scan.rotate(patches[index].normal);
        const Point3 centre = T_turned_scan * patches[index].centre;
        for (const auto& [axis, side] : {std::pair(0, &box.min.x), {0, &box.max.x}, {1, &box.min.y}, {1, &box.max.y}}) {
            *side = std::abs(normal[axis]) > 0.995 && std::abs(centre[axis] - *side) < 0.2 ? centre[axis] : *side;
        }
    }
    return gridRound(box, yaw, floor, ceiling - floor, cellSize);
}

} // namespace

AirGrid roomOfPatches(const std::vector<Patch>& patches, const Pose3& T_map_scan, double cellSize,
                      std::span<const Polyline> outline) {
    constexpr double leastFurniture = 0.25;
    const std::vector<PatchKind> kinds = kindsOf(patches, T_map_scan.inverse().rotate({0, 0, 1}));
    AirGrid grid = gridOfPatches(patches, kinds, T_map_scan, cellSize, outline);
    const Pose3 T_grid_scan = grid.T_map_grid.inverse() * T_map_scan;
    const auto [columns, rows, levels] = grid.count();
    Grid<int> lowestAir(columns, rows, 0);
    Grid<char> roofed(columns, rows, 0);
    Grid<char> floorSeen(columns, rows, 0);
    std::vector<char> solid(static_cast<std::size_t>(columns) * rows * levels);
    for (std::size_t index = 0; index < patches.size(); ++index) {
        const Vector3d normal = vectorOf(T_grid_scan.rotate(patches[index].normal));
        for (const Point3& point : patches[index].area() >= leastFurniture
                                       ? pointsOn(patches[index], T_grid_scan, cellSize / 3)
                                       : std::vector<Point3>()) {
            // The cell whose middle is just behind the surface.
            const Index3 cell =
                grid.cellAt(pointOf(vectorOf(point) - normal.cwiseProduct(vectorOf(grid.cellSize())) / 2));
            if (!roofed.contains(cell[0], cell[1])) {
                continue;
            }
            if (kinds[index] == PatchKind::Ceiling || kinds[index] == PatchKind::Floor) {
                roofed(cell[0], cell[1]) = 1;
            }
            if (std::abs(normal.z()) > 0.9 && point[2] < 0.7 * grid.size()[2] && kinds[index] != PatchKind::Ceiling) {
                floorSeen(cell[0], cell[1]) = 1;
                lowestAir(cell[0], cell[1]) =
                    std::max(lowestAir(cell[0], cell[1]), static_cast<int>(std::lround(point[2] / grid.cellSize()[2])));
            } else if (grid.contains(cell)) {
                solid[grid.placeOf(cell)] = 1;
            }
        }
    }
    // A lamp or the scanner's own shadow leaves a hole in the ceiling, which has ceiling on both sides.
    const auto isRoofed = [&](int column, int row) {
        const auto towards = [&](int across, int up) {
            for (int step = 0; step * cellSize < 1.2; ++step) {
                if (!roofed.contains(column + step * across, row + step * up) ||
                    roofed(column + step * across, row + step * up) != 0) {
                    return roofed.contains(column + step * across, row + step * up) || step <= 2;
                }
            }
            return false;
        };
        return towards(1, 0) && towards(-1, 0) && towards(0, 1) && towards(0, -1);
    };
    grid.setAir([&](const Index3& cell) {
        return cell[2] >= lowestAir(cell[0], cell[1]) && solid[grid.placeOf(cell)] == 0 && isRoofed(cell[0], cell[1]) &&
               (outline.empty() || insideRings(footOf(grid, cell), outline));
    });
    fillCupboards(grid, floorSeen);
    keepLargestSpace(grid);
    return grid;
}

AirGrid roomOfOutline(std::span<const Polyline> outline, double elevation, double height, double cellSize,
                      const std::function<bool(Point2)>& free) {
    constexpr double tableHeight = 0.75;
    Point2 longest;
    for (const Polyline& ring : outline) {
        for (std::size_t corner = 0; corner < ring.size(); ++corner) {
            const Point2 side = ring[(corner + 1) % ring.size()] - ring[corner];
            longest = norm(side) > norm(longest) ? side : longest;
        }
    }
    const double yaw = std::remainder(std::atan2(longest.y, longest.x), radians(90));
    Box2 box;
    for (const Polyline& ring : outline) {
        std::ranges::for_each(ring, [&](Point2 corner) { box.include(Pose2{{}, -yaw} * corner); });
    }
    if (norm(longest) == 0) {
        throw NoSolution("the room has no outline", "Build the network from a floor plan.");
    }
    AirGrid grid = gridRound(box, yaw, elevation, height, cellSize);
    grid.setAir([&](const Index3& cell) {
        return insideRings(footOf(grid, cell), outline) &&
               (grid.positionOf(cell)[2] > tableHeight || free(footOf(grid, cell)));
    });
    keepLargestSpace(grid);
    return grid;
}

} // namespace thermarover
