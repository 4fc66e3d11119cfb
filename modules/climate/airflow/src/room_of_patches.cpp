#include "air_spaces.hpp"

#include "thermarover/airflow/room_shape.hpp"
#include "thermarover/core/error.hpp"
#include "thermarover/core/grid.hpp"
#include "thermarover/spatial/algebra.hpp"

#include <algorithm>
#include <cmath>

namespace thermarover {
namespace {

constexpr double minRoomExtent = 0.5;      // m, along each axis.
constexpr double minFurnitureArea = 0.25;  // m². Smaller patches do not block the air.
constexpr double maxWallSnap = 0.2;        // m by which a side of the grid is moved onto a wall.
constexpr double minWallAlignment = 0.995; // The cosine of about 6°, between that wall's normal and the grid's axis.
constexpr double minTopAlignment = 0.9;    // The cosine of about 26°, between a table top's normal and the vertical.
constexpr double maxTopHeight = 0.7;       // Of the room's height. Below a higher surface there is air.
constexpr double maxCeilingHole = 1.2;     // m from a cell to the rim of the hole.

bool isWithinOutline(Point2 point, std::span<const Polyline> outline) {
    return outline.empty() || insideRings(point, outline);
}

/// Points on a regular raster over each tile of a patch, transformed by `pose`.
std::vector<Point3> samplePatch(const Patch& patch, const Pose3& pose, double spacing) {
    std::vector<Point3> points;
    for (const Tile& tile : patch.tiles) {
        const int columns = 1 + static_cast<int>((tile.max[0] - tile.min[0]) / spacing);
        const int rows = 1 + static_cast<int>((tile.max[1] - tile.min[1]) / spacing);
        for (int row = 0; row < rows; ++row) {
            for (int column = 0; column < columns; ++column) {
                const double u = std::lerp<double>(tile.min[0], tile.max[0], (column + 0.5) / columns);
                const double v = std::lerp<double>(tile.min[1], tile.max[1], (row + 0.5) / rows);
                const Vector3d point =
                    vectorOf(patch.centre) + vectorOf(patch.axes[0]) * u + vectorOf(patch.axes[1]) * v;
                points.push_back(pose * pointOf(point));
            }
        }
    }
    return points;
}

/// Moves each side of the box onto a patch that is parallel and close to it.
void snapToWalls(Box2& box, const std::vector<Patch>& patches, const Pose3& T_box_scan) {
    // The patches with the most points come first, so going backwards gives them the last word.
    for (auto patch = patches.rbegin(); patch != patches.rend(); ++patch) {
        const Point3 normal = T_box_scan.rotate(patch->normal);
        const Point3 centre = T_box_scan * patch->centre;
        const auto snap = [&](double& side, int axis) {
            if (std::abs(normal[axis]) > minWallAlignment && std::abs(centre[axis] - side) < maxWallSnap) {
                side = centre[axis];
            }
        };
        snap(box.min.x, 0);
        snap(box.max.x, 0);
        snap(box.min.y, 1);
        snap(box.max.y, 1);
    }
}

/// A solid grid along the largest wall. It spans the ceilings, and reaches from the largest floor to the largest
/// ceiling.
AirGrid gridOfPatches(const std::vector<Patch>& patches, const std::vector<PatchKind>& kinds, const Pose3& T_map_scan,
                      double cellSize, std::span<const Polyline> outline) {
    const auto largest = [&](PatchKind kind) -> const Patch& {
        const auto found = std::ranges::find(kinds, kind);
        if (found == kinds.end()) {
            throw NoSolution("the scan's patches have no " + patchKindNames(kind),
                             "Check which axis is up, or choose a room of the plan.");
        }
        return patches[found - kinds.begin()];
    };
    const Point3 wallNormal = T_map_scan.rotate(largest(PatchKind::Wall).normal);
    const double yaw = airflow::gridYawAlong({wallNormal[0], wallNormal[1]});
    const Pose3 T_box_scan = Pose3::about(2, -yaw) * T_map_scan;
    const Pose2 T_map_box{{}, yaw};

    Box2 box;
    for (std::size_t index = 0; index < patches.size(); ++index) {
        if (kinds[index] != PatchKind::Ceiling) {
            continue;
        }
        for (const Point3& point : samplePatch(patches[index], T_box_scan, cellSize / 2)) {
            const Point2 inBox{point[0], point[1]};
            if (isWithinOutline(T_map_box * inBox, outline)) {
                box.include(inBox);
            }
        }
    }
    const double floor = (T_map_scan * largest(PatchKind::Floor).centre)[2];
    const double ceiling = (T_map_scan * largest(PatchKind::Ceiling).centre)[2];
    if (box.empty() || std::min({box.size().x, box.size().y, ceiling - floor}) < minRoomExtent) {
        throw NoSolution("the scan shows no room there", "Choose another room, or another scan.");
    }
    snapToWalls(box, patches, T_box_scan);
    return airflow::gridOverBox(box, yaw, floor, ceiling - floor, cellSize);
}

/// What the patches say of a vertical stack of cells.
struct CellStack {
    bool isIndoors = false; ///< It has a ceiling or a floor.
    bool hasBottom = false; ///< The floor or a table top was seen in it.
    int lowestAir = 0;      ///< The first layer above that bottom.
};

/// The patches, rasterised onto a grid.
struct Voxels {
    Grid<CellStack> stacks;
    std::vector<char> solid; ///< By the cells' linear index.
};

void rasterise(const Patch& patch, PatchKind kind, const Pose3& T_grid_scan, double spacing, const AirGrid& grid,
               Voxels& voxels) {
    const Vector3d normal = vectorOf(T_grid_scan.rotate(patch.normal));
    const bool mayBeBottom = std::abs(normal.z()) > minTopAlignment && kind != PatchKind::Ceiling;
    for (const Point3& point : samplePatch(patch, T_grid_scan, spacing)) {
        // This is the cell whose centre lies just behind the surface.
        const Index3 cell = grid.cellAt(pointOf(vectorOf(point) - normal.cwiseProduct(vectorOf(grid.cellSize())) / 2));
        if (!voxels.stacks.contains(cell[0], cell[1])) {
            continue;
        }
        CellStack& stack = voxels.stacks(cell[0], cell[1]);
        if (kind == PatchKind::Ceiling || kind == PatchKind::Floor) {
            stack.isIndoors = true;
        }
        if (mayBeBottom && point[2] < maxTopHeight * grid.size()[2]) {
            stack.hasBottom = true;
            stack.lowestAir = std::max(stack.lowestAir, static_cast<int>(std::lround(point[2] / grid.cellSize()[2])));
        } else if (grid.contains(cell)) {
            voxels.solid[grid.linearIndexOf(cell)] = 1;
        }
    }
}

/// Whether a stack is indoors, or lies in a hole with indoor stacks on all four sides. A lamp or the scanner's own
/// shadow leaves such a hole.
bool isEnclosed(const Grid<CellStack>& stacks, int column, int row, double cellSize) {
    constexpr int maxStepsToBorder = 2; // So near, the grid's border closes a hole too.
    const auto isClosedTowards = [&](int dx, int dy) {
        for (int step = 0; step * cellSize < maxCeilingHole; ++step) {
            const int x = column + step * dx;
            const int y = row + step * dy;
            if (!stacks.contains(x, y)) {
                return step <= maxStepsToBorder;
            }
            if (stacks(x, y).isIndoors) {
                return true;
            }
        }
        return false;
    };
    return isClosedTowards(1, 0) && isClosedTowards(-1, 0) && isClosedTowards(0, 1) && isClosedTowards(0, -1);
}

/// A scanner does not see the top of a cupboard, but only its sides, round an area in which it sees no floor. So a
/// connected space within one layer stays air only if a bottom was seen under more than a fifth of it.
void fillCupboards(AirGrid& grid, const Grid<CellStack>& stacks) {
    DisjointSets spaces = airflow::connectedSpaces(grid, {AirFace::maxX, AirFace::maxY});
    std::vector<int> cells(grid.air().size());
    std::vector<int> cellsOverBottom(grid.air().size());
    for (const Index3& cell : grid.air()) {
        const int space = spaces.find(grid.numberOf(cell));
        ++cells[space];
        if (stacks(cell[0], cell[1]).hasBottom) {
            ++cellsOverBottom[space];
        }
    }
    grid.setAir([&](const Index3& cell) {
        if (!grid.isAir(cell)) {
            return false;
        }
        const int space = spaces.find(grid.numberOf(cell));
        return 5 * cellsOverBottom[space] > cells[space];
    });
}

} // namespace

AirGrid roomOfPatches(const std::vector<Patch>& patches, const Pose3& T_map_scan, double cellSize,
                      std::span<const Polyline> outline) {
    const std::vector<PatchKind> kinds = kindsOf(patches, T_map_scan.inverse().rotate({0, 0, 1}));
    AirGrid grid = gridOfPatches(patches, kinds, T_map_scan, cellSize, outline);
    const Pose3 T_grid_scan = grid.T_map_grid.inverse() * T_map_scan;

    const auto [columns, rows, layers] = grid.count();
    Voxels voxels{Grid<CellStack>(columns, rows), std::vector<char>(static_cast<std::size_t>(columns) * rows * layers)};
    for (std::size_t index = 0; index < patches.size(); ++index) {
        if (patches[index].area() >= minFurnitureArea) {
            rasterise(patches[index], kinds[index], T_grid_scan, cellSize / 3, grid, voxels);
        }
    }

    grid.setAir([&](const Index3& cell) {
        const bool isAboveBottom = cell[2] >= voxels.stacks(cell[0], cell[1]).lowestAir;
        const bool isSolid = voxels.solid[grid.linearIndexOf(cell)] != 0;
        return isAboveBottom && !isSolid && isEnclosed(voxels.stacks, cell[0], cell[1], cellSize) &&
               isWithinOutline(airflow::planPositionOf(grid, cell), outline);
    });
    fillCupboards(grid, voxels.stacks);
    airflow::keepLargestSpace(grid);
    return grid;
}

} // namespace thermarover
