#include "support/scans.hpp"

#include "thermarover/patches/patches.hpp"

#include <benchmark/benchmark.h>
#include <sys/resource.h>

namespace thermarover::test {
namespace {

/// The peak is the whole process's, with the cloud, so run this benchmark alone. Its sizes rise.
void fitRoomPatches(benchmark::State& state) {
    const PointCloud cloud = simulatedScan(furnishedRoom(), standpoint(3.5, 3),
                                           {static_cast<std::size_t>(state.range(0)) * 1'000'000, 0.005});
    while (state.KeepRunning()) {
        state.counters["patches"] = static_cast<double>(fitPatches(cloud).patches.size());
    }
    rusage usage{};
    getrusage(RUSAGE_SELF, &usage);
    state.counters["peak_bytes_a_point"] =
        1024.0 * static_cast<double>(usage.ru_maxrss) / static_cast<double>(cloud.size());
}

} // namespace

BENCHMARK(fitRoomPatches)->Arg(1)->Arg(2)->Arg(5)->Arg(10)->Iterations(1)->Unit(benchmark::kSecond)->UseRealTime();

} // namespace thermarover::test
