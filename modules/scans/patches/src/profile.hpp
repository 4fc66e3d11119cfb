#pragma once

#include "samples.hpp"

namespace thermarover::patches {

/// Parallel cuts across a patch.
struct Cut {
    Vector3f direction = Vector3f::Zero();
    std::vector<float> positions; ///< Along that direction, in rising order. There are none if it is not to be cut.
    double merit = 0;             ///< It can be compared only between cuts of one kind.
};

/// A patch's samples projected onto one direction in its plane (II.C), in bins of about the grid size.
class Profile {
public:
    Profile(const Samples& samples, const Members& members, const Vector3f& direction, float gridSize);

    /// The paper's cut, through the emptiest bin.
    Cut cutAtGap() const;

    /// The cut at which two planes fit best, if they have at least this dissimilarity. A noisy corner has no gap.
    Cut cutAtBend(double thickness, double leastDissimilarity) const;

    /// Three cuts, at a steep ridge and at its two feet. No single cut mends a plane that was laid across a zigzag.
    Cut cutAtRidge(const PlaneFit& plane) const;

private:
    int binCount() const { return static_cast<int>(before_.size()) - 1; }
    float middleOf(int bin) const { return start_ + (static_cast<float>(bin) + 0.5F) * width_; }

    Vector3f direction_;
    float start_ = std::numeric_limits<float>::infinity();
    float width_ = 0;
    std::vector<Support> before_; ///< For each bin the sums of all bins before it, and last the sums of all.
};

} // namespace thermarover::patches
