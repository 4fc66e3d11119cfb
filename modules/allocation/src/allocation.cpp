#include "thermarover/allocation/allocation.hpp"

#include "search.hpp"

#include "thermarover/core/error.hpp"
#include "thermarover/core/text.hpp"
#include "thermarover/network/graph.hpp"

#include <fmt/format.h>

namespace thermarover {
namespace allocation {
namespace {

std::vector<int> stopsOf(const Graph& graph, const Round& round) {
    const auto indexOf = [&](const std::string& id) {
        const auto node = graph.findNode(id);
        if (!node) {
            throw InputError("the network has no node " + inQuotes(id), "Name depot and tasks by the ids of nodes.");
        }
        return *node;
    };
    std::vector<int> stops{indexOf(round.depot)};
    for (const std::string& task : round.tasks) {
        stops.push_back(indexOf(task));
    }
    return stops;
}

void requireReachable(const Network& network, const std::vector<int>& stops, const Distances& distances) {
    std::vector<std::string> ids;
    std::vector<std::string> names;
    for (int stop = 1; stop < std::ssize(stops); ++stop) {
        if (distances(0, stop) + distances(stop, 0) == infinity) {
            ids.push_back(network.nodes[stops[stop]].id);
            names.push_back(displayName(network.nodes[stops[stop]]));
        }
    }
    if (!ids.empty()) {
        throw NoSolution(fmt::format("no lane leads from the depot {} to {} and back",
                                     displayName(network.nodes[stops[0]]), listed(names)),
                         "Leave out what cannot be reached, or choose another depot.", ids);
    }
}

} // namespace
} // namespace allocation

void dropUnknownNodes(Round& round, const Network& network) {
    std::erase_if(round.tasks, [&](const std::string& id) { return network.findNode(id) == nullptr; });
    round.depot = network.findNode(round.depot) != nullptr ? round.depot : "";
}

double Allocation::total() const {
    double sum = 0;
    for (const Tour& tour : tours) {
        sum += tour.length;
    }
    return sum;
}

double Allocation::longest() const {
    double most = 0;
    for (const Tour& tour : tours) {
        most = std::max(most, tour.length);
    }
    return most;
}

Allocation allocate(const Network& network, const Round& round, const SearchOptions& options,
                    const Progress& progress) {
    using namespace allocation;
    if (round.robots < 1 || round.robots > mostRobots || !(round.speed > 0)) {
        throw InputError("the round has no robot that can move", "Give at least one robot and a speed above zero.");
    }
    const Graph graph(network);
    const std::vector<int> stops = stopsOf(graph, round);
    const int count = static_cast<int>(stops.size());
    Distances distances(count, count);
    for (int from = 0; from < count; ++from) {
        progress.report(0.1 * from / count, "Measuring distances");
        const PathTree tree = graph.pathsFrom(stops[from]);
        for (int to = 0; to < count; ++to) {
            distances(from, to) = tree.cost[stops[to]];
        }
    }
    requireReachable(network, stops, distances);

    Allocation result;
    for (int stop = 1; stop < count; ++stop) {
        result.lowerBound = std::max(result.lowerBound, distances(0, stop) + distances(stop, 0));
    }
    for (Route route :
         searchRoutes(distances, round.robots, round.objective, result.lowerBound, options, progress.part(0.1, 1))) {
        Tour& tour = result.tours.emplace_back(Tour{.path = {round.depot}});
        int here = 0;
        route.push_back(0);
        for (const int stop : route) {
            for (const Arc& arc : graph.pathsFrom(stops[here], stops[stop]).arcsTo(stops[stop])) {
                tour.path.push_back(network.nodes[arc.to].id);
                tour.length += arc.cost;
            }
            if (stop != 0) {
                tour.tasks.push_back(network.nodes[stops[stop]].id);
            }
            here = stop;
        }
        tour.duration = tour.length / round.speed + round.taskTime * static_cast<double>(tour.tasks.size());
    }
    result.optimal =
        (round.objective == Objective::Longest ? result.longest() : result.total()) <= result.lowerBound + 1e-9;
    return result;
}

} // namespace thermarover
