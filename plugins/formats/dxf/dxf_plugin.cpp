#include "dxf_plugin.hpp"

#include "dwg.hpp"
#include "dxf_entities.hpp"
#include "dxf_text.hpp"

#include "thermarover/core/files.hpp"
#include "thermarover/core/text.hpp"
#include "thermarover/extension/drawing.hpp"

#include <fmt/format.h>

namespace thermarover {
namespace {

double metresPerUnit(const std::vector<DrawingLayer>& layers, int unitCode, Account& account) {
    constexpr double surveyFoot = 1200.0 / 3937;
    static const std::map<int, DrawingUnit> declarable{{1, {"inches", 0.0254}},
                                                       {2, {"feet", 0.3048}},
                                                       {3, {"miles", 1609.344}},
                                                       {4, {"millimetres", 0.001}},
                                                       {5, {"centimetres", 0.01}},
                                                       {6, {"metres", 1}},
                                                       {7, {"kilometres", 1000}},
                                                       {9, {"thousandths of an inch", 0.0000254}},
                                                       {10, {"yards", 0.9144}},
                                                       {13, {"micrometres", 1e-6}},
                                                       {14, {"decimetres", 0.1}},
                                                       {15, {"decametres", 10}},
                                                       {16, {"hectometres", 100}},
                                                       {21, {"US survey feet", surveyFoot}},
                                                       {22, {"US survey inches", surveyFoot / 12}},
                                                       {23, {"US survey yards", 3 * surveyFoot}}};
    const auto declared = declarable.find(unitCode);
    if (declared != declarable.end() && !contradictsUnit(layers, declared->second.metres)) {
        account.used(fmt::format("The drawing's unit, which is {}.", declared->second.name));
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
    account.guessed(warning);
    return guessed.metres;
}

} // namespace

PlanFile DxfPlugin::readPlan(const std::filesystem::path& file, const PlanReadOptions& options,
                             const Progress& progress) const {
    std::string bytes = readBytes(file);
    if (bytes.starts_with("AC10")) {
        bytes = dxfOfDwg(file, progress);
    }
    if (bytes.starts_with("AutoCAD Binary DXF")) {
        throw InputError("this is a binary DXF file, which cannot be read",
                         "Save it as ASCII DXF in your CAD program.");
    }
    const DxfDrawing drawing = parseDxf(decodeDxf(std::move(bytes)), progress.part(0, 0.3));
    Account account;
    FlatDrawing flat = flattened(drawing, account);
    std::vector<DrawingLayer>& layers = flat.layers;
    guessLayerRoles(layers);
    applyLayerRoles(layers, options.layers);
    if (wallBounds(layers).empty()) {
        for (DrawingLayer& layer : layers) {
            layer.role = layer.switchedOff ? LayerRole::Hidden : LayerRole::Walls;
        }
    }
    const double resolution =
        options.resolution ? *options.resolution : metresPerUnit(layers, drawing.unitCode, account);
    constexpr double thinnestWall = 0.04; // Metres.
    flat.fillBands(thinnestWall / resolution);
    PlanFile result = planFileOfLayers(std::move(layers), resolution, options, progress.part(0.3, 1));
    account.add(result.account);
    result.account = std::move(account);
    return result;
}

} // namespace thermarover
