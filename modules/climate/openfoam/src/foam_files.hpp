#pragma once

#include "thermarover/openfoam/openfoam.hpp"

namespace thermarover::foam {

inline const char* solverOf(FoamLine line) {
    return line == FoamLine::Foundation ? "foamRun" : "buoyantBoussinesqSimpleFoam";
}

/// What a case adds to degrees Celsius. Only the Foundation's solver needs kelvin.
inline double temperatureOffsetOf(FoamLine line) {
    return line == FoamLine::Foundation ? 273.15 : 0;
}

struct Installation {
    FoamLine line = FoamLine::OpenCfd;
    std::filesystem::path folder; ///< What OpenFOAM calls WM_PROJECT_DIR.
    bool isOnPath = true;         ///< Otherwise its etc/bashrc has to be run first.
};
std::optional<Installation> findInstallation();

/// A patch in OpenFOAM's sense: a named part of the boundary with one boundary condition.
struct FoamPatch {
    /// Insulated walls are adiabatic. Empty is the front and back of a two-dimensional case.
    enum class Kind { Wall, Insulated, Supply, Return, Empty };

    std::string name;
    Kind kind = Kind::Wall;
    std::vector<AirCase::Surface> surfaces{};
};

/// The patches that have faces, in the mesh's order.
std::vector<FoamPatch> patchesOf(const AirCase& room);

/// Writes a file with the FoamFile header.
void writeFoamFile(const std::filesystem::path& file, std::string_view className, std::string_view body);

void writeMesh(const AirCase& room, const std::filesystem::path& folder);
/// Writes the initial and boundary conditions. `start` may be null.
void writeFields(const AirCase& room, const AirSolution* start, FoamLine line, const std::filesystem::path& folder);
/// Writes the air's properties, its turbulence and its sources into the folder "constant".
void writeProperties(const AirCase& room, FoamLine line, const std::filesystem::path& folder);

/// The sets of under-relaxation factors. Each settles some flows that swing for ever with the others.
enum class Damping { ForPlumes, ForStubbornPlumes, ForColdJets, ForStubbornJets, Even };
/// Those to try for this room, the likeliest first.
std::array<Damping, 3> dampingsFor(const AirCase& room);
void writeCase(const AirCase& room, const std::filesystem::path& folder, const SolverOptions& options, Damping damping);

/// The number of MPI processes that solve the case.
int ranksFor(const AirCase& room, const SolverOptions& options);

} // namespace thermarover::foam
