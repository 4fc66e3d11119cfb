#include "landings.hpp"

#include "thermarover/floorplan/placing.hpp"

#include <fmt/format.h>

namespace thermarover {
namespace {

std::string_view wordFor(EdgeKind kind) {
    if (kind == EdgeKind::Elevator) {
        return "lift";
    }
    return kind == EdgeKind::Ramp ? "ramp" : "stairs";
}

} // namespace

void LandingJoiner::addFloor(Network& network, const Floor& floor, const FloorPlan& plan, double robotRadius,
                             const std::string& idPrefix, Warnings& warnings) {
    for (const PlanLanding& landing : plan.model.landings) {
        if (const auto node = addLandingNode(network, plan, robotRadius, floor.id, landing)) {
            stops_[landing.globalId].push_back({landing, idPrefix + *node, floor.elevation});
            continue;
        }
        const Point2 position = plan.T_map_plan * landing.position;
        warnings.push_back(fmt::format("{}: no lane reaches the {} at x = {:.1f} m, y = {:.1f} m. Join the floors by "
                                       "hand if there is a way.",
                                       floor.name, wordFor(landing.kind), position.x, position.y));
    }
}

void LandingJoiner::join(Network& building) const {
    for (const auto& [globalId, stops] : stops_) {
        for (std::size_t i = 1; i < stops.size(); ++i) {
            const Stop& lower = stops[i - 1];
            const Stop& upper = stops[i];
            // The order starts again where the same model was added twice.
            if (upper.landing.order > lower.landing.order && findLane(building, {lower.node, upper.node}) == nullptr) {
                joinFloors(building, lower.node, upper.node, upper.landing.kind, upper.elevation - lower.elevation);
            }
        }
    }
}

} // namespace thermarover
