#include "work_store.hpp"

#include "thermarover/findings/findings_json.hpp"

#include <nlohmann/json.hpp>

namespace thermarover::project {
namespace {

/// Seconds either side of 1970.
constexpr double farthestWorkTime = 1e12;

Json workEventToJson(const WorkEvent& event) {
    return {
        {"time", event.time}, {"state", workStateNames(event.state)}, {"text", event.text}, {"source", event.source}};
}

} // namespace

Json workOrderToJson(const WorkOrder& order) {
    const auto laneToJson = [](const LaneKey& lane) { return Json{{"from", lane.first}, {"to", lane.second}}; };
    Json json{{"number", order.number},
              {"guid", order.guid},
              {"title", order.title},
              {"description", order.description},
              {"owner", order.owner},
              {"due", order.due},
              {"history", jsonList(order.history, workEventToJson)},
              {"finding", order.finding},
              {"lanes", jsonList(order.barrier.lanes, laneToJson)},
              {"node", order.barrier.node},
              {"objection", order.barrier.objection},
              {"profile", order.profile},
              {"simulated", order.simulated},
              {"floor", order.floor},
              {"position", Json::array({order.position.x, order.position.y})},
              {"mended_at", order.mendedAt},
              {"last_reading", order.lastReading},
              {"task", order.task}};
    if (order.cost) {
        json["cost"] = *order.cost;
    }
    return json;
}

WorkOrder workOrderFromJson(const JsonValue& json) {
    WorkOrder order{.number = json["number"].integer(1, greatestFindingNumber),
                    .guid = json["guid"].text(),
                    .title = json["title"].text(),
                    .description = json.textOr("description"),
                    .owner = json.textOr("owner"),
                    .due = json.textOr("due"),
                    .finding = json["finding"].integer(0, greatestFindingNumber),
                    .barrier = {{}, json.textOr("node"), json.textOr("objection")},
                    .profile = json.textOr("profile"),
                    .simulated = json.booleanOr("simulated", false),
                    .floor = json.textOr("floor"),
                    .position = json["position"].point(),
                    .mendedAt = json.numberOr("mended_at", 0),
                    .lastReading = json.numberOr("last_reading", 0),
                    .task = json.textOr("task")};
    if (const auto cost = json.find("cost")) {
        order.cost = cost->number(0);
    }
    for (const JsonValue& lane : json.items("lanes")) {
        order.barrier.lanes.emplace_back(lane["from"].text(), lane["to"].text());
    }
    for (const JsonValue& event : json.items("history")) {
        order.enter({event["time"].number(-farthestWorkTime, farthestWorkTime), event["state"].choice(workStateNames),
                     event.textOr("text"), event.textOr("source")});
    }
    // It names a folder in the BCF files that are written.
    constexpr std::size_t guidLength = 36;
    if (order.guid.size() != guidLength || order.guid.find_first_not_of("0123456789abcdef-") != std::string::npos) {
        json["guid"].fail("this is not a GUID", "Restore the project from a copy.");
    }
    if (order.history.empty()) {
        json.fail("a job has no history", "Restore the project from a copy.");
    }
    return order;
}

} // namespace thermarover::project
