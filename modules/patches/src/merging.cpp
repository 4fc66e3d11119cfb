#include "steps.hpp"

#include "thermarover/core/disjoint_sets.hpp"
#include "thermarover/core/min_queue.hpp"

#include <tbb/parallel_for.h>

namespace thermarover::patches {
namespace {

/// Two sets lie in one plane if the common plane takes neither farther from its points than this many deviations.
constexpr double mostExcess = 0.8;
/// So do two that meet without a step at less than this angle, as the halves of a wall that is not quite straight do.
constexpr double gentlestBend = 0.09;
/// Patches at a greater angle are not even compared.
constexpr float leastCosine = 0.5F;

} // namespace

double unlikeness(const Support& a, const Support& b) {
    const PlaneFit first = a.moments.fit();
    const PlaneFit second = b.moments.fit();
    const PlaneFit both = (a + b).moments.fit();
    const double noise = std::sqrt(
        (std::pow(a.noiseOf(first), 2) * a.moments.weight + std::pow(b.noiseOf(second), 2) * b.moments.weight) /
        (a + b).moments.weight);
    const auto excessOf = [&](const Support& set, const PlaneFit& own) {
        // Chance alone lets a few points fit their own plane better.
        const double excess = set.moments.meanSquareDistanceTo(both) - std::pow(own.deviations[0], 2);
        return std::sqrt(
            std::max(0.0, excess / std::pow(std::max(noise, set.noiseOf(own)), 2) - 8 / set.moments.weight));
    };
    const double apart = std::max(excessOf(a, first), excessOf(b, second)) / mostExcess;

    const double share = first.deviations[2] / (first.deviations[2] + second.deviations[2]);
    const Vector3d seam = first.centre + share * (second.centre - first.centre);
    const double side = first.normal().dot(second.normal()) < 0 ? -1 : 1;
    const double step =
        std::abs(first.normal().dot(seam - first.centre) - side * second.normal().dot(seam - second.centre));
    const double angle = first.normal().cross(second.normal()).norm();
    return std::min(apart, std::max({angle / gentlestBend, step / (2.5 * noise), apart / 4}));
}

Model merge(const Samples& samples, Model model) {
    const int count = static_cast<int>(model.size());
    std::vector<Support> supports(count);
    std::vector<std::vector<int>> neighbours(count);
    std::vector<Eigen::Vector4f> balls;
    for (const TiledPatch& patch : model) {
        balls.emplace_back() << patch.fit.centre.cast<float>(), patch.radius();
    }
    tbb::parallel_for(0, count, [&](int patch) {
        supports[patch] = supportOf(samples, model[patch].members);
        for (int other = 0; other < patch; ++other) {
            const float reach = balls[patch].w() + balls[other].w();
            if ((balls[patch] - balls[other]).head<3>().squaredNorm() < reach * reach &&
                std::abs(model[patch].normal().dot(model[other].normal())) > leastCosine &&
                model[patch].adjoins(model[other])) {
                neighbours[patch].push_back(other);
            }
        }
    });
    MinQueue<double, std::pair<int, int>> queue;
    for (int patch = 0; patch < count; ++patch) {
        for (const int other : neighbours[patch]) {
            queue.push({unlikeness(supports[patch], supports[other]), {patch, other}});
        }
    }
    DisjointSets groups(count);
    for (; !queue.empty();) {
        const auto [before, pair] = queue.top();
        queue.pop();
        const int first = groups.find(pair.first);
        const int second = groups.find(pair.second);
        // Either may have grown since. A pair that has become less alike waits for its new turn.
        const double now = first == second ? 1 : unlikeness(supports[first], supports[second]);
        if (now < 1 && now > before + 0.1) {
            queue.push({now, pair});
        } else if (now < 1) {
            groups.join(first, second);
            supports[groups.find(first)] = supports[first] + supports[second];
        }
    }
    std::vector<Members> sets(count);
    for (int patch = 0; patch < count; ++patch) {
        Members& set = sets[groups.find(patch)];
        set.insert(set.end(), model[patch].members.begin(), model[patch].members.end());
    }
    return patchesOf(samples, std::move(sets));
}

} // namespace thermarover::patches
