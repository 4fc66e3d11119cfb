#include "foam_files.hpp"

#include <fmt/format.h>

#include <numeric>

namespace thermarover::foam {
namespace {

struct TurbulenceSources {
    double k;
    double epsilon;
};

/// The k-epsilon model has no production by buoyancy, so plumes would turn laminar and never settle. These sources
/// keep up the eddy viscosity that Chen and Xu's model has for air at 5 cm/s, a metre from a wall.
constexpr TurbulenceSources backgroundTurbulence() {
    constexpr double cMu = 0.09; // C_μ and C_2 of the standard k-epsilon model.
    constexpr double c2 = 1.92;
    constexpr double eddyViscosity = 2e-3; // m²/s.
    constexpr double k = 7e-4;             // m²/s².
    constexpr double epsilon = cMu * k * k / eddyViscosity;
    // Each source equals the sink of its equation at that k and epsilon.
    return {epsilon, c2 * epsilon * epsilon / k};
}

std::string fvOptions(const AirCase& room) {
    std::string text;
    if (room.turbulent) {
        text = fmt::format("background {{ type scalarSemiImplicitSource; selectionMode all; volumeMode specific; "
                           "injectionRateSuSp {{ k ({:g} 0); epsilon ({:g} 0); }} }}\n",
                           backgroundTurbulence().k, backgroundTurbulence().epsilon);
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

void writeOpenCfdProperties(const AirCase& room, const std::filesystem::path& folder) {
    // Only differences of temperature count in the Boussinesq approximation, so they stay in degrees Celsius.
    writeFoamFile(folder / "transportProperties", "dictionary",
                  fmt::format("transportModel Newtonian;\nnu {};\nbeta {};\nTRef {};\nPr {};\nPrt 0.85;",
                              room.viscosity, room.expansion, room.meanWallTemperature(), room.prandtl));
    writeFoamFile(folder / "turbulenceProperties", "dictionary",
                  room.turbulent ? "simulationType RAS;\nRAS { RASModel kEpsilon; turbulence on; }"
                                 : "simulationType laminar;");
    writeFoamFile(folder / "fvOptions", "dictionary", fvOptions(room));
}

/// With a density of 1, the solver's mass fluxes and dynamic quantities are the kinematic ones of the other line.
std::string physicalProperties(const AirCase& room) {
    return fmt::format(R"(thermoType
{{
    type heRhoThermo; mixture pureMixture; transport const; thermo hConst;
    equationOfState Boussinesq; specie specie; energy sensibleEnthalpy;
}}
mixture
{{
    specie {{ molWeight 28.96; }}
    equationOfState {{ rho0 1; T0 {}; beta {}; }}
    thermodynamics {{ Cp {}; Hf 0; hf 0; }}
    transport {{ mu {}; Pr {}; }}
}})",
                       room.meanWallTemperature() + temperatureOffsetOf(FoamLine::Foundation), room.expansion,
                       airHeatCapacity, room.viscosity, room.prandtl);
}

/// Each source has a zone of cells, which is the one way of choosing cells that all of the Foundation's versions share.
void writeFoundationSources(const AirCase& room, const std::filesystem::path& folder) {
    std::string models;
    std::vector<std::string> zones;
    const auto add = [&](const std::string& name, std::span<const int> cells, const char* mode,
                         const std::string& sources) {
        zones.push_back(fmt::format("{} {{ type cellZone; cellLabels List<label> {}({}); }}", name, cells.size(),
                                    fmt::join(cells, " ")));
        models += fmt::format(
            "{0} {{ type semiImplicitSource; select cellZone; cellZone {0}; volumeMode {1}; sources {{ {2} }} }}\n",
            name, mode, sources);
    };
    const auto sourceOf = [](const char* field, double rate) {
        return fmt::format("{} {{ explicit {:.9g}; implicit 0; }}", field, rate);
    };
    if (room.turbulent) {
        std::vector<int> cells(room.grid.air().size());
        std::iota(cells.begin(), cells.end(), 0);
        add("background", cells, "specific",
            sourceOf("k", backgroundTurbulence().k) + " " + sourceOf("epsilon", backgroundTurbulence().epsilon));
    }
    for (const AirCase::HeatSource& source : room.sources) {
        add(fmt::format("heat{}", zones.size()), std::array{room.grid.numberOf(source.cell)}, "absolute",
            sourceOf("h", source.watts));
    }
    writeFoamFile(folder / "fvModels", "dictionary", models);
    writeFoamFile(folder / "polyMesh" / "cellZones", "regIOobject",
                  fmt::format("{}\n(\n{}\n)", zones.size(), fmt::join(zones, "\n")));
}

void writeFoundationProperties(const AirCase& room, const std::filesystem::path& folder) {
    writeFoamFile(folder / "physicalProperties", "dictionary", physicalProperties(room));
    writeFoamFile(folder / "momentumTransport", "dictionary",
                  room.turbulent ? "simulationType RAS;\nRAS { model kEpsilon; turbulence on; }"
                                 : "simulationType laminar;");
    if (room.turbulent) {
        writeFoamFile(folder / "thermophysicalTransport", "dictionary", "RAS { model eddyDiffusivity; Prt 0.85; }");
    }
    writeFoundationSources(room, folder);
}

} // namespace

void writeProperties(const AirCase& room, FoamLine line, const std::filesystem::path& folder) {
    writeFoamFile(folder / "g", "uniformDimensionedVectorField", "dimensions [0 1 -2 0 0 0 0];\nvalue (0 0 -9.81);");
    if (line == FoamLine::Foundation) {
        writeFoundationProperties(room, folder);
    } else {
        writeOpenCfdProperties(room, folder);
    }
}

} // namespace thermarover::foam
