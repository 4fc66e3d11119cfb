#include "pairing.hpp"

#include "hypotheses.hpp"

#include "thermarover/core/error.hpp"
#include "thermarover/spatial/cleaning.hpp"
#include "thermarover/spatial/voxels.hpp"

#include <fmt/format.h>
#include <tbb/parallel_for.h>
#include <tbb/parallel_invoke.h>

namespace thermarover {
namespace registration {
namespace {

constexpr std::size_t featurePoints = 4000;
constexpr std::size_t hypotheses = 32;

constexpr double leastOverlap = 0.15;
constexpr double mostConflict = 0.06;
constexpr double leastGrip = 0.01;
/// Another pose that scores this share of the best is as likely.
constexpr double closestRival = 0.9;

/// Both scans at the resolution at which poses are compared.
class Pair {
public:
    Pair(const Prepared& source, const Prepared& target)
        : source_(source),
          target_(target),
          voxel_(static_cast<float>(
              std::max(std::min(source.voxel, target.voxel), 0.6 * std::max(source.voxel, target.voxel)))) {
        tbb::parallel_invoke([&] { from.emplace(source.points, voxel_); }, [&] { to.emplace(target.points, voxel_); });
    }

    Pose settled(const Pose& pose, float reachInVoxels, std::size_t points, int steps) const {
        return refined(*from, *to, pose, {reachInVoxels * voxel_, 1.5F * voxel_}, points, steps);
    }

    double conflictAt(const Pose& pose) const {
        return std::max(target_.freeSpace->conflictOf(*from, pose), source_.freeSpace->conflictOf(*to, pose.inverse()));
    }

    /// Of the scan that lies more within the other, which may be a small part of a large one.
    double overlapAt(const Pose& pose) const {
        return std::max(contactOf(*from, *to, pose, 1.5F * voxel_, 1500).overlap,
                        contactOf(*to, *from, pose.inverse(), 1.5F * voxel_, 1500).overlap);
    }

    Pairing finished(Pose pose) const {
        std::optional<Surface> fine;
        std::optional<Surface> fineTarget;
        tbb::parallel_invoke([&] { fine.emplace(source_.points, voxel_ / 3); },
                             [&] { fineTarget.emplace(target_.points, voxel_ / 3); });
        pose = refined(*fine, *fineTarget, pose, {1.5F * voxel_, 0.8F * voxel_}, 15'000, 30);
        Pairing pairing{pose, contactOf(*fine, *fineTarget, pose, voxel_, 30'000), conflictAt(pose)};
        if (const double overlap = overlapAt(pose); overlap < leastOverlap) {
            pairing.doubt = fmt::format("only {:.0f}% of either scan lies on the other", 100 * overlap);
        } else if (pairing.conflict > mostConflict) {
            pairing.doubt =
                fmt::format("{:.0f}% of one scan lies where the other saw empty space", 100 * pairing.conflict);
        } else if (contactOf(*from, *to, pose, 1.5F * voxel_, from->size()).grip() < leastGrip) {
            pairing.doubt = "what they share can slide or turn, as a bare wall or corridor does";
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
    points = points.size() > mostKept ? voxelCentres(points, voxel / 8) : points;
    T_cloud_middle = Eigen::Translation3d(vectorOf(cloud.origin) + middle.cast<double>());
    // Files have a viewpoint of zero for want of a better.
    const Point3 scanner = cloud.viewpoint.value_or(Point3{});
    const Viewpoint ofFile{(T_cloud_middle.inverse() * vectorOf(scanner)).cast<float>(), scanner != Point3{}};
    freeSpace.emplace(voxelCentres(points, voxel / 3), std::array{ofFile, Viewpoint{Vector3f::Zero()}});
}

Pairing pairFrom(const Prepared& source, const Prepared& target, const Pose& guess) {
    const Pair pair(source, target);
    return pair.finished(pair.settled(guess, 6, 2000, 30));
}

Pairing pairAnyhow(const Prepared& source, const Prepared& target, std::uint64_t seed, const Progress& progress) {
    progress.report(0, "Comparing shapes");
    const Pair pair(source, target);
    const std::vector<Match> matches = matchFeatures(*pair.from, *pair.to);
    progress.report(0.4, "Trying poses");
    std::vector<Pose> poses = consensusPoses(*pair.from, *pair.to, matches, hypotheses, seed);
    poses.insert(poses.begin(), fastGlobalPose(*pair.from, *pair.to, matches, seed).value_or(Pose::Identity()));
    std::vector<double> scores;
    const auto scoreNewPoses = [&] {
        const std::size_t first = scores.size();
        scores.resize(poses.size());
        tbb::parallel_for(first, poses.size(), [&](std::size_t at) {
            poses[at] = pair.settled(poses[at], 4, 700, 14);
            scores[at] = pair.overlapAt(poses[at]) * std::exp(-pair.conflictAt(poses[at]) / mostConflict);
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
    for (std::size_t at = 0; at < poses.size() && pairing.doubt.empty(); ++at) {
        const auto isAnother = [&](const Pose& pose) {
            return separation(*pair.from, pose, pairing.pose) > 4 * pair.from->voxel;
        };
        if (scores[at] > closestRival * scores[best] && isAnother(poses[at]) &&
            isAnother(pair.settled(poses[at], 3, 2000, 30))) {
            pairing.doubt = "another pose fits about as well, as in a symmetric room";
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
    const Pairing pairing =
        options.guess
            ? pairFrom(*from, *to, to->T_cloud_middle.inverse() * isometryOf(*options.guess) * from->T_cloud_middle)
            : pairAnyhow(*from, *to, options.seed, progress);
    return {poseOf(to->T_cloud_middle * pairing.pose * from->T_cloud_middle.inverse()), pairing.contact.overlap,
            pairing.contact.rmse, pairing.conflict, pairing.doubt};
}

Pose3 poseOfPairs(std::span<const std::pair<Point3, Point3>> pairs) {
    registration::RigidFit fit;
    Moments spread;
    for (const auto& [from, to] : pairs) {
        const Vector3d step = vectorOf(from) - vectorOf(pairs.front().first);
        fit.add(step, vectorOf(to) - vectorOf(pairs.front().second));
        spread.add(step.cast<float>());
    }
    if (pairs.size() < 3 || spread.fit().deviations[1] <= 0.01 * spread.fit().deviations[2]) {
        throw InputError("the point pairs do not fix a pose", "Give three or more that do not lie in a line.");
    }
    return poseOf(Eigen::Translation3d(vectorOf(pairs.front().second)) * fit.pose() *
                  Eigen::Translation3d(-vectorOf(pairs.front().first)));
}

} // namespace thermarover
