#include "support/common/drives.hpp"

#include <benchmark/benchmark.h>
#include <tbb/parallel_for.h>

namespace thermarover::test {
namespace {

std::string describeGuidance(Correction correction, Mounting mounting) {
    if (correction == Correction::None) {
        return "without correction";
    }
    const std::string markers = mounting == Mounting::Wall ? "wall" : "ceiling";
    return "with " + std::string(correctionNames(correction)) + " correction by " + markers + " markers";
}

/// A hundred runs, five with each of the thesis's twenty drifts.
void driveByMarkers(benchmark::State& state, Correction correction, Mounting mounting) {
    state.SetLabel("Simulating 100 drives of 24 m " + describeGuidance(correction, mounting));
    std::vector<DriveResult> results(100);
    while (state.KeepRunning()) {
        tbb::parallel_for(std::size_t{0}, results.size(), [&](std::size_t run) {
            DriveTrial trial = corridorTrial(run, mounting);
            trial.correction = correction;
            results[run] = drive(trial);
        });
    }
    constexpr double toleranceMetres = 0.3;
    int arrived = 0;
    double farthest = 0;
    for (const DriveResult& result : results) {
        if (result.end == PilotState::Arrived && result.farthest <= toleranceMetres) {
            ++arrived;
        }
        farthest = std::max(farthest, result.farthest);
    }
    state.counters["drives that stay within 30 cm and arrive"] = arrived;
    state.counters["largest deviation (m)"] = farthest;
}

} // namespace

BENCHMARK_CAPTURE(driveByMarkers, filtered, Correction::Filtered, Mounting::Ceiling)->Iterations(1);
BENCHMARK_CAPTURE(driveByMarkers, filtered_wall, Correction::Filtered, Mounting::Wall)->Iterations(1);
BENCHMARK_CAPTURE(driveByMarkers, predefined, Correction::Predefined, Mounting::Ceiling)->Iterations(1);
BENCHMARK_CAPTURE(driveByMarkers, configurable, Correction::Configurable, Mounting::Ceiling)->Iterations(1);
BENCHMARK_CAPTURE(driveByMarkers, none, Correction::None, Mounting::Ceiling)->Iterations(1);

} // namespace thermarover::test
