#pragma once

#include "thermarover/markers/marker_map.hpp"
#include "thermarover/markers/tag_detection.hpp"

namespace thermarover {

/// Where a traveller is, according to one image of the phone's camera.
struct MarkerSight {
    int marker = 0;
    double heading = 0; ///< Radians from +x.
    /// Whether the traveller stands at this marker. A marker that is seen across a junction or down a corridor gives
    /// only the heading.
    bool isAt = false;
};

/// Browsers do not report a camera's field of view. This value is typical for phones, in degrees across the longer
/// side.
inline constexpr double phoneFieldOfView = 66;

/// From the tags in one image of a phone that is held upright or flat. `front` is the camera on the screen's side.
/// Nothing if none of them is in the map.
std::optional<MarkerSight> sightOf(std::span<const TagSighting> tags, int width, int height, bool front,
                                   const MarkerMap& map, const MarkerOptions& options);

} // namespace thermarover
