#pragma once

#include "thermarover/spatial/algebra.hpp"
#include "thermarover/spatial/surfels.hpp"

namespace thermarover::surface {

/// For each disc, whether it hangs together with the building or lies within it.
std::vector<char> insideOf(const Surfels& surfels);

/// Marching cubes through the Gaussian field of the discs that are `used`. The faces are not yet oriented.
PointCloud marchedSurface(const Surfels& surfels, std::span<const char> used, const Progress& progress);

/// A cube's corners are numbered by bits for x, y and z, and an edge is its lower corner times three plus its axis.
/// For each set of corners on one side of the surface, the edges of the triangles, three by three. A set and its
/// complement have the same, so neighbouring cubes need not agree on which side is which.
const std::array<std::vector<std::uint8_t>, 256>& cubeCases();

/// Gives neighbouring faces the same orientation, so that most of each connected piece faces the air.
void orientFaces(PointCloud& mesh, float voxel, std::span<const Offset3> viewpoints);

} // namespace thermarover::surface
