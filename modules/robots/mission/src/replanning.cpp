#include "replanning.hpp"

#include "thermarover/network/graph.hpp"
#include "thermarover/network/lane_filter.hpp"

#include <algorithm>

namespace thermarover::mission {
namespace {

std::optional<Tour> wayHome(const Network& network, const Round& round, const Robot& robot) {
    const LaneFilter filter{robot.avoid, robot.width, round.blocked};
    const Graph graph(network, [&](const Edge& lane) { return filter.allows(lane) ? lane.length : infinity; });
    const int dock = *graph.findNode(round.depotOf(robot));
    const PathTree ways = graph.pathsFrom(*graph.findNode(robot.at->node), dock);
    if (!std::isfinite(ways.cost[dock])) {
        return std::nullopt;
    }
    Tour tour{.path = {robot.at->node}};
    for (const Arc& arc : ways.arcsTo(dock)) {
        tour.path.push_back(network.nodes[arc.to].id);
    }
    return tour;
}

/// Moves the tasks that an allocation has failed at from the round to the plan's missed tasks.
void dropImpossibleTasks(const NoSolution& failure, Round& round, NewPlan& plan) {
    const auto isCulprit = [&](const std::string& task) { return has(failure.culprits(), task); };
    const bool named = std::ranges::any_of(round.tasks, isCulprit);
    std::string_view reason = failure.what();
    if (named && !round.blocked.empty()) {
        reason = "no robot can get there while lanes are blocked";
    }
    // Without a culprit the limits are too tight for all tasks, so the last quarter goes each time until the rest fit.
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

NewPlan replan(const Network& network, Round round, const std::vector<Robot>& homing, const SearchOptions& options) {
    NewPlan plan;
    const auto sendHome = [&](const Robot& robot) {
        const auto tour = wayHome(network, round, robot);
        if (tour) {
            plan.tours[robot.name] = *tour;
        } else {
            plan.cutOff.push_back(robot.name);
        }
        return tour.has_value();
    };
    for (const Robot& robot : homing) {
        sendHome(robot);
    }
    for (Robot& robot : round.robots) {
        // One that is cut off can still do the tasks on its side.
        if (!sendHome(robot)) {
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
