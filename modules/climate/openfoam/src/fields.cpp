#include "foam_files.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <functional>

namespace thermarover::foam {
namespace {

/// The boundary condition of a patch, as the entries of its dictionary.
using Condition = std::function<std::string(const FoamPatch&)>;

/// The file of one field at the first iteration.
struct FieldFile {
    std::string name;
    std::string className = "volScalarField";
    std::string dimensions; ///< The powers of the kilogram, metre, second and kelvin.
    std::string internalField;
    Condition atWall;
    Condition atInsulated;
    Condition atSupply;
    Condition atReturn;

    std::string conditionOf(const FoamPatch& patch) const {
        switch (patch.kind) {
        case FoamPatch::Kind::Wall:
            return atWall(patch);
        case FoamPatch::Kind::Insulated:
            return atInsulated(patch);
        case FoamPatch::Kind::Supply:
            return atSupply(patch);
        case FoamPatch::Kind::Return:
            return atReturn(patch);
        case FoamPatch::Kind::Empty:
            break;
        }
        return "type empty;";
    }
};

template <typename Item, typename Text>
std::string nonuniform(const char* type, const std::vector<Item>& items, const Text& textOf) {
    std::string text = fmt::format("nonuniform List<{}> {}\n(\n", type, items.size());
    for (const Item& item : items) {
        text += fmt::format("{}\n", textOf(item));
    }
    return text + ")";
}

std::string uniform(double value) {
    return fmt::format("uniform {:.9g}", value);
}

std::string fixedValue(const std::string& value) {
    return "type fixedValue; value " + value + ";";
}

/// A condition that is the same on every patch.
Condition always(const std::string& text) {
    return [text](const FoamPatch&) { return text; };
}

Condition wallFunction(const std::string& name) {
    return always("type " + name + "WallFunction; value uniform 1e-4;");
}

const AirCase::Opening& openingOf(const AirCase& room, const FoamPatch& patch) {
    return room.openings[patch.surfaces[0].opening];
}

/// The values of an earlier solution if there is one, and otherwise one value everywhere.
std::string initialScalars(const AirSolution* start, const char* field, double otherwise, double offset = 0) {
    if (start == nullptr) {
        return uniform(otherwise + offset);
    }
    return nonuniform("scalar", start->field(field),
                      [offset](float value) { return static_cast<float>(value + offset); });
}

std::string initialVelocities(const AirSolution* start) {
    if (start == nullptr) {
        return "uniform (0 0 0)";
    }
    const std::vector<float>& ux = start->field(air_field::velocity[0]);
    const std::vector<float>& uy = start->field(air_field::velocity[1]);
    const std::vector<float>& uz = start->field(air_field::velocity[2]);
    return nonuniform("vector", start->grid.air(), [&](const Index3& cell) {
        const int number = start->grid.numberOf(cell);
        return fmt::format("({} {} {})", ux[number], uy[number], uz[number]);
    });
}

FieldFile velocityField(const AirCase& room, const AirSolution* start) {
    const Condition inflow = [&room](const FoamPatch& patch) {
        const AirFace& face = patch.surfaces[0].face;
        Point3 velocity{};
        velocity[face.axis()] = face.inwards() * openingOf(room, patch).speed;
        return fixedValue(fmt::format("uniform ({:.9g})", fmt::join(velocity, " ")));
    };
    return {.name = "U",
            .className = "volVectorField",
            .dimensions = "0 1 -1 0",
            .internalField = initialVelocities(start),
            .atWall = always("type noSlip;"),
            .atInsulated = always("type noSlip;"),
            .atSupply = inflow,
            .atReturn = always("type inletOutlet; inletValue uniform (0 0 0); value uniform (0 0 0);")};
}

FieldFile pressureField(const AirSolution* start, FoamLine line) {
    const char* density = line == FoamLine::Foundation ? "rho" : "rhok";
    const Condition fixedFlux = always(fmt::format("type fixedFluxPressure; rho {}; value uniform 0;", density));
    return {.name = "p_rgh",
            .dimensions = line == FoamLine::Foundation ? "1 -1 -2 0" : "0 2 -2 0",
            .internalField = initialScalars(start, air_field::pressure, 0),
            .atWall = fixedFlux,
            .atInsulated = fixedFlux,
            .atSupply = fixedFlux,
            .atReturn = always(fixedValue(uniform(0)))};
}

/// The Foundation's solver wants this beside p_rgh, and works it out from that.
FieldFile staticPressureField() {
    const Condition calculated = always("type calculated; value uniform 0;");
    return {"p", "volScalarField", "1 -1 -2 0", uniform(0), calculated, calculated, calculated, calculated};
}

FieldFile temperatureField(const AirCase& room, const AirSolution* start, double offset) {
    const Condition wallTemperatures = [offset](const FoamPatch& patch) {
        const auto temperatureOf = [offset](const AirCase::Surface& wall) {
            return static_cast<float>(*wall.temperature + offset);
        };
        return fixedValue(nonuniform("scalar", patch.surfaces, temperatureOf));
    };
    const Condition supplyTemperature = [&room, offset](const FoamPatch& patch) {
        return fixedValue(uniform(openingOf(room, patch).temperature + offset));
    };
    return {.name = "T",
            .dimensions = "0 0 0 1",
            .internalField = initialScalars(start, air_field::temperature, room.meanWallTemperature(), offset),
            .atWall = wallTemperatures,
            .atInsulated = always("type zeroGradient;"),
            .atSupply = supplyTemperature,
            .atReturn = always("type zeroGradient;")};
}

/// The turbulent thermal diffusivity α_t that, added to the molecular one, gives a wall its conductance.
double wallDiffusivity(const AirCase& room, const AirFace& face) {
    const double wallDistance = room.grid.cellSize()[face.axis()] / 2;
    const double effective = room.conductanceOf(face) / room.grid.areaOf(face) * wallDistance / airHeatCapacity;
    return effective - room.viscosity / room.prandtl;
}

FieldFile thermalDiffusivityField(const AirCase& room, FoamLine line) {
    const Condition conducting = [&room](const FoamPatch& patch) {
        const auto diffusivityOf = [&](const AirCase::Surface& wall) {
            return static_cast<float>(wallDiffusivity(room, wall.face));
        };
        return fixedValue(nonuniform("scalar", patch.surfaces, diffusivityOf));
    };
    const Condition zero = always(fixedValue(uniform(0)));
    return {.name = "alphat",
            .dimensions = line == FoamLine::Foundation ? "1 -1 -1 0" : "0 2 -1 0",
            .internalField = uniform(0),
            .atWall = conducting,
            .atInsulated = zero,
            .atSupply = zero,
            .atReturn = zero};
}

/// k = 3/2 (I U)², for the turbulence intensity I.
double inletKineticEnergy(const AirCase::Opening& supply) {
    constexpr double minSpeed = 0.01; // m/s. It keeps k above zero at a supply that is shut.
    return 1.5 * std::pow(supply.turbulenceIntensity * std::max(minSpeed, supply.speed), 2);
}

FieldFile kineticEnergyField(const AirCase& room, const AirSolution* start) {
    const Condition inlet = [&room](const FoamPatch& patch) {
        return fixedValue(uniform(inletKineticEnergy(openingOf(room, patch))));
    };
    return {.name = "k",
            .dimensions = "0 2 -2 0",
            .internalField = initialScalars(start, air_field::kineticEnergy, 1e-3),
            .atWall = wallFunction("kqR"),
            .atInsulated = wallFunction("kqR"),
            .atSupply = inlet,
            .atReturn = always("type zeroGradient;")};
}

FieldFile dissipationField(const AirCase& room, const AirSolution* start) {
    const Condition inlet = [&room](const FoamPatch& patch) {
        const AirCase::Opening& supply = openingOf(room, patch);
        return fixedValue(uniform(std::pow(inletKineticEnergy(supply), 1.5) / supply.lengthScale));
    };
    return {.name = "epsilon",
            .dimensions = "0 2 -3 0",
            .internalField = initialScalars(start, air_field::dissipation, 2e-5),
            .atWall = wallFunction("epsilon"),
            .atInsulated = wallFunction("epsilon"),
            .atSupply = inlet,
            .atReturn = always("type zeroGradient;")};
}

FieldFile eddyViscosityField() {
    const Condition calculated = always("type calculated; value uniform 0;");
    return {.name = "nut",
            .dimensions = "0 2 -1 0",
            .internalField = uniform(0),
            .atWall = wallFunction("nutk"),
            .atInsulated = wallFunction("nutk"),
            .atSupply = calculated,
            .atReturn = calculated};
}

} // namespace

void writeFields(const AirCase& room, const AirSolution* start, FoamLine line, const std::filesystem::path& folder) {
    if (start != nullptr && start->grid != room.grid) {
        start = nullptr;
    }
    const std::vector<FoamPatch> patches = patchesOf(room);
    const auto write = [&](const FieldFile& field) {
        std::string body = fmt::format("dimensions [{} 0 0 0];\n\ninternalField {};\n\nboundaryField\n{{\n",
                                       field.dimensions, field.internalField);
        for (const FoamPatch& patch : patches) {
            body += fmt::format("    {} {{ {} }}\n", patch.name, field.conditionOf(patch));
        }
        writeFoamFile(folder / field.name, field.className, body + "}");
    };

    write(velocityField(room, start));
    write(pressureField(start, line));
    write(temperatureField(room, start, temperatureOffsetOf(line)));
    write(thermalDiffusivityField(room, line));
    if (line == FoamLine::Foundation) {
        write(staticPressureField());
    }
    if (room.turbulent) {
        write(kineticEnergyField(room, start));
        write(dissipationField(room, start));
        write(eddyViscosityField());
    }
}

} // namespace thermarover::foam
