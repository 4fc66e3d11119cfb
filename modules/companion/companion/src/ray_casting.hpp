#pragma once

#include "thermarover/cloud/point_cloud.hpp"

namespace thermarover::companion {

struct RayHit {
    Point3 point{};
    double distance = 0;
    double value = 0; ///< The field's value at the hit, or NaN if there is no field.
};

/// The first face that a ray meets, from its front unless `bothSides`. Of a cloud without faces, the first point within
/// half a degree.
std::optional<RayHit> castRay(const PointCloud& cloud, const ScalarField* field, const Point3& start,
                              const Point3& direction, bool bothSides);

} // namespace thermarover::companion
