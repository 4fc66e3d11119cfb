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
    Tour tour{.path = {robot.at->node}};
    for (const Arc& arc : ways.arcsTo(dock)) {
        tour.path.push_back(network.nodes[arc.to].id);
    }
    return std::isfinite(ways.cost[dock]) ? std::optional(tour) : std::nullopt;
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
    std::for_each(homing.begin(), homing.end(), sendHome);
    for (Robot& robot : round.robots) {
        // One that is cut off can still do the tasks on its side.
        robot.depot = sendHome(robot) ? robot.depot : robot.at->node;
    }

    while (!round.robots.empty() && !round.tasks.empty()) {
        try {
            const Allocation allocation = allocate(network, round, options);
            for (std::size_t robot = 0; robot < round.robots.size(); ++robot) {
                plan.tours[round.robots[robot].name] = allocation.tours[robot];
            }
            break;
        } catch (const NoSolution& failure) {
            const auto isCulprit = [&](const std::string& task) { return has(failure.culprits(), task); };
            const bool named = std::any_of(round.tasks.begin(), round.tasks.end(), isCulprit);
            const std::string_view message = failure.what();
            // Without a culprit the limits are too tight for all, so the last tasks go until the rest fit.
            const std::size_t kept = round.tasks.size() * 3 / 4;
            for (std::size_t task = round.tasks.size(); task-- > 0;) {
                if (named ? isCulprit(round.tasks[task]) : task >= kept) {
                    plan.missed[round.tasks[task]] =
                        named && !round.blocked.empty() ? "no robot can get there while lanes are blocked" : message;
                    round.tasks.erase(round.tasks.begin() + static_cast<std::ptrdiff_t>(task));
                }
            }
        }
    }
    return plan;
}

} // namespace thermarover::mission
