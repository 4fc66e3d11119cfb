#pragma once

#include "flat_views.hpp"
#include "voxel_model.hpp"

namespace thermarover::exploration {

/// The 3D next best views in a room, the best first, each scored by the unseen voxels that it shows. A hall is taken in
/// parts: these are for the nearest part in which a view shows `enough` of them.
std::vector<Candidate> spatialViews(const VoxelModel& voxels, const Polyline& room, const Ground& ground,
                                    const Layer<float>& pathLengths, std::span<const Point2> spent, double eyeHeight,
                                    int enough);

} // namespace thermarover::exploration
