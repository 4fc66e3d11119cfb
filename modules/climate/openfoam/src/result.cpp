#include "foam_files.hpp"

#include "thermarover/core/files.hpp"
#include "thermarover/core/text.hpp"

#include <algorithm>
#include <cmath>

namespace thermarover {
namespace foam {
namespace {

/// The values of a field's cells, or with a `patch` of its faces: `count` times `parts` numbers.
std::vector<float> readValues(const std::filesystem::path& file, std::size_t count, std::size_t parts = 1,
                              const std::string& patch = {}) {
    std::string text = readBytes(file);
    const std::size_t start = patch.empty()
                                  ? text.find("internalField")
                                  : text.find("value", text.find(" " + patch + "\n", text.find("boundaryField")));
    text = start == std::string::npos ? "" : text.substr(start, text.find(';', start) - start);
    std::ranges::replace_if(
        text, [](char sign) { return sign == '(' || sign == ')' || sign == '{' || sign == '}'; }, ' ');
    const std::vector<std::string_view> words = splitWords(text);
    std::vector<float> values;
    // "value uniform 1", "value nonuniform List<scalar> 2 (1 2)", or with equal values "… 2{1}".
    for (std::size_t word = words.size() > 1 && words[1] == "uniform" ? 2 : 4; word < words.size(); ++word) {
        values.push_back(static_cast<float>(parseNumber(words[word]).value_or(std::nan(""))));
    }
    for (const bool same = values.size() == parts; same && values.size() < count * parts;) {
        values.push_back(values[values.size() - parts]);
    }
    if (values.size() != count * parts ||
        !std::ranges::all_of(values, [](float value) { return std::isfinite(value); })) {
        throw InputError({file}, "it does not hold a number for each cell of this room",
                         "Write the case anew, and run it with results in ASCII.");
    }
    return values;
}

void balanceHeat(const AirCase& room, const std::filesystem::path& folder, AirSolution& solution) {
    AirSummary& summary = solution.summary;
    summary.radiant = room.meanWallTemperature();
    const std::vector<float>& temperatures = solution.cells.findField(air_field::temperature)->values;
    for (const FoamPatch& patch : patchesOf(room)) {
        const bool open = patch.surfaces[0].opening >= 0;
        const auto outflows =
            open ? readValues(folder / "phi", patch.surfaces.size(), 1, patch.name) : std::vector<float>();
        for (std::size_t index = 0; index < patch.surfaces.size(); ++index) {
            const AirCase::Surface& surface = patch.surfaces[index];
            const double air = patch.kind == FoamPatch::Kind::Supply
                                   ? room.openings[surface.opening].temperature
                                   : temperatures[room.grid.numberOf(surface.face.cell)];
            const double heat =
                surface.temperature ? room.conductanceOf(surface.face) * (*surface.temperature - air) : 0;
            (heat > 0 ? summary.fromWalls : summary.toWalls) += std::abs(heat);
            summary.carriedOut += open ? airHeatCapacity * outflows[index] * (air - summary.radiant) : 0;
        }
    }
    for (const AirCase::HeatSource& source : room.sources) {
        summary.fromSources += source.watts;
    }
}

} // namespace
} // namespace foam

AirSolution readFoamResult(const AirCase& room, const std::filesystem::path& folder) {
    AirSolution solution{room.grid};
    std::error_code none;
    for (const auto& entry : std::filesystem::directory_iterator(folder, none)) {
        const double iteration = parseNumber(entry.path().filename().string()).value_or(0);
        solution.summary.iterations =
            std::max(solution.summary.iterations, iteration > 0 && iteration < 1e9 ? static_cast<int>(iteration) : 0);
    }
    if (solution.summary.iterations == 0) {
        throw InputError({folder}, "there is no result in this folder",
                         "Run the case first, and after a parallel run reconstructPar.");
    }
    const std::filesystem::path latest = folder / std::to_string(solution.summary.iterations);
    const std::size_t count = room.grid.air().size();
    const std::vector<float> velocities = foam::readValues(latest / "U", count, 3);
    PointCloud& cells = solution.cells;
    cells.fields = {{air_field::velocity[0]}, {air_field::velocity[1]}, {air_field::velocity[2]}};
    for (std::size_t cell = 0; cell < count; ++cell) {
        cells.offsets.push_back(offsetFrom({}, room.grid.positionOf(room.grid.air()[cell])));
        for (std::size_t axis = 0; axis < 3; ++axis) {
            cells.fields[axis].values.push_back(velocities[3 * cell + axis]);
        }
    }
    cells.fields.push_back({air_field::temperature, foam::readValues(latest / "T", count)});
    cells.fields.push_back({air_field::pressure, foam::readValues(latest / "p_rgh", count)});
    for (const char* name : {air_field::turbulence, air_field::dissipation}) {
        cells.fields.push_back(
            {name, room.turbulent ? foam::readValues(latest / name, count) : std::vector<float>(count)});
    }
    foam::balanceHeat(room, latest, solution);
    // The solver stops before its end only when its residuals are small.
    const std::string control = readText(folder / "system" / "controlDict");
    const bool ranOut =
        control.find("\nendTime " + std::to_string(solution.summary.iterations) + ";") != std::string::npos;
    solution.summary.converged = !ranOut && solution.summary.imbalance() < 0.05;
    return solution;
}

} // namespace thermarover
