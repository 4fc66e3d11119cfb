#include "judging.hpp"

#include "thermarover/core/text.hpp"
#include "thermarover/network/lane_filter.hpp"

#include <fmt/format.h>

namespace thermarover {
namespace routing {
namespace {

constexpr double liftSpeed = 1; // Metres a second.
/// The height in metres of a stair's step, where the lane does not give one.
constexpr double usualRiser = 0.18;
/// People and robots take this many times as long on stairs as on the level.
constexpr double stairSlowdown = 2;
/// So that a slope of 1:12 passes however it was rounded, and nothing measurably steeper does.
constexpr double slopeTolerance = 1e-4;

double attributeOf(const Edge& lane, const std::string& name) {
    const auto found = lane.attributes.find(name);
    if (found == lane.attributes.end()) {
        return 0;
    }
    if (name == lane_attribute::slope) {
        return std::abs(found->second);
    }
    return found->second;
}

bool isStepped(const Edge& lane) {
    return lane.kind == EdgeKind::Stairs || lane.kind == EdgeKind::Escalator;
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
        double time = timeAlong(lane, profile);
        if (lane.kind == EdgeKind::Elevator) {
            time += liftWait;
        }
        return time;
    }
    if (edgeKindNames.find(name) == lane.kind || has(lane.flags, name)) {
        return 1;
    }
    return 0;
}

} // namespace

bool isDoor(const Edge& lane) {
    return lane.kind == EdgeKind::Door;
}

std::string objectionTo(const Edge& lane, const RouteRules& rules) {
    const Profile& profile = rules.profile;
    const auto asMeasured = [&](std::string objection) {
        if (has(lane.flags, lane_flag::measuredOnSite)) {
            objection += ", as measured on site";
        }
        return objection;
    };
    const auto size = [&](double metres) { return formatSize(metres, rules.units); };
    switch (faultOf(lane, rules)) {
    case LaneFault::None:
        break;
    case LaneFault::Steps:
        return "has steps";
    case LaneFault::Avoided:
        return fmt::format("is to be avoided ({})", *avoidedIn(lane, profile.avoid));
    case LaneFault::NotForEvacuation:
        return "is not marked for evacuation";
    case LaneFault::TooNarrow:
        return asMeasured(
            fmt::format("is {} wide where {} is needed", size(*lane.width), size(widthNeeded(lane, profile))));
    case LaneFault::TooSteep:
        return asMeasured(fmt::format("has a slope of {:.3g}% where {:.3g}% is the most",
                                      100 * attributeOf(lane, lane_attribute::slope), 100 * *profile.slope));
    case LaneFault::Threshold:
        return asMeasured(fmt::format("has a threshold of {} where {} is the most",
                                      size(std::abs(attributeOf(lane, lane_attribute::threshold))),
                                      size(*profile.threshold)));
    }
    return {};
}

std::string doubtAbout(const Edge& lane, bool changesFloor, const Profile& profile) {
    const bool slopes =
        lane.kind == EdgeKind::Ramp || (changesFloor && (lane.kind == EdgeKind::Corridor || isDoor(lane)));
    const bool slope = profile.slope && slopes && !lane.attributes.contains(lane_attribute::slope);
    const bool width = !lane.width && widthNeeded(lane, profile) > 0;
    if (width && slope) {
        return "has no known width or slope";
    }
    if (width) {
        return "has no known width";
    }
    if (slope) {
        return "has no known slope";
    }
    return {};
}

double timeAlong(const Edge& lane, const Profile& profile) {
    if (lane.kind == EdgeKind::Elevator) {
        return lane.length / liftSpeed;
    }
    double speed = profile.speed;
    if (isStepped(lane)) {
        speed /= stairSlowdown;
    }
    if (const double limit = attributeOf(lane, lane_attribute::speedLimit); limit > 0) {
        speed = std::min(speed, limit);
    }
    return lane.length / speed;
}

double costOf(const Edge& lane, const RouteRules& rules) {
    double cost = 0;
    if (rules.weights.empty()) {
        cost = lane.length;
    }
    for (const auto& [name, weight] : rules.weights) {
        cost += weight * termOf(lane, name, rules.profile);
    }
    if (!(cost >= 0 && cost < infinity)) {
        throw InputError(fmt::format("with these weights the lane from {} to {} costs {:g}", lane.from, lane.to, cost),
                         "A lane's cost cannot be negative. Give a positive weight to what is to be avoided.");
    }
    return cost;
}

} // namespace routing

LaneFault faultOf(const Edge& lane, const RouteRules& rules) {
    using namespace routing;
    const Profile& profile = rules.profile;
    if (const std::string* word = avoidedIn(lane, profile.avoid)) {
        if (edgeKindNames.find(*word) == EdgeKind::Stairs) {
            return LaneFault::Steps;
        }
        return LaneFault::Avoided;
    }
    if (rules.emergency && lane.kind == EdgeKind::Elevator && !has(lane.flags, lane_flag::evacuation)) {
        return LaneFault::NotForEvacuation;
    }
    if (lane.width && *lane.width < widthNeeded(lane, profile)) {
        return LaneFault::TooNarrow;
    }
    // Whoever may take a stair is not held to the slope of a ramp there.
    const bool stepped = isStepped(lane);
    if (!stepped && attributeOf(lane, lane_attribute::slope) > profile.slope.value_or(infinity) + slopeTolerance) {
        return LaneFault::TooSteep;
    }
    if (stepped && !lane.attributes.contains(lane_attribute::threshold) &&
        profile.threshold.value_or(infinity) < usualRiser) {
        return LaneFault::Steps;
    }
    if (std::abs(attributeOf(lane, lane_attribute::threshold)) > profile.threshold.value_or(infinity)) {
        return LaneFault::Threshold;
    }
    return LaneFault::None;
}

} // namespace thermarover
