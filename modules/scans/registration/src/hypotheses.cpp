#include "hypotheses.hpp"

#include <tbb/parallel_for.h>

#include <random>

namespace thermarover::registration {
namespace {

/// RANSAC runs from this many seed matches. For each it fits this many triples, out of at most `mostDraws` drawn.
constexpr std::size_t mostSeeds = 2500;
constexpr int triplesEach = 16;
constexpr int mostDraws = 20 * triplesEach;
/// Three points fix a rigid motion.
constexpr int leastInliers = 3;
/// Between the scans, the distance of two points may differ by this many voxels, the cosine between their normals by
/// the second figure, and that between a normal and the line through them by the third.
constexpr float lengthTolerance = 1.5F;
constexpr float normalsTolerance = 0.3F;
constexpr float lineTolerance = 0.25F;

/// Fast Global Registration's tuple test: each side of a triangle must keep this share of its length.
constexpr double leastLengthRatio = 0.95;
constexpr std::size_t tupleDrawsPerMatch = 100;
constexpr std::size_t mostTupleMatches = 3000;
/// Its graduated non-convexity divides the squared width of the penalty by this factor in each iteration.
constexpr double annealingFactor = 1.2;
constexpr int annealingIterations = 80;

class SeededRansac {
public:
    SeededRansac(const Surface& source, const Surface& target, const std::vector<Match>& matches)
        : source_(source),
          target_(target),
          matches_(matches),
          tolerance_(lengthTolerance * source.voxel),
          ends_(matches.size(), 6) {
        for (Eigen::Index at = 0; at < ends_.rows(); ++at) {
            ends_.row(at) << source[matches[at].source].transpose(), target[matches[at].target].transpose();
        }
    }

    /// The pose with the most inliers among the matches that agree with match `seed`, and how many those are.
    std::pair<int, Pose> around(Eigen::Index seed, std::uint64_t randomSeed) const {
        const auto lengths = [&](int first) {
            return ((ends_.col(first) - ends_(seed, first)).square() +
                    (ends_.col(first + 1) - ends_(seed, first + 1)).square() +
                    (ends_.col(first + 2) - ends_(seed, first + 2)).square())
                .sqrt();
        };
        const Eigen::ArrayXf stretch = (lengths(0) - lengths(3)).abs();
        std::vector<const Match*> agreeing;
        for (Eigen::Index at = 0; at < stretch.size(); ++at) {
            if (stretch[at] < tolerance_ && agree(matches_[seed], matches_[at])) {
                agreeing.push_back(&matches_[at]);
            }
        }
        std::minstd_rand random(randomSeed);
        std::pair best{0, Pose::Identity()};
        if (std::ssize(agreeing) <= leastInliers) {
            return best;
        }
        int fitted = 0;
        for (int tried = 0; tried < mostDraws && fitted < triplesEach; ++tried) {
            const std::array triple{&matches_[seed], agreeing[random() % agreeing.size()],
                                    agreeing[random() % agreeing.size()]};
            if (agree(*triple[1], *triple[2])) {
                ++fitted;
                const Pose pose = fitOf(triple);
                if (const int count = static_cast<int>(inliersOf(pose, agreeing).size()); count > best.first) {
                    best = {count, pose};
                }
            }
        }
        if (best.first >= leastInliers) {
            best.second = fitOf(inliersOf(best.second, agreeing));
        }
        return best;
    }

private:
    /// A rigid motion keeps the distance between two points, and the angles that their normals make.
    bool agree(const Match& a, const Match& b) const {
        const auto shapeOf = [](const Surface& surface, std::uint32_t first, std::uint32_t second) {
            const Vector3f step = surface[second] - surface[first];
            const float length = step.norm() + 1e-20F;
            const Vector3f& one = surface.normals[first];
            const Vector3f& other = surface.normals[second];
            return Eigen::Array4f(length, one.dot(other), one.dot(step) / length, other.dot(step) / length)
                .abs()
                .eval();
        };
        const Eigen::Array4f from = shapeOf(source_, a.source, b.source);
        const Eigen::Array4f tolerances(tolerance_, normalsTolerance, lineTolerance, lineTolerance);
        return from[0] > 2 * tolerance_ && ((from - shapeOf(target_, a.target, b.target)).abs() < tolerances).all();
    }

    Pose fitOf(std::span<const Match* const> chosen) const {
        RigidFit fit;
        for (const Match* match : chosen) {
            fit.add(source_[match->source].cast<double>(), target_[match->target].cast<double>());
        }
        return fit.pose();
    }

    std::vector<const Match*> inliersOf(const Pose& pose, const std::vector<const Match*>& among) const {
        const Eigen::Isometry3f transform = pose.cast<float>();
        std::vector<const Match*> inliers;
        std::copy_if(among.begin(), among.end(), std::back_inserter(inliers), [&](const Match* match) {
            return (transform * source_[match->source] - target_[match->target]).squaredNorm() <
                   2 * tolerance_ * tolerance_;
        });
        return inliers;
    }

    const Surface& source_;
    const Surface& target_;
    const std::vector<Match>& matches_;
    float tolerance_;
    Eigen::Array<float, Eigen::Dynamic, 6> ends_; ///< Both points of each match, stored by column to vectorise.
};

} // namespace

std::optional<Pose> fastGlobalRegistration(const Surface& source, const Surface& target,
                                           const std::vector<Match>& matches, std::uint64_t seed) {
    // The reciprocity test keeps the mutual matches, and the tuple test those in triangles that keep their shape.
    std::vector<std::pair<Vector3d, Vector3d>> mutual;
    double scale = 0;
    for (const Match& match : matches) {
        if (match.mutual) {
            mutual.emplace_back(source[match.source].cast<double>(), target[match.target].cast<double>());
            scale = std::max(scale, mutual.back().second.squaredNorm());
        }
    }
    std::mt19937_64 random(seed);
    std::vector<std::size_t> kept;
    for (std::size_t tried = 0; tried < tupleDrawsPerMatch * mutual.size() && kept.size() < mostTupleMatches; ++tried) {
        const std::array triple{random() % mutual.size(), random() % mutual.size(), random() % mutual.size()};
        const auto keepsLength = [&](std::size_t a, std::size_t b) {
            const double from = (mutual[a].first - mutual[b].first).norm();
            const double to = (mutual[a].second - mutual[b].second).norm();
            return std::min(from, to) > leastLengthRatio * std::max(from, to);
        };
        if (keepsLength(triple[0], triple[1]) && keepsLength(triple[1], triple[2]) &&
            keepsLength(triple[2], triple[0])) {
            kept.insert(kept.end(), triple.begin(), triple.end());
        }
    }
    if (kept.empty()) {
        return std::nullopt;
    }
    // Iteratively reweighted least squares under the Geman-McClure penalty, which narrows from the size of the scene to
    // that of a voxel.
    Pose pose = Pose::Identity();
    for (int step = 0; step < annealingIterations; ++step) {
        const double width = std::max<double>(4 * scale / std::pow(annealingFactor, step), source.voxel * source.voxel);
        RigidFit fit;
        for (const std::size_t match : kept) {
            const auto& [from, to] = mutual[match];
            fit.add(from, to, std::pow(width / (width + (pose * from - to).squaredNorm()), 2));
        }
        pose = fit.pose();
    }
    return pose;
}

std::vector<Pose> ransacPoses(const Surface& source, const Surface& target, const std::vector<Match>& matches,
                              std::size_t count, std::uint64_t seed) {
    std::vector<Match> shuffled = matches;
    std::shuffle(shuffled.begin(), shuffled.end(), std::mt19937_64(seed));
    std::stable_partition(shuffled.begin(), shuffled.end(), [](const Match& match) { return match.mutual; });
    const SeededRansac ransac(source, target, shuffled);
    std::vector<std::pair<int, Pose>> found(std::min(mostSeeds, shuffled.size()));
    tbb::parallel_for(std::size_t{0}, found.size(), [&](std::size_t at) {
        found[at] = ransac.around(static_cast<Eigen::Index>(at), seed + 7919 * at);
    });
    std::stable_sort(found.begin(), found.end(), [](const auto& a, const auto& b) { return a.first > b.first; });
    std::vector<Pose> poses;
    for (const auto& candidate : found) {
        const auto isNear = [&](const Pose& other) {
            return separation(source, candidate.second, other) < samePoseVoxels * source.voxel;
        };
        if (candidate.first >= leastInliers && poses.size() < count &&
            std::none_of(poses.begin(), poses.end(), isNear)) {
            poses.push_back(candidate.second);
        }
    }
    return poses;
}

double separation(const Surface& source, const Pose& a, const Pose& b) {
    constexpr std::size_t probes = 32;
    double sum = 0;
    for (std::size_t probe = 0; probe < probes; ++probe) {
        const Vector3d point = source[probe * source.size() / probes].cast<double>();
        sum += (a * point - b * point).squaredNorm();
    }
    return std::sqrt(sum / probes);
}

} // namespace thermarover::registration
