#pragma once

#include "thermarover/cloud/point_cloud.hpp"

#include <map>

namespace thermarover::las {

/// What a file says of its coordinates, in either or both of two ways.
struct ReferenceSystem {
    std::string wkt;
    std::map<int, double> geoKeys; ///< GeoTIFF's, by their numbers.
};

/// The metres in one unit of x, y and z; one where the file does not say. `step` is the least difference in x that the
/// file can hold, and `y` is that of any of its points: degrees become metres at that latitude.
Point3 unitsOf(const ReferenceSystem& system, double step, double y);

} // namespace thermarover::las
