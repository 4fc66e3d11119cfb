#pragma once

#include "thermarover/openfoam/openfoam.hpp"

namespace thermarover::foam {

inline constexpr const char* solverName = "buoyantBoussinesqSimpleFoam";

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
void writeFields(const AirCase& room, const AirSolution* start, const std::filesystem::path& folder);

/// The number of MPI processes that solve the case.
int ranksFor(const AirCase& room, const SolverOptions& options);

} // namespace thermarover::foam
