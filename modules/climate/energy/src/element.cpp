#include "element.hpp"

#include "physics.hpp"
#include "surface_coefficients.hpp"

#include "thermarover/core/geometry.hpp"

#include <algorithm>
#include <cmath>

namespace thermarover::energy {
namespace {

constexpr double paneCapacity = 0.003 * 2500 * 750; // J/(m² K): thickness, density and specific heat.
constexpr double paneResistance = 0.003;            // m² K/W.
constexpr double glassEmissivity = 0.84;
constexpr double coatingEmissivity = 0.04;

Direction outwardNormalOf(const ZoneSurface& surface) {
    const double tilt = radians(surface.tilt);
    const double azimuth = radians(surface.azimuth);
    return {std::sin(tilt) * std::sin(azimuth), std::sin(tilt) * std::cos(azimuth), std::cos(tilt)};
}

/// A layer is cut so finely that the time constant R · C of each slice is a quarter of an hour or less.
int sliceCountOf(const MaterialLayer& layer) {
    constexpr double maxTimeConstant = 900; // s.
    constexpr int maxSlices = 10;
    const double slices = std::ceil(std::sqrt(layer.resistance * layer.capacity / maxTimeConstant));
    return std::clamp(static_cast<int>(slices), 1, maxSlices);
}

} // namespace

Element::Element(const ZoneSurface& surface, double elementArea)
    : area(elementArea),
      normal(outwardNormalOf(surface)),
      beyond(surface.beyond),
      otherZone(surface.otherZone),
      // The sky near the horizon is as warm as the air, which Walton's exponent allows for.
      skyView(std::pow((1 + normal[2]) / 2, 1.5)),
      absorbed(1),
      temperatures_{20} {}

Element::Element(const Zone& zone, const ZoneSurface& surface) : Element(surface, surface.area) {
    const Construction& construction = zone.constructions.at(surface.construction);
    const double correction = zone.resistanceOf(surface) / construction.resistance();
    for (MaterialLayer layer : construction.layers) {
        layer.resistance *= correction;
        const int slices = sliceCountOf(layer);
        for (int slice = 0; slice < slices; ++slice) {
            addSlice(layer.resistance / slices, layer.capacity / slices);
        }
    }
}

Element::Element(const Glazing& glazing, const ZoneSurface& surface) : Element(surface, surface.windowArea) {
    isWindow = true;
    emissivity = glassEmissivity;
    shade = Shade(surface.shading, normal);
    const double otherEmissivity = glazing.lowEmissivity ? coatingEmissivity : glassEmissivity;
    gapEmissivity_ = 1 / (1 / glassEmissivity + 1 / otherEmissivity - 1);
    for (int pane = 1; pane < glazing.panes; ++pane) {
        addSlice(paneResistance, 0);
    }
    std::fill(capacities_.begin(), capacities_.end(), paneCapacity);
}

/// A gap between sunlit panes passes a fifth more heat than one on a winter's night, mostly by radiation.
void Element::updateGaps() {
    constexpr double gapWidth = 0.012;
    for (std::size_t gap = 0; gap < conductances_.size(); ++gap) {
        const double outer = temperatures_[gap];
        const double inner = temperatures_[gap + 1];
        const double airConductivity = 2.873e-3 + 7.76e-5 * (zeroCelsius + (outer + inner) / 2); // ISO 15099.
        const double across = airConductivity / gapWidth + gapEmissivity_ * radiativeCoefficient(outer, inner);
        conductances_[gap] = 1 / (1 / across + 2 * paneResistance);
    }
}

void Element::addSlice(double resistance, double capacity) {
    capacities_.back() += capacity / 2;
    capacities_.push_back(capacity / 2);
    conductances_.push_back(1 / resistance);
    temperatures_.push_back(temperatures_.back());
    absorbed.push_back(0);
    substitutions_.emplace_back();
}

LinearFlux Element::eliminate(LinearFlux flux, double seconds) {
    if (isWindow) {
        updateGaps();
    }
    const auto addNode = [&](std::size_t node) {
        const double storage = capacities_[node] / seconds;
        flux.source += storage * temperatures_[node] + absorbed[node];
        flux.conductance += storage;
    };
    addNode(0);
    for (std::size_t node = 0; node < conductances_.size(); ++node) {
        const double inversePivot = 1 / (flux.conductance + conductances_[node]);
        const double factor = conductances_[node] * inversePivot;
        substitutions_[node] = {flux.source * inversePivot, factor};
        flux.source *= factor;
        flux.conductance *= factor;
        addNode(node + 1);
    }
    return flux;
}

void Element::backSubstitute(double innerSurface) {
    temperatures_.back() = innerSurface;
    for (std::size_t node = conductances_.size(); node-- > 0;) {
        temperatures_[node] = substitutions_[node].offset + substitutions_[node].factor * temperatures_[node + 1];
    }
}

} // namespace thermarover::energy
