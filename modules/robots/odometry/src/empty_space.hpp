#pragma once

#include "motion.hpp"

#include "thermarover/core/grid.hpp"

namespace thermarover::odometry {

/// The space that one sweep's beams went through, as an image of ranges.
class EmptySpace {
public:
    EmptySpace(std::span<const Offset3> points, const Pose& T_map_sensor);

    /// Only if the beams on all sides of the point went well beyond it.
    bool contains(const Vector3f& point) const {
        const auto [pixel, range] = sightOf(point);
        return pixel >= 0 && 1.02F * range + 0.2F < clearTo_[pixel];
    }

    const Vector3f& eye() const { return eye_; }

private:
    /// The pixel, or -1, and the range.
    std::pair<int, float> sightOf(const Vector3f& point) const;

    Eigen::Matrix3f toSensor_;
    Vector3f eye_;
    Grid<float> clearTo_;
};

/// Marks what is just above or below moving points too: the outermost rings have no beams beyond them to go by.
void spreadUpright(std::span<const Offset3> points, std::vector<char>& moving);

} // namespace thermarover::odometry
