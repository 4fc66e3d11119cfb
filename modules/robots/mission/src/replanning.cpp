#include "replanning.hpp"

#include "legs.hpp"

#include <algorithm>

namespace thermarover::mission {
namespace {

/// Moves the tasks that an allocation has failed at from the round to the plan's missed tasks.
void dropImpossibleTasks(const NoSolution& failure, Round& round, NewPlan& plan) {
    const auto isCulprit = [&](const std::string& task) { return has(failure.culprits(), task); };
    const bool named = std::ranges::any_of(round.tasks, isCulprit);
    std::string_view reason = failure.what();
    if (named && !round.blocked.empty()) {
        reason = "no robot can get there while lanes are blocked";
    }
    // Without a culprit the limits are too tight for all tasks, so the last quarter goes each time until the rest fit.
    std::ranges::stable_sort(round.tasks, {}, [&](const std::string& task) { return round.priorityOf(task); });
    const std::size_t keptCount = round.tasks.size() * 3 / 4;
    std::vector<std::string> kept;
    for (std::size_t index = 0; index < round.tasks.size(); ++index) {
        const std::string& task = round.tasks[index];
        if (isCulprit(task) || (!named && index >= keptCount)) {
            plan.missed[task] = reason;
        } else {
            kept.push_back(task);
        }
    }
    round.tasks = std::move(kept);
}

} // namespace

NewPlan replan(const Network& network, Round round, const std::vector<Robot>& homing,
               const std::vector<LaneKey>& closedForNow, const SearchOptions& options) {
    NewPlan plan;
    const std::vector<LaneKey> impassable = round.blocked;
    round.blocked.insert(round.blocked.end(), closedForNow.begin(), closedForNow.end());
    const auto sendHome = [&](const Robot& robot) {
        auto tour = wayBetween(network, robot, robot.at->node, round.depotOf(robot), round.blocked);
        if (!tour) {
            tour = wayBetween(network, robot, robot.at->node, round.depotOf(robot), impassable);
            if (!tour) {
                plan.cutOff.push_back(robot.name);
                return;
            }
            plan.leaving.push_back(robot.name);
        }
        plan.tours[robot.name] = *tour;
    };
    std::ranges::for_each(homing, sendHome);
    std::ranges::for_each(round.robots, sendHome);
    std::erase_if(round.robots, [&](const Robot& robot) { return has(plan.leaving, robot.name); });
    for (Robot& robot : round.robots) {
        // One that is cut off can still do the tasks on its side.
        if (has(plan.cutOff, robot.name)) {
            robot.depot = robot.at->node;
        }
    }

    while (!round.robots.empty() && !round.tasks.empty()) {
        try {
            const Allocation allocation = allocate(network, round, options);
            for (std::size_t robot = 0; robot < round.robots.size(); ++robot) {
                plan.tours[round.robots[robot].name] = allocation.tours[robot];
            }
            break;
        } catch (const NoSolution& failure) {
            dropImpossibleTasks(failure, round, plan);
        }
    }
    return plan;
}

} // namespace thermarover::mission
