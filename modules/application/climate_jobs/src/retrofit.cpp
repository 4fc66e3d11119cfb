#include "thermarover/climate_jobs/retrofit.hpp"

#include "retrofit_words.hpp"

#include "thermarover/core/files.hpp"
#include "thermarover/core/text.hpp"
#include "thermarover/network/lookup.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace thermarover {
namespace {

/// Years for which the repair of a finding lasts.
constexpr double repairLife = 25;

/// The mending of each loss that has no job. One with a job has been decided on.
std::vector<Measure> repairsOf(const Project& project, std::span<const FindingLoss> losses) {
    std::vector<Measure> repairs;
    for (const FindingLoss& each : losses) {
        const WorkOrder* order = workOrderOf(project, each.number);
        if (each.loss.money && each.loss.kilowattHours && !each.isWindow && (order == nullptr || order->isEnded())) {
            repairs.push_back({MeasureKind::Mending, fmt::format("Mend finding {}: {}", each.number, each.title),
                               each.place, fmt::format("finding {}", each.number),
                               project.retrofit.settings.measures.mendingCost, repairLife,
                               each.loss.kilowattHours->value, each.loss.money->value});
        }
    }
    return repairs;
}

void warnOfUndecidedWalls(const WallValues& values, Warnings& warnings) {
    std::vector<std::string> undecided;
    for (const WallValue& wall : values.walls) {
        if (wall.disagrees() && !wall.isChosen) {
            undecided.push_back(fmt::format("{} ({:.2f})", inQuotes(wall.name), wall.measured));
        }
    }
    if (!undecided.empty()) {
        warnings.push_back(fmt::format("The layers give a U-value of {:.2f}, and the surveys another for {}. The "
                                       "measured values are used until you choose.",
                                       values.walls.front().computed, listed(undecided, 3)));
    }
}

/// Compares the set points with what was read in each zone, unless they have been fitted to that.
void warnOfOtherReadings(const Project& project, const BuildingZones& building, Warnings& warnings) {
    constexpr double tolerance = 1; // Kelvin.
    const RetrofitSettings& settings = project.retrofit.settings;
    if (settings.fitInForce() != nullptr) {
        return;
    }
    const auto summaries = summariseRooms(project.ambient, Quantity::Temperature);
    for (std::size_t zone = 0; zone < building.zones.size(); ++zone) {
        std::vector<float> means;
        for (const auto& [room, summary] : summaries) {
            if (building.rooms[zone].contains(room)) {
                means.push_back(static_cast<float>(summary.mean));
            }
        }
        const double mean = statisticsOf(means).mean;
        if (!means.empty() &&
            (mean < settings.heatTo - settings.nightKelvin - tolerance || mean > settings.coolTo + tolerance)) {
            warnings.push_back(
                fmt::format("The readings of {} have a mean of {:.1f} °C, which the set points do not allow. "
                            "The set points are used until you fit them to the readings.",
                            inQuotes(building.zones[zone].name), mean));
        }
    }
}

} // namespace

void setWeather(Project& project, const std::filesystem::path& file, Account& account) {
    std::string text = readText(file);
    account.begin(file);
    blamingFile(file, [&] { return weatherOfEpw(text, account); });
    project.retrofit.weather = Asset<std::string>::of(std::move(text));
}

void chooseUValue(Project& project, const std::string& wall, UValueSource source) {
    RetrofitSettings& settings = project.retrofit.settings;
    if (wall.empty()) {
        settings.wallSource = source;
        settings.wallSources.clear();
        return;
    }
    std::vector<std::string> names;
    bool found = false;
    for (const WallValue& each : wallValuesOf(project).walls) {
        names.push_back(inQuotes(each.name));
        if (each.key == wall || foldedCase(each.name) == foldedCase(trimmed(wall))) {
            settings.wallSources[each.key] = source;
            found = true;
        }
    }
    if (!found) {
        throw InputError("no survey gives a U-value for the wall " + inQuotes(wall),
                         names.empty() ? "Survey it on a cold day, and enter the outside temperature."
                                       : "Name one of " + listed(names) + ".");
    }
}

RetrofitResult studyRetrofit(const Project& project, Ranking ranking, Warnings& warnings, const Progress& progress) {
    const Weather weather = weatherOf(project, warnings);
    const RetrofitSettings& settings = project.retrofit.settings;
    progress.report(0, "Reading the surveys");
    RetrofitResult result{.settings = settings,
                          .zoneName = "The whole building",
                          .weather = weather.place,
                          .walls = wallValuesOf(project),
                          .losses = HeatLosses(project).ofRegister(),
                          .ranking = ranking};
    if (!settings.room.empty()) {
        result.zoneName = nameOfRoom(project.network, settings.room);
        std::erase_if(result.losses, [&](const FindingLoss& each) {
            return each.place != project.network.findRoom(settings.room)->name;
        });
    }
    result.building = zonesOf(project, result.walls);
    for (const WorkOrder& order : project.workOrders) {
        if (order.isToDo()) {
            result.committed += order.cost.value_or(0);
        }
    }
    result.budget = planBudget(result.building.zones, weather, settings, repairsOf(project, result.losses),
                               std::max(0.0, settings.measures.budget - result.committed), progress.part(0, 0.2));
    result.options = retrofitOptions(result.building.zones, weather, settings, progress.part(0.2, 1));
    rank(result.options, ranking);

    const auto usesSimulated = [](const WallValue& wall) {
        return wall.simulated && wall.source == UValueSource::Measured;
    };
    result.simulated = std::ranges::any_of(result.losses, &FindingLoss::simulated) ||
                       std::ranges::any_of(result.walls.walls, usesSimulated) ||
                       (settings.fitInForce() != nullptr && settings.fitInForce()->simulated);
    result.verdict = verdictOf(result);
    result.basis = basisOf(result);
    warnOfUndecidedWalls(result.walls, warnings);
    warnOfOtherReadings(project, result.building, warnings);
    if (std::ranges::any_of(result.options,
                            [](const RetrofitOption& option) { return !option.layers.empty() && option.cost == 0; })) {
        warnings.emplace_back(
            "Some layers that age have no cost. They seem to pay back at once, and are not recommended.");
    }
    return result;
}

} // namespace thermarover
