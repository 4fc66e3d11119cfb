#include "landings.hpp"

#include "thermarover/core/text.hpp"
#include "thermarover/floorplan/placing.hpp"
#include "thermarover/floorplan/room_words.hpp"

#include <fmt/format.h>

namespace thermarover {
namespace {

std::string_view wordFor(EdgeKind kind) {
    if (kind == EdgeKind::Elevator) {
        return "lift";
    }
    return kind == EdgeKind::Ramp ? "ramp" : "stairs";
}

/// A drawing also has lifts and stairs that only their rooms' names tell.
std::vector<PlanLanding> landingsOf(const FloorPlan& plan, const Network& network) {
    constexpr double largestShaft = 12; // square metres
    std::vector<PlanLanding> landings = plan.model.landings;
    for (const Room& room : network.rooms) {
        const bool known = std::ranges::any_of(landings, [&](const PlanLanding& landing) {
            return insideRings(plan.T_map_plan * landing.position, room.outline);
        });
        const bool lift = namesLift(room.name) && room.area < largestShaft;
        if (!known && room.globalId.empty() && (lift || namesStairs(room.name))) {
            landings.push_back({.kind = lift ? EdgeKind::Elevator : EdgeKind::Stairs,
                                .position = plan.T_map_plan.inverse() * room.centre});
        }
    }
    return landings;
}

} // namespace

void LandingJoiner::addFloor(Network& network, const Floor& floor, const FloorPlan& plan, double robotRadius,
                             const std::string& idPrefix, Warnings& warnings) {
    for (const PlanLanding& landing : landingsOf(plan, network)) {
        const Point2 position = plan.T_map_plan * landing.position;
        if (const auto node = addLandingNode(network, plan, robotRadius, floor.id, landing)) {
            stops_.push_back({landing, position, idPrefix + *node, &floor});
        } else {
            warnings.push_back(
                fmt::format("{}: no lane reaches the {} at x = {:.1f} m, y = {:.1f} m. Join the floors by "
                            "hand if there is a way.",
                            floor.name, wordFor(landing.kind), position.x, position.y));
        }
    }
}

const LandingJoiner::Stop* LandingJoiner::stopAbove(const Stop& lower) const {
    // Metres. The foot of a flight and its head lie apart, and a lift goes straight up.
    double nearest = lower.landing.kind == EdgeKind::Elevator ? 1.2 : 4.5;
    const Stop* found = nullptr;
    for (const Stop& upper : stops_) {
        if (upper.floor <= lower.floor || upper.landing.kind != lower.landing.kind) {
            continue;
        }
        // The order starts again where the same model was added twice.
        if (!lower.landing.globalId.empty() && upper.landing.globalId == lower.landing.globalId) {
            return upper.landing.order > lower.landing.order ? &upper : nullptr;
        }
        const bool drawn = lower.landing.globalId.empty() || upper.landing.globalId.empty();
        if (const double away = distance(lower.position, upper.position);
            drawn && upper.floor == lower.floor + 1 && away < nearest) {
            nearest = away;
            found = &upper;
        }
    }
    return found;
}

void LandingJoiner::join(Network& building, Warnings& warnings) const {
    std::size_t guessed = 0;
    for (const Stop& lower : stops_) {
        const Stop* upper = stopAbove(lower);
        if (upper != nullptr && findLane(building, {lower.node, upper->node}) == nullptr) {
            joinFloors(building, lower.node, upper->node, lower.landing.kind,
                       upper->floor->elevation - lower.floor->elevation);
            guessed += upper->landing.globalId.empty() ? 1 : 0;
        }
    }
    if (guessed > 0) {
        warnings.push_back(
            fmt::format("The floors were joined at {} where stairs or lifts are drawn one above the other.",
                        counted(guessed, "place")));
    }
}

} // namespace thermarover
