#include "profile.hpp"

#include "steps.hpp"

#include <numeric>

namespace thermarover::patches {
namespace {

/// Bins are finer than the grid on a small patch, and coarser on a large one.
constexpr float leastBins = 12;
constexpr float mostBins = 64;
/// A ridge rises from both its feet by more than this, about 17 degrees.
constexpr double leastRidgeSlope = 0.3;

/// The paper's threshold, read as two thirds of the mean bin, less three deviations of Poisson's counting noise.
bool isGap(double count, double expected) {
    constexpr double leastExpectedInEmptyBin = 4;
    if (count == 0) {
        return expected > leastExpectedInEmptyBin;
    }
    return count < 2 * expected / 3 - 3 * std::sqrt(expected);
}

/// Whether the two sides of a cut are surfaces. The thresholds are empirical.
bool areSheets(const PlaneFit& left, const PlaneFit& right, double thicknessOfBoth) {
    // A sliver off the end of a noisy wall looks like a wall across it, but is no wider than the noise.
    constexpr double leastWidthInDeviations = 1.25;
    // A cut makes any lump look flatter, so the sides of a lump must be clearly thin. Both are shares of the width.
    constexpr double lumpThickness = 0.7;
    constexpr double thickestSideOfLump = 0.45;
    const double noise = std::max(left.deviations[0], right.deviations[0]);
    const double width = std::min(left.deviations[1], right.deviations[1]);
    return width > leastWidthInDeviations * noise &&
           (thicknessOfBoth < lumpThickness || std::max(left.thickness(), right.thickness()) < thickestSideOfLump);
}

/// The mean height of a bin's samples above the patch's plane.
struct BinHeight {
    double height = 0;
    float position = 0;
};

/// How far a ridge stands above its foot, or a valley lies below it. Zero if the flank between them is not steep.
double steepRise(const BinHeight& top, const BinHeight& foot) {
    double rise = top.height - foot.height;
    if (top.height < 0) {
        rise = -rise;
    }
    if (rise > leastRidgeSlope * std::abs(foot.position - top.position)) {
        return rise;
    }
    return 0;
}

} // namespace

Profile::Profile(const Samples& samples, const Members& members, const Vector3f& direction, float gridSize)
    : direction_(direction) {
    float end = -start_;
    for (const std::uint32_t member : members) {
        start_ = std::min(start_, direction.dot(samples[member].position));
        end = std::max(end, direction.dot(samples[member].position));
    }
    const int count = static_cast<int>(std::clamp((end - start_) / gridSize, leastBins, mostBins));
    width_ = std::max((end - start_) / static_cast<float>(count), 1e-20F);
    before_.resize(count + 1);
    for (const std::uint32_t member : members) {
        const auto bin = static_cast<int>((direction.dot(samples[member].position) - start_) / width_);
        before_[std::min(bin, count - 1) + 1].add(samples[member]);
    }
    std::partial_sum(before_.begin(), before_.end(), before_.begin());
}

Cut Profile::cutAtGap() const {
    Cut best;
    for (int bin = 1; bin + 1 < binCount(); ++bin) {
        const double left = before_[bin].moments.weight;
        const double right = before_.back().moments.weight - before_[bin + 1].moments.weight;
        const double count = before_[bin + 1].moments.weight - left;
        // The mean bin of the sparser side.
        const double expected = std::min(left / bin, right / (binCount() - bin - 1));
        const double merit = 1 - count / expected;
        if (isGap(count, expected) && merit > best.merit) {
            best = {direction_, {middleOf(bin)}, merit};
        }
    }
    return best;
}

Cut Profile::cutAtBend(double thickness, double leastDissimilarity) const {
    std::optional<int> bestBin;
    double leastError = std::numeric_limits<double>::infinity();
    for (int bin = 1; bin < binCount(); ++bin) {
        const Moments& left = before_[bin].moments;
        const Moments right = before_.back().moments - left;
        if (std::min(left.weight, right.weight) < leastMembers) {
            continue;
        }
        const PlaneFit leftPlane = left.fit();
        const PlaneFit rightPlane = right.fit();
        const double squaredError =
            left.weight * std::pow(leftPlane.deviations[0], 2) + right.weight * std::pow(rightPlane.deviations[0], 2);
        if (areSheets(leftPlane, rightPlane, thickness) && squaredError < leastError) {
            leastError = squaredError;
            bestBin = bin;
        }
    }
    if (!bestBin || dissimilarity(before_[*bestBin], before_.back() - before_[*bestBin]) < leastDissimilarity) {
        return {};
    }
    return {direction_, {start_ + static_cast<float>(*bestBin) * width_}, 1 / (leastError + 1e-30)};
}

Cut Profile::cutAtRidge(const PlaneFit& plane) const {
    std::vector<BinHeight> bins;
    for (int bin = 0; bin < binCount(); ++bin) {
        const Moments held = before_[bin + 1].moments - before_[bin].moments;
        if (held.weight >= leastMembers) {
            bins.push_back({plane.normal().dot(held.sum / held.weight - plane.centre), middleOf(bin)});
        }
    }
    Cut best;
    for (std::ptrdiff_t at = 1; at + 1 < std::ssize(bins); ++at) {
        const BinHeight& top = bins[at];
        // Heights count towards the side of the plane that the top is on, so valleys are found too.
        const auto isLower = [&](const BinHeight& a, const BinHeight& b) {
            return top.height * (a.height - b.height) < 0;
        };
        const BinHeight& leftFoot = *std::min_element(bins.begin(), bins.begin() + at, isLower);
        const BinHeight& rightFoot = *std::min_element(bins.begin() + at + 1, bins.end(), isLower);
        const double rise = std::min(steepRise(top, leftFoot), steepRise(top, rightFoot));
        if (rise > std::max(plane.deviations[0], best.merit)) {
            best = {direction_, {leftFoot.position, top.position, rightFoot.position}, rise};
        }
    }
    return best;
}

} // namespace thermarover::patches
