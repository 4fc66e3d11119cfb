#pragma once

#include "thermarover/allocation/round.hpp"
#include "thermarover/floorplan/floor_plan.hpp"
#include "thermarover/markers/marker_map.hpp"

#include <memory>

namespace thermarover {

/// The building and its round as they were when a mission began. Editing the project does not change it.
struct Site {
    std::map<std::string, std::shared_ptr<const FloorPlan>> plans; ///< By floor, for those that have one.
    Network network;
    MarkerOptions markerOptions;
    std::vector<Marker> markers;
    Round round;
    double robotRadius = 0.2;
    std::map<std::string, double> ceilings; ///< The ceiling's height above each floor, in metres.
    /// By floor, the places at which simulated faults have been mended. A simulation leaves those faults out.
    std::map<std::string, Polyline> repairs;

    double ceilingOf(const std::string& floor) const {
        const auto own = ceilings.find(floor);
        return own != ceilings.end() ? own->second : markerOptions.ceilingHeight;
    }

    std::vector<Marker> markersOn(const std::string& floor) const;

    /// The round's robot of that name; for another name, one like its last.
    Robot robotCalled(const std::string& name) const;

    /// Whether another robot of the round has the same dock.
    bool sharesDock(const std::string& name) const;

    /// Null if the round has no dock.
    const Node* dockOf(const std::string& name) const { return network.findNode(round.depotOf(robotCalled(name))); }
};

} // namespace thermarover
