#pragma once

#include "thermarover/companion/packet.hpp"
#include "thermarover/odometry/live_map.hpp"

/// Points and meshes as the page draws them.
namespace thermarover::companion {

/// With about `most` points or fewer. A mesh's vertices are merged by voxels, and one of each keeps its values.
PointCloud thinnedTo(const PointCloud& cloud, std::size_t most);

/// A coloured cloud or mesh, moved by `pose`.
std::string layerPacket(Json head, const PointCloud& cloud, const Pose3& pose);

/// The map and the sweep, each with the same share of its points so that there are `most` or fewer together.
std::string livePacket(const LiveMap::View& view, std::size_t most);

} // namespace thermarover::companion
