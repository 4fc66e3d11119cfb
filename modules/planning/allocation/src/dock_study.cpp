#include "diagnosis.hpp"
#include "search.hpp"

#include "thermarover/allocation/studies.hpp"
#include "thermarover/network/graph.hpp"
#include "thermarover/network/lane_filter.hpp"

#include <algorithm>
#include <array>

namespace thermarover {
namespace allocation {
namespace {

constexpr std::size_t docksTried = 9;
constexpr std::size_t tasksSampled = 200;

/// How far a node is from the tasks, by three measures.
struct Remoteness {
    double greatest = 0;
    double mean = 0;
    double sum = 0; ///< Of the other two.
};

/// The remoteness of each node, over the lanes that any robot may use and from an even sample of the tasks.
std::vector<Remoteness> remotenessOfNodes(const Network& network, const Round& round, const Progress& progress) {
    std::vector<LaneFilter> filters;
    for (const Robot& robot : round.robots) {
        filters.push_back(robot.filter(round.blocked));
    }
    const Graph graph(network, [&](const Edge& edge) {
        const auto allows = [&](const LaneFilter& filter) { return filter.allows(edge); };
        if (std::none_of(filters.begin(), filters.end(), allows)) {
            return infinity;
        }
        return edge.length;
    });
    std::vector<Remoteness> remoteness(network.nodes.size());
    const std::size_t sampled = std::min(round.tasks.size(), tasksSampled);
    for (std::size_t sample = 0; sample < sampled; ++sample) {
        progress.report(static_cast<double>(sample) / static_cast<double>(sampled), "Finding central places");
        if (const auto task = graph.findNode(round.tasks[sample * round.tasks.size() / sampled])) {
            const std::vector<double> costs = graph.pathsFrom(*task).cost;
            for (std::size_t node = 0; node < costs.size(); ++node) {
                auto& [greatest, mean, sum] = remoteness[node];
                greatest = std::max(greatest, costs[node]);
                mean += costs[node] / static_cast<double>(sampled);
                sum = greatest + mean;
            }
        }
    }
    return remoteness;
}

/// Nodes that are near all tasks, chosen by each measure of remoteness in turn. A dock in a lift or on a stair's
/// landing would be in the way, so those are left out.
std::vector<std::string> centralNodes(const Network& network, const Round& round, const Progress& progress) {
    constexpr std::array measures{&Remoteness::greatest, &Remoteness::mean, &Remoteness::sum};
    const std::vector<Remoteness> remoteness = remotenessOfNodes(network, round, progress);
    std::set<std::string> landings;
    for (const Edge& edge : network.edges) {
        if (edge.kind != EdgeKind::Corridor && edge.kind != EdgeKind::Door) {
            landings.insert({edge.from, edge.to});
        }
    }
    std::vector<int> nodes = firstNumbers(static_cast<int>(network.nodes.size()));
    std::erase_if(nodes, [&](int node) {
        return remoteness[node].greatest == infinity || landings.contains(network.nodes[node].id) ||
               network.nodes[node].id == round.depot;
    });
    std::vector<std::string> central;
    while (central.size() < docksTried && !nodes.empty()) {
        const auto measure = measures[central.size() % measures.size()];
        const auto best = std::ranges::min_element(nodes, {}, [&](int node) { return remoteness[node].*measure; });
        central.push_back(network.nodes[*best].id);
        nodes.erase(best);
    }
    return central;
}

} // namespace
} // namespace allocation

std::vector<Proposal> bestDocks(const Network& network, const Round& round, const SearchOptions& options,
                                const Progress& progress) {
    if (std::none_of(round.robots.begin(), round.robots.end(),
                     [](const Robot& robot) { return robot.depot.empty(); })) {
        throw InputError("every robot has a dock of its own", "Clear the dock of those that may move.");
    }
    std::vector<std::string> docks = allocation::centralNodes(network, round, progress.part(0, 0.1));
    if (!round.depot.empty()) {
        docks.insert(docks.begin(), round.depot);
    }
    SearchOptions each{.method = options.method,
                       .timeLimit = options.timeLimit / static_cast<double>(docks.size() + 1),
                       .seed = options.seed,
                       .shouldStop = options.shouldStop};
    std::vector<Proposal> proposals;
    std::exception_ptr failure;
    for (std::size_t index = 0; index < docks.size(); ++index) {
        Round moved = round;
        restartRound(moved);
        moved.depot = docks[index];
        try {
            proposals.push_back(
                {moved, allocate(network, moved, each, progress.part(0.1, 1).step(index, docks.size()))});
        } catch (const NoSolution&) {
            failure = std::current_exception();
        }
    }
    if (proposals.empty() && failure) {
        std::rethrow_exception(failure);
    }
    if (proposals.empty()) {
        throw NoSolution("no place has a way to every task", "Leave out what cannot be reached.");
    }
    std::stable_sort(proposals.begin(), proposals.end(), [](const Proposal& a, const Proposal& b) {
        const auto millimetres = [](double value) { return std::round(1000 * value); };
        return std::pair(millimetres(a.allocation.value()), millimetres(a.allocation.total())) <
               std::pair(millimetres(b.allocation.value()), millimetres(b.allocation.total()));
    });
    return proposals;
}

} // namespace thermarover
