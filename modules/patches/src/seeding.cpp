#include "steps.hpp"

#include "thermarover/core/disjoint_sets.hpp"

#include <random>

namespace thermarover::patches {
namespace {

constexpr double thickestSeed = 0.3;
constexpr std::size_t smallestSeed = 30;

/// Halves a set again and again, and keeps the smallest parts that are flat: small where the scan is clean, and large
/// where it is noisy. Returns how many samples those have.
std::size_t addFlatParts(const Samples& samples, std::span<std::uint32_t> set, std::vector<Members>& seeds) {
    const PlaneFit plane = supportOf(samples, set).moments.fit();
    const std::size_t before = seeds.size();
    std::size_t seeded = 0;
    if (set.size() >= 2 * smallestSeed) {
        const Vector3f longest = plane.axes.col(2).cast<float>();
        std::nth_element(set.begin(), set.begin() + std::ssize(set) / 2, set.end(),
                         [&](std::uint32_t a, std::uint32_t b) {
                             return longest.dot(samples[a].position) < longest.dot(samples[b].position);
                         });
        seeded = addFlatParts(samples, set.first(set.size() / 2), seeds);
        seeded += addFlatParts(samples, set.subspan(set.size() / 2), seeds);
    }
    if (4 * seeded < set.size() && plane.thickness() < thickestSeed &&
        plane.deviations[1] > 0.05 * plane.deviations[2]) {
        seeds.resize(before);
        seeds.emplace_back(set.begin(), set.end());
        return set.size();
    }
    return seeded;
}

} // namespace

void addPatches(const Samples& samples, Model& model) {
    const int count = static_cast<int>(samples.size());
    std::vector<char> explained(count);
    for (const TiledPatch& patch : model) {
        for (const std::uint32_t member : patch.members) {
            explained[member] = 1;
        }
    }
    DisjointSets clusters(count);
    for (int sample = 0; sample < count; ++sample) {
        for (const std::uint32_t other : samples.links[sample]) {
            // A stray point is far from all, and must not join the surfaces on either side of it.
            if (explained[sample] == 0 && explained[other] == 0 &&
                samples[sample].spacing < 2 * samples[other].spacing) {
                clusters.join(sample, static_cast<int>(other));
            }
        }
    }
    std::vector<Members> sets(count);
    for (int sample = 0; sample < count; ++sample) {
        sets[clusters.find(sample)].push_back(sample);
    }
    std::vector<Members> seeds;
    for (Members& set : sets) {
        // With no flat part, it is left to splitting to find what is in it.
        if (set.size() >= leastMembers && addFlatParts(samples, set, seeds) == 0) {
            seeds.push_back(std::move(set));
        }
    }
    Model added = patchesOf(samples, std::move(seeds));
    std::move(added.begin(), added.end(), std::back_inserter(model));
}

Model randomPatches(const Samples& samples, int count, std::uint64_t seed) {
    std::mt19937_64 random(seed);
    std::vector<PlaneFit> planes;
    for (int patch = 0; patch < count; ++patch) {
        Moments three;
        for (int corner = 0; corner < 3; ++corner) {
            three.add(samples[random() % samples.size()].position);
        }
        planes.push_back(three.fit());
    }
    std::vector<Members> sets(count);
    for (std::uint32_t sample = 0; sample < samples.size(); ++sample) {
        const auto away = [&](const PlaneFit& plane) {
            return std::abs(plane.normal().dot(samples[sample].position.cast<double>() - plane.centre));
        };
        sets[std::min_element(planes.begin(), planes.end(),
                              [&](const auto& a, const auto& b) { return away(a) < away(b); }) -
             planes.begin()]
            .push_back(sample);
    }
    return patchesOf(samples, std::move(sets));
}

} // namespace thermarover::patches
