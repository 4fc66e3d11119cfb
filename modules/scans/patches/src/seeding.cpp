#include "steps.hpp"

#include "thermarover/core/disjoint_sets.hpp"

#include <random>

namespace thermarover::patches {
namespace {

/// A seed's thickness is under this share of its width, and its width over this share of its length.
constexpr double thickestSeed = 0.3;
constexpr double narrowestSeed = 0.05;
/// In samples. No set is halved into smaller parts.
constexpr std::size_t smallestSeed = 30;
/// A smooth region grows between samples whose normals are within 26 degrees. This is the cosine.
constexpr float leastSmoothCosine = 0.9F;
/// No region grows from a sample to one this many times denser. A stray point is far from all others, and must not join
/// the surfaces on either side of it.
constexpr float mostSpacingRatio = 1.5F;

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
    const bool partsAreRough = 4 * seeded < set.size();
    const bool wholeIsFlat =
        plane.thickness() < thickestSeed && plane.deviations[1] > narrowestSeed * plane.deviations[2];
    if (partsAreRough && wholeIsFlat) {
        seeds.resize(before);
        seeds.emplace_back(set.begin(), set.end());
        return set.size();
    }
    return seeded;
}

enum class Region { Smooth, Any };

/// Region growing: the connected sets of unexplained samples.
std::vector<Members> growRegions(const Samples& samples, const std::vector<char>& explained, Region kind) {
    const auto growsTo = [&](const Sample& from, const Sample& to) {
        return from.spacing < mostSpacingRatio * to.spacing &&
               (kind == Region::Any || std::abs(from.normal.dot(to.normal)) > leastSmoothCosine);
    };
    const int count = static_cast<int>(samples.size());
    DisjointSets regions(count);
    for (int sample = 0; sample < count; ++sample) {
        for (const std::uint32_t other : samples.links[sample]) {
            if (explained[sample] == 0 && explained[other] == 0 && growsTo(samples[sample], samples[other])) {
                regions.join(static_cast<int>(other), sample);
            }
        }
    }
    std::vector<Members> sets(count);
    for (int sample = 0; sample < count; ++sample) {
        sets[regions.find(sample)].push_back(sample);
    }
    std::erase_if(sets, [](const Members& set) { return set.size() < leastMembers; });
    return sets;
}

void markExplained(const Members& members, std::vector<char>& explained) {
    for (const std::uint32_t member : members) {
        explained[member] = 1;
    }
}

/// Adds seeds among the samples that neither a patch nor one of the `seeds` so far explains.
void addRoughSeeds(const Samples& samples, std::vector<char> explained, std::vector<Members>& seeds) {
    for (const Members& seed : seeds) {
        markExplained(seed, explained);
    }
    for (std::size_t sample = 0; sample < samples.size(); ++sample) {
        if (samples.isStray(sample)) {
            explained[sample] = 1;
        }
    }
    for (Members& region : growRegions(samples, explained, Region::Any)) {
        // With no flat part, it is left to splitting to find what is in it.
        if (addFlatParts(samples, region, seeds) == 0) {
            seeds.push_back(std::move(region));
        }
    }
}

} // namespace

void seedPatches(const Samples& samples, Model& model) {
    std::vector<char> explained(samples.size());
    for (const TiledPatch& patch : model) {
        markExplained(patch.members, explained);
    }
    std::vector<Members> seeds;
    std::size_t seeded = 0;
    for (Members& region : growRegions(samples, explained, Region::Smooth)) {
        seeded += addFlatParts(samples, region, seeds);
    }
    // Rough parts wait until the smooth ones have grown to their edges, and so give few new seeds.
    const auto unexplained = static_cast<std::size_t>(std::count(explained.begin(), explained.end(), 0));
    if (4 * seeded < unexplained) {
        addRoughSeeds(samples, std::move(explained), seeds);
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
        const auto nearest = std::min_element(planes.begin(), planes.end(),
                                              [&](const auto& a, const auto& b) { return away(a) < away(b); });
        sets[nearest - planes.begin()].push_back(sample);
    }
    return patchesOf(samples, std::move(sets));
}

} // namespace thermarover::patches
