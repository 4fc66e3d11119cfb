#include "dxf_plugin.hpp"

#include "dxf_entities.hpp"
#include "dxf_text.hpp"

#include "thermarover/core/files.hpp"
#include "thermarover/core/text.hpp"

#include <fmt/format.h>

namespace thermarover {
namespace {

void applyRoles(std::vector<DrawingLayer>& layers, const std::map<std::string, LayerRole>& roles) {
    for (const auto& chosen : roles) {
        const auto layer = std::find_if(layers.begin(), layers.end(), [&](const DrawingLayer& other) {
            return foldedCase(other.name) == foldedCase(chosen.first);
        });
        if (layer == layers.end()) {
            throw InputError("the drawing has no layer " + inQuotes(chosen.first),
                             "The command \"info\" lists its layers.");
        }
        layer->role = chosen.second;
    }
}

double metresPerUnit(const std::vector<DrawingLayer>& layers, int unitCode, Warnings& warnings) {
    static const std::map<int, DrawingUnit> declarable{
        {1, {"inches", 0.0254}}, {2, {"feet", 0.3048}},     {4, {"millimetres", 0.001}}, {5, {"centimetres", 0.01}},
        {6, {"metres", 1}},      {7, {"kilometres", 1000}}, {10, {"yards", 0.9144}},     {14, {"decimetres", 0.1}}};
    const auto declared = declarable.find(unitCode);
    if (declared != declarable.end() && isPlausibleUnit(layers, declared->second.metres)) {
        return declared->second.metres;
    }
    const DrawingUnit guessed = guessUnit(layers);
    const auto sizeIn = [size = wallBounds(layers).size()](const DrawingUnit& unit) {
        return fmt::format("{:.3g} by {:.3g} m", size.x * unit.metres, size.y * unit.metres);
    };
    std::string warning = "The drawing declares no unit.";
    if (declared != declarable.end()) {
        warning = fmt::format("The drawing declares {}, in which its walls would span {}.", declared->second.name,
                              sizeIn(declared->second));
    }
    warning += fmt::format(" It is read in {}, in which its walls span {}. Check that against a known length.",
                           guessed.name, sizeIn(guessed));
    warnings.push_back(warning);
    return guessed.metres;
}

} // namespace

PlanFile DxfPlugin::readPlan(const std::filesystem::path& file, const PlanReadOptions& options,
                             const Progress& progress) const {
    std::string bytes = readBytes(file);
    if (bytes.starts_with("AC10")) {
        throw InputError("this is a DWG file, which cannot be read", "Save it as ASCII DXF in your CAD program.");
    }
    if (bytes.starts_with("AutoCAD Binary DXF")) {
        throw InputError("this is a binary DXF file, which cannot be read",
                         "Save it as ASCII DXF in your CAD program.");
    }
    const DxfDrawing drawing = parseDxf(decodeDxf(std::move(bytes)), progress.part(0, 0.3));
    std::vector<DrawingLayer> layers = flattened(drawing);
    guessLayerRoles(layers);
    applyRoles(layers, options.layers);

    PlanFile result;
    for (const DrawingLayer& layer : layers) {
        result.layers.push_back({layer.name, layer.role, layer.lines.size() + layer.arcs.size()});
    }
    if (wallBounds(layers).empty() && options.layers.empty()) {
        for (std::size_t layer = 0; layer < layers.size(); ++layer) {
            layers[layer].role = LayerRole::Walls;
            result.layers[layer].role = LayerRole::Walls;
        }
        result.warnings.emplace_back("No layer's name speaks of walls, so all are taken as walls.");
    }
    if (options.resolution) {
        result.resolution = *options.resolution;
    } else {
        result.resolution = metresPerUnit(layers, drawing.unitCode, result.warnings);
    }
    result.floors.push_back({.plan = planOfLayers(layers, result.resolution, progress.part(0.3, 1))});
    return result;
}

} // namespace thermarover
