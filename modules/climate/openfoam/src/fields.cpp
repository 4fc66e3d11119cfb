#include "foam_files.hpp"

#include <fmt/format.h>

#include <cmath>

namespace thermarover::foam {
namespace {

template <typename Item, typename Text>
std::string listOf(const char* type, const std::vector<Item>& items, const Text& textOf) {
    std::string text = fmt::format("nonuniform List<{}> {}\n(\n", type, items.size());
    for (const Item& item : items) {
        text += fmt::format("{}\n", textOf(item));
    }
    return text + ")";
}

std::string fixedAt(const std::string& value) {
    return "type fixedValue; value " + value + ";";
}

std::string uniform(double value) {
    return fmt::format("uniform {:.9g}", value);
}

class FieldWriter {
public:
    using Condition = std::function<std::string(const FoamPatch&)>;

    FieldWriter(const AirCase& room, const AirSolution* start, std::filesystem::path folder)
        : room_(room),
          patches_(patchesOf(room)),
          start_(start != nullptr && start->grid == room.grid ? start : nullptr),
          folder_(std::move(folder)) {}

    void writeFlow() const {
        const std::string still = "uniform (0 0 0)";
        const auto velocityOf = [this](const Index3& cell) {
            const auto along = [&](int axis) {
                return start_->cells.findField(air_field::velocity[axis])->values[room_.grid.numberOf(cell)];
            };
            return fmt::format("({} {} {})", along(0), along(1), along(2));
        };
        const Condition supply = [this](const FoamPatch& patch) {
            Point3 velocity{};
            velocity[patch.surfaces[0].face.axis()] = patch.surfaces[0].face.inwards() * openingOf(patch).speed;
            return fixedAt(fmt::format("uniform ({:.9g})", fmt::join(velocity, " ")));
        };
        write("U", "0 1 -1", start_ != nullptr ? listOf("vector", room_.grid.air(), velocityOf) : still,
              {always("type noSlip;"), always("type noSlip;"), supply, leaving(still)});
        const Condition closed = always("type fixedFluxPressure; rho rhok; value uniform 0;");
        write("p_rgh", "0 2 -2", first(air_field::pressure, 0), {closed, closed, closed, always(fixedAt(uniform(0)))});
    }

    void writeHeat() const {
        const double mean = room_.meanWallTemperature();
        const Condition walls = [](const FoamPatch& patch) {
            return fixedAt(listOf("scalar", patch.surfaces,
                                  [](const AirCase::Surface& each) { return static_cast<float>(*each.temperature); }));
        };
        const Condition supply = [this](const FoamPatch& patch) {
            return fixedAt(uniform(openingOf(patch).temperature));
        };
        const Condition free = always("type zeroGradient;");
        write("T", "0 0 0 1", first(air_field::temperature, mean), {walls, free, supply, free});
        // The diffusivity that gives a wall its conductance.
        const Condition conducting = [this](const FoamPatch& patch) {
            return fixedAt(listOf("scalar", patch.surfaces, [this](const AirCase::Surface& each) {
                const double reach = room_.grid.cellSize()[each.face.axis()] / 2;
                return static_cast<float>(room_.conductanceOf(each.face) / room_.grid.areaOf(each.face) * reach /
                                              airHeatCapacity -
                                          room_.viscosity / room_.prandtl);
            }));
        };
        const Condition none = always(fixedAt(uniform(0)));
        write("alphat", "0 2 -1", uniform(0), {conducting, none, none, none});
    }

    void writeTurbulence() const {
        const auto energyOf = [this](const FoamPatch& patch) {
            return 1.5 * std::pow(openingOf(patch).intensity * std::max(0.01, openingOf(patch).speed), 2);
        };
        const Condition energy = [&](const FoamPatch& patch) { return fixedAt(uniform(energyOf(patch))); };
        const Condition dissipation = [&](const FoamPatch& patch) {
            return fixedAt(uniform(std::pow(energyOf(patch), 1.5) / openingOf(patch).eddySize));
        };
        const auto atWall = [](const std::string& name) {
            return always("type " + name + "WallFunction; value uniform 1e-4;");
        };
        const Condition free = always("type zeroGradient;");
        write("k", "0 2 -2", first(air_field::turbulence, 1e-3), {atWall("kqR"), atWall("kqR"), energy, free});
        write("epsilon", "0 2 -3", first(air_field::dissipation, 2e-5),
              {atWall("epsilon"), atWall("epsilon"), dissipation, free});
        const Condition computed = always("type calculated; value uniform 0;");
        write("nut", "0 2 -1", uniform(0), {atWall("nutk"), atWall("nutk"), computed, computed});
    }

private:
    static Condition always(const std::string& text) {
        return [text](const FoamPatch&) { return text; };
    }

    static Condition leaving(const std::string& value) {
        return always(fmt::format("type inletOutlet; inletValue {0}; value {0};", value));
    }

    const AirCase::Opening& openingOf(const FoamPatch& patch) const {
        return room_.openings[patch.surfaces[0].opening];
    }

    std::string first(const char* field, double otherwise) const {
        return start_ != nullptr ? listOf("scalar", start_->cells.findField(field)->values, std::identity())
                                 : uniform(otherwise);
    }

    /// `powers` are of the kilogram, metre, second and, if given, kelvin. `conditions` are by the patches' kinds.
    void write(const std::string& name, const std::string& powers, const std::string& inside,
               const std::array<Condition, 4>& conditions) const {
        std::string body = fmt::format("dimensions [{}{} 0 0 0];\n\ninternalField {};\n\nboundaryField\n{{\n", powers,
                                       name == "T" ? "" : " 0", inside);
        for (const FoamPatch& patch : patches_) {
            body +=
                fmt::format("    {} {{ {} }}\n", patch.name,
                            patch.kind == FoamPatch::Kind::Empty ? "type empty;"
                                                                 : conditions.at(static_cast<int>(patch.kind))(patch));
        }
        writeFoamFile(folder_ / name, name == "U" ? "volVectorField" : "volScalarField", body + "}");
    }

    const AirCase& room_;
    std::vector<FoamPatch> patches_;
    const AirSolution* start_;
    std::filesystem::path folder_;
};

} // namespace

void writeFields(const AirCase& room, const AirSolution* start, const std::filesystem::path& folder) {
    const FieldWriter writer(room, start, folder);
    writer.writeFlow();
    writer.writeHeat();
    if (room.turbulent) {
        writer.writeTurbulence();
    }
}

} // namespace thermarover::foam
