#include "support/benchmark_table/table.hpp"
#include "support/common/scans.hpp"

#include "thermarover/inspection_jobs/inspection.hpp"

#include <benchmark/benchmark.h>

namespace thermarover::test {
namespace {

/// Borrmann and others had 11.9 million points of one room.
void inspectRoom(benchmark::State& state) {
    state.SetLabel("Building the thermal model of " + withThousands(state.range(0)) +
                   " points and detecting its findings");
    Project project;
    project.scans.push_back(
        {"room", Asset<PointCloud>::of(thermalRoom(
                     {{{{2, 5.9, 0.5}, {3, 6.1, 1.3}}, -2}, {{{3, 2, 2.9}, {3.6, 2.4, 3.1}}, 18}}, state.range(0)))});
    Warnings warnings;
    while (state.KeepRunning()) {
        inspectScan(project, "room", {}, warnings);
    }
    state.counters["voxel size (mm)"] = 1000 * project.scans[0].voxel;
    state.counters["mesh faces"] = static_cast<double>(project.scans[0].mesh->faces.size());
    state.counters["findings"] = static_cast<double>(project.scans[0].findings.size());
}

} // namespace

BENCHMARK(inspectRoom)->Arg(1'190'000)->Arg(11'900'000)->Iterations(1)->UseRealTime();

} // namespace thermarover::test
