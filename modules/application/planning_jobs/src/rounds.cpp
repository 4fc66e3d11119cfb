#include "thermarover/planning_jobs/rounds.hpp"

#include "thermarover/core/text.hpp"

#include <fmt/format.h>

#include <utility>

namespace thermarover {
namespace {

Round withoutNames(Round round) {
    for (Robot& robot : round.robots) {
        robot.name.clear();
    }
    return round;
}

/// The nodes, each with whether it is a charger: all that tours depend on besides the lanes.
std::vector<std::pair<std::string_view, bool>> stopsOffered(const Network& network) {
    std::vector<std::pair<std::string_view, bool>> stops;
    for (const Node& node : network.nodes) {
        stops.emplace_back(node.id, has(node.tags, place_tag::charger));
    }
    return stops;
}

} // namespace

void allocateRound(Project& project, const SearchOptions& options, const Progress& progress) {
    project.allocation = allocate(project.network, project.round, options, progress);
}

void adopt(Project& project, const Proposal& proposal) {
    project.round = proposal.round;
    project.allocation = proposal.allocation;
    project.earlierAllocation.reset();
}

Warnings moveTask(Project& project, const std::string& task, int robot, std::optional<int> position) {
    if (!project.allocation) {
        throw InputError("there are no tours to move a task in", "Allocate tours first.");
    }
    project.allocation = withTaskMoved(project.network, project.round, *project.allocation, task, robot, position);
    return brokenLimits(project.round, *project.allocation);
}

void settleTours(const Project& before, Project& after) {
    if (after.allocation != before.allocation || (!after.allocation && !after.earlierAllocation)) {
        return;
    }
    Round unblocked = withoutNames(after.round);
    unblocked.blocked = before.round.blocked;
    if (unblocked != withoutNames(before.round) || after.network.edges != before.network.edges ||
        stopsOffered(after.network) != stopsOffered(before.network)) {
        after.allocation.reset();
        after.earlierAllocation.reset();
    } else if (after.round.blocked != before.round.blocked && after.allocation) {
        after.earlierAllocation = std::exchange(after.allocation, std::nullopt);
    }
}

int robotCalled(const Round& round, std::string_view name) {
    const std::string wanted = foldedCase(trimmed(name));
    for (int robot = 0; robot < std::ssize(round.robots); ++robot) {
        if (wanted == foldedCase(round.robotName(robot))) {
            return robot;
        }
    }
    for (int robot = 0; robot < std::ssize(round.robots); ++robot) {
        if (wanted == std::to_string(robot + 1)) {
            return robot;
        }
    }
    throw InputError("there is no robot " + inQuotes(name),
                     fmt::format("Give its name, or a number from 1 to {}.", round.robots.size()));
}

} // namespace thermarover
