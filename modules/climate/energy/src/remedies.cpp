#include "remedies.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

namespace thermarover::energy {
namespace {

// The years for which each kind of measure lasts.
constexpr double insulationLife = 40;
constexpr double windowLife = 30;
constexpr double sealLife = 15;
constexpr double controlsLife = 15;

/// Air changes an hour. People need this much, however tight the building is.
constexpr double leastAirChanges = 0.3;

double glazedAreaOf(const Zone& zone) {
    double area = 0;
    for (const ZoneSurface& surface : zone.surfaces) {
        area += surface.windowArea;
    }
    return area;
}

void addInsulation(std::vector<Remedy>& remedies, const MeasureSettings& prices) {
    const MaterialLayer wool = MaterialLayer::of("Mineral wool", prices.insulation / 100, 0.035, 100, 1030);
    const auto add = [&](Part part, const char* name, double cost) {
        remedies.push_back(
            {MeasureKind::Insulation, fmt::format("Add {:g} cm of insulation to the {}", prices.insulation, name),
             partNames(part), insulationLife, cost, [part](const Zone& zone) { return areaOf(zone, part); },
             [part, wool](Zone& zone) {
                 std::vector<MaterialLayer>& layers = zone.constructions[static_cast<int>(part)].layers;
                 layers.insert(layers.begin(), wool);
             }});
    };
    add(Part::Wall, "outer walls", prices.wallInsulationCost);
    add(Part::Roof, "roof", prices.roofInsulationCost);
}

/// Each layer that ages alone, and all of them together.
void addRenewals(std::vector<Remedy>& remedies, const RetrofitSettings& settings, Part part) {
    const int index = static_cast<int>(part);
    const std::vector<MaterialLayer>& layers = settings.envelope[index].layers;
    const auto add = [&](const std::string& title, const std::vector<LayerIndex>& chosen) {
        double life = infinity;
        double cost = 0;
        for (const LayerIndex& each : chosen) {
            life = std::min(life, layers[each.layer].serviceLife);
            cost += layers[each.layer].cost;
        }
        remedies.push_back({MeasureKind::Renewal, title, partNames(part), life, cost,
                            [part](const Zone& zone) { return areaOf(zone, part); },
                            [index, made = renewed(settings.envelope, settings.ageing, chosen)[index]](Zone& zone) {
                                zone.constructions[index] = made;
                            }});
    };
    std::vector<LayerIndex> all;
    for (int layer = 0; layer < std::ssize(layers); ++layer) {
        // Without a cost, a renewal would seem to be a gift.
        if (layers[layer].serviceLife > 0 && layers[layer].cost > 0) {
            all.push_back({part, layer});
            add(fmt::format("Renew the {}'s layer “{}”", partNames(part), layers[layer].name), {all.back()});
        }
    }
    if (all.size() > 1) {
        add(fmt::format("Renew all aged layers of the {}", partNames(part)), all);
    }
}

void addWindows(std::vector<Remedy>& remedies, const RetrofitSettings& settings) {
    const auto add = [&](const char* title, Glazing glazing, double cost) {
        const Glazing& now = settings.glazing;
        // A coating does more than another pane.
        if (now.panes == 1 || !now.lowEmissivity || now.panes < glazing.panes) {
            remedies.push_back({MeasureKind::Windows, title, "windows", windowLife, cost, glazedAreaOf,
                                [glazing](Zone& zone) { zone.glazing = glazing; }});
        }
    };
    add("Fit coated double windows", {2, true}, settings.measures.doubleWindowCost);
    add("Fit coated triple windows", {3, true}, settings.measures.tripleWindowCost);
}

} // namespace

std::vector<Remedy> remediesFor(const RetrofitSettings& settings) {
    const MeasureSettings& prices = settings.measures;
    std::vector<Remedy> remedies;
    addInsulation(remedies, prices);
    for (const Part part : {Part::Wall, Part::Roof, Part::Floor}) {
        addRenewals(remedies, settings, part);
    }
    addWindows(remedies, settings);
    const auto floorArea = [height = settings.height](const Zone& zone) { return zone.volume / height; };
    const double tight = std::max(leastAirChanges, settings.airChanges - prices.airChangesSaved);
    if (tight < settings.airChanges) {
        remedies.push_back({MeasureKind::Airtightness,
                            fmt::format("Seal the leaks, down to {:.2f} air changes an hour", tight), "air", sealLife,
                            prices.sealingCost, floorArea, [tight](Zone& zone) { zone.airChanges = tight; }});
    }
    if (prices.nightKelvin > settings.nightKelvin) {
        remedies.push_back({MeasureKind::NightSetBack,
                            fmt::format("Turn the heating down by {:g} K at night", prices.nightKelvin), "controls",
                            controlsLife, prices.controlsCost, floorArea,
                            [kelvin = prices.nightKelvin](Zone& zone) { zone.night.kelvin = kelvin; }});
    }
    return remedies;
}

} // namespace thermarover::energy
