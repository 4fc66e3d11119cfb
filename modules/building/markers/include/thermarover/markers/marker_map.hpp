#pragma once

#include "thermarover/core/error.hpp"
#include "thermarover/markers/tag_family.hpp"
#include "thermarover/network/network.hpp"

#include <functional>
#include <set>

namespace thermarover {

/// The thesis's types (4.3.3). One marker can be of several.
enum class MarkerType {
    General,      ///< At a named place or an end, or only to keep the spacing.
    Turn,         ///< Where one can turn.
    Caution,      ///< The last before a turn.
    Verification, ///< The first after a turn.
    LevelChange   ///< At a lift, stairs, ramp or escalator to another floor.
};
inline constexpr EnumNames<MarkerType, 5> markerTypeNames{
    {"general", "turn", "caution", "verification", "level-change"}};

enum class Mounting { Ceiling, Wall };
inline constexpr EnumNames<Mounting, 2> mountingNames{{"ceiling", "wall"}};

struct MarkerOptions {
    double spacing = 4; ///< The greatest distance between markers along a lane.
    TagFamily family = TagFamily::Tag36h11;
    Mounting mounting = Mounting::Ceiling;
    double size = 0.15; ///< The edge of the square where the tag's black and white borders meet.
    double ceilingHeight = 2.7;
    double wallHeight = 1.2; ///< Of a tag's centre.

    friend bool operator==(const MarkerOptions&, const MarkerOptions&) = default;
};

inline constexpr double leastMarkerSpacing = 0.5;
inline constexpr double mostMarkerSpacing = 100;

struct Marker {
    int id = 0; ///< The tag's number.
    std::set<MarkerType> types;
    std::string floor;
    Point2 position; ///< Where the paper hangs.
    Point2 anchor;   ///< The point of the network that it marks.
    Mounting mounting = Mounting::Ceiling;
    double facing = 0; ///< Radians from +x: which way a tag on a wall looks, or the top of one on the ceiling points.
    std::string node;  ///< The node that it marks, if it marks one.

    friend bool operator==(const Marker&, const Marker&) = default;
};

struct MarkerMap {
    std::vector<Marker> markers; ///< By number.
    /// No longer needed but perhaps still hanging, so their numbers are not given out again.
    std::vector<Marker> retired;

    friend bool operator==(const MarkerMap&, const MarkerMap&) = default;
};

/// Retired ones too. Null if there is none.
const Marker* findMarker(const MarkerMap& map, int id);

/// How far it is from a point of a floor to the wall in a direction; nothing if there is none near.
using WallFinder = std::function<std::optional<double>(const std::string& floor, Point2 point, Point2 direction)>;

/// Places as few markers as the thesis's rules and the spacing allow. Those of `previous` keep their number and their
/// place wherever a lane still passes them. A marker that finds no wall goes on the ceiling.
/// Throws InputError, naming a larger family, if the tags run out.
MarkerMap placeMarkers(const Network& network, const MarkerOptions& options, const MarkerMap& previous = {},
                       const WallFinder& findWall = {});

/// One run of a robot told to drive straight: how far it went, and how far to the side it then was.
struct DriftTrial {
    double distance = 0;
    double drift = 0;
};

/// The spacing at which a robot stays within `allowedDrift` of the lane, by the thesis's table 3.1: the shortest
/// run to that drift, less a tenth and rounded down to half a metre. Throws InputError if the trials allow none.
double spacingFromDrift(const std::vector<DriftTrial>& trials, double allowedDrift = 0.3);

} // namespace thermarover
