#include "foam_files.hpp"

#include "thermarover/core/files.hpp"
#include "thermarover/core/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <thread>

namespace thermarover {
namespace foam {
namespace {

/// ParaView opens a case by a file with this ending. The file also marks the folder as one that may be cleared.
constexpr const char* caseMark = "thermarover.foam";

/// Removes the results of earlier runs.
void clearCase(const std::filesystem::path& folder) {
    createFolder(folder);
    if (!std::filesystem::is_empty(folder) && !std::filesystem::exists(folder / caseMark)) {
        throw InputError({folder}, "other files are in this folder", "Choose an empty folder for the case.");
    }
    const std::vector entries(std::filesystem::directory_iterator(folder), std::filesystem::directory_iterator{});
    for (const auto& entry : entries) {
        const std::string name = entry.path().filename().string();
        if (entry.is_directory() && (parseNumber(name) || name.starts_with("processor") || name == "constant")) {
            std::filesystem::remove_all(entry.path());
        }
    }
    writeFile(folder / caseMark, "\n");
}

std::string fvSchemes(const AirCase& room) {
    // A room's buoyant flow settles only with the upwind scheme's damping.
    const char* convectionScheme = room.turbulent ? "upwind" : "linear";
    return fmt::format(R"(ddtSchemes {{ default steadyState; }}
gradSchemes {{ default Gauss linear; }}
divSchemes
{{
    default bounded Gauss {};
    div((nuEff*dev2(T(grad(U))))) Gauss linear;
    div(((rho*nuEff)*dev2(T(grad(U))))) Gauss linear;
    div(rho*nuEff*dev2(T(grad(U)))) Gauss linear;
}}
laplacianSchemes {{ default Gauss linear orthogonal; }}
interpolationSchemes {{ default linear; }}
snGradSchemes {{ default orthogonal; }})",
                       convectionScheme);
}

bool isIsothermal(const AirCase& room) {
    constexpr double tolerance = 1e-3; // K.
    const double mean = room.meanWallTemperature();
    const auto wallDiffers = [&](const AirCase::Surface& surface) {
        return surface.temperature && std::abs(*surface.temperature - mean) > tolerance;
    };
    const auto supplyDiffers = [&](const AirCase::Opening& opening) {
        return opening.kind == VentKind::Supply && std::abs(opening.temperature - mean) > tolerance;
    };
    return room.sources.empty() && std::ranges::none_of(room.surfaces, wallDiffers) &&
           std::ranges::none_of(room.openings, supplyDiffers);
}

/// The residual of the temperature below which the solver may stop.
double temperatureTolerance(const AirCase& room, double flowTolerance) {
    // In an isothermal room that residual is rounding noise and never falls, so any value must do.
    if (isIsothermal(room)) {
        return 1;
    }
    if (room.turbulent) {
        return flowTolerance / 10;
    }
    return flowTolerance / 50;
}

/// The under-relaxation factors of the SIMPLE algorithm.
struct Relaxation {
    double pressure;
    double velocity;
    double temperature;
    double turbulence;
};

Relaxation relaxationFor(const AirCase& room, Damping damping) {
    if (!room.turbulent) {
        return {.pressure = 0.3, .velocity = 0.7, .temperature = 0.95, .turbulence = 0.7};
    }
    // A factor acts like a time step. A cold jet swings if its temperature runs ahead of its velocity, and a plume
    // swings if its velocity is not held back.
    switch (damping) {
    case Damping::ForPlumes:
        return {.pressure = 0.7, .velocity = 0.3, .temperature = 0.85, .turbulence = 0.7};
    case Damping::ForStubbornPlumes:
        return {.pressure = 0.7, .velocity = 0.2, .temperature = 0.9, .turbulence = 0.7};
    case Damping::ForStubbornJets:
        return {.pressure = 0.3, .velocity = 0.7, .temperature = 0.4, .turbulence = 0.7};
    case Damping::ForColdJets:
        return {.pressure = 0.3, .velocity = 0.7, .temperature = 0.7, .turbulence = 0.7};
    case Damping::Even:
        break;
    }
    return {.pressure = 0.5, .velocity = 0.5, .temperature = 0.5, .turbulence = 0.5};
}

std::string fvSolution(const AirCase& room, const SolverOptions& options, FoamLine line, Damping damping) {
    const Relaxation relaxation = relaxationFor(room, damping);
    const char* algorithm = line == FoamLine::Foundation ? "PIMPLE" : "SIMPLE";
    const char* energy = line == FoamLine::Foundation ? "h" : "T";
    return fmt::format(R"foam(solvers
{{
    p_rgh {{ solver GAMG; smoother DICGaussSeidel; tolerance 1e-10; relTol 0.05; }}
    "(U|T|h|k|epsilon)" {{ solver PBiCGStab; preconditioner DILU; tolerance 1e-10; relTol 0.1; }}
}}
{6}
{{
    pRefCell 0;
    pRefValue 0;
    residualControl {{ p_rgh {0}; U {0}; {7} {1}; }}
}}
relaxationFactors
{{
    fields {{ p_rgh {2}; }}
    equations {{ U {3}; {7} {4}; "(k|epsilon)" {5}; }}
}})foam",
                       options.tolerance, temperatureTolerance(room, options.tolerance), relaxation.pressure,
                       relaxation.velocity, relaxation.temperature, relaxation.turbulence, algorithm, energy);
}

std::string controlDict(const SolverOptions& options, FoamLine line) {
    return fmt::format(
        "application {0};\n{2}startFrom startTime;\nstartTime 0;\nstopAt endTime;\nendTime {1};\ndeltaT 1;\n"
        "writeControl timeStep;\nwriteInterval {1};\nwriteFormat ascii;\nwritePrecision 8;\ntimePrecision 9;",
        solverOf(line), options.mostIterations, line == FoamLine::Foundation ? "solver fluid;\n" : "");
}

/// Cuts the grid into one slab for each process, across the axis that has the most cells.
std::string decomposeParDict(const AirGrid& grid, int ranks) {
    const auto longestAxis = std::ranges::max_element(grid.count()) - grid.count().begin();
    Index3 slabs{1, 1, 1};
    slabs[longestAxis] = ranks;
    return fmt::format("numberOfSubdomains {};\nmethod simple;\nsimpleCoeffs {{ n ({}); delta 0.001; }}", ranks,
                       fmt::join(slabs, " "));
}

void requireBalancedVents(const AirCase& room) {
    const bool hasSupply = std::ranges::count(room.openings, VentKind::Supply, &AirCase::Opening::kind) > 0;
    const bool hasReturn = std::ranges::count(room.openings, VentKind::Return, &AirCase::Opening::kind) > 0;
    const char* advice = "Give the room both supplies and returns, or neither.";
    if (hasSupply && !hasReturn) {
        throw InputError("the air that is supplied has no way out", advice);
    }
    if (hasReturn && !hasSupply) {
        throw InputError("a return has no supply to feed it", advice);
    }
}

} // namespace

int ranksFor(const AirCase& room, const SolverOptions& options) {
    constexpr int cellsPerRank = 25'000;
    if (options.ranks > 0) {
        return options.ranks;
    }
    const int wanted = std::max(1, static_cast<int>(room.grid.air().size()) / cellsPerRank);
    return std::min(wanted, std::max(1, static_cast<int>(std::thread::hardware_concurrency())));
}

std::array<Damping, 3> dampingsFor(const AirCase& room) {
    constexpr double coldFrom = 4; // Kelvin below the walls.
    // In K s²/m². It is an Archimedes number of about a quarter for a usual vent. Slower or colder air sinks as a
    // plume.
    constexpr double sinksFrom = 20;
    const auto isColdJet = [walls = room.meanWallTemperature()](const AirCase::Opening& opening) {
        const double colder = walls - opening.temperature;
        return opening.kind == VentKind::Supply && colder > coldFrom &&
               colder < sinksFrom * opening.speed * opening.speed;
    };
    if (std::ranges::any_of(room.openings, isColdJet)) {
        return {Damping::ForColdJets, Damping::ForStubbornJets, Damping::Even};
    }
    return {Damping::ForPlumes, Damping::ForStubbornPlumes, Damping::Even};
}

void writeCase(const AirCase& room, const std::filesystem::path& folder, const SolverOptions& options,
               Damping damping) {
    const FoamLine line = options.line.value_or(findInstallation().value_or(Installation{}).line);
    requireBalancedVents(room);
    clearCase(folder);
    writeMesh(room, folder / "constant" / "polyMesh");
    writeFields(room, options.start, line, folder / "0");
    writeProperties(room, line, folder / "constant");
    const auto write = [&](const char* name, const std::string& body) {
        writeFoamFile(folder / "system" / name, "dictionary", body);
    };
    write("fvSchemes", fvSchemes(room));
    write("fvSolution", fvSolution(room, options, line, damping));
    write("controlDict", controlDict(options, line));
    write("decomposeParDict", decomposeParDict(room.grid, ranksFor(room, options)));
}

} // namespace foam

void writeFoamCase(const AirCase& room, const std::filesystem::path& folder, const SolverOptions& options) {
    foam::writeCase(room, folder, options, foam::dampingsFor(room).front());
}

} // namespace thermarover
