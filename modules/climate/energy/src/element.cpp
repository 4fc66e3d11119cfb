#include "element.hpp"

#include "thermarover/core/geometry.hpp"

#include <algorithm>

namespace thermarover::energy {

Element::Element(const ZoneSurface& surface, double size)
    : area(size),
      normal{std::sin(radians(surface.tilt)) * std::sin(radians(surface.azimuth)),
             std::sin(radians(surface.tilt)) * std::cos(radians(surface.azimuth)), std::cos(radians(surface.tilt))},
      beyond(surface.beyond),
      absorbed(1),
      temperatures_{20} {}

Element::Element(const Construction& construction, const ZoneSurface& surface) : Element(surface, surface.area) {
    // Heat crosses a slice in about this time.
    constexpr double sliceSeconds = 900;
    for (const MaterialLayer& layer : construction.layers) {
        const int slices =
            std::clamp(static_cast<int>(std::ceil(std::sqrt(layer.resistance * layer.capacity / sliceSeconds))), 1, 10);
        for (int slice = 0; slice < slices; ++slice) {
            addSlice(layer.resistance / slices, layer.capacity / slices);
        }
    }
}

Element::Element(const Glazing& glazing, const ZoneSurface& surface) : Element(surface, surface.windowArea) {
    constexpr double paneCapacity = 0.003 * 2500 * 750;
    constexpr double paneResistance = 0.003;
    constexpr double airConductance = 0.025 / 0.012;
    isWindow = true;
    emissivity = 0.84;
    const double exchange = 1 / (1 / emissivity + 1 / (glazing.lowEmissivity ? 0.04 : emissivity) - 1);
    const double radiation = 4 * stefanBoltzmann * std::pow(freezing + 10, 3) * exchange;
    for (int pane = 1; pane < glazing.panes; ++pane) {
        addSlice(1 / (airConductance + radiation) + 2 * paneResistance, 0);
    }
    std::fill(capacities_.begin(), capacities_.end(), paneCapacity);
}

void Element::addSlice(double resistance, double capacity) {
    capacities_.back() += capacity / 2;
    capacities_.push_back(capacity / 2);
    conductances_.push_back(1 / resistance);
    temperatures_.push_back(temperatures_.back());
    absorbed.push_back(0);
    fromNext_.emplace_back();
}

std::pair<double, double> Element::eliminate(double flow, double conductance, double seconds) {
    for (std::size_t node = 0;; ++node) {
        const double storage = capacities_[node] / seconds;
        flow += storage * temperatures_[node] + absorbed[node];
        conductance += storage;
        if (node == conductances_.size()) {
            return {flow, conductance};
        }
        const double perTotal = 1 / (conductance + conductances_[node]);
        fromNext_[node] = {flow * perTotal, conductances_[node] * perTotal};
        flow *= fromNext_[node].second;
        conductance *= fromNext_[node].second;
    }
}

void Element::settle(double innerSurface) {
    temperatures_.back() = innerSurface;
    for (std::size_t node = conductances_.size(); node-- > 0;) {
        temperatures_[node] = fromNext_[node].first + fromNext_[node].second * temperatures_[node + 1];
    }
}

} // namespace thermarover::energy
