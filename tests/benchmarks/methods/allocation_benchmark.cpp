#include "support/common/files.hpp"

#include "thermarover/building_jobs/floors.hpp"
#include "thermarover/building_jobs/network_editing.hpp"
#include "thermarover/planning_jobs/rounds.hpp"

#include <benchmark/benchmark.h>

#include <chrono>
#include <random>

namespace thermarover::test {
namespace {

/// Ten floors of 50 by 40 nodes, with a lift in each corner. A fifth of the cross corridors are missing.
Network tower(std::mt19937& random) {
    constexpr int columns = 50;
    constexpr int eachFloor = 2000;
    Network network;
    for (int node = 0; node < 10 * eachFloor; ++node) {
        const int column = node % columns;
        const int row = node % eachFloor / columns;
        const int floor = node / eachFloor;
        network.nodes.push_back({std::to_string(node),
                                 {3 * column + random() % 100 / 100.0, 3 * row + random() % 100 / 100.0},
                                 std::to_string(floor)});
        const auto join = [&](int other) -> Edge& {
            return network.edges.emplace_back(straightEdge(network.nodes[other], network.nodes[node]));
        };
        if (column > 0) {
            join(node - 1);
        }
        if (row > 0 && random() % 5 > 0) {
            join(node - columns);
        }
        if (floor > 0 && column % (columns - 1) == 0 && row % (eachFloor / columns - 1) == 0) {
            Edge& lift = join(node - eachFloor);
            lift.kind = EdgeKind::Elevator;
            lift.length = 4;
        }
    }
    return network;
}

/// The argument is the time for a quarter turn, in seconds. Above zero, paths are searched over lanes and not nodes.
void allocateInTower(benchmark::State& state) {
    state.SetLabel("Allocating 1,000 tasks to 10 robots in a network of 20,000 places, turning time " +
                   std::to_string(state.range(0)) + " s");
    std::mt19937 random(1);
    const Network network = tower(random);
    Round round{.depot = "0",
                .robots = std::vector(10, Robot{.turnTime = static_cast<double>(state.range(0))}),
                .objective = Objective::Period,
                .taskTime = 30,
                .liftWait = 30};
    for (int task = 0; task < 1000; ++task) {
        round.tasks.push_back(std::to_string(20 * task + 1 + random() % 19));
    }
    while (state.KeepRunning()) {
        const auto start = std::chrono::steady_clock::now();
        const auto improved = [&](const Allocation& tours) {
            state.counters.emplace("first solution after (s)",
                                   std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count());
            state.counters.emplace("period of the first solution (s)", tours.period());
        };
        const Allocation tours = allocate(network, round, {.improved = improved});
        state.counters["period (s)"] = tours.period();
        state.counters["lower bound (s)"] = tours.lowerBound;
    }
}

/// Four robots visit every room of a map, from its first node.
void bestAgainstIterative(benchmark::State& state, const std::string& name) {
    state.SetLabel("Allocating the rooms of the map " + std::filesystem::path(name).parent_path().filename().string() +
                   " to 4 robots, by the best and the iterative method");
    const std::filesystem::path map = sharedData("plans/" + name);
    if (!exists(map)) {
        state.SkipWithError("The public data sets are not there");
        return;
    }
    Project project;
    addFloors(project, openPlan(map), name);
    buildProjectNetwork(project);
    const Network& network = project.network;
    Round round{.tasks = reachableRoomNodes(network, ""), .robots = std::vector<Robot>(4)};
    round.depot = round.tasks.front();
    while (state.KeepRunning()) {
        const Allocation best = allocate(network, round, {.timeLimit = 5});
        state.counters["longest tour, best method (m)"] = best.longest();
        state.counters["lower bound (m)"] = best.lowerBound;
        state.counters["longest tour, iterative method (m)"] =
            allocate(network, round, {.method = AllocationMethod::Iterative, .timeLimit = 5}).longest();
    }
    state.counters["tasks"] = static_cast<double>(round.openTasks().size());
}

} // namespace

BENCHMARK(allocateInTower)->Arg(0)->Arg(2)->UseRealTime()->Iterations(1);
BENCHMARK_CAPTURE(bestAgainstIterative, willow, "ros_maps/willow/willow-2010-02-18-0.10.yaml")->Iterations(1);
BENCHMARK_CAPTURE(bestAgainstIterative, hospital, "ros_maps/hospital/hospital.yaml")->Iterations(1);
BENCHMARK_CAPTURE(bestAgainstIterative, stata, "ros_maps/mit_stata_basement/stata_basement.yaml")->Iterations(1);
BENCHMARK_CAPTURE(bestAgainstIterative, plant, "ros_maps/ipa_production_plant/map.yaml")->Iterations(1);

} // namespace thermarover::test
