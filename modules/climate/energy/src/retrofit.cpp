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

PartAreas partAreasOf(std::span<const Zone> zones) {
    PartAreas areas{};
    for (const Zone& zone : zones) {
        for (const Part part : {Part::Wall, Part::Roof, Part::Floor}) {
            areas[indexOf(part)] += areaOf(zone, part);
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

double areaOf(const Zone& zone, Part part) {
    double area = 0;
    for (const ZoneSurface& surface : zone.surfaces) {
        if (surface.construction == static_cast<int>(part)) {
            area += surface.area;
        }
    }
    return area;
}

double wallUValueOf(std::span<const Zone> zones) {
    double area = 0;
    double conductance = 0;
    for (const Zone& zone : zones) {
        for (const ZoneSurface& surface : zone.surfaces) {
            if (surface.construction == static_cast<int>(Part::Wall)) {
                area += surface.area;
                conductance +=
                    surface.area / (innerSurfaceResistance + zone.resistanceOf(surface) + outerSurfaceResistance);
            }
        }
    }
    if (area <= 0) {
        return zones.front().constructions.front().uValue();
    }
    return conductance / area;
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

std::vector<RetrofitOption> retrofitOptions(std::span<const Zone> zones, const Weather& weather,
                                            const RetrofitSettings& settings, const Progress& progress) {
    const PartAreas areas = partAreasOf(zones);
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
        std::vector<Zone> variant(zones.begin(), zones.end());
        for (Zone& zone : variant) {
            std::ranges::copy(renewed(settings.envelope, settings.ageing, renewals[index]), zone.constructions.begin());
        }
        options[index] = {.layers = renewals[index], .wallU = wallUValueOf(variant)};
        for (const ZoneRun& run : simulateZones(variant, weather)) {
            options[index].heating += run.heating;
            options[index].cooling += run.cooling;
        }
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
