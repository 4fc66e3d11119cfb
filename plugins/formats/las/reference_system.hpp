#pragma once

#include "thermarover/cloud/point_cloud.hpp"
#include "thermarover/core/account.hpp"
#include "thermarover/core/geometry.hpp"

#include <map>

namespace thermarover::las {

/// What a file says of its coordinates, in either or both of two ways.
struct ReferenceSystem {
    std::string wkt;
    std::map<int, double> geoKeys; ///< GeoTIFF's, by their numbers.
};

/// The metres in one unit of x, y and z; one where the file does not say. `step` is the least difference in x that the
/// file can hold, and `place` is near its points: a degree, or a unit of a stretched projection, is measured there.
Point3 unitsOf(const ReferenceSystem& system, double step, Point2 place, Account& account);

} // namespace thermarover::las
