#include "steps.hpp"

#include <tbb/parallel_for.h>

namespace thermarover::patches {
namespace {

/// The paper's W (equation 2): the weight of a point at the edge of a patch's reach.
constexpr float edgeWeight = 0.01F;

/// Keeps some weight for a point that lies beyond a corner of every patch that reaches it.
constexpr float leastCornerShare = 1e-3F;

/// Work is shared out in this many parts whatever the cores, so that sums are always taken in the same order.
constexpr std::size_t parts = 8;

/// For each block of samples, the patches that touch it.
using Candidates = std::vector<std::vector<int>>;

Candidates candidatesOf(const Samples& samples, const Model& model) {
    Candidates candidates(samples.blocks.size());
    tbb::parallel_for(std::size_t{0}, candidates.size(), [&](std::size_t block) {
        for (int patch = 0; patch < std::ssize(model); ++patch) {
            if (model[patch].touches(samples.blocks[block])) {
                candidates[block].push_back(patch);
            }
        }
    });
    return candidates;
}

/// The E-step for one position. Calls `take` with each patch that reaches it and its probability, and returns the most
/// probable patch or -1.
template <typename Take>
int expectation(const Model& model, const std::vector<int>& candidates, const Vector3f& position, const Sample& sample,
                const Take& take) {
    constexpr std::size_t mostAtOnePoint = 16;
    std::array<std::pair<float, int>, mostAtOnePoint> buffer; // Squared distances, which become weights.
    std::size_t count = 0;
    for (const int index : candidates) {
        const TiledPatch& patch = model[index];
        const float squaredDistance = patch.squaredDistanceInReaches(position, sample.spacing);
        if (squaredDistance <= 1 && count < mostAtOnePoint && sample.agreesWith(patch.normal())) {
            buffer[count++] = {squaredDistance, index};
        }
    }
    if (count == 0) {
        return -1;
    }
    if (count == 1) {
        take(buffer[0].second, 1);
        return buffer[0].second;
    }
    const std::span weights(buffer.data(), count);
    // Equations 1 and 2. Unlike the paper's, each patch has a deviation of its own, so its Gaussian is normalised, and
    // a thin patch beats a thick one.
    for (auto& [weight, patch] : weights) {
        weight = std::exp(std::log(edgeWeight) * weight) / model[patch].noise();
    }
    // At a corner each patch would take the other's noise from beyond its own end, and be tilted by it.
    float sum = 0;
    for (auto& [weight, patch] : weights) {
        for (const auto& [otherWeight, other] : weights) {
            if (other != patch) {
                weight *= model[patch].probabilityBefore(model[other], position) + leastCornerShare;
            }
        }
        sum += weight + std::numeric_limits<float>::min();
    }
    for (const auto& [weight, patch] : weights) {
        take(patch, weight / sum);
    }
    return std::max_element(weights.begin(), weights.end())->second;
}

/// Calls `visit` with each item and the sums of its part, and adds those up.
template <typename Sums, typename Visit>
std::vector<Sums> sumOver(std::size_t items, std::size_t patches, const Visit& visit) {
    std::vector sums(parts, std::vector<Sums>(patches));
    tbb::parallel_for(std::size_t{0}, parts, [&](std::size_t part) {
        for (std::size_t item = items * part / parts; item < items * (part + 1) / parts; ++item) {
            visit(item, sums[part]);
        }
    });
    for (std::size_t part = 1; part < parts; ++part) {
        std::transform(sums[0].begin(), sums[0].end(), sums[part].begin(), sums[0].begin(), std::plus());
    }
    return std::move(sums[0]);
}

} // namespace

Model expectAndMaximise(const Samples& samples, const Model& model) {
    const Candidates candidates = candidatesOf(samples, model);
    std::vector<int> labels(samples.size());
    const auto supports =
        sumOver<Support>(samples.size(), model.size(), [&](std::size_t at, std::vector<Support>& sums) {
            labels[at] = expectation(model, candidates[at / Samples::blockSize], samples[at].position, samples[at],
                                     [&](int patch, float probability) { sums[patch].add(samples[at], probability); });
        });
    // The paper's support sets: each sample supports its most probable patch.
    std::vector<Members> sets(model.size());
    for (std::uint32_t at = 0; at < labels.size(); ++at) {
        if (labels[at] >= 0) {
            sets[labels[at]].push_back(at);
        }
    }
    return patchesOf(samples, std::move(sets), supports);
}

Assignment assignAllPoints(std::span<const Offset3> points, const Samples& samples, const Model& model) {
    const Candidates candidates = candidatesOf(samples, model);
    Assignment assignment{.labels = std::vector<std::int32_t>(points.size())};
    const auto assign = [&](std::size_t point, std::vector<Moments>& sums) {
        const std::uint32_t at = samples.ofPoint[point];
        const Vector3f position = vectorOf(points[point]) - samples.middle;
        assignment.labels[point] =
            expectation(model, candidates[at / Samples::blockSize], position, samples[at],
                        [&](int patch, float probability) { sums[patch].add(position, probability); });
    };
    assignment.moments = sumOver<Moments>(points.size(), model.size(), assign);
    return assignment;
}

} // namespace thermarover::patches
