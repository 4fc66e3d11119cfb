#include "thermarover/spatial/upright.hpp"

#include "thermarover/cloud/statistics.hpp"
#include "thermarover/core/geometry.hpp"
#include "thermarover/core/grid.hpp"
#include "thermarover/spatial/algebra.hpp"
#include "thermarover/spatial/neighbours.hpp"
#include "thermarover/spatial/voxels.hpp"

#include <algorithm>
#include <complex>
#include <numeric>

namespace thermarover {
namespace {

/// Two directions are the same within 8 degrees (this is the cosine), and square within 4 (this is the sine).
constexpr double sameDirection = 0.99;
constexpr double squareDirection = 0.07;

std::vector<Offset3> someOf(const PointCloud& cloud, std::size_t count) {
    std::vector<Offset3> points;
    for (std::size_t point = 0; point < cloud.size(); point += 1 + cloud.size() / count) {
        if (!cloud.isZero(point)) {
            points.push_back(cloud.offsets[point]);
        }
    }
    return points;
}

/// The flat places of a scan, each of which stands for the same area.
std::vector<PlaneFit> facetsOf(const PointCloud& cloud) {
    constexpr std::size_t wanted = 5000;
    constexpr std::size_t neighbourhood = 16;
    constexpr double flatThickness = 0.25;
    const std::vector<Offset3> some = someOf(cloud, 20 * wanted);
    if (some.size() < neighbourhood) {
        return {};
    }
    const std::vector<Offset3> points = voxelCentres(some, voxelSizeFor(some, wanted));
    const Neighbours index(points);
    std::vector<PlaneFit> facets;
    std::vector<Neighbour> found;
    for (const Offset3& point : points) {
        index.nearest(point, neighbourhood, std::numeric_limits<float>::infinity(), found);
        Moments moments;
        for (const Neighbour& neighbour : found) {
            moments.add(vectorOf(points[neighbour.point]));
        }
        if (const PlaneFit plane = moments.fit(); plane.thickness() < flatThickness) {
            facets.push_back(plane);
        }
    }
    return facets;
}

/// A camera at 0, 0, 0 sees its points within a frustum round z, spread over its picture, and none behind another.
bool isDepthCameraScan(const PointCloud& cloud) {
    constexpr double widestTangent = 1.3; // 52 degrees to either side.
    constexpr double farthest = 20;       // Metres.
    constexpr int side = 96;
    constexpr double hiddenDepthRatio = 1.25;
    constexpr double mostOutside = 0.01;
    constexpr double mostHidden = 0.2;
    constexpr double leastInEachQuarter = 0.03;
    constexpr double leastDepthRatio = 1.3; // A ceiling scanned from below has one depth.
    Grid<double> nearest(side, side, infinity);
    std::vector<std::pair<int, double>> seen;
    std::vector<float> depths;
    std::array<double, 4> quarters{};
    const std::vector<Offset3> points = someOf(cloud, 30'000);
    for (const Offset3& offset : points) {
        const auto [x, y, z] = pointOf(vectorOf(cloud.origin) + vectorOf(offset).cast<double>());
        if (z < farthest && std::max(std::abs(x), std::abs(y)) < widestTangent * z) {
            const auto cellOf = [depth = z](double aside) {
                return std::min(side - 1, static_cast<int>((aside / depth / widestTangent + 1) * side / 2));
            };
            const int cell = nearest.indexOf(cellOf(x), cellOf(y));
            nearest[cell] = std::min(nearest[cell], z);
            seen.emplace_back(cell, z);
            depths.push_back(static_cast<float>(z));
            ++quarters[(x > 0 ? 1 : 0) + (y > 0 ? 2 : 0)];
        }
    }
    const auto hidden = std::ranges::count_if(
        seen, [&](const auto& point) { return point.second > hiddenDepthRatio * nearest[point.first]; });
    const auto all = static_cast<double>(points.size());
    const ValueRange depth = rangeOf(depths, 0.05);
    return static_cast<double>(seen.size()) > (1 - mostOutside) * all &&
           static_cast<double>(hidden) < mostHidden * all && std::ranges::min(quarters) > leastInEachQuarter * all &&
           depth.high > leastDepthRatio * depth.low;
}

/// How many facets lie level or stand upright if this is up.
std::ptrdiff_t supportFor(const Vector3d& up, const std::vector<PlaneFit>& facets) {
    return std::ranges::count_if(facets, [&](const PlaneFit& facet) {
        const double cosine = std::abs(facet.normal().dot(up));
        return cosine > sameDirection || cosine < squareDirection;
    });
}

} // namespace

std::optional<Point3> upOfDepthCamera(const PointCloud& cloud) {
    constexpr double steepestCamera = 0.68; // The cosine of 47 degrees. Beyond it, a wall would pass for the floor.
    constexpr std::size_t leastFacets = 500;
    if (cloud.viewpoint.value_or(Point3{}) != Point3{} || !isDepthCameraScan(cloud)) {
        return std::nullopt;
    }
    const std::vector<PlaneFit> facets = facetsOf(cloud);
    if (facets.size() < leastFacets) {
        return std::nullopt;
    }
    const auto upwards = [](const PlaneFit& facet) -> Vector3d {
        return facet.normal() * std::copysign(1.0, -facet.normal().y());
    };
    Vector3d up = -Vector3d::UnitY();
    std::ptrdiff_t best = supportFor(up, facets);
    for (const PlaneFit& facet : facets) {
        if (-upwards(facet).y() < steepestCamera) {
            continue;
        }
        if (const std::ptrdiff_t support = supportFor(upwards(facet), facets); support > best) {
            best = support;
            up = upwards(facet);
        }
    }
    Vector3d sum = up;
    for (const PlaneFit& facet : facets) {
        if (upwards(facet).dot(up) > sameDirection) {
            sum += upwards(facet);
        }
    }
    return pointOf(sum.normalized());
}

bool seemsToHaveYUp(const PointCloud& cloud) {
    constexpr ValueRange storeyHeights{2, 5}; // Metres.
    constexpr double layer = 0.3;             // Metres at the floor and at the ceiling,
    constexpr double leastLayerShare = 0.08;  // each of which holds this share of the facets.
    const std::vector<PlaneFit> facets = facetsOf(cloud);
    const auto extentAlong = [&](int axis) {
        std::vector<float> places;
        for (const PlaneFit& facet : facets) {
            places.push_back(static_cast<float>(facet.centre[axis]));
        }
        return rangeOf(places, 0.02);
    };
    const auto isLayerAt = [&](double y) {
        const auto count = std::ranges::count_if(facets, [&](const PlaneFit& facet) {
            return std::abs(facet.normal().y()) > sameDirection && std::abs(facet.centre.y() - y) < layer;
        });
        return static_cast<double>(count) > leastLayerShare * static_cast<double>(facets.size());
    };
    const ValueRange y = extentAlong(1);
    const ValueRange z = extentAlong(2);
    return y.high - y.low > storeyHeights.low && y.high - y.low < storeyHeights.high &&
           z.high - z.low > storeyHeights.high && isLayerAt(y.low) && isLayerAt(y.high);
}

Pose3 turnUpright(const Point3& up) {
    return poseOf(Eigen::Isometry3d(Eigen::Quaterniond::FromTwoVectors(vectorOf(up), Vector3d::UnitZ())));
}

double wallTurnOf(const PointCloud& cloud, const Pose3& T_map_cloud) {
    constexpr double sameWalls = radians(4 * 8);
    // Four times a direction is the same for all four walls of a room.
    std::vector<std::complex<double>> directions;
    for (const PlaneFit& facet : facetsOf(cloud)) {
        const auto [x, y, z] = T_map_cloud.rotate(pointOf(facet.normal()));
        directions.push_back(std::pow(std::complex(x, y), 4));
    }
    // Furniture that stands askew pulls the first mean aside, and is left out of the second.
    const std::complex<double> mean = std::reduce(directions.begin(), directions.end());
    std::erase_if(directions,
                  [&](auto direction) { return std::abs(std::arg(direction * std::conj(mean))) > sameWalls; });
    return degrees(std::arg(std::reduce(directions.begin(), directions.end()))) / 4;
}

} // namespace thermarover
