#include "steps.hpp"

#include <tbb/parallel_for.h>

#include <numeric>

namespace thermarover::patches {
namespace {

constexpr int deepestSplit = 6;
constexpr int mostBins = 64;
/// Above 1, so that what is split is not merged again at once.
constexpr double leastBend = 1.15;

struct Cut {
    Vector3f direction;
    float position = 0;
    double merit = 0;
};

/// A cut makes any lump look flatter, and a sliver off the end of a noisy wall looks like a wall across it.
bool areSheets(const std::array<PlaneFit, 2>& sides, double thicknessOfBoth) {
    const double noise = std::max(sides[0].deviations[0], sides[1].deviations[0]);
    const double width = std::min(sides[0].deviations[1], sides[1].deviations[1]);
    return width > TUNE(0, 1.35) * noise &&
           (thicknessOfBoth < TUNE(1, 0.7) || std::max(sides[0].thickness(), sides[1].thickness()) < 0.45);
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
                best = {direction_, start_ + (static_cast<float>(bin) + 0.5F) * width_, merit};
            }
        }
        return best;
    }

    /// Where two planes fit best, if those are not one.
    Cut atBend(double thickness) const {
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
        if (best.second == 0 || unlikeness(left, before_.back() - left) < leastBend) {
            return {};
        }
        return {direction_, start_ + static_cast<float>(best.second) * width_, 1 / (best.first + 1e-30)};
    }

private:
    Vector3f direction_;
    float start_ = std::numeric_limits<float>::infinity();
    float width_ = 0;
    std::vector<Support> before_; ///< The sums of all bins before each.
};

void splitInto(std::vector<Members>& pieces, const Samples& samples, Members members, float gridSize, int depth) {
    Cut gap;
    Cut bend;
    if (members.size() >= 2 * leastMembers && depth < deepestSplit) {
        const PlaneFit plane = supportOf(samples, members).moments.fit();
        const Eigen::Matrix3f axes = plane.axes.cast<float>();
        for (int eighth = 0; eighth < 4; ++eighth) {
            const float angle = static_cast<float>(eighth) * std::numbers::pi_v<float> / 4;
            const Profile profile(samples, members, std::cos(angle) * axes.col(2) + std::sin(angle) * axes.col(1),
                                  gridSize);
            for (const auto& [best, cut] :
                 {std::pair(&gap, profile.atGap()), std::pair(&bend, profile.atBend(plane.thickness()))}) {
                *best = cut.merit > best->merit ? cut : *best;
            }
        }
    }
    const Cut& cut = bend.merit > 0 ? bend : gap;
    if (cut.merit == 0) {
        pieces.push_back(std::move(members));
        return;
    }
    const auto middle = std::stable_partition(members.begin(), members.end(), [&](std::uint32_t member) {
        return cut.direction.dot(samples[member].position) < cut.position;
    });
    splitInto(pieces, samples, {members.begin(), middle}, gridSize, depth + 1);
    splitInto(pieces, samples, {middle, members.end()}, gridSize, depth + 1);
}

} // namespace

Model split(const Samples& samples, Model model) {
    std::vector<std::vector<Members>> pieces(model.size());
    tbb::parallel_for(std::size_t{0}, model.size(), [&](std::size_t patch) {
        splitInto(pieces[patch], samples, model[patch].members, model[patch].gridSize(), 0);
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
    std::erase_if(whole, [](const TiledPatch& patch) { return !patch.isPlanar(TUNE(2, 0.8)); });
    return whole;
}

} // namespace thermarover::patches
