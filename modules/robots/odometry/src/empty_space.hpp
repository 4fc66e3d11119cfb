#pragma once

#include "motion.hpp"

#include "thermarover/core/grid.hpp"

namespace thermarover::odometry {

/// The space that one sweep's beams went through, as a range image.
class EmptySpace {
public:
    EmptySpace(std::span<const Offset3> points, const Pose& T_map_sensor);

    /// True only if the beams on all sides of the point went well beyond it.
    bool contains(const Vector3f& point) const {
        // The margin separates a surface that has gone from range noise and from errors of the pose.
        constexpr float marginFactor = 1.02F;
        constexpr float marginMetres = 0.2F;
        const auto [pixel, range] = project(point);
        return pixel >= 0 && marginFactor * range + marginMetres < clearTo_[pixel];
    }

    const Vector3f& sensorPosition() const { return sensorPosition_; }

private:
    /// A point's pixel, or -1 if it is outside the image, and its range.
    std::pair<int, float> project(const Vector3f& point) const;

    Eigen::Matrix3f toSensor_;
    Vector3f sensorPosition_;
    Grid<float> clearTo_;
};

/// Marks what is just above or below moving points too: the outermost rings have no beams beyond them to go by.
void spreadUpright(std::span<const Offset3> points, std::vector<char>& moving);

} // namespace thermarover::odometry
