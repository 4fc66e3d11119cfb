#pragma once

#include "thermarover/airflow/air_case.hpp"
#include "thermarover/core/progress.hpp"

#include <filesystem>
#include <functional>
#include <string>

/// Steady airflow by OpenFOAM, which runs as a separate program (docs/airflow.md).
namespace thermarover {

/// A message that says how to install OpenFOAM, or an empty string if it is installed.
std::string openFoamMissing();

/// OpenFOAM has two lines of releases, whose cases differ: that of openfoam.com, which Debian has, and that of
/// openfoam.org, from its version 11 on.
enum class FoamLine { OpenCfd, Foundation };
inline constexpr EnumNames<FoamLine, 2> foamLineNames{{"com", "org"}};

/// The initial residuals of one iteration of the SIMPLE algorithm.
struct Residuals {
    int iteration = 0;
    double velocity = 0;
    double pressure = 0;
    double temperature = 0;
};

struct SolverOptions {
    std::filesystem::path folder; ///< Where the case is kept. If this is empty, a temporary folder is used.
    int ranks = 0; ///< The number of MPI processes. With zero it follows from the case's size and the cores.
    std::filesystem::path hostFile;
    int mostIterations = 3000;
    double tolerance = 1e-3;                     ///< For the residuals of velocity and pressure.
    const AirSolution* start = nullptr;          ///< A solution to start from, which is used if it has the same grid.
    std::function<void(const Residuals&)> watch; ///< Is called after each iteration.
    std::optional<FoamLine> line; ///< For a case that is only written. Absent for the one that is installed.
};

/// Writes a case that is ready to run. Throws InputError if the folder holds anything but such a case, and if the room
/// has supplies without returns or returns without supplies.
void writeFoamCase(const AirCase& room, const std::filesystem::path& folder, const SolverOptions& options = {});

/// Writes the case, runs it and reads the result, whose summary says whether it has converged.
/// Throws InputError if OpenFOAM is not installed, and NoSolution if it fails.
AirSolution solveAirflow(const AirCase& room, const SolverOptions& options = {}, const Progress& progress = {});

/// Reads the latest result of this room's case, which may have been run on another computer.
AirSolution readFoamResult(const AirCase& room, const std::filesystem::path& folder);

} // namespace thermarover
