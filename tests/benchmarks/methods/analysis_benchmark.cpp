#include "square_office.hpp"
#include "support/common/bestest.hpp"

#include "thermarover/building_jobs/floors.hpp"
#include "thermarover/climate_jobs/airflow.hpp"
#include "thermarover/robot_jobs/exploring.hpp"
#include "thermarover/sample_project/sample_project.hpp"

#include <benchmark/benchmark.h>

namespace thermarover::test {
namespace {

void simulateYear(benchmark::State& state) {
    state.SetLabel("Simulating a year's energy use of ASHRAE 140's case 900");
    const Weather weather = madeUpWeather();
    while (state.KeepRunning()) {
        benchmark::DoNotOptimize(simulateZone(bestestZone(true), weather));
    }
}

void computeSampleAirflow(benchmark::State& state) {
    state.SetLabel("Computing the airflow in a room of the sample, cell size " + std::to_string(state.range(0)) +
                   " mm");
    Project project = makeSampleProject({.timeLimit = 0.2});
    addSampleSurveys(project);
    for (Warnings warnings; state.KeepRunning();) {
        chooseAirflowRoom(project, {}, {});
        project.airflow.setup.cellSize = 0.001 * static_cast<double>(state.range(0));
        computeAirflow(project, {}, warnings);
    }
    const AirSummary& summary = project.airflow.solution->summary;
    state.counters.insert({{"cells", project.airflow.solution->cells.size()},
                           {"runs that converged", summary.converged},
                           {"solver iterations", summary.iterations},
                           {"relative error of the heat balance", summary.imbalance()}});
}

void openSample(benchmark::State& state) {
    state.SetLabel("Making the sample building with its tours, surveys and readings");
    while (state.KeepRunning()) {
        Project project = makeSampleProject();
        addSampleSurveys(project);
        addSampleReadings(project);
    }
}

void exploreSample(benchmark::State& state) {
    state.SetLabel("Exploring the sample's ground floor, from the first scan to the findings");
    Project project = makeSampleProject({.timeLimit = 0.2});
    for (Warnings warnings; state.KeepRunning();) {
        const Explored explored = exploreFloor(project, {.floor = "L1"}, warnings);
        state.counters["scans"] = static_cast<double>(explored.state.knowledge->scans.size());
    }
}

void exploreOffice(benchmark::State& state) {
    state.SetLabel("Exploring an office of " + std::to_string(state.range(0) * state.range(0)) +
                   " rooms, from the first scan to the findings");
    Project project;
    addFloors(project, {.floors = {{.plan = squareOffice(static_cast<int>(state.range(0)))}}}, "Office");
    for (Warnings warnings; state.KeepRunning();) {
        const Explored explored = exploreFloor(project, {}, warnings);
        state.counters["scans"] = static_cast<double>(explored.state.knowledge->scans.size());
        state.counters["share of the floor seen"] = explored.floorSeen.value();
    }
}

BENCHMARK(openSample)->Iterations(1)->UseRealTime();
BENCHMARK(exploreSample)->Iterations(1)->UseRealTime();
BENCHMARK(exploreOffice)->Arg(2)->Arg(7)->Iterations(1)->UseRealTime();
BENCHMARK(simulateYear);
BENCHMARK(computeSampleAirflow)->Arg(200)->Arg(93)->Iterations(1)->UseRealTime();

} // namespace
} // namespace thermarover::test
