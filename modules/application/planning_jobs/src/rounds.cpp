#include "thermarover/planning_jobs/rounds.hpp"

#include "thermarover/core/text.hpp"
#include "thermarover/network/graph.hpp"

#include <fmt/format.h>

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

std::vector<std::string> reachableRoomNodes(const Network& network, const std::string& depot) {
    const Graph graph(network);
    const std::vector<int> parts = graph.parts();
    const auto start = graph.findNode(depot);
    const auto changesFloor = [&](int node) {
        const auto arcs = graph.arcsFrom(node);
        return std::any_of(arcs.begin(), arcs.end(),
                           [&](const Arc& arc) { return network.nodes[arc.to].floor != network.nodes[node].floor; });
    };
    std::vector<std::string> nodes;
    for (const Room& room : network.rooms) {
        const auto node = graph.findNode(room.node);
        if (node && !room.corridor && room.node != depot && parts[*node] == (start ? parts[*start] : 0) &&
            !(room.area < 25 && changesFloor(*node))) {
            nodes.push_back(room.node);
        }
    }
    return nodes;
}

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
    for (const bool byNumber : {false, true}) {
        for (int robot = 0; robot < std::ssize(round.robots); ++robot) {
            if (foldedCase(trimmed(name)) ==
                (byNumber ? std::to_string(robot + 1) : foldedCase(round.robotName(robot)))) {
                return robot;
            }
        }
    }
    throw InputError("there is no robot " + inQuotes(name),
                     fmt::format("Give its name, or a number from 1 to {}.", round.robots.size()));
}

} // namespace thermarover
