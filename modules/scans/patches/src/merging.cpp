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
/// A patch explains nothing that one so many times thinner does.
constexpr float mostThicker = 3;
constexpr double thickestSheet = 0.62;
/// Patches at a greater angle are not even compared.
constexpr float leastCosine = 0.5F;

/// The share of a patch's samples that lie within so much of the reach of any of `others`.
double shareReached(const Samples& samples, const TiledPatch& patch, std::span<const TiledPatch* const> others,
                    float reach, bool anyTilt = false) {
    const std::size_t probes = std::min<std::size_t>(patch.members.size(), 150);
    double reached = 0;
    for (std::size_t probe = 0; probe < probes; ++probe) {
        const Sample& sample = samples[patch.members[probe * patch.members.size() / probes]];
        reached += std::any_of(others.begin(), others.end(),
                               [&](const TiledPatch* other) {
                                   return other->squaredReach(sample.position, sample.spacing) < reach * reach &&
                                          (anyTilt || sample.agreesWith(other->normal()));
                               })
                       ? 1
                       : 0;
    }
    return reached / static_cast<double>(probes);
}

/// The paper's test, that the points of one lie within the grid size of the other's plane.
bool mayBeLayers(const Support& a, const Support& b) {
    const PlaneFit first = a.moments.fit();
    const PlaneFit second = b.moments.fit();
    const auto [thin, thick] = std::pair<double, double>(std::minmax(a.noiseOf(first), b.noiseOf(second)));
    const double apart = a.moments.weight < b.moments.weight ? a.moments.meanSquareDistanceTo(second)
                                                             : b.moments.meanSquareDistanceTo(first);
    return std::abs(first.normal().dot(second.normal())) > 0.9 && thick < mostThicker * thin &&
           std::sqrt(apart) < 3.5 * thick;
}

/// If they also lie over each other, they are layers of one noisy surface, although each is thin.
bool areLayers(const Samples& samples, const TiledPatch& a, const TiledPatch& b) {
    return shareReached(samples, a, {{&b}}, 1) > 0.4 || shareReached(samples, b, {{&a}}, 1) > 0.4;
}

} // namespace

void prune(const Samples& samples, Model& model) {
    std::stable_sort(model.begin(), model.end(),
                     [](const auto& a, const auto& b) { return a.members.size() > b.members.size(); });
    std::vector<const TiledPatch*> owners(samples.size());
    for (const TiledPatch& patch : model) {
        std::for_each(patch.members.begin(), patch.members.end(),
                      [&](std::uint32_t member) { owners[member] = &patch; });
    }
    std::vector<char> kept(model.size());
    tbb::parallel_for(std::size_t{0}, model.size(), [&](std::size_t patch) {
        const Members& members = model[patch].members;
        const auto strays = std::count_if(members.begin(), members.end(),
                                          [&](std::uint32_t member) { return samples.isStray(member); });
        const bool haze = 3 * strays > std::ssize(members) && model[patch].noise() > samples.usualSpacing / 2;
        kept[patch] = !haze && model[patch].isPlanar(thickestSheet) && model[patch].standsOut(samples, owners) ? 1 : 0;
    });
    std::vector<const TiledPatch*> others;
    for (std::size_t patch = model.size(); patch-- > 0;) {
        others.clear();
        for (std::size_t other = 0; other < model.size() && kept[patch] != 0; ++other) {
            if (other != patch && kept[other] != 0 && model[other].noise() < mostThicker * model[patch].noise() &&
                (model[other].fit.centre - model[patch].fit.centre).norm() <
                    model[other].radius() + model[patch].radius()) {
                others.push_back(&model[other]);
            }
        }
        const auto isHost = [&](const TiledPatch& other) {
            return other.members.size() > 4 * model[patch].members.size() &&
                   std::abs(other.normal().dot(model[patch].normal())) > 0.9F &&
                   other.noise() < 2 * mostThicker * model[patch].noise() && kept[&other - model.data()] != 0 &&
                   shareReached(samples, model[patch], {{&other}}, 1) > 0.75;
        };
        const bool needed = kept[patch] != 0 &&
                            std::none_of(model.begin(), model.begin() + static_cast<std::ptrdiff_t>(patch), isHost) &&
                            shareReached(samples, model[patch], others, 0.7F) < 0.8;
        // The noise at the rim of large walls can pass for a small sheet across them.
        std::erase_if(others, [&](const TiledPatch* other) {
            return other->members.size() < 4 * model[patch].members.size() || other->noise() > 2 * model[patch].noise();
        });
        kept[patch] = needed && shareReached(samples, model[patch], others, 1, true) < 0.85 ? 1 : 0;
    }
    std::erase_if(model, [&](const TiledPatch& patch) { return kept[&patch - model.data()] == 0; });
}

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
            std::max(0.0, excess / std::pow(std::clamp(noise, set.noiseOf(own), mostThicker * set.noiseOf(own)), 2) -
                              8 / set.moments.weight));
    };
    const double angle = first.normal().cross(second.normal()).norm();
    // A sharp corner shows at a smaller excess.
    const double apart = std::max(excessOf(a, first), excessOf(b, second)) * (1 + angle * angle) / mostExcess;

    const double share = first.deviations[2] / (first.deviations[2] + second.deviations[2]);
    const Vector3d seam = first.centre + share * (second.centre - first.centre);
    const double side = first.normal().dot(second.normal()) < 0 ? -1 : 1;
    const double step =
        std::abs(first.normal().dot(seam - first.centre) - side * second.normal().dot(seam - second.centre));
    return std::min(apart, std::max({angle / gentlestBend, step / (2.5 * std::min(a.noiseOf(first), b.noiseOf(second))),
                                     apart / 4}));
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
    DisjointSets groups(count);
    const auto join = [&](int first, int second) {
        supports[first] = supports[first] + supports[second];
        groups.join(first, second);
    };
    for (int patch = 0; patch < count; ++patch) {
        for (const int other : neighbours[patch]) {
            queue.emplace(unlikeness(supports[patch], supports[other]), std::pair(patch, other));
        }
    }
    while (!queue.empty()) {
        const auto [before, pair] = queue.top();
        queue.pop();
        const int first = groups.find(pair.first);
        const int second = groups.find(pair.second);
        // Either may have grown since. A pair that has become less alike waits for its new turn.
        const double now = first == second ? 1 : unlikeness(supports[first], supports[second]);
        if (now < 1 && now > before + 0.1) {
            queue.emplace(now, pair);
        } else if (now < 1) {
            join(first, second);
        }
    }
    for (int patch = 0; patch < count; ++patch) {
        for (const int other : neighbours[patch]) {
            if (groups.find(patch) != groups.find(other) &&
                mayBeLayers(supports[groups.find(patch)], supports[groups.find(other)]) &&
                areLayers(samples, model[patch], model[other])) {
                join(groups.find(patch), groups.find(other));
            }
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
