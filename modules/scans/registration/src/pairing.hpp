#pragma once

#include "free_space.hpp"
#include "icp.hpp"

#include "thermarover/registration/registration.hpp"

namespace thermarover::registration {

/// A scan's surface points, thinned and centred on their median, which is called its middle.
struct Prepared {
    explicit Prepared(const PointCloud& cloud);

    Eigen::Translation3d T_cloud_middle;
    std::vector<Offset3> points;
    double voxel = 0; ///< The voxel size that leaves enough points to recognise the scan, and few enough to be quick.
    std::optional<FreeSpace> freeSpace;
};

/// The registration of two prepared scans. Its pose takes the source's middle frame to the target's.
struct Pairing {
    Pose pose;
    Residuals residuals;
    double conflict = 0;
    std::string doubt;
};

/// Local registration: ICP from a guess, first coarse and then fine.
Pairing registerLocally(const Prepared& source, const Prepared& target, const Pose& guess);
/// Global registration: FPFH matches give hypotheses, ICP refines each, and the best is refined again.
Pairing registerGlobally(const Prepared& source, const Prepared& target, std::uint64_t seed, const Progress& progress);

} // namespace thermarover::registration
