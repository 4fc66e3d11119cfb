#include "thermarover/energy/retrofit.hpp"

#include <tbb/parallel_for.h>

#include <algorithm>
#include <cmath>
#include <numeric>

namespace thermarover {
namespace {

// The histograms reach from -30 to 70 °C in tenths of a degree. An ideal thermostat holds the air exactly on its set
// point, so bins of whole degrees would not tell neighbouring set points apart.
constexpr int lowestBinnedDegree = -30;
constexpr int binnedDegrees = 100;
constexpr int binsPerDegree = 10;

/// The set points that are tried lie up to 4 K on either side of the readings' mean.
constexpr int searchRadius = 4 * binsPerDegree;

using Histogram = std::vector<double>;

/// A histogram whose bins add up to 1.
Histogram histogramOf(std::span<const double> temperatures) {
    Histogram histogram(binsPerDegree * binnedDegrees);
    for (const double temperature : temperatures) {
        const long bin = std::lround(binsPerDegree * (temperature - lowestBinnedDegree));
        histogram[std::clamp<long>(bin, 0, std::ssize(histogram) - 1)] += 1 / static_cast<double>(temperatures.size());
    }
    return histogram;
}

struct HourRange {
    int first = 0;
    int count = 0;
};

/// The shortest range that holds all these hours. It may run over the end of the year.
HourRange shortestRangeOver(std::vector<int> hours, int hoursInYear) {
    std::ranges::sort(hours);
    HourRange shortest{hours.front(), hours.back() - hours.front() + 1};
    for (std::size_t index = 1; index < hours.size(); ++index) {
        const int count = hours[index - 1] + hoursInYear - hours[index] + 1;
        if (count < shortest.count) {
            shortest = {hours[index], count};
        }
    }
    return shortest;
}

/// Whether holding the zone at one temperature takes more heating than cooling.
bool needsMostlyHeating(Zone zone, const Weather& weather, const HourRange& range, double temperature) {
    zone.heatTo = temperature;
    zone.coolTo = temperature;
    const ZoneRun run = simulateZone(zone, weather, range.first, range.count);
    return run.heating >= run.cooling;
}

/// Sets one of the two set points, and moves the other out of its way.
Zone withSetPoint(Zone zone, bool ofHeating, double setPoint) {
    if (ofHeating) {
        zone.heatTo = setPoint;
        zone.coolTo = std::max(zone.coolTo, setPoint);
    } else {
        zone.heatTo = std::min(zone.heatTo, setPoint);
        zone.coolTo = setPoint;
    }
    return zone;
}

/// Puts the two histograms into the fit by whole degrees, without the empty bins at their ends.
void addWholeDegrees(SetPointFit& fit, const Histogram& measured, const Histogram& simulated) {
    const auto shareOf = [](const Histogram& histogram, int degree) {
        const auto first = histogram.begin() + binsPerDegree * degree;
        return std::reduce(first, first + binsPerDegree);
    };
    std::vector<int> used;
    for (int degree = 0; degree < binnedDegrees; ++degree) {
        if (shareOf(measured, degree) + shareOf(simulated, degree) > 0) {
            used.push_back(degree);
        }
    }
    fit.lowest = lowestBinnedDegree + used.front();
    for (int degree = used.front(); degree <= used.back(); ++degree) {
        fit.measured.push_back(shareOf(measured, degree));
        fit.simulated.push_back(shareOf(simulated, degree));
    }
}

} // namespace

double histogramDistance(std::span<const double> a, std::span<const double> b) {
    // In one dimension, the earth mover's distance is the area between the two cumulative distributions.
    const double totalA = std::reduce(a.begin(), a.end());
    const double totalB = std::reduce(b.begin(), b.end());
    double cumulativeDifference = 0;
    double area = 0;
    for (std::size_t bin = 0; bin < a.size(); ++bin) {
        cumulativeDifference += a[bin] / totalA - b[bin] / totalB;
        area += std::abs(cumulativeDifference);
    }
    return area;
}

SetPointFit fitSetPoint(const Zone& zone, const Weather& weather, std::span<const std::pair<int, double>> readings,
                        const Progress& progress) {
    std::vector<int> hours;
    std::vector<double> temperatures;
    for (const auto& [hour, temperature] : readings) {
        hours.push_back(hour);
        temperatures.push_back(temperature);
    }
    const int hoursInYear = static_cast<int>(weather.hours.size());
    const HourRange range = shortestRangeOver(hours, hoursInYear);
    const Histogram measured = histogramOf(temperatures);
    const double sum = std::reduce(temperatures.begin(), temperatures.end());
    const double meanInBins = std::round(binsPerDegree * sum / static_cast<double>(temperatures.size()));
    const auto setPointOf = [&](int candidate) { return (meanInBins + candidate - searchRadius) / binsPerDegree; };

    SetPointFit fit{.ofHeating = needsMostlyHeating(zone, weather, range, meanInBins / binsPerDegree)};
    constexpr int candidates = 2 * searchRadius + 1;
    std::vector<Histogram> simulated(candidates);
    progress.report(0, "Trying set points");
    tbb::parallel_for(0, candidates, [&](int candidate) {
        progress.throwIfCancelled();
        const Zone tried = withSetPoint(zone, fit.ofHeating, setPointOf(candidate));
        const ZoneRun run = simulateZone(tried, weather, range.first, range.count);
        std::vector<double> atReadings;
        for (const int hour : hours) {
            atReadings.push_back(run.air[(hour + hoursInYear - range.first) % hoursInYear]);
        }
        simulated[candidate] = histogramOf(atReadings);
    });

    const auto distanceOf = [&](const Histogram& histogram) { return histogramDistance(histogram, measured); };
    const auto best = std::ranges::min_element(simulated, {}, distanceOf);
    fit.setPoint = setPointOf(static_cast<int>(best - simulated.begin()));
    fit.misfit = distanceOf(*best) / binsPerDegree;
    addWholeDegrees(fit, measured, *best);
    return fit;
}

} // namespace thermarover
