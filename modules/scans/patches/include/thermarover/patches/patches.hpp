#pragma once

#include "thermarover/cloud/point_cloud.hpp"
#include "thermarover/core/enum_names.hpp"
#include "thermarover/core/progress.hpp"

namespace thermarover {

/// A rectangle in a patch's plane, measured from its centre along its two axes.
struct Tile {
    std::array<float, 2> min{};
    std::array<float, 2> max{};

    friend bool operator==(const Tile&, const Tile&) = default;
};

/// A piece of a plane, in the cloud's coordinates, with the tiles that points support.
struct Patch {
    Point3 centre{};
    Point3 normal{}; ///< Towards the scanner, or else the middle of the cloud.
    std::array<Point3, 2> axes{};
    std::vector<Tile> tiles;
    double gridSize = 0;
    double deviation = 0; ///< The standard deviation of its points from the plane.
    double planarity = 0; ///< One minus the ratio of that to their deviation along its narrower side.
    std::size_t points = 0;

    double area() const;
    /// Anticlockwise, seen against the normal.
    std::array<Point3, 4> cornersOf(const Tile& tile) const;
    Point3 projection(const Point3& point) const;

    friend bool operator==(const Patch&, const Patch&) = default;
};

/// The model after one iteration of splitting and merging. Its patches count the points of the thinned cloud.
struct PatchIteration {
    std::vector<Patch> patches;
    double gridSize = 0;  ///< Of the patch that the median point supports.
    double distance = 0;  ///< The deviation of that patch's points, by the same median.
    double explained = 0; ///< The share of the points that support one.

    friend bool operator==(const PatchIteration&, const PatchIteration&) = default;
};

struct PatchModel {
    std::vector<Patch> patches;       ///< Sorted by their number of points, the largest first.
    std::vector<std::int32_t> labels; ///< For each point its patch, or -1.
    std::vector<PatchIteration> iterations;
    bool converged = false;

    double gridSize() const { return iterations.empty() ? 0 : iterations.back().gridSize; }
    friend bool operator==(const PatchModel&, const PatchModel&) = default;
};

struct PatchOptions {
    /// The number of random patches to start from. With none, the start is found by region growing.
    int randomPatches = 0;
    std::uint64_t seed = 1;
};

/// Lakaemper and Latecki's split and merge EM patch fitting, SMEMPF (docs/scans.md).
PatchModel fitPatches(const PointCloud& cloud, const PatchOptions& options = {}, const Progress& progress = {});

enum class PatchKind { Floor, Ceiling, Wall, Other };
inline constexpr EnumNames<PatchKind, 4> patchKindNames{{"floor", "ceiling", "wall", "other"}};

/// Classifies the patches of one floor of a building, which must be in metres. `up` is a unit vector.
std::vector<PatchKind> kindsOf(const std::vector<Patch>& patches, const Point3& up = {0, 0, 1});

/// The patch with the nearest tile, if that is within its grid size; else -1.
int patchAt(const std::vector<Patch>& patches, const Point3& point);

/// The points that support a patch, each moved onto it, with the field "patch".
PointCloud projectedPoints(const PointCloud& cloud, const PatchModel& model);

} // namespace thermarover
