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

#include <map>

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

/// A patch is warped if its deviation is this many times its roughness,
constexpr double leastWarp = 1.5;
/// though it is no thicker than this share of its width, as a slice through clutter is,
constexpr double thickestWarp = 0.05;
/// and pieces of it are within 10 degrees of it (this is the cosine).
constexpr double leastWarpCosine = 0.985;
/// Two patches run into each other if this many links join them, with a mean step of less than this many roughnesses.
constexpr int leastSeamLinks = 10;
constexpr double mostSeamStep = 2;
/// Two flat patches that do so within 2 degrees, which is less than any ramp, are one uneven surface. This is the
/// cosine.
constexpr double leastUnevenCosine = 0.9994;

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

double roughnessOf(const Samples& samples, const Members& members) {
    double sum = 0;
    for (const std::uint32_t member : members) {
        sum += std::max(samples[member].roughness, samples[member].blur);
    }
    return sum / static_cast<double>(std::max<std::size_t>(members.size(), 1));
}

bool isWarped(const PlaneFit& plane, double roughness) {
    return plane.deviations[0] > leastWarp * roughness && plane.thickness() < thickestWarp;
}

/// Where the samples of two patches are each other's neighbours.
struct Seam {
    int links = 0;
    double rise = 0; ///< Summed over the links, from the first patch to the second.
    double roughness = 0;

    bool isSmooth() const { return links >= leastSeamLinks && std::abs(rise) < mostSeamStep * roughness; }
};

/// By the pair of patches, the later one first.
std::map<std::pair<int, int>, Seam> seamsOf(const Samples& samples, const Model& model) {
    std::vector<int> owners(samples.size(), -1);
    for (int patch = 0; patch < std::ssize(model); ++patch) {
        for (const std::uint32_t member : model[patch].members) {
            owners[member] = patch;
        }
    }
    std::map<std::pair<int, int>, Seam> seams;
    for (std::uint32_t sample = 0; sample < samples.size(); ++sample) {
        for (const std::uint32_t other : samples.links[sample]) {
            if (owners[other] >= 0 && owners[other] < owners[sample]) {
                Seam& seam = seams[{owners[sample], owners[other]}];
                ++seam.links;
                seam.rise += model[owners[other]].normal().dot(samples[other].position - samples[sample].position);
                seam.roughness += std::max(samples[sample].roughness, samples[sample].blur);
            }
        }
    }
    return seams;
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

    /// A scanner's range errs by centimetres with the angle and the colour of a surface, so a flat ceiling comes out as
    /// a shallow cone, and is cut into rings. Where a patch is that far from flat, its plane says little about
    /// its neighbours. They join it if they pass the paper's test, or run into it without a step.
    void joinWarped() {
        std::vector<double> roughness;
        for (const Members& group : sets()) {
            roughness.push_back(roughnessOf(samples_, group));
        }
        auto seams = seamsOf(samples_, model_);
        for (const auto& [patch, other] : closePairs_) {
            int larger = groups_.find(patch);
            int smaller = groups_.find(other);
            if (supports_[larger].moments.weight < supports_[smaller].moments.weight) {
                std::swap(larger, smaller);
            }
            const PlaneFit plane = supports_[larger].moments.fit();
            const Moments& piece = supports_[smaller].moments;
            const double cosine = std::abs(plane.normal().dot(piece.fit().normal()));
            if (larger == smaller || cosine < leastWarpCosine) {
                continue;
            }
            const bool warped = isWarped(plane, roughness[larger]);
            const bool passesPapersTest =
                std::sqrt(piece.meanSquareDistanceTo(plane)) < mostLayerDistance * plane.deviations[0];
            const bool runsOn = seams[{patch, other}].isSmooth() &&
                                (piece + supports_[larger].moments).fit().thickness() < thickestWarp;
            if ((warped && (passesPapersTest || runsOn)) || (runsOn && cosine > leastUnevenCosine)) {
                join(larger, smaller);
                roughness[groups_.find(larger)] = roughness[larger];
            }
        }
    }

    /// Step 2 of the paper: a new plane is fitted to the samples of each group, and trimmed.
    Model mergedPatches() { return patchesOf(samples_, sets()); }

    /// The same, but a group's patch is as thick as the group is, and the others stay as they are.
    Model thickPatches() {
        Model model;
        std::vector<Members> members = sets();
        for (std::size_t group = 0; group < members.size(); ++group) {
            if (members[group].size() == model_[group].members.size()) {
                model.push_back(model_[group]);
            } else if (!members[group].empty()) {
                const PlaneFit plane = supports_[group].moments.fit();
                model.emplace_back(samples_, std::move(members[group]), plane, supports_[group].noiseOf(plane));
            }
        }
        return model;
    }

private:
    using PatchPair = std::pair<int, int>;

    std::vector<Members> sets() {
        std::vector<Members> sets(model_.size());
        for (int patch = 0; patch < std::ssize(model_); ++patch) {
            Members& set = sets[groups_.find(patch)];
            set.insert(set.end(), model_[patch].members.begin(), model_[patch].members.end());
        }
        return sets;
    }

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

Model mergeWarped(const Samples& samples, const Model& model) {
    Merger merger(samples, model);
    // A group that has grown is more warped than its pieces were, and takes some that they did not.
    merger.joinWarped();
    merger.joinWarped();
    return merger.thickPatches();
}

} // namespace thermarover::patches
