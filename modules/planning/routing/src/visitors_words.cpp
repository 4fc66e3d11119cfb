#include "landmarks.hpp"

#include "thermarover/core/text.hpp"
#include "thermarover/network/lane_filter.hpp"

#include <fmt/format.h>

namespace thermarover {
namespace {

std::string thingOf(const Edge& lane) {
    constexpr EnumNames<EdgeKind, 6> things{{"a passage", "a door", "a ramp", "a stair", "a lift", "an escalator"}};
    return things(lane.kind);
}

std::string obstacleOf(const Network& network, const Barrier& barrier, const RouteRules& rules) {
    if (barrier.lanes.empty()) {
        return "too little space to turn round";
    }
    const Edge& lane = *findLane(network, barrier.lanes.front());
    switch (faultOf(lane, rules)) {
    case LaneFault::Steps:
        return "stairs";
    case LaneFault::Avoided:
        return visitorsWordFor(*avoidedIn(lane, rules.profile.avoid));
    case LaneFault::NotForEvacuation:
        return "a lift that is not for emergencies";
    case LaneFault::TooNarrow:
        return thingOf(lane) + " that is too narrow";
    case LaneFault::TooSteep:
        return "a slope that is too steep";
    case LaneFault::Threshold:
        return "a step that is too high";
    case LaneFault::None:
        break;
    }
    return thingOf(lane) + " that is closed";
}

} // namespace

bool isSeenByPeople(const std::string& tag) {
    return tag != place_tag::charger && tag != "holding-point" && tag != "parking" &&
           std::ranges::find(place_tag::ofSurveys, tag) == place_tag::ofSurveys.end();
}

std::string visitorsWordFor(const std::string& word) {
    static const std::map<std::string, std::string> known{{"elevator", "lifts"},
                                                          {"escalator", "escalators"},
                                                          {"ramp", "ramps"},
                                                          {"door", "doors"},
                                                          {lane_flag::manualDoor, "doors that open by hand"},
                                                          {lane_flag::automaticDoor, "automatic doors"}};
    if (known.contains(word)) {
        return known.at(word);
    }
    std::string spaced = word;
    std::ranges::replace(spaced, '-', ' ');
    return spaced;
}

std::string Narrator::describe(const Node& node) const {
    return landmarks_->describe(node);
}

std::string Narrator::describe(const Barrier& barrier, const RouteRules& rules) const {
    const Network& network = landmarks_->network();
    if (landmarks_->audience() == Audience::Staff) {
        return describeBarrier(network, barrier);
    }
    if (barrier.lanes.empty()) {
        return "there may be too little space to turn round";
    }
    const Edge& lane = *findLane(network, barrier.lanes.front());
    if (lane.width && *lane.width < rules.profile.turningSpace && lane.kind != EdgeKind::Ramp) {
        return "there may be too little space to turn round";
    }
    return thingOf(lane) + " on the way has not been measured";
}

std::string Narrator::explain(const NoRoute& refusal, const RouteRules& rules) const {
    if (landmarks_->audience() == Audience::Staff) {
        return refusal.what();
    }
    if (rules.emergency) {
        return "No way out was found for you. Call for help, and say where you are.";
    }
    std::vector<std::string> obstacles;
    for (const Barrier& barrier : refusal.barriers()) {
        if (std::string obstacle = obstacleOf(landmarks_->network(), barrier, rules); !has(obstacles, obstacle)) {
            obstacles.push_back(std::move(obstacle));
        }
    }
    if (obstacles.empty()) {
        return "The map has no way there. Please ask the staff.";
    }
    return fmt::format("The ways there have {}. Change your options, or ask the staff.", listed(obstacles));
}

} // namespace thermarover
