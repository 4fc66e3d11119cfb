#include "foam_files.hpp"

#include "thermarover/core/files.hpp"
#include "thermarover/core/text.hpp"

#include <algorithm>
#include <cmath>

namespace thermarover {
namespace foam {
namespace {

/// A run whose heat balance is off by more than this fraction has not converged, whatever its residuals.
constexpr double maxImbalance = 0.05;

/// The numbers of the entry that starts at `start` in a field's file. It has one of three forms:
/// "value uniform 1;", "value nonuniform List<scalar> 2 (1 2);", or "value nonuniform List<scalar> 2{1};".
std::vector<float> numbersOfEntry(const std::string& text, std::size_t start) {
    if (start == std::string::npos) {
        return {};
    }
    std::string entry = text.substr(start, text.find(';', start) - start);
    const auto isBracket = [](char sign) { return sign == '(' || sign == ')' || sign == '{' || sign == '}'; };
    std::ranges::replace_if(entry, isBracket, ' ');
    const std::vector<std::string_view> words = splitWords(entry);
    const bool isUniform = words.size() > 1 && words[1] == "uniform";
    const std::size_t firstNumber = isUniform ? 2 : 4;

    std::vector<float> numbers;
    for (std::size_t word = firstNumber; word < words.size(); ++word) {
        numbers.push_back(static_cast<float>(parseNumber(words[word]).value_or(std::nan(""))));
    }
    return numbers;
}

/// Repeats a uniform value `count` times. Throws InputError unless there then are so many values, all finite.
std::vector<float> expanded(std::vector<float> numbers, std::size_t count, std::size_t components,
                            const std::filesystem::path& file) {
    if (numbers.size() == components) {
        while (numbers.size() < count * components) {
            numbers.push_back(numbers[numbers.size() - components]);
        }
    }
    const bool allFinite = std::ranges::all_of(numbers, [](float number) { return std::isfinite(number); });
    if (numbers.size() != count * components || !allFinite) {
        throw InputError({file}, "it does not hold a number for each cell of this room",
                         "Write the case again, and run it with results in ASCII.");
    }
    return numbers;
}

std::vector<float> readCellValues(const std::filesystem::path& file, std::size_t cells, std::size_t components = 1) {
    const std::string text = readBytes(file);
    return expanded(numbersOfEntry(text, text.find("internalField")), cells, components, file);
}

std::vector<float> readPatchValues(const std::filesystem::path& file, const FoamPatch& patch) {
    const std::string text = readBytes(file);
    const std::size_t dictionary = text.find(" " + patch.name + "\n", text.find("boundaryField"));
    return expanded(numbersOfEntry(text, text.find("value", dictionary)), patch.surfaces.size(), 1, file);
}

/// OpenFOAM names the folder of a result by its iteration. Returns the highest, or zero if there is none.
int latestIterationIn(const std::filesystem::path& folder) {
    int latest = 0;
    std::error_code ignored;
    for (const auto& entry : std::filesystem::directory_iterator(folder, ignored)) {
        const double iteration = parseNumber(entry.path().filename().string()).value_or(0);
        if (iteration > 0 && iteration < 1e9) {
            latest = std::max(latest, static_cast<int>(iteration));
        }
    }
    return latest;
}

PointCloud readCells(const AirCase& room, FoamLine line, const std::filesystem::path& folder) {
    const std::size_t count = room.grid.air().size();
    const std::vector<float> velocities = readCellValues(folder / "U", count, 3);
    PointCloud cells;
    cells.fields = {{air_field::velocity[0]}, {air_field::velocity[1]}, {air_field::velocity[2]}};
    for (std::size_t cell = 0; cell < count; ++cell) {
        cells.offsets.push_back(offsetFrom({}, room.grid.positionOf(room.grid.air()[cell])));
        for (std::size_t axis = 0; axis < 3; ++axis) {
            cells.fields[axis].values.push_back(velocities[3 * cell + axis]);
        }
    }
    cells.fields.push_back({air_field::temperature, readCellValues(folder / "T", count)});
    for (float& temperature : cells.fields.back().values) {
        temperature -= static_cast<float>(temperatureOffsetOf(line));
    }
    cells.fields.push_back({air_field::pressure, readCellValues(folder / "p_rgh", count)});
    for (const char* name : {air_field::kineticEnergy, air_field::dissipation}) {
        if (room.turbulent) {
            cells.fields.push_back({name, readCellValues(folder / name, count)});
        } else {
            cells.fields.push_back({name, std::vector<float>(count)});
        }
    }
    return cells;
}

void addWallHeat(const AirCase& room, const FoamPatch& walls, const std::vector<float>& temperatures,
                 AirSummary& summary) {
    for (const AirCase::Surface& wall : walls.surfaces) {
        const double air = temperatures[room.grid.numberOf(wall.face.cell)];
        const double heat = room.conductanceOf(wall.face) * (*wall.temperature - air);
        if (heat > 0) {
            summary.fromWalls += heat;
        } else {
            summary.toWalls -= heat;
        }
    }
}

/// `outflows` are the volume fluxes through the vent's faces, which are negative at a supply.
void addVentHeat(const AirCase& room, const FoamPatch& vent, const std::vector<float>& temperatures,
                 const std::vector<float>& outflows, AirSummary& summary) {
    for (std::size_t index = 0; index < vent.surfaces.size(); ++index) {
        const AirCase::Surface& surface = vent.surfaces[index];
        double air = temperatures[room.grid.numberOf(surface.face.cell)];
        if (vent.kind == FoamPatch::Kind::Supply) {
            air = room.openings[surface.opening].temperature;
        }
        summary.carriedOut += airHeatCapacity * outflows[index] * (air - summary.radiant);
    }
}

AirSummary heatBalanceOf(const AirCase& room, const std::vector<float>& temperatures,
                         const std::filesystem::path& folder) {
    AirSummary summary{.radiant = room.meanWallTemperature()};
    for (const FoamPatch& patch : patchesOf(room)) {
        if (patch.kind == FoamPatch::Kind::Wall) {
            addWallHeat(room, patch, temperatures, summary);
        } else if (patch.surfaces[0].isOpening()) {
            addVentHeat(room, patch, temperatures, readPatchValues(folder / "phi", patch), summary);
        }
    }
    for (const AirCase::HeatSource& source : room.sources) {
        summary.fromSources += source.watts;
    }
    return summary;
}

/// The solver stops before the case's end time only when its residuals are small.
bool stoppedEarly(const std::filesystem::path& folder, int iteration) {
    const std::string control = readText(folder / "system" / "controlDict");
    return control.find("\nendTime " + std::to_string(iteration) + ";") == std::string::npos;
}

} // namespace
} // namespace foam

AirSolution readFoamResult(const AirCase& room, const std::filesystem::path& folder) {
    const int iteration = foam::latestIterationIn(folder);
    if (iteration == 0) {
        throw InputError({folder}, "there is no result in this folder",
                         "Run the case first. After a parallel run, also run reconstructPar.");
    }
    const std::filesystem::path latest = folder / std::to_string(iteration);
    const bool isOfFoundation = std::filesystem::exists(folder / "constant" / "physicalProperties");
    AirSolution solution{room.grid,
                         foam::readCells(room, isOfFoundation ? FoamLine::Foundation : FoamLine::OpenCfd, latest)};
    AirSummary& summary = solution.summary;
    summary = foam::heatBalanceOf(room, solution.field(air_field::temperature), latest);
    summary.iterations = iteration;
    summary.converged = foam::stoppedEarly(folder, iteration) && summary.imbalance() < foam::maxImbalance;
    return solution;
}

} // namespace thermarover
