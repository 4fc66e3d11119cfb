#pragma once

#include "space.hpp"

#include <optional>

namespace thermarover::floorplan {

/// The directions in which most walls run. Each stands for its perpendicular too.
class WallAxes {
public:
    explicit WallAxes(const Space& space);

    /// The axis nearest to `direction`, pointing the same way, if it is within `tolerance` radians.
    std::optional<Point2> snap(Point2 direction, double tolerance) const;

private:
    std::vector<double> angles_;
};

} // namespace thermarover::floorplan
