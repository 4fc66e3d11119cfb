#include "thermarover/allocation/allocation_json.hpp"

#include "thermarover/network/graph.hpp"

#include <nlohmann/json.hpp>

namespace thermarover {
namespace {

std::string knownNode(const JsonValue& id, const Graph& graph) {
    if (!graph.findNode(id.text())) {
        id.fail("there is no node " + inQuotes(id.text()), "Correct the id or remove it.");
    }
    return id.text();
}

std::vector<std::string> knownNodes(const JsonValue& parent, std::string_view key, const Graph& graph) {
    std::vector<std::string> ids;
    for (const JsonValue& id : parent.items(key)) {
        ids.push_back(knownNode(id, graph));
    }
    return ids;
}

Json tourToJson(const Tour& tour) {
    return {{"tasks", tour.tasks}, {"path", tour.path}, {"length", tour.length}, {"duration", tour.duration}};
}

} // namespace

Json toJson(const Round& round) {
    return {{"depot", round.depot},   {"tasks", round.tasks},
            {"robots", round.robots}, {"objective", objectiveNames(round.objective)},
            {"speed", round.speed},   {"task_time", round.taskTime}};
}

Json toJson(const Allocation& allocation) {
    return {{"tours", jsonList(allocation.tours, tourToJson)},
            {"total", allocation.total()},
            {"longest", allocation.longest()},
            {"lower_bound", allocation.lowerBound},
            {"optimal", allocation.optimal}};
}

Round roundFromJson(const JsonValue& json, const Network& network) {
    const Graph graph(network);
    return {.depot = json.textOr("depot").empty() ? "" : knownNode(json["depot"], graph),
            .tasks = knownNodes(json, "tasks", graph),
            .robots = json["robots"].integer(1, mostRobots),
            .objective = json["objective"].choice(objectiveNames),
            .speed = json["speed"].number(0.001),
            .taskTime = json.numberOr("task_time", 0, 0)};
}

Allocation allocationFromJson(const JsonValue& json, const Network& network) {
    const Graph graph(network);
    Allocation allocation{.lowerBound = json.numberOr("lower_bound", 0), .optimal = json.booleanOr("optimal", false)};
    for (const JsonValue& tour : json["tours"].items()) {
        allocation.tours.push_back({knownNodes(tour, "tasks", graph), knownNodes(tour, "path", graph),
                                    tour["length"].number(0), tour["duration"].number(0)});
    }
    return allocation;
}

} // namespace thermarover
