#include "guidance_json.hpp"

#include "thermarover/core/text.hpp"

#include <nlohmann/json.hpp>

namespace thermarover::companion {
namespace {

Json stretchToJson(const FloorSegment& segment) {
    return {{"floor", segment.floor}, {"line", toJson(segment.line)}};
}

Json waypointToJson(const Network& network, const Node& node) {
    return {{"name", describePlace(network, node)}, {"floor", node.floor}, {"position", toJson(node.position)}};
}

} // namespace

Json poseToJson(const Network& network, const FloorPose& pose) {
    const Room* room = roomAt(network, pose.floor, pose.position);
    return {{"floor", pose.floor},
            {"position", toJson(pose.position)},
            {"heading", pose.heading ? Json(*pose.heading) : Json()},
            {"room", room != nullptr ? room->name : ""}};
}

Json guidanceToJson(const Guide& guide, const Narrator& narrator) {
    const Guidance& guidance = guide.guidance();
    Json json{{"verdict", verdictNames(guidance.verdict)},
              {"caution", guidance.caution},
              {"message", guidance.message},
              {"travelled", jsonList(guide.earlierWay(), stretchToJson)},
              {"route", nullptr}};
    if (!guide.route()) {
        return json;
    }
    const Route& route = *guide.route();
    const Network& network = guide.router().network();
    const Units units = guide.router().rules().units;
    for (const FloorSegment& segment : floorSegmentsOf(route, 0, guidance.along)) {
        json["travelled"].push_back(stretchToJson(segment));
    }
    Json stops = Json::array();
    for (const int stop : route.stops) {
        if (route.distanceTo(stop) > guidance.along + Guide::nearness) {
            stops.push_back(waypointToJson(network, route.path[stop]));
        }
    }
    json["route"] = {
        {"summary", narrator.summaryOf(route, units)},
        {"left", formatDistance(route.length - guidance.along, units)},
        {"ahead", jsonList(floorSegmentsOf(route, guidance.along), stretchToJson)},
        {"destination", waypointToJson(network, route.path.back())},
        {"stops", stops},
        {"doubts", jsonList(route.unverified,
                            [&](const Barrier& doubt) { return capitalised(describeBarrier(network, doubt)) + "."; })},
        {"steps", jsonList(guide.instructions(), [&](const Instruction& step) {
             return Json{{"text", step.sentence(units)}, {"done", step.along < guidance.along - Guide::nearness}};
         })}};
    return json;
}

} // namespace thermarover::companion
