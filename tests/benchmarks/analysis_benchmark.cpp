#include "support/bestest.hpp"

#include "thermarover/jobs/airflow.hpp"
#include "thermarover/jobs/sample_project.hpp"

#include <benchmark/benchmark.h>

namespace thermarover::test {
namespace {

void simulateYear(benchmark::State& state) {
    state.SetLabel("A year of ASHRAE 140's case 900");
    const Weather weather = madeUpWeather();
    while (state.KeepRunning()) {
        benchmark::DoNotOptimize(simulateZone(bestestZone(true), weather));
    }
}

/// From the sample's scan, through its patches, to the solution.
void computeSampleAirflow(benchmark::State& state) {
    state.SetLabel("The sample's room, from its scan to converged airflow");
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

BENCHMARK(simulateYear);
BENCHMARK(computeSampleAirflow)->Iterations(1)->UseRealTime();

} // namespace
} // namespace thermarover::test
