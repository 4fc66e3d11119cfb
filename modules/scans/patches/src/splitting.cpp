// Patch split (section II.C of the paper). The paper cuts only at gaps; here patches are also cut at bends and ridges.

#include "profile.hpp"
#include "steps.hpp"

#include <tbb/parallel_for.h>

#include <numbers>

namespace thermarover::patches {
namespace {

/// How often the pieces of one patch are cut again in one iteration.
constexpr int deepestSplit = 6;
/// The least dissimilarity of the two sides of a bend. It is above 1, so that merging does not undo the cut.
constexpr double leastBend = 1.15;
/// The same for a patch that overlaps thinner ones, which is cut on trial. If it was one plane, merging mends it.
constexpr double suspectedBend = 0.4;
/// As a share of its width. Only hopeless pieces are dropped here, since a narrow one may yet grow into a sheet.
constexpr double thickestPiece = 0.8;

void keepBetter(Cut& best, Cut other) {
    if (other.merit > best.merit) {
        best = std::move(other);
    }
}

/// Tries the paper's four directions: 0, 45, 90 and 135 degrees. A bend is cut before a gap, and that before a ridge.
Cut bestCutOf(const Samples& samples, const Members& members, float gridSize, double leastDissimilarity) {
    const PlaneFit plane = supportOf(samples, members).moments.fit();
    const Eigen::Matrix3f axes = plane.axes.cast<float>();
    Cut gap;
    Cut bend;
    Cut ridge;
    for (int eighth = 0; eighth < 4; ++eighth) {
        const float angle = static_cast<float>(eighth) * std::numbers::pi_v<float> / 4;
        const Profile profile(samples, members, std::cos(angle) * axes.col(2) + std::sin(angle) * axes.col(1),
                              gridSize);
        keepBetter(gap, profile.cutAtGap());
        keepBetter(bend, profile.cutAtBend(plane.thickness(), leastDissimilarity));
        keepBetter(ridge, profile.cutAtRidge(plane));
    }
    if (bend.merit > 0) {
        return bend;
    }
    if (gap.merit > 0) {
        return gap;
    }
    return ridge;
}

void splitInto(std::vector<Members>& pieces, const Samples& samples, Members members, float gridSize, int depth,
               double leastDissimilarity = leastBend) {
    Cut cut;
    if (members.size() >= 2 * leastMembers && depth < deepestSplit) {
        cut = bestCutOf(samples, members, gridSize, leastDissimilarity);
    }
    if (cut.positions.empty()) {
        pieces.push_back(std::move(members));
        return;
    }
    std::vector<Members> strips(cut.positions.size() + 1);
    for (const std::uint32_t member : members) {
        const float along = cut.direction.dot(samples[member].position);
        const auto nextCut = std::upper_bound(cut.positions.begin(), cut.positions.end(), along);
        strips[nextCut - cut.positions.begin()].push_back(member);
    }
    for (Members& strip : strips) {
        splitInto(pieces, samples, std::move(strip), gridSize, depth + 1);
    }
}

/// A patch's samples without those on the fringes of larger, thinner patches. A plane laid across a corner takes such
/// samples from the walls beyond it, and they would hide the bend.
Members ownMembersOf(const Samples& samples, const TiledPatch& patch, const Model& model) {
    constexpr float clearlyThinner = 0.8F; // A share of the patch's noise.
    // Two of their three deviations of reach. With all three, too little is left of a short wall to show its direction.
    constexpr float fringe = 2.0F / 3;
    Members own = patch.members;
    for (const TiledPatch& other : model) {
        if (other.noise() < clearlyThinner * patch.noise() && other.members.size() > patch.members.size() &&
            other.adjoins(patch)) {
            std::erase_if(own, [&](std::uint32_t member) {
                return other.squaredDistanceInReaches(samples[member].position, samples[member].spacing) <
                       fringe * fringe;
            });
        }
    }
    return own;
}

} // namespace

Model split(const Samples& samples, Model model) {
    std::vector<std::vector<Members>> pieces(model.size());
    tbb::parallel_for(std::size_t{0}, model.size(), [&](std::size_t patch) {
        Members own = ownMembersOf(samples, model[patch], model);
        const bool overlapsThinner = 10 * own.size() < 9 * model[patch].members.size();
        splitInto(pieces[patch], samples, std::move(own), model[patch].gridSize(), 0,
                  overlapsThinner ? suspectedBend : leastBend);
    });
    Model whole;
    std::vector<Members> sets;
    for (std::size_t patch = 0; patch < model.size(); ++patch) {
        if (pieces[patch].size() == 1) {
            whole.push_back(std::move(model[patch]));
        } else {
            std::move(pieces[patch].begin(), pieces[patch].end(), std::back_inserter(sets));
        }
    }
    Model cut = patchesOf(samples, std::move(sets));
    std::move(cut.begin(), cut.end(), std::back_inserter(whole));
    std::erase_if(whole, [](const TiledPatch& patch) { return !patch.isPlanar(thickestPiece); });
    return whole;
}

} // namespace thermarover::patches
