#include "priorities.hpp"

#include "instance.hpp"

#include <algorithm>

namespace thermarover::allocation {
namespace {

std::map<Priority, std::vector<std::string>> tasksByPriority(const Round& round) {
    std::map<Priority, std::vector<std::string>> tasks;
    for (const std::string& task : round.openTasks()) {
        tasks[round.priorityOf(task)].push_back(task);
    }
    return tasks;
}

/// Puts the robot at the last task of its tour.
void moveToLastTask(Robot& robot, const Tour& tour) {
    const auto last = std::find_if(tour.halts.rbegin(), tour.halts.rend(),
                                   [](const Halt& halt) { return halt.kind == HaltKind::Task; });
    if (last != tour.halts.rend()) {
        // The recharging stops are planned at the end, for the whole tour.
        robot.at = {tour.path[last->step], robot.at.value_or(Whereabouts{}).driven + tour.distances[last->step], 0};
    }
}

} // namespace

bool hasSeveralPriorities(const Round& round) {
    return !round.priorities.empty() && tasksByPriority(round).size() > 1;
}

Allocation allocateByPriority(const Network& network, const Round& round, const SearchOptions& options,
                              const Progress& progress) {
    const auto stages = tasksByPriority(round);
    SearchOptions each = options;
    each.timeLimit /= static_cast<double>(stages.size());
    each.improved = {};
    each.goal.reset();
    Round stage = round;
    stage.limits = {.maxDistance = round.limits.maxDistance};
    Allocation joined{.tours = std::vector<Tour>(round.robots.size())};
    std::size_t number = 0;
    for (const auto& entry : stages) {
        stage.tasks = entry.second;
        const Allocation part = allocate(network, stage, each, progress.step(number, stages.size()));
        if (number++ == 0) {
            // No allocation of all tasks is better than the best of some of them.
            joined.lowerBound = part.lowerBound;
        }
        for (std::size_t robot = 0; robot < part.tours.size(); ++robot) {
            std::ranges::copy(part.tours[robot].tasks, std::back_inserter(joined.tours[robot].tasks));
            moveToLastTask(stage.robots[robot], part.tours[robot]);
        }
    }
    const auto terrain = terrainOf(network);
    const Instance instance(*terrain, round, {});
    Solution solution{.routes = instance.routesOf(joined), .bound = joined.lowerBound};
    solution.merit = instance.problem().meritOf(solution.routes);
    if (!std::isfinite(solution.merit.value)) {
        throw NoSolution("the robots cannot drive to the tasks in the order of their priorities",
                         "Give the tasks one priority, or give the robots more range.");
    }
    return instance.allocationOf(solution);
}

} // namespace thermarover::allocation
