#include "remedies.hpp"

#include "thermarover/core/text.hpp"

#include <fmt/format.h>
#include <tbb/parallel_for.h>

#include <algorithm>
#include <atomic>
#include <cmath>
#include <utility>

namespace thermarover {
namespace {

/// A measure with what it does to the model. A repair does nothing to it.
struct Trial {
    const energy::Remedy* remedy = nullptr;
    std::size_t zone = 0;
};

void addSaving(Measure& measure, const ZoneRun& before, const ZoneRun& after, const RetrofitSettings& settings) {
    measure.kilowattHours += before.heating + before.cooling - after.heating - after.cooling;
    measure.saving += settings.heatingPrice * (before.heating - after.heating) +
                      settings.coolingPrice * (before.cooling - after.cooling);
}

void addFigures(Measure& sum, const Measure& measure) {
    sum.cost += measure.cost;
    sum.kilowattHours += measure.kilowattHours;
    sum.saving += measure.saving;
    sum.presentValue += measure.presentValue;
}

/// A year with each remedy in all zones at once, and last a year with none.
std::vector<std::vector<ZoneRun>> yearsWith(std::span<const energy::Remedy> remedies, std::span<const Zone> zones,
                                            const Weather& weather, const Progress& progress) {
    std::vector<std::vector<ZoneRun>> years(remedies.size() + 1);
    std::atomic<int> done = 0;
    progress.report(0, "Simulating a year with each measure");
    tbb::parallel_for(std::size_t{0}, years.size(), [&](std::size_t index) {
        std::vector<Zone> changed(zones.begin(), zones.end());
        if (index < remedies.size()) {
            std::ranges::for_each(changed, remedies[index].apply);
        }
        years[index] = simulateZones(changed, weather);
        for (ZoneRun& run : years[index]) {
            run.air = {};
        }
        progress.report(++done / static_cast<double>(years.size()));
    });
    return years;
}

/// The chosen measures, of which those that change the model are simulated together.
Measure togetherOf(const Budget& budget, std::span<const Trial> trials, std::span<const Zone> zones,
                   const Weather& weather, const RetrofitSettings& settings) {
    std::vector<Zone> changed(zones.begin(), zones.end());
    Measure modelled;
    Measure all{.title = "Together", .chosen = true};
    for (std::size_t index = 0; index < trials.size(); ++index) {
        if (budget.measures[index].chosen && trials[index].remedy != nullptr) {
            trials[index].remedy->apply(changed[trials[index].zone]);
            addFigures(modelled, budget.measures[index]);
        } else if (budget.measures[index].chosen) {
            addFigures(all, budget.measures[index]);
        }
    }
    if (modelled.saving > 0) {
        Measure simulated{.cost = modelled.cost};
        const std::vector<ZoneRun> runs = simulateZones(changed, weather);
        for (std::size_t zone = 0; zone < runs.size(); ++zone) {
            addSaving(simulated, budget.today[zone], runs[zone], settings);
        }
        simulated.presentValue =
            (modelled.presentValue + modelled.cost) * simulated.saving / modelled.saving - modelled.cost;
        addFigures(all, simulated);
    }
    return all;
}

} // namespace

double Measure::payback() const {
    if (saving <= 0) {
        return infinity;
    }
    return cost / saving;
}

std::vector<Measure> Budget::shortList(bool chosen) const {
    std::vector<Measure> list;
    std::vector<std::vector<std::string>> places;
    for (const Measure& measure : measures) {
        const auto isChosenInstead = [&](const Measure& other) {
            return other.chosen && other.subject == measure.subject;
        };
        if (measure.chosen != chosen ||
            (!chosen && (measure.presentValue <= 0 || std::ranges::any_of(measures, isChosenInstead)))) {
            continue;
        }
        const auto same = std::ranges::find(list, measure.title, &Measure::title);
        if (same == list.end()) {
            list.push_back(measure);
            places.push_back({measure.place});
        } else {
            addFigures(*same, measure);
            places[same - list.begin()].push_back(measure.place);
            same->place = listed(places[same - list.begin()]);
        }
    }
    std::ranges::stable_sort(list, std::greater(), &Measure::presentValue);
    return list;
}

double annuityFactor(double discountPerCent, double years) {
    const double rate = discountPerCent / 100;
    if (rate == 0) {
        return years;
    }
    return (1 - std::pow(1 + rate, -years)) / rate;
}

void chooseWithin(std::span<Measure> measures, double money) {
    std::map<std::string, std::vector<Measure*>> bySubject;
    double allCosts = 0;
    for (Measure& measure : measures) {
        measure.chosen = false;
        if (measure.presentValue > 0 && measure.cost <= money) {
            bySubject[measure.subject].push_back(&measure);
            allCosts += measure.cost;
        }
    }
    // The multiple-choice knapsack, by dynamic programming. Costs are rounded up to whole steps of the money, so the
    // budget always holds. Twice all costs is as good as any greater budget, and has finer steps.
    constexpr int steps = 10'000;
    const double step = std::max(std::min(money, 2 * allCosts), 1e-9) / steps;
    const auto stepsOf = [&](const Measure* measure) {
        return static_cast<int>(std::ceil(measure->cost / step - 1e-6));
    };
    std::vector<double> best(steps + 1);
    std::vector<std::vector<Measure*>> taken;
    for (const auto& [subject, rivals] : bySubject) {
        const std::vector<double> without = best;
        taken.emplace_back(steps + 1);
        for (Measure* measure : rivals) {
            const int cost = stepsOf(measure);
            for (int spent = cost; spent <= steps; ++spent) {
                if (const double value = without[spent - cost] + measure->presentValue; value > best[spent]) {
                    best[spent] = value;
                    taken.back()[spent] = measure;
                }
            }
        }
    }
    int left = steps;
    for (auto choice = taken.rbegin(); choice != taken.rend(); ++choice) {
        if (Measure* measure = (*choice)[left]) {
            measure->chosen = true;
            left -= stepsOf(measure);
        }
    }
}

Budget planBudget(std::span<const Zone> zones, const Weather& weather, const RetrofitSettings& settings,
                  std::vector<Measure> repairs, double money, const Progress& progress) {
    const std::vector<energy::Remedy> remedies = energy::remediesFor(settings);
    const std::vector<std::vector<ZoneRun>> years = yearsWith(remedies, zones, weather, progress);
    Budget budget{.measures = std::move(repairs), .today = years.back()};
    std::vector<Trial> trials(budget.measures.size());
    for (std::size_t index = 0; index < remedies.size(); ++index) {
        const energy::Remedy& remedy = remedies[index];
        for (std::size_t zone = 0; zone < zones.size(); ++zone) {
            if (const double quantity = remedy.quantity(zones[zone]); quantity > 0) {
                budget.measures.push_back({remedy.kind, remedy.title, zones[zone].name,
                                           fmt::format("{} of zone {}", remedy.subject, zone),
                                           quantity * remedy.unitCost, remedy.life});
                addSaving(budget.measures.back(), budget.today[zone], years[index][zone], settings);
                trials.push_back({&remedy, zone});
            }
        }
    }
    for (Measure& measure : budget.measures) {
        const double yearsCounted = std::min(measure.life, settings.measures.years);
        measure.presentValue =
            measure.saving * annuityFactor(settings.measures.discountRate, yearsCounted) - measure.cost;
    }
    chooseWithin(budget.measures, money);
    budget.together = togetherOf(budget, trials, zones, weather, settings);
    std::ranges::stable_sort(budget.measures, std::greater(),
                             [](const Measure& measure) { return std::pair(measure.chosen, measure.presentValue); });
    return budget;
}

} // namespace thermarover
