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
        if (entry.is_directory() && (parseNumber(name) || name.starts_with("processor"))) {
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

Relaxation relaxationFor(const AirCase& room, const AirSolution* start) {
    if (!room.turbulent) {
        return {.pressure = 0.3, .velocity = 0.7, .temperature = 0.95, .turbulence = 0.7};
    }
    // A long run that has not converged probably has an oscillating jet, which equal factors may settle.
    constexpr int longRun = 1000; // Iterations.
    if (start != nullptr && !start->summary.converged && start->summary.iterations >= longRun) {
        return {.pressure = 0.5, .velocity = 0.5, .temperature = 0.5, .turbulence = 0.5};
    }
    return {.pressure = 0.7, .velocity = 0.3, .temperature = 0.85, .turbulence = 0.7};
}

std::string fvSolution(const AirCase& room, const SolverOptions& options) {
    const Relaxation relaxation = relaxationFor(room, options.start);
    return fmt::format(R"foam(solvers
{{
    p_rgh {{ solver GAMG; smoother DICGaussSeidel; tolerance 1e-10; relTol 0.05; }}
    "(U|T|k|epsilon)" {{ solver PBiCGStab; preconditioner DILU; tolerance 1e-10; relTol 0.1; }}
}}
SIMPLE
{{
    pRefCell 0;
    pRefValue 0;
    residualControl {{ p_rgh {0}; U {0}; T {1}; }}
}}
relaxationFactors
{{
    fields {{ p_rgh {2}; }}
    equations {{ U {3}; T {4}; "(k|epsilon)" {5}; }}
}})foam",
                       options.tolerance, temperatureTolerance(room, options.tolerance), relaxation.pressure,
                       relaxation.velocity, relaxation.temperature, relaxation.turbulence);
}

/// This solver's k-epsilon model has no production by buoyancy, so plumes would turn laminar and never settle. These
/// sources keep up the eddy viscosity that Chen and Xu's model has for air at 5 cm/s, a metre from a wall.
std::string backgroundTurbulence() {
    constexpr double cMu = 0.09; // C_μ and C_2 of the standard k-epsilon model.
    constexpr double c2 = 1.92;
    constexpr double eddyViscosity = 2e-3; // m²/s.
    constexpr double k = 7e-4;             // m²/s².
    constexpr double epsilon = cMu * k * k / eddyViscosity;
    // Each source equals the sink of its equation at that k and epsilon.
    return fmt::format("background {{ type scalarSemiImplicitSource; selectionMode all; volumeMode specific; "
                       "injectionRateSuSp {{ k ({:g} 0); epsilon ({:g} 0); }} }}\n",
                       epsilon, c2 * epsilon * epsilon / k);
}

std::string fvOptions(const AirCase& room) {
    std::string text;
    if (room.turbulent) {
        text = backgroundTurbulence();
    }
    int number = 0;
    for (const AirCase::HeatSource& source : room.sources) {
        text += fmt::format(
            "heat{} {{ type scalarSemiImplicitSource; selectionMode points; points (({:.9g})); volumeMode absolute; "
            "injectionRateSuSp {{ T ({:.9g} 0); }} }}\n",
            ++number, fmt::join(room.grid.positionOf(source.cell), " "), source.watts / airHeatCapacity);
    }
    return text;
}

std::string transportProperties(const AirCase& room) {
    // Only differences of temperature count in the Boussinesq approximation, so they stay in degrees Celsius.
    return fmt::format("transportModel Newtonian;\nnu {};\nbeta {};\nTRef {};\nPr {};\nPrt 0.85;", room.viscosity,
                       room.expansion, room.meanWallTemperature(), room.prandtl);
}

std::string turbulenceProperties(const AirCase& room) {
    if (room.turbulent) {
        return "simulationType RAS;\nRAS { RASModel kEpsilon; turbulence on; }";
    }
    return "simulationType laminar;";
}

std::string controlDict(const SolverOptions& options) {
    return fmt::format(
        "application {0};\nstartFrom startTime;\nstartTime 0;\nstopAt endTime;\nendTime {1};\ndeltaT 1;\n"
        "writeControl timeStep;\nwriteInterval {1};\nwriteFormat ascii;\nwritePrecision 8;\ntimePrecision 9;",
        solverName, options.mostIterations);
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

} // namespace foam

void writeFoamCase(const AirCase& room, const std::filesystem::path& folder, const SolverOptions& options) {
    using namespace foam;
    requireBalancedVents(room);
    clearCase(folder);
    writeMesh(room, folder / "constant" / "polyMesh");
    writeFields(room, options.start, folder / "0");

    const auto write = [&](const char* name, const std::string& body) {
        writeFoamFile(folder / name, "dictionary", body);
    };
    writeFoamFile(folder / "constant" / "g", "uniformDimensionedVectorField",
                  "dimensions [0 1 -2 0 0 0 0];\nvalue (0 0 -9.81);");
    write("constant/transportProperties", transportProperties(room));
    write("constant/turbulenceProperties", turbulenceProperties(room));
    write("constant/fvOptions", fvOptions(room));
    write("system/fvSchemes", fvSchemes(room));
    write("system/fvSolution", fvSolution(room, options));
    write("system/controlDict", controlDict(options));
    write("system/decomposeParDict", decomposeParDict(room.grid, ranksFor(room, options)));
}

} // namespace thermarover
