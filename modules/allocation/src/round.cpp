#include "thermarover/allocation/round.hpp"

#include "thermarover/network/lane_filter.hpp"

#include <algorithm>

namespace thermarover {

double Round::timeAt(const std::string& task) const {
    const auto own = taskTimes.find(task);
    return own == taskTimes.end() ? taskTime : own->second;
}

std::string Round::robotName(std::size_t robot) const {
    return robot < robots.size() && !robots[robot].name.empty() ? robots[robot].name
                                                                : "Robot " + std::to_string(robot + 1);
}

bool Round::isUnderWay() const {
    return !done.empty() || std::any_of(robots.begin(), robots.end(), [](const Robot& robot) { return robot.at; });
}

TourLimits Round::limitsInForce() const {
    return isUnderWay() ? TourLimits{.maxDistance = limits.maxDistance} : limits;
}

std::vector<std::string> Round::openTasks() const {
    std::set<std::string> taken(done.begin(), done.end());
    if (!robots.empty() && std::all_of(robots.begin(), robots.end(),
                                       [&](const Robot& robot) { return depotOf(robot) == depotOf(robots.front()); })) {
        taken.insert(depotOf(robots.front()));
    }
    std::vector<std::string> open;
    std::copy_if(tasks.begin(), tasks.end(), std::back_inserter(open),
                 [&](const std::string& task) { return taken.insert(task).second; });
    return open;
}

void setFleetSize(Round& round, int robots) {
    Robot added = round.robots.empty() ? Robot{} : round.robots.back();
    added.name.clear();
    added.at.reset();
    round.robots.resize(robots, added);
}

void setBlocked(Round& round, const Edge& lane, bool blocked) {
    std::erase_if(round.blocked, [&](const LaneKey& key) { return isBlocked(lane, {key}); });
    if (blocked) {
        round.blocked.push_back(keyOf(lane));
    }
}

void restartRound(Round& round) {
    round.done.clear();
    for (Robot& robot : round.robots) {
        robot.at.reset();
    }
}

void dropUnknownNodes(Round& round, const Network& network) {
    std::set<std::string_view> known;
    for (const Node& node : network.nodes) {
        known.insert(node.id);
    }
    const auto isUnknown = [&](const std::string& id) { return !known.contains(id); };
    std::erase_if(round.tasks, isUnknown);
    std::erase_if(round.done, isUnknown);
    std::erase_if(round.taskTimes, [&](const auto& entry) { return isUnknown(entry.first); });
    std::erase_if(round.blocked, [&](const LaneKey& lane) { return findLane(network, lane) == nullptr; });
    round.depot = isUnknown(round.depot) ? "" : round.depot;
    for (Robot& robot : round.robots) {
        robot.depot = isUnknown(robot.depot) ? "" : robot.depot;
        if (robot.at && isUnknown(robot.at->node)) {
            robot.at.reset();
        }
    }
}

} // namespace thermarover
