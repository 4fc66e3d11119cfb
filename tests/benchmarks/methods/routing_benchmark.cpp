#include "support/common/buildings.hpp"

#include "thermarover/routing/router.hpp"

#include <benchmark/benchmark.h>

#include <chrono>

namespace thermarover::test {
namespace {

/// 317 by 317 nodes. On a square grid very many routes are equally short, which is the hardest case.
Network hundredThousandNodes(bool square) {
    std::mt19937 random(1);
    Network network = randomCorridors(317, random);
    for (Edge& edge : network.edges) {
        edge.width = 2;
        if (!square) {
            edge.length *= 1 + random() % 1000 / 1e4;
        }
    }
    return network;
}

void prepareRouter(benchmark::State& state) {
    state.SetLabel("Preparing the router for a network of 100,489 places");
    const Network network = hundredThousandNodes(true);
    while (state.KeepRunning()) {
        benchmark::DoNotOptimize(Router(network, {usualProfiles().front()}));
    }
}

/// Between random nodes, for a wheelchair with a heading, on lanes that are all joined.
void findRoute(benchmark::State& state, bool square, bool fewestTurns) {
    std::string route = "the shortest route";
    if (fewestTurns) {
        route = "the route with the fewest turns";
    }
    const std::string grid = square ? "a square grid" : "an irregular grid";
    state.SetLabel("Finding " + route + " on " + grid + " of 100,489 places");
    const Network network = hundredThousandNodes(square);
    const Router router(network, {usualProfiles().front()});
    std::mt19937 random(2);
    double slowest = 0;
    const auto anyNode = [&] {
        const Edge* edge = nullptr;
        while (edge == nullptr || edge->oneWay) {
            edge = &network.edges[random() % network.edges.size()];
        }
        return edge->from;
    };
    while (state.KeepRunning()) {
        const auto start = std::chrono::steady_clock::now();
        benchmark::DoNotOptimize(
            router.find({.from = anyNode(), .to = {anyNode()}, .heading = 0, .fewestTurns = fewestTurns}));
        slowest = std::max(slowest,
                           std::chrono::duration<double, std::milli>(std::chrono::steady_clock::now() - start).count());
    }
    state.counters["slowest search (ms)"] = slowest;
}

} // namespace

BENCHMARK(prepareRouter);
BENCHMARK_CAPTURE(findRoute, shortest, false, false)->Iterations(200);
BENCHMARK_CAPTURE(findRoute, shortest_on_square_grid, true, false)->Iterations(200);
BENCHMARK_CAPTURE(findRoute, fewest_turns, true, true)->Iterations(200);

} // namespace thermarover::test
