#pragma once

#include "thermarover/cloud/point_cloud.hpp"
#include "thermarover/core/progress.hpp"

#include <span>

/// Rigid registration of scans (docs/scans.md). Meshes are sampled first.
namespace thermarover {

struct Registration {
    Pose3 T_target_source;
    double overlap = 0;  ///< The share of the source's surface that lies on the target's.
    double rmse = 0;     ///< The point-to-plane error of that part, in metres.
    double conflict = 0; ///< The share of either scan that lies where the other's scanner saw empty space.
    std::string doubt;   ///< Why it cannot be trusted, as a clause. Empty if it can.
};

struct RegistrationOptions {
    /// A guess is refined by ICP. Without one, global registration finds the pose.
    std::optional<Pose3> guess;
    std::uint64_t seed = 1;
};

/// Returns the best pose found even if it is a poor one, so check `doubt`.
/// Throws InputError for a scan with too few points.
Registration registerPair(const PointCloud& source, const PointCloud& target, const RegistrationOptions& options = {},
                          const Progress& progress = {});

/// The pose that takes the first point of each pair nearest to the second.
/// Throws InputError unless there are three that do not lie in a line.
Pose3 poseOfPairs(std::span<const std::pair<Point3, Point3>> pairs);

struct PosedScan {
    const PointCloud* cloud = nullptr;
    Pose3 T_map_scan;
};

struct MultiwayRegistration {
    struct Link {
        int source = 0;
        int target = 0;
        double overlap = 0;
        double rmse = 0;
    };

    std::vector<Pose3> poses;        ///< T_map_scan. The first scan stays where it is, and so does one with a doubt.
    std::vector<std::string> doubts; ///< For each scan, why it could not be placed; or empty.
    std::vector<Link> links;         ///< The pairs that overlap. They may form loops.
};

/// Multiway registration: places each scan against those before it, and then optimises the pose graph to close loops.
/// With `fromPoses`, the given poses are taken for guesses, and global registration runs only where one fails.
MultiwayRegistration registerScans(std::span<const PosedScan> scans, bool fromPoses, std::uint64_t seed = 1,
                                   const Progress& progress = {});

} // namespace thermarover
