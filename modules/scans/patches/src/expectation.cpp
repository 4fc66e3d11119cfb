#include "steps.hpp"

#include <tbb/parallel_for.h>

namespace thermarover::patches {
namespace {

/// The paper's W: the weight of a point at the edge of a patch's reach.
constexpr float edgeWeight = 0.01F;

/// Work is shared out in this many parts whatever the cores, so that sums are always taken in the same order.
constexpr std::size_t parts = 8;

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

/// Calls `take` with each patch that reaches a position and its probability, and returns the likeliest or -1.
template <typename Take>
int weigh(const Model& model, const std::vector<int>& candidates, const Vector3f& position, const Sample& sample,
          const Take& take) {
    constexpr std::size_t mostAtOnePoint = 16;
    std::array<std::pair<float, int>, mostAtOnePoint> weights;
    std::size_t count = 0;
    float sum = 0;
    for (const int index : candidates) {
        const TiledPatch& patch = model[index];
        const float reach = patch.squaredReach(position, sample.spacing);
        if (reach <= 1 && count < mostAtOnePoint && sample.agreesWith(patch.normal())) {
            // Each patch has a deviation of its own, so its Gaussian is normalised, and a thin patch beats a thick one.
            weights[count++] = {std::exp(std::log(edgeWeight) * reach) / patch.noise(), index};
        }
    }
    // At a corner each patch would take the other's noise from beyond its own end, and be tilted by it.
    for (std::size_t at = 0; at < count; ++at) {
        for (std::size_t other = 0; other < count; ++other) {
            weights[at].first *=
                other == at ? 1 : model[weights[at].second].shareBefore(model[weights[other].second], position) + 1e-3F;
        }
        sum += weights[at].first + std::numeric_limits<float>::min();
    }
    for (std::size_t at = 0; at < count; ++at) {
        take(weights[at].second, weights[at].first / sum);
    }
    return count == 0 ? -1 : std::max_element(weights.begin(), weights.begin() + count)->second;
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
            labels[at] = weigh(model, candidates[at / Samples::blockSize], samples[at].position, samples[at],
                               [&](int patch, float probability) { sums[patch].add(samples[at], probability); });
        });
    std::vector<Members> sets(model.size());
    for (std::uint32_t at = 0; at < labels.size(); ++at) {
        if (labels[at] >= 0) {
            sets[labels[at]].push_back(at);
        }
    }
    return patchesOf(samples, std::move(sets), supports);
}

std::vector<Moments> expectAll(std::span<const Offset3> points, const Samples& samples, const Model& model,
                               std::vector<std::int32_t>& labels) {
    const Candidates candidates = candidatesOf(samples, model);
    labels.resize(points.size());
    return sumOver<Moments>(points.size(), model.size(), [&](std::size_t point, std::vector<Moments>& sums) {
        const std::uint32_t at = samples.ofPoint[point];
        const Vector3f position = vectorOf(points[point]) - samples.middle;
        labels[point] = weigh(model, candidates[at / Samples::blockSize], position, samples[at],
                              [&](int patch, float probability) { sums[patch].add(position, probability); });
    });
}

} // namespace thermarover::patches
