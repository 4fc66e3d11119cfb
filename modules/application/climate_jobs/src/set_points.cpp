#include "thermarover/climate_jobs/retrofit.hpp"
#include "thermarover/core/text.hpp"

#include <algorithm>
#include <utility>

namespace thermarover {
namespace {

/// A fit to less than a day of readings gets a warning.
constexpr std::size_t fewestCalibrationHours = 24;
/// Degrees Celsius. A fitted set point outside these is taken to mean that the room has no thermostat.
constexpr double lowestHeatingSetPoint = 5;
constexpr double lowestCoolingSetPoint = 15;
constexpr double highestSetPoint = 35;

bool isRoomTemperature(const Series& series) {
    return series.quantity == Quantity::Temperature && series.kind != SensorKind::Building;
}

/// The mean of each hour of the weather's year that has readings which pass the test.
template <typename Test>
std::vector<std::pair<int, double>> hourlyReadingsOf(const Project& project, const Weather& weather,
                                                     const Test& counts) {
    std::map<int, std::pair<double, int>> hours;
    for (const Series& series : project.ambient) {
        if (!counts(series)) {
            continue;
        }
        for (const Sample& sample : *series.samples) {
            auto& [sum, count] = hours[weather.hourAt(sample.time)];
            sum += sample.value;
            ++count;
        }
    }
    std::vector<std::pair<int, double>> readings;
    readings.reserve(hours.size());
    for (const auto& [hour, total] : hours) {
        readings.emplace_back(hour, total.first / total.second);
    }
    return readings;
}

bool isThermostat(const SetPointFit& fit) {
    const double lowestSetPoint = fit.ofHeating ? lowestHeatingSetPoint : lowestCoolingSetPoint;
    return fit.setPoint >= lowestSetPoint && fit.setPoint <= highestSetPoint;
}

} // namespace

SetPointFit calibrateSetPoint(Project& project, Warnings& warnings, const Progress& progress) {
    RetrofitSettings& settings = project.retrofit.settings;
    const Weather weather = weatherOf(project, warnings);
    const auto isInStudy = [&](const Series& series) {
        return isRoomTemperature(series) && (settings.room.empty() || series.room == settings.room);
    };
    // Simulated readings are used only if there are no real ones.
    const bool simulated = std::ranges::none_of(
        project.ambient, [&](const Series& series) { return isInStudy(series) && !series.simulated; });
    const auto counts = [&](const Series& series) { return isInStudy(series) && series.simulated == simulated; };
    const auto readings = hourlyReadingsOf(project, weather, counts);
    if (readings.empty()) {
        throw InputError("no robot or logger has read a temperature there", "Run a mission, or add a logger's file.");
    }
    if (simulated) {
        warnings.emplace_back("The readings are simulated.");
    }
    if (readings.size() < fewestCalibrationHours) {
        warnings.push_back("The readings cover only " + counted(readings.size(), "hour") + ". A week is better.");
    }
    const WallValues walls = wallValuesOf(project);
    const BuildingZones building = zonesOf(project, walls);
    const std::size_t fits = building.zones.size() + 1;
    Project whole = project;
    whole.retrofit.settings.zoning = Zoning::Building;
    SetPointFit fit = fitSetPoint(zonesOf(whole, walls).zones.front(), weather, readings, progress.step(0, fits));
    if (!isThermostat(fit)) {
        throw NoSolution("the readings are not those of a room with a thermostat", "Check which room they were given.");
    }
    settings.fit = {fit.ofHeating, fit.setPoint, simulated};
    for (std::size_t zone = 0; zone < building.zones.size() && building.zones.size() > 1; ++zone) {
        const auto own = hourlyReadingsOf(project, weather, [&](const Series& series) {
            return counts(series) && building.rooms[zone].contains(series.room);
        });
        if (own.empty()) {
            continue;
        }
        const SetPointFit ownFit = fitSetPoint(building.zones[zone], weather, own, progress.step(zone + 1, fits));
        if (ownFit.ofHeating == fit.ofHeating && isThermostat(ownFit)) {
            settings.fit->zoneOffsets[building.zones[zone].name] = ownFit.setPoint - fit.setPoint;
        }
    }
    if (fit.ofHeating) {
        settings.heatTo = fit.setPoint;
        settings.coolTo = std::max(settings.coolTo, fit.setPoint);
    } else {
        settings.coolTo = fit.setPoint;
        settings.heatTo = std::min(settings.heatTo, fit.setPoint);
    }
    return fit;
}

} // namespace thermarover
