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

/// The sets of unexplained samples that hang together by links which `joins` accepts.
template <typename Joins>
std::vector<Members> clustersOf(const Samples& samples, const std::vector<char>& explained, const Joins& joins) {
    const int count = static_cast<int>(samples.size());
    DisjointSets clusters(count);
    for (int sample = 0; sample < count; ++sample) {
        for (const std::uint32_t other : samples.links[sample]) {
            // A stray point is far from all, and must not join the surfaces on either side of it.
            if (explained[sample] == 0 && explained[other] == 0 &&
                samples[sample].spacing < 1.5F * samples[other].spacing && joins(samples[sample], samples[other])) {
                clusters.join(static_cast<int>(other), sample);
            }
        }
    }
    std::vector<Members> sets(count);
    for (int sample = 0; sample < count; ++sample) {
        sets[clusters.find(sample)].push_back(sample);
    }
    std::erase_if(sets, [](const Members& set) { return set.size() < leastMembers; });
    return sets;
}

} // namespace

void addPatches(const Samples& samples, Model& model) {
    std::vector<char> explained(samples.size());
    const auto explain = [&](const Members& members) {
        std::for_each(members.begin(), members.end(), [&](std::uint32_t member) { explained[member] = 1; });
    };
    std::for_each(model.begin(), model.end(), [&](const TiledPatch& patch) { explain(patch.members); });
    std::vector<Members> seeds;
    std::size_t seeded = 0;
    for (Members& set : clustersOf(samples, explained, [](const Sample& a, const Sample& b) {
             return std::abs(a.normal.dot(b.normal)) > 0.9F;
         })) {
        seeded += addFlatParts(samples, set, seeds);
    }
    // Rough parts wait until the smooth ones have grown to their edges.
    const bool roughToo = 4 * seeded < static_cast<std::size_t>(std::count(explained.begin(), explained.end(), 0));
    std::for_each(seeds.begin(), seeds.end(), explain);
    for (std::size_t sample = 0; sample < samples.size(); ++sample) {
        explained[sample] = samples.isStray(sample) ? 1 : explained[sample];
    }
    for (Members& set : roughToo ? clustersOf(samples, explained, [](const Sample&, const Sample&) { return true; })
                                 : std::vector<Members>{}) {
        // With no flat part, it is left to splitting to find what is in it.
        if (addFlatParts(samples, set, seeds) == 0) {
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
