#include "storey.hpp"

#include "thermarover/core/error.hpp"
#include "thermarover/spatial/algebra.hpp"
#include "thermarover/spatial/cleaning.hpp"
#include "thermarover/spatial/neighbours.hpp"
#include "thermarover/spatial/voxels.hpp"

#include <tbb/parallel_for.h>

#include <map>

namespace thermarover::scan_plans {
namespace {

struct Surfel {
    Vector3d position;
    Vector3d normal; ///< Zero where the surface is not flat.
};

/// Without the strays, whose neighbours are over half a metre away.
std::vector<Surfel> surfelsOf(const PointCloud& scan) {
    const std::vector<Offset3> points = voxelCentres(surfacePointsOf(scan), cell);
    const Neighbours index(points);
    std::vector<Surfel> surfels(points.size());
    tbb::parallel_for(std::size_t{0}, points.size(), [&](std::size_t point) {
        std::vector<Neighbour> found;
        index.nearest(points[point], 20, 0.5F, found);
        Moments moments;
        for (const Neighbour& neighbour : found) {
            moments.add(vectorOf(points[neighbour.point]) - vectorOf(points[point]));
        }
        const PlaneFit plane = moments.fit();
        surfels[point] = {found.size() < 8 ? Vector3d::Constant(infinity)
                                           : Vector3d(vectorOf(points[point]).cast<double>()),
                          plane.thickness() < 0.4 ? plane.normal() : Vector3d::Zero()};
    });
    std::erase_if(surfels, [](const Surfel& surfel) { return !surfel.position.allFinite(); });
    return surfels;
}

Vector3d upOf(const std::vector<Surfel>& surfels) {
    Vector3d up = Vector3d::UnitZ();
    for (const double cone : {20.0, 12.0, 8.0, 5.0, 5.0}) {
        Vector3d sum = 1e-9 * up;
        for (const Surfel& surfel : surfels) {
            const double along = surfel.normal.dot(up);
            sum += std::abs(along) > std::cos(radians(cone)) ? Vector3d(along * surfel.normal) : Vector3d::Zero();
        }
        up = sum.normalized();
    }
    return up;
}

/// The lowest level with a good part of the level surface. Reflections lie below it, and the ceiling may be larger.
double floorOf(const std::vector<Surfel>& surfels, const Vector3d& up) {
    std::vector<double> heights;
    for (const Surfel& surfel : surfels) {
        if (std::abs(surfel.normal.dot(up)) > 0.97) {
            heights.push_back(surfel.position.dot(up));
        }
    }
    if (heights.size() < std::max<std::size_t>(100, surfels.size() / 100)) {
        throw InputError("the scan shows no level floor", "Turn it so that z is up, and check that it is in metres.");
    }
    std::sort(heights.begin(), heights.end());
    std::vector<std::ptrdiff_t> counts;
    for (auto at = heights.begin(); at != heights.end(); ++at) {
        counts.push_back(std::upper_bound(at, heights.end(), *at + 0.1) - at);
    }
    const std::ptrdiff_t enough = *std::max_element(counts.begin(), counts.end()) / 6;
    const auto first =
        std::find_if(counts.begin(), counts.end(), [&](std::ptrdiff_t count) { return count >= enough; });
    const auto peak = std::max_element(first, first + *first);
    return heights[peak - counts.begin() + *peak / 2];
}

} // namespace

Storey::Storey(const PointCloud& scan) {
    const std::vector<Surfel> surfels = surfelsOf(scan);
    const Vector3d up = upOf(surfels);
    const Vector3d middle = surfels.empty() ? Vector3d::Zero() : surfels[surfels.size() / 2].position;
    const Eigen::Isometry3d T_level_offsets =
        Eigen::Translation3d(vectorOf(scan.origin).x() + middle.x(), vectorOf(scan.origin).y() + middle.y(),
                             middle.dot(up) - floorOf(surfels, up)) *
        Eigen::Quaterniond::FromTwoVectors(up, Vector3d::UnitZ()) * Eigen::Translation3d(-middle);
    T_level_scan = poseOf(T_level_offsets * Eigen::Translation3d(-vectorOf(scan.origin)));

    struct Column {
        double low = infinity;
        double high = -infinity;
        Point2 sum;
        Point2 doubledFacing;
        int count = 0;
    };
    std::map<std::pair<double, double>, Column> columns;
    for (const Surfel& surfel : surfels) {
        const Vector3d position = T_level_offsets * surfel.position;
        const Vector3d normal = T_level_offsets.linear() * surfel.normal;
        const Point2 place{position.x(), position.y()};
        if (std::abs(position.z()) < 0.1 || (position.z() > 2 && std::abs(normal.z()) > 0.9)) {
            ground.push_back(place);
        } else if (position.z() > 0.15 && position.z() < 1.8) {
            obstacles.push_back(place);
        }
        if (position.z() > 0.15 && !normal.isZero() && std::abs(normal.z()) < 0.3) {
            Column& column = columns[{std::floor(place.x / (2 * cell)), std::floor(place.y / (2 * cell))}];
            column = {std::min(column.low, position.z()), std::max(column.high, position.z()), column.sum + place,
                      column.doubledFacing + directionAt(2 * std::atan2(normal.y(), normal.x())), column.count + 1};
        }
    }
    for (const auto& [key, column] : columns) {
        if (column.high - column.low >= 1) {
            walls.push_back(
                {column.sum / column.count, std::atan2(column.doubledFacing.y, column.doubledFacing.x) / 2});
        }
    }
    if (walls.size() < 10) {
        throw InputError("the scan shows no walls", "Use the scan of a room, in metres and with z up.");
    }
}

} // namespace thermarover::scan_plans
