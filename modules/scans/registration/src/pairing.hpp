#pragma once

#include "free_space.hpp"
#include "icp.hpp"

#include "thermarover/registration/registration.hpp"

namespace thermarover::registration {

/// A scan's surface points, thinned and measured from their middle.
struct Prepared {
    explicit Prepared(const PointCloud& cloud);

    Eigen::Translation3d T_cloud_middle;
    std::vector<Offset3> points;
    double voxel = 0; ///< That at which it has enough points to be recognised, and few enough to be quick.
    std::optional<FreeSpace> freeSpace;
};

/// Its pose is between the scans' middles.
struct Pairing {
    Pose pose;
    Contact contact;
    double conflict = 0;
    std::string doubt;
};

Pairing pairFrom(const Prepared& source, const Prepared& target, const Pose& guess);
Pairing pairAnyhow(const Prepared& source, const Prepared& target, std::uint64_t seed, const Progress& progress);

} // namespace thermarover::registration
