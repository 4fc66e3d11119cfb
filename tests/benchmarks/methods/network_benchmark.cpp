#include "square_office.hpp"
#include "support/benchmark_table/table.hpp"

#include "thermarover/floorplan/network_builder.hpp"

#include <benchmark/benchmark.h>

namespace thermarover::test {
namespace {

void buildOfficeNetwork(benchmark::State& state) {
    state.SetLabel("Building the network of " + withThousands(state.range(0) * state.range(0)) +
                   " offices and their corridor, from a plan of 5 cm per pixel");
    const FloorPlan plan = squareOffice(static_cast<int>(state.range(0)));
    while (state.KeepRunning()) {
        state.counters["rooms found"] = static_cast<double>(buildNetwork(plan, "L1").network.rooms.size());
    }
    state.counters["pixels"] = plan.shades.size();
}

} // namespace

BENCHMARK(buildOfficeNetwork)->Arg(5)->Arg(16)->Arg(40)->UseRealTime();

} // namespace thermarover::test
