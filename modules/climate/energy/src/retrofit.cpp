#include "thermarover/energy/retrofit.hpp"

#include "thermarover/core/text.hpp"

#include <tbb/parallel_for.h>

#include <algorithm>
#include <atomic>

namespace thermarover {
namespace {

/// Each layer that ages doubles the number of years that have to be simulated.
constexpr std::size_t maxAgeingLayers = 10;

/// The opaque area of the wall, the roof and the floor.
using PartAreas = std::array<double, 3>;

std::size_t indexOf(Part part) {
    return static_cast<std::size_t>(part);
}

const MaterialLayer& layerAt(const Envelope& envelope, const LayerIndex& index) {
    return envelope[indexOf(index.part)].layers[index.layer];
}

PartAreas partAreasOf(const Zone& zone) {
    PartAreas areas{};
    for (const ZoneSurface& surface : zone.surfaces) {
        if (surface.construction < std::ssize(areas)) {
            areas[surface.construction] += surface.area;
        }
    }
    return areas;
}

/// Adds an option's cost, its yearly saving against the baseline, and its payback period.
void addEconomics(RetrofitOption& option, const RetrofitOption& baseline, const RetrofitSettings& settings,
                  const PartAreas& areas) {
    for (const LayerIndex& index : option.layers) {
        option.cost += areas[indexOf(index.part)] * layerAt(settings.envelope, index).cost;
    }
    option.saving = settings.heatingPrice * (baseline.heating - option.heating) +
                    settings.coolingPrice * (baseline.cooling - option.cooling);
    if (option.saving > 0) {
        option.payback = option.cost / option.saving;
    }
}

/// Pareto dominance: `a` is no worse in saving or in cost, and better in one of them.
bool dominates(const RetrofitOption& a, const RetrofitOption& b) {
    return a.saving >= b.saving && a.cost <= b.cost && (a.saving > b.saving || a.cost < b.cost);
}

double scoreOf(const RetrofitOption& option, Ranking ranking) {
    switch (ranking) {
    case Ranking::Cost:
        return option.cost;
    case Ranking::Payback:
        return option.payback;
    case Ranking::Energy:
        break;
    }
    return option.energy();
}

} // namespace

Envelope defaultEnvelope() {
    // The numbers are the thickness, conductivity, density and specific heat, then the service life and the cost.
    const auto ageing = [](MaterialLayer layer, double serviceLife, double cost) {
        layer.serviceLife = serviceLife;
        layer.cost = cost;
        return layer;
    };
    return {{{"Wall",
              {ageing(MaterialLayer::of("Stucco", 0.0253, 0.6918, 1858, 837), 30, 45),
               ageing(MaterialLayer::of("Concrete", 0.2032, 1.311, 2240, 837), 50, 220),
               ageing(MaterialLayer::of("Insulation", 0.0495, 0.049, 265, 837), 25, 35),
               ageing(MaterialLayer::of("Gypsum", 0.0127, 0.16, 785, 830), 25, 25)}},
             {"Roof",
              {ageing(MaterialLayer::of("Membrane", 0.0095, 0.16, 1120, 1460), 25, 40),
               ageing(MaterialLayer::of("Insulation", 0.125, 0.049, 265, 837), 30, 45),
               MaterialLayer::of("Concrete", 0.15, 1.311, 2240, 837)}},
             {"Floor",
              {MaterialLayer::of("Concrete", 0.1, 1.311, 2240, 837),
               MaterialLayer::of("Covering", 0.01, 0.06, 200, 1300)}}}};
}

std::span<const RetrofitNumber> retrofitNumbers() {
    using Settings = RetrofitSettings;
    static constexpr std::array<RetrofitNumber, 11> all{{
        {"age", "Age", "years", "The age of the layers that have a service life", 0, 500, 0,
         [](Settings& s) -> double& { return s.ageing.years; }},
        {"end-share", "Resistance left", "",
         "The share of its resistance that a layer has at the end of its service life", 0.05, 1, 2,
         [](Settings& s) -> double& { return s.ageing.endShare; }},
        {"heat-to", "Heat to", "°C", "The heating set point", 5, 35, 1,
         [](Settings& s) -> double& { return s.heatTo; }},
        {"cool-to", "Cool to", "°C", "The cooling set point; 60 turns cooling off", 15, 60, 1,
         [](Settings& s) -> double& { return s.coolTo; }},
        {"heating-price", "Price of heat", "/kWh", "The price of a kWh that reaches the rooms", 0, 10'000, 3,
         [](Settings& s) -> double& { return s.heatingPrice; }},
        {"cooling-price", "Price of cooling", "/kWh", "The price of a kWh that is taken out of the rooms", 0, 10'000, 3,
         [](Settings& s) -> double& { return s.coolingPrice; }},
        {"windows", "Windows", "%", "The share of the outer walls that is glazed", 0, 95, 0,
         [](Settings& s) -> double& { return s.windowShare; }},
        {"north", "North", "°", "The direction of north, clockwise from the top of the plan", -360, 360, 0,
         [](Settings& s) -> double& { return s.north; }},
        {"height", "Room height", "m", "The height from floor to ceiling", 1.5, 30, 2,
         [](Settings& s) -> double& { return s.height; }},
        {"air-changes", "Air changes", "/h", "The air changes by infiltration and ventilation", 0, 30, 2,
         [](Settings& s) -> double& { return s.airChanges; }},
        {"gains", "Gains", "W/m²", "The heat from people, lights and equipment, as a mean over all hours", 0, 1000, 1,
         [](Settings& s) -> double& { return s.gains; }},
    }};
    return all;
}

std::vector<std::vector<LayerIndex>> renewalsOf(const Envelope& envelope) {
    std::vector<LayerIndex> ageing;
    for (const Part part : {Part::Wall, Part::Roof, Part::Floor}) {
        for (int layer = 0; layer < std::ssize(envelope[indexOf(part)].layers); ++layer) {
            if (layerAt(envelope, {part, layer}).serviceLife > 0) {
                ageing.push_back({part, layer});
            }
        }
    }
    if (ageing.size() > maxAgeingLayers) {
        throw InputError("more than ten layers age, which makes too many combinations",
                         "Give those that would never be renewed a service life of 0.");
    }

    std::vector<std::vector<LayerIndex>> renewals(1);
    for (const LayerIndex& layer : ageing) {
        const std::size_t withoutLayer = renewals.size();
        for (std::size_t index = 0; index < withoutLayer; ++index) {
            renewals.push_back(renewals[index]);
            renewals.back().push_back(layer);
        }
    }
    return renewals;
}

Envelope renewed(const Envelope& envelope, const Ageing& ageing, std::span<const LayerIndex> layers) {
    Envelope result;
    std::ranges::transform(envelope, result.begin(), [&](const Construction& each) { return aged(each, ageing); });
    for (const LayerIndex& index : layers) {
        result[indexOf(index.part)].layers[index.layer] = layerAt(envelope, index);
    }
    return result;
}

std::string describeRenewal(const Envelope& envelope, std::span<const LayerIndex> layers) {
    if (layers.empty()) {
        return "Nothing";
    }
    std::string text;
    std::optional<Part> previous;
    for (const LayerIndex& index : layers) {
        if (previous == index.part) {
            text += ", ";
        } else {
            if (previous) {
                text += "; ";
            }
            text += capitalised(partNames(index.part)) + ": ";
        }
        text += layerAt(envelope, index).name;
        previous = index.part;
    }
    return text;
}

std::vector<RetrofitOption> retrofitOptions(const Zone& zone, const Weather& weather, const RetrofitSettings& settings,
                                            const Progress& progress) {
    const PartAreas areas = partAreasOf(zone);
    // A room without a roof has no roof to renew.
    Envelope present = settings.envelope;
    for (std::size_t part = 0; part < areas.size(); ++part) {
        if (areas[part] <= 0) {
            present[part].layers.clear();
        }
    }
    const auto renewals = renewalsOf(present);

    std::vector<RetrofitOption> options(renewals.size());
    std::atomic<int> done = 0;
    progress.report(0, "Simulating a year with each renewal");
    tbb::parallel_for(std::size_t{0}, options.size(), [&](std::size_t index) {
        Zone variant = zone;
        std::ranges::copy(renewed(settings.envelope, settings.ageing, renewals[index]), variant.constructions.begin());
        const ZoneRun run = simulateZone(variant, weather);
        options[index] = {.layers = renewals[index],
                          .wallU = variant.constructions[indexOf(Part::Wall)].uValue(),
                          .heating = run.heating,
                          .cooling = run.cooling};
        progress.report(++done / static_cast<double>(options.size()));
    });

    for (RetrofitOption& option : options) {
        addEconomics(option, options.front(), settings, areas);
    }
    for (RetrofitOption& option : options) {
        const auto isBetter = [&](const RetrofitOption& other) { return dominates(other, option); };
        option.bestValue = option.saving > 0 && std::ranges::none_of(options, isBetter);
    }
    return options;
}

void rank(std::vector<RetrofitOption>& options, Ranking ranking) {
    std::ranges::stable_sort(options.begin() + 1, options.end(), {}, [ranking](const RetrofitOption& option) {
        return std::pair(scoreOf(option, ranking), option.energy());
    });
}

} // namespace thermarover
