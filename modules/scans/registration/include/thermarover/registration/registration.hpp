#pragma once

#include "thermarover/cloud/point_cloud.hpp"
#include "thermarover/core/progress.hpp"

#include <span>

/// Laying scans over each other (docs/scans.md). Meshes are sampled first.
namespace thermarover {

struct Registration {
    Pose3 T_target_source;
    double overlap = 0;  ///< The share of the source's surface that lies on the target's.
    double rmse = 0;     ///< Of that part, from the target's surface.
    double conflict = 0; ///< The share of either scan that lies where the other's scanner saw empty space.
    std::string doubt;   ///< Why it cannot be trusted, as a clause. Empty if it can.
};

struct RegistrationOptions {
    /// With a guess it is only refined; without, every pose is considered.
    std::optional<Pose3> guess;
    std::uint64_t seed = 1;
};

/// Always gives its best; see `doubt`. Throws InputError for a scan with too few points.
Registration registerPair(const PointCloud& source, const PointCloud& target, const RegistrationOptions& options = {},
                          const Progress& progress = {});

/// The pose that takes the first point of each pair nearest to the second.
/// Throws InputError unless there are three that do not lie in a line.
Pose3 poseOfPairs(std::span<const std::pair<Point3, Point3>> pairs);

struct SurveyScan {
    const PointCloud* cloud = nullptr;
    Pose3 T_map_scan;
};

struct Survey {
    struct Link {
        int source = 0;
        int target = 0;
        double overlap = 0;
        double rmse = 0;
    };

    std::vector<Pose3> poses;        ///< T_map_scan. The first scan stays where it is, and so does one with a doubt.
    std::vector<std::string> doubts; ///< For each scan, why it could not be placed; or empty.
    std::vector<Link> links;         ///< The pairs that overlap. More than one fewer than the scans make loops.
};

/// Places each scan against those before it, and then relaxes all poses together so that loops close.
/// With `fromPoses`, the given poses are taken for guesses, and every pose is considered only where one fails.
Survey registerScans(std::span<const SurveyScan> scans, bool fromPoses, std::uint64_t seed = 1,
                     const Progress& progress = {});

/// For many scans whose poses are good to some centimetres, as a robot's are: lays each on its nearest forerunners, and
/// weighs that against the given poses. Its time grows only with their number.
std::vector<Pose3> refinedPoses(std::span<const SurveyScan> scans, const Progress& progress = {});

} // namespace thermarover
