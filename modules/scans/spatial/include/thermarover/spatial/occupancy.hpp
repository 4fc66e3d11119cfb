#pragma once

#include "thermarover/cloud/point_cloud.hpp"

#include <memory>

namespace thermarover {

/// A sparse grid of the cubes that a surface passes through, for casting rays. Any number of threads may use it.
class Occupancy {
public:
    /// The cubes must be larger than the gaps between the points.
    Occupancy(std::span<const Offset3> points, float cube);

    float cube() const { return cube_; }

    /// How far it is along a unit vector to the first cube with a point; nothing if that is beyond `limit`.
    std::optional<float> freePath(const Offset3& from, const Offset3& direction, float limit) const;

    /// Whether nothing lies between two points, apart from within `margin` of either.
    bool isClear(const Offset3& from, const Offset3& to, float margin) const;

private:
    struct Blocks;
    float cube_;
    std::shared_ptr<const Blocks> blocks_;
};

} // namespace thermarover
