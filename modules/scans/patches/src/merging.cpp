// Merging (section II.D of the paper).
//
// The paper merges two close patches if the points of one lie, on average, within the grid size of the other's plane.
// That is three deviations, so a shallow step or bend passes it. Here the main test is `dissimilarity`, which asks how
// much worse one common plane fits than two. A form of the paper's test is kept for patches that lie over each other.
//
// The thresholds are empirical. Each comment says what its value separates.

#include "steps.hpp"

#include "thermarover/core/disjoint_sets.hpp"
#include "thermarover/core/min_queue.hpp"

#include <tbb/parallel_for.h>

namespace thermarover::patches {
namespace {

/// Patches more than 60 degrees apart are not even compared. This is the cosine.
constexpr float leastNeighbourCosine = 0.5F;

/// In deviations of the noise. Two sets are coplanar if their common plane adds less error than this to either.
constexpr double mostExcessError = 0.8;
/// A set of n samples fits its own plane better by chance alone. This many variances of the noise, over n, are allowed.
constexpr double chanceExcess = 8;

/// The halves of a wall that is not quite straight are merged too. They meet at less than 5 degrees (this is the sine),
constexpr double mostWallBend = 0.09;
/// with a step of less than this many deviations between them,
constexpr double mostWallStep = 2.5;
/// and have less than this many times the excess error that is allowed otherwise.
constexpr double bentWallAllowance = 4;

/// A pair whose dissimilarity has grown by more than this while it was queued is no longer taken for the most similar.
constexpr double requeueMargin = 0.1;

/// Two layers of one noisy surface are within 26 degrees of each other (this is the cosine),
constexpr double leastLayerCosine = 0.9;
/// are less than this many deviations apart, where the paper has three,
constexpr double mostLayerDistance = 3.5;
/// and more than this share of the samples of one is within reach of the other.
constexpr double leastLayerOverlap = 0.4;

/// The root mean square error that the common plane adds to a set's own plane, in deviations of the noise.
double excessError(const Support& set, const PlaneFit& own, const PlaneFit& common, double pooledNoise) {
    const double addedVariance = set.moments.meanSquareDistanceTo(common) - std::pow(own.deviations[0], 2);
    const double noise = std::clamp(pooledNoise, set.noiseOf(own), mostNoiseRatio * set.noiseOf(own));
    return std::sqrt(std::max(0.0, addedVariance / std::pow(noise, 2) - chanceExcess / set.moments.weight));
}

/// The distance between two planes at the seam, which divides the line between their centres by their lengths.
double stepBetween(const PlaneFit& first, const PlaneFit& second) {
    const double share = first.deviations[2] / (first.deviations[2] + second.deviations[2]);
    const Vector3d seam = first.centre + share * (second.centre - first.centre);
    const double aboveFirst = first.normal().dot(seam - first.centre);
    const double aboveSecond = second.normal().dot(seam - second.centre);
    if (first.normal().dot(second.normal()) < 0) {
        return std::abs(aboveFirst + aboveSecond);
    }
    return std::abs(aboveFirst - aboveSecond);
}

/// After the paper's test: the samples of the smaller set lie about within the grid size of the larger one's plane.
bool areParallelAndClose(const Support& a, const Support& b) {
    const PlaneFit first = a.moments.fit();
    const PlaneFit second = b.moments.fit();
    const double lesserNoise = std::min(a.noiseOf(first), b.noiseOf(second));
    const double greaterNoise = std::max(a.noiseOf(first), b.noiseOf(second));
    const bool firstIsSmaller = a.moments.weight < b.moments.weight;
    const double meanSquareDistance =
        firstIsSmaller ? a.moments.meanSquareDistanceTo(second) : b.moments.meanSquareDistanceTo(first);
    return std::abs(first.normal().dot(second.normal())) > leastLayerCosine &&
           greaterNoise < mostNoiseRatio * lesserNoise &&
           std::sqrt(meanSquareDistance) < mostLayerDistance * greaterNoise;
}

bool lieOverEachOther(const Samples& samples, const TiledPatch& a, const TiledPatch& b) {
    return shareReached(samples, a, {{&b}}) > leastLayerOverlap || shareReached(samples, b, {{&a}}) > leastLayerOverlap;
}

/// Gathers the patches into groups, each of which becomes one patch.
class Merger {
public:
    Merger(const Samples& samples, const Model& model)
        : samples_(samples), model_(model), supports_(model.size()), groups_(model.size()) {
        tbb::parallel_for(std::size_t{0}, model.size(),
                          [&](std::size_t patch) { supports_[patch] = supportOf(samples, model[patch].members); });
        findClosePairs();
    }

    /// Joins the coplanar groups, the most similar first.
    void joinCoplanar() {
        MinQueue<double, PatchPair> queue;
        for (const PatchPair& pair : closePairs_) {
            queue.emplace(dissimilarity(supports_[pair.first], supports_[pair.second]), pair);
        }
        while (!queue.empty()) {
            const auto [whenQueued, pair] = queue.top();
            queue.pop();
            const int first = groups_.find(pair.first);
            const int second = groups_.find(pair.second);
            if (first == second) {
                continue;
            }
            // Either group may have grown since the pair was queued.
            const double now = dissimilarity(supports_[first], supports_[second]);
            if (now < 1 && now > whenQueued + requeueMargin) {
                queue.emplace(now, pair);
            } else if (now < 1) {
                join(first, second);
            }
        }
    }

    /// EM can slice one noisy surface into thin parallel layers, which no common plane fits as well as their own.
    void joinLayers() {
        for (const auto& [patch, other] : closePairs_) {
            const int first = groups_.find(patch);
            const int second = groups_.find(other);
            if (first != second && areParallelAndClose(supports_[first], supports_[second]) &&
                lieOverEachOther(samples_, model_[patch], model_[other])) {
                join(first, second);
            }
        }
    }

    /// Step 2 of the paper: a new plane is fitted to the samples of each group, and trimmed.
    Model mergedPatches() {
        std::vector<Members> sets(model_.size());
        for (int patch = 0; patch < std::ssize(model_); ++patch) {
            Members& set = sets[groups_.find(patch)];
            set.insert(set.end(), model_[patch].members.begin(), model_[patch].members.end());
        }
        return patchesOf(samples_, std::move(sets));
    }

private:
    using PatchPair = std::pair<int, int>;

    /// Step 1 of the paper: patches are close if their boxes overlap when each is grown by the grid size.
    void findClosePairs() {
        std::vector<Vector3f> centres;
        std::vector<float> radii;
        for (const TiledPatch& patch : model_) {
            centres.emplace_back(patch.fit.centre.cast<float>());
            radii.push_back(patch.radius());
        }
        std::vector<std::vector<PatchPair>> pairsOfPatch(model_.size());
        tbb::parallel_for(0, static_cast<int>(model_.size()), [&](int patch) {
            for (int other = 0; other < patch; ++other) {
                const float reach = radii[patch] + radii[other];
                if ((centres[patch] - centres[other]).squaredNorm() < reach * reach &&
                    std::abs(model_[patch].normal().dot(model_[other].normal())) > leastNeighbourCosine &&
                    model_[patch].adjoins(model_[other])) {
                    pairsOfPatch[patch].emplace_back(patch, other);
                }
            }
        });
        for (const std::vector<PatchPair>& pairs : pairsOfPatch) {
            closePairs_.insert(closePairs_.end(), pairs.begin(), pairs.end());
        }
    }

    void join(int first, int second) {
        supports_[first] = supports_[first] + supports_[second];
        groups_.join(first, second);
    }

    const Samples& samples_;
    const Model& model_;
    std::vector<Support> supports_; ///< At the root of each group, the sums of the whole group.
    DisjointSets groups_;
    std::vector<PatchPair> closePairs_;
};

} // namespace

double dissimilarity(const Support& a, const Support& b) {
    const Support both = a + b;
    const PlaneFit first = a.moments.fit();
    const PlaneFit second = b.moments.fit();
    const PlaneFit common = both.moments.fit();
    const double firstNoise = a.noiseOf(first);
    const double secondNoise = b.noiseOf(second);
    const double pooledNoise =
        std::sqrt((std::pow(firstNoise, 2) * a.moments.weight + std::pow(secondNoise, 2) * b.moments.weight) /
                  both.moments.weight);

    const double excess =
        std::max(excessError(a, first, common, pooledNoise), excessError(b, second, common, pooledNoise));
    const double sine = first.normal().cross(second.normal()).norm();
    // A sharp corner is allowed only half the excess of two parallel planes.
    const double asOnePlane = excess * (1 + sine * sine) / mostExcessError;

    const double step = stepBetween(first, second) / (mostWallStep * std::min(firstNoise, secondNoise));
    const double asBentWall = std::max({sine / mostWallBend, step, asOnePlane / bentWallAllowance});
    return std::min(asOnePlane, asBentWall);
}

Model merge(const Samples& samples, const Model& model) {
    Merger merger(samples, model);
    merger.joinCoplanar();
    merger.joinLayers();
    return merger.mergedPatches();
}

} // namespace thermarover::patches
