#include "thermarover/spatial/algebra.hpp"
#include "thermarover/spatial/cleaning.hpp"
#include "thermarover/spatial/neighbours.hpp"

#include <numbers>
#include <numeric>
#include <random>

namespace thermarover {

double spacingOf(const PointCloud& cloud) {
    constexpr std::size_t neighbours = 16;
    // It is measured on one point in n. On a surface those lie farther apart by the square root of n.
    const std::size_t stride = 1 + cloud.size() / 50'000;
    std::mt19937 random(1);
    std::vector<Offset3> sample;
    for (std::size_t start = 0; start + stride <= cloud.size(); start += stride) {
        sample.push_back(cloud.offsets[start + random() % stride]);
    }
    const Neighbours index(sample);
    std::vector<double> spacings;
    std::vector<Neighbour> found;
    for (std::size_t point = 0; point < sample.size(); point += 1 + sample.size() / 2000) {
        index.nearest(sample[point], neighbours, std::numeric_limits<float>::infinity(), found);
        spacings.push_back(
            std::sqrt(std::numbers::pi * found.back().squaredDistance / static_cast<double>(neighbours * stride)));
    }
    if (spacings.empty()) {
        return 0;
    }
    std::sort(spacings.begin(), spacings.end());
    return spacings[spacings.size() / 2];
}

std::vector<Offset3> sampledSurface(const PointCloud& mesh, std::size_t count) {
    const auto corner = [&](const Triangle& face, int index) { return vectorOf(mesh.offsets[face[index]]); };
    const auto areaOf = [&](const Triangle& face) -> double {
        return (corner(face, 1) - corner(face, 0)).cross(corner(face, 2) - corner(face, 0)).norm();
    };
    const double whole = std::transform_reduce(mesh.faces.begin(), mesh.faces.end(), 0.0, std::plus(), areaOf);
    if (!(whole > 0)) {
        return {};
    }
    std::mt19937 random(1);
    const auto fraction = [&] { return static_cast<float>(random() >> 8U) * 0x1p-24F; };
    std::vector<Offset3> points;
    double due = 0;
    for (const Triangle& face : mesh.faces) {
        due += static_cast<double>(count) * areaOf(face) / whole;
        while (static_cast<double>(points.size()) + 0.5 < due) {
            // The square root spreads the points evenly over the triangle.
            const float away = std::sqrt(fraction());
            const float across = fraction();
            points.push_back(offsetOf((1 - away) * corner(face, 0) +
                                      away * ((1 - across) * corner(face, 1) + across * corner(face, 2))));
        }
    }
    return points;
}

std::vector<Offset3> surfacePointsOf(const PointCloud& cloud) {
    constexpr std::size_t leastOnMesh = 200'000;
    std::vector<Offset3> points = sampledSurface(cloud, std::max(cloud.size(), leastOnMesh));
    if (!points.empty()) {
        return points;
    }
    for (std::size_t point = 0; point < cloud.size(); ++point) {
        if (!cloud.isZero(point)) {
            points.push_back(cloud.offsets[point]);
        }
    }
    return points;
}

} // namespace thermarover
