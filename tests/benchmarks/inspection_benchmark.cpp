#include "support/scans.hpp"

#include "thermarover/jobs/inspection.hpp"

#include <benchmark/benchmark.h>
#include <sys/resource.h>

namespace thermarover::test {
namespace {

/// As many points as Borrmann and others had of one room. The peak is the whole process's, so run this benchmark alone.
void inspectRoom(benchmark::State& state) {
    Project project;
    project.scans.push_back(
        {"room", Asset<PointCloud>::of(thermalRoom(
                     {{{{2, 5.9, 0.5}, {3, 6.1, 1.3}}, -2}, {{{3, 2, 2.9}, {3.6, 2.4, 3.1}}, 18}}, 11'900'000))});
    Warnings warnings;
    while (state.KeepRunning()) {
        inspectScan(project, "room", {}, warnings);
    }
    rusage usage{};
    getrusage(RUSAGE_SELF, &usage);
    state.counters["peak_MB"] = static_cast<double>(usage.ru_maxrss) / 1024;
    state.counters["voxel_mm"] = 1000 * project.scans[0].voxel;
    state.counters["faces"] = static_cast<double>(project.scans[0].mesh->faces.size());
    state.counters["findings"] = static_cast<double>(project.scans[0].findings.size());
}

} // namespace

BENCHMARK(inspectRoom)->Iterations(1)->Unit(benchmark::kSecond)->UseRealTime();

} // namespace thermarover::test
