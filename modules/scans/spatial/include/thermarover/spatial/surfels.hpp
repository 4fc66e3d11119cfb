#pragma once

#include "thermarover/core/progress.hpp"
#include "thermarover/spatial/neighbours.hpp"

namespace thermarover {

/// A cloud as small discs, one for each voxel, in the cloud's offsets.
struct Surfels {
    Surfels(std::span<const Offset3> points, double voxelSize, const Progress& progress = {});
    Surfels(const Surfels&) = delete;
    Surfels& operator=(const Surfels&) = delete;

    std::size_t size() const { return positions.size(); }

    /// For each disc the mean of its points' finite values; NaN if it has none.
    std::vector<float> meansOf(std::span<const float> values) const;

    float voxel;
    std::vector<std::uint32_t> ofPoint;
    std::vector<Offset3> positions;
    std::vector<Offset3> normals; ///< Of either sign.
    std::vector<float> spacings;  ///< Between the discs there, and at least the voxel.
    std::optional<Neighbours> index;
};

} // namespace thermarover
