#pragma once

#include "surface.hpp"

namespace thermarover::registration {

struct Viewpoint {
    Vector3f position;
    bool stated = false; ///< By the scan's file, and not merely guessed.
};

/// The space that a scanner saw through, as the nearest return in each direction.
class FreeSpace {
public:
    /// Looks from the one of `viewpoints` from which the fewest points hide each other. If many do from each, the scan
    /// was not taken from one place, and nothing is known to be free.
    FreeSpace(std::span<const Offset3> points, std::span<const Viewpoint> viewpoints);

    /// The share of a surface that lies well within it.
    double conflictOf(const Surface& other, const Pose& T_scan_other) const;

    /// Absent if nothing is known to be free.
    const std::optional<Vector3f>& viewpoint() const { return viewpoint_; }

private:
    std::optional<Vector3f> viewpoint_;
    std::vector<float> ranges_; ///< Zero where nothing is known.
};

} // namespace thermarover::registration
