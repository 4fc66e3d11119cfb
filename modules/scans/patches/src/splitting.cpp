#include "steps.hpp"

#include <tbb/parallel_for.h>

#include <numeric>

namespace thermarover::patches {
namespace {

constexpr int deepestSplit = 6;
constexpr int mostBins = 64;
/// Above 1, so that what is split is not merged again at once.
constexpr double leastBend = 1.15;
/// A patch that overlaps thinner ones is cut on trial; if it was one plane after all, merging mends it.
constexpr double suspectedBend = 0.4;
constexpr double leastRidgeSlope = 0.3;

struct Cut {
    Vector3f direction = Vector3f::Zero();
    std::vector<float> positions; ///< Rising.
    double merit = 0;
};

/// A cut makes any lump look flatter, and a sliver off the end of a noisy wall looks like a wall across it.
bool areSheets(const std::array<PlaneFit, 2>& sides, double thicknessOfBoth) {
    const double noise = std::max(sides[0].deviations[0], sides[1].deviations[0]);
    const double width = std::min(sides[0].deviations[1], sides[1].deviations[1]);
    return width > 1.25 * noise &&
           (thicknessOfBoth < 0.7 || std::max(sides[0].thickness(), sides[1].thickness()) < 0.45);
}

/// The samples along one direction of the plane, in bins of the grid size or, for a small patch, finer.
class Profile {
public:
    Profile(const Samples& samples, const Members& members, const Vector3f& direction, float gridSize)
        : direction_(direction) {
        float end = -start_;
        for (const std::uint32_t member : members) {
            start_ = std::min(start_, direction.dot(samples[member].position));
            end = std::max(end, direction.dot(samples[member].position));
        }
        const int count = static_cast<int>(std::clamp((end - start_) / gridSize, 12.0F, 1.0F * mostBins));
        width_ = std::max((end - start_) / static_cast<float>(count), 1e-20F);
        before_.resize(count + 1);
        for (const std::uint32_t member : members) {
            const auto bin = static_cast<int>((direction.dot(samples[member].position) - start_) / width_);
            before_[std::min(bin, count - 1) + 1].add(samples[member]);
        }
        std::partial_sum(before_.begin(), before_.end(), before_.begin());
    }

    /// Through the emptiest bin, if that holds less than two thirds of the mean bin on either side of it, and by more
    /// than the noise of counting.
    Cut atGap() const {
        Cut best;
        const int count = static_cast<int>(before_.size()) - 1;
        for (int bin = 1; bin + 1 < count; ++bin) {
            const double left = before_[bin].moments.weight;
            const double right = before_.back().moments.weight - before_[bin + 1].moments.weight;
            const double expected = std::min(left / bin, right / (count - bin - 1));
            const double held = before_[bin + 1].moments.weight - left;
            if (const double merit = 1 - held / expected;
                (held == 0 ? expected > 4 : held < 2 * expected / 3 - 3 * std::sqrt(expected)) && merit > best.merit) {
                best = {direction_, {middleOf(bin)}, merit};
            }
        }
        return best;
    }

    /// Where two planes fit best, if those are not one.
    Cut atBend(double thickness, double leastUnlikeness) const {
        std::pair best{std::numeric_limits<double>::infinity(), std::size_t{0}};
        for (std::size_t bin = 1; bin + 1 < before_.size(); ++bin) {
            const std::array sides{before_[bin].moments, before_.back().moments - before_[bin].moments};
            if (std::min(sides[0].weight, sides[1].weight) >= leastMembers) {
                const std::array planes{sides[0].fit(), sides[1].fit()};
                const auto misfit = [&](int side) {
                    return sides[side].weight * std::pow(planes[side].deviations[0], 2);
                };
                best = areSheets(planes, thickness) ? std::min(best, {misfit(0) + misfit(1), bin}) : best;
            }
        }
        const Support& left = before_[best.second];
        if (best.second == 0 || unlikeness(left, before_.back() - left) < leastUnlikeness) {
            return {};
        }
        return {direction_, {start_ + static_cast<float>(best.second) * width_}, 1 / (best.first + 1e-30)};
    }

    /// A plane laid across a zigzag is mended by no single cut. These three are at a steep ridge and at its two feet.
    Cut atRidge(const PlaneFit& plane) const {
        std::vector<std::pair<double, float>> heights;
        for (int bin = 0; bin + 1 < std::ssize(before_); ++bin) {
            if (const Moments held = before_[bin + 1].moments - before_[bin].moments; held.weight >= leastMembers) {
                heights.emplace_back(plane.normal().dot(held.sum / held.weight - plane.centre), middleOf(bin));
            }
        }
        Cut best;
        for (auto top = heights.begin() + (heights.empty() ? 0 : 1); heights.end() - top > 1; ++top) {
            const auto lower = [&](const auto& a, const auto& b) { return top->first * (a.first - b.first) < 0; };
            const std::array feet{*std::min_element(heights.begin(), top, lower),
                                  *std::min_element(top + 1, heights.end(), lower)};
            double rise = std::numeric_limits<double>::infinity();
            for (const auto& [height, position] : feet) {
                const double above = (top->first - height) * (top->first < 0 ? -1 : 1);
                rise = std::min(rise, above > leastRidgeSlope * std::abs(position - top->second) ? above : 0);
            }
            if (rise > std::max(plane.deviations[0], best.merit)) {
                best = {direction_, {feet[0].second, top->second, feet[1].second}, rise};
            }
        }
        return best;
    }

private:
    float middleOf(int bin) const { return start_ + (static_cast<float>(bin) + 0.5F) * width_; }
    Vector3f direction_;
    float start_ = std::numeric_limits<float>::infinity();
    float width_ = 0;
    std::vector<Support> before_; ///< The sums of all bins before each.
};

void splitInto(std::vector<Members>& pieces, const Samples& samples, Members members, float gridSize, int depth,
               double leastUnlikeness = leastBend) {
    Cut gap;
    Cut bend;
    Cut ridge;
    if (members.size() >= 2 * leastMembers && depth < deepestSplit) {
        const PlaneFit plane = supportOf(samples, members).moments.fit();
        const Eigen::Matrix3f axes = plane.axes.cast<float>();
        for (int eighth = 0; eighth < 4; ++eighth) {
            const float angle = static_cast<float>(eighth) * std::numbers::pi_v<float> / 4;
            const Profile profile(samples, members, std::cos(angle) * axes.col(2) + std::sin(angle) * axes.col(1),
                                  gridSize);
            for (const auto& [best, cut] : {std::pair(&gap, profile.atGap()),
                                            std::pair(&bend, profile.atBend(plane.thickness(), leastUnlikeness)),
                                            std::pair(&ridge, profile.atRidge(plane))}) {
                *best = cut.merit > best->merit ? cut : *best;
            }
        }
    }
    const Cut& cut = bend.merit > 0 ? bend : gap.merit > 0 ? gap : ridge;
    if (cut.positions.empty()) {
        pieces.push_back(std::move(members));
        return;
    }
    std::vector<Members> strips(cut.positions.size() + 1);
    for (const std::uint32_t member : members) {
        const float along = cut.direction.dot(samples[member].position);
        strips[std::upper_bound(cut.positions.begin(), cut.positions.end(), along) - cut.positions.begin()].push_back(
            member);
    }
    for (Members& strip : strips) {
        splitInto(pieces, samples, std::move(strip), gridSize, depth + 1);
    }
}

/// A plane laid across a corner also takes the fringes of the walls beyond it, which would hide the bend.
Members ownMembersOf(const Samples& samples, const TiledPatch& patch, const Model& model) {
    constexpr float clearlyThinner = 0.8F;
    // Two of their three deviations of reach. With all three, too little is left of a short wall to show its direction.
    constexpr float fringe = 2.0F / 3;
    Members own = patch.members;
    for (const TiledPatch& other : model) {
        if (other.noise() < clearlyThinner * patch.noise() && other.members.size() > patch.members.size() &&
            other.adjoins(patch)) {
            std::erase_if(own, [&](std::uint32_t member) {
                return other.squaredReach(samples[member].position, samples[member].spacing) < fringe * fringe;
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
        const bool suspect = 10 * own.size() < 9 * model[patch].members.size();
        splitInto(pieces[patch], samples, std::move(own), model[patch].gridSize(), 0,
                  suspect ? suspectedBend : leastBend);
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
    // Only the hopeless go now: a narrow piece may yet grow into a sheet.
    std::erase_if(whole, [](const TiledPatch& patch) { return !patch.isPlanar(0.8); });
    return whole;
}

} // namespace thermarover::patches
