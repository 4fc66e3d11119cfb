#include "support/common/drives.hpp"

#include <benchmark/benchmark.h>
#include <tbb/parallel_for.h>

namespace thermarover::test {
namespace {

/// A hundred runs, five with each of the thesis's twenty drifts.
void driveByMarkers(benchmark::State& state, Correction correction, Mounting mounting) {
    state.SetLabel("100 drives of 24 m with this correction");
    std::vector<DriveResult> results(100);
    while (state.KeepRunning()) {
        tbb::parallel_for(std::size_t{0}, results.size(), [&](std::size_t run) {
            DriveTrial trial = corridorTrial(run, mounting);
            trial.correction = correction;
            results[run] = drive(trial);
        });
    }
    for (const DriveResult& result : results) {
        state.counters["within_30_cm"] += result.end == PilotState::Arrived && result.farthest <= 0.3 ? 1 : 0;
        state.counters["farthest_m"] = std::max<double>(state.counters["farthest_m"], result.farthest);
    }
}

} // namespace

BENCHMARK_CAPTURE(driveByMarkers, filtered, Correction::Filtered, Mounting::Ceiling)->Iterations(1);
BENCHMARK_CAPTURE(driveByMarkers, filtered_wall, Correction::Filtered, Mounting::Wall)->Iterations(1);
BENCHMARK_CAPTURE(driveByMarkers, predefined, Correction::Predefined, Mounting::Ceiling)->Iterations(1);
BENCHMARK_CAPTURE(driveByMarkers, configurable, Correction::Configurable, Mounting::Ceiling)->Iterations(1);
BENCHMARK_CAPTURE(driveByMarkers, none, Correction::None, Mounting::Ceiling)->Iterations(1);

} // namespace thermarover::test
