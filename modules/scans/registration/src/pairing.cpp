#include "pairing.hpp"

#include "hypotheses.hpp"
#include "near_misses.hpp"

#include "thermarover/core/error.hpp"
#include "thermarover/spatial/cleaning.hpp"
#include "thermarover/spatial/voxels.hpp"

#include <fmt/format.h>
#include <tbb/parallel_for.h>
#include <tbb/parallel_invoke.h>

namespace thermarover {
namespace registration {
namespace {

/// Scans are thinned to about this many points for matching features, which takes time in the square of it.
constexpr std::size_t featurePoints = 4000;
constexpr std::size_t mostRansacPoses = 20;
/// A pair is compared at the finer scan's voxel size, but at no less than this share of the coarser's.
constexpr double leastVoxelRatio = 0.6;
/// The final ICP and the free space work at this many times that resolution.
constexpr float fineResolution = 3;
/// Corresponding points are at most this many voxels apart at the end of a coarse ICP, and at the end of the final one.
constexpr float coarseDistance = 1.5F;
constexpr float fineDistance = 0.8F;

/// One run of ICP at the coarse resolution.
struct CoarseIcp {
    float firstDistance = 0; ///< In voxels.
    std::size_t points = 0;
    int iterations = 0;
};

/// Hypotheses are many, so each gets a short run. A guess may be far off, so its run starts wide.
constexpr CoarseIcp hypothesisIcp{.firstDistance = 4, .points = 700, .iterations = 14};
constexpr CoarseIcp guessIcp{.firstDistance = 6, .points = 2000, .iterations = 30};
constexpr CoarseIcp rivalIcp{.firstDistance = 3, .points = 2000, .iterations = 30};

/// A result is doubted if less than this share of either scan lies on the other,
constexpr double leastOverlap = 0.15;
/// or if more than this share of one lies in the other's free space,
constexpr double mostConflict = 0.06;
/// or if it has more near misses than this for each hit (rightly aligned depth camera scans have up to 0.14),
constexpr double mostNearMisses = 0.15;
/// or if ICP's Hessian is worse conditioned than this,
constexpr double leastConditioning = 0.01;
/// or if a different pose has this share of its score.
constexpr double closestRival = 0.9;

/// Both scans at the resolution at which poses are compared.
class Pair {
public:
    Pair(const Prepared& source, const Prepared& target)
        : source_(source),
          target_(target),
          voxel_(static_cast<float>(
              std::max(std::min(source.voxel, target.voxel), leastVoxelRatio * std::max(source.voxel, target.voxel)))) {
        tbb::parallel_invoke([&] { from.emplace(source.points, voxel_); }, [&] { to.emplace(target.points, voxel_); });
    }

    Pose coarseIcp(const Pose& pose, const CoarseIcp& run) const {
        return icp(*from, *to, pose, {run.firstDistance * voxel_, coarseDistance * voxel_, run.points, run.iterations});
    }

    double conflictAt(const Pose& pose) const {
        return std::max(target_.freeSpace->conflictOf(*from, pose), source_.freeSpace->conflictOf(*to, pose.inverse()));
    }

    /// The greater of the two scans' overlaps, since one may be a small part of the other.
    double overlapAt(const Pose& pose) const {
        constexpr std::size_t probes = 1500;
        return std::max(residualsAt(*from, *to, pose, coarseDistance * voxel_, probes).overlap,
                        residualsAt(*to, *from, pose.inverse(), coarseDistance * voxel_, probes).overlap);
    }

    /// For each hit.
    double nearMissesAt(const Pose& pose, std::size_t probes) const {
        const SeenSurface source{*from, *source_.freeSpace};
        const SeenSurface target{*to, *target_.freeSpace};
        const Contacts forth = contactsOf(source, target, pose, probes);
        const Contacts back = contactsOf(target, source, pose.inverse(), probes);
        return (forth.nearMisses + back.nearMisses) / std::max<double>(forth.hits + back.hits, 1);
    }

    /// How well a hypothesis fits. Overlap alone would favour any pose that lays floor on floor and wall on wall.
    double scoreAt(const Pose& pose) const {
        constexpr std::size_t probes = 1000;
        return overlapAt(pose) *
               std::exp(-conflictAt(pose) / mostConflict - nearMissesAt(pose, probes) / mostNearMisses);
    }

    /// Runs the final ICP at the fine resolution, and decides whether its result can be trusted.
    Pairing finished(Pose pose) const {
        constexpr std::size_t residualPoints = 30'000;
        std::optional<Surface> fine;
        std::optional<Surface> fineTarget;
        tbb::parallel_invoke([&] { fine.emplace(source_.points, voxel_ / fineResolution); },
                             [&] { fineTarget.emplace(target_.points, voxel_ / fineResolution); });
        pose = icp(*fine, *fineTarget, pose,
                   {.firstDistance = coarseDistance * voxel_,
                    .lastDistance = fineDistance * voxel_,
                    .points = 15'000,
                    .iterations = 30});
        Pairing pairing{pose, residualsAt(*fine, *fineTarget, pose, voxel_, residualPoints), conflictAt(pose)};
        if (const double overlap = overlapAt(pose); overlap < leastOverlap) {
            pairing.doubt = fmt::format("only {:.0f}% of either scan lies on the other", 100 * overlap);
        } else if (pairing.conflict > mostConflict) {
            pairing.doubt =
                fmt::format("{:.0f}% of one scan lies where the other saw empty space", 100 * pairing.conflict);
        } else if (residualsAt(*from, *to, pose, coarseDistance * voxel_, from->size()).conditioning() <
                   leastConditioning) {
            pairing.doubt = "what they share can slide or turn, as a bare wall or corridor does";
        } else if (nearMissesAt(pose, residualPoints) > mostNearMisses) {
            pairing.doubt = "where the scans meet, much of one lies beside the other and not on it";
        }
        return pairing;
    }

    std::optional<Surface> from;
    std::optional<Surface> to;

private:
    const Prepared& source_;
    const Prepared& target_;
    float voxel_;
};

Vector3f medianOf(const std::vector<Offset3>& points) {
    Vector3f median;
    for (int axis = 0; axis < 3; ++axis) {
        std::vector<float> values;
        for (std::size_t point = 0; point < points.size(); point += 1 + points.size() / 5000) {
            values.push_back(points[point][axis]);
        }
        std::nth_element(values.begin(), values.begin() + std::ssize(values) / 2, values.end());
        median[axis] = values[values.size() / 2];
    }
    return median;
}

} // namespace

Prepared::Prepared(const PointCloud& cloud) : points(surfacePointsOf(cloud)) {
    constexpr std::size_t leastPoints = 50;
    constexpr std::size_t mostKept = 300'000;
    voxel = voxelSizeFor(points, std::clamp(points.size() / 3, leastPoints, featurePoints));
    if (voxel == 0) {
        voxel = voxelSizeFor(points, std::max(voxelsOf(points, 0).firstPoint.size() / 2, leastPoints));
    }
    if (voxel == 0) {
        throw InputError("a scan has too few different points to be aligned", "Pick point pairs instead.");
    }
    // A scanner's points are densest round it, so their median is a guess at where it stood.
    const Vector3f middle = medianOf(points);
    for (Offset3& point : points) {
        point = offsetOf(vectorOf(point) - middle);
    }
    if (points.size() > mostKept) {
        points = voxelCentres(points, voxel / 8);
    }
    T_cloud_middle = Eigen::Translation3d(vectorOf(cloud.origin) + middle.cast<double>());
    // Files give a viewpoint of zero when they know none, so that one counts only as a guess.
    const Point3 scanner = cloud.viewpoint.value_or(Point3{});
    const Viewpoint ofFile{(T_cloud_middle.inverse() * vectorOf(scanner)).cast<float>(), scanner != Point3{}};
    freeSpace.emplace(voxelCentres(points, voxel / fineResolution), std::array{ofFile, Viewpoint{Vector3f::Zero()}});
}

Pairing registerLocally(const Prepared& source, const Prepared& target, const Pose& guess) {
    const Pair pair(source, target);
    return pair.finished(pair.coarseIcp(guess, guessIcp));
}

Pairing registerGlobally(const Prepared& source, const Prepared& target, std::uint64_t seed, const Progress& progress) {
    progress.report(0, "Matching features");
    const Pair pair(source, target);
    const std::vector<Match> matches = matchFeatures(*pair.from, *pair.to);
    progress.report(0.4, "Trying poses");
    std::vector<Pose> poses = ransacPoses(*pair.from, *pair.to, matches, mostRansacPoses, seed);
    poses.insert(poses.begin(), fastGlobalRegistration(*pair.from, *pair.to, matches, seed).value_or(Pose::Identity()));
    std::vector<double> scores;
    const auto scoreNewPoses = [&] {
        const std::size_t first = scores.size();
        scores.resize(poses.size());
        tbb::parallel_for(first, poses.size(), [&](std::size_t at) {
            poses[at] = pair.coarseIcp(poses[at], hypothesisIcp);
            scores[at] = pair.scoreAt(poses[at]);
        });
    };
    scoreNewPoses();
    // Features find one of a symmetric room's poses, but not surely the others.
    const Pose likeliest = poses[std::max_element(scores.begin(), scores.end()) - scores.begin()];
    for (const Pose& turn : roomTurns(*pair.to)) {
        poses.push_back(turn * likeliest);
    }
    scoreNewPoses();
    progress.report(0.8, "Refining");
    const auto best = std::max_element(scores.begin(), scores.end()) - scores.begin();
    Pairing pairing = pair.finished(poses[best]);
    if (!pairing.doubt.empty()) {
        return pairing;
    }
    for (std::size_t at = 0; at < poses.size(); ++at) {
        const auto isAnother = [&](const Pose& pose) {
            return separation(*pair.from, pose, pairing.pose) > samePoseVoxels * pair.from->voxel;
        };
        if (scores[at] > closestRival * scores[best] && isAnother(poses[at]) &&
            isAnother(pair.coarseIcp(poses[at], rivalIcp))) {
            pairing.doubt = "another pose fits about as well, as in a symmetric room";
            break;
        }
    }
    return pairing;
}

} // namespace registration

Registration registerPair(const PointCloud& source, const PointCloud& target, const RegistrationOptions& options,
                          const Progress& progress) {
    using namespace registration;
    std::optional<Prepared> from;
    std::optional<Prepared> to;
    tbb::parallel_invoke([&] { from.emplace(source); }, [&] { to.emplace(target); });
    Pairing pairing;
    if (options.guess) {
        const Pose guess = to->T_cloud_middle.inverse() * isometryOf(*options.guess) * from->T_cloud_middle;
        pairing = registerLocally(*from, *to, guess);
    } else {
        pairing = registerGlobally(*from, *to, options.seed, progress);
    }
    return {poseOf(to->T_cloud_middle * pairing.pose * from->T_cloud_middle.inverse()), pairing.residuals.overlap,
            pairing.residuals.rmse, pairing.conflict, pairing.doubt};
}

Pose3 poseOfPairs(std::span<const std::pair<Point3, Point3>> pairs) {
    // Points whose spread across their line is less than this share of that along it leave the turn about it open.
    constexpr double leastWidth = 0.01;
    registration::RigidFit fit;
    Moments spread;
    for (const auto& [from, to] : pairs) {
        const Vector3d step = vectorOf(from) - vectorOf(pairs.front().first);
        fit.add(step, vectorOf(to) - vectorOf(pairs.front().second));
        spread.add(step.cast<float>());
    }
    if (pairs.size() < 3 || spread.fit().deviations[1] <= leastWidth * spread.fit().deviations[2]) {
        throw InputError("the point pairs do not fix a pose", "Give three or more that do not lie in a line.");
    }
    return poseOf(Eigen::Translation3d(vectorOf(pairs.front().second)) * fit.pose() *
                  Eigen::Translation3d(-vectorOf(pairs.front().first)));
}

} // namespace thermarover
