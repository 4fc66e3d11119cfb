#include "support/bestest.hpp"

#include "thermarover/jobs/airflow.hpp"
#include "thermarover/jobs/sample_project.hpp"

#include <benchmark/benchmark.h>

namespace thermarover::test {
namespace {

void simulateYear(benchmark::State& state) {
    const Weather weather = madeUpWeather();
    while (state.KeepRunning()) {
        benchmark::DoNotOptimize(simulateZone(bestestZone(true), weather));
    }
}

/// From the sample's scan, through its patches, to the solution.
void computeSampleAirflow(benchmark::State& state) {
    Project project = makeSampleProject({.timeLimit = 0.2});
    addSampleSurveys(project);
    for (Warnings warnings; state.KeepRunning();) {
        chooseAirflowRoom(project, {}, {});
        computeAirflow(project, {}, warnings);
    }
    const AirSummary& summary = project.airflow.solution->summary;
    state.counters.insert({{"cells", project.airflow.solution->cells.size()},
                           {"converged", summary.converged},
                           {"solver_iterations", summary.iterations},
                           {"imbalance", summary.imbalance()}});
}

BENCHMARK(simulateYear)->Unit(benchmark::kMillisecond);
BENCHMARK(computeSampleAirflow)->Iterations(1)->Unit(benchmark::kSecond)->UseRealTime();

} // namespace
} // namespace thermarover::test
