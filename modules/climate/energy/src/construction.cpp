#include "thermarover/energy/construction.hpp"

#include "thermarover/core/error.hpp"
#include "thermarover/core/text.hpp"

#include <algorithm>

namespace thermarover {
namespace {

constexpr std::size_t maxLayers = 20;

/// The limits are wide: they catch a wrong unit or a damaged file, and no real material.
bool isPlausible(const MaterialLayer& layer) {
    const auto isWithin = [](double value, double least, double most) { return value >= least && value <= most; };
    return isWithin(layer.thickness, 0, 3) && isWithin(layer.resistance, 1e-7, 1000) &&
           isWithin(layer.capacity, 0, 2e7) && isWithin(layer.serviceLife, 0, 1000) && isWithin(layer.cost, 0, 1e9);
}

} // namespace

MaterialLayer MaterialLayer::of(std::string name, double thickness, double conductivity, double density,
                                double specificHeat) {
    return {.name = std::move(name),
            .thickness = thickness,
            .resistance = thickness / conductivity,
            .capacity = thickness * density * specificHeat};
}

double Construction::resistance() const {
    double sum = 0;
    for (const MaterialLayer& layer : layers) {
        sum += layer.resistance;
    }
    return sum;
}

MaterialLayer aged(MaterialLayer layer, const Ageing& ageing) {
    if (layer.serviceLife > 0) {
        layer.resistance *= 1 - (1 - ageing.endShare) * std::min(1.0, ageing.years / layer.serviceLife);
    }
    return layer;
}

Construction aged(Construction construction, const Ageing& ageing) {
    for (MaterialLayer& layer : construction.layers) {
        layer = aged(layer, ageing);
    }
    return construction;
}

double uValueOfSurface(double surface, double inside, double outside) {
    return (inside - surface) / (inside - outside) / innerSurfaceResistance;
}

void requireUsable(const Construction& construction) {
    if (construction.layers.empty() || construction.layers.size() > maxLayers) {
        throw InputError(inQuotes(construction.name) + " has " + counted(construction.layers.size(), "layer"),
                         "Give it from 1 to " + counted(maxLayers, "layer") + ".");
    }
    for (const MaterialLayer& layer : construction.layers) {
        if (!isPlausible(layer)) {
            throw InputError(
                "the layer " + inQuotes(layer.name) + " has figures that no material has",
                "Give its thickness in metres, its conductivity in W/(m K) and its service life in years.");
        }
    }
}

} // namespace thermarover
