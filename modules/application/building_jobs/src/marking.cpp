#include "thermarover/building_jobs/marking.hpp"

#include "thermarover/core/text.hpp"
#include "thermarover/floorplan/measuring.hpp"

namespace thermarover {

MarkerMap neededMarkers(const Project& project, Warnings& warnings, bool afresh) {
    constexpr double farthestWall = 3;
    if (project.network.nodes.empty()) {
        throw InputError("there is no network to put markers on", "Build the network first.");
    }
    std::map<std::string, std::shared_ptr<const FloorPlan>> plans;
    for (Floor floor : project.markerOptions.mounting == Mounting::Wall ? project.floors : std::vector<Floor>{}) {
        std::erase_if(floor.marks, [](const PlanMark& mark) { return mark.kind == PlanMark::Kind::KeepOut; });
        plans[floor.id] = markedPlan(floor);
    }
    const auto findWall = [&](const std::string& floor, Point2 point, Point2 direction) -> std::optional<double> {
        const auto wall =
            plans[floor] ? firstBlockedPoint(*plans[floor], {{point, point + direction * farthestWall}}) : std::nullopt;
        return wall ? std::optional(distance(point, *wall)) : std::nullopt;
    };
    MarkerMap map =
        placeMarkers(project.network, project.markerOptions, afresh ? MarkerMap{} : project.markers, findWall);
    const auto elsewhere = std::count_if(map.markers.begin(), map.markers.end(), [&](const Marker& marker) {
        return marker.mounting != project.markerOptions.mounting;
    });
    if (elsewhere > 0) {
        warnings.push_back(counted(elsewhere, "marker") +
                           (project.markerOptions.mounting == Mounting::Wall
                                ? " on the ceiling, having hung there already or having no wall on a plan within 3 m."
                                : " left on walls, having hung there already."));
    }
    return map;
}

} // namespace thermarover
