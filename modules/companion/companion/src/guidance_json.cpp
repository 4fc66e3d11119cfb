#include "guidance_json.hpp"

#include "thermarover/core/text.hpp"

#include <nlohmann/json.hpp>

namespace thermarover::companion {
namespace {

Json segmentToJson(const FloorSegment& segment) {
    return {{"floor", segment.floor}, {"line", toJson(segment.line)}};
}

Json waypointToJson(const Network& network, const Node& node) {
    return {{"name", describePlace(network, node)}, {"floor", node.floor}, {"position", toJson(node.position)}};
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

Json guidanceToJson(const Guide& guide, const Narrator& narrator) {
    const Guidance& guidance = guide.guidance();
    Json json{{"verdict", verdictNames(guidance.verdict)},
              {"caution", guidance.caution},
              {"message", guidance.message},
              {"travelled", jsonList(guide.earlierWay(), segmentToJson)},
              {"route", nullptr}};
    if (!guide.route()) {
        return json;
    }
    const Route& route = *guide.route();
    const Network& network = guide.router().network();
    const Units units = guide.router().rules().units;
    for (const FloorSegment& segment : floorSegmentsOf(route, 0, guidance.along)) {
        json["travelled"].push_back(segmentToJson(segment));
    }
    Json stops = Json::array();
    for (const int stop : route.stops) {
        if (route.distanceTo(stop) > guidance.along + Guide::nearness) {
            stops.push_back(waypointToJson(network, route.path[stop]));
        }
    }
    const auto doubtToText = [&](const Barrier& doubt) { return capitalised(describeBarrier(network, doubt)) + "."; };
    const auto stepToJson = [&](const Instruction& step) {
        return Json{{"text", step.sentence(units)}, {"done", step.along < guidance.along - Guide::nearness}};
    };
    json["route"] = {{"summary", narrator.summaryOf(route, units)},
                     {"left", formatDistance(route.length - guidance.along, units)},
                     {"ahead", jsonList(floorSegmentsOf(route, guidance.along), segmentToJson)},
                     {"destination", waypointToJson(network, route.path.back())},
                     {"stops", stops},
                     {"doubts", jsonList(route.unverified, doubtToText)},
                     {"steps", jsonList(guide.instructions(), stepToJson)}};
    return json;
}

} // namespace thermarover::companion
