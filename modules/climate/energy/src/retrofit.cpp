#include "thermarover/energy/retrofit.hpp"

#include "thermarover/core/text.hpp"

#include <tbb/parallel_for.h>

#include <algorithm>
#include <atomic>

namespace thermarover {

Envelope usualEnvelope() {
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
        {"age", "Age", "years", "Of the layers that age", 0, 500, 0,
         [](Settings& s) -> double& { return s.ageing.years; }},
        {"end-share", "Left at end of life", "", "The share of its resistance that a layer then has", 0.05, 1, 2,
         [](Settings& s) -> double& { return s.ageing.endShare; }},
        {"heat-to", "Heat to", "°C", "The set point of heating", 5, 35, 1,
         [](Settings& s) -> double& { return s.heatTo; }},
        {"cool-to", "Cool to", "°C", "The set point of cooling; 60 for none", 15, 60, 1,
         [](Settings& s) -> double& { return s.coolTo; }},
        {"heating-price", "Price of heat", "/kWh", "Of a kWh that reaches the rooms", 0, 10'000, 3,
         [](Settings& s) -> double& { return s.heatingPrice; }},
        {"cooling-price", "Price of cooling", "/kWh", "Of a kWh that is taken out of them", 0, 10'000, 3,
         [](Settings& s) -> double& { return s.coolingPrice; }},
        {"windows", "Windows", "%", "Their share of the outer walls", 0, 95, 0,
         [](Settings& s) -> double& { return s.windowShare; }},
        {"north", "North", "°", "Clockwise from the plan's up", -360, 360, 0,
         [](Settings& s) -> double& { return s.north; }},
        {"height", "Room height", "m", "From floor to ceiling", 1.5, 30, 2,
         [](Settings& s) -> double& { return s.height; }},
        {"air-changes", "Air changes", "/h", "Of outside air, by leaks and ventilation", 0, 30, 2,
         [](Settings& s) -> double& { return s.airChanges; }},
        {"gains", "Gains", "W/m²", "From people, lights and equipment, as a mean over all hours", 0, 1000, 1,
         [](Settings& s) -> double& { return s.gains; }},
    }};
    return all;
}

std::vector<std::vector<LayerPlace>> renewalsOf(const Envelope& envelope) {
    constexpr std::size_t most = 1024;
    std::vector<std::vector<LayerPlace>> renewals(1);
    for (int part = 0; part < std::ssize(envelope); ++part) {
        for (int layer = 0; layer < std::ssize(envelope[part].layers); ++layer) {
            const std::size_t before = envelope[part].layers[layer].serviceLife > 0 ? renewals.size() : 0;
            if (before == most) {
                throw InputError("more than ten layers age, which makes too many combinations",
                                 "Give those that would never be renewed a service life of 0.");
            }
            for (std::size_t index = 0; index < before; ++index) {
                renewals.push_back(renewals[index]);
                renewals.back().push_back({static_cast<Part>(part), layer});
            }
        }
    }
    return renewals;
}

Envelope renewed(const Envelope& envelope, const Ageing& ageing, std::span<const LayerPlace> layers) {
    Envelope result;
    std::ranges::transform(envelope, result.begin(), [&](const Construction& each) { return aged(each, ageing); });
    for (const auto& [part, layer] : layers) {
        result[static_cast<int>(part)].layers[layer] = envelope[static_cast<int>(part)].layers[layer];
    }
    return result;
}

std::string describeRenewal(const Envelope& envelope, std::span<const LayerPlace> layers) {
    std::string text;
    for (std::optional<Part> last; const auto& [part, layer] : layers) {
        text += last == part ? ", " : (last ? "; " : "") + capitalised(partNames(part)) + ": ";
        text += envelope[static_cast<int>(part)].layers[layer].name;
        last = part;
    }
    return text.empty() ? "Nothing" : text;
}

std::vector<RetrofitOption> retrofitOptions(const Zone& zone, const Weather& weather, const RetrofitSettings& settings,
                                            const Progress& progress) {
    std::array<double, 3> areas{};
    for (const ZoneSurface& surface : zone.surfaces) {
        if (surface.construction < std::ssize(areas)) {
            areas[surface.construction] += surface.area;
        }
    }
    // A room without a roof has nothing of it to renew.
    Envelope present = settings.envelope;
    for (std::size_t part = 0; part < areas.size(); ++part) {
        present[part].layers.resize(areas[part] > 0 ? present[part].layers.size() : 0);
    }
    const auto renewals = renewalsOf(present);
    std::vector<RetrofitOption> options(renewals.size());
    std::atomic<int> done = 0;
    progress.report(0, "Simulating a year with each renewal");
    tbb::parallel_for(std::size_t{0}, options.size(), [&](std::size_t index) {
        Zone variant = zone;
        std::ranges::copy(renewed(settings.envelope, settings.ageing, renewals[index]), variant.constructions.begin());
        const ZoneRun run = simulateZone(variant, weather);
        options[index] = {renewals[index], variant.constructions.front().uValue(), run.heating, run.cooling};
        progress.report(++done / static_cast<double>(options.size()));
    });
    for (RetrofitOption& option : options) {
        for (const auto& [part, layer] : option.layers) {
            option.cost += areas[static_cast<int>(part)] * settings.envelope[static_cast<int>(part)].layers[layer].cost;
        }
        option.saving = settings.heatingPrice * (options.front().heating - option.heating) +
                        settings.coolingPrice * (options.front().cooling - option.cooling);
        option.payback = option.saving > 0 ? option.cost / option.saving : infinity;
    }
    for (RetrofitOption& option : options) {
        option.bestValue = option.saving > 0 && std::ranges::none_of(options, [&](const RetrofitOption& other) {
                               return other.saving >= option.saving && other.cost <= option.cost &&
                                      (other.saving > option.saving || other.cost < option.cost);
                           });
    }
    return options;
}

void rank(std::vector<RetrofitOption>& options, Ranking ranking) {
    std::ranges::stable_sort(options.begin() + 1, options.end(), {}, [ranking](const RetrofitOption& option) {
        return std::pair(std::array{option.energy(), option.cost, option.payback}.at(static_cast<int>(ranking)),
                         option.energy());
    });
}

} // namespace thermarover
