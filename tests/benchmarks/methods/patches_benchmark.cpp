#include "support/common/scans.hpp"

#include "thermarover/patches/patches.hpp"

#include <benchmark/benchmark.h>

namespace thermarover::test {
namespace {

void fitRoomPatches(benchmark::State& state) {
    state.SetLabel("Fitting planar patches to a room of " + std::to_string(state.range(0)) + " million points");
    const PointCloud cloud = simulatedScan(furnishedRoom(), standpoint(3.5, 3),
                                           {static_cast<std::size_t>(state.range(0)) * 1'000'000, 0.005});
    while (state.KeepRunning()) {
        state.counters["patches"] = static_cast<double>(fitPatches(cloud).patches.size());
    }
}

} // namespace

BENCHMARK(fitRoomPatches)->Arg(1)->Arg(10)->Iterations(1)->UseRealTime();

} // namespace thermarover::test
