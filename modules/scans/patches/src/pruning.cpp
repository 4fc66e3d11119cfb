// Pruning. The paper only removes patches that have no supported tile, but any slice through clutter has some.
// The thresholds are empirical.

#include "steps.hpp"

#include <tbb/parallel_for.h>

namespace thermarover::patches {
namespace {

/// The greatest thickness of a patch that is kept, as a share of its width.
constexpr double thickestSheet = 0.62;

/// A patch is large beside another if it has this many times its samples.
constexpr std::size_t largeRatio = 4;
/// A large patch within 26 degrees of a small one (this is the cosine) absorbs it if it reaches this share of it.
constexpr float leastHostCosine = 0.9F;
constexpr double leastAbsorbedShare = 0.75;
/// A patch is redundant if this share of its samples is well within the reach of others: within this part of it.
constexpr double leastRedundantShare = 0.8;
constexpr float wellWithinReach = 0.7F;
/// A patch is only the rim of large ones if they reach this share of its samples.
constexpr double leastRimShare = 0.85;

using PatchList = std::vector<const TiledPatch*>;

/// A thick patch of which over a third are stray points.
bool isHaze(const Samples& samples, const TiledPatch& patch) {
    const auto strays =
        std::ranges::count_if(patch.members, [&](std::uint32_t member) { return samples.isStray(member); });
    return 3 * strays > std::ssize(patch.members) && patch.noise() > samples.medianSpacing / 2;
}

/// For each patch, whether it is a surface when judged by itself.
std::vector<char> findSurfaces(const Samples& samples, const Model& model) {
    PatchList owners(samples.size());
    for (const TiledPatch& patch : model) {
        for (const std::uint32_t member : patch.members) {
            owners[member] = &patch;
        }
    }
    std::vector<char> isSurface(model.size());
    tbb::parallel_for(std::size_t{0}, model.size(), [&](std::size_t index) {
        const TiledPatch& patch = model[index];
        isSurface[index] = !isHaze(samples, patch) && patch.isPlanar(thickestSheet) && patch.standsOut(samples, owners);
    });
    return isSurface;
}

bool absorbs(const Samples& samples, const TiledPatch& host, const TiledPatch& patch) {
    return host.members.size() > largeRatio * patch.members.size() &&
           std::abs(host.normal().dot(patch.normal())) > leastHostCosine &&
           host.noise() < 2 * mostNoiseRatio * patch.noise() &&
           shareReached(samples, patch, {{&host}}) > leastAbsorbedShare;
}

/// The noise at the rim of large walls can pass for a small sheet across them.
bool isRimOf(const Samples& samples, const TiledPatch& patch, PatchList nearby) {
    std::erase_if(nearby, [&](const TiledPatch* other) {
        return other->members.size() < largeRatio * patch.members.size() || other->noise() > 2 * patch.noise();
    });
    return shareReached(samples, patch, nearby, 1, Normals::Ignored) >= leastRimShare;
}

/// Whether the other patches that are `kept` explain the samples of the one at `index`.
bool isExplained(const Samples& samples, const Model& model, const std::vector<char>& kept, std::size_t index) {
    const TiledPatch& patch = model[index];
    PatchList nearby;
    for (std::size_t at = 0; at < model.size(); ++at) {
        if (at == index || kept[at] == 0) {
            continue;
        }
        const TiledPatch& other = model[at];
        if (absorbs(samples, other, patch)) {
            return true;
        }
        if (other.noise() < mostNoiseRatio * patch.noise() &&
            (other.fit.centre - patch.fit.centre).norm() < other.radius() + patch.radius()) {
            nearby.push_back(&other);
        }
    }
    return shareReached(samples, patch, nearby, wellWithinReach) >= leastRedundantShare ||
           isRimOf(samples, patch, nearby);
}

} // namespace

Model prune(const Samples& samples, Model model) {
    std::stable_sort(model.begin(), model.end(),
                     [](const auto& a, const auto& b) { return a.members.size() > b.members.size(); });
    std::vector<char> kept = findSurfaces(samples, model);
    // The smallest go first, so that of two patches that explain each other the larger stays.
    for (std::size_t patch = model.size(); patch-- > 0;) {
        if (kept[patch] != 0 && isExplained(samples, model, kept, patch)) {
            kept[patch] = 0;
        }
    }
    Model pruned;
    for (std::size_t patch = 0; patch < model.size(); ++patch) {
        if (kept[patch] != 0) {
            pruned.push_back(std::move(model[patch]));
        }
    }
    return pruned;
}

} // namespace thermarover::patches
