#include "thermarover/allocation/round.hpp"

#include "thermarover/network/lane_filter.hpp"

#include <algorithm>

namespace thermarover {

int panoramaHeadings(double fieldOfView) {
    // The overlap levels the images' offsets, and allows for a robot that ends its turn some degrees off.
    constexpr double overlap = 0.25;
    constexpr double narrowestView = 10;
    return static_cast<int>(std::ceil(360 / ((1 - overlap) * std::clamp(fieldOfView, narrowestView, 180.0))));
}

TaskCapture Round::captureAt(const std::string& task) const {
    if (const auto own = captures.find(task); own != captures.end()) {
        return own->second;
    }
    return {action.value_or(TaskAction::None)};
}

bool Round::hasAction(bool (*test)(TaskAction)) const {
    return std::any_of(tasks.begin(), tasks.end(),
                       [&](const std::string& task) { return test(captureAt(task).action); });
}

double Round::timeAt(const std::string& task) const {
    constexpr double secondsAView = 2.5; // To turn, come to rest and wait for a fresh image.
    constexpr double secondsAReading = 2;
    const TaskCapture capture = captureAt(task);
    double seconds = secondsAView * static_cast<double>(capture.targets.size());
    if (capture.action == TaskAction::Panorama) {
        seconds += secondsAView * panoramaHeadings(cameraView);
    } else if (capture.action == TaskAction::Reading) {
        seconds += secondsAReading;
    }
    return stayAt(task) + captureFactor * seconds;
}

Priority Round::priorityOf(const std::string& task) const {
    const auto own = priorities.find(task);
    if (own == priorities.end()) {
        return Priority::Normal;
    }
    return own->second;
}

double Round::stayAt(const std::string& task) const {
    const auto own = taskTimes.find(task);
    if (own == taskTimes.end()) {
        return taskTime;
    }
    return own->second;
}

std::string Round::robotName(std::size_t robot) const {
    if (robot < robots.size() && !robots[robot].name.empty()) {
        return robots[robot].name;
    }
    return "Robot " + std::to_string(robot + 1);
}

bool Round::isUnderWay() const {
    return !done.empty() || std::any_of(robots.begin(), robots.end(), [](const Robot& robot) { return robot.at; });
}

TourLimits Round::limitsInForce() const {
    if (isUnderWay()) {
        return {.maxDistance = limits.maxDistance};
    }
    return limits;
}

std::vector<std::string> Round::openTasks() const {
    std::set<std::string> taken(done.begin(), done.end());
    const auto sharesFirstDock = [&](const Robot& robot) { return depotOf(robot) == depotOf(robots.front()); };
    if (!robots.empty() && std::ranges::all_of(robots, sharesFirstDock)) {
        taken.insert(depotOf(robots.front()));
    }
    std::vector<std::string> open;
    for (const std::string& task : tasks) {
        if (taken.insert(task).second) {
            open.push_back(task);
        }
    }
    return open;
}

void setAction(Round& round, TaskAction action) {
    round.action = action;
    std::erase_if(round.captures,
                  [&](const auto& entry) { return action == TaskAction::None || entry.second.targets.empty(); });
}

void addTarget(Round& round, const std::string& task, const CaptureTarget& target) {
    TaskCapture capture;
    if (has(round.tasks, task)) {
        capture = round.captureAt(task);
    } else {
        round.tasks.push_back(task);
    }
    if (capture.action != TaskAction::Panorama) {
        capture.action = TaskAction::Picture;
    }
    if (std::find(capture.targets.begin(), capture.targets.end(), target) == capture.targets.end()) {
        capture.targets.push_back(target);
    }
    round.captures[task] = capture;
}

void setPriority(Round& round, const std::string& task, Priority priority) {
    if (priority == Priority::Normal) {
        round.priorities.erase(task);
    } else {
        round.priorities[task] = priority;
    }
}

void setFleetSize(Round& round, int robots) {
    Robot added;
    if (!round.robots.empty()) {
        added = round.robots.back();
    }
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
    std::erase_if(round.captures, [&](const auto& entry) { return isUnknown(entry.first); });
    std::erase_if(round.priorities, [&](const auto& entry) { return isUnknown(entry.first); });
    std::erase_if(round.blocked, [&](const LaneKey& lane) { return findLane(network, lane) == nullptr; });
    if (isUnknown(round.depot)) {
        round.depot.clear();
    }
    for (Robot& robot : round.robots) {
        if (isUnknown(robot.depot)) {
            robot.depot.clear();
        }
        if (robot.at && isUnknown(robot.at->node)) {
            robot.at.reset();
        }
    }
}

} // namespace thermarover
