#pragma once

#include "thermarover/airflow/air_case.hpp"
#include "thermarover/core/progress.hpp"

#include <filesystem>

/// Steady airflow by OpenFOAM, which runs as another program (docs/airflow.md).
namespace thermarover {

/// Empty if OpenFOAM is installed; otherwise how to get it.
std::string openFoamMissing();

struct Residuals {
    int iteration = 0;
    double velocity = 0;
    double pressure = 0;
    double temperature = 0;
};

struct SolverOptions {
    std::filesystem::path folder; ///< Where the case is to stay; empty for a temporary one.
    int ranks = 0; ///< Processes under MPI; zero for one, or for a large case as many as there are cores.
    std::filesystem::path hostFile;
    int mostIterations = 3000;
    double tolerance = 1e-3;
    const AirSolution* start = nullptr; ///< Used if it has the same cells.
    std::function<void(const Residuals&)> watch;
};

/// Writes a case that runs as it is. Throws InputError for a folder that holds anything but such a case, and for
/// supplies without returns or the reverse.
void writeFoamCase(const AirCase& room, const std::filesystem::path& folder, const SolverOptions& options = {});

/// One that has not converged is returned as such. Throws InputError without OpenFOAM, and NoSolution if it fails.
AirSolution solveAirflow(const AirCase& room, const SolverOptions& options = {}, const Progress& progress = {});

/// The latest result in a folder into which this case was written, wherever it was run.
AirSolution readFoamResult(const AirCase& room, const std::filesystem::path& folder);

} // namespace thermarover
