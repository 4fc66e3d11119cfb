#include "thermarover/building_jobs/marking.hpp"

#include "thermarover/core/text.hpp"
#include "thermarover/floorplan/measuring.hpp"

namespace thermarover {

namespace {

/// Metres. A marker with no wall as near as this hangs from the ceiling.
constexpr double farthestWall = 3;

} // namespace

MarkerMap neededMarkers(const Project& project, Warnings& warnings, bool afresh) {
    if (project.network.nodes.empty()) {
        throw InputError("there is no network to put markers on", "Build the network first.");
    }
    std::map<std::string, std::shared_ptr<const FloorPlan>> plans;
    const bool onWalls = project.markerOptions.mounting == Mounting::Wall;
    if (onWalls) {
        for (const Floor& floor : project.floors) {
            plans[floor.id] = mendedPlan(floor);
        }
    }
    const auto findWall = [&](const std::string& floor, Point2 point, Point2 direction) -> std::optional<double> {
        if (!plans[floor]) {
            return std::nullopt;
        }
        if (const auto wall = firstBlockedPoint(*plans[floor], {{point, point + direction * farthestWall}})) {
            // Furniture gets moved, so no marker hangs on it.
            if (!plans[floor]->isInterpreted() || plans[floor]->shadeAt(*wall) != shade::object) {
                return distance(point, *wall);
            }
        }
        return std::nullopt;
    };
    MarkerMap kept;
    if (!afresh) {
        kept = project.markers;
    }
    MarkerMap map = placeMarkers(project.network, project.markerOptions, kept, findWall);
    const auto elsewhere = std::count_if(map.markers.begin(), map.markers.end(), [&](const Marker& marker) {
        return marker.mounting != project.markerOptions.mounting;
    });
    if (elsewhere > 0 && onWalls) {
        warnings.push_back(counted(elsewhere, "marker") +
                           " on the ceiling: already mounted there, or with no wall of the plan within 3 m.");
    } else if (elsewhere > 0) {
        warnings.push_back(counted(elsewhere, "marker") + " left on walls: already mounted there.");
    }
    return map;
}

} // namespace thermarover
