#include "features.hpp"

#include <tbb/parallel_for.h>

namespace thermarover::registration {
namespace {

constexpr int bins = 11;           ///< For each of the three angles, which gives the usual FPFH of 33 numbers.
constexpr float featureRadius = 5; ///< In voxels.

/// One histogram for each point, as a column.
using Features = Eigen::MatrixXf;

/// The three angles of the Darboux frame between two points, each scaled to lie from 0 to 1. The paper needs normals
/// that face the scanner. Here the pair itself chooses their signs.
Eigen::Array3f darbouxAngles(const Vector3f& step, Vector3f first, Vector3f second) {
    Vector3f along = step.normalized();
    if (std::abs(first.dot(along)) < std::abs(second.dot(along))) {
        std::swap(first, second);
        along = -along;
    }
    if (first.dot(along) < 0) {
        first = -first;
    }
    if (first.dot(second) < 0) {
        second = -second;
    }
    const Vector3f aside = along.cross(first).normalized();
    const float tilt = std::atan2(first.cross(aside).dot(second), first.dot(second));
    return {first.dot(along), (aside.dot(second) + 1) / 2, tilt / std::numbers::pi_v<float> + 0.5F};
}

Features fpfhOf(const Surface& surface) {
    const auto count = static_cast<Eigen::Index>(surface.size());
    std::vector<std::vector<Neighbour>> near(count);
    // First the simplified histogram (SPFH) of each point: the angles between it and each of its neighbours.
    Features spfh = Features::Zero(3 * bins, count);
    tbb::parallel_for(Eigen::Index{0}, count, [&](Eigen::Index point) {
        surface.index.within(surface.points[point], featureRadius * surface.voxel, near[point]);
        std::erase_if(near[point], [](const Neighbour& neighbour) { return neighbour.squaredDistance == 0; });
        for (const Neighbour& neighbour : near[point]) {
            const Eigen::Array3f angles = darbouxAngles(surface[neighbour.point] - surface[point],
                                                        surface.normals[point], surface.normals[neighbour.point]);
            for (int angle = 0; angle < 3; ++angle) {
                spfh(angle * bins + std::clamp(static_cast<int>(angles[angle] * bins), 0, bins - 1), point) +=
                    1 / static_cast<float>(near[point].size());
            }
        }
    });
    // The FPFH adds to it the neighbours' SPFHs, weighted by inverse distance.
    Features features(3 * bins, count);
    tbb::parallel_for(Eigen::Index{0}, count, [&](Eigen::Index point) {
        Eigen::Matrix<float, 3 * bins, 1> around = Eigen::Matrix<float, 3 * bins, 1>::Zero();
        float weights = 1e-20F;
        for (const Neighbour& neighbour : near[point]) {
            const float weight = 1 / std::sqrt(neighbour.squaredDistance);
            around += weight * spfh.col(neighbour.point);
            weights += weight;
        }
        // The square root is our addition. It gives less weight to the few bins that flat surfaces fill.
        features.col(point) = (spfh.col(point) + around / weights).cwiseSqrt();
    });
    return features;
}

} // namespace

std::vector<Match> matchFeatures(const Surface& source, const Surface& target) {
    // Brute force, with the distances of a batch of points taken from one matrix product.
    constexpr Eigen::Index batchSize = 256;
    using Nearest = std::pair<float, std::uint32_t>;
    const Features from = fpfhOf(source);
    const Features to = fpfhOf(target);
    const Eigen::VectorXf lengths = to.colwise().squaredNorm();
    const Nearest none{std::numeric_limits<float>::infinity(), 0};
    std::vector forward(source.size(), none);
    std::vector backward((from.cols() + batchSize - 1) / batchSize, std::vector(target.size(), none));
    tbb::parallel_for(std::size_t{0}, backward.size(), [&](std::size_t part) {
        const auto first = static_cast<Eigen::Index>(part) * batchSize;
        const Eigen::MatrixXf products =
            to.transpose() * from.middleCols(first, std::min(batchSize, from.cols() - first));
        for (Eigen::Index column = 0; column < products.cols(); ++column) {
            const auto point = static_cast<std::uint32_t>(first + column);
            const float length = from.col(point).squaredNorm();
            for (std::uint32_t other = 0; other < target.size(); ++other) {
                const float squaredDistance = length + lengths[other] - 2 * products(other, column);
                if (squaredDistance < forward[point].first) {
                    forward[point] = {squaredDistance, other};
                }
                if (squaredDistance < backward[part][other].first) {
                    backward[part][other] = {squaredDistance, point};
                }
            }
        }
    });
    std::vector<Match> matches;
    for (std::uint32_t point = 0; point < source.size(); ++point) {
        matches.push_back({point, forward[point].second});
    }
    for (std::uint32_t other = 0; other < target.size(); ++other) {
        Nearest best = none;
        for (const std::vector<Nearest>& part : backward) {
            best = std::min(best, part[other]);
        }
        if (forward[best.second].second == other) {
            matches[best.second].mutual = true;
        } else {
            matches.push_back({best.second, other});
        }
    }
    return matches;
}

} // namespace thermarover::registration
