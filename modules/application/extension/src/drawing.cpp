#include "thermarover/extension/drawing.hpp"

#include "thermarover/core/text.hpp"

#include <fmt/format.h>

namespace thermarover {
namespace {

LayerSummary summaryOf(const DrawingLayer& layer, double metresPerUnit) {
    LayerSummary summary{layer.name, layer.role, layer.lines.size() + layer.arcs.size() + layer.areas.size(),
                         layer.lines};
    for (const CircularArc& arc : layer.arcs) {
        summary.lines.push_back(arc.points());
    }
    for (const std::vector<Polyline>& area : layer.areas) {
        summary.lines.insert(summary.lines.end(), area.begin(), area.end());
    }
    for (Polyline& line : summary.lines) {
        for (Point2& point : line) {
            point = point * metresPerUnit;
        }
    }
    return summary;
}

void accountForLayers(const std::vector<DrawingLayer>& layers, const std::vector<LayerSummary>& summaries,
                      Account& account) {
    constexpr std::size_t mostNamed = 12;
    std::map<LayerRole, std::vector<std::string>> byRole;
    std::vector<std::string> switchedOff;
    for (std::size_t index = 0; index < layers.size(); ++index) {
        const DrawingLayer& layer = layers[index];
        if (layer.switchedOff && layer.role == LayerRole::Hidden) {
            switchedOff.push_back(inQuotes(layer.name));
        } else if (summaries[index].shapes > 0) {
            byRole[layer.role].push_back(inQuotes(layer.name));
        }
    }
    for (const auto& [role, names] : byRole) {
        if (role == LayerRole::Hidden) {
            account.passedOver(fmt::format("The lines of {}, which seem to be no walls.", listed(names, mostNamed)));
        } else {
            account.used(fmt::format("As {}: {}.", layerRoleNames(role), listed(names, mostNamed)));
        }
    }
    if (!switchedOff.empty()) {
        account.passedOver(fmt::format("What the drawing has switched off: {}.", listed(switchedOff, mostNamed)));
    }
}

} // namespace

void applyLayerRoles(std::vector<DrawingLayer>& layers, const std::map<std::string, LayerRole>& roles) {
    // A part's name sorts after that of its layer, and so has the last word.
    for (const auto& [name, role] : roles) {
        const std::string wanted = foldedCase(name);
        bool found = false;
        for (DrawingLayer& layer : layers) {
            if (const std::string own = foldedCase(layer.name); own == wanted || own.starts_with(wanted + " (")) {
                layer.role = role;
                found = true;
            }
        }
        if (!found) {
            throw InputError("the drawing has no layer " + inQuotes(name), "The command \"info\" lists its layers.");
        }
    }
}

PlanFile planFileOfLayers(std::vector<DrawingLayer> layers, double metresPerUnit, const PlanReadOptions& options,
                          const Progress& progress) {
    if (options.crop) {
        cropLayers(layers, {options.crop->min / metresPerUnit, options.crop->max / metresPerUnit});
    }
    progress.report(0, "Judging the layers");
    judgeLayerRoles(layers, metresPerUnit);
    PlanFile result{.resolution = metresPerUnit};
    if (wallBounds(layers).empty() && options.layers.empty() && !options.crop) {
        for (DrawingLayer& layer : layers) {
            layer.role = layer.switchedOff ? LayerRole::Hidden : LayerRole::Walls;
        }
        result.account.guessed("No layer's name speaks of walls, so all are taken as walls.");
    }
    applyLayerRoles(layers, options.layers);
    for (const DrawingLayer& layer : layers) {
        result.layers.push_back(summaryOf(layer, metresPerUnit));
        for (const Lettering& text : layer.texts) {
            if (!layer.switchedOff) {
                result.lettering.push_back(text.text);
            }
        }
    }
    accountForLayers(layers, result.layers, result.account);
    result.floors.push_back({.plan = planOfLayers(layers, metresPerUnit, result.warnings, progress.part(0.2, 1))});
    return result;
}

} // namespace thermarover
