#pragma once

#include "thermarover/openfoam/openfoam.hpp"

namespace thermarover::foam {

inline constexpr const char* solverName = "buoyantBoussinesqSimpleFoam";

/// A named part of the boundary.
struct FoamPatch {
    enum class Kind { Wall, Insulated, Supply, Return, Empty };

    std::string name;
    Kind kind = Kind::Wall;
    std::vector<AirCase::Surface> surfaces{};
};

/// Those that have faces, in the mesh's order.
std::vector<FoamPatch> patchesOf(const AirCase& room);

/// With the header that OpenFOAM wants.
void writeFoamFile(const std::filesystem::path& file, std::string_view kind, std::string_view body);

void writeMesh(const AirCase& room, const std::filesystem::path& folder);
void writeFields(const AirCase& room, const AirSolution* start, const std::filesystem::path& folder);

int ranksFor(const AirCase& room, const SolverOptions& options);

} // namespace thermarover::foam
