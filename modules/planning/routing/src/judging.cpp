#include "judging.hpp"

#include "thermarover/core/text.hpp"
#include "thermarover/network/lane_filter.hpp"

#include <fmt/format.h>

namespace thermarover::routing {
namespace {

constexpr double liftSpeed = 1;
constexpr double usualRiser = 0.18;
/// So that a slope of 1:12 passes however it was rounded, and nothing measurably steeper does.
constexpr double slopeTolerance = 1e-4;

double attributeOf(const Edge& lane, const std::string& name) {
    const auto found = lane.attributes.find(name);
    return found == lane.attributes.end() ? 0 : name == lane_attribute::slope ? std::abs(found->second) : found->second;
}

double widthNeeded(const Edge& lane, const Profile& profile) {
    return isDoor(lane) ? profile.doorWidth : profile.width;
}

double termOf(const Edge& lane, const std::string& name, const Profile& profile) {
    if (name == cost_term::length) {
        return lane.length;
    }
    if (lane.attributes.contains(name)) {
        return attributeOf(lane, name);
    }
    if (name == cost_term::time) {
        return timeAlong(lane, profile) + (lane.kind == EdgeKind::Elevator ? liftWait : 0);
    }
    return edgeKindNames.find(name) == lane.kind || has(lane.flags, name) ? 1 : 0;
}

} // namespace

bool isDoor(const Edge& lane) {
    return lane.kind == EdgeKind::Door;
}

std::string objectionTo(const Edge& lane, const RouteRules& rules) {
    const Profile& profile = rules.profile;
    if (const std::string* word = avoidedIn(lane, profile.avoid)) {
        const bool steps = edgeKindNames.find(*word) == EdgeKind::Stairs;
        return steps ? "has steps" : fmt::format("is to be avoided ({})", *word);
    }
    if (rules.emergency && lane.kind == EdgeKind::Elevator && !has(lane.flags, lane_flag::evacuation)) {
        return "is not marked for evacuation";
    }
    if (const double needed = widthNeeded(lane, profile); lane.width && *lane.width < needed) {
        return fmt::format("is {} wide where {} is needed", formatSize(*lane.width, rules.units),
                           formatSize(needed, rules.units));
    }
    // Whoever may take a stair is not held to the slope of a ramp there.
    const bool stepped = lane.kind == EdgeKind::Stairs || lane.kind == EdgeKind::Escalator;
    if (const double slope = attributeOf(lane, lane_attribute::slope);
        !stepped && slope > profile.slope.value_or(infinity) + slopeTolerance) {
        return fmt::format("has a slope of {:.3g}% where {:.3g}% is the most", 100 * slope, 100 * *profile.slope);
    }
    if (stepped && !lane.attributes.contains(lane_attribute::threshold) &&
        profile.threshold.value_or(infinity) < usualRiser) {
        return "has steps";
    }
    if (const double step = std::abs(attributeOf(lane, lane_attribute::threshold));
        step > profile.threshold.value_or(infinity)) {
        return fmt::format("has a threshold of {} where {} is the most", formatSize(step, rules.units),
                           formatSize(*profile.threshold, rules.units));
    }
    return {};
}

std::string doubtAbout(const Edge& lane, bool changesFloor, const Profile& profile) {
    const bool slopes =
        lane.kind == EdgeKind::Ramp || (changesFloor && (lane.kind == EdgeKind::Corridor || isDoor(lane)));
    const bool slope = profile.slope && slopes && !lane.attributes.contains(lane_attribute::slope);
    const bool width = !lane.width && widthNeeded(lane, profile) > 0;
    return width && slope ? "has no known width or slope"
           : width        ? "has no known width"
           : slope        ? "has no known slope"
                          : "";
}

double timeAlong(const Edge& lane, const Profile& profile) {
    if (lane.kind == EdgeKind::Elevator) {
        return lane.length / liftSpeed;
    }
    const bool stepped = lane.kind == EdgeKind::Stairs || lane.kind == EdgeKind::Escalator;
    const double limit = attributeOf(lane, lane_attribute::speedLimit);
    return lane.length / std::min(profile.speed / (stepped ? 2 : 1), limit > 0 ? limit : infinity);
}

double costOf(const Edge& lane, const RouteRules& rules) {
    double cost = rules.weights.empty() ? lane.length : 0;
    for (const auto& [name, weight] : rules.weights) {
        cost += weight * termOf(lane, name, rules.profile);
    }
    if (!(cost >= 0 && cost < infinity)) {
        throw InputError(fmt::format("with these weights the lane from {} to {} costs {:g}", lane.from, lane.to, cost),
                         "No lane may cost less than nothing: give a weight to what is to be avoided.");
    }
    return cost;
}

} // namespace thermarover::routing
