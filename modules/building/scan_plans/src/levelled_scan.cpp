#include "levelled_scan.hpp"

#include "thermarover/core/error.hpp"
#include "thermarover/spatial/algebra.hpp"
#include "thermarover/spatial/cleaning.hpp"
#include "thermarover/spatial/neighbours.hpp"
#include "thermarover/spatial/voxels.hpp"

#include <tbb/parallel_for.h>

#include <map>

namespace thermarover::scan_plans {
namespace {

// A surfel's normal is that of the plane through its neighbours. One with too few of them is a stray.
constexpr int surfelNeighbours = 20;
constexpr std::size_t leastSurfelNeighbours = 8;
constexpr float surfelRadius = 0.5F; // metres
constexpr double thickestFlatSurfel = 0.4;

// Heights above the floor, in metres.
constexpr double floorThickness = 0.1;
constexpr double lowestObstacle = 0.15; // above a threshold
constexpr double highestObstacle = 1.8; // a person's height
constexpr double lowestCeiling = 2;
/// In metres. Upright surfaces that span less than this are furniture.
constexpr double leastWallHeight = 1;
constexpr std::size_t leastWallPoints = 10;

// The upward part of a unit normal.
constexpr double leastFloorNormalZ = 0.97;
constexpr double leastCeilingNormalZ = 0.9;
constexpr double mostWallNormalZ = 0.3;

struct Surfel {
    Vector3d position;
    Vector3d normal; ///< Zero where the surface is not flat.
};

/// The upright surfels above one square of the floor.
struct WallColumn {
    double low = infinity;
    double high = -infinity;
    Point2 sum;
    Point2 doubledFacing; ///< At twice their angles, opposite normals add up instead of cancelling.
    int count = 0;

    void add(const Vector3d& position, const Vector3d& normal) {
        low = std::min(low, position.z());
        high = std::max(high, position.z());
        sum = sum + Point2{position.x(), position.y()};
        doubledFacing = doubledFacing + directionAt(2 * std::atan2(normal.y(), normal.x()));
        ++count;
    }
};

/// Without the strays.
std::vector<Surfel> surfelsOf(const PointCloud& scan) {
    const std::vector<Offset3> points = voxelCentres(surfacePointsOf(scan), cell);
    const Neighbours index(points);
    std::vector<Surfel> surfels(points.size());
    tbb::parallel_for(std::size_t{0}, points.size(), [&](std::size_t point) {
        std::vector<Neighbour> found;
        index.nearest(points[point], surfelNeighbours, surfelRadius, found);
        Moments moments;
        for (const Neighbour& neighbour : found) {
            moments.add(vectorOf(points[neighbour.point]) - vectorOf(points[point]));
        }
        Surfel& surfel = surfels[point];
        surfel = {Vector3d::Constant(infinity), Vector3d::Zero()};
        if (found.size() >= leastSurfelNeighbours) {
            surfel.position = vectorOf(points[point]).cast<double>();
        }
        if (const PlaneFit plane = moments.fit(); plane.thickness() < thickestFlatSurfel) {
            surfel.normal = plane.normal();
        }
    });
    std::erase_if(surfels, [](const Surfel& surfel) { return !surfel.position.allFinite(); });
    return surfels;
}

/// Mean shift over the normals, within a cone that narrows from step to step.
Vector3d upOf(const std::vector<Surfel>& surfels) {
    Vector3d up = Vector3d::UnitZ();
    for (const double cone : {20.0, 12.0, 8.0, 5.0, 5.0}) {
        Vector3d sum = 1e-9 * up;
        for (const Surfel& surfel : surfels) {
            const double along = surfel.normal.dot(up);
            if (std::abs(along) > std::cos(radians(cone))) {
                sum += along * surfel.normal;
            }
        }
        up = sum.normalized();
    }
    return up;
}

/// The lowest height that has a sixth as much horizontal surface as the fullest one. Reflections lie below the floor,
/// and the ceiling may be larger.
double floorHeightOf(const std::vector<Surfel>& surfels, const Vector3d& up) {
    std::vector<double> heights;
    for (const Surfel& surfel : surfels) {
        if (std::abs(surfel.normal.dot(up)) > leastFloorNormalZ) {
            heights.push_back(surfel.position.dot(up));
        }
    }
    if (heights.size() < std::max<std::size_t>(100, surfels.size() / 100)) {
        throw InputError("the scan shows no level floor", "Turn it so that z is up, and check that it is in metres.");
    }
    std::sort(heights.begin(), heights.end());
    std::vector<std::ptrdiff_t> counts;
    for (auto at = heights.begin(); at != heights.end(); ++at) {
        counts.push_back(std::upper_bound(at, heights.end(), *at + floorThickness) - at);
    }
    const std::ptrdiff_t enough = *std::max_element(counts.begin(), counts.end()) / 6;
    const auto first =
        std::find_if(counts.begin(), counts.end(), [&](std::ptrdiff_t count) { return count >= enough; });
    const auto peak = std::max_element(first, first + *first);
    return heights[peak - counts.begin() + *peak / 2];
}

} // namespace

LevelledScan::LevelledScan(const PointCloud& scan) {
    const std::vector<Surfel> surfels = surfelsOf(scan);
    const Vector3d up = upOf(surfels);
    const double floorHeight = floorHeightOf(surfels, up);
    const Vector3d middle = surfels[surfels.size() / 2].position;
    const Eigen::Isometry3d T_level_offsets =
        Eigen::Translation3d(vectorOf(scan.origin).x() + middle.x(), vectorOf(scan.origin).y() + middle.y(),
                             middle.dot(up) - floorHeight) *
        Eigen::Quaterniond::FromTwoVectors(up, Vector3d::UnitZ()) * Eigen::Translation3d(-middle);
    T_level_scan = poseOf(T_level_offsets * Eigen::Translation3d(-vectorOf(scan.origin)));

    std::map<std::pair<double, double>, WallColumn> columns;
    for (const Surfel& surfel : surfels) {
        const Vector3d position = T_level_offsets * surfel.position;
        const Vector3d normal = T_level_offsets.linear() * surfel.normal;
        const Point2 fromAbove{position.x(), position.y()};
        const bool onFloor = std::abs(position.z()) < floorThickness;
        const bool onCeiling = position.z() > lowestCeiling && std::abs(normal.z()) > leastCeilingNormalZ;
        if (onFloor || onCeiling) {
            ground.push_back(fromAbove);
        } else if (position.z() > lowestObstacle && position.z() < highestObstacle) {
            obstacles.push_back(fromAbove);
        }
        if (position.z() > lowestObstacle && !normal.isZero() && std::abs(normal.z()) < mostWallNormalZ) {
            columns[{std::floor(fromAbove.x / (2 * cell)), std::floor(fromAbove.y / (2 * cell))}].add(position, normal);
        }
    }
    for (const auto& [key, column] : columns) {
        if (column.high - column.low >= leastWallHeight) {
            walls.push_back(
                {column.sum / column.count, std::atan2(column.doubledFacing.y, column.doubledFacing.x) / 2});
        }
    }
    if (walls.size() < leastWallPoints) {
        throw InputError("the scan shows no walls", "Use the scan of a room, in metres and with z up.");
    }
}

} // namespace thermarover::scan_plans
