#include "guidance_json.hpp"

#include "thermarover/core/text.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <nlohmann/json.hpp>

namespace thermarover::companion {
namespace {

Json segmentToJson(const FloorSegment& segment) {
    return {{"floor", segment.floor}, {"line", toJson(segment.line)}};
}

Json waypointToJson(const Narrator& narrator, const Node& node) {
    return {{"name", narrator.describe(node)}, {"floor", node.floor}, {"position", toJson(node.position)}};
}

/// The start of the route, and each place at which there is something new to say.
Json momentsToJson(const Guide& guide) {
    const Router& router = guide.router();
    Json moments = Json::array();
    for (std::optional<double> along = 0.0; along;) {
        const Guidance there = guide.guidanceAt(*along);
        moments.push_back({{"along", *along},
                           {"pose", poseToJson(router.network(), there.pose)},
                           {"message", there.message},
                           {"caution", there.caution},
                           {"left", formatDistance(guide.route()->length - *along, router.rules().units)},
                           {"stopsLeft", guide.stopsLeftAt(*along)}});
        along.reset();
        if (there.next) {
            along = there.next->along;
        }
    }
    return moments;
}

} // namespace

Json poseToJson(const Network& network, const FloorPose& pose) {
    Json json{{"floor", pose.floor}, {"position", toJson(pose.position)}, {"heading", nullptr}, {"room", ""}};
    if (pose.heading) {
        json["heading"] = *pose.heading;
    }
    if (const Room* room = roomAt(network, pose.floor, pose.position)) {
        json["room"] = room->name;
    }
    return json;
}

std::string idOf(const Route& route) {
    return fmt::format("{:x}",
                       std::hash<std::string>{}(fmt::format("{} {}", fmt::join(route.nodeIds(), " "), route.length)));
}

Json guidanceToJson(const Project& project, const Trip& trip, const Guide& guide, const Narrator& narrator) {
    const Guidance& guidance = guide.guidance();
    const std::size_t stopsLeft = guide.stopsLeftAt(guidance.along);
    Json json{{"verdict", verdictNames(guidance.verdict)},
              {"caution", guidance.caution},
              {"message", guidance.message},
              {"along", guidance.along},
              {"stopsLeft", stopsLeft},
              {"asksStairs", trip.mayAsk && dependsOnStairs(project, guide)},
              {"unreachableStop", nullptr},
              {"travelled", jsonList(guide.earlierWay(), segmentToJson)},
              {"route", nullptr}};
    if (!guide.route()) {
        if (const auto stop = unreachableStopOf(project, narrator, trip, stopsLeft, guidance.pose)) {
            json["unreachableStop"] = *stop;
        }
        return json;
    }
    const Route& route = *guide.route();
    const Units units = guide.router().rules().units;
    Warnings cautions;
    if (trip.isEmergency) {
        cautions = emergencyCautionsOf(route, trip.request.to, trip.disliked);
    } else if (isUnfitForEmergency(route, trip.request)) {
        cautions.emplace_back("This way takes an ordinary lift. In a fire, choose Emergency.");
    }
    for (const FloorSegment& segment : floorSegmentsOf(route, 0, guidance.along)) {
        json["travelled"].push_back(segmentToJson(segment));
    }
    Json stops = Json::array();
    for (const int stop : route.stops) {
        if (route.distanceTo(stop) > guidance.along + Guide::nearness) {
            stops.push_back(waypointToJson(narrator, route.path[stop]));
        }
    }
    std::set<std::string> doubts;
    for (const Barrier& doubt : route.unverified) {
        doubts.insert(capitalised(narrator.describe(doubt, guide.router().rules())) + ".");
    }
    const auto stepToJson = [&](const Instruction& step) {
        return Json{{"text", step.sentence(units)},
                    {"along", step.along},
                    {"done", step.along < guidance.along - Guide::nearness}};
    };
    json["route"] = {{"id", idOf(route)},
                     {"cautions", cautions},
                     {"moments", momentsToJson(guide)},
                     {"summary", narrator.summaryOf(route, units)},
                     {"left", formatDistance(route.length - guidance.along, units)},
                     {"ahead", jsonList(floorSegmentsOf(route, guidance.along), segmentToJson)},
                     {"destination", waypointToJson(narrator, route.path.back())},
                     {"stops", stops},
                     {"doubts", doubts},
                     {"steps", jsonList(guide.instructions(), stepToJson)}};
    return json;
}

} // namespace thermarover::companion
