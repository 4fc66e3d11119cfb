#include "thermarover/allocation/allocation_json.hpp"

#include "thermarover/network/graph.hpp"

#include <nlohmann/json.hpp>

namespace thermarover {
namespace {

std::string knownNode(const JsonValue& id, const Graph& graph) {
    if (!graph.findNode(id.text())) {
        id.fail("there is no place " + inQuotes(id.text()), "Correct the id or remove it.");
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

std::string depotIn(const JsonValue& json, const Graph& graph) {
    if (json.textOr("depot").empty()) {
        return {};
    }
    return knownNode(json["depot"], graph);
}

Json orNull(const std::optional<double>& value) {
    return value ? Json(*value) : Json();
}

std::optional<double> settingIn(const JsonValue& json, std::string_view key) {
    if (const auto value = json.find(key)) {
        return value->number(0, largestSetting);
    }
    return std::nullopt;
}

Json robotToJson(const Robot& robot) {
    Json json{{"name", robot.name},
              {"depot", robot.depot},
              {"speed", robot.speed},
              {"turn_time", robot.turnTime},
              {"width", robot.width},
              {"avoid", robot.avoid},
              {"range", orNull(robot.range)},
              {"charge_time", robot.chargeTime},
              {"pace", robot.pace},
              {"slope", orNull(robot.slope)},
              {"threshold", orNull(robot.threshold)}};
    if (robot.at) {
        json["at"] = {{"node", robot.at->node}, {"driven", robot.at->driven}, {"since_charge", robot.at->sinceCharge}};
    }
    return json;
}

Robot robotFromJson(const JsonValue& json, const Graph& graph) {
    Robot robot{.name = json.textOr("name"),
                .depot = depotIn(json, graph),
                .speed = json["speed"].number(slowestSpeed, fastestSpeed),
                .turnTime = settingIn(json, "turn_time").value_or(0),
                .width = settingIn(json, "width").value_or(0),
                .avoid = json.texts("avoid"),
                .range = settingIn(json, "range")};
    robot.chargeTime = settingIn(json, "charge_time").value_or(robot.chargeTime);
    robot.slope = settingIn(json, "slope");
    robot.threshold = settingIn(json, "threshold");
    robot.pace = json.numberOr("pace", 1, slowestPace, fastestPace);
    if (const auto at = json.find("at")) {
        robot.at = {knownNode((*at)["node"], graph), settingIn(*at, "driven").value_or(0),
                    settingIn(*at, "since_charge").value_or(0)};
    }
    return robot;
}

Json laneToJson(const LaneKey& lane) {
    return {{"from", lane.first}, {"to", lane.second}};
}

Json actionToJson(const std::optional<TaskAction>& action) {
    if (!action) {
        return nullptr;
    }
    return taskActionNames(*action);
}

Json haltToJson(const Halt& halt) {
    return {{"kind", haltKindNames(halt.kind)}, {"step", halt.step}, {"from", halt.from}, {"until", halt.until}};
}

/// A number for each node of the path, none less than the one before.
std::vector<double> risingNumbers(const JsonValue& list, std::size_t count) {
    std::vector<double> numbers;
    double least = 0;
    for (const JsonValue& item : list.items()) {
        least = item.number(least);
        numbers.push_back(least);
    }
    if (numbers.size() != count || count == 0) {
        list.fail("there is not one number for each place of the path", "Remove the allocation, and allocate again.");
    }
    return numbers;
}

Tour tourFromJson(const JsonValue& json, const Graph& graph) {
    Tour tour{.tasks = knownNodes(json, "tasks", graph),
              .path = knownNodes(json, "path", graph),
              .length = json["length"].number(0),
              .duration = json["duration"].number(0)};
    tour.arrivals = risingNumbers(json["arrivals"], tour.path.size());
    tour.distances = risingNumbers(json["distances"], tour.path.size());
    for (const JsonValue& halt : json.items("halts")) {
        tour.halts.push_back({halt["kind"].choice(haltKindNames),
                              halt["step"].integer(0, static_cast<int>(tour.path.size()) - 1), halt["from"].number(0),
                              halt["until"].number(0)});
    }
    if (tour.count(HaltKind::Task) != std::ssize(tour.tasks)) {
        json.fail("there is not one halt for each task", "Remove the allocation, and allocate again.");
    }
    return tour;
}

Json capturesToJson(const Round& round) {
    const auto targetToJson = [](const CaptureTarget& target) {
        return Json{{"position", toJson(target.position)}, {"height", target.height}};
    };
    Json json = Json::object();
    for (const auto& [task, capture] : round.captures) {
        json[task] = {{"action", taskActionNames(capture.action)},
                      {"targets", jsonList(capture.targets, targetToJson)}};
    }
    return json;
}

Json prioritiesToJson(const Round& round) {
    Json json = Json::object();
    for (const auto& [task, priority] : round.priorities) {
        json[task] = priorityNames(priority);
    }
    return json;
}

void readCaptures(const JsonValue& json, Round& round) {
    if (const auto action = json.find("capture")) {
        round.action = action->choice(taskActionNames);
    }
    round.cameraView = json.numberOr("camera_view", round.cameraView, 10, 180);
    round.captureFactor = json.numberOr("capture_factor", 1, 0, largestSetting);
    const auto captures = json.find("captures");
    if (!captures) {
        return;
    }
    for (const auto& [task, entry] : captures->members()) {
        TaskCapture capture{entry["action"].choice(taskActionNames)};
        for (const JsonValue& target : entry.items("targets")) {
            capture.targets.push_back({target["position"].point(), target["height"].number()});
        }
        round.captures[task] = capture;
    }
}

} // namespace

Json toJson(const Round& round) {
    return {{"depot", round.depot},
            {"tasks", round.tasks},
            {"robots", jsonList(round.robots, robotToJson)},
            {"objective", objectiveNames(round.objective)},
            {"min_distance", round.limits.minDistance},
            {"max_distance", orNull(round.limits.maxDistance)},
            {"min_tasks", round.limits.minTasks},
            {"task_time", round.taskTime},
            {"task_times", round.taskTimes},
            {"lift_wait", round.liftWait},
            {"blocked", jsonList(round.blocked, laneToJson)},
            {"done", round.done},
            {"capture", actionToJson(round.action)},
            {"captures", capturesToJson(round)},
            {"camera_view", round.cameraView},
            {"capture_factor", round.captureFactor},
            {"priorities", prioritiesToJson(round)}};
}

Json toJson(const Allocation& allocation, const Round& round) {
    std::size_t robot = 0;
    const auto tourToJson = [&](const Tour& tour) {
        return Json{{"robot", round.robotName(robot++)},
                    {"tasks", tour.tasks},
                    {"path", tour.path},
                    {"length", tour.length},
                    {"duration", tour.duration},
                    {"arrivals", tour.arrivals},
                    {"distances", tour.distances},
                    {"halts", jsonList(tour.halts, haltToJson)}};
    };
    return {{"tours", jsonList(allocation.tours, tourToJson)},
            {"total", allocation.total()},
            {"longest", allocation.longest()},
            {"period", allocation.period()},
            {"objective", objectiveNames(allocation.objective)},
            {"lower_bound", allocation.lowerBound},
            {"optimal", allocation.optimal}};
}

Round roundFromJson(const JsonValue& json, const Network& network) {
    const Graph graph(network);
    Round round{.depot = depotIn(json, graph),
                .tasks = knownNodes(json, "tasks", graph),
                .robots = {},
                .objective = json["objective"].choice(objectiveNames),
                .limits = {settingIn(json, "min_distance").value_or(0), settingIn(json, "max_distance"),
                           json["min_tasks"].integer(0, mostTablePlaces)},
                .taskTime = settingIn(json, "task_time").value_or(0),
                .liftWait = settingIn(json, "lift_wait").value_or(0),
                .done = knownNodes(json, "done", graph)};
    for (const JsonValue& robot : json["robots"].items()) {
        round.robots.push_back(robotFromJson(robot, graph));
    }
    if (round.robots.empty() || round.robots.size() > mostRobots) {
        json["robots"].fail("there are " + counted(round.robots.size(), "robot"),
                            "List from 1 to " + std::to_string(mostRobots) + ".");
    }
    for (const auto& [task, seconds] : json["task_times"].members()) {
        round.taskTimes[task] = seconds.number(0, largestSetting);
    }
    readCaptures(json, round);
    if (const auto priorities = json.find("priorities")) {
        for (const auto& [task, priority] : priorities->members()) {
            setPriority(round, task, priority.choice(priorityNames));
        }
    }
    for (const JsonValue& lane : json.items("blocked")) {
        round.blocked.emplace_back(knownNode(lane["from"], graph), knownNode(lane["to"], graph));
    }
    return round;
}

Allocation allocationFromJson(const JsonValue& json, const Network& network) {
    const Graph graph(network);
    Allocation allocation{.objective = json["objective"].choice(objectiveNames),
                          .lowerBound = json.numberOr("lower_bound", 0),
                          .optimal = json.booleanOr("optimal", false)};
    for (const JsonValue& tour : json["tours"].items()) {
        allocation.tours.push_back(tourFromJson(tour, graph));
    }
    return allocation;
}

} // namespace thermarover
