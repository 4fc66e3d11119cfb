#pragma once

#include "thermarover/cloud/point_cloud.hpp"

#include <span>

namespace thermarover {

/// Points sorted into cubes, which are numbered in the order of their first points.
struct Voxels {
    std::vector<std::uint32_t> ofPoint;
    std::vector<std::uint32_t> firstPoint;
};

/// Cubes are told apart by all three of their indices, so no scan is too wide. A size of zero joins only equal points.
Voxels voxelsOf(std::span<const Offset3> points, double size);

/// The points of each cube, for work that concerns only a part of a large cloud.
struct PointBlocks {
    PointBlocks(std::span<const Offset3> all, double size);

    std::span<const std::uint32_t> pointsIn(std::size_t block) const {
        return {points.data() + starts[block], points.data() + starts[block + 1]};
    }

    std::vector<Offset3> centres;
    float radius = 0; ///< No point is farther from its block's centre.
    std::vector<std::uint32_t> starts;
    std::vector<std::uint32_t> points;
};

/// For each of `count` voxels the mean of its points' finite values; NaN if it has none.
std::vector<float> voxelMeansOf(std::span<const float> values, std::span<const std::uint32_t> voxelOfPoint,
                                std::size_t count);

/// The mean of each voxel's points.
std::vector<Offset3> voxelCentres(std::span<const Offset3> points, double size);
std::vector<Offset3> voxelCentres(std::span<const Offset3> points, const Voxels& voxels);

/// The size at which the points fill about `count` voxels. Zero if there are no more different points than that.
double voxelSizeFor(std::span<const Offset3> points, std::size_t count);

} // namespace thermarover
