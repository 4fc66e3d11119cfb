#include "thermarover/energy/retrofit.hpp"

#include <tbb/parallel_for.h>

#include <algorithm>
#include <numeric>

namespace thermarover {
namespace {

constexpr int coldestBin = -30;
constexpr int binnedDegrees = 100;

/// In tenths of a degree, since a model's thermostat holds the air on its set point, and whole degrees would not
/// tell those apart.
std::vector<double> tenthsOf(std::span<const double> temperatures) {
    std::vector<double> shares(10 * binnedDegrees);
    for (const double value : temperatures) {
        shares[std::clamp<long>(std::lround(10 * (value - coldestBin)), 0, std::ssize(shares) - 1)] +=
            1 / static_cast<double>(temperatures.size());
    }
    return shares;
}

/// The first hour and the length of the shortest stretch, round the year's end, that has all readings.
std::pair<int, int> stretchOf(std::span<const std::pair<int, double>> readings, int year) {
    std::vector<int> hours;
    std::ranges::transform(readings, std::back_inserter(hours), [](const auto& reading) { return reading.first; });
    std::ranges::sort(hours);
    std::pair best(hours.front(), hours.back() - hours.front() + 1);
    for (std::size_t index = 1; index < hours.size(); ++index) {
        const int length = hours[index - 1] + year - hours[index] + 1;
        best = length < best.second ? std::pair(hours[index], length) : best;
    }
    return best;
}

} // namespace

double histogramDistance(std::span<const double> a, std::span<const double> b) {
    const double allOfA = std::reduce(a.begin(), a.end());
    const double allOfB = std::reduce(b.begin(), b.end());
    double carried = 0;
    double work = 0;
    for (std::size_t bin = 0; bin < a.size(); ++bin) {
        carried += a[bin] / allOfA - b[bin] / allOfB;
        work += std::abs(carried);
    }
    return work;
}

SetPointFit fitSetPoint(Zone zone, const Weather& weather, std::span<const std::pair<int, double>> readings,
                        const Progress& progress) {
    constexpr int reach = 40;
    const int year = static_cast<int>(weather.hours.size());
    const std::pair<int, int> stretch = stretchOf(readings, year);
    std::vector<double> values;
    std::ranges::transform(readings, std::back_inserter(values), [](const auto& reading) { return reading.second; });
    const std::vector<double> measured = tenthsOf(values);
    const double middle =
        std::round(10 * std::reduce(values.begin(), values.end()) / static_cast<double>(values.size()));

    Zone held = zone;
    held.heatTo = held.coolTo = middle / 10;
    const ZoneRun need = simulateZone(held, weather, stretch.first, stretch.second);
    SetPointFit fit{need.heating >= need.cooling};
    std::vector<std::vector<double>> simulated(2 * reach + 1);
    progress.report(0, "Trying set points");
    tbb::parallel_for(0, 2 * reach + 1, [&](int index) {
        progress.throwIfCancelled();
        const double setPoint = (middle + index - reach) / 10;
        Zone tried = zone;
        tried.heatTo = fit.ofHeating ? setPoint : std::min(zone.heatTo, setPoint);
        tried.coolTo = fit.ofHeating ? std::max(zone.coolTo, setPoint) : setPoint;
        const ZoneRun run = simulateZone(tried, weather, stretch.first, stretch.second);
        std::vector<double> atReadings;
        for (const auto& reading : readings) {
            atReadings.push_back(run.air[(reading.first + year - stretch.first) % year]);
        }
        simulated[index] = tenthsOf(atReadings);
    });
    const auto best = std::ranges::min_element(simulated, {},
                                               [&](const auto& shares) { return histogramDistance(shares, measured); });
    fit.setPoint = (middle + static_cast<double>(best - simulated.begin() - reach)) / 10;
    fit.misfit = histogramDistance(*best, measured) / 10;
    for (int degree = 0; degree < binnedDegrees; ++degree) {
        const auto shareOf = [&](const std::vector<double>& shares) {
            return std::reduce(shares.begin() + 10 * degree, shares.begin() + 10 * (degree + 1));
        };
        if (shareOf(measured) + shareOf(*best) > 0) {
            fit.lowest = fit.measured.empty() ? coldestBin + degree : fit.lowest;
            fit.measured.resize(coldestBin + degree - fit.lowest);
            fit.simulated.resize(fit.measured.size());
            fit.measured.push_back(shareOf(measured));
            fit.simulated.push_back(shareOf(*best));
        }
    }
    return fit;
}

} // namespace thermarover
