#include "foam_files.hpp"

#include "thermarover/core/files.hpp"
#include "thermarover/core/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <thread>

namespace thermarover {
namespace foam {
namespace {

/// ParaView opens a case by such a file, and it marks the folder as one that may be cleared.
constexpr const char* caseMark = "thermarover.foam";

void clearCase(const std::filesystem::path& folder) {
    createFolder(folder);
    if (!std::filesystem::is_empty(folder) && !std::filesystem::exists(folder / caseMark)) {
        throw InputError({folder}, "other files are in this folder", "Choose an empty folder for the case.");
    }
    for (const auto& entry :
         std::vector(std::filesystem::directory_iterator(folder), std::filesystem::directory_iterator())) {
        const std::string name = entry.path().filename().string();
        if (entry.is_directory() && (parseNumber(name) || name.starts_with("processor"))) {
            std::filesystem::remove_all(entry.path());
        }
    }
    writeFile(folder / caseMark, "\n");
}

std::string schemesOf(const AirCase& room) {
    // A room's buoyant flow settles only with the upwind scheme's damping.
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
                       room.turbulent ? "upwind" : "linear");
}

/// Then the temperature's residual is that of rounding, and never falls.
bool isIsothermal(const AirCase& room) {
    const auto differs = [mean = room.meanWallTemperature()](double value) { return std::abs(value - mean) > 1e-3; };
    return room.sources.empty() &&
           std::ranges::none_of(room.surfaces,
                                [&](const auto& each) { return each.temperature && differs(*each.temperature); }) &&
           std::ranges::none_of(room.openings, [&](const auto& each) {
               return each.kind == VentKind::Supply && differs(each.temperature);
           });
}

std::string solutionOf(const AirCase& room, const SolverOptions& options) {
    const double tolerance = options.tolerance;
    // Of pressure, velocity, temperature and turbulence. A jet that swings with the usual ones may settle with even
    // ones.
    const bool swings =
        options.start != nullptr && !options.start->summary.converged && options.start->summary.iterations >= 1000;
    const auto relaxation = !room.turbulent ? std::array{0.3, 0.7, 0.95, 0.7}
                            : swings        ? std::array{0.5, 0.5, 0.5, 0.5}
                                            : std::array{0.7, 0.3, 0.85, 0.7};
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
                       tolerance, isIsothermal(room) ? 1 : tolerance / (room.turbulent ? 10 : 50), relaxation[0],
                       relaxation[1], relaxation[2], relaxation[3]);
}

std::string sourcesOf(const AirCase& room) {
    // This solver's k-epsilon model makes no turbulence of buoyancy, so plumes would turn laminar and never settle.
    // These sources keep up the eddy viscosity that Chen and Xu's model has for air at 5 cm/s, a metre from a wall.
    constexpr double energy = 7e-4;
    constexpr double dissipation = 0.09 * energy * energy / 2e-3;
    std::string text =
        !room.turbulent
            ? ""
            : fmt::format("background {{ type scalarSemiImplicitSource; selectionMode all; volumeMode specific; "
                          "injectionRateSuSp {{ k ({:g} 0); epsilon ({:g} 0); }} }}\n",
                          dissipation, 1.92 * dissipation * dissipation / energy);
    for (int number = 0; const AirCase::HeatSource& source : room.sources) {
        text += fmt::format(
            "heat{} {{ type scalarSemiImplicitSource; selectionMode points; points (({:.9g})); volumeMode absolute; "
            "injectionRateSuSp {{ T ({:.9g} 0); }} }}\n",
            ++number, fmt::join(room.grid.positionOf(source.cell), " "), source.watts / airHeatCapacity);
    }
    return text;
}

} // namespace

int ranksFor(const AirCase& room, const SolverOptions& options) {
    constexpr int cellsARank = 25'000;
    if (options.ranks > 0) {
        return options.ranks;
    }
    const int wanted = std::max(1, static_cast<int>(room.grid.air().size()) / cellsARank);
    return std::min(wanted, std::max(1, static_cast<int>(std::thread::hardware_concurrency())));
}

} // namespace foam

void writeFoamCase(const AirCase& room, const std::filesystem::path& folder, const SolverOptions& options) {
    using namespace foam;
    const auto has = [&](VentKind kind) {
        return std::ranges::count(room.openings, kind, &AirCase::Opening::kind) > 0;
    };
    if (has(VentKind::Supply) != has(VentKind::Return)) {
        throw InputError(has(VentKind::Supply) ? "the air that is supplied has no way out"
                                               : "a return has no supply to feed it",
                         "Give the room both supplies and returns, or neither.");
    }
    clearCase(folder);
    writeMesh(room, folder / "constant" / "polyMesh");
    writeFields(room, options.start, folder / "0");
    const auto write = [&](const char* name, const std::string& body) {
        writeFoamFile(folder / name, "dictionary", body);
    };
    writeFoamFile(folder / "constant" / "g", "uniformDimensionedVectorField",
                  "dimensions [0 1 -2 0 0 0 0];\nvalue (0 0 -9.81);");
    // Only differences of temperature count, so they stay in degrees Celsius.
    write("constant/transportProperties",
          fmt::format("transportModel Newtonian;\nnu {};\nbeta {};\nTRef {};\nPr {};\nPrt 0.85;", room.viscosity,
                      room.expansion, room.meanWallTemperature(), room.prandtl));
    write("constant/turbulenceProperties", room.turbulent
                                               ? "simulationType RAS;\nRAS { RASModel kEpsilon; turbulence on; }"
                                               : "simulationType laminar;");
    write("constant/fvOptions", sourcesOf(room));
    write("system/fvSchemes", schemesOf(room));
    write("system/fvSolution", solutionOf(room, options));
    write("system/controlDict",
          fmt::format(
              "application {0};\nstartFrom startTime;\nstartTime 0;\nstopAt endTime;\nendTime {1};\ndeltaT 1;\n"
              "writeControl timeStep;\nwriteInterval {1};\nwriteFormat ascii;\nwritePrecision 8;\ntimePrecision 9;",
              solverName, options.mostIterations));
    const int ranks = ranksFor(room, options);
    Index3 parts{1, 1, 1};
    parts[std::ranges::max_element(room.grid.count()) - room.grid.count().begin()] = ranks;
    write("system/decomposeParDict",
          fmt::format("numberOfSubdomains {};\nmethod simple;\nsimpleCoeffs {{ n ({}); delta 0.001; }}", ranks,
                      fmt::join(parts, " ")));
}

} // namespace thermarover
